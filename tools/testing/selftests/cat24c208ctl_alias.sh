#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What cat24c208ctl saves through an adapter that loses the segment pointer does no harm later.
# Kernels: 6.12-arm64

# shellcheck source=tools/testing/selftests/lib/cat24c208ctl.sh
. lib/cat24c208ctl.sh

# adapter lossy|sound
adapter()
{
	sim dsp/stop_between "$([ "$1" = lossy ] && echo 1 || echo 0)"
	rebind cat24c208 "$(device "$DSP" 0x50)"
}

saved_file()
{
	grep -o '/.*backup' err | uniq
}

test_backup_covers_what_was_seen()
{
	load old new
	adapter lossy
	says 'covers only segment 0; --force' backup saved
	contains "$(<err)" 'backed up 256 bytes'
	says 'backed up 1024 bytes' backup --force forced
	says '' write new
	adapter sound
	says 'restored 256 bytes' restore saved
	[[ $(<err) != *warning* ]]
	holds old new

	# The forced one is what older releases saved.
	says "'undo' takes this back" restore --dry-run forced
	says "'undo' takes this back" restore forced
	head -c 256 old >start
	cat start start start start | cmp - "$MEMORY"
	says '' undo
	holds old new
}

# It also sees no NACK, so that a write may lose pages.
test_ch341()
{
	load old new
	sim dsp/ignores_nacks 1
	adapter lossy
	says 'covers only segment 0' backup saved
	fails 'reads back wrong' ctl write --name Other --product 2 new
	same 16 "$(cat state/cat24c208ctl/*.backup | grep -c ^0)"
	sim dsp/ignores_nacks 0
	adapter sound
	says '' restore saved
	holds old new
}

test_alike_segments_restored_through_a_lossy_adapter()
{
	cat new new >twice
	load twice twice
	says '' backup --force forced
	load old new
	adapter lossy
	says 'covers only segment 0' restore forced
	[[ $(<err) != *distinct* ]]
	adapter sound
	says 'undone' undo
	holds old new
}

test_saved_contents_and_the_record()
{
	local file

	load old new
	adapter lossy
	says 'covers only segment 0' write new
	file=$(saved_file)
	adapter sound
	says 'undone' undo
	holds old new
	says 'already as it was' undo
	says 'already matches' restore "$file"

	adapter lossy
	says '' lock
	adapter sound
	says "taking back 'lock'" undo
	holds old new
	same 0x0f "$(config)"
}

test_a_write_that_was_cut_short()
{
	load old new
	adapter lossy
	# The driver's test for a lost pointer takes the first two cycles.
	sim cat24c208/cut_after 4
	fails 'does not answer' ctl write --product 2 new
	sim cat24c208/power 1
	says '' write --product 2 new
	adapter sound
	says 'undone' undo
	holds old new
}

test_blank_segments_that_prove_to_be_one()
{
	{ pad /dev/null | head -c 256 && cat new; } >hidden
	load hidden old
	adapter lossy
	says 'so only that is saved' write new
	adapter sound
	says 'restored 256 bytes' restore "$(saved_file)"
	holds hidden old
}

test_segments_that_really_are_alike()
{
	local file

	cat new new >twice
	load twice twice
	says 'read alike' verify --bank upper new
	refuses "'write --bank upper'; if that works, run 'select upper'" update old
	says 'are distinct' write --bank upper old
	file=$(saved_file)
	says 'undone' undo
	holds twice twice

	says '' write --bank upper old
	says '' select upper
	ctl read | cmp - old
	says '' restore "$file"
	holds twice twice
}

run_tests
