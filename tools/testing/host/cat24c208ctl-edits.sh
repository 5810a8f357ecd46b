#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# cat24c208ctl's edits: the bytes that they change, and what edid-decode makes of the result.
# shellcheck source=tools/testing/host/cat24c208ctl/lib.sh
. "$(dirname "$0")/cat24c208ctl/lib.sh"

need_packages edid-decode
build_plain

# make-edid puts the name at byte 90, and a dummy descriptor at 108.
setup()
{
	make-edid One 1 >one
	make-edid Four 4 >four
}

# changed FILE [OFFSET BYTES]...: make ./expected from FILE, with right checksums.
changed()
{
	cp "$1" expected
	while (($# > 1)); do
		poke expected "$2" "$3"
		shift 2
	done
	mend expected
}

test_ids()
{
	changed four 8 '\x10\xac\x15\xa1\x0a\x00\x00\x00' 95 'Thirteen long' 111 '\xff\x00A 1\n' \
		117 '         '
	gives expected --vendor dEl --product 0xA115 --serial-number 010 --name 'Thirteen long' \
		--serial 'A 1' four
	changed one 10 '\xff\xff\xff\xff\xff\xff'
	gives expected --product 65535 --serial-number 4294967295 one
}

test_bad_values()
{
	local option value cause

	while IFS='|' read -r option value cause; do
		exits 2 "$cause" cat24c208ctl convert "$option" "$(printf %b "$value")" one
	done <<-'END'
		--name|Fourteen chars|has 14
		--name|Caf\xc3\xa9|ASCII
		--serial|a\nb|ASCII
		--serial||needs some text
		--vendor|AB|three letters
		--vendor|AB1|three letters
		--vendor|ABCD|three letters
		--product|65536|0 to 65535
		--product|A115|0x0 to 0xffff
		--serial-number|-1|0 to 4294967295
		--serial-number|0x100000000|0 to 4294967295
		--physical-address|1.0.0|four hex digits
		--physical-address|10.0.0.0|four hex digits
		--physical-address|1.0.2.0|only 0 may follow
		--blocks|0|from 1
		--unit|0|from 1 to 4294967295
		--unit|4294967296|from 1 to 4294967295
		--drop-descriptor|1|give 2, 3 or 4
		--audio|on|yes or no
		--size|154|as in 154x86
		--size|154x|as in 154x86
		--size|4x86|from 5 to 2550
		--size|154x2551|from 5 to 2550
		--size|1.5.4x86|as in 154x86
		--size|15x9cm|takes millimetres
		--date|26|as in 2026-W07
		--date|2026-07|as in 2026-W07
		--date|2026-W007|as in 2026-W07
		--date|2026-W0|from 1 to 53
		--date|2026-W54|from 1 to 53
		--date|1989|from 1990 to 2245
		--date|2246|from 1990 to 2245
	END
}

test_a_descriptor_takes_only_a_free_slot()
{
	changed one 111 '\xfe\x00Text\n'
	refuses 'no room for one' --serial 1 expected
	changed one 111 '\x00'
	mv expected zeros
	changed one 111 '\xff\x001\n           '
	gives expected --serial 1 zeros
}

test_released_abbreviations_still_work()
{
	local option

	for option in --fi --fix --fix-; do
		gives one $option one
	done
	exits 2 "--dry-run does not go with 'convert'" cat24c208ctl convert --dr one
	exits 2 "--raw does not go with 'convert'" cat24c208ctl convert --r one
}

# following_hints OPTION... FILE: convert it to ./out, adding the options that a refusal offers.
following_hints()
{
	local offers

	cat24c208ctl convert "$@" >out 2>err && return
	read -r -a offers < <(grep -o -- '--drop-descriptor.*' err | xargs)
	exits 0 '' cat24c208ctl convert "${offers[@]}" "$@"
}

test_making_room()
{
	local timing ranges dummy='\0\0\0\x10\0\0\0\0\0\0\0\0\0\0\0\0\0\0'

	changed one 111 '\xfe\x00Text\x1b\n'
	mv expected full
	refuses 'descriptor 1 holds a timing of 1920x1080' --serial 1 full
	contains "$(<err)" '2 holds the range limits'
	contains "$(<err)" "3 holds the name 'One'"
	contains "$(<err)" "4 holds the text 'Text\\x1b'"
	following_hints --serial 1 full
	changed one 111 '\xff\x001\n           '
	cmp out expected

	# Three timings, and neither a name nor a serial
	timing=$(hex one 54 18 | sed -E 's/(\w+) ?/\\x\1/g')
	ranges=$(hex one 72 18 | sed -E 's/(\w+) ?/\\x\1/g')
	changed one 72 "$timing" 72 '\x03' 90 "$timing" 90 '\x04' 108 "$ranges"
	mv expected timings
	changed timings 72 '\x04' 90 "$dummy"
	gives expected --drop-descriptor 2 timings
	contains "$(<err)" 'dropped descriptor 2, a timing of 1920x1080'
	contains "$(<err)" 'at 60.00 Hz, the only copy of that mode'
	following_hints --name A --serial B timings
	changed timings 72 '\0\0\0\xfc\0A\n           ' 90 '\0\0\0\xff\0B\n           '
	cmp out expected

	# The name takes the free one, so that dropping that would not help.
	changed timings 90 "$ranges" 108 "${dummy/x10/0}"
	following_hints --name A --serial B expected
	contains "$(<err)" 'dropped descriptor 2'
}

# escaped FILE OFFSET LENGTH: those bytes, for "changed".
escaped()
{
	hex "$@" | sed -E 's/(\w+) ?/\\x\1/g'
}

test_room_that_costs_nothing()
{
	local serial='\0\0\0\xff\0A\n           ' second text

	for text in '\xfc\0\n            ' '\xfe\0' "$(escaped one 93 15)"; do
		changed one 111 "$text"
		mv expected full
		changed one 108 "$serial"
		gives expected --serial A full
		contains "$(<err)" 'said nothing new'
	done
	# What follows a line feed may be a notebook panel's data.
	changed one 111 '\xfe\0\n\x01'
	refuses 'no room' --serial A expected

	# A second timing, at 120 Hz
	changed four 108 "$(escaped one 72 18)" 72 "$(escaped one 54 18)" 72 '\x04\x74'
	mv expected fast
	second=$(escaped fast 72 18)
	changed fast 72 "$serial" 134 "$second"
	gives expected --serial A fast
	contains "$(<err)" 'a timing of 1920x1080 at 120.00 Hz, which moved to a CTA extension'
	refuses 'give up a timing of 1920x1080 at 120.00 Hz, the only copy of that mode, add' \
		--serial A --blocks 1 fast

	# Six other timings fill the extension. The second, 1080p at 50 Hz, may be its VIC 31.
	text=$(escaped one 54 18)
	changed fast 72 '\x02\x3a\x80\xd0\x72' 80 '\x10' 83 '\x80' 126 '\x01' 133 '\x04' \
		134 "$text$text$text$text$text$text"
	head -c 256 expected >full
	refuses 'at 50.00 Hz, the only copy' --serial A full
	changed full 133 '\x9f'
	mv expected full
	changed full 72 "$serial"
	gives expected --serial A full
	contains "$(<err)" 'stands elsewhere'
	changed full 72 "$text"
	exits 0 'stands elsewhere' cat24c208ctl convert --serial A expected
}

test_a_borrowed_empty_text_needs_no_room()
{
	local empty='\n            ' file
	# A search for room that never ends must neither hang the test nor fill the disk.
	local bounded=(timeout 60 prlimit --fsize=4096)

	changed one 95 "$empty" 111 '\xff\0A\n           '
	mv expected nameless
	changed one 111 '\xfe\0Text\n'
	mv expected full

	# The serial takes the empty name's place, and a second edit finds nothing to do.
	changed full 93 '\xff\0A\n           '
	for file in full expected; do
		exits 0 '' "${bounded[@]}" cat24c208ctl convert --identity-from nameless $file
		cmp out expected
	done

	# Where there is room, it is copied like any other.
	gives nameless --identity-from nameless one

	changed one 111 "\xff\0$empty"
	mv expected unnumbered
	gives full --identity-from unnumbered full
}

test_the_hint_names_the_least_loss()
{
	local first

	first=$(escaped one 54 18)
	changed one 72 "$first" 72 '\x01\x1d' 90 "$first" 90 '\x04\x74' 108 "$(escaped one 90 18)"
	refuses 'at 30.00 Hz, the only copy of that mode, add --drop-descriptor 2' --serial A expected
	# Further standard timings are modes too.
	changed one 75 '\xfe\0Text\n' 111 '\xfa\0\x81\x80'
	refuses "give up the text 'Text', add --drop-descriptor 2" --serial A expected

	# One of two like texts goes to the name, and the other is not free for the serial.
	changed one 93 '\xfe' 108 "$(escaped one 90 18)" 111 '\xfe'
	following_hints --name A --serial B expected
	same "$(hex one 72 18)" "$(hex out 72 18)"
}

test_date()
{
	changed one 16 '\x07\x24'
	gives expected --date 2026-W07 one
	gives expected --date 2026-w7 --identity-from four --name One one
	changed one 16 '\x00\xff'
	gives expected --date 2245 one

	with_serials wxyz 'Old\n         ' SERIAL '\x72' '\x64'
	mv expected real
	edit --date 2021-W9
	same $'Made in: week 9 of 2021\nYear of Manufacture: 2021, Week 9' \
		"$(grep -Eo '(Made in|Year of).*' edited.rest)"
	[[ $(<edited.failures) != *checksum* ]]
	refuses 'no year before 2000' --date 1999 real
}

test_size()
{
	# A timing and a native resolution in CTA, DisplayID's parameters, and a timing extension
	changed four 130 '\x0f\0\xea\x08\x80\x07\x38\x04\x80\x01\0\x01\0' 143 "$(escaped one 54 18)" \
		256 '\x70\x13\x0f\0\0\x01\0\x0c\x01\0\x01\0\x80\x07\x38\x04\0\0\0\0\x0c' \
		384 '\x10\x01\x01\0\0' 389 "$(escaped one 54 18)"
	mv expected real
	look real
	judge_size
	same '3 344 mm x 194 mm' "$(grep -o '344 mm x 194 mm' edited.rest | uniq -c | xargs)"
	same '00 72 0d 8f 07 72 0d 8f 07' "$(hex edited 138 5) $(hex edited 264 4)"
	gives edited --size 344.2X193.5mm real
}

test_rgb_only()
{
	# HDMI's two blocks, a range, colorimetry, Dolby's block, and both kinds for 4:2:0
	local blocks='\x41\x61\x67\x03\x0c\0\x10\0\x38\x3c\x6b\xd8\x5d\xc4\x01\x78\x80\x07\0\0\0\xc0'

	blocks+='\xe2\0\xca\xe3\x05\xff\xc0\xeb\x01\x46\xd0\0\x45\0\0\0\0\0\0\xe2\x0f\x01\xe2\x0e\x60'
	changed four 19 '\x04' 24 '\x1e' 130 '\x33\x30' 132 "$blocks" 179 "$(escaped one 54 18)" \
		259 '\x30' 384 '\x70\x20\x0c\0\0\x26\0\x09\x02\x02\x01\x01\x04\0\0\0\0\x9b'
	mv expected real
	look real
	judge_rgb_only
	contains "$(<err)" 'removed the CTA mode VIC 96'
	contains "$(<edited.rest)" BT2020RGB
	contains "$(<edited.rest)" DC_36bit
	contains "$(<edited.rest)" 'Supported bpc for RGB encoding: 8'
	# In EDID 1.3, the same bits say that it is a colour display.
	gives one --rgb-only one
}

# Make ./expected from ./four, with every kind of serial: in the base block; a ContainerID in
# block 1; DisplayID's product, serial and tile blocks in block 2, and its ContainerID in block 3.
# with_serials NUMBER TEXT DIGITS SUM SUM: the last two are DisplayID's own checksums.
with_serials()
{
	head -c 256 four >start
	truncate -s 512 start
	changed start 12 "$1" 111 "\\xff\\x00$2" \
		130 '\x1c' 134 '\x75\x5c\x12\xca\x03\x42ABCDEFGHIJKL' 152 "$1" \
		256 '\x70\x13\x31\x03\0\0\0\x0cSIM\x01\0' 269 "$1" 273 '\x01\x1a' \
		276 "\\x0a\\0\\x06$3" 285 '\x12\0\x16\x80\x10' 301 'SIM\x01\0' 306 "$1" 310 "$4" \
		384 '\x70\x20\x13\0\0\x29\0\x10ABCDEFGHIJKL' 404 "$1" 408 "$5"
}

test_unit()
{
	with_serials wxyz 'Old\n         ' SERIAL '\x72' '\x64'
	mv expected real
	with_serials '\x02\x01\0\0' '258\n         ' 000258 '\xc1' '\x43'
	gives expected --unit 258 real
	same '' "$(<err)"
	look real
	same 7 "$(wc -l <real.serials)"
	[[ $(<real.failures) != *checksum* ]]
	judge_unit

	mv expected unit
	gives unit --unit 0x102 unit
	contains "$(<err)" 'serial number 258 already'
	refuses 'only 6 digits' --unit 1000000 real

	changed one 12 '\x07'
	gives expected --unit 7 one
	changed one 12 '\x08' 111 '\xff\0X\n           '
	gives expected --unit 7 --serial X --serial-number 8 one
}

test_audio()
{
	local stereo='\x23\x09\x07\x07\x83\x01\0\0' hdmi='\x65\x03\x0c\0\x10\0' timing

	refuses 'no CTA extension' --audio no one

	timing=$(hex one 54 18 | sed -E 's/(\w+) ?/\\x\1/g')
	changed four 130 '\x0c' 134 "$hdmi$timing"
	mv expected silent
	changed four 130 '\x14\x40' 134 "$hdmi$stereo$timing" 259 '\x40' 387 '\x40'
	mv expected sounding
	gives sounding --audio yes silent
	same '' "$(<err)"
	gives silent --audio no sounding

	# Eight channels, their speakers and Dolby's block, in two extensions
	changed four 130 '\x14\x40' 134 "\\x23\\x0f\\x7f\\x07\\x83\\x4f\\0\\0$hdmi$timing" \
		258 '\x0c\x40' 262 '\xe5\x11\x46\xd0\0\0'
	gives silent --audio no expected
	gives sounding --audio yes expected
	contains "$(<err)" 'replaces the audio'

	changed four 134 "$timing"
	gives sounding --audio yes expected
	contains "$(<err)" 'added an HDMI block'
}

test_audio_adds_what_is_missing()
{
	local file

	make-edid Two 2 >two
	changed two 129 '\x01\x04\0' 132 "$(escaped one 54 18)"
	mv expected revision-1
	{ head -c 128 two && head -c 128 /dev/zero; } >blank
	changed blank 128 '\x70\x20\0\0\0\xe0' 19 '\x04'
	mv expected displayid
	changed one 19 '\x04\xa5'
	mv expected displayport
	for file in one revision-1 blank displayid displayport; do
		cp $file real
		look real
		judge_audio
		cp edited $file.edited
		cp err $file.err
	done
	same '256 256 384' "$(stat -c %s {one,blank,displayid}.edited | xargs)"
	contains "$(<one.err)" 'added a CTA extension'
	contains "$(<displayport.err)" 'declares DisplayPort, so no HDMI block is added'
	cmp -i 128:256 displayid displayid.edited

	# A mode of 297 MHz, which a source would not try without a stated limit
	changed one 54 '\x04\x74'
	contains "$(cat24c208ctl convert --audio yes expected 2>err | decode -)" 'TMDS clock: 340 MHz'

	changed two 20 '\x00'
	refuses 'analog input' --audio yes expected
	changed two 19 '\x02'
	refuses 'is EDID 1.2' --audio yes expected
	changed four 128 '\x70' 256 '\x70' 384 '\x70'
	refuses 'with --blocks 3' --audio yes expected
	exits 0 'added a CTA' cat24c208ctl convert --audio yes --blocks 3 expected
	refuses 'lacks the length that it declares' --audio yes --force - < <(head -c 128 two)
}

test_audio_and_room()
{
	local timings

	timings=$(hex one 54 18 | sed -E 's/(\w+) ?/\\x\1/g; s/.*/&&&&&&/')
	# Six timings after 11 bytes leave eight free, and after 12 bytes seven.
	changed four 126 '\x01' 130 '\x0b\0\x66\x03\x0c\0\x10\0\0' 139 "$timings"
	head -c 256 expected >real
	look real
	judge_audio
	changed four 130 '\x0c\0\x67\x03\x0c\0\x10\0\0\0' 140 "$timings"
	refuses 'no room' --audio yes --blocks 2 expected
	mv expected real
	look real
	judge_audio
	same '23 09 07 07' "$(cat24c208ctl convert --audio yes real | hex - 262 4)"

	changed four 132 '\x45'
	refuses 'block 1 overrun' --audio no expected
	changed four 130 '\x08\0\x20\xe2\x78\x01'
	refuses 'stray EEODB' --audio no expected
}

test_audio_within_displayid()
{
	changed four 384 '\x70\x20\x0a\0\0\x81\0\x07\x23\x09\x04\x01\xe2\0\x4a\xf1'
	mv expected real
	changed four 384 '\x70\x20\x0a\0\0\x81\0\x03\xe2\0\x4a\0\0\0\0\x26'
	gives expected --audio no real
	look real
	judge_audio
}

test_every_descriptor_of_the_kind_changes()
{
	local text='\n           '

	poke four 111 '\xff'
	changed four 137 '\xff'
	mv expected both
	changed both 113 "7$text" 139 "7$text"
	gives expected --serial 7 both
}

test_identity_from()
{
	changed four 8 '\x10\xac\x01\x02\x03\x04\x05\x06\x07\x08' 111 '\xff\x00S\n'
	head -c 128 expected >base
	xxd base >lender
	changed base 95 'Mine\n' 126 '\x00'
	gives expected --identity-from lender --name Mine one

	gives one --identity-from one expected
	contains "$(<err)" 'removed the serial'
	poke four 20 '\x00'
	refuses 'four has no sound base block' --identity-from four one
	refuses 'cannot give both' --identity-from - - <one
}

test_physical_address()
{
	refuses 'no HDMI block' --physical-address 1.0.0.0 four
	contains "$(<err)" '--audio yes adds one'
	same '30 00' "$(cat24c208ctl convert --audio yes --physical-address 3.0.0.0 four 2>err |
		hex - 138 2)"
	changed four 258 '\x0c' 262 '\x65\x03\x0c\x00\x10\x00'
	mv expected hdmi
	changed hdmi 266 '\x2a\x30'
	gives expected --physical-address 2.A.3.0 hdmi
}

test_ids_in_other_blocks_draw_a_note()
{
	changed four 130 '\x0c' 134 '\xe5\x21\x01\x02\x03\x00' 256 '\x70\x20\x0f\x00\x00\x20\x00\x0c'
	exits 0 'CTA product block in block 1' cat24c208ctl convert --name New expected
	exits 0 'DisplayID product block in block 2' cat24c208ctl convert --product 1 expected
	cat24c208ctl convert --serial 1 expected 2>err >out
	same '' "$(<err)"
}

# shortens FILE BLOCKS [OFFSET BYTES]...
shortens()
{
	head -c $((128 * $2)) "$1" >start
	changed start "${@:3}"
	gives expected --blocks "$2" "$1"
}

test_blocks()
{
	shortens four 4
	shortens four 2 126 '\x01'
	contains "$(<err)" 'left out block 3, a CTA-861 extension'
	refuses 'only 1 block,' --blocks 2 one

	changed four 128 '\xf0\x02\x02\x00\x00\x00'
	mv expected map
	shortens map 3 126 '\x02' 130 '\x00'

	changed four 126 '\x01' 130 '\x07\x00\xe2\x78\x03'
	mv expected eeodb
	shortens eeodb 3 134 '\x02'
	shortens eeodb 1 126 '\x00'
}

test_a_timing_is_no_eeodb()
{
	head -c 256 four >two
	changed two 126 '\x01' 130 '\x04\x00\xe2\x78\x03'
	gives expected expected
}

test_blocks_gets_past_what_it_leaves_out()
{
	head -c 256 four >short
	refuses '--blocks 2' short
	shortens short 2 126 '\x01'
	contains "$(<err)" 'blocks 2 to 3, which it declares but lacks'

	head -c 128 /dev/zero | cat four - >long
	changed long 126 '\x04'
	mv expected long
	refuses '--blocks 4' long
	gives four --blocks 4 long

	xxd -p -c16 four | sed 20d >gap
	refuses '--blocks 2' gap
	exits 0 '' cat24c208ctl convert --blocks 2 gap
	refuses 'not whole blocks' --blocks 3 --fix-checksum gap
}

test_an_edit_hides_no_damage()
{
	poke one 20 '\x81'
	refuses 'bad checksum' --name New one
	cat24c208ctl convert --force --name New one >edited 2>err
	refuses 'bad checksum' edited
	refuses 'no base block' --force --name New - < <(head -c 100 one)
}

# decode FILE: what edid-decode says of it, without the lines that any edit changes.
decode()
{
	edid-decode -s "$1" | grep -Ev '^(Checksum: 0x..|-*)$'
}

# shows FIELDS LINE OPTION...: after the edit of ./real, edid-decode has LINE, and differs from
# ./before only in lines that match FIELDS.
shows()
{
	cat24c208ctl convert "${@:3}" real >edited 2>err || fail "$(<err)"
	decode edited >after
	grep -qxF "    $2" after || fail "${*:3} does not show"
	diff <(grep -Ev "^    ($1)" before) <(grep -Ev "^    ($1)" after)
}

# Every mode that edid-decode lists in its standard input, once each
all_modes()
{
	grep -Eo '[0-9]+x[0-9]+i? +[0-9.]+ Hz' | tr -s ' ' | sort -u
}

# shows_text LABEL OPTION: if edid-decode sees no place for it, room costs no mode or is refused.
shows_text()
{
	local places="$1|(Dummy|Empty) Descriptor"

	if grep -Eq "^    ($places)" before; then
		shows "$places" "$1: 'Unit 7'" "$2" 'Unit 7'
	elif cat24c208ctl convert "$2" 'Unit 7' real >edited 2>err; then
		decode edited >after
		grep -qxF "    $1: 'Unit 7'" after
		diff <(all_modes <before) <(all_modes <after)
		look real
		look edited
		no_new_failure
	else
		contains "$(<err)" 'no room for one'
	fi
}

# The timings of the first $1 blocks.
timings()
{
	awk -v blocks="$1" '/^Block [0-9]+,/ && $2 + 0 >= blocks { exit } / Hz /'
}

# look FILE: sort what edid-decode --check says of it, in one pass, into FILE.serials, .audio,
# .rest and .failures. Those lose the numbers of descriptors, which may move.
look()
{
	{ edid-decode -s --check "$1" || true; } | awk -v to="$1." '
		BEGIN { printf "" >(to "serials"); printf "" >(to "audio"); print >(to "failures") }
		/^(edid-decode SHA|Warnings:|Failures:|EDID conformity)/ { verdict = $1 }
		verdict == "Failures:" && /^ / { sub(/#[0-9]+/, "#N"); print >(to "failures") }
		verdict || /^( *Checksum: 0x..|-*)$/ { next }
		/^ ? ?[^ ]/ { audio = /[Aa]udio|Speaker/ }
		audio { $1 = $1; if (!/^Basic/ || !flag++) print >(to "audio"); next }
		{ print >(to (heading || /Serial Number: |Container ID: / ? "serials" : "rest")) }
		{ heading = /Serial Number Data Block/ }'
}

# edit OPTION...: from ./real to ./edited, and look at that.
edit()
{
	cat24c208ctl convert "$@" real >edited 2>err && look edited
}

# no_new_failure [PATTERN]: ./edited has none that ./real lacks, but for those that match.
no_new_failure()
{
	local line

	while IFS= read -r line; do
		[[ $line =~ ${1:-^$} || $(<real.failures) == *"$line"* ]] || fail "new:$line"
	done <edited.failures
}

# unchanged KIND...
unchanged()
{
	local kind

	for kind; do
		[ "$(<"real.$kind")" = "$(<"edited.$kind")" ] || diff "real.$kind" "edited.$kind"
	done
}

# These need "look real" first.
judge_unit()
{
	local unit

	cp real.serials taken
	for unit in 6 7; do
		edit --unit $unit
		unchanged audio rest
		no_new_failure
		contains "$(<edited.serials)" "    Serial Number: $unit"
		if grep -Fxf taken edited.serials; then
			fail 'that serial is shared'
		fi
		echo "$(<edited.serials)" >>taken
	done
	[[ $(<real.serials) == *Product* || $(<edited.serials) != *Product* ]]
}

judge_size()
{
	edit --size 344.2x193.5
	same '' "$(grep -Eo '[0-9.]+ [cm]m x [0-9.]+ [cm]m' edited.rest |
		grep -vx -e '34 cm x 19 cm' -e '344 mm x 194 mm' -e '344.2 mm x 193.5 mm' || true)"
	contains "$(<edited.rest)" '34 cm x 19 cm'
	diff <(all_modes <real.rest) <(all_modes <edited.rest)
	unchanged audio serials
	no_new_failure
}

judge_rgb_only()
{
	edit --rgb-only
	same '' "$(grep -Ei 'YCC|YCbCr|YCrCb|YUV|Y444|4:2:[02]|ICtCp' edited.rest |
		grep -v 'quantization: No Data' || true)"
	[[ $(<err) == *'removed the CTA mode'* ]] ||
		diff <(all_modes <real.rest) <(all_modes <edited.rest)
	unchanged audio serials
	no_new_failure
}

judge_audio()
{
	# What HDMI asks beyond the audio is for the EDID's author to give.
	local asked='requires EDID 1.3|Required 640x480|Missing VCDB|requires a Block Map'

	if [[ $(<real.rest) == *', CTA-861 Extension Block'* ]]; then
		edit --audio no
		same '' "$(<edited.audio)"
		unchanged serials rest
		no_new_failure
	fi

	if ! edit --audio yes; then
		[[ $(<real.rest) == *'Analog display'* || $(<real.rest) == *'Revision: 1.'[012]* ||
		   $(<real.rest) == *'Block Map'* ]] || fail "$(<err)"
		return
	fi
	same 'Basic audio support
Audio Data Block:
Linear PCM:
Max channels: 2
Supported sample rates (kHz): 48 44.1 32
Supported sample sizes (bits): 24 20 16
Speaker Allocation Data Block:
FL/FR - Front Left/Right' "$(<edited.audio)"
	unchanged serials
	diff <(all_modes <real.rest) <(all_modes <edited.rest)
	if [[ $(<real.rest) == *'(HDMI), OUI'* ]]; then
		unchanged rest
		asked='^$'
	elif [[ $(<real.rest) == *'DisplayPort interface'* ]]; then
		[[ $(<edited.rest) != *'(HDMI), OUI'* ]]
	else
		contains "$(<edited.rest)" '(HDMI), OUI'
	fi
	# edid-decode takes CTA data in an earlier DisplayID block for an extension without flags.
	[[ $(<real.rest) != *'CTA-861 DisplayID Data'*'CTA-861 Extension'* ]] || asked+='|Byte 3'
	no_new_failure "$asked"
}

# timings_of FILE: the detailed ones, without their numbers.
timings_of()
{
	sed -n 's/^ *DTD *[0-9]*: *//p' "$1.rest"
}

judge_drops()
{
	local n asked timings place

	timings=$(timings_of real)
	for n in 2 3 4; do
		edit --drop-descriptor $n
		contains "$(<edited.rest)" 'Dummy Descriptor'
		if [[ $(<err) == *'a timing'* ]]; then
			# Some displays have a timing after other descriptors.
			place=$(od -A n -v -t x1 -w18 -j 54 -N $((18 * n)) real | grep -vc '^ 00 00')
			same "$(sed "${place}d" <<<"$timings")" "$(timings_of edited)"
		else
			same "$timings" "$(timings_of edited)"
		fi
		case $(<err) in
		*', the name'*) asked='Missing Display Product Name' ;;
		*', the range limits'*) asked='Missing Display Range Limits' ;;
		*) asked='^$' ;;
		esac
		# A notebook panel's binary descriptor is known for one only among its neighbours.
		[[ $(<real.rest) != *SPWG* ]] || asked+='|Non-printable'
		no_new_failure "$asked"
	done
	following_hints --name A --serial B real
	look out
	contains "$(<out.rest)" "Name: 'A'"
	contains "$(<out.serials)" "Serial Number: 'B'"
}

