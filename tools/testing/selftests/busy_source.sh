#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Looking at a chip that its source never leaves free, as one that uses HDCP 2 does not.
# Kernels: 6.12-arm64
# Boards: qemu-virt

# shellcheck source=tools/testing/selftests/lib/hotplug.sh
. lib/hotplug.sh

eeprom=$(device "$DSP" 0x50)
nvmem=/sys/bus/nvmem/devices/edid
LOCKED_UPPER=0x06
UNLOCKED_UPPER=0x0e

# start CONFIG: the driver has just found a chip with two EDIDs.
start()
{
	unbind "$eeprom"
	sim reset 1
	make-edid Lower 4 >lower
	make-edid Upper 4 >upper
	cat lower upper >both
	cat both >"$SIM/cat24c208/memory"
	sim cat24c208/config "$1"
	[ $# -eq 1 ] || sim "${@:2}"
	rebind cat24c208 "$eeprom"
	sleep 4
}

source_polls()
{
	sleep 4
	sim source/pulses 0
	sim source/reads 0
	sim source/unannounced 0
	sim ddc/timeout_ms 2
	sim source/poll_ms 500
	sleep 0.1
}

source_stops()
{
	sim source/poll_ms 0
	sleep 1.1
}

# logged TEXT: during this case
logged()
{
	contains "$(dmesg | tail -n +$((log_lines + 1)))" "$1"
}

setup()
{
	# The limit on the rate of messages starts afresh.
	sleep 5
	log_lines=$(dmesg | wc -l)
}

test_every_way_to_read_a_locked_chip()
{
	local held=/sys/module/test_consumer/parameters/held

	start $LOCKED_UPPER
	source_polls
	same '0x06 upper upper 0' \
		"$(cat "$eeprom"/{config,bank_select,active_bank,ddc_write_enable} | xargs)"
	cmp "$eeprom/active_edid" upper
	cmp "$eeprom/eeprom" both
	cat "$eeprom"/{lower,upper}_bank | cmp - both
	cat "$eeprom"/segment? | cmp - both
	cmp $nvmem/nvmem both
	cmp $nvmem/cells/upper-bank@* upper

	modprobe -a cat24c208-v4l2 test-consumer
	v4l2-ctl --get-edid format=raw,file=got
	cmp got upper
	printf edid >$held
	same '00 ff ff ff' "$(hex $held)"
	printf - >$held
	rmmod cat24c208-v4l2 test-consumer

	cat24c208ctl verify upper
	cat24c208ctl update --dry-run lower
	no_pulse
	logged 'answering from memory'
}

test_status_and_backup_take_under_five_seconds()
{
	local config timeout

	for config in $LOCKED_UPPER 0x00; do
		start "$config"
		cat24c208ctl backup - >free
		source_polls
		for timeout in 35 1000; do
			sim dsp/timeout_ms $timeout
			sleep 2
			within 5000 cat24c208ctl status >/dev/null
			sleep 2
			within 5000 cat24c208ctl backup - >busy
			cmp free busy
		done
		no_pulse
	done
}

test_a_free_chip_is_always_read()
{
	start $LOCKED_UPPER
	source_polls
	cmp "$eeprom/eeprom" both
	source_stops
	i2cset -f -y "$DSP" 0x50 9 0x5a
	same 5a "$(hex "$eeprom/segment0" 9 1)"

	# One read by the source is waited out.
	sim dsp/timeout_ms 35
	i2cset -f -y "$DSP" 0x50 9 0xa5
	sleep 1.1
	source_read 1 >/dev/null
	same a5 "$(hex "$eeprom/segment0" 9 1)"

	source_polls
	same a5 "$(hex "$eeprom/segment0" 9 1)"
	no_pulse
}

test_the_memory_follows_writes()
{
	start $LOCKED_UPPER
	make-edid New 2 >new
	cat new >"$eeprom/active_edid"
	printf xyz | dd of="$eeprom/segment3" bs=3 seek=5 status=none
	source_polls
	cmp "$eeprom/active_edid" new
	cmp "$eeprom/eeprom" "$SIM/cat24c208/memory"
	no_pulse
}

test_an_unlocked_chip_is_unplugged()
{
	start $UNLOCKED_UPPER
	source_polls
	i2ctransfer -y "$DDC" w2@0x50 9 0x5a
	same 5a "$(hex "$eeprom/segment2" 9 1)"
	same 1 "$(sim source/pulses)"
	logged 'unplugging the source, which keeps the chip busy: DDC writes are not locked'
}

test_what_the_source_wrote_before_the_lock_is_not_missed()
{
	start $UNLOCKED_UPPER
	i2ctransfer -y "$DDC" w2@0x50 9 0x5a
	echo 0 >"$eeprom/ddc_write_enable"
	source_polls
	same 5a "$(hex "$eeprom/segment2" 9 1)"
	no_pulse
}

test_a_failed_write_leaves_its_bytes_unknown()
{
	start $LOCKED_UPPER
	sim cat24c208/cut_tears 1
	sim cat24c208/cut_after 1
	fails 'timed out' put x "$eeprom/segment0"
	sim cat24c208/power 1
	source_polls
	cmp "$eeprom/upper_bank" upper
	no_pulse
	same 'ff ff' "$(hex "$eeprom/segment0" 0 2)"
	same 1 "$(sim source/pulses)"
	logged 'keeps the chip busy: the contents are not known'
}

test_a_failed_write_leaves_the_configuration_unknown()
{
	start $LOCKED_UPPER
	sim cat24c208/cut_tears 1
	sim cat24c208/cut_after 1
	fails 'timed out' put lower "$eeprom/bank_select"
	sim cat24c208/power 1
	source_polls
	same '0x0f 1' "$(<"$eeprom/config") $(sim source/pulses)"
}

test_a_write_does_not_trust_the_memory()
{
	start $LOCKED_UPPER
	i2ctransfer -f -y "$DSP" w1@0x30 2 w2@0x50 9 0x5a
	source_polls
	cat upper >"$eeprom/upper_bank"
	one_pulse upper
	logged 'keeps the chip busy: a write must reach it'
}

test_a_chip_without_power_is_not_answered_for()
{
	start $LOCKED_UPPER
	sim cat24c208/power 0
	fails 'timed out' cat "$eeprom/config"
	sim cat24c208/power 1
}

test_an_adapter_that_reaches_only_segment_0()
{
	start 0x07 dsp/readdress_errno 22
	source_polls
	head -c 256 lower | cmp - "$eeprom/segment0"
	fails 'not supported' cat "$eeprom/eeprom"
	within 5000 cat24c208ctl status >/dev/null
	no_pulse
}

trap 'sim reset 1' EXIT
run_tests
