#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The ds3508 driver, while its regulators and a user of its channels come and go.
# Boards: neighbours

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

consumer=/sys/devices/platform/panel
gamma=$(device "$DSP" 0x74)

setup()
{
	use_board board
	sim reset 1
}

test_each_supply_defers_quietly()
{
	local supply idle

	for supply in vcc vdd vhh vhm vlm vll; do
		unbind "$gamma"
		unbind /sys/devices/platform/regulator-$supply
		sleep 1
		idle=$(cat /sys/kernel/debug/regulator/*/use_count)
		sim dsp/transfers 0
		echo "${gamma##*/}" >/sys/bus/i2c/drivers_probe
		sleep 3
		contains "$(</sys/kernel/debug/devices_deferred)" "cannot get the $supply supply"
		same 0 "$(sim dsp/transfers)"
		same "$idle" "$(cat /sys/kernel/debug/regulator/*/use_count)"

		echo regulator-$supply >/sys/bus/platform/drivers/reg-fixed-voltage/bind
		sleep 1
		[ -e "$gamma/driver" ]
		same 1 "$(sim dsp/transfers)"
	done
}

test_consumer_outlives_the_driver()
{
	echo 51 >$consumer/raw
	rmmod ds3508
	fails 'No such device' put 52 $consumer/raw
	fails 'No such device' cat $consumer/millivolts

	# The old channel stays dead beside the new device, until its user asks again.
	modprobe ds3508
	same '128 128 128 128 128 51 128 128' "$(cat "$gamma"/iio:device*/gamma_curve)"
	fails 'No such device' put 53 $consumer/raw
	unbind $consumer
	echo panel >/sys/bus/platform/drivers/test-consumer/bind
	echo 54 >$consumer/raw
	same 36 "$(hex "$SIM/ds3508-74/sram" 5 1)"
}

# warnings ADDRESS: what the driver has said of that chip on the plain board
warnings()
{
	use_board plain-board
	[ -e "$(device "$DSP" "0x$1")/driver" ]
	dmesg | sed -n "s/.*ds3508 $DSP-00$1: //p" | sort -u
}

# This chip's VHM is at the maximum, and no more.
test_dangling_supply_is_named()
{
	same 'the vhh supply is named but cannot be found' "$(warnings 74)"
}

test_vhm_above_its_absolute_maximum()
{
	same "vhm is 12100 mV, above the datasheet's absolute maximum of 12000 mV" "$(warnings 75)"
}

run_tests
