#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The bindings' properties, and users inside the kernel.
# Boards: properties

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

consumer=/sys/devices/platform/panel
shield=$(device "$DSP" 0x31)
gamma=$(device "$DSP" 0x74)
half=$(device "$DSP" 0x75)
source_side=$(device "$DDC" 0x50)

setup()
{
	use_board board
	sim reset 1
}

test_modules_load_by_modalias()
{
	same cat24c208 "$(modprobe -R "$(<"$shield/modalias")")"
	same ds3508 "$(modprobe -R "$(<"$gamma/modalias")")"
	contains "$(<"$shield/modalias")" Connn,cat24c208
	[[ -e $shield/driver && -e $gamma/driver ]]
}

test_node_at_0x31_with_a_label()
{
	printf shield >"$shield/segment2"
	same '73 68 69 65 6c 64' "$(hex "$SIM/cat24c208/memory" 512 6)"
	cmp /sys/bus/nvmem/devices/hdmi-in/nvmem "$SIM/cat24c208/memory"
}

test_ddc_port()
{
	same ddc "$(<"$source_side/port")"
	same 512 "$(stat -c %s "$source_side/eeprom")"
	sim cat24c208/config 14
	printf A >"$source_side/eeprom"
	same 41 "$(hex "$SIM/cat24c208/memory" 512 1)"
}

test_unwired_pin_counts_as_visible()
{
	echo pin >"$shield/bank_select"
	same unknown "$(<"$shield/active_bank")"
	sleep 3
	sim source/pulses 0
	printf A >"$shield/upper_bank"
	same 1 "$(sim source/pulses)"
}

test_read_only()
{
	local chip file

	use_board odd-board
	sim reset 1
	chip=$(device "$DSP" 0x50)
	for file in eeprom {lower,upper}_bank segment{0..3} config ddc_write_enable; do
		fails 'not permitted' put 0 "$chip/$file"
	done
	fails 'not permitted' put upper "$chip/bank_select"
	make-edid New >edid
	fails 'not permitted' cp edid "$chip/active_edid"
	fails 'Permission denied' put 0 "$chip/${chip##*/}/nvmem"
	echo 0 >"$chip/${chip##*/}/force_ro"
	chmod u+w "$chip/${chip##*/}/nvmem"
	fails 'not permitted' put 0 "$chip/${chip##*/}/nvmem"
	same '0 0' "$(sim cat24c208/cycles) $(sim cat24c208/command_writes)"
	same 0x0f "$(<"$chip/config")"
}

test_connector_whose_gpio_is_taken()
{
	contains "$(dmesg)" 'no hot-plug: another driver'
	[[ -e $shield/hotplug && ! -e $source_side/hotplug ]]
	use_board odd-board
	[[ -e $(device "$DSP" 0x50)/port && ! -e $(device "$DSP" 0x50)/hotplug ]]
}

test_fixed_cells_come_on_top()
{
	local cells=(/sys/bus/nvmem/devices/hdmi-in/cells/*)

	cells=("${cells[@]##*/}")
	same 'lower-bank segment0 segment1 segment2 segment3 serial upper-bank' "${cells[*]%@*}"
}

test_consumer_uses_a_cell()
{
	printf 0123456789abWXYZ >"$shield/upper_bank"
	same '57 58 59 5a' "$(<$consumer/cell)"
	printf ABCD >$consumer/cell
	same '62 41 42 43 44 ff' "$(hex "$SIM/cat24c208/memory" $((0x20b)) 6)"
}

test_consumers_outlive_the_chip()
{
	local held=/sys/module/test_consumer/parameters/held driver

	driver=$(realpath $consumer/driver)
	printf hdmi-in >$held
	same 'ff ff ff ff' "$(hex $held)"
	unbind "$shield"
	sim dsp/transfers 0
	fails 'No such device' cat $held
	# Whether the kernel links this one, and so unbinds it, depends on its version.
	[ ! -e $consumer/driver ] || fails 'No such device' cat $consumer/cell
	fails 'busy' rebind cat24c208 "$shield"
	contains "$(dmesg | tail)" 'the nvmem device hdmi-in is still in use'
	same 0 "$(sim dsp/transfers)"

	printf - >$held
	unbind $consumer
	rebind cat24c208 "$shield"
	[ -e $consumer/driver ] || echo ${consumer##*/} >"$driver/bind"
	same 'ff ff ff ff' "$(<$consumer/cell)"
}

test_consumer_drives_a_channel()
{
	echo 51 >$consumer/raw
	same '80 80 80 80 80 33 80 80' "$(hex "$SIM/ds3508-74/sram")"
	same 0 "$(sim ds3508-74/cycles)"
	fails 'Invalid argument' put 256 $consumer/raw

	# It is 1560 mV, but the core drops the fraction from the offset of 7.5 codes.
	echo 7000000 >$consumer/reference
	same 1546 "$(<$consumer/millivolts)"
}

# range DEVICE CHANNEL: its millivolts at codes 0 and 255
range()
{
	cat "$1"/iio:device*/"out_voltage$2"_{scale,offset} | xargs |
		awk '{ printf "%.1f %.1f\n", $2 * $1, (255 + $2) * $1 }'
}

test_adjustable_reference()
{
	echo 7000000 >$consumer/reference
	same '200.0 7000.0' "$(range "$gamma" 4)"
	echo 5000000 >$consumer/reference
	same '200.0 5000.0' "$(range "$gamma" 4)"
	same '15300.0 7000.0' "$(range "$gamma" 3)"
}

test_scale_only_where_both_references_are_known()
{
	local files=("$half"/iio:device*/*_{scale,offset})

	same "$(echo out_voltage{0..3}_scale out_voltage{0..3}_offset)" "${files[*]##*/}"
}

test_limits_name_the_supply()
{
	use_board odd-board
	same "vdd is 16000 mV, outside the datasheet's 9000 to 15500 mV
vhh is 15900 mV, outside the datasheet's 7000 to 15800 mV
vlm is 100 mV, outside the datasheet's 200 to 9000 mV
vll is 100 mV, outside the datasheet's 200 to 9000 mV
vlm is not the datasheet's 3000 mV above vll" \
		"$(dmesg | sed -n "s/.*ds3508 $DSP-0074: \(.*datasheet\)/\1/p")"
	same 5 "$(dmesg | grep -c "datasheet's")"
	fails 'out of range' cat "$(device "$DSP" 0x74)"/iio:device*/out_voltage4_offset
}

test_missing_supply_defers()
{
	use_board odd-board
	contains "$(grep "^$DSP-0075" /sys/kernel/debug/devices_deferred)" 'the vll supply'
}

test_late_supply_binds()
{
	local supply=/sys/devices/platform/regulator-9v driver

	driver=$(realpath $supply/driver)
	unbind "$half"
	unbind $supply
	rebind ds3508 "$half" 2>/dev/null || true
	[ ! -e "$half/driver" ]
	echo ${supply##*/} >"$driver/bind"
	# The probe may have to wait for the end of a hot-plug pulse on its bus.
	sleep 5
	same '15300.0 9000.0' "$(range "$half" 0)"
}

run_tests
