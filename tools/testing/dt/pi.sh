# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# dt-check's cases for the Raspberry Pis' parameters.

TYPICAL='15000000 14800000 8000000 7000000 200000'
OTHER='15000000 12000000 8000000 7000000 200000'
GPIO=sda=2/6,scl=3/6

# configure BASE LINE...: make result.dtb. A line is what follows "dtoverlay=cat24c208-ds3508-".
configure()
{
	local line words

	cp "$1" result.dtb
	for line in "${@:2}"; do
		IFS=, read -ra words <<<"$line"
		pi-loader result.dtb result.dtb "cat24c208-ds3508-${words[0]}.dtbo" "${words[@]:1}" ||
			return
	done
}

# gives LINES CHIP...: on a Pi 4, these chips and no others, and the board's own nodes as they were.
gives()
{
	make_base vendor-pi4
	# shellcheck disable=SC2086 # several lines
	configure vendor-pi4.dtb $1
	dtc -q -s result.dtb >result.dts
	same "$(printf '%s\n' "${@:2}" | sort)" "$(awk -f "$FIXTURES/chips.awk" result.dts | sort)"
	only_added vendor-pi4.dtb result.dtb
}

# parameters_work OVERLAY BUS
parameters_work()
{
	local eeprom="$2 0x50" dac="$2 0x74 $TYPICAL"

	gives "$1" "$eeprom" "$dac"
	gives "$1,cat24c208=on,ds3508=on,read_only=off,ds3508_addr=0x74" "$eeprom" "$dac"
	gives "$1,cat24c208=off,hpd_pin=17,edid_sel_pin=27" "$dac"
	gives "$1,ds3508=off" "$eeprom"
	same '' "$(grep regulator-ds3508 result.dts || true)"
	gives "$1,read_only" "$eeprom read-only" "$dac"
	gives "$1,hpd_pin=17" "$eeprom hpd=17/1" "$dac"
	gives "$1,hpd_buffer_pin=0x16" "$eeprom hpd=22/0" "$dac"
	gives "$1,edid_sel_pin=27" "$eeprom edid_sel=27/0" "$dac"
	gives "$1,hpd_pin=0,edid_sel_pin=45" "$eeprom hpd=0/1 edid_sel=45/0" "$dac"
	gives "$1,ds3508_addr=0x75" "$eeprom" "$2 0x75 $TYPICAL"
	gives "$1,vdd_uv=5,vhh_uv=4,vhm_uv=3,vlm_uv=2,vll_uv=1" "$eeprom" "$2 0x74 5 4 3 2 1"
}

# loads_twice LINE BUS
loads_twice()
{
	local eeprom="$2 0x50 hpd=17/1" first="$2 0x74 $TYPICAL" second="$2 0x75 $OTHER"
	local at_75=ds3508_addr=0x75,vhh_uv=12000000 overlay=${1%%,*}

	gives "$1,hpd_pin=17 $1,cat24c208=off,$at_75" "$eeprom" "$first" "$second"
	gives "$1,cat24c208=off,$at_75 $1,hpd_pin=17" "$eeprom" "$first" "$second"
	gives "$1,hpd_pin=17 $1,$at_75,ds3508=on" "$eeprom" "$first" "$second"
	gives "$1,hpd_pin=17 $overlay,$at_75${1#"$overlay"}" "$eeprom" "$first" "$second"
	gives "$1,cat24c208=off $1,ds3508=off,hpd_pin=17" "$eeprom" "$first"
	gives "$1 $1,hpd_pin=17" "$eeprom" "$first"
}

# two_boards LINE BUS LINE BUS: in either order, and at either address.
two_boards()
{
	local address one two lines

	for address in 0x74 0x75; do
		one=$1,hpd_pin=17,ds3508_addr=$address
		two=$3,hpd_pin=18,ds3508_addr=$address,vhh_uv=12000000
		for lines in "$one $two" "$two $one"; do
			gives "$lines" "$2 0x50 hpd=17/1" "$2 $address $TYPICAL" \
				"$4 0x50 hpd=18/1" "$4 $address $OTHER"
		done
	done
}

