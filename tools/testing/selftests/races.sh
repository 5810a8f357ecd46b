#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Devices, overlays and modules go away under load. KASAN, lockdep and kmemleak are watching.
# Kernels: debug
# Boards: bare

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

setup()
{
	modprobe -a cat24c208 ds3508
	board_reset
}

# Both ports at once would otherwise spend their time waiting for each other.
hurry()
{
	sim cat24c208/hold_ms 2
	sim cat24c208/cycle_us 1000
}

# repeat NAME COMMAND: in the background until stop_load, noting if it ever worked.
repeat()
{
	(
		set +eE
		trap - ERR
		until [ -e stop ]; do
			! eval "$2" || : >"worked-$1"
			read -r -t 0.02 <>pause
		done
	) >/dev/null 2>&1 &
}

# shellcheck disable=SC2016 # expanded at each round
start_load()
{
	eeprom=$(device "$DSP" 0x50)
	gamma=$(device "$DSP" 0x74)
	mkfifo pause
	repeat bank 'printf "%016d" $RANDOM >$eeprom/lower_bank'
	repeat nvmem 'for file in $eeprom/*/nvmem; do echo $RANDOM >$file; done'
	repeat select 'echo upper >$eeprom/bank_select && echo lower >$eeprom/bank_select'
	repeat lock 'echo $((RANDOM % 2)) >$eeprom/ddc_write_enable'
	repeat source 'i2ctransfer -y $DDC w1@0x30 1 w1@0x50 0 r16'
	repeat curve 'for dac in $gamma/iio:*; do echo 1 2 3 4 5 6 7 8 >$dac/gamma_curve; done'
	repeat store 'for dac in $gamma/iio:*; do echo 1 >$dac/store_eeprom; done'
	sleep 0.5
}

stop_load()
{
	: >stop
	wait
	same 'bank curve lock nvmem select source store' "$(echo worked-* | sed 's/worked-//g')"
	rm stop pause worked-*
}

# The load writes only the first page, so the rest must still be blank.
nothing_strayed()
{
	same '' "$(tail -c 1008 "$SIM/cat24c208/memory" | tr -d '\377')"
	same 0 "$(sim ds3508-74/reserved_accesses)"
}

test_unbind_and_rmmod()
{
	local round

	hurry
	attach "$DSP" cat24c208 0x50 >/dev/null
	attach "$DSP" ds3508 0x74 >/dev/null
	start_load
	for round in 1 2 3; do
		rebind cat24c208 "$eeprom" &
		rebind ds3508 "$gamma"
		wait $!
		sleep 0.0"$round"
		until rmmod cat24c208 ds3508 2>/dev/null || [ ! -e /sys/module/cat24c208 ]; do
			sleep 0.01
		done
		modprobe -a cat24c208 ds3508
		sleep 0.1
	done
	stop_load
	nothing_strayed
	printf ok >"$eeprom/segment3"
	same '6f 6b' "$(hex "$SIM/cat24c208/memory" 768 2)"
}

test_overlay_comes_and_goes()
{
	local round

	hurry
	for round in 1 2 3; do
		modprobe test-overlay file=/opt/selftests/runtime.dtbo
		sleep 0.5
		start_load
		nothing_strayed
		# A hot-plug pulse is under way, and in the last round the modules go too.
		same 0 "$(sim source/hpd)"
		((round < 3)) || rmmod cat24c208 ds3508 &
		rmmod test-overlay
		stop_load
		[[ ! -e $eeprom && ! -e $gamma ]]
		same 1 "$(sim source/hpd)"
	done
}

# unbind_under COMMAND [PREPARATION]: it is waiting out the source's hold when the unbind comes,
# and still succeeds.
unbind_under()
{
	rebind cat24c208 "$eeprom"
	eval "${2-}"
	source_read 1 >/dev/null
	eval "$1" >/dev/null &
	sleep 1.5
	[ -n "$(jobs -r)" ] || fail "'$1' was not stalled"
	unbind "$eeprom"
	wait $! || fail "'$1' failed"
}

# shellcheck disable=SC2016 # expanded after each bind
test_unbind_waits_for_every_way_in()
{
	local file held=/sys/module/test_consumer/parameters/held

	modprobe -a cat24c208-v4l2 test-consumer
	eeprom=$(attach "$DSP" cat24c208 0x50)
	make-edid New 1 >edid
	sim cat24c208/hold_ms 2000
	sim dsp/timeout_ms 3000
	sim ddc/timeout_ms 3000
	for file in config bank_select ddc_write_enable active_{bank,edid} eeprom \
		{lower,upper}_bank segment{0..3} '*/nvmem' '*/cells/lower-bank*'; do
		unbind_under "dd count=1 bs=16 status=none if=\$(echo \$eeprom/$file)"
	done
	for file in active_edid eeprom '*/nvmem'; do
		unbind_under "cp edid \$eeprom/$file"
	done
	unbind_under 'echo lower >$eeprom/bank_select'
	unbind_under 'v4l2-ctl --get-edid'
	unbind_under 'v4l2-ctl --set-edid type=hdmi'
	unbind_under 'cat $held' 'printf %s "${eeprom##*/}" >$held'
	rmmod cat24c208-v4l2
	printf - >$held
}

test_open_files_outlive_the_device()
{
	eeprom=$(attach "$DSP" cat24c208 0x50)
	gamma=$(attach "$DSP" ds3508 0x74)
	exec 5<"$eeprom/eeprom" 6<"$eeprom/${eeprom##*/}/nvmem" 7<"$(echo "$gamma"/iio:*)/gamma_curve"
	board_reset
	rmmod cat24c208 ds3508
	fails 'No such device' head -c 1 <&5
	fails 'No such device' head -c 1 <&6
	fails 'No such device' head -c 1 <&7
}

run_tests
