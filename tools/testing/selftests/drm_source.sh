#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What the kernel's drm_edid_read_ddc() gets from the DDC port when hot-plug detect rises.
# Kernels: 6.12-arm64
# Boards: drm-source

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

eeprom=$(dirname "$(realpath /sys/bus/nvmem/devices/edid)")
gamma=${eeprom%50}74
source=/sys/bus/platform/devices/source

setup()
{
	sleep 4
	sim reset 1
	make-edid Old 4 >old
	make-edid New 4 >new
	cat old new >"$SIM/cat24c208/memory"
	rises=$(<"$source/rises")
}

# drm_has FILE [SECONDS]: HPD rises once, and then DRM has this EDID.
drm_has()
{
	sleep "${2:-2}"
	same $((++rises)) "$(<"$source/rises")"
	same "$(hex "$1")" "$(hex "$source/edid")"
}

set_curve()
{
	echo 1 2 3 4 5 6 7 8 >"$(echo "$gamma"/iio:*)/gamma_curve"
}

# As a source that is plugged in, and wants to know that the display is still there
poll_while_plugged()
{
	local cable=(/sys/bus/platform/devices/i2c-cable/i2c-*[0-9])

	(($(sim source/hpd) == 0)) || i2ctransfer -y "${cable##*-}" w1@0x50 0 r1 || true
}

test_a_new_edid_in_the_active_bank()
{
	cat new >"$eeprom/lower_bank"
	drm_has new
	same 512 "$(wc -c <"$source/edid")"
}

test_a_switch_of_banks()
{
	echo upper >"$eeprom/bank_select"
	drm_has new
}

# drm_finds DISPLAY MODE...: in ./made, once the board is provisioned with it.
drm_finds()
{
	cat24c208ctl provision --no-save made 2>err
	drm_has made
	same "$(printf '%s\n' "$@")" "$(<"$source/display")"
}

test_created_edids_offer_exactly_their_modes()
{
	local count modes=(
		'66.28 480 510 540 570 1920 1926 1932 1938 -hsync -vsync'
		'72.40 1366 1380 1436 1500 768 769 772 800 +hsync +vsync'
		'51.20 1024 1184 1204 1344 600 612 615 635 -hsync +vsync'
		'74.25 1920 2008 2052 2200 1080 1084 1094 1125 +hsync +vsync interlace'
	)
	local options=("${modes[@]/#/--mode=}")

	for count in 1 3 4; do
		cat24c208ctl create "${options[@]:0:count}" --size 54x218 >made
		edid-decode --check made >verdict || fail "$(<verdict)"
		drm_finds 'dvi silent rgb 50x220' "${modes[@]:0:count}"
	done
}

test_edits_give_sound_and_rgb_and_keep_the_modes()
{
	local modes=(
		'51.20 1024 1184 1204 1344 600 612 615 635 -hsync +vsync'
		'72.40 1366 1380 1436 1500 768 769 772 800 +hsync +vsync'
	)

	cat24c208ctl create --mode "${modes[0]}" | cat24c208ctl convert --audio yes - >made
	drm_finds 'hdmi audio rgb 0x0' "${modes[0]}"

	# The base block is full, so a serial moves the second timing.
	cat24c208ctl create "${modes[@]/#/--mode=}" --audio yes >full
	printf '\xf1' | dd of=full bs=1 seek=131 conv=notrunc status=none
	cat24c208ctl convert --fix-checksum --serial A1 full >made
	drm_finds 'hdmi audio ycbcr 0x0' "${modes[@]}"
	cat24c208ctl convert --fix-checksum --rgb-only full >made
	drm_finds 'hdmi audio rgb 0x0' "${modes[@]}"
}

# This is why the driver waits before it raises HPD.
test_a_port_that_is_still_held_gives_no_edid()
{
	sim cat24c208/hold_ms 1800
	echo upper >"$eeprom/bank_select"
	drm_has /dev/null
}

test_the_ds3508_probes_in_the_pulse()
{
	local delay

	for delay in 0.3 1.0; do
		unbind "$gamma"
		rebind cat24c208 "$eeprom"
		sleep $delay
		rebind ds3508 "$gamma"
		drm_has old 3
	done
}

test_a_gamma_write_in_the_pulse()
{
	echo upper >"$eeprom/bank_select"
	sleep 0.5
	set_curve
	drm_has new
	same '01 02 03 04 05 06 07 08' "$(hex "$SIM/ds3508-74/sram")"
}

# The DS3508's driver reads the curve at suspend, and writes it at resume.
test_suspend_in_the_pulse()
{
	echo upper >"$eeprom/bank_select"
	sleep 0.5
	suspend_machine
	drm_has new
}

test_a_neighbour_that_is_polled()
{
	keep_doing 0.5 set_curve
	echo upper >"$eeprom/bank_select"
	drm_has new 3
	echo pulse >"$eeprom/hotplug"
	drm_has new 3
	rebind cat24c208 "$eeprom"
	drm_has new 3
	stop_doing
}

test_a_reader_of_the_chip()
{
	keep_doing 1 cat "$eeprom/config"
	echo upper >"$eeprom/bank_select"
	drm_has new 5
	stop_doing
}

test_a_source_that_polls()
{
	keep_doing 0.3 poll_while_plugged
	sleep 1
	echo upper >"$eeprom/bank_select"
	drm_has new
	rebind cat24c208 "$eeprom"
	drm_has new
	stop_doing
}

run_tests