add_case pi4_parameters parameters_work pi4 i2c1
add_case pi5_parameters parameters_work pi5 $GPIO
add_case pi_gpio_parameters parameters_work pi-gpio $GPIO
add_case pi4_parameters_on_i2c3 parameters_work pi4,i2c3 i2c3
add_case pi4_twice loads_twice pi4 i2c1
add_case pi4_twice_on_i2c3 loads_twice pi4,i2c3 i2c3
add_case pi_gpio_twice loads_twice pi-gpio $GPIO
add_case pi_gpio_twice_on_other_pins loads_twice pi-gpio,sda_pin=23,scl_pin=24 sda=23/6,scl=24/6
add_case pi4_and_i2c0 two_boards pi4 i2c1 pi4,i2c0 i2c0
add_case pi4_i2c3_and_i2c4 two_boards pi4,i2c3 i2c3 pi4,i2c4 i2c4
add_case pi4_i2c5_and_i2c6 two_boards pi4,i2c5 i2c5 pi4,i2c6 i2c6
add_case pi4_and_pi_gpio two_boards pi4 i2c1 pi-gpio,sda_pin=23,scl_pin=24 sda=23/6,scl=24/6
add_case pi_gpio_and_other_pins two_boards pi-gpio $GPIO pi5,sda_pin=23,scl_pin=24 sda=23/6,scl=24/6
add_case pi_gpio_on_two_other_pins two_boards pi-gpio,sda_pin=5,scl_pin=6 sda=5/6,scl=6/6 \
	pi-gpio,sda_pin=23,scl_pin=24 sda=23/6,scl=24/6

test_pi_gpio_default_pin_is_the_same_bus()
{
	local pin

	for pin in 2 0x2; do
		gives "pi-gpio,ds3508=off pi-gpio,sda_pin=$pin,cat24c208=off" "$GPIO 0x50" \
			"$GPIO 0x74 $TYPICAL"
		same 1 "$(grep -c '"i2c-gpio"' result.dts)"
	done
}

# keeps_scl LINE SDA: whichever line names it.
keeps_scl()
{
	local bus=sda=$2/6,scl=24/6 named=$1,scl_pin=24,ds3508=off other=$1,cat24c208=off lines

	for lines in "$named $other" "$other $named" "$named $1"; do
		gives "$lines" "$bus 0x50" "$bus 0x74 $TYPICAL"
	done
}

add_case pi_gpio_second_line_keeps_scl keeps_scl pi-gpio 2
add_case pi_gpio_second_line_keeps_scl_on_other_pins keeps_scl pi-gpio,sda_pin=23 23

# tree_of LINE
tree_of()
{
	configure vendor-pi4.dtb "$1"
	dtc -q -s result.dtb
}

# off_changes_nothing LINE NAME...
off_changes_nothing()
{
	local name

	make_base vendor-pi4
	tree_of "$1" >expected.dts
	for name in "${@:2}"; do
		tree_of "$1,$name=off" | diff expected.dts -
		tree_of "pi4,$name=0${1#pi4}" | diff expected.dts -
	done
}

add_case pi4_off_changes_nothing off_changes_nothing pi4,hpd_pin=17 read_only i2c{0,3,4,5,6}
add_case pi4_off_changes_nothing_on_i2c4 off_changes_nothing pi4,i2c4,hpd_pin=17 i2c{0,3,5,6}
add_case pi4_off_changes_nothing_on_i2c0 off_changes_nothing pi4,i2c0 i2c3

test_pi4_enables_only_its_own_bus()
{
	make_base vendor-pi4
	configure vendor-pi4.dtb pi4,i2c3=on
	same 'disabled okay disabled' "$(fdtget result.dtb i2c1 status i2c3 status \
		/soc/i2c0mux status | xargs)"
}

test_pi_pins_must_be_numbers()
{
	local name value

	make_base vendor-pi4
	for name in {hpd,hpd_buffer,edid_sel,sda,scl}_pin; do
		for value in '' '=' =off =on =no =017 =60; do
			fails not-a-GPIO-number configure vendor-pi4.dtb "pi-gpio,$name$value"
		done
	done
}

test_pi_parameters_are_tested_and_documented()
{
	local name names

	names=$(fdtget -p cat24c208-ds3508-pi4.dtbo /__overrides__)
	names+=" $(fdtget -p cat24c208-ds3508-pi-gpio.dtbo /__overrides__)"
	for name in $names; do
		grep -qE ",$name\b" "$FIXTURES/pi.sh" || fail "$name has no test"
		grep -q "^|.*\`${name}[=\`]" "$TOP/Documentation/boards.md" ||
			fail "$name is not in boards.md"
	done
}

test_pi_parameters_leave_the_tree_valid()
{
	make_base pi5
	configure pi5.dtb pi5,read_only,hpd_pin=17,edid_sel_pin=27,scl_pin=24,vhh_uv=12000000 \
		pi5,cat24c208=off,scl_pin=24,ds3508_addr=0x75 pi5,cat24c208=off,ds3508_addr=0x76
	same 'dac@76: reg:0:0: 118 is not one of [116, 117]' \
		"$(new_complaints pi5 result.dtb | sed 's/ From schema: .*//')"
}
