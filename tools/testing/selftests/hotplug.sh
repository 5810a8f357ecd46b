#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Hot-plug detect, as seen by a source that reads on the rising edge and waits only 2 ms.
# Boards: qemu-virt

# shellcheck source=tools/testing/selftests/lib/hotplug.sh
. lib/hotplug.sh

eeprom=$(device "$DSP" 0x50)

setup()
{
	sim source/poll_ms 0
	rebind cat24c208 "$eeprom"
	sleep 3
	sim reset 1
	sim ddc/timeout_ms 2
	make-edid Old 4 >old
	make-edid New 4 >new
	cat old old >"$SIM/cat24c208/memory"
}

test_writing_the_active_bank()
{
	cat new >"$eeprom/lower_bank"
	same 0 "$(sim source/hpd)"
	one_pulse new
}

test_writing_through_nvmem()
{
	cat new >/sys/bus/nvmem/devices/edid/nvmem
	one_pulse new
}

test_switching_banks()
{
	cat new >"$eeprom/upper_bank"
	no_pulse
	echo upper >"$eeprom/bank_select"
	one_pulse new
}

test_burst_is_one_pulse()
{
	head -c 256 new >"$eeprom/segment0"
	sleep 0.8
	tail -c 256 new >"$eeprom/segment1"
	sleep 0.8
	cat new >"$eeprom/upper_bank"
	sleep 0.8
	echo upper >"$eeprom/bank_select"
	one_pulse new
}

test_a_read_delays_the_rise()
{
	cat new >"$eeprom/lower_bank"
	sleep 0.9
	cat "$eeprom/config" >/dev/null
	one_pulse new
}

test_nothing_visible_changes()
{
	cat old >"$eeprom/lower_bank"
	cat old new >both
	cat both >"$eeprom/eeprom"
	echo lower >"$eeprom/bank_select"
	echo pin >"$eeprom/bank_select"
	echo 0 >"$eeprom/ddc_write_enable"
	no_pulse
}

test_the_pin_decides_what_is_visible()
{
	echo pin >"$eeprom/bank_select"
	same lower "$(<"$eeprom/active_bank")"
	sim cat24c208/edid_sel 1
	same upper "$(<"$eeprom/active_bank")"
	cat new >"$eeprom/lower_bank"
	no_pulse
	cat new >"$eeprom/upper_bank"
	one_pulse new
}

test_failed_write_ends_high()
{
	sim cat24c208/drop_data 1
	fails 'Input/output error' dd if=new of="$eeprom/lower_bank"
	one_pulse old
}

test_probe_pulses()
{
	rebind cat24c208 "$eeprom"
	same 0 "$(sim source/hpd)"
	one_pulse old
}

test_unbind_ends_the_pulse()
{
	cat new >"$eeprom/lower_bank"
	unbind "$eeprom"
	same 1 "$(sim source/hpd)"
	(($(sim source/idle_ms) >= 1000)) || fail "rose $(sim source/idle_ms) ms after an access"
}

test_suspend_ends_the_pulse()
{
	cat new >"$eeprom/lower_bank"
	suspend_machine
	same 1 "$(sim source/hpd)"
	one_pulse new
}

test_active_edid_is_one_pulse()
{
	cat new >"$eeprom/active_edid"
	one_pulse new
	cmp "$eeprom/active_edid" new
}

test_active_edid_without_a_change()
{
	cat old >"$eeprom/active_edid"
	cat new old >long
	fails 'Invalid argument' cp long "$eeprom/active_edid"
	fails 'Invalid argument' dd if=new of="$eeprom/active_edid" bs=128
	same 0 "$(sim cat24c208/cycles)"
	no_pulse
}

test_pulse_on_request()
{
	echo high >"$eeprom/hotplug"
	fails 'Invalid argument' put 1 "$eeprom/hotplug"
	no_pulse
	echo pulse >"$eeprom/hotplug"
	# Watching the file does not put the rise off.
	sleep 0.6
	same low "$(<"$eeprom/hotplug")"
	sleep 0.7
	same high "$(<"$eeprom/hotplug")"
	one_pulse old
	same '0 0' "$(sim dsp/transfers) $(sim cat24c208/cycles)"
}

