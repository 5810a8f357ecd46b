#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# ds3508ctl fit and tune, and the files that they read.
# shellcheck source=tools/testing/host/ds3508ctl/lib.sh
. "$(dirname "$0")/ds3508ctl/lib.sh"

need_packages argyll mount util-linux || exit

# With gamma 2, the panel 25 (v - 1)^2 wants 1 + 4 level / 255 volts: 1, 1.8, 4.2 and 5.
BLACK='86 116 206 236 236 206 116 86'

test_fit_normally_black()
{
	panel '25 * (v - 1)^2'
	fits "$BLACK"
	contains "$(<err)" 'Normally black panel, luminance 0 to 400'
	# GM3 gives 9.3067 V for 9.3, and GM2 11.7067 V: 25 x 3.2067^2 is 257.07 for 256.
	# Of 400, their lightnesses are 84.10 and 83.97.
	contains "$(<err)" '  204  GM2   11.707   +7mV  GM7    3.293   -7mV       256     257.1   +0.14'
	contains "$(<err)" 'an output by up to 6.7 mV, and a midpoint by 0.0 mV'
	mv out p.csv
	exits 0 '' ctl load -n p.csv
	fits "$BLACK" --levels 15,0,12,3 --bits 4
}

test_fit_normally_white()
{
	panel '25 * (5 - v)^2'
	fits "$BLACK"
	contains "$(<err)" 'Normally white'
	contains "$(<err)" '   51  GM2   11.707'
	# 7.4 V +- 5, 4.2, 1.8 and 1
	fits '90 120 210 240 233 203 113 83' --centre 7.401
}

test_fit_reports_the_midpoint_of_unequal_steps()
{
	panel '25 * (v - 1)^2'
	# Steps of 20 mV put the upper four right on target, and the lower stay 6.7 mV off.
	exits 0 'a midpoint by 3.3 mV' fit --refs 13.1,8,7,0.2
}

test_fit_stops_at_a_plateau()
{
	panel '(v < 1 ? 0 : v > 5 ? 400 : 25 * (v - 1)^2)' 0 7
	fits "$BLACK"
}

test_fit_warns_of_what_it_cannot_reach()
{
	panel '25 * (v - 1)^2' 1 9
	exits 0 'reach only 1.000 to 7.300 V' fit
	exits 0 'levels 0 and 1 come out alike' fit --levels 0,1,200,255 --gamma 5
}

test_measurement_layouts()
{
	panel '25 * (v - 1)^2'
	mv m.csv plain.csv
	tr ',.' ';,' <plain.csv | iconv -t UTF-16 >m.csv
	fits "$BLACK"
	awk -F , 'NR == 1 { print "Panel 7, 25 C\nn\ty\tLv\tDrive voltage [mV]"; next }
		{ print NR "\t0.33\t" $2 "\t" 1000 * $1 }' plain.csv >m.csv
	fits "$BLACK"
	# Both polarities, one too bright by as much as the other is too dark
	awk -F , -v OFS=, 'NR == 1 { print; next } { print $1, $2 * 1.1; print -$1, $2 * 0.9 }' \
		plain.csv >m.csv
	fits "$BLACK"
	sed 's/^3.000,.*/3.000,60/' plain.csv >m.csv
	fits "$BLACK"
	contains "$(<err)" 'turns back near'
}

test_bad_measurements_are_refused()
{
	panel '(v - 7.5)^2' 2 13
	exits 1 'both rises and falls' fit
	panel v 8 13
	exits 1 'not from ground' fit
	panel 100
	exits 1 'never changes' fit
	panel v 1 1.25
	exits 1 '3 different voltages are too few' fit
	panel v
	exits 1 'either side of a centre of 3.000 V' fit --centre 3
	echo 6,9.9E37 >>m.csv
	exits 1 "line 35: '9.9E37' is not a luminance" fit
	printf 'volts,luminance\n#DIV/0!,1\n' >m.csv
	exits 1 "'#DIV/0!' in the volts column" fit
	printf 'volts,luminance\n1000,1\n' >m.csv
	exits 1 'put mV in the heading' fit
	printf 'volts,luminance\n1,\n' >m.csv
	exits 1 'line 2: the luminance cell is empty' fit
	printf 'volts;luminance\n1,5;2\n2;30\n3;400\n4;1.200\n' >m.csv
	exits 1 "line 5: '1.200' may have a thousands separator" fit
	printf 'mV,luminance\n500,2\n"1,500",30\n' >m.csv
	exits 1 "'1,500' may have a thousands separator" fit
}

