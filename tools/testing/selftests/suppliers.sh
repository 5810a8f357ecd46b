#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The cat24c208 driver beside suppliers that come late, or go to sleep first.
# Boards: deferral

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

eeprom=$(device "$DSP" 0x50)
expander=/sys/devices/platform/test-expander

line()
{
	[ "$(</sys/module/test_expander/parameters/level)" = Y ] && echo high || echo low
}

setup()
{
	unbind "$eeprom"
	[ ! -e $expander ] || rmmod test-expander
}

# The chip bound, with its line high.
bring_up()
{
	modprobe test-expander
	sleep 1
	rebind cat24c208 "$eeprom"
	sleep 2
	same high "$(line)"
}

# waits BOARD REASON
waits()
{
	local events

	use_board "$1"
	sim dsp/transfers 0
	rebind cat24c208 "$(device "$DSP" 0x50)" 2>/dev/null || true
	sleep 2
	contains "$(grep "^$DSP-0050" /sys/kernel/debug/devices_deferred)" "$2"
	same 0 "$(sim dsp/transfers)"

	# Each probe that made a dummy client would set off the next.
	events=$(</sys/kernel/uevent_seqnum)

	sleep 1
	same "$events" "$(</sys/kernel/uevent_seqnum)"
}

test_deferred_probes_rest()
{
	waits no-pin edid-sel-gpios
	waits no-supply 'vcc supply'
	waits board hpd-gpios

	modprobe test-expander
	sleep 3
	same 'high high' "$(line) $(<"$eeprom/hotplug")"
}

test_lost_supply_draws_a_warning()
{
	use_board lost-supply
	contains "$(dmesg)" "$DSP-0050: the vcc supply is named but cannot be found"
	same 0x0f "$(<"$(device "$DSP" 0x50)/config")"
}

test_failed_probe_leaves_the_line_alone()
{
	bring_up
	sim cat24c208/power 0
	fails 'timed out' rebind cat24c208 "$eeprom"
	sim cat24c208/power 1
	same high "$(line)"
}

test_suspend_comes_before_the_expanders()
{
	bring_up
	printf %s $RANDOM >"$eeprom/lower_bank"
	same low "$(line)"
	suspend_machine
	same high "$(line)"
}

test_shutdown_ends_a_pulse_but_not_a_hold()
{
	bring_up
	printf A%s $RANDOM >"$eeprom/lower_bank"
	same low "$(line)"
	echo "${eeprom##*/}" >$expander/shut_down
	same high "$(line)"

	echo low >"$eeprom/hotplug"
	echo "${eeprom##*/}" >$expander/shut_down
	same low "$(line)"
}

test_reader_holds_up_neither_shutdown_nor_suspend_nor_unbind()
{
	local way

	bring_up
	keep_doing 0.5 eval "cat $eeprom/config 2>&1 || true"
	for way in "$expander/shut_down" suspend "$eeprom/driver/unbind"; do
		echo pulse >"$eeprom/hotplug"
		if [ "$way" = suspend ]; then
			suspend_machine
		else
			timeout 5 tee "$way" <<<"${eeprom##*/}" >/dev/null
		fi
		same high "$(line)"
	done
	stop_doing
}

run_tests
