#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Nodes with awkward labels, one of them read-only.
# Kernels: 6.12-arm64
# Boards: labels

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

test_a_label_gives_way_to_a_file()
{
	contains "$(dmesg | grep cat24c208)" "$DSP-0050: the label eeprom is the name of a file"
	contains "$(dmesg | grep cat24c208)" "$DDC-0050: the label power is the name of a file"
	[[ -e /sys/bus/nvmem/devices/$DSP-0050 && -e /sys/bus/nvmem/devices/$DDC-0050 ]]
	cmp "$(device "$DSP" 0x50)/eeprom" "$SIM/cat24c208/memory"
}

test_a_label_stays_if_this_chip_has_no_such_file()
{
	[ -e /sys/bus/nvmem/devices/hotplug ]
}

test_cleared_edid_comes_back_on_a_read_only_node()
{
	local node

	modprobe cat24c208-v4l2
	node=$(echo "$(device "$DSP" 0x50)"/video4linux/video*)
	node=/dev/${node##*/}
	make-edid Same 2 >same
	make-edid Other 2 >other
	cat same >"$SIM/cat24c208/memory"
	v4l2-ctl -d "$node" --clear-edid
	fails 'not permitted' v4l2-ctl -d "$node" --set-edid file=other,format=raw
	sleep 2
	same 0 "$(sim source/hpd)"
	v4l2-ctl -d "$node" --set-edid file=same,format=raw
	sleep 2
	same '1 0' "$(sim source/hpd) $(sim cat24c208/cycles)"
}

run_tests
