#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# cat24c208ctl's readers: properties that hold for any $SEED, and a short run of each fuzzer.
# shellcheck source=tools/testing/host/cat24c208ctl/lib.sh
. "$(dirname "$0")/cat24c208ctl/lib.sh"

PARSERS=(-I"$TOOL" "$TOOL"/{chip/backup,edid/*,input/*}.c)
build_sanitized properties cat24c208ctl/{properties,dumps,repairs}.c "${PARSERS[@]}"
build_fuzzer fuzz-edid cat24c208ctl/fuzz-edid.c "${PARSERS[@]}"
build_fuzzer fuzz-edits cat24c208ctl/fuzz-edits.c -I"$TOOL" "$TOOL"/edid/*.c
build_fuzzer fuzz-backup cat24c208ctl/fuzz-backup.c -I"$TOOL" "$TOOL"/chip/backup.c

# Some dumps can be read in two ways, and a rare seed makes such a dump. So the two
# properties that can meet one keep to a seed, which this script's argument changes.
STEADY_SEED=${1-1}

# holds PROPERTY [SEED]
holds()
{
	properties "$1" "${2-$SEED}" 2>err || fail "$(tail -n 30 err | grep -v hint:)"
}

test_any_layout_reads_back()
{
	holds layouts
}

test_a_lost_row_is_noticed()
{
	holds lost-rows
}

test_a_bad_checksum_changes_no_reading()
{
	holds bad-checksums
}

test_a_listing_gives_what_its_binary_gives()
{
	holds listings "$STEADY_SEED"
}

test_no_repair_makes_an_edid_of_a_program()
{
	holds programs
}

test_hints_lead_to_the_right_bytes_or_to_none()
{
	holds hints "$STEADY_SEED"
}

test_backups_read_back_or_are_refused()
{
	holds backups
}

test_version_1_backups_stay_readable()
{
	local file

	{ make-edid Lower 2 && head -c 256 /dev/zero | tr '\0' '\377' && make-edid Upper 4; } >memory
	sed 's/$/\r/' "$BACKUP" | iconv -t UTF-16 >windows
	for file in "$BACKUP" windows; do
		exits 0 'ddc 0, config 14, offset 0' properties unpack "$file"
		cmp out memory
	done
}

test_fuzz_edid()
{
	make-edid Seed 2 >edid
	make_forms edid seeds
	make_source_forms edid seeds
	cp edid seeds
	fuzz fuzz-edid seeds 2000 -max_len=3000
}

test_fuzz_edits()
{
	mkdir seeds
	make-edid Seed 4 >edid
	poke edid 130 '\x0d\x00\xe2\x78\x03\x65\x03\x0c\x00\x10\x00'
	poke edid 256 '\x70\x12\x79\x00\x00\x12\x00\x16'
	poke edid 384 '\xf0\x02'
	{ printf '\x7f\x61' && cat edid; } >seeds/all
	{ printf '\0\0' && cat edid; } >seeds/none
	fuzz fuzz-edits seeds 10000
}

test_fuzz_backup()
{
	mkdir seeds
	cp "$BACKUP" seeds
	fuzz fuzz-backup seeds 10000
}

run_tests
