# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The boards with eight inputs behind a PCA9548.

# shellcheck source=tools/testing/selftests/lib/hotplug.sh
. lib/hotplug.sh

switch=$(echo /sys/bus/i2c/devices/*-0070)
root=${switch##*/}
root=${root%-*}

# input N: point $SIM at its board, and $eeprom at its chip.
input()
{
	SIM=/sys/kernel/debug/displaysim/input$1
	eeprom=$(echo "$switch/channel-$1"/*-0050)
}

# each COMMAND...: for every input
each()
{
	local i

	for i in {0..7}; do
		input "$i"
		"$@"
	done
}

pulse()
{
	echo pulse >"$eeprom/hotplug"
}

is_high()
{
	same 1 "$(<"$SIM/source/hpd")"
}

read_pmic()
{
	i2cget -y "$root" 0x58
}
