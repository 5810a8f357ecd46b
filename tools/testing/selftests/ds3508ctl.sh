#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# ds3508ctl end to end, on chips without described references, and through iiod.
# Kernels: 6.12-arm64 6.1-amd64
. lib/board.sh

CURVE='0 60 128 255 254 127 61 1'
CURVE_HEX='00 3c 80 ff fe 7f 3d 01'
FACTORY='80 80 80 80 80 80 80 80'
REFS=14.8,8,7,0.2
URI=ip:127.0.0.1

setup()
{
	local code channel=0

	board_reset
	attach "$DSP" ds3508 0x74 >/dev/null
	echo channel,code >curve.csv
	for code in $CURVE; do
		echo "GM$((++channel)),$code"
	done >>curve.csv
}

# chip MEMORY [ADDRESS]
chip()
{
	hex "$SIM/ds3508-${2:-74}/$1"
}

start_iiod()
{
	iiod >iiod.log 2>&1 &
	IIOD=$!
	trap 'kill $IIOD; wait' EXIT
	for _ in {1..50}; do
		! ds3508ctl --uri $URI list &>/dev/null || return 0
		sleep 0.1
	done
	fail "iiod did not start: $(<iiod.log)"
}

as_nobody()
{
	chroot --userspec=65534:65534 --groups=65534 --skip-chdir / "$@"
}

test_codes_work_without_references()
{
	ds3508ctl set GM3 7 gm8 0xfe >/dev/null
	same '80 80 07 80 80 80 80 fe' "$(chip sram)"
	ds3508ctl show >out 2>err
	contains "$(<out)" 'GM3        7        -  VHM to VHH        [###############################.]'
	contains "$(<err)" --refs
	contains "$(ds3508ctl show --json)" '{"name": "GM8", "code": 254, "volts": null,'
	contains "$(ds3508ctl plot 2>&1)" '>VHH<'
	same 0 "$(sim ds3508-74/cycles)"
}

test_volts_need_references()
{
	fails 'give --refs' ds3508ctl set GM1 3 GM3 11.5V
	fails 'fit needs all four references' ds3508ctl fit m.csv --centre 7 --levels 0,9,99,255
	same "$FACTORY" "$(chip sram)"
	ds3508ctl --refs $REFS set GM3 11.5V >/dev/null
	same '80 80 7c 80 80 80 80 80' "$(chip sram)"
	ds3508ctl --refs $REFS save p.csv 2>/dev/null
	fails 'give --refs' ds3508ctl load p.csv --use volts
	contains "$(ds3508ctl load p.csv 2>&1)" 'using the codes'
}

test_save_and_load_leave_the_eeprom_alone()
{
	ds3508ctl save factory.csv
	ds3508ctl load curve.csv >/dev/null
	same "$CURVE_HEX" "$(chip sram)"
	ds3508ctl save - >saved.csv
	ds3508ctl load factory.csv >/dev/null
	same "$FACTORY" "$(chip sram)"
	ds3508ctl load - <saved.csv >/dev/null
	same "$CURVE_HEX" "$(chip sram)"
	same 0 "$(sim ds3508-74/cycles)"
}

test_bad_input_and_dry_runs_do_not_use_the_bus()
{
	sim dsp/transfers 0
	ds3508ctl load --store --dry-run curve.csv &>/dev/null
	ds3508ctl set -n GM1 1 &>/dev/null
	ds3508ctl list >/dev/null
	sed -i 's/GM8,1/GM8,256/' curve.csv
	fails 'line 9' ds3508ctl load --store curve.csv
	fails '0 to 255' ds3508ctl set GM1 1 GM8 256
	fails 'use load --store' ds3508ctl store curve.csv
	same 0 "$(sim dsp/transfers)"
}

test_store_outlasts_the_power()
{
	ds3508ctl load curve.csv --store &>/dev/null
	same "$CURVE_HEX" "$(chip eeprom)"
	same 2 "$(sim ds3508-74/cycles)"
	ds3508ctl set GM1 61 >/dev/null
	contains "$(ds3508ctl store 2>&1)" 'not monotonic'
	ds3508ctl set GM1 9 >/dev/null
	sim ds3508-74/power 0
	sim ds3508-74/power 1
	contains "$(ds3508ctl save -)" GM1,61,
	same 4 "$(sim ds3508-74/cycles)"
	fails 'GM1 is 61, but the profile has 0' ds3508ctl verify curve.csv
}

test_failed_store_keeps_the_curve()
{
	ds3508ctl load curve.csv >/dev/null
	sim ds3508-74/cut_after 1
	fails 'set GM1 0 GM2 60 GM3 128 GM4 255 GM5 254 GM6 127 GM7 61 GM8 1' ds3508ctl store

	sim reset 1
	ds3508ctl load curve.csv >/dev/null
	sim ds3508-74/cut_is_dip 1
	sim ds3508-74/cut_tears 1
	sim ds3508-74/cut_after 1
	fails 'the outputs have that curve again' ds3508ctl store
	same "$CURVE_HEX" "$(chip sram)"
}

