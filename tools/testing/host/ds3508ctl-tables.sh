#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# How ds3508ctl finds the columns of a table, and what it makes of its rows.
# shellcheck source=tools/testing/host/ds3508ctl/lib.sh
. "$(dirname "$0")/ds3508ctl/lib.sh"

# With gamma 2, the panel 25 (v - 1)^2 wants 1 + 4 level / 255 volts: 1, 1.8, 4.2 and 5.
BLACK='86 116 206 236 236 206 116 86'

# headed HEADER [CELLS]: the panel of $BLACK as ./m.csv. CELLS are awk's, of v, y and a decoy d.
headed()
{
	awk -v OFS=, -v header="$1" "BEGIN { print header
		for (v = 1; v <= 5; v += 0.125) {
			y = 25 * (v - 1)^2; d = 0.3 + v / 100; print ${2:-v, y} } }" >m.csv
}

# reads VOLTS LUMINANCE HEADER [CELLS [OPTION]...]: from the columns with those headings.
reads()
{
	headed "${@:3:2}"
	fits "$BLACK" "${@:5}"
	contains "$(<err)" "volts from '$1'"
	contains "$(<err)" "luminance from '$2'"
}

# doubts MESSAGE HEADER [CELLS]
doubts()
{
	headed "${@:2}"
	exits 1 "$1" fit
	contains "$(<err)" --columns
}

test_a_name_beats_a_letter()
{
	reads Volts Lum Volts,Lum,x,y 'v, y, d, d'
	reads Volts Lux 'Volts,T (C),Lux' 'v, d, y'
	reads V 'Tr(%)' 'V,T,Tr(%)' 'v, d, y'
	reads 'Cell voltage' Lv 'V,Cell voltage,Lv,Target luminance' 'd, v, y, d'
	reads V 'W_Y (nit)' 'V,W_x,W_y,W_Y (nit),R_Intensity,G_Intensity' 'v, d, d, y, d, d'
	reads V 'W_Y （nit）' 'V,W_Y （nit）,R_Intensity' 'v, y, d'
}

test_neighbours_tell_the_letters_apart()
{
	reads V Y V,Y,x,y 'v, y, d, d'
	reads V Y V,x,y,Y 'v, d, d, y'
	reads V Y y,x,Y,V 'd, d, y, v'
	reads v y v,y,x,y 'v, y, d, d'
	reads V Y V,X,Y,Z 'v, d, y, d'
	reads V Y "V,Y,u',v'" 'v, y, d, d'
	reads V T n,V,T 'd, v, y'
	reads V T V,T,x,y 'v, y, d, d'
	reads V %T V,%T,Gain 'v, y, d'
	reads V T 'V,T (green),T' 'v, d, y'
}

test_units_count()
{
	local lstar='(y > 3.5425 ? 116 * (y / 400)^(1 / 3) - 16 : 903.3 * y / 400)'

	reads V 'L*' 'V,L*,a*,b*' "v, $lstar, d, d"
	reads V L V,L,a,b "v, $lstar, d, d"
	reads 'Drive (Vpp)' Lv 'Drive (Vpp),Lv' '2 * v, y'
	contains "$(<err)" 'assumes a square wave'
	reads 'V (-)' 'Lv (-)' 'V,Lv\n-,-'
	reads 'mVp-p' Lv 'mVp-p,Lv' '2000 * v, y'
	reads 'Voltage (mV)' 'T (%)' 'Voltage,T,T\nmV,°C,%' '1000 * v, d, y'
	reads 'Voltage (Vpp)' 'Luminance (cd/m2)' 'Voltage,Luminance\nVpp,cd/m2' '2 * v, y'
}

test_spaces_part_cells()
{
	reads 'Voltage (V)' Lv 'Voltage against luminance\n  Voltage (V)   Lv' '"  " v "   " y'
	reads volts luminance '# volts luminance' 'v " " y'
	echo '6 1 200' >>m.csv
	exits 1 '3 cells under 2 headings' fit
	# Cut at its spaces, this has more columns of numbers.
	printf '%s\n' 'Code, CH' '86,gm 1' '116, GM2' 206,GM3 236,GM{4,5} 206,GM6 116,GM7 86,GM8 >p.csv
	exits 0 "code from 'Code'" ctl load -n p.csv
}