judge_edits()
{
	local ids='Manufacturer:|Model|Serial Number|Made in|Display Product|(Dummy|Empty) Desc'
	local blocks

	decode real >before
	shows Manufacturer: 'Manufacturer: XYZ' --vendor XYZ
	shows Model: 'Model: 4660' --product 0x1234
	shows 'Serial Number' 'Serial Number: 305419896' --serial-number 0x12345678
	shows_text 'Display Product Name' --name
	shows_text 'Display Product Serial Number' --serial
	if grep -Eq '^    (Display Product|(Dummy|Empty) Desc)' before; then
		shows "$ids" "Display Product Name: 'One'" --identity-from one
		same "$(hex one 8 10)" "$(hex edited 8 10)"
	fi
	if grep -q 'Source physical address' before; then
		shows 'Source physical' 'Source physical address: 4.3.2.1' --physical-address 4.3.2.1
	else
		refuses 'no HDMI block' --physical-address 4.3.2.1 real
	fi

	for ((blocks = $(wc -c <real) / 128; blocks; blocks--)); do
		cat24c208ctl convert --blocks $blocks real >edited 2>err
		gives edited edited
		same $((128 * blocks)) "$(wc -c <edited)"
		diff <(timings $blocks <before) <(decode edited | timings $blocks)
	done
}

test_edid_decode_agrees()
{
	cp four real
	judge_edits
	look real
	judge_drops
}

# Those that are refused as they stand are first mended in the way that the refusal offers.
test_corpus()
{
	local file blocks count=0

	[ -n "${CORPUS-}" ] || skip 'no CORPUS'
	for file in "$CORPUS"/real/*.bin; do
		if ! cat24c208ctl convert --fix-checksum "$file" >real 2>err; then
			blocks=$(grep -o -- '--blocks [1-4]' err)
			cat24c208ctl convert "${blocks/ /=}" "$file" >real 2>err
		fi
		echo "${file##*/}"
		judge_edits
		count=$((count + 1))
	done
	((count))
}

test_sound_files_of_the_corpus()
{
	local file count=0

	[ -n "${CORPUS-}" ] || skip 'no CORPUS'
	for file in "$CORPUS"/real/*.bin; do
		cat24c208ctl convert "$file" >real 2>err || continue
		echo "${file##*/}"
		look real
		judge_unit
		judge_audio
		judge_size
		judge_rgb_only
		judge_drops
		count=$((count + 1))
	done
	((count))
}

run_tests
