#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The programs that people use, beside the bound drivers.
# Kernels: 6.12-arm64 6.1-amd64

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

setup()
{
	board_reset
	eeprom=$(attach "$DSP" cat24c208 0x50)
	dac=$(echo "$(attach "$DSP" ds3508 0x74)"/iio:device*)
}

test_i2c_tools_must_be_forced()
{
	local address

	for address in 0x30 0x31 0x50 0x74; do
		fails busy i2cget -y "$DSP" $address
	done
}

test_i2cset_shows_at_once()
{
	same 0x0f "$(cat "$eeprom/config")"
	same ff "$(hex "$eeprom/segment3" 5 1)"
	i2cset -f -y "$DSP" 0x31 0 0x06
	same upper "$(cat "$eeprom/bank_select")"
	i2ctransfer -f -y "$DSP" w1@0x30 3 w2@0x50 5 0x5a
	same 5a "$(hex "$eeprom/segment3" 5 1)"
}

test_i2cget_sees_what_the_drivers_wrote()
{
	printf A >"$eeprom/segment0"
	echo 0x04 >"$eeprom/config"
	echo 200 >"$dac/out_voltage6_raw"
	same 0x41 "$(i2cget -f -y "$DSP" 0x50 0)"
	same 4 $(($(i2cget -f -y "$DSP" 0x31) & 15))
	same 0xc8 "$(i2cget -f -y "$DSP" 0x74 6)"
}

test_write_from_the_other_port_shows_at_once()
{
	same ff "$(hex "$eeprom/lower_bank" 0 1)"
	sleep 1
	i2cset -y "$DDC" 0x50 0 0x77
	same 77 "$(hex "$eeprom/lower_bank" 0 1)"
}

test_no_cycle_after_i2cset_clears_mode()
{
	echo 1 >"$dac/out_voltage0_raw"
	i2cset -f -y "$DSP" 0x74 8 0
	echo 2 >"$dac/out_voltage0_raw"
	i2cset -f -y "$DSP" 0x74 8 0
	echo 1 2 3 4 5 6 7 8 >"$dac/gamma_curve"
	same '01 02 03 04 05 06 07 08' "$(hex "$SIM/ds3508-74/sram")"
	same 0 "$(sim ds3508-74/cycles)"
}

test_get_edid_follows_the_bank()
{
	local bank

	for bank in lower upper; do
		make-edid "The $bank" 2 >$bank
		cat $bank >"$eeprom/${bank}_bank"
	done
	for bank in upper lower; do
		echo $bank >"$eeprom/bank_select"
		sleep 1
		get-edid -q -b "$DDC" >seen
		cmp seen $bank
		contains "$(edid-decode seen)" "The $bank"
	done
}

test_four_blocks_reach_the_source()
{
	make-edid Long 4 >edid
	cat edid >"$eeprom/lower_bank"
	sleep 1
	same "$(hex edid)" "$(source_read 512)"
}

test_file_too_long_for_its_window()
{
	head -c 257 /dev/zero >long
	fails 'File too large' dd if=long of="$eeprom/segment0"
	same '00 ff' "$(hex "$SIM/cat24c208/memory" 255 2)"
}

test_iio_attr()
{
	iio_attr -o -c ds3508 voltage2 raw 77 >/dev/null
	same 4d "$(hex "$SIM/ds3508-74/sram" 2 1)"
	same 77 "$(iio_attr -o -c ds3508 voltage2 raw)"
	same GM3 "$(iio_attr -o -c ds3508 voltage2 label)"
	iio_attr -d ds3508 gamma_curve '8 7 6 5 4 3 2 1' >/dev/null
	same '08 07 06 05 04 03 02 01' "$(hex "$SIM/ds3508-74/sram")"
	# It reads every file that it can, and must store nothing by that.
	contains "$(iio_info 2>&1)" '8 7 6 5 4 3 2 1'
	same 0 "$(sim ds3508-74/cycles)"
}

test_cells_are_in_the_nvmem_device()
{
	local cells=/sys/bus/nvmem/devices/${eeprom##*/}/cells cell

	[[ $(uname -r) != 6.1.* ]] || skip 'Linux 6.1 shows no cells'
	head -c 1024 /dev/urandom >"$SIM/cat24c208/memory"
	for cell in lower-bank upper-bank segment{0..3}; do
		cmp "$cells/$cell@"* "$eeprom/${cell/-/_}"
	done
}

test_real_edids_reach_the_source()
{
	local file size banks=(lower upper) bank count=0

	[ -n "${CORPUS-}" ] || skip 'no CORPUS'
	sim cat24c208/cycle_us 300
	for file in "$CORPUS"/real/*; do
		size=$(stat -c %s "$file")
		((size <= 512)) || continue
		bank=${banks[count++ % 2]}
		cat "$file" >"$eeprom/${bank}_bank"
		echo "$bank" >"$eeprom/bank_select"
		same "$(hex "$file")" "$(source_read "$size")"

		# Nor is any of them taken for an SPD.
		echo "${eeprom##*/}" >/sys/bus/i2c/drivers/cat24c208/unbind
		cat "$file" >"$SIM/cat24c208/memory"
		echo "${eeprom##*/}" >/sys/bus/i2c/drivers/cat24c208/bind
	done
	((count > 0)) || fail 'no file fits a bank'
}

run_tests