test_the_other_of_two_columns_is_the_other_quantity()
{
	local heading

	for heading in 'T @ 550 nm' 'T (25 °C)' L_white 'L (V)' 'Luminance at room temp' Reading \
		'Ambient-corrected luminance' 'Photodiode (V)' 'Light level' Helligkeit \
		'Time-averaged luminance' 'Luminance on target' L_c 'T (s-pol)' 'Y (K-10)'; do
		reads Voltage "$heading" "$heading,Voltage" 'y, v'
		contains "$(<err)" "'$heading' (by elimination)"
	done
	for heading in 'Voltage vs VCOM' V-VCOM 'Voltage [V] 50% duty' 'Voltage, 5 µm cell' Bias U; do
		reads "$heading" Lv "\\\"$heading\\\",Lv"
	done
	reads V-VCOM T V-VCOM,T
	reads 'Signal voltage' Lv 'V_i,Signal voltage,Lv' 'd, v, y'
	reads V Lv 'V,Sensor voltage,Lv' 'v, d, y'
	reads V Reading V,Reading,Operator 'v, y, "me"'
	reads V_pixel L_white 'Index,V_pixel,L_white,Gain' 'd, v, y, d'
}

test_a_heading_may_say_how_it_was_measured()
{
	local heading

	for heading in 'L (gamma off)' 'T (backlight 100%)' 'Y (VCOM 7.5 V)' 'T (%) (sample 1)' \
		'Sample L' 'L (n=5)' 'T (f=60Hz)' 'L (room temp)' 'T (no ambient)' 'Y (noise removed)'; do
		reads V "$heading" "V,$heading"
	done
	doubts 'the luminance column is missing' 'V,Gamma Y,Reading' 'v, v, y'
}

test_what_hardly_varies_is_not_the_light()
{
	local heading

	reads V T V,T,Run 'v, y, 8 * v'
	reads V T Gain,T,V 'd, y, v'
	reads V T V,T,y 'v, y, d'
	reads V L_meas V,T,L_meas 'v, d, y'
	reads V T V,L_gap,T 'v, d, y'
	reads V 'T (green)' 'V,Backlight L,T (green)' 'v, d, y'
	doubts 'the luminance column is missing' V,Reading,y 'v, y, d'
	doubts 'the luminance column is missing' V,T,Photodiode 'v, 24 + v / 5, y'
	doubts 'the luminance column is missing' V,T 'v, 1000 + y'
	fits "$BLACK" --columns luminance=T
	# A sensor's offset does not matter to the fit.
	for heading in L y L_white; do
		reads V $heading V,$heading 'v, 1000 + y'
	done
}

test_another_quantity_is_not_taken()
{
	local heading

	for heading in Temperature 'T (°C)' T_amb T_c 't/s' 'Current (mA)' 'Target luminance' Gray \
		'Backlight (V)' Index Gamma 'T (deg C)' 'T (ambient)' 'L (target)'; do
		doubts 'the luminance column is missing' "V,$heading"
	done
	for heading in Code Gray 'VCOM (V)' 'Supply voltage' 'Time (s)' 'Target luminance'; do
		doubts 'the volts column is missing' "$heading,Lv"
	done
	doubts 'column is missing' 'Bias,Signal (mV)'
	doubts 'column is missing' 'Bias,Photodiode (V)'
}

test_a_profile_has_no_light_sensor()
{
	printf '%s\n' 'Channel,Sensor voltage' GM{1..4},12 GM{5..8},3 >p.csv
	exits 0 "volts from 'Sensor voltage'" ctl load -n p.csv
}

test_titles_are_not_taken_for_the_header()
{
	reads V Reading 'Luminance,5 V sweep\nLuminance test,today\nV,Reading'
	reads V Lv 'Voltage,Range\n5,10\n\nV,Lv'
	reads V T 'Voltage mode,RMS\n1,2\n3,4\nV,T'
	reads V T 'Voltage sweep,A,B\nn,V,T' 'd, v, y'
	reads '# V' Reading '# Sweep of panel 7, 5 V\n# V,Reading\n# warm'
	reads V Reading V,Reading
	sed -i '9i# luminance, volts' m.csv
	fits "$BLACK"
}

test_a_doubt_is_refused()
{
	doubts "the luminance column is missing; the headings are 'Volts', 'T (C)'" 'Volts,T (C)'
	doubts 'the luminance column is missing' Volts,x,y 'v, d, d'
	doubts 'the luminance column is missing' Volts,Photodiode,T 'v, y, d'
	doubts 'the luminance column is missing' 'Volts,Reading,Target luminance' 'v, y, d'
	doubts 'the luminance column is missing' Volts,T,L_meas 'v, v, y'
	doubts 'the luminance column is missing' Volts,t,Reading 'v, v, y'
	doubts 'the luminance column is missing' Volts v
	doubts 'the luminance column is missing' 'Volts Current' 'v " " y'
	doubts "line 2: the volts column is missing; the headings are 'A', 'B'" 'Panel 7\nA,B'
	doubts "could be the luminance column, 'Y' and 'L'" V,Y,L 'v, y, d'
	doubts "'Lum white' and 'Lux'" 'V,Lum white,Lux' 'v, y, d'
	doubts "unit of 'Transmission (dB)'" 'V,Transmission (dB)'
	doubts "unit of 'Voltage (µV)'" 'Voltage (µV),Lv'
	headed 'Panel 7'
	exits 1 'no header row' fit
}

