#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# cat24c208ctl's command line and its reader, under ASan and UBSan. No device is used.
# shellcheck source=tools/testing/host/cat24c208ctl/lib.sh
. "$(dirname "$0")/cat24c208ctl/lib.sh"

build_sanitized cat24c208ctl -I"$TOOL" "$TOOL"/*.c "$TOOL"/*/*.c

setup()
{
	make-edid One 1 >one
	make-edid Two 2 >two
	make-edid Four 4 >four
}

test_forms()
{
	local form

	make_forms four forms
	for form in forms/*; do
		gives_however_saved four "$form"
	done
}

test_forms_of_other_lengths()
{
	local blocks form

	for blocks in 1 3; do
		make-edid '12 34 ab cd' $blocks >edid
		make_forms edid $blocks
		for form in "$blocks"/*; do
			echo Thanks >>"$form"
			gives edid "$form"
		done
	done
}

test_forms_of_a_short_edid_are_refused()
{
	local form

	head -c 384 four >short
	make_forms short forms
	make_source_forms short source-forms
	for form in {,source-}forms/*; do
		refuses 'it has 384 bytes, and the EDID declares 512' --fix-checksum "$form"
	done
}

test_a_column_that_looks_like_hex()
{
	poke one 112 '12 34 56 78 9a'
	mend one
	xxd -g1 one | tr -s ' ' >squeezed
	xxd -g1 -c 28 one >short-last-row
	gives one squeezed
	gives one short-last-row
}

test_damaged_rows_are_not_repaired()
{
	xxd two | sed 5d >gap
	xxd -p -c16 two | sed '5s/0//' >digit
	xxd -g1 two | sed '5s/ 00 / O0 /' >letter
	objcopy -I binary -O ihex two intel
	sed -i '3s/0/1/5' intel
	{ xxd -p -c16 four | sed '5d; G' && printf '\nEd\n'; } >spaced
	refuses 'not whole blocks' --fix-checksum spaced
	refuses 'byte 64 is missing' --fix-checksum gap
	refuses 'odd number of hex digits' --force digit
	refuses 'is missing' --fix-checksum letter
	refuses 'intel, line 3: this Intel HEX record' --force intel
}

test_output_formats()
{
	make-edid Two 2 | gives two -
	same "$(od -A n -v -t x1 two | cut -c 2-)" "$(cat24c208ctl convert --format hex two)"
	cat24c208ctl convert --format c two >edid.c
	echo '#include <stdio.h>
		int main(void) { return !fwrite(edid, sizeof(edid), 1, stdout); }' >>edid.c
	clang -o print edid.c
	./print | cmp - two
	fails 'No space left' sh -c 'cat24c208ctl convert two >/dev/full'
}

test_odd_lengths()
{
	local size form

	for size in 127 129; do
		head -c $size <(cat one two) >binary
		{ xxd -p binary && printf '\nEd\n'; } >plain
		hexdump -C binary >canonical
		for form in binary plain canonical; do
			refuses "has $size bytes" --fix-checksum $form
			gives binary --force $form
		done
	done
}

test_empty_and_headerless()
{
	: >empty
	refuses 'empty is empty' --force empty
	poke two 1 'no header, and no version'
	refuses 'no EDID header' --fix-checksum two
	gives two --force two
	head -c 512 /dev/zero | tr '\0' '\377' >blank
	refuses 'no EDID header' blank
	gives blank --force blank
}

test_text_is_never_taken_for_bytes()
{
	local form

	poke one 1 'no header, and no version'
	xxd -p one >plain
	gives one --force plain
	xxd one >dump
	iconv -t UTF-16 dump >utf16
	printf '00 7f \xe6\x98\xbe\xe7\xa4\xba\xe5\x99\xa8\n' >chinese
	for form in dump utf16 chinese; do
		refuses 'is text' --force $form
	done
}

test_checksums()
{
	cp four bad
	poke bad 383 '\x00'
	refuses 'block 2 has a bad checksum' bad
	gives bad --force bad
	gives four --fix-checksum bad
	contains "$(<err)" 'checksum of block 2 from 0x00'
}

test_trailing_bytes()
{
	cat two two >wrapped
	gives two wrapped
	contains "$(<err)" 'has 512 bytes; cut to the 256'
	{ cat one && head -c 128 /dev/zero; } >padded
	gives one padded
	gives padded --force padded
}

test_hdmi_forum_block_count()
{
	poke four 126 '\x01'
	poke four 132 '\xe2\x78\x03'
	mend four
	same 512 "$(wc -c <four)"
	gives four four
	poke four 134 '\x04'
	head -c 128 /dev/zero | cat four - >five
	refuses 'EDID of 640 bytes, and a bank holds 512' --fix-checksum five
}

test_several_edids()
{
	{ xxd two && xxd -p one && base64 two && hexdump four; } >log
	refuses 'log has 3 different EDIDs' --force log
	contains "$(<err)" '2: One (SIM 0001), 128 bytes, line 17'
	contains "$(<err)" --index
	gives one --index 2 log
	gives four --index 3 log
	refuses 'no EDID number 4' --index 4 log

	cat four two >chip
	refuses '2: Two (SIM 0001), 256 bytes, offset 512' chip
	cat one two >leftovers
	gives one leftovers
	contains "$(<err)" '2: Two'
	gives two --index 2 leftovers
}

test_a_short_dump_is_not_completed_from_the_next()
{
	head -c 128 two >half
	{ xxd -p -c16 half && echo && xxd -p -c16 two; } >again
	gives two again
	{ xxd -p -c16 half && xxd -p -c16 one; } >other
	refuses '2 different EDIDs' other
	{ xxd -p -c16 half && printf "Next: " && xxd -p -c16 one; } >labelled
	gives one --index 2 labelled
	cat half one >binary
	refuses '2 different EDIDs' binary
	cat half half >echoed
	gives echoed echoed
	contains "$(<err)" 'block 1 repeats the base block'
}

test_names_stay_text()
{
	{ make-edid $'\e[2J\x9b' | xxd && xxd one; } >log
	refuses '1: \x1b[2J\x9b (SIM' log
}

# Work that grew with the square of these would take hours.
test_large_repetitive_input()
{
	local text

	for text in '00 ' '00 . ' $'00\n' '00ffffffffffff00 x ' '/* 00 ' 'A/' ':00000001FF'; do
		awk -v text="$text" 'BEGIN { for (i = 0; i < 2^20; i += length(text))
			printf "%s", text; print ""; for (i = 0; i < 2^20; i++) printf "z"
			print "" }' >large
		xxd two >>large
		gives two large
	done
	truncate -s 1T huge
	refuses 'larger than 16 MiB' huge
}

test_backup_version_1()
{
	local crc

	make-edid Upper 4 >upper
	gives upper --index 2 "$BACKUP"
	crc=$(head -n -1 "$BACKUP" | gzip | tail -c 8 | od -A n -N 4 -t x4 --endian=little)
	same "crc32$crc" "$(tail -n 1 "$BACKUP")"
}

test_damaged_backups()
{
	local restore=(cat24c208ctl -d no-such-device restore -)

	exits 1 'is not a backup' "${restore[@]}" <two
	exits 1 'a newer one' "${restore[@]}" < <(sed '1s/1/2/' "$BACKUP")
	exits 1 'checksum does not match' "${restore[@]}" < <(sed '3s/0e/0f/' "$BACKUP")
	exits 1 'cut short at line 41' "${restore[@]}" < <(head -n 40 "$BACKUP")
	exits 1 'cut short at line 9' "${restore[@]}" < <(sed 9d "$BACKUP")
}

test_usage()
{
	local tool=(cat24c208ctl -d no-such-device)

	same "cat24c208ctl $(<"$TOP/VERSION")" "$(cat24c208ctl --version)"
	exits 2 'give a command' "${tool[@]}"
	exits 2 "no command 'erase'" "${tool[@]}" erase
	exits 2 'needs a file' "${tool[@]}" write
	exits 2 "'two' is one argument too many" "${tool[@]}" write one two
	exits 2 "'middle' is not a bank" "${tool[@]}" write --bank middle one
	exits 2 "'both' is not a mode" "${tool[@]}" select both
	exits 2 "'off' is not an action" "${tool[@]}" hotplug off
	exits 2 "--dry-run does not go with 'lock'" "${tool[@]}" lock -n
	exits 2 "--bank does not go with 'update'" "${tool[@]}" update -b lower one
	exits 2 'from 1 up' "${tool[@]}" convert --index 0 one
	exits 2 '--bank needs a value' "${tool[@]}" read --bank
	exits 2 "'--fast' is no option" "${tool[@]}" read --fast
	exits 2 'no option -x' "${tool[@]}" read -x
	exits 2 '-d needs' cat24c208ctl -d '' list
	exits 2 --vendor "${tool[@]}" update --vendor TOOLONG one
	exits 2 "--name does not go with 'restore'" "${tool[@]}" restore --name x one
}

test_released_abbreviations()
{
	same "$(cat24c208ctl --version)" "$(cat24c208ctl --v)"
	same "$(cat24c208ctl --version)" "$(cat24c208ctl --ve)"
	gives one --i 1 one
	exits 2 "--bank does not go" cat24c208ctl convert --b lower one
	exits 2 "--no-save does not go" cat24c208ctl convert --n one
}

# offers WORD...: the completions of the last word.
offers()
{
	COMP_WORDS=(cat24c208ctl "$@") COMP_CWORD=$#
	_cat24c208ctl
	echo "${COMPREPLY[*]}"
}

test_completion()
{
	# shellcheck source=tools/cat24c208ctl/cat24c208ctl.bash
	. "$TOOL/cat24c208ctl.bash"
	same upper "$(offers read --bank u)"
	same upper "$(offers read --bank = u)"
	same single "$(offers select s)"
	same '--fix-checksum --fix-header --force' "$(offers write --f)"
}

test_corpus_forms()
{
	local dir form count=0

	[ -n "${CORPUS-}" ] || skip 'no CORPUS'
	for dir in "$CORPUS"/forms/*; do
		rm -rf ./*.d
		for form in "$dir"/*; do
			gives "$CORPUS/real/${dir##*/}.bin" "$form"
			[[ $form == *utf16* ]] ||
				gives_however_saved "$CORPUS/real/${dir##*/}.bin" "$form"
			count=$((count + 1))
		done
	done
	((count))
}

test_corpus_verdicts()
{
	local name bytes declared verdict file count=0

	[ -n "${CORPUS-}" ] || skip 'no CORPUS'
	while read -r name bytes declared verdict _; do
		file=$CORPUS/real/$name
		case $verdict in
		ok)
			gives "$file" "$file"
			hexdump -C "$file" | gives "$file" -
			;;
		trailing-bytes)
			gives <(head -c "$declared" "$file") "$file"
			contains "$(<err)" "has $bytes bytes; cut to the $declared"
			;;
		truncated) refuses "has $bytes bytes, and the EDID declares $declared" "$file" ;;
		bad-checksum:*) refuses "block ${verdict#*:} has a bad checksum" "$file" ;;
		too-big) refuses 'a bank holds 512' "$file" ;;
		*) fail "$name has the unknown verdict $verdict" ;;
		esac
		count=$((count + 1))
	done < <(tail -n +2 "$CORPUS/real.tsv")
	((count))
}

run_tests
