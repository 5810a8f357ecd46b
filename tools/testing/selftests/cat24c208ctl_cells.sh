#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# cat24c208ctl keeps the nvmem cells that a board declares outside the EDID.
# Kernels: 6.12-arm64
# Boards: board-data

# shellcheck source=tools/testing/selftests/lib/cat24c208ctl.sh
. lib/cat24c208ctl.sh

MAC=$((0x38d))

setup()
{
	use_board board
	sim reset 1
	export XDG_STATE_HOME=$PWD/state
	make-edid Old 4 >old
	make-edid New 2 >new
	load old /dev/null
	store $MAC ABCDEF
}

ctl()
{
	cat24c208ctl -d "$DSP" "$@"
}

store()
{
	printf %s "$2" | dd of="$MEMORY" bs=1 seek="$1" conv=notrunc status=none
}

mac_is_kept()
{
	same '41 42 43 44 45 46' "$(hex "$MEMORY" $MAC 6)"
}

test_update_and_write_go_around_a_cell()
{
	says 'now sees the upper bank' update new
	[[ $(<err) != *warning* ]]
	ctl read | cmp - new
	mac_is_kept
	says 'already sees' update new
	says '384 bytes' write --blocks 3 old
	mac_is_kept
	# The cell at 0xc shows a part of the EDID, and changes with it.
	says 'now sees the lower bank' update --serial-number 5 new
	same '05 00 00 00' "$(hex "$MEMORY" 12 4)"
}

test_an_edid_that_would_cover_a_cell_is_refused()
{
	refuses 'cell mac-address@38d' update --dry-run --name Other old
	refuses 'cell mac-address@38d' write --force --bank upper old
	refuses 'with --blocks 3' update --name Other old
	[ ! -e state ]
	says 'wrote and verified Other' update --name Other --blocks 3 old
	mac_is_kept
}

test_a_cell_at_the_start_of_a_bank()
{
	use_board old-board
	MEMORY=$SIM/cat24c208/memory
	load old /dev/null
	says 'would switch' update --dry-run new
	store 512 SN-00017
	refuses 'cell serial@200' update new
	contains "$(<err)" "use 'write --bank lower', or erase the cell through upper_bank"
	says '' write --bank lower new
	same SN-00017 "$(tail -c 512 "$MEMORY" | head -c 8)"
	pad /dev/null >"$(device "$DSP" 0x50)/upper_bank"
	says 'now sees the upper bank' update old
}

test_provision_keeps_a_cell_through_a_power_cut()
{
	local cut

	refuses 'with --blocks 3' provision old
	make-edid Two 2 >two
	sim cat24c208/cut_tears 1
	# The second cut tears the header of the lower bank, in which a cell shows the EDID's serial.
	for cut in 1 18; do
		load two /dev/null
		store $MAC ABCDEF
		sim cat24c208/cut_after $cut
		fails 'finishes the job' ctl provision --unit 5 two
		sim cat24c208/power 1
		says 'in both banks' provision --unit 5 two
		mac_is_kept
		same '05 05' "$(hex "$MEMORY" 12 1) $(hex "$MEMORY" 524 1)"
	done
}

# With its header torn, the lower bank seems to have a cell at 0xc, and so no room to borrow.
test_provision_stays_safe_after_a_torn_header()
{
	make-edid Two 2 >two
	load /dev/null two 0x0e
	sim cat24c208/cut_tears 1
	sim cat24c208/cut_after 1
	fails 'finishes the job' ctl provision --unit 5 two
	sim cat24c208/power 1
	store 0 'a page of damage'
	sim cat24c208/cut_after 1
	fails 'finishes the job' ctl provision --unit 5 two
	sim cat24c208/power 1
	cmp -i 0:512 -n 256 two "$MEMORY"
}

test_going_back_borrows_no_cell()
{
	local cut

	sim cat24c208/hold_ms 0
	make-edid Two 2 >two
	says '' write two
	says '' write new
	cat "$MEMORY" >written
	cp state/cat24c208ctl/.*.last record
	# The first write fills the borrowed bank from its end, where the cell is.
	for cut in 1 2 17; do
		cat written >"$MEMORY"
		cp record state/cat24c208ctl/.*.last
		sim cat24c208/config 0xff
		sim cat24c208/cut_after $cut
		fails 'finishes the job' ctl undo
		sim cat24c208/power 1
		mac_is_kept
	done
	says 'undone' undo
	[[ $(<err) != *warning* ]]
	ctl read | cmp - two
	mac_is_kept
}

test_going_back_in_place_where_a_cell_leaves_no_room()
{
	cat "$MEMORY" >before
	says '' write new
	says "could tear the EDID: an nvmem cell" undo
	cmp before "$MEMORY"
}

test_restore_names_a_cell_that_it_changes()
{
	ctl backup saved 2>err
	store $MAC abcdef
	says 'cell mac-address@38d' restore saved
	same 1 "$(grep -c mac-address err)"
	mac_is_kept
}

run_tests
