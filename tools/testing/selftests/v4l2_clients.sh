#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# cat24c208-v4l2 as v4l-utils and the kernel's cec-gpio see it.
# Boards: neighbours

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

# start BOARD: a blank chip in $chip, and its node in $node.
start()
{
	use_board "$1"
	sim reset 1
	chip=$(device "$DSP" 0x50)
	node=$(echo "$chip"/video4linux/video*)
	node=/dev/${node##*/}
}

ctl()
{
	v4l2-ctl -d "$node" "$@"
}

complies()
{
	local report

	report=$(v4l2-compliance -d "$node") || fail "$report"
	contains "$report" 'v4l2-compliance 1.3'
	contains "$report" "Bus info         : I2C:$DSP-0050"
	contains "$report" 'Failed: 0, Warnings: 0'
}

test_compliance()
{
	start board
	complies
	# It calls its EDID test "Not Supported" on an input without timings, but has run it:
	# it sets what it got, which here is nothing.
	same low "$(<"$chip/hotplug")"
	ctl --set-edid type=hdmi
	complies
}

test_preset_is_set_read_and_cleared()
{
	start board
	ctl --set-edid type=hdmi-4k-600mhz
	ctl --get-edid format=raw,file=got.bin
	v4l2-ctl -d "$node" --show-edid type=hdmi-4k-600mhz >shown
	sleep 4
	same 256 "$(stat -c %s got.bin)"
	same "$(grep -E '^([0-9a-f]{2} ){15}' shown | xargs)" "$(source_read 256)"
	same "$(hex got.bin)" "$(source_read 256)"
	same 1 "$(sim source/hpd)"

	ctl --clear-edid
	sleep 4
	same 0 "$(sim source/hpd)"
	same "$(hex got.bin)" "$(source_read 256)"
	echo high >"$chip/hotplug"
}

test_clear_without_a_hotplug_line()
{
	start plain-board
	ctl --clear-edid
	ctl --set-edid type=hdmi
	fails 'not supported' ctl --clear-edid
	contains "$(dmesg)" 'no hpd-gpios to hide it with'
	same 256 "$(wc -c <"$chip/active_edid")"
}

test_module_comes_and_goes_only_when_asked()
{
	same '' "$(modinfo -F alias cat24c208-v4l2)"
	[[ $(modinfo -F depends cat24c208) != *videodev* ]]

	start board
	exec 3<"$node"
	fails 'in use' rmmod cat24c208-v4l2
	exec 3<&-
	rmmod cat24c208-v4l2
	[[ ! -e $node && -e $chip/driver ]]
	modprobe cat24c208-v4l2
	same 2 "$(find /dev -name 'video*' | wc -l)"
}

# cec_has ADDRESS
cec_has()
{
	sleep 0.5
	contains "$(</sys/kernel/debug/cec/cec0/status)" "phys_addr: $1"
}

test_cec_adapter_follows_every_file()
{
	modinfo cec-gpio &>/dev/null || skip 'only the debug kernel has cec-gpio'
	start board
	ctl --set-edid type=hdmi,pa=2.0.0.0
	cec_has 2.0.0.0
	cat "$chip/active_edid" >two.bin
	ctl --set-edid type=hdmi,pa=3.1.0.0
	cec_has 3.1.0.0
	cat "$chip/active_edid" >three.bin

	ctl --clear-edid
	cec_has f.f.f.f
	echo high >"$chip/hotplug"
	cec_has 3.1.0.0
	echo upper >"$chip/bank_select"
	cec_has 2.0.0.0
	cat three.bin >"$chip/upper_bank"
	cec_has 3.1.0.0
	cat two.bin >"$chip/active_edid"
	cec_has 2.0.0.0
	cat three.bin >"/sys/bus/nvmem/devices/${chip##*/}/nvmem"
	cec_has 3.1.0.0

	unbind "$chip"
	cec_has f.f.f.f
	rebind cat24c208 "$chip"
	cec_has 3.1.0.0
}

test_cec_address_is_read_again_after_a_failure()
{
	modinfo cec-gpio &>/dev/null || skip 'only the debug kernel has cec-gpio'
	start board
	ctl --set-edid type=hdmi,pa=2.0.0.0
	ctl --clear-edid
	sim cat24c208/power 0
	echo high >"$chip/hotplug"
	sleep 8
	cec_has f.f.f.f
	sim cat24c208/power 1
	sleep 8
	cec_has 2.0.0.0
}

test_cec_address_costs_no_picture()
{
	local unlocked

	modinfo cec-gpio &>/dev/null || skip 'only the debug kernel has cec-gpio'
	for unlocked in 0 1; do
		start board
		ctl --set-edid type=hdmi,pa=2.$unlocked.0.0
		echo $unlocked >"$chip/ddc_write_enable"
		rmmod cat24c208-v4l2
		cec_has f.f.f.f
		sleep 4
		sim source/pulses 0
		sim source/poll_ms 500
		modprobe cat24c208-v4l2
		sleep 3
		cec_has 2.$unlocked.0.0
		same 0 "$(sim source/pulses)"
	done
	sim source/poll_ms 0
}

# Nothing senses this board's pin, so only an EDID that is in both banks is surely the one shown.
test_cleared_edid_comes_back_in_pin_mode()
{
	start board
	make-edid Same 2 >same
	cat same >"$chip/lower_bank"
	echo pin >"$chip/bank_select"
	ctl --clear-edid
	fails 'busy' ctl --set-edid file=same,format=raw
	cat same >"$chip/upper_bank"
	ctl --set-edid file=same,format=raw
	sleep 2
	same 1 "$(sim source/hpd)"
}

modprobe cat24c208-v4l2
run_tests
