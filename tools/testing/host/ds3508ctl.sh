#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# ds3508ctl's command line, profiles and plots.
# shellcheck source=tools/testing/host/ds3508ctl/lib.sh
. "$(dirname "$0")/ds3508ctl/lib.sh"

PROFILE=$HOST/ds3508ctl/profile-v1.csv
CODES='0 60 128 255 254 127 61 1'

# loads FILE [OPTION]...: the file gives $CODES, and no warning.
loads()
{
	exits 0 '' ctl load --dry-run "$@" &&
		same "$CODES" "$(awk 'NR > 1 { print $2 }' out | xargs)" &&
		contains "$(head -n 1 err)" ': channel from ' &&
		same 'ds3508ctl: dry run: nothing was changed' "$(sed 1d err)"
}

# edited SCRIPT: the profile after sed, as ./p.csv.
edited()
{
	sed -E "$1" "$PROFILE" >p.csv
}

# refused MESSAGE SCRIPT
refused()
{
	edited "$2"
	exits 1 "$1" ctl load --dry-run p.csv
	same '' "$(<out)"
}

test_version_1_profiles_open()
{
	loads "$PROFILE"
	loads "$PROFILE" --use volts
	loads "${PROFILE%.csv}-codes.csv"
	loads - <"$PROFILE"
	refused 'version 2; load it with a newer' 's/version 1/version 2/'
}

test_profile_encodings()
{
	local encoding

	for encoding in UTF-8 UTF-16LE UTF-16BE; do
		edited '1d; s/$/\r/'
		iconv -f UTF-8 -t $encoding p.csv >bare.csv
		loads bare.csv
		{ printf '\xef\xbb\xbf'; cat p.csv; } | iconv -f UTF-8 -t $encoding >marked.csv
		loads marked.csv
	done
}

test_profile_layouts()
{
	local script

	for script in 'y/,./;,/' 'y/,/\t/' 's/[^,]+/"&"/g; y/./,/' 's/.*/\U&/' 's/.*/\L&/' \
		's/$/\n,,\n/' 's/^/,/' '1s/.*/sep=;/; y/,/;/' '1s/.*/"Panel ""A""\nchannel, code"/' \
		'2s/$/,note/; 3s/$/,"black, outer"/' '5s/^/# a "comment\n/' '3{h;d}; 10G' \
		's/,[^,]*,/,/' '3s/,0,/,,/; 4s/13.200//' 's/GM/Gm /; s/,/ \xc2\xa0, /g' \
		'2s/.*/Channel,DAC code,"Output\nvoltage"/' '2s/volts/mV/; s/\.//' '5s/,128,/,0x80,/' \
		'2s/^/# /' '3s/^/# code, channel\n/' '3s/^/#GM1,5\n/' \
		'2s/$/,min volts/; 3s/$/,8/' 's/(\...).$/\1/' '5s/,128,/,128.00,/'; do
		edited "$script"
		loads p.csv || fail "after $script"
	done
}

test_hexadecimal_codes()
{
	local heading

	for heading in 'Code (hex)' 'Hex code' code_hex Hex 'Code [h]' $'Code\n,hex'; do
		echo "CH,$heading" >p.csv
		printf 'GM%s\n' 1,00 2,3C 3,80 4,ff 5,0xFE 6,7Fh 7,3d 8,1 >>p.csv
		loads p.csv
		contains "$(<err)" 'as hexadecimal'
	done
	sed -i '2d; 1s/.*/CH,Code/' p.csv
	exits 1 'put (hex) in its heading' ctl load -n p.csv
	edited 's/,128,/,80h,/; s/,255,/,FFH,/; s/,60,/,03Ch,/'
	loads p.csv
	refused "'0x80h' in the code column is not a number" 's/,128,/,0x80h,/'
	refused "'100h' is not a code" 's/,128,/,100h,/'
	exits 0 '' ctl set -n GM1 80h GM2 CAh
	same '128 202' "$(awk 'NR > 1 { print $2 }' out | xargs)"
}

test_a_profiles_columns_can_be_named()
{
	refused 'the channel column is missing' '2s/channel/pin/'
	loads p.csv --columns channel=pin
	refused 'the code column is missing' '2s/,.*/,a,b/'
	loads p.csv --columns code=a
	refused "the unit of 'code (%)' does not suit" '2s/code/code (%)/'
	refused 'not peak to peak' '2s/volts/Vpp/'
	exits 2 'no file here has that column' ctl load -n p.csv --columns ohms=a
}

