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
	END
}

test_a_descriptor_takes_only_a_free_slot()
{
	changed one 111 '\xfe\x00Text\n'
	refuses 'no dummy descriptor is free' --serial 1 expected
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
}

# following_hints OPTION... FILE: convert it to ./out, adding the options that a refusal offers.
following_hints()
{
	local offers

	cat24c208ctl convert "$@" >out 2>err && return
	read -r -a offers < <(grep -o -- '--drop-descriptor.*' err)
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
	following_hints --name A --serial B timings
	changed timings 72 '\0\0\0\xfc\0A\n           ' 90 '\0\0\0\xff\0B\n           '
	cmp out expected

	# The name takes the free one, so that dropping that would not help.
	changed timings 90 "$ranges" 108 "${dummy/x10/0}"
	following_hints --name A --serial B expected
	contains "$(<err)" 'dropped descriptor 2'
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
	local stereo='\x23\x09\x07\x07\x83\x01\0\0' timing

	refuses 'no CTA extension' --audio yes one
	refuses 'no CTA extension' --audio no one

	timing=$(hex one 54 18 | sed -E 's/(\w+) ?/\\x\1/g')
	changed four 134 "$timing"
	mv expected silent
	changed four 130 '\x0e\x40' 134 "$stereo$timing" 259 '\x40' 387 '\x40'
	gives expected --audio yes silent
	gives silent --audio no expected

	# Eight channels, their speakers and Dolby's block, in two extensions
	changed four 130 '\x0e\x40' 134 "\\x23\\x0f\\x7f\\x07\\x83\\x4f\\0\\0$timing" \
		258 '\x0c\x40' 262 '\xe5\x11\x46\xd0\0\0'
	mv expected loud
	gives silent --audio no loud
	changed four 130 '\x0e\x40' 134 "$stereo$timing" 259 '\x40' 387 '\x40'
	gives expected --audio yes loud
	contains "$(<err)" 'replaces the audio'
}

test_audio_and_room()
{
	local timings

	timings=$(hex one 54 18 | sed -E 's/(\w+) ?/\\x\1/g; s/.*/&&&&&&/')
	# Six timings after 11 bytes leave eight free, and after 12 bytes seven.
	changed four 126 '\x01' 130 '\x0b\0\x46\1\2\3\4\5\6' 139 "$timings"
	head -c 256 expected >real
	look real
	judge_audio
	changed four 130 '\x0c\0\x47\1\2\3\4\5\6\7' 140 "$timings"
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

# shows_text LABEL OPTION: or it is refused, if edid-decode sees no place for it either.
shows_text()
{
	local places="$1|(Dummy|Empty) Descriptor"

	if grep -Eq "^    ($places)" before; then
		shows "$places" "$1: 'Unit 7'" "$2" 'Unit 7'
	else
		refuses 'no dummy descriptor is free' "$2" 'Unit 7' real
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

# These three need "look real" first.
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

judge_audio()
{
	local quirk=''

	if [[ $(<real.rest) != *', CTA-861 Extension Block'* ]]; then
		refuses 'no CTA extension' --audio yes real
		return
	fi
	edit --audio no
	same '' "$(<edited.audio)"
	unchanged serials rest
	no_new_failure

	if ! edit --audio yes; then
		contains "$(<err)" 'no room'
		# Only revision 3 has data blocks.
		[[ $(<real.rest) == *'Revision: '[12]* ]]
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
	unchanged serials rest
	# edid-decode takes CTA data in an earlier DisplayID block for an extension without flags.
	[[ $(<real.rest) != *'CTA-861 DisplayID Data'*'CTA-861 Extension'* ]] || quirk='Byte 3'
	no_new_failure "$quirk"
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
		judge_drops
		count=$((count + 1))
	done
	((count))
}

run_tests
