#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "cat24c208ctl create", under ASan and UBSan, judged by edid-decode.
# shellcheck source=tools/testing/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

need_packages edid-decode xcvt xxd
TOOL=$TOP/tools/cat24c208ctl
build_sanitized cat24c208ctl -O0 -I"$TOOL" "$TOOL"/*.c "$TOOL"/*/*.c

WIDE='72.40 1366 1380 1436 1500 768 769 772 800 +hsync +vsync'
SMALL='51.20 1024 1184 1204 1344 600 612 615 635 -hsync +vsync'
PORTRAIT='66.28 480 510 540 570 1920 1926 1932 1938 -hsync -vsync'
VGA='25.18 640 656 752 800 480 490 492 525 -hsync -vsync'
# Beyond 255 kHz, which the range limits of EDID 1.3 cannot state
FAST='606.00 1920 1968 2000 2080 1080 1083 1088 1215 +hsync -vsync'
LARGEST='655.35 4095 5118 6141 8190 4095 4158 4221 8190 +hsync -vsync'
SMALLEST='10.00 64 65 66 67 64 65 66 67 -hsync +vsync'

# Each mode of ./out, as edid-decode spells it for X.
modes()
{
	edid-decode -s -X out | sed -En 's/^ *Modeline "[^"]*" +([0-9]+\...)[0-9]* /\1 /p' |
		tr '[:upper:]' '[:lower:]' | tr -s ' '
}

conforms()
{
	edid-decode -s --check out >verdict || fail "$(<verdict)"
}