test_a_large_file_is_read()
{
	awk 'BEGIN { print "volts,luminance"
		for (i = 0; i <= 400000; i++) printf "%.5f,%.9f\n", 1 + i / 1e5, 25 * (i / 1e5)^2 }' \
		>m.csv
	fits "$BLACK"
}

test_plot_of_a_fit()
{
	local points

	panel '25 * (v - 1)^2'
	exits 0 'Predicted, for a linear ladder: rms ΔL* 0.1' fit --plot f.svg
	# Half way along, both are at a quarter of 400.
	for points in target achieved; do
		contains "$(svg f.svg "//*[@id='$points']/@points")" 262.0,29
	done
	contains "$(<f.svg)" 'Predicted error in lightness'
	[[ $(<f.svg) != *easured* ]]
	# White is on target, in the middle of an axis from -1 to 1.
	contains "$(svg f.svg "//*[@id='error']/@points")" '460.0,220.0'
}

test_the_manual_shows_what_fit_gives()
{
	local line

	cp "$TOOL/example-panel.csv" .
	exits 0 '' ctl fit example-panel.csv --centre 7.5 --levels 0,48,224,255 --plot f.svg
	cmp f.svg "$TOP/Documentation/ds3508ctl-fit.svg"
	cat out err | while IFS= read -r line; do
		grep -qxF -- "$line" "$TOP/Documentation/ds3508ctl.md" || fail "no '$line'"
	done
}

test_a_forgotten_depth_draws_a_warning()
{
	panel v
	exits 0 'level 62, is far below white, which is 255; is --bits right?' fit --levels 1,9,40,62
	exits 0 '' fit --levels 1,9,40,62 --bits 6
	[[ $(<err) != *'far below'* ]]
}

# The figures are those of the panel's formula, worked out apart from the tool.
test_the_ladder_moves_the_inner_taps()
{
	local example=(--gamma 2.2 --levels '0,48,224,255')

	cp "$TOOL/example-panel.csv" m.csv
	fits '86 123 202 236 236 202 123 86' "${example[@]}"
	contains "$(<err)" 'rms ΔL* 4.90 over levels 0 to 255, largest -8.71 at level 122'
	contains "$(<err)" 'to 2.80 at level 134. Contrast 94.4:1'
	contains "$(<err)" 'for an rms ΔL* of 2.32'
	fits '86 133 204 236 236 204 133 86' "${example[@]}" --ladder linear
	contains "$(<err)" 'rms ΔL* 2.32'
	printf 'Level;Resistance (kΩ)\n255;2,55\n0;0\n' >l.csv
	fits '86 133 204 236 236 204 133 86' "${example[@]}" --ladder l.csv

	# A ladder that bends as this panel does makes up for it; black's nearest code leaves the rest.
	panel '100 * (v - 1)'
	awk 'BEGIN { print "level,ohms"; for (l = 0; l < 256; l++) print l "," l^2 }' >l.csv
	fits '86 141 230 236 236 230 141 86' --ladder l.csv
	contains "$(<err)" 'Predicted: rms ΔL* 0.57'
}

# bad_ladder MESSAGE ROW...
bad_ladder()
{
	printf '%s\n' level,ohms "${@:2}" >l.csv
	exits 1 "$1" fit --ladder l.csv
}

test_bad_ladders_are_refused()
{
	panel v
	bad_ladder 'no data'
	bad_ladder 'falls from level 8 to level 255' 0,0 8,700 255,600
	bad_ladder 'two resistances for level 8' 0,0 8,700 8,800 255,900
	bad_ladder 'runs from level 0 to 63, but the taps from 0 to 255' 0,0 63,900
	bad_ladder 'level 1023 is above white' 0,0 1023,900
	bad_ladder 'no resistance between the taps at levels 0 and 51' 0,0 60,0 255,900
	bad_ladder "'0.5' is not a grey level" 0,0 0.5,1
	bad_ladder "'-1' is not a resistance" 0,-1
	bad_ladder 'may have a thousands separator' 0,0 '255,"1,500"'
}

