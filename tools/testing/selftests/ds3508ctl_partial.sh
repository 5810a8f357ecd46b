#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# ds3508ctl where the references give a range to only one half of the channels.
# Kernels: 6.12-arm64
# Boards: properties
. lib/board.sh

test_one_half_described()
{
	local ctl=(ds3508ctl -d "$DSP-0075")

	"${ctl[@]}" set GM1 15.3V GM2 9V GM5 3 >/dev/null
	fails 'GM5 is given in volts' "${ctl[@]}" set GM1 10V GM5 3V
	fails 'all four references' "${ctl[@]}" fit m.csv --centre 7 --levels 0,9,99,255
	"${ctl[@]}" save p.csv
	same 'GM1,0,15.300 GM2,255,9.000 GM5,3,' "$(grep '^GM[125]' p.csv | xargs)"
	"${ctl[@]}" set GM1 1 GM5 1 >/dev/null
	"${ctl[@]}" load p.csv &>/dev/null
	same '00 ff 80 80 03 80 80 80' "$(hex "$SIM/ds3508-75/sram")"
}

test_equal_references()
{
	use_board odd-board
	contains "$(ds3508ctl -d "$DSP-0074" set GM8 9 2>&1)" 'GM5 to GM8 give no range'
	same 09 "$(hex "$SIM/ds3508-74/sram" 7 1)"
}

run_tests