test_bad_profiles_are_refused()
{
	refused 'p.csv is empty' d
	refused 'no header row' 2d
	refused 'no row for GM2, GM8' '4d; 10d'
	refused 'line 4: GM1 was already on line 3' 's/GM2/GM1/'
	refused "line 10: 'GM9' is not a channel" 's/GM8/GM9/'
	refused "line 3: '1' is not a channel" 's/GM//'
	refused "line 5: '256' is not a code" 's/,128,/,256,/'
	refused "'-1' is not a code" 's/,128,/,-1,/'
	refused "'11.5' is not a code" 's/,128,/,11.5,/'
	refused "'12V' is not a code" 's/,128,/,12V,/'
	refused "'nan' in the volts column is not a number" 's/11.387/nan/'
	refused "'50%' is not a voltage" 's/11.387/50%/'
	refused 'GM3 has neither' 's/,128,.*//'
	refused "7.9 V is outside GM3's range of 8.000 to 14.800 V" 's/,128,.*/,,7.9/'
	refused 'more cells than headings' 's/,[^,]*,/,/; y/./,/'
	refused 'two headings could be the volts column' '2s/$/,voltage/'
	refused 'line 5: the row does not end' 's/GM3/"GM3/'
	refused "'\\x1b[2J' is not a channel" 's/GM3/\x1b[2J/'
	exits 1 'cannot open none.csv' ctl load -n none.csv
	exits 1 'no header row' ctl load -n "$WORK/bin/ds3508ctl"
}

test_an_edit_to_one_column_is_not_lost()
{
	refused 'code 128 gives 11.387 V on GM3, not 11.5 V' 's/11.387/11.5/'
	loads p.csv --use codes
	CODES=${CODES/128/124} loads p.csv --use volts
}

test_curve_that_is_not_monotonic()
{
	edited 's/GM7,.*/GM7,128,/'
	exits 0 'not monotonic: GM7 is at a higher voltage than GM6' ctl load -n p.csv
	edited 's/GM2,.*/GM2,129,/'
	exits 0 'GM3 is at a higher voltage than GM2' ctl load -n p.csv
	exits 0 'GM5 is at a higher voltage than GM4' ctl load -n "$PROFILE" --use codes \
		--refs 14.8,7,8,0.2
}

test_set_takes_codes_and_volts()
{
	exits 0 '' ctl set -n GM1 010 gm2 0x80 GM3 11.5V GM4 8v GM5 7000mV GM6 '3,5 V' GM8 0.2V
	same '10 128 124 255 255 124 0' "$(awk 'NR > 1 { print $2 }' out | xargs)"
	exits 1 "14.81 V is outside GM1's range of 8.000 to 14.800 V" ctl set -n GM1 14.81V
	exits 1 "11.5 V is outside GM5's range of 0.200 to 7.000 V" ctl set -n GM5 11.5V
	exits 1 'range of codes, 0 to 255' ctl set -n GM1 256
	exits 1 'range of codes, 0 to 255' ctl set -n GM1 0x100000080
	exits 2 'neither a code' ctl set -n GM1 12.0
	exits 2 'neither a code' ctl set -n GM1 ''
	exits 2 negative ctl set -n GM1 -1
	exits 2 'not a channel' ctl set -n GM0 1
	exits 2 'given twice' ctl set -n GM1 1 GM1 2
	exits 2 'GM2 needs a value' ctl set -n GM1 1 GM2
}

test_files_are_not_lost()
{
	panel v
	cp m.csv before.csv
	ln -s m.csv link.csv
	exits 2 'is the input' fit -o link.csv
	exits 2 'is the input' fit --plot ./m.csv
	exits 2 'is the input' fit --ladder before.csv -o before.csv
	exits 2 'is the input' ctl tune r.csv --levels 0,1,2,255 --from m.csv -o m.csv
	exits 2 'one place' fit --plot -
	exits 2 'one place' fit -o x --plot ./x
	exits 2 'is the input' ctl plot m.csv -o m.csv
	exits 1 centre fit --centre 3 -o before.csv
	cmp m.csv before.csv
	exits 1 'No space left' fit -o /dev/full
}

