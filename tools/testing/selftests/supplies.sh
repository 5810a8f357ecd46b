#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The demo board's regulators: volts, balance and suspend.
# Boards: qemu-virt

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

eeprom=$(device "$DSP" 0x50)
gamma=$(device "$DSP" 0x74)
CURVE='10 20 30 40 50 60 70 80'

setup()
{
	sim reset 1
	rebind ds3508 "$gamma"
	rebind cat24c208 "$eeprom"
	dac=$(echo "$gamma"/iio:device*)
	sleep 3
}

use_counts()
{
	cat /sys/kernel/debug/regulator/{eeprom-vcc,gamma-{vcc,vdd,vhh,vhm,vlm,vll}}/use_count
}

# How often the drivers have enabled each supply; the core holds some itself.
users()
{
	paste <(use_counts) - <<<"$idle" | awk '{ printf "%d", $1 - $2 }'
}

test_volts_are_table_1()
{
	local channel

	for channel in {0..7}; do
		echo "$channel $(<"$dac/out_voltage${channel}_scale")" \
			"$(<"$dac/out_voltage${channel}_offset")"
	done | awk '{
		for (code = 0; code < 256; code++) {
			table = $1 < 4 ? 14800 + code * (8000 - 14800) / 255 : 200 + code * 6800 / 255
			error = (code + $3) * $2 - table
			if (error <= 0.5 && error >= -0.5)
				right++
		}
	} END { print right + 0 }' >right
	same 2048 "$(<right)"
}

test_typical_circuit_draws_no_warning()
{
	same '' "$(dmesg | grep "datasheet's" || true)"
}

test_unbind_switches_off()
{
	same 1111111 "$(users)"
	unbind "$eeprom"
	same 0111111 "$(users)"
	unbind "$gamma"
	same 0000000 "$(users)"
	fails 'Read failed' i2cget -y "$DSP" 0x50
	fails 'Read failed' i2cget -y "$DSP" 0x74
}

test_failed_probe_switches_off()
{
	sim cat24c208/power 0
	sim ds3508-74/power 0
	fails 'timed out' rebind cat24c208 "$eeprom"
	fails 'timed out' rebind ds3508 "$gamma"
	same 0000000 "$(users)"
}

test_first_access_waits_for_power()
{
	sim dsp/failed_polls 0
	rebind cat24c208 "$eeprom"
	same 0 "$(sim dsp/failed_polls)"
}

test_curve_comes_back_after_suspend()
{
	echo "$CURVE" >"$dac/gamma_curve"
	echo 99 >"$dac/out_voltage7_raw"
	# This chip has the same supply and no driver: it forgets if the power goes.
	printf x >"$SIM/ds3508-75/sram"
	suspend_machine
	same 80 "$(hex "$SIM/ds3508-75/sram" 0 1)"
	same '0a 14 1e 28 32 3c 46 63' "$(hex "$SIM/ds3508-74/sram")"
	same 0 "$(sim ds3508-74/cycles)"
	same 1111111 "$(users)"
}

# The chip takes longer to wake than the driver waits.
fail_to_resume()
{
	echo "$CURVE" >"$dac/gamma_curve"
	sim ds3508-74/power_up_us 4000000
	suspend_machine
	sim ds3508-74/power_up_us 1000
	sleep 4
	same '80 80 80 80 80 80 80 80' "$(hex "$SIM/ds3508-74/sram")"
}

test_curve_outlasts_a_failed_resume()
{
	fail_to_resume
	suspend_machine
	same '0a 14 1e 28 32 3c 46 50' "$(hex "$SIM/ds3508-74/sram")"
	same 0 "$(sim ds3508-74/cycles)"
}

test_next_access_makes_up_for_a_failed_resume()
{
	fail_to_resume
	echo 99 >"$dac/out_voltage7_raw"
	same '0a 14 1e 28 32 3c 46 63' "$(hex "$SIM/ds3508-74/sram")"
	fail_to_resume
	echo 1 >"$dac/store_eeprom"
	same '0a 14 1e 28 32 3c 46 50' "$(hex "$SIM/ds3508-74/eeprom")"
}

test_new_curve_replaces_the_one_that_waits()
{
	fail_to_resume
	echo 1 2 3 4 5 6 7 8 >"$dac/gamma_curve"
	suspend_machine
	same '1 2 3 4 5 6 7 8' "$(<"$dac/gamma_curve")"
}

test_supplies_stay_on_if_the_curve_cannot_be_saved()
{
	echo "$CURVE" >"$dac/gamma_curve"
	sim dsp/clock_stuck 1
	suspend_machine
	sim dsp/clock_stuck 0
	same "$CURVE" "$(<"$dac/gamma_curve")"
	same 1111111 "$(users)"
}

unbind "$eeprom"
unbind "$gamma"
idle=$(use_counts)
run_tests
