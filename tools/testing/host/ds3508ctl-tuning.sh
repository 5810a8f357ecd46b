#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# ds3508ctl tune: how near it comes on awkward panels, stale ramps, and the meter for ArgyllCMS.
# shellcheck source=tools/testing/host/ds3508ctl/lib.sh
. "$(dirname "$0")/ds3508ctl/lib.sh"

need_packages argyll mount util-linux || exit

# Its search of all codes would be slow under the sanitizers.
clang -O2 -D_GNU_SOURCE -I"$TOP/tools/lib" -I"$TOOL" -o "$WORK/bin/convergence" \
	ds3508ctl/{convergence,made-up-panel}.c "$TOOL"/chip/dac.c "$TOOL"/panel/*.c \
	"$TOP"/tools/lib/{message,text}.c -lm || exit

# This script's argument is a number of panels for every method, as for benchmarks.md.
LONG_RUN=${1-}

# The figures are printed even if a case passes.
exec 3>&1

# converges METHOD CASES PERCENT: at least so many reach the bound, and the figures are in ./figures.
# The seed is fixed, as the limits are for the long run.
converges()
{
	convergence "$1" 1 "${LONG_RUN:-$2}" >figures 2>err || fail "$(tail -n 20 err)"
	echo "# $1: $(<figures)" >&3
	((100 * $(figure hits) >= $3 * $(figure cases))) || fail "$(<figures)"
}

# figure NAME: those with a point are in hundredths.
figure()
{
	echo $((10#$(grep -oP "\\b$1=\\K\\S+" figures | tr -d .)))
}

test_a_meter_reaches_the_best_in_few_readings()
{
	converges meter 100 98
	(($(figure readings) <= 130 && $(figure worse) == 0 && $(figure most_misreported) < 50))
	(($(figure doubted) * 50 <= $(figure cases) && $(figure most_dc_mv) <= 30))
}

test_a_meter_does_not_spoil_a_tuned_panel()
{
	converges meter-again 50 98
	(($(figure most_worse) <= 5))
}

# Each panel is tuned 110 times.
test_no_single_reading_matters()
{
	LONG_RUN=${LONG_RUN:+$((LONG_RUN / 10 + 1))} converges meter-worst 3 95
	(($(figure most_worse) <= 10 && $(figure most_misreported) < 50))
}

test_a_ladder_without_followers_is_noticed()
{
	converges meter-loaded 20 0
	((100 * $(figure doubted) >= 95 * $(figure cases)))
	contains "$(<err)" followers
}

test_with_a_saved_ladder_the_next_panel_needs_one_ramp()
{
	converges saved-ladder 40 90
}

test_with_the_true_ladder_one_ramp_is_mostly_enough()
{
	converges true-ladder 50 70
}

test_with_the_true_ladder_ramps_settle_near_the_best()
{
	converges settled-ladder 30 90
}

test_ramps_alone_mostly_settle_near_the_best()
{
	converges settled-ramps 30 70
}

test_three_ramps_alone_often_get_there()
{
	converges three-ramps 30 50
}

# ./r.csv, which is far from gamma 2.2, and the profile ./old.csv that it was measured at
ramp()
{
	awk 'BEGIN { print "level,luminance"; for (l = 0; l < 256; l += 5) print l "," 1 + l^1.5 }' >r.csv
	printf '%s\n' channel,code GM{1,8},86 GM{2,7},136 GM{3,6},186 GM{4,5},236 >old.csv
}

tune()
{
	ctl tune --levels 0,48,224,255 --normally white "$@"
}

test_a_ramp_is_refused_at_the_codes_that_it_made()
{
	ramp
	exits 0 'r.csv as measured at codes 86 136 186 236 236 186 136 86, from old.csv' \
		tune r.csv --from old.csv -o new.csv
	cp new.csv kept.csv
	exits 1 'these codes were made from r.csv, as new.csv says' tune r.csv --from new.csv
	# As after load and save, which leave no comment
	grep -v '#' new.csv >saved.csv
	exits 1 'as new.csv says' tune r.csv --from saved.csv -o new.csv
	cmp kept.csv new.csv

	# Neither file hides it by a trip through a spreadsheet.
	sed 's/,/;/; s/\./,/; s/$/\r/' r.csv | iconv -t UTF-16 >german.csv
	sed 's/#.*/"&",,/' new.csv | iconv -t UTF-16 >quoted.csv
	exits 1 'were made from german.csv' tune german.csv --from saved.csv -o quoted.csv

	exits 0 '' tune r.csv --from old.csv -o new.csv
	cmp kept.csv new.csv
	sed -i 's/^100,.*/100,1002/' r.csv
	exits 0 '' tune r.csv --from saved.csv -o new.csv
}

test_a_ramp_that_changed_nothing_can_be_used_again()
{
	ramp
	awk 'BEGIN { print "level,luminance"; for (l = 0; l < 256; l += 5) print l "," l^2.2 }' >r.csv
	exits 0 '' tune r.csv --from old.csv -o new.csv
	same '86 136 186 236 236 186 136 86' "$(codes new.csv)"
	exits 0 '' tune r.csv --from new.csv
}