test_columns_settle_a_doubt()
{
	reads 'A (mV)' 'b, c' 'A (mV),Lv,"b, c"' '1000 * v, d, y' --columns 'volts=a,luminance=b, c'
	reads V y V,Y,y 'v, d, y' --columns luminance=y
	reads V Lv V,Lv,Lv 'v, d, y' --columns luminance=3
	exits 1 "there is no column 'Lum' for the luminance" fit --columns luminance=Lum
}

# greys HEADER CELLS: ./r.csv, from awk's 8-bit level l, and the light y of a panel of $BITS.
greys()
{
	awk -v OFS=, -v header="$1" -v step=$((256 >> ${BITS:-8})) "BEGIN { print header
		for (l = 0; l <= 255; l += 5) {
			y = 1 + 400 * (int(l / step) / (256 / step - 1))^2.5; print $2 } }" >r.csv
}

tune()
{
	tr ' ' '\n' <<<"$BLACK" | awk 'BEGIN { print "channel,code" } { print "GM" NR "," $1 }' >s.csv
	ctl tune r.csv --from s.csv --normally black --levels 0,51,204,255 "$@"
}

# tunes_alike NOTE HEADER CELLS [OPTION]...: the codes are those of ./plain.
tunes_alike()
{
	greys "$2" "$3"
	exits 0 "$1" tune "${@:4}"
	same "$(codes plain)" "$(codes out)"
	[[ $(codes out) != "$BLACK" ]]
}

test_levels_may_be_parts_of_white()
{
	greys level,Lv 'l, y'
	tune >plain 2>err
	tunes_alike 'as parts of white' level,Lv 'l / 255, y'
	tunes_alike "level from 'Patch' (by elimination)" Patch,Lv 'l, y'
	tunes_alike 'as 10-bit ones' level,Lv '4 * l + 3, y'
}

test_levels_may_have_more_bits_than_the_panel()
{
	local BITS=6 six=(--bits 6 --levels '0,13,50,63')

	greys level,Lv 'int(l / 4), y'
	tune "${six[@]}" >plain 2>err
	tunes_alike 'as 8-bit ones, and dropping their lowest 2 bits' level,Lv 'l, y' "${six[@]}"
	greys level,Lv 'int(l / 2.55), y'
	exits 1 'level 100 is above white, which is 63' tune "${six[@]}"
}

test_repeats_that_disagree_are_named()
{
	greys level,Lv 'l, y "\n" l, y * 1.01'
	exits 0 '' tune
	[[ $(<err) != *warning* ]]
	greys level,Lv 'l, y'
	echo 255,380 >>r.csv
	exits 0 'warning: r.csv: level 255 reads both 380 and 401' tune
	# Little beside white, but plain to see near black
	sed -i '$s/.*/0,3/' r.csv
	exits 0 'level 0 reads both 1 and 3' tune
	headed V,Lv
	echo -3,120 >>m.csv
	exits 0 'volts 3 reads both 100 and 120' fit
	# One polarity may be far from the other.
	sed -i '$d; s/^3,100$/3,10\n-3,190/' m.csv
	fits "$BLACK"
	contains "$(<err)" 'volts 3 reads both 10 and 190'
}

test_colours_are_not_averaged()
{
	greys Colour,Gray,Lv '"W", l, y "\nR", l, y * 0.2 "\nG", l, y * 0.7 "\nB", l, y * 0.1'
	exits 1 'level 255 reads both 40.1 and 401, too far apart' tune
	sed -i '/^[RGB],/d' r.csv
	exits 0 '' tune
}

test_a_table_that_runs_sideways_is_named()
{
	printf '%s\n' 'Measure;0;1;2;3;4' '% White;0;25;50;75;100' 'Y;0.3;12;55;133;250' >r.csv
	exits 1 'line 3: the table runs sideways' tune
	printf '%s\n' 'Volts,1,2,3,4,5' 'Luminance,0,25,100,225,400' >m.csv
	exits 1 'runs sideways' fit
	doubts 'the luminance column is missing' Volts,450,500,550,600 'v, y, y, y, y'
}

run_tests