# offers MODE... [-- OPTION...]
offers()
{
	local wanted=() options=()

	while (($#)) && [ "$1" != -- ]; do
		wanted+=("$1")
		options+=(--mode "$1")
		shift
	done
	exits 0 '' cat24c208ctl create "${options[@]}" "${@:2}"
	same "$(printf '%s\n' "${wanted[@]}")" "$(modes)"
}

test_one_mode()
{
	local mode

	for mode in "$WIDE" "$SMALL" "$PORTRAIT" "$VGA" "$FAST" "$LARGEST" "$SMALLEST"; do
		offers "$mode"
		conforms
		same '128 ' "$(wc -c <out) $(<err)"
	done
}

test_several_modes()
{
	local all=("$PORTRAIT" "$WIDE" "$SMALL" "$VGA" "$FAST" "$SMALLEST") count

	for count in 2 3 4 6; do
		offers "${all[@]:0:count}"
		conforms
		same $((count > 3 ? 256 : 128)) "$(wc -c <out)"
		offers "${all[@]:0:count}" -- --serial A1 --size 154x86
		conforms
		same "$count" "$(grep -c '154 mm x 86 mm' verdict)"
	done
	contains "$(<err)" 'after the first 2 are in a video timing extension'
	exits 2 'up to 6 modes' cat24c208ctl create "${all[@]/#/--mode=}" --mode "$WIDE"
}

test_what_cvt_prints()
{
	local size

	for size in '1024 600' '-r 1920 1200' '480 1920 50' '-r 3840 2160'; do
		# shellcheck disable=SC2086 # its arguments
		exits 0 '' cat24c208ctl create --mode "$(cvt $size)"
		# shellcheck disable=SC2086
		same "$(cvt $size | sed -n 's/^Modeline "[^"]*" *//p' | tr -s ' ')" "$(modes)"
		conforms
	done
}

test_spellings()
{
	local text comment='# 1024x600 @ 60.00 Hz (GTF) hsync: 38.10 kHz; pclk: 51.20 MHz'
	local -a texts=(
		"Modeline \"1024x600_60.00\" $SMALL"
		"MODELINE \"1024 X 600\" ${SMALL^^}"
		"\"60\" $SMALL"
		"'my panel' $SMALL"
		"1024x600_60.00 ${SMALL// /$'\t'}"
		"modeline $SMALL # from the datasheet"
		"sudo xrandr --newmode \"1024x600\" $SMALL"
		$'\n  '"$comment"$'\r\n  Modeline "a" '"$SMALL"$'\r\n'
		"$comment"$'\r'"Modeline \"a\" $SMALL"
		"$comment Modeline \"a\" $SMALL"
		"# Modeline \"old\" $WIDE"$'\n'"Modeline \"new\" $SMALL"
		"[ 5.1] (II) modeset(0): Modeline \"1024x600\"x60.0 $SMALL (38.1 kHz eP)"
		$'Modeline\xc2\xa0\xe2\x80\x9ca 1\xe2\x80\x9d '"${SMALL/-/$'\xe2\x80\x93'}"
		"${SMALL/51.20/51,2}"
	)

	cat24c208ctl create --mode "$SMALL" >expected
	for text in "${texts[@]}"; do
		exits 0 '' cat24c208ctl create --mode "$text"
		cmp out expected || fail "from $text"
		same '' "$(<err)"
	done
}

test_what_is_assumed_is_said()
{
	exits 0 'from 25.175 to 25.18 MHz' cat24c208ctl create --mode "${VGA/25.18/25.175}"
	same "$VGA" "$(modes)"
	exits 0 'from 25.184 to 25.18 MHz' cat24c208ctl create --mode "${VGA/25.18/25.184}"
	exits 0 'taking -hsync -vsync' cat24c208ctl create --mode "${VGA% -hsync*}"
	same "$VGA" "$(modes)"
}

test_interlace()
{
	exits 0 '' cat24c208ctl create \
		--mode '74.25 1920 2008 2052 2200 1080 1084 1094 1125 Interlace +HSync +VSync'
	conforms
	contains "$(<verdict)" '1920x1080i  60.000000 Hz'
	same '01 1d 80 18 71 1c 16 20 58 2c 25 00' "$(hex out 54 12)"
}

test_refusals()
{
	local mode cause

	while IFS='|' read -r mode cause; do
		exits 2 "$cause" cat24c208ctl create --mode "$mode"
		[ ! -s out ]
	done <<-END
		1024x600@60|from the panel's datasheet; for a monitor, use --mode "\$(cvt
		|has 9 numbers, and this has 0
		${SMALL/ 635/}|this has 8
		60 $SMALL|not a whole number
		${SMALL/635/635 7}|this has 10
		${SMALL/1184/11B4}|'11B4' is not a number
		$SMALL doublescan|'doublescan' cannot follow
		$SMALL +hsync|'+hsync' cannot follow
		$SMALL Modeline "b" $WIDE|each --mode one modeline
		${LARGEST/655.35/655.36}|clock is 655.36 MHz, and an EDID holds 10 to 655.35
		${SMALL/51.20/51200}|clock is 51200 MHz
		${SMALL/51.20/9.99}|clock is 9.99 MHz
		${SMALL/1344/99999999999999999999}|too large
		99 4096 4100 4110 4200 600 612 615 635|horizontal active size is 4096, and an EDID holds 64 to 4095
		${SMALLEST/64 65/63 65}|horizontal active size is 63
		${LARGEST/5118/5119}|horizontal front porch (sync start - active) is 1024
		${LARGEST/6141/6142}|horizontal sync width (sync end - sync start) is 1024
		${LARGEST/8190/8191}|horizontal blanking (total - active) is 4096
		${LARGEST/4158/4159}|vertical front porch (sync start - active) is 64, and an EDID holds 1 to 63
		${LARGEST/4221/4222}|vertical sync width (sync end - sync start) is 64
		${SMALL/1344/1204}|horizontal back porch (total - sync end) is 0
		51.2 1024 160 20 140 600 12 3 20|horizontal front porch (sync start - active) is -864
		$SMALL interlace|Linux reads an interlaced timing only
		179.75 1920 2048 2248 2576 1080 1083 1088 1164 interlace|must be even
	END
	exits 2 'create needs --mode' cat24c208ctl create
}

test_edits_apply()
{
	offers "$SMALL" "$WIDE" -- --name Panel --serial A1 --vendor ABC --product 7 --unit 9 \
		--date 2021-W7 --size 154.21x85.92 --rgb-only
	conforms
	same "Manufacturer: ABC Model: 7 Serial Number: 9 Made in: week 7 of 2021" \
		"$(grep -A 3 Manufacturer verdict | xargs)"
	contains "$(<verdict)" "Name: 'Panel'"
	contains "$(<verdict)" "Serial Number: 'A1'"
	contains "$(<verdict)" '15 cm x 9 cm'

	xxd out >lender
	offers "$WIDE" "$SMALL" "$PORTRAIT" -- --identity-from lender
	conforms
	contains "$(<verdict)" "Serial Number: 'A1'"
	cat24c208ctl create --mode "$WIDE" --format c | cat24c208ctl convert - >out
	same "$WIDE" "$(modes)"
}

test_audio_adds_no_mode_and_its_hint_works()
{
	local mode

	offers "$SMALL" "$WIDE" "$PORTRAIT" -- --audio yes --physical-address 2.0.0.0
	mode=$(sed -n "s/.*add --mode '\(.*\)'/\1/p" err)
	exits 0 '' cat24c208ctl create --mode "$SMALL" --mode "$WIDE" --mode "$PORTRAIT" \
		--mode "$SMALL" --mode "$WIDE" --mode "$mode" --audio yes --serial 1
	[[ $(<err) != *warning* ]]
	conforms
	contains "$(<verdict)" 'Source physical address: 1.0.0.0'
	contains "$(<verdict)" 'Linear PCM'
}

run_tests
