#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A source that polls, behind a PCA9548 that disconnects when idle. Once that has connected a
# held clock, it cannot even be told to disconnect.
# Kernels: 6.12-arm64 debug
# Boards: idle-switch

# shellcheck source=tools/testing/selftests/lib/switch.sh
. lib/switch.sh

setup()
{
	modprobe cat24c208
	input 0
	sim reset 1
	make-edid Locked 2 >"$SIM/cat24c208/memory"
	sim cat24c208/config 0x07
	rebind cat24c208 "$eeprom"
	sleep 4
	sim dsp/timeout_ms 35
	sim source/pulses 0
	sim source/poll_ms 500
	sleep 0.1
}

# root_bus_is_free PULSES
root_bus_is_free()
{
	sleep 4
	read_pmic >/dev/null
	same "1 $1" "$(sim source/hpd) $(sim source/pulses)"
	sim source/poll_ms 0
}

test_a_read_unplugs_the_source_to_free_the_root_bus()
{
	same 0x07 "$(<"$eeprom/config")"
	contains "$(dmesg | tail)" 'the mux passes that on to its whole bus'
	root_bus_is_free 1
}

test_the_cec_address_needs_no_transfer()
{
	modprobe cat24c208-v4l2
	root_bus_is_free 0
	rmmod cat24c208-v4l2
}

run_tests
