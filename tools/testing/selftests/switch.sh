#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Eight inputs behind the kernel's pca954x, and what they cost a PMIC on the root bus.
# Kernels: 6.12-arm64
# Boards: switch idle-switch

# shellcheck source=tools/testing/selftests/lib/switch.sh
. lib/switch.sh

collisions=/sys/module/test_pca9548/parameters/collisions

# The longest that the PMIC may wait, in ms. A connected channel passes on the chip's own hold.
if [ -e "$switch/of_node/i2c-mux-idle-disconnect" ]; then
	idle=1 limit=100
else
	idle='' limit=2200
fi

clear_counts()
{
	sim source/pulses 0
	sim source/reads 0
	sim source/failures 0
}

fresh()
{
	[ -e "$eeprom/driver" ] || rebind cat24c208 "$eeprom"
	sim reset 1
	sim ddc/timeout_ms 2
	sim dsp/timeout_ms 2000
}

setup()
{
	modprobe cat24c208
	each fresh
	sleep 6
	each clear_counts
}

has_read()
{
	same 'hpd 1, pulses 1, unannounced 0, reads 1, failures 0' "$(seen)"
	(($(<"$SIM/source/low_ms") < 5000)) || fail "low for $(sim source/low_ms) ms"
}

# Note each wait that is longer than a transfer's. The last second may be the chip's own hold.
watch_pmic()
{
	within 100 read_pmic 2>>waits || true
}

pmic_waited_once_at_most()
{
	local waits

	stop_doing
	waits=$(sed 's/.* took \([0-9]*\) ms.*/\1/' waits | xargs)
	if [ -n "$idle" ]; then
		same '' "$waits"
	else
		((${waits// /+} < limit + 1000)) || fail "the PMIC waited $waits ms"
	fi
}

test_boot()
{
	rmmod cat24c208
	sleep 2
	each clear_counts
	keep_doing 0.3 watch_pmic
	modprobe cat24c208
	sleep 5
	pmic_waited_once_at_most
	each has_read
}

test_pulses_that_fall_together()
{
	keep_doing 0.3 watch_pmic
	each pulse
	sleep 5
	pmic_waited_once_at_most
	each has_read
}

test_the_lock_has_its_limit()
{
	each sim cat24c208/hold_ms 0
	each pulse
	sleep 0.12
	within $limit read_pmic >/dev/null
}

test_another_channel_does_not_wait_either()
{
	[ -n "$idle" ] || limit=3300
	input 0
	pulse
	sleep 1.5
	input 1
	within $limit cat "$eeprom/config" >/dev/null
}

test_a_reader_holds_up_no_pulse()
{
	input 0
	keep_doing 0.2 cat "$eeprom/config"
	each pulse
	sleep 6
	stop_doing
	each has_read
}

test_rmmod()
{
	each pulse
	within 5000 rmmod cat24c208
	each is_high
}

# The alarm is set ten seconds ahead, and a late suspend would sleep past it.
test_suspend()
{
	each pulse
	within 11000 suspend_machine
	sleep 1
	each has_read
}

shut_down()
{
	echo "${eeprom##*/}" >/sys/devices/platform/test-expander/shut_down
}

test_shutdown()
{
	modprobe test-expander
	each pulse
	within 5000 each shut_down
	each is_high
	rmmod test-expander cat24c208
}

# The wait for the bus, and then one read by the source, look like a source that polls.
test_one_pulse_unplugs_no_other_input()
{
	local pause

	input 0
	pulse
	sleep 0.15
	input 1
	sim dsp/timeout_ms 35
	keep_doing 0.1 cat "$eeprom/config"
	# One of these finds the bus quiet, however long the pulse gives way to the reader.
	for pause in 1.3 2.5; do
		sleep $pause
		DDC=$(sim ddc/number) source_read 1 &>/dev/null || true
	done
	sleep 4
	stop_doing
	same 0 "$(sim source/pulses)"
}

test_retries_come_back_with_the_last_chip()
{
	local i

	for i in {0..7}; do
		echo 1 >$collisions
		fails 'Read failed' read_pmic
		input "$i"
		unbind "$eeprom"
	done
	echo 1 >$collisions
	read_pmic >/dev/null
}

run_tests