test_black_and_white_bound_the_range()
{
	panel '25 * (v - 1)^2' 1 6
	fits "$BLACK" --white 5
	exits 0 'luminance 25 to 400' fit --white 5V --black 2000mV
	exits 0 '--white 7 V is outside 1.000 to 6.000 V' fit --white 7
	exits 1 'no range on a normally black panel' fit --black 5 --white 1
}

test_lost_levels_are_named()
{
	panel '(v < 3 ? 5 + 100 * (3 - v) : v < 4 ? 5 + (v - 3) / 10 : 5.1 - (v - 4) / 2)'
	exits 0 'try --black 3' fit
	grep -E 'levels [0-9]+ to [0-9]+ merge' err
	grep -E 'levels 2[0-9] to 4[0-9] run backwards' err
	exits 0 '' fit --black 3
	[[ $(<err) != *warning* ]]
}

# In awk, the light of a normally black panel, 1 + 25 (v - 1)^2, at the codes of $START and with
# a linear ladder. For gamma 2 it wants $BLACK.
START='86 146 221 236 236 221 146 86'
LIGHT='function light(l, c) {
	c = l < 51 ? 236 - 15 * l / 51 : l < 204 ? 221 - 75 * (l - 51) / 153 : 146 - 60 * (l - 204) / 51
	return 1 + 25 * (6.3 - c * 6.8 / 255)^2 }'

# ramp HEADER CELLS: ./r.csv, from awk's l and y.
ramp()
{
	awk -v OFS=, "$LIGHT BEGIN { print \"$1\"
		for (l = 255; l >= 0; l -= 5) { y = light(l); print $2 } }" >r.csv
}

# tune RAMP [OPTION]...
tune()
{
	tr ' ' '\n' <<<"$START" | awk 'BEGIN { print "channel,code" } { print "GM" NR "," $1 }' >s.csv
	ctl tune --gamma 2 --levels 0,51,204,255 --from s.csv "$@"
}

# tunes CODES RAMP [OPTION]...
tunes()
{
	exits 0 '' tune "${@:2}"
	same "$1" "$(codes out)"
}

test_tune_from_csv()
{
	ramp Gray,Lv,x,y 'l, y, 0.3, 0.3'
	tunes "$BLACK" r.csv --normally black --plot t.svg
	contains "$(<err)" 'Measured at the old codes: rms ΔL* 1'
	contains "$(<t.svg)" 'measured at the old codes'
	[[ $(<err) != *warning* ]]
	ramp 'Level (%),Luminance' 'l / 2.55, y * 1.1 "\n" l / 2.55, y * 0.9'
	tunes "$BLACK" r.csv --normally black
	ramp a,b 'l, y'
	printf 'level,ohms\n0,0\n255,1\n' >l.csv
	tunes "$BLACK" r.csv --normally black --columns level=a,luminance=b --ladder l.csv
}

test_tune_owns_up_to_a_guess()
{
	ramp level,luminance 'l, y'
	tunes "$BLACK" r.csv
	contains "$(<err)" 'warning: the panel looks normally black, with GM4 at black'
	mv out tuned.csv
	exits 0 '' ctl load -n tuned.csv
	ramp level,luminance 'l, y + 0.1'
	exits 0 'tuned.csv was tuned as normally black' tune r.csv --from tuned.csv
	exits 0 'Normally white' tune r.csv --from tuned.csv --normally white
	# With the codes the other way round, the same ramp is a normally white panel's.
	START='86 101 176 236 236 176 101 86' exits 0 'looks normally white' tune r.csv
}

