#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# ds3508ctl verify, save and tune --meter, on the model of libiio whose chip is a directory.
# shellcheck source=tools/testing/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

TOOL=$TOP/tools/ds3508ctl
FIRST='86 136 186 236 236 186 136 86'

need_packages libxml2-utils || exit
build_sanitized ds3508ctl -DLIBIIO_MAJOR=1 -DLIBIIO_MINOR=0 -I"$TOOL" -Ilibiio-1 \
	"$TOOL"/{.,*}/*.c libiio-1/model.c -lm

# The meter's cell is dark by 2.1 V, and some light comes back around 3.3 V.
setup()
{
	mkdir -p local:/voltage{0..7}
	echo "$FIRST" >local:/gamma_curve
	cat >cell.awk <<-'END'
		{
			split("0 48 224 255", tap)
			i = 1 + (level > tap[2]) + (level > tap[3])
			t = (level - tap[i]) / (tap[i + 1] - tap[i])
			v = 7.3 - ((1 - t) * $i + t * $(i + 1)) * 6.8 / 255
			print 5 + 300 / (1 + (v / 1.35)^12) + 3 * exp(-(v - 3.3)^2)
		}
	END
}

test_verify_names_the_channels_that_differ()
{
	ds3508ctl save p.csv
	exits 0 'all eight outputs match' ds3508ctl verify p.csv
	same '' "$(<out)"
	echo 0 136 186 236 236 186 136 9 >local:/gamma_curve
	exits 1 'the outputs differ' ds3508ctl verify - <p.csv
	same $'GM1 is 0, but the profile has 86\nGM8 is 9, but the profile has 86' "$(<out)"
	same '0 136 186 236 236 186 136 9' "$(<local:/gamma_curve)"
}

test_verify_takes_the_codes_that_load_would_set()
{
	printf '%s\n' channel,volts GM{1..4},11.5 GM{5..8},3.5 >p.csv
	ds3508ctl --refs 14.8,8,7,0.2 load p.csv
	exits 0 match ds3508ctl --refs 14.8,8,7,0.2 verify p.csv
	exits 1 'references are not known' ds3508ctl verify p.csv
}

# A script can tell a difference from a failure by what is on standard output.
test_verify_prints_nothing_if_it_cannot_compare()
{
	exits 1 'No such file' ds3508ctl verify p.csv
	same '' "$(<out)"
	ds3508ctl save p.csv
	rm local:/gamma_curve
	exits 1 'cannot read the outputs' ds3508ctl verify p.csv
	same '' "$(<out)"
}

test_no_saved_file_is_lost()
{
	ds3508ctl save p.csv
	ds3508ctl save p.csv
	same p.csv "$(echo p.csv*)"
	echo 1 2 3 4 5 6 7 8 >local:/gamma_curve
	exits 0 'p.csv.~1~' ds3508ctl save p.csv
	contains "$(<p.csv.~1~)" GM1,86,
	contains "$(<p.csv)" GM1,1,

	echo "$FIRST" >local:/gamma_curve
	echo old | tee l.csv p.svg >c.svg
	exits 0 'p.csv.~2~' tune '' --save-ladder l.csv --plot p.svg
	exits 0 'c.svg.~1~' ds3508ctl plot -o c.svg
	contains "$(<p.csv.~2~)" GM1,1,
	same 'old old old' "$(cat {l.csv,p.svg,c.svg}.~1~ | xargs)"
}

# tune SCRIPT [OPTION]...: the meter runs SCRIPT first, with the level in $1.
tune()
{
	# shellcheck disable=SC2016 # for the meter's shell
	printf '%s\n' "$1" 'exec awk -v level="$1" -f cell.awk local:/gamma_curve' >meter
	ds3508ctl --refs 14.8,8,7,0.2 tune --meter 'exec sh meter' --levels 0,48,224,255 -o p.csv \
		"${@:2}"
}

# A search of all codes, apart from the tool, finds these to leave the least error, 1.90.
tuned()
{
	contains "$(<err)" "'ds3508ctl store' will keep them"
	same '86 208 227 236 236 227 208 86' "$(<local:/gamma_curve)"
}

test_a_bounce_is_tuned_and_drawn()
{
	local before after curve

	exits 0 'DC on the pixels was not measured' tune '' --plot p.svg
	tuned
	before=$(sed -n 's/.*pass 1: rms/rms/p' err)
	after=$(grep -oP 'Measured: \Krms \S+ \S+' err)
	contains "$(<p.svg)" ">before (pass 1): $before<"
	contains "$(<p.svg)" ">after: $after<"
	for curve in error-before error sweep; do
		same 129 "$(xmllint --xpath "string(//*[@id='$curve']/@points)" p.svg | wc -w)"
	done
	cmp p.svg "$TOP/Documentation/ds3508ctl-tune.svg"
}

# shellcheck disable=SC2016 # for the meter's shell
test_a_meter_may_fail_now_and_then()
{
	exits 0 'warning: the meter failed' tune 'case $DS3508_READING in
		5) mkdir 5 && exit 3 ;;
		60) mkdir 60 && exec echo busy ;;
		80) exec echo 0 ;;
		esac 2>/dev/null'
	contains "$(<err)" "warning: the meter printed 'busy'"
	[[ $(<err) != *error:* ]]
	tuned
}

test_a_late_patch_does_not_pass_for_a_deaf_screen()
{
	local reading

	for reading in 4 5; do
		echo "$FIRST" >local:/gamma_curve
		exits 0 'normally white' tune "[ \$DS3508_READING != $reading ] || set -- 255"
		tuned
	done
}

test_a_dead_meter_ends_the_run()
{
	local after death

	for after in 0 20 85; do
		for death in 'exit 3' 'exec echo 0' 'exec echo 77'; do
			exits 1 'first codes again' tune "[ \$DS3508_READING -le $after ] || $death"
			same "$FIRST" "$(<local:/gamma_curve)"
			[ ! -e p.csv ]
		done
	done
}

# Once the codes have moved, this screen shows its dark greys far too bright.
# shellcheck disable=SC2016 # for the meter's shell
test_a_result_far_from_the_model_is_not_for_storing()
{
	exits 0 "panel's response and ladder predict" tune '[ $1 != 248 ] || : >moved
		[ ! -e moved ] || [ $1 = 0 ] || [ $1 -ge 48 ] || set -- $(($1 / 4 + 100))'
	contains "$(<err)" 'to go back: set GM1 86 GM2 136 '
	contains "$(<err)" followers
	[[ $(<err) != *store* ]]
}

run_tests
