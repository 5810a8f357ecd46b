#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Replacing the EDID around the cells that the firmware declares.
# Boards: cells

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

# start BOARD
start()
{
	use_board "$1"
	sim reset 1
	eeprom=$(device "$DSP" 0x50)
	make-edid One 2 >one
	make-edid Two 3 >two
	make-edid Long 4 >long
}

# store OFFSET TEXT
store()
{
	printf %s "$2" | dd of="$eeprom/eeprom" bs=1 seek=$(($1)) status=none
}

# stored OFFSET LENGTH
stored()
{
	dd if="$SIM/cat24c208/memory" bs=1 skip=$(($1)) count="$2" status=none
}

# refused FILE CELL
refused()
{
	sim cat24c208/cycles 0
	fails 'busy' cp "$1" "$eeprom/active_edid"
	contains "$(dmesg | tail -n 1)" "EDID refused: it would overwrite the cell $2"
	same 0 "$(sim cat24c208/cycles)"
}

test_cells_behind_the_edid_are_kept()
{
	local edid

	start board
	store 0x1fe r2
	store 0x3f4 SN123456
	for edid in one two one two; do
		cat $edid >"$eeprom/active_edid"
		cmp $edid "$eeprom/active_edid"
		same 'r2 SN123456' "$(stored 0x1fe 2) $(stored 0x3f4 8)"
	done
}

# A cycle in the cell's page could tear it. Other pages are blanked as ever.
test_the_page_of_a_cell_is_left_alone()
{
	start board
	store 0x3ef abcdeSN123456fghi
	cat one >"$eeprom/active_edid"
	same bcdeSN123456fghi "$(stored 0x3f0 16)"
	same ff "$(hex "$SIM/cat24c208/memory" $((0x3ef)) 1)"
}

test_an_edid_that_reaches_a_cell_is_refused()
{
	start board
	refused long board-serial@3f4
	cat one >"$eeprom/active_edid"
	refused long revision@1fe
}

test_data_where_every_edid_goes()
{
	start in-the-way
	store 0x20c SN12
	refused one board-serial@20c
	same SN12 "$(stored 0x20c 4)"
}

test_cells_that_show_the_edid_are_no_obstacle()
{
	local edid

	start in-the-way
	for edid in one two long one; do
		cat $edid >"$eeprom/active_edid"
		cmp $edid "$eeprom/active_edid"
	done
}

test_cells_without_a_layout()
{
	start older-tree
	store 0x3f0 gain
	refused long calibration@3f0
	cat one >"$eeprom/active_edid"
	same gain "$(stored 0x3f0 4)"
}

test_v4l2_keeps_cells_too()
{
	local node

	start board
	modprobe cat24c208-v4l2
	node=$(echo "$eeprom"/video4linux/video*)
	store 0x3f4 SN123456
	fails 'busy' v4l2-ctl -d "/dev/${node##*/}" --set-edid file=long,format=raw
	v4l2-ctl -d "/dev/${node##*/}" --set-edid file=one,format=raw
	cmp one "$eeprom/active_edid"
	same SN123456 "$(stored 0x3f4 8)"
	rmmod cat24c208-v4l2
}

test_the_firmwares_cell_replaces_its_namesake()
{
	local cells

	start in-the-way
	cells=("$eeprom/${eeprom##*/}"/cells/*)
	cells=("${cells[@]##*/}")
	same 'board-serial lower-bank segment0 segment1 segment2 segment3 upper-bank' "${cells[*]%@*}"
}

run_tests