test_a_moved_tap_follows_the_boards_midpoints()
{
	ramp level,luminance 'l, y'
	# GM2 comes to lie half way from GM1, whose mirror is 12 codes on, to where it was, with 0.
	START='80 146 221 236 236 221 146 92' tunes '80 113 206 236 236 206 119 92' r.csv
	contains "$(<err)" 'DC on the pixels was not measured'
	START='80 146 221 236 236 221 146 92' exits 0 '' tune r.csv --white 4.2
	[[ $(codes out) == '113 '*' 119' ]]
}

test_tune_moves_black_and_white_when_told()
{
	ramp level,luminance 'l, y'
	# From 1 to 3.4 V, the taps want 1.48 and 2.92 V.
	tunes '146 164 218 236 236 218 164 146' r.csv --normally black --white 3.4
	tunes "$BLACK" r.csv --black 0.5 --white 5
	contains "$(<err)" '--black 0.5 V is outside 1.007 to 5.007 V'
	exits 1 'no room' tune r.csv --black 3 --white 3.03
}

test_outer_taps_need_not_be_black_and_white()
{
	ramp level,luminance 'l, y'
	exits 0 'over levels 2 to 253' tune r.csv --levels 2,51,204,253
	[[ $(codes out) == '86 11'?' 20'?' 236 236 20'?' 11'?' 86' ]]
}

test_bad_ramps_are_refused()
{
	ramp level,luminance 'l, y'
	START='128 128 128 128 128 128 128 128' exits 1 'all at one voltage' tune r.csv
	START='86 200 100 236 236 100 200 86' exits 1 'GM3 is at a higher voltage' tune r.csv
	sed -i 2d r.csv
	exits 1 'runs from level 0 to 250' tune r.csv
	ramp level,luminance '255 - l, y'
	exits 1 'level 255 is no brighter than level 0' tune r.csv
	ramp level,luminance 'l, (l == 100 ? 900 : y)'
	exits 1 'both rises and falls' tune r.csv
	ramp level,luminance 'l / 2, y'
	exits 1 'is not a grey level' tune r.csv
	printf 'level,Lv\n0,1\n255,9\n' >r.csv
	exits 1 '2 different levels are too few' tune r.csv
}

# ti3 STATUS MESSAGE SCRIPT: the sample after sed.
ti3()
{
	sed -E "$3" "$HOST/ds3508ctl/ramp.ti3" >r.ti3
	exits "$1" "$2" tune r.ti3 --normally black --bits 4 --levels 0,3,12,15
}

# shellcheck disable=SC2016 # sed's last line
test_tune_from_ti3()
{
	local script

	for script in '' 's/$/\r/' 's/ /\t/g; /LUMINANCE/y/\t/ /' '/^CAL/,$d' '/^[0-9]/y/./,/'; do
		ti3 0 'of the 17 greys among 19 patches' "$script"
		same "$BLACK" "$(codes out)"
		contains "$(<err)" 'luminance 1.001 to 402.3'
	done
	ti3 1 'cut short' '20,$d'
	ti3 1 'has 18 patches, but its NUMBER_OF_SETS is 19' '/^7 /d'
	ti3 1 "'nan' is not a measurement" 's/^(7( [^ ]+){4}) [^ ]+/\1 nan/'
	ti3 1 "'255' is not a value from 0 to 100" 's/^1 100/1 255/'
	ti3 1 'has no XYZ_Y field' 's/XYZ_Y/LAB_L/'
	ti3 1 "ArgyllCMS's CTI1, not measurements" 's/CTI3/CTI1/'
	ti3 1 'through calibration curves' 's/^0.5 0.5 /0.5 0.47 /'
	ti3 1 'video levels' 's/^COLOR_REP.*/TV_OUTPUT_ENCODING "YES"/'
}

test_tune_from_argylls_dispread()
{
	cat >meter <<-END
		#!/bin/sh
		awk -v l="\$2" '$LIGHT BEGIN { y = light(l); print 0.95 * y, y, 1.09 * y }' >"\$0.meas"
	END
	chmod +x meter
	targen -d 3 -s 2 -g 33 -f 0 chart >log
	without_devices env HOME="$PWD" timeout 120 dispread -d fake -M ./meter chart
	tunes "$BLACK" chart.ti3 --normally black
	contains "$(<err)" 'luminance 1.001 to 402.3'
}

run_tests