test_plot_puts_the_channels_in_their_ranges()
{
	local name=$'<a>&\e\xff.csv' channel place

	cp "$PROFILE" "$name"
	ctl plot "$name" -o p.svg
	same '<a>&\x1b\xff.csv' "$(svg p.svg "//*[@id='title']")"
	# How far down its bar each dot is, in codes
	for channel in 1:0 3:128 4:255 5:1 8:254; do
		place="(//*[local-name()='rect'])[${channel%:*} + 1]"
		place="(//*[@id='GM${channel%:*}']/@cy - $place/@y) div $place/@height"
		same "${channel#*:}" "$(svg p.svg "round(255 * $place)")"
	done
}

# libiio can take a board's description from a file, though it reads no attribute there.
test_labels()
{
	cat >board.xml <<-'END'
		<!DOCTYPE context [<!ELEMENT context (device)*><!ELEMENT device EMPTY>
		<!ATTLIST context name CDATA #REQUIRED>
		<!ATTLIST device id CDATA #REQUIRED name CDATA #IMPLIED label CDATA #IMPLIED>]>
		<context name="xml">
		<device id="iio:device0" name="adc" label="left"/>
		<device id="iio:device1" name="ds3508" label="a &quot;b&quot;&#10;"/>
		<device id="iio:device2" name="ds3508" label="left"/>
		</context>
	END
	same '["a \"b\"\n","left"]' "$(ctl -u xml:board.xml list --json 2>err | jq -c 'map(.label)')"
	contains "$(ctl -u xml:board.xml list 2>err)" 'a "b"\x0a'
	exits 1 'iio:device2: cannot read' ctl -u xml:board.xml -d left show
}

test_wrong_usage()
{
	exits 2 'give a command' ctl
	exits 2 "no command 'dump'" ctl dump
	exits 2 "no option '--fast'" ctl show --fast
	exits 2 "no option '-x'" ctl show -x
	exits 2 '-d needs a value' ctl show -d
	exits 2 'takes one file' ctl load
	exits 2 '--json does not go with plot' ctl plot "$PROFILE" --json
	exits 2 'four voltages' ctl list --refs 14.8,8,7
	exits 2 'four voltages' ctl list --refs 14,8,8,7,0,2
	exits 2 'out of order' ctl list --refs 0.2,7,8,14.8
	exits 2 'under 0.1 V' ctl list --refs 14.8mV,8mV,7mV,0.2mV
	exits 2 'fit needs --centre' ctl fit m.csv --levels 0,1,2,255
	exits 2 'fit needs --levels' ctl fit m.csv --centre 7
	exits 2 'has 9 twice' fit --levels 0,9,9,255
	exits 2 'above white' fit --levels 0,9,99,1023
	exits 2 'is level 63 white?' fit --levels 0,16,48,63
	exits 2 '--gamma takes' fit --gamma 22
	exits 2 '--bits takes' fit --bits 7.5
	exits 2 'fit needs --centre' ctl fit m.csv --l 0,1,2,255 --b 8
	exits 2 'fit needs --levels' ctl fit m.csv --c 7
	exits 2 '--black takes' fit --black dark
	exits 2 '--columns takes' fit --columns volts
	exits 2 '--columns takes' fit --columns volts=
	exits 2 'either a ramp or --meter' ctl tune --levels 0,1,2,255
	exits 2 'either a ramp or --meter' ctl tune r.csv --levels 0,1,2,255 --meter true
	exits 2 'is not white or black' ctl tune r.csv --normally grey
	exits 2 'only one file' ctl tune - --levels 0,1,2,255 --ladder -
	exits 2 '--use takes' ctl load -n p.csv --use both
}

# offers WORD...: what completion makes of the last.
offers()
{
	COMP_WORDS=(ds3508ctl "$@")
	COMP_CWORD=$#
	_ds3508ctl || true
	echo "${COMPREPLY[*]}"
}

test_version_and_completion()
{
	# shellcheck source=tools/ds3508ctl/ds3508ctl.bash
	. "$TOOL/ds3508ctl.bash"
	same "ds3508ctl $(<"$TOP/VERSION")" "$(ds3508ctl --version)"
	touch 'my curve.csv'
	same 'my curve.csv' "$(offers -u ip : bench load my)"
	same 'my curve.csv' "$(offers verify my)"
	same volts "$(offers load --use = v)"
	same 'GM1 GM2 GM3 GM4 GM5 GM6 GM7 GM8' "$(offers -d 1-0074 set GM1 5 G)"
	same '' "$(offers set GM1 '')"
}

run_tests
