#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# ds3508ctl tune, with a meter that computes from the simulator's outputs.
# Kernels: 6.12-arm64
# Boards: qemu-virt
# Suite: more
. lib/board.sh

FIRST='56 6e be ec ec be 6e 56'
# Each reading is a process, so most cases have a source driver of 16 levels.
SMALL=(--bits 4 --levels '0,3,13,15')

setup()
{
	sim reset 1
	echo 86 110 190 236 236 190 110 86 >"$(echo "$(device "$DSP" 0x74)"/iio:device*)/gamma_curve"
	export BITS=4
}

outputs()
{
	hex "$SIM/ds3508-74/sram"
}

# left_the_best LIMIT: the outputs and ./p.csv have the codes of the best pass in ./log, whose
# error is at most LIMIT hundredths.
left_the_best()
{
	local rms pass codes

	read -r rms pass < <(sed -En 's/.*(pass .): rms ΔL\* (.*)/\2 \1/p' log | sort -n)
	((10#${rms/./} <= $1)) || fail "$(<log)"
	read -r -a codes < <(sed -n "s/.*$pass: measuring .* codes //p" log)
	same "$(printf '%02x ' "${codes[@]}")" "$(outputs) "
	same "${codes[*]}" "$(sed -En 's/^GM.,([0-9]+),.*/\1/p' p.csv | xargs)"
	same 0 "$(sim ds3508-74/cycles)"
}

# puts_back MESSAGE SCRIPT: a meter that runs SCRIPT once the sweep has set other codes.
puts_back()
{
	cat >meter <<-END
		[ \$DS3508_READING -gt 2 ] && { $2; exit; }
		exec panel-meter \$1
	END
	fails "$1" ds3508ctl tune --meter 'exec sh meter' "${SMALL[@]}" --normally white -o p.csv
	same "$FIRST" "$(outputs)"
	same 0 "$(sim ds3508-74/cycles)"
	[ ! -e p.csv ]
}

# The manual's recipe. Of all codes, the best leave 2.87.
test_a_chip_fresh_from_the_factory()
{
	sim reset 1
	fails 'all at one voltage' ds3508ctl tune --meter panel-meter --levels 0,48,224,255
	BITS=8 ds3508ctl tune --meter panel-meter --levels 0,48,224,255 --black 5 --white 1 \
		-o p.csv --plot p.svg 2>log
	contains "$(<log)" 'so the panel is normally white'
	left_the_best 325
	contains "$(<p.svg)" 'Measured error'
	[[ $(outputs) == '56 '??' '??' ec ec '??' '??' 56' ]]
	ds3508ctl store
	same "$(outputs)" "$(hex "$SIM/ds3508-74/eeprom")"
}

# The best leave 1.47.
test_normally_black()
{
	NORMALLY_BLACK=1 ds3508ctl tune --meter panel-meter "${SMALL[@]}" -o p.csv 2>log
	contains "$(<log)" 'so the panel is normally black'
	left_the_best 171
}

# The best leave 4.67.
test_a_bounce_and_a_blank_screen()
{
	# shellcheck disable=SC2016 # for the meter's shell
	BOUNCE=12 ds3508ctl tune --meter '[ $DS3508_READING = 9 ] && exec echo 0; exec panel-meter' \
		"${SMALL[@]}" -o p.csv 2>log
	left_the_best 523
}

test_one_end_can_be_moved()
{
	ds3508ctl tune --meter panel-meter "${SMALL[@]}" --black 4 -o p.csv 2>log
	[[ $(outputs) == '7c '??' '??' ec ec '??' '??' 7c' ]]
	fails "outside GM1's range" ds3508ctl tune --meter false "${SMALL[@]}" --black 9 --white 1
}

test_ends_that_stay_do_not_lose_the_first_codes()
{
	ds3508ctl tune --meter panel-meter "${SMALL[@]}" --black 5 --white 1 -o p.csv 2>log
	contains "$(<log)" 'pass 1: measuring a ramp at codes 86 110 190 236 236 190 110 86'
}

# This meter sees the dark half far too bright once the codes have moved.
test_a_worse_pass_is_not_kept()
{
	cat >meter <<-'END'
		[ -e second ] && [ $1 -gt 0 ] && [ $1 -lt 13 ] && exec panel-meter 13
		[ $1 = 14 ] && : >second
		exec panel-meter $1
	END
	ds3508ctl tune --meter 'exec sh meter' "${SMALL[@]}" --normally white -o p.csv 2>log
	contains "$(<log)" 'pass 2: rms'
	same "$FIRST" "$(outputs)"
}

test_a_failed_meter_puts_the_first_codes_back()
{
	puts_back 'failed at level 8, with status 3' 'echo 5; exit 3'
	puts_back "printed '1 2 3' for level 8" 'echo 1 2 3'
	fails "printed '' for level 15" ds3508ctl tune --meter true "${SMALL[@]}"
	fails "printed '9.9E37'" ds3508ctl tune --meter 'echo 9.9E37; :' "${SMALL[@]}"
	fails 'prints more than a number' ds3508ctl tune --meter yes "${SMALL[@]}"
	same "$FIRST" "$(outputs)"
}

test_a_screen_that_ignores_the_chip_is_refused()
{
	local claim

	for claim in '' '--normally white' '--black 5 --white 1' '--black 4'; do
		# shellcheck disable=SC2086 # several words
		fails 'does not follow the chip' ds3508ctl tune --meter echo "${SMALL[@]}" $claim
		same "$FIRST" "$(outputs)"
	done
}

test_a_wrong_kind_is_not_believed()
{
	local tune=(ds3508ctl tune --meter panel-meter "${SMALL[@]}")

	fails 'is normally white, not black' "${tune[@]}" --normally black
	fails 'is normally white, not black' "${tune[@]}" --black 1 --white 5
	NORMALLY_BLACK=1 fails 'is normally black, not white' "${tune[@]}" --normally white
	same "$FIRST" "$(outputs)"
}

test_wrong_taps_draw_a_warning()
{
	ds3508ctl tune --meter panel-meter --bits 4 --levels 0,3,9,15 -o p.csv 2>log
	contains "$(<log)" "level 9 does not have the light of GM3's voltage"
	[[ $(<log) != *store* ]]
}

test_a_profile_that_cannot_be_saved_puts_the_first_codes_back()
{
	fails 'first codes again' ds3508ctl tune --meter panel-meter "${SMALL[@]}" -o none/p.csv
	same "$FIRST" "$(outputs)"
}

# shellcheck disable=SC2016 # for the meter's shell
test_a_signal_puts_the_first_codes_back()
{
	puts_back 'signal: Interrupt' 'kill -INT $PPID $$'
	puts_back 'signal: Terminated' 'kill $PPID; exec sleep 1000'
}

test_a_dip_is_not_measured()
{
	puts_back 'outputs changed while the meter was reading' \
		"echo 0 >$SIM/ds3508-74/power; echo 1 >$SIM/ds3508-74/power; echo 5"
}

measure_ramp()
{
	local level

	for level in {0..15}; do
		echo "$level,$(panel-meter "$level")"
	done | sed '1i level,luminance' >ramp.csv
}

test_a_ramp_is_taken_to_be_at_the_chips_codes()
{
	measure_ramp
	ds3508ctl save first.csv
	ds3508ctl tune ramp.csv "${SMALL[@]}" -o p.csv 2>log
	contains "$(<log)" 'at codes 86 110 190 236 236 190 110 86, from the chip'
	same "$(ds3508ctl tune ramp.csv "${SMALL[@]}" --from first.csv 2>log)" "$(<p.csv)"
	same "$FIRST" "$(outputs)"
	ds3508ctl load p.csv
	fails 'were made from ramp.csv' ds3508ctl tune ramp.csv "${SMALL[@]}" -o p.csv
}

test_with_a_saved_ladder_one_ramp_is_enough()
{
	local tuned

	measure_ramp
	ds3508ctl save first.csv
	ds3508ctl tune --meter panel-meter "${SMALL[@]}" --save-ladder l.csv -o p.csv 2>log
	tuned=$(grep ^GM p.csv)
	ds3508ctl tune ramp.csv --from first.csv "${SMALL[@]}" --normally white -o p.csv 2>log
	[ "$tuned" != "$(grep ^GM p.csv)" ]
	ds3508ctl tune ramp.csv --from first.csv "${SMALL[@]}" --normally white --ladder l.csv \
		-o p.csv 2>log
	same "$tuned" "$(grep ^GM p.csv)"
	fails 'was found with --levels 0,3,13,15' \
		ds3508ctl tune ramp.csv --bits 4 --levels 0,4,13,15 --ladder l.csv
}

run_tests