# Each takes the bus back from the end of the pulse, until the source has waited long enough.
test_busy_readers_do_not_keep_the_line_low()
{
	local reader

	for reader in config eeprom active_edid; do
		keep_doing 0.05 cat "$eeprom/$reader"
	done
	cat new >"$eeprom/active_edid"
	sleep 5
	stop_doing
	one_pulse new
	(($(sim source/low_ms) < 5000)) || fail "low for $(sim source/low_ms) ms"
}

test_quiet_bus_has_a_short_pulse()
{
	cat new >"$eeprom/active_edid"
	one_pulse new
	(($(sim source/idle_ms) < 1500)) || fail "rose $(sim source/idle_ms) ms after an access"
}

# With no hold, the wait for the bus is all that a neighbour has.
test_a_neighbour_gets_the_bus_back()
{
	sim cat24c208/hold_ms 0
	echo pulse >"$eeprom/hotplug"
	sleep 0.12
	within 2150 i2cget -f -y "$DSP" 0x74 0 >/dev/null
	same 1 "$(sim source/hpd)"
}

test_a_source_that_begins_late()
{
	local delay

	sim dsp/timeout_ms 2000
	keep_doing 0.25 i2cget -f -y "$DSP" 0x74 0
	for delay in 500 900; do
		sim source/delay_ms $delay
		sim source/pulses 0
		sim source/reads 0
		echo pulse >"$eeprom/hotplug"
		sleep 2
		one_pulse old
	done
	stop_doing
}

test_a_source_that_polls_is_unplugged()
{
	local timeout rechecks

	for timeout in 35 1000; do
		for rechecks in 0 2; do
			setup
			sim dsp/timeout_ms $timeout
			sim ddc/khz 100
			sim source/rechecks $rechecks
			sim source/poll_ms 200
			sleep 0.1
			cat new >"$eeprom/active_edid"
			one_pulse new
		done
	done
}

test_a_write_waits_out_the_reads_after_a_fall()
{
	sim ddc/khz 100
	sim source/rechecks 2
	echo pulse >"$eeprom/hotplug"
	sleep 0.01
	cat new >"$eeprom/active_edid"
	one_pulse new
}

test_one_read_by_the_source_is_waited_out()
{
	local timeout

	for timeout in 35 1000; do
		sim dsp/timeout_ms $timeout
		source_read 512 >/dev/null
		cat "$eeprom/config" >/dev/null
		no_pulse
	done
}

test_a_chip_without_power_gets_no_pulse()
{
	sim cat24c208/power 0
	fails 'timed out' cat "$eeprom/config"
	sim cat24c208/power 1
	no_pulse
}

test_a_probe_that_cannot_get_in_ends_high()
{
	unbind "$eeprom"
	sim dsp/clock_stuck 1
	fails 'timed out' rebind cat24c208 "$eeprom"
	sim dsp/clock_stuck 0
	one_pulse old
}

test_hold_outlasts_writes()
{
	local release

	for release in high pulse; do
		setup
		cat new >"$eeprom/lower_bank"
		echo low >"$eeprom/hotplug"
		sleep 3
		cat old >"$eeprom/active_edid"
		sleep 3
		same 'low 0' "$(<"$eeprom/hotplug") $(sim source/hpd)"
		cat new >"$eeprom/active_edid"
		echo $release >"$eeprom/hotplug"
		one_pulse new
	done
}

test_hold_outlasts_suspend_and_unbind()
{
	echo low >"$eeprom/hotplug"
	suspend_machine
	sleep 2
	unbind "$eeprom"
	same 'hpd 0, pulses 1, unannounced 0, reads 0, failures 0' "$(seen)"
	rebind cat24c208 "$eeprom"
	one_pulse old
}

run_tests