# Wherever the supply dips, success means that the curve is there, and a retry mends a failure.
dip_after_each_transfer()
{
	local power_up_us=$1 after failures=0

	for after in {1..20}; do
		sim reset 1
		sim ds3508-74/power_up_us "$power_up_us"
		sim ds3508-74/dip_after "$after"
		if ! ds3508ctl load --store curve.csv &>log; then
			failures=$((failures + 1))
			sim ds3508-74/dip_after 0
			if [[ $(<log) == *'repeat the store'* ]]; then
				ds3508ctl store 2>/dev/null
			else
				ds3508ctl load --store curve.csv &>/dev/null
			fi
		fi
		same "$CURVE_HEX" "$(chip eeprom)" || fail "dip after $after: $(<log)"
	done
	((failures > 0))
}

test_a_dip_never_passes_for_success()
{
	dip_after_each_transfer 1000
}

test_an_unseen_dip_never_passes_for_success()
{
	dip_after_each_transfer 0
}

test_dead_chip()
{
	echo kept >p.csv
	sim ds3508-74/power 0
	fails "read the outputs: Connection timed out; check the chip's power" ds3508ctl show
	fails 'may have changed' ds3508ctl load curve.csv
	fails 'timed out' ds3508ctl save p.csv
	same kept "$(<p.csv)"
}

test_two_chips()
{
	local second id

	second=$(attach "$DSP" ds3508 0x75)
	id=$(basename "$second"/iio:device*)
	fails "choose one with -d: $DSP-0074, $DSP-0075" ds3508ctl set GM1 1
	fails 'there are 2' ds3508ctl -d ds3508 set GM1 1
	fails "no DS3508 is called '9-0074'" ds3508ctl -d 9-0074 set GM1 1
	ds3508ctl -d "$DSP-0075" set GM1 1 >/dev/null
	ds3508ctl -d "$id" set GM2 2 >/dev/null
	ds3508ctl -d "$second" set GM3 3 >/dev/null
	ds3508ctl -d "/sys/bus/iio/devices/$id" set GM4 4 >/dev/null
	same '01 02 03 04 80 80 80 80' "$(chip sram 75)"
	same "$FACTORY" "$(chip sram)"
	contains "$(ds3508ctl list --json)" \
		"{\"device\": \"$id\", \"i2c\": \"$DSP-0075\", \"label\": null}]"
	same 3 "$(ds3508ctl list | wc -l)"
}

test_no_chip_or_driver()
{
	board_reset
	fails 'though its driver is loaded' ds3508ctl show
	same '[]' "$(ds3508ctl list --json 2>/dev/null)"
	contains "$(ds3508ctl plot curve.csv)" '</svg>'
	trap 'modprobe ds3508' EXIT
	modprobe -r ds3508
	fails 'modprobe ds3508' ds3508ctl show
}

test_no_permission()
{
	fails 'Permission denied; run this as root' as_nobody ds3508ctl set GM1 1
	fails 'Permission denied; run this as root' as_nobody ds3508ctl store
	same "$FACTORY" "$(chip sram)"
}

test_remote()
{
	local id

	id=$(basename "$(attach "$DSP" ds3508 0x75)"/iio:device*)
	fails 'that iiod runs there' ds3508ctl --uri $URI show
	fails 'names no board' ds3508ctl --uri ip: show
	IIOD_REMOTE=127.0.0.1 ds3508ctl -d "$id" show &>/dev/null
	start_iiod
	contains "$(ds3508ctl --uri $URI list --json)" "\"$id\", \"i2c\": null"
	fails 'there are 2' ds3508ctl --uri $URI show
	ds3508ctl --uri $URI -d "$id" load curve.csv --store &>/dev/null
	ds3508ctl --uri $URI -d "$id" set GM1 5 >/dev/null
	contains "$(ds3508ctl --uri $URI -d "$id" save -)" GM1,5,
	same "$CURVE_HEX" "$(chip eeprom 75)"
	same "$FACTORY" "$(chip sram)"
	sim ds3508-75/power 0
	fails 'timed out' ds3508ctl --uri $URI -d "$id" show
}

# Four cycles of 2 s outlast libiio's own timeout.
test_remote_store_may_be_slow()
{
	board_reset
	sim dsp/max_write 3
	attach "$DSP" ds3508 0x74 >/dev/null
	start_iiod
	sim ds3508-74/cycle_us 2000000
	ds3508ctl --uri $URI load curve.csv --store >/dev/null
	same 4 "$(sim ds3508-74/cycles)"
}

run_tests