test_a_bad_reading_is_placed_by_its_level()
{
	ramp
	sed -i 's/^200,.*/200,0/' r.csv
	exits 1 'both rises and falls, most at level 200' tune r.csv --from old.csv
	sed -i 's/^200,.*/200,2480/' r.csv
	exits 0 'turns back at level' tune r.csv --from old.csv
}

test_a_ladder_is_saved_only_where_it_harms_nothing()
{
	ramp
	exits 2 '--save-ladder needs --meter' tune r.csv --from old.csv --save-ladder l.csv
	exits 2 'old.csv is the input' tune --meter false --from old.csv --save-ladder old.csv
	exits 2 'the profile and the ladder' tune --meter false --save-ladder -
	exits 2 'the plot and the ladder' tune --meter false --save-ladder a --plot ./a
	# This was short for --store before there was another option with an s.
	exits 0 'dry run' ctl load -n --s old.csv
}

test_the_example_ladder()
{
	cp "$TOOL/example-panel.csv" m.csv
	exits 0 'Predicted: rms' fit --ladder "$TOOL/example-ladder.csv"
}

# reads LUMINANCE ARGUMENT...: of a display whose light is 0.25 and a grey's 8-bit level.
reads()
{
	cat >display <<-'END'
		#!/bin/sh
		echo "1 $2.25 3" >"$0.meas"
	END
	chmod +x display
	without_devices env HOME="$PWD" timeout 60 "$TOOL/ds3508-argyll-meter" "${@:2}"
	same "$1" "$(<log)"
}

test_argyll_meter()
{
	reads 0.25 -d fake -M ./display 0
	DS3508_READING=2 reads 100.25 -d fake -M ./display 100
	reads 255.25 --bits 6 -d fake -M ./display 63
	reads 85.25 --bits=6 -d fake -M ./display 21
}

# The fake display's own white has 120 cd/m2, which dispread would scale to 100.
test_argyll_meter_feeds_tune()
{
	local meter="HOME=$PWD timeout 60 '$TOOL/ds3508-argyll-meter' --bits 4 -d fake"

	ramp
	without_devices sh -c "for l in \$(seq 0 15); do echo \$l,\$($meter \$l); done"
	sed '1i level,luminance' log >r.csv
	exits 0 ' to 120, gamma' tune r.csv --from old.csv --bits 4 --levels 0,3,13,15
}

test_the_manuals_ramp_from_argyll()
{
	local measure

	ramp
	measure=$(grep ^targen "$TOP/Documentation/ds3508ctl.md")
	without_devices env HOME="$PWD" timeout 60 sh -c "${measure/dispread/dispread -d fake -Yp}"
	exits 0 'Measured at the old codes' tune ramp.ti3 --from old.csv
}

# This dispread is a spectrometer: it calibrates unless it has -N and a calibration to keep. That
# takes it off the screen, and with -Yp it reads before it is back.
test_argyll_meter_calibrates_once()
{
	local reading

	mkdir bin
	cat >bin/dispread <<-'END'
		#!/bin/bash
		light=7
		if [[ " $* " != *' -N '* || ! -e calibration ]]; then
			echo 'Calibration complete' | tee -a calibration
			[[ " $* " != *' -Yp '* ]] || light=0
		fi
		[[ " $* " == *' -Yp '* ]] || echo key >>waits
		printf '%s\n' BEGIN_DATA_FORMAT XYZ_Y BEGIN_DATA $light >"${!#}.ti3"
	END
	chmod +x bin/dispread
	echo stale >calibration
	for reading in 1 2 3; do
		PATH=$PWD/bin:$PATH DS3508_READING=$reading exits 0 '' "$TOOL/ds3508-argyll-meter" 5
		same 7 "$(<out)"
	done
	same 'stale Calibration complete key' "$(cat calibration waits | xargs)"
	rm calibration
	PATH=$PWD/bin:$PATH DS3508_READING=4 exits 0 '' "$TOOL/ds3508-argyll-meter" 5
	same 7 "$(<out)"
	grep -qa 'Calibration complete' "$(command -v dispread)"
}

test_argyll_meter_says_what_is_wrong()
{
	local meter=$TOOL/ds3508-argyll-meter

	mkdir bin tmp
	export PATH=$PWD/bin:$PATH TMPDIR=$PWD/tmp
	printf '#!/bin/sh\necho No instrument; exit 1\n' >bin/dispread
	chmod +x bin/dispread
	exits 2 'give a grey level' "$meter"
	exits 2 'a level from 0 to 63' "$meter" --bits 6 64
	exits 2 'a level from 0 to 255' "$meter" 5 -v
	exits 2 '--bits takes' "$meter" --bits
	exits 1 $'No instrument\nds3508-argyll-meter: error: dispread failed' "$meter" 5
	printf '#!/bin/sh\n' >bin/dispread
	exits 1 'dispread left no luminance' "$meter" 5
	same '' "$(cat out; ls tmp)"
}

run_tests
