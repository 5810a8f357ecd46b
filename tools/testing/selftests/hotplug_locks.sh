#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The end of a pulse among muxes and I2C expanders, and buses that have nothing to do with each
# other. Lockdep is watching.
# Kernels: debug
# Boards: locks

# shellcheck source=tools/testing/selftests/lib/hotplug.sh
. lib/hotplug.sh

failures=/sys/module/test_i2c_expander/parameters/failures

chip()
{
	dirname "$(realpath "/sys/bus/nvmem/devices/$1")"
}

# start BOARD: its chip in $eeprom, and an impatient source.
start()
{
	sleep 5
	use_board "$1"
	sim reset 1
	sim ddc/timeout_ms 2
	eeprom=$(chip "$1")
	make-edid New 4 >new
}

source_has_it()
{
	sleep "$1"
	same '1 1 0' "$(sim source/pulses) $(sim source/reads) $(sim source/failures)"
	cmp "$SIM/source/edid" new
	same high "$(<"$eeprom/hotplug")"
}

# The neighbour's adapter waits out the hold after the source's read.
beside_a_polled_neighbour()
{
	start "$1"
	sim dsp/timeout_ms 2000
	keep_doing 0.5 i2cget -y "$DSP" 0x74 0
	cat new >"$eeprom/active_edid"
	source_has_it 3
	stop_doing
}

for board in parent-locked mux-locked far-line; do
	add_case "${board/-/_}" beside_a_polled_neighbour $board
done

test_the_muxes_are_of_both_kinds()
{
	same 'i2c-mux-gpio mux-mux-locked: mux-locked' \
		"$(dmesg | grep -o 'i2c-mux-gpio .*: mux-locked')"
}

test_two_pulses_keep_nobody_waiting_for_both()
{
	start parent-locked
	sim cat24c208/hold_ms 0
	echo pulse >"$eeprom/hotplug"
	echo pulse >"$(chip twin)/hotplug"
	sleep 0.2
	within 2200 i2cget -y "$DSP" 0x74 0 >/dev/null
	same 'high high' "$(<"$eeprom/hotplug") $(<"$(chip twin)/hotplug")"
}

# Behind this mux the root bus is locked inside a transfer, so the wait looks like the adapter's.
test_waiting_for_a_pulse_is_no_reason_to_unplug()
{
	start mux-locked
	sim cat24c208/hold_ms 0
	echo pulse >"$(chip cousin)/hotplug"
	# Reads restart the quiet until the pulse is overdue, which it is when the last one comes.
	for _ in 1 2 3; do
		sleep 0.7
		: "$(<"$eeprom/config")"
	done
	sleep 0.45
	# The first transfer is the one that sets the mux.
	sim dsp/fail_after 1
	sim dsp/fail_count 1
	within 2200 cat "$eeprom/config" >/dev/null
	same '0 0' "$(sim dsp/fail_count) $(sim source/pulses)"
}

test_a_line_on_the_same_bus_draws_a_warning_and_still_moves()
{
	start near-line
	same "${eeprom##*/}" "$(dmesg | sed -n 's/.* \(.*\): hpd-gpios is on this bus.*/\1/p')"
	cat new >"$eeprom/active_edid"
	same 0 "$(sim source/hpd)"
	sleep 3
	same 1 "$(sim source/hpd)"
}

test_a_rise_that_fails_is_tried_again()
{
	start far-line
	cat new >"$eeprom/active_edid"
	echo 2 >$failures
	sleep 2.2
	same 'low 0' "$(<"$eeprom/hotplug") $(sim source/hpd)"
	contains "$(dmesg | tail)" 'cannot drive hpd-gpios to rise (-EREMOTEIO)'
	source_has_it 5
}

test_a_fall_that_fails_is_tried_again()
{
	start far-line
	cat new >"$SIM/cat24c208/memory"
	echo 1000 >$failures
	fails 'Input/output error' put pulse "$eeprom/hotplug"
	sleep 1
	same 'high 1' "$(<"$eeprom/hotplug") $(sim source/hpd)"
	echo 0 >$failures
	source_has_it 3
}

# An access stalls for seconds, and an unbind waits for it, while another root's chip is used.
test_a_stalled_bus_holds_up_no_other()
{
	local other

	start parent-locked
	other=$(chip mux-locked)
	sim dsp/timeout_ms 20000
	sim dsp/clock_stuck 1
	cat /sys/bus/nvmem/devices/parent-locked/nvmem &>/dev/null &
	sleep 0.2
	unbind "$(chip twin)" &
	sleep 0.2
	timeout 3 cp new /sys/bus/nvmem/devices/mux-locked/nvmem
	timeout 5 tee "$other/driver/unbind" <<<"${other##*/}" >/dev/null
	rebind cat24c208 "$other"
	[ -n "$(jobs -r)" ] || fail 'the stall was over first'
	sim dsp/clock_stuck 0
	wait
	echo "$twin" >/sys/bus/i2c/drivers/cat24c208/bind
}

twin=$(basename "$(chip twin)")
run_tests
