#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# ds3508ctl with the references of the datasheet's typical circuit in the device tree.
# Kernels: 6.12-arm64
# Boards: qemu-virt
. lib/board.sh

setup()
{
	sim reset 1
}

outputs()
{
	hex "$SIM/ds3508-74/sram"
}

test_show()
{
	ds3508ctl set GM1 0 GM4 255 GM5 255 GM8 0 >/dev/null
	same "\
channel code    volts  range             place in range
GM1        0   14.800   8.000 to 14.800  [################################]
GM2      128   11.387   8.000 to 14.800  [################................]
GM3      128   11.387   8.000 to 14.800  [################................]
GM4      255    8.000   8.000 to 14.800  [................................]
GM5      255    7.000   0.200 to  7.000  [################################]
GM6      128    3.613   0.200 to  7.000  [################................]
GM7      128    3.613   0.200 to  7.000  [################................]
GM8        0    0.200   0.200 to  7.000  [................................]" "$(ds3508ctl show 2>&1)"
	contains "$(ds3508ctl show --json)" '"monotonic": true, "channels": [
 {"name": "GM1", "code": 0, "volts": 14.800000, "min_volts": 8.000000, "max_volts": 14.800000},'
}

test_set_volts()
{
	ds3508ctl set GM1 14.8V GM3 11.5V GM4 8V GM5 7V GM8 200mV >/dev/null
	fails "outside GM3's range of 8.000 to 14.800 V" ds3508ctl set GM1 9V GM3 7V
	same '00 80 7c ff ff 80 80 00' "$(outputs)"
}

test_refs_override_the_board()
{
	contains "$(ds3508ctl --refs 13.1,8,7,0.2 set GM1 13V 2>&1)" 'the board gives GM1 to GM4'
	same 05 "$(outputs | cut -c 1-2)"
}

test_a_profile_in_volts_from_a_spreadsheet()
{
	printf '\xef\xbb\xbfPanel 7;\r\n;\r\nChannel;Volts\r\n' >p.csv
	printf '%s\r\n' 'gm8;0,2' 'gm7;1,8' 'gm6;4,2' 'gm5;7' 'gm4;8' 'gm3;10,8' 'gm2;13,2' \
		'gm1;14,8' >>p.csv
	ds3508ctl load p.csv >/dev/null
	same '00 3c 96 ff ff 96 3c 00' "$(outputs)"
	contains "$(ds3508ctl save -)" GM3,150,10.800
	contains "$(ds3508ctl plot)" '>10.80<'
}

# With gamma 2, the panel 25 (v - 1)^2 wants 7.5 V +- 1, 1.8, 4.2 and 5.
test_fit_and_load()
{
	local mv

	echo mV,luminance >m.csv
	for mv in {1000..5000..100}; do
		echo "$mv,$(((mv - 1000) ** 2 / 400))e-2"
	done >>m.csv
	ds3508ctl fit m.csv --centre 7.5 --gamma 2 --levels 0,51,204,255 -o p.csv 2>/dev/null
	same '80 80 80 80 80 80 80 80' "$(outputs)"
	ds3508ctl load p.csv >/dev/null
	same '56 74 ce ec ec ce 74 56' "$(outputs)"
	same 0 "$(sim ds3508-74/cycles)"
}

run_tests
