#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# cat24c208ctl on EDIDs in source code, ROM files and logs, and what it says of damaged ones.
# shellcheck source=tools/testing/host/cat24c208ctl/lib.sh
. "$(dirname "$0")/cat24c208ctl/lib.sh"

build_plain

setup()
{
	make-edid One 1 >one
	make-edid Four 4 >four
	seq 9999 | gzip | tail -c 256 >program
}

# lacks TEXT: in the last command's messages.
lacks()
{
	[[ $(<err) != *"$1"* ]] || fail "'$1' is in: $(<err)"
}

test_forms()
{
	local form

	make_source_forms four forms
	for form in forms/*; do
		gives four "$form"
		{ printf 'It begins 00 ff ff ff ff ff ff 00, as ever:\n\n' &&
			sed 's/^/> /; s/$/\r/' "$form" && printf '\n\nEd\n'; } >"$form.mail"
		gives four "$form.mail"
	done
}

test_forms_with_a_bad_checksum()
{
	local form

	cp one edited
	poke edited 127 '\x00'
	make_source_forms edited bad
	for form in bad/*; do
		refuses 'block 0 has a bad checksum' "$form"
		case $form in
		*/mif-ranges | */verilog-default) gives one --fix-checksum --force "$form" ;;
		*) gives one --fix-checksum "$form" ;;
		esac
	done
}

# survives FORM LINE TEXT...: a dump of "four" reads back with each TEXT added after LINE.
survives()
{
	local text

	for text in "${@:3}"; do
		sed "$2a $text" "forms/$1" >"$1.stray"
		gives four "$1.stray"
	done
}

test_stray_lines()
{
	local form

	make_forms four forms
	make_source_forms four forms
	survives numbered 3 'Block 1:' 'Checksum: 0x12'
	survives xxd 1 'Checksum: 0x12'
	survives hexdump 1 Ed
	survives od-narrow 1 Ed 0
	survives xxd-single 2 0
	survives ruler-offsets 2 2024-01-02
	survives labels-after 3 'be careful'
	survives device-tree 3 '/* cut sho'
	survives readmemh 4 'be careful'
	survives readmemh 9 'Block 1:'
	for form in joined reg syslog; do
		survives "$form" 2 '[ 12.5] usb 1-1: new device 12' 2024-01-02
		survives "$form" 2,6 'usb 1-1: new device 12'
	done

	poke four 511 '\x00'
	make_forms four forms
	sed '2a new device 12' forms/syslog >edited
	mend four
	gives four --fix-checksum edited
}

test_a_stray_number_makes_up_for_no_lost_byte()
{
	local text

	for text in 'Checksum: 0x12' 2024-01-02; do
		{ xxd -p one | sed '3s/..$//' && echo "$text"; } >short
		refuses 'has 127 bytes' --fix-checksum short
	done
	make-edid Two 2 >two
	make_forms two forms
	refuses 'has 255 bytes' --fix-checksum - < <(sed '2s/,0x..$//' forms/inf)
}

test_numbered_blank_last_line()
{
	make_source_forms four forms
	{ cat forms/joined && echo; } | cat -n >numbered
	gives four numbered
}

test_comments_inside_a_comment()
{
	rows '"// 0x" list ",\n// // 0x" list ","' <four >nested
	gives four nested
}

test_a_repeated_first_row()
{
	xxd -p -c16 one | cat -n | sed 1p >numbered
	xxd -i one | sed 2p >array
	gives one numbered
	gives one array
}

test_a_dump_that_starts_again()
{
	local form

	make_forms one forms
	make_source_forms one forms
	for form in forms/{xxd,xxd-single,hexdump,od,mif-rows,verilog-default}; do
		gives one - < <(head -n 5 "$form" && echo Again: && cat "$form")
	done
}

test_a_logs_time_is_no_entry_of_a_mif()
{
	make_source_forms one forms
	sed 's/^/Dec 20 07:00:01 pi app[9]: /' forms/mif-rows >logged
	gives one logged
}

# shellcheck disable=SC2016 # awk's variables
test_short_rows_in_a_block_comment()
{
	rows '" *\n * " $0' 3 <four >comment
	gives four comment
}

# Here the row too many puts a 0 where the count of extensions belongs.
test_a_doubled_row_among_numbered_blocks()
{
	poke four 110 '\x00'
	mend four
	refuses 'given in two ways' --fix-checksum - < <(blocks kernel 0 1 2 3 | sed 2p)
}

test_a_mistyped_row_after_a_star()
{
	refuses 'is missing' --fix-checksum - < <(od -t x2 -w2 one | sed '6,${/^\*/{n;s/$/0/}}')
}

test_a_mif_entry_without_its_end()
{
	bytes '(n ? "" : "ADDRESS_RADIX=UNS; CONTENT BEGIN\n") n " : " h (n == 10 ? "\n" : ";\n")' \
		<one >mif
	gives one mif
}

test_a_default_hides_no_lost_line()
{
	local form

	make_source_forms one forms
	for form in mif-ranges verilog-default; do
		sed '/^18 \?:/d' "forms/$form" >"$form"
		refuses 'default may hide a lost line' --fix-checksum "$form"
	done

	# Here it fills only what follows the EDID.
	cp one edited
	poke edited 127 '\x00'
	bytes '(n ? "" : "CONTENT BEGIN [0..FF] : 0;\n") sprintf("%x : ", n) h ";\n"' <edited >full
	gives one --fix-checksum full
}

test_two_edids_in_each_form()
{
	local form

	make-edid Other 4 >other
	make_source_forms other first
	make_source_forms four second
	for form in first/*; do
		{ cat "$form" && printf '\nThe other:\n' && cat "second/${form#*/}"; } >"$form.both"
		refuses '2 different EDIDs' "$form.both"
		gives four --index 2 "$form.both"
	done
}

# With a row lost, the offsets no longer count, and look just like the words after them.
test_an_offset_does_not_make_up_for_a_lost_row()
{
	local at

	make-edid Two 2 >two
	for at in 0 120 240; do
		printf '%08x %s\n' $at "$(xxd -s $at -l 120 -p -c 4 two | xargs)"
	done >whole
	gives two whole
	sed 2d whole >lost
	refuses hint: lost
	lacks --fix-checksum
}

# A checksum is the same in any order.
# shellcheck disable=SC2016 # awk's variables
test_rows_out_of_order()
{
	rows 'n " | " $0' <one | sed '3{h;d};4G' >numbered
	rows '$0' <one | cat -n | sed '5{h;d};6G' >lines
	xxd -g1 one | sed '6{h;d};7G' >offsets
	refuses 'byte 48 is missing, out of order' numbered
	refuses 'byte 80 is missing, out of order' lines
	# After a lost row, 0 and 10 pass for octal; every second row must not then make an EDID.
	rows 'sprintf("%x: ", 8 * n) $0' 8 <four | sed 2d >lost
	refuses 'is missing' --fix-checksum --blocks 1 lost
	gives one offsets
	gives one - < <(sed 3p offsets)
	refuses 'byte 48 is missing' - < <(sed '4{p;s/: ../: 77/}' offsets)
}

# As in a panel's datasheet, where the fields' names differ in length or do not.
test_a_numbered_table_out_of_order()
{
	local name

	for name in '"Field"' '(n < 8 ? "Header" : "Field name")'; do
		bytes 'n " " sprintf("%02X ", n) '"$name"' " 0x" h "\n"' <one >table
		gives one table
		sed -i '21{h;d};22G' table
		if cat24c208ctl convert table >out 2>err; then
			cmp out one
		else
			contains "$(<err)" 'out of order'
		fi
	done
}

# blocks FORM NUMBER...: those blocks of "four".
# shellcheck disable=SC2016 # awk's variables
blocks()
{
	local n

	for n in "${@:2}"; do
		tail -c +$((128 * n + 1)) four | head -c 128 | case $1 in
		inf) rows '"HKR,EDID_OVERRIDE,\"'"$n"'\",0x01,0x" list' 128 ;;
		xml) rows '"<BLOCK'"$n"'>" tight "</BLOCK'"$n"'>"' 128 ;;
		xml-one-line) rows '"<BLOCK'"$n"'>" tight "</BLOCK'"$n"'>"' 128 | tr -d '\n' ;;
		kernel) rows '"[ 1.5] \t[0'"$n"'] GOOD " $0' ;;
		headings) echo "Block $n:" && xxd ;;
		esac
	done
}

test_block_numbers_count()
{
	local form

	# With the count in block 1, any other block in its place makes a sound, shorter EDID.
	poke four 126 '\x01'
	poke four 132 '\xe2\x78\x03'
	mend four
	for form in inf xml xml-one-line kernel headings; do
		gives four - < <(blocks $form 0 2 1 3)
		gives four - < <(blocks $form 0 3 2 1)
		gives four - < <(blocks $form 0 1 1 2 3)
		refuses 'block 1 is missing' - < <(blocks $form 0 2)
		refuses 'block 1 is missing' - < <(blocks $form 1 0 2 3)
	done
	refuses 'given in two ways' - < <(blocks xml 0 1 2 | sed '3s/BLOCK2/BLOCK1/g')
}

test_remarks_are_no_block_numbers()
{
	local remark

	for remark in '" // end of block " int(n / 8)' '"\n// extension block " int(n / 8)' \
		'"\n// block 128 bytes long"'; do
		rows '(n ? "" : "// block 0\n") "0x" list "," (n % 8 == 7 ? '"$remark"' : "")' \
			<four >source
		gives four source
	done
}

test_a_dump_straight_after_a_table()
{
	make_source_forms one forms
	refuses '2 different EDIDs' - < <(cat forms/verilog-default && xxd -p -c0 four)
}

test_a_header_constant_is_no_edid()
{
	local constant

	for constant in 'memcmp(p, "\x00\xff\xff\xff\xff\xff\xff\x00", 8);' \
		"u8 magic[] = { 0, 255, 255, 255, 255, 255, 255, 0 }; $(printf '\n%s,' {30..50})"; do
		gives one - < <(xxd -i one && echo "$constant")
		gives one - < <(echo "$constant" && xxd -i one)
	done
	make-edid Other 1 >other
	poke other 8 '\x11'
	refuses '2 different EDIDs' - < <(xxd other | head -n 2 && xxd one)
}

# follows EXPECTED ARGUMENT...: convert refuses, and the options that it hints at lead to EXPECTED.
follows()
{
	local options=() more

	refuses hint: "${@:2}"
	for _ in 1 2 3; do
		read -r -a more < <(grep hint: err | sed 's/, or keep.*--blocks/ --blocks/' |
			grep -o -E -- '--[a-z-]+( [0-9]+)?' | xargs)
		options+=("${more[@]}")
		if cat24c208ctl convert "${options[@]}" "${@:2}" >out 2>err; then
			break
		fi
	done
	cmp out "$1" || fail "${options[*]} ${*:2}: $(<err)"
}

test_hints_work()
{
	cat24c208ctl convert --blocks 1 four >base
	cat24c208ctl convert --blocks 2 four >half
	head -c 128 four >truncated
	head -c 300 four >ragged
	cp truncated bad-and-truncated
	poke bad-and-truncated 127 '\x00'
	cp bad-and-truncated all-wrong
	poke all-wrong 0 '\x50'
	cp one bad
	poke bad 127 '\x00'
	blocks inf 0 1 3 >gap
	xxd -p ragged | sed '$s/.$//' >odd

	follows base truncated
	follows base bad-and-truncated
	follows base all-wrong
	follows one bad
	follows half ragged
	follows half gap
	follows half odd
}

test_a_damaged_header()
{
	local header form

	# A real display has this revision.
	poke four 19 '\x05'
	mend four
	for header in '\x50' '\x00\x7f\xfe' '\x12\x34\x56\x78\x9a\xbc\xde\xf0'; do
		cp four damaged
		poke damaged 0 "$header"
		make_forms damaged forms
		blocks kernel 0 1 2 3 |
			sed "1s/00 ff ff ff ff ff ff 00/$(od -A n -N 8 -t x1 damaged)/" >forms/kernel
		for form in damaged forms/{xxd,xxd-plain,hexdump-C,i2cdump,kernel,xorg,intel}; do
			refuses 'has a damaged header' --fix-checksum --force "$form"
			follows four "$form"
		done
	done
	gives damaged --force damaged

	head -c 256 /dev/zero >blank
	refuses 'no EDID header' --fix-header blank
}

test_a_damaged_edid_beside_a_sound_one()
{
	local file

	cp one damaged
	poke damaged 2 '\x00'
	{ xxd four && xxd damaged; } >log
	cat four damaged >chip
	for file in log chip; do
		refuses '2: One (SIM 0001), 128 bytes' $file
		contains "$(<err)" damaged
		gives four --index 1 $file
		follows one --index 2 $file
	done
	refuses '2 different EDIDs' - < <(xxd damaged && xxd four)
	refuses '2 different EDIDs' - < <(cat damaged four)
}

test_firmware_images()
{
	local file

	# The second EDID lies across a boundary of 64 KiB, and a bare header before both.
	seq 99999 | gzip >code
	{ head -c 93 code && head -c 8 one && head -c 100 code && cat one code; } >single
	{ head -c 65500 single && cat four code; } >double
	for file in single double; do
		objcopy -I binary -O ihex $file $file.hex
	done
	for file in single single.hex; do
		gives one $file
		contains "$(<err)" 'at offset 201'
	done
	for file in double double.hex; do
		refuses 'offset 65500' $file
		gives four --index 2 $file
	done

	head -c 384 single >raw
	gives raw --force raw
}

# decoy: print 256 bytes like those of ./program. Their version and checksum fit an EDID.
decoy()
{
	{ head -c 8 one && head -c 120 program; } >block
	poke block 18 '\x01'
	poke block 126 '\x00'
	mend block
	printf 'program!' && tail -c 120 block && tail -c 128 program
}

test_a_version_and_a_checksum_make_no_edid()
{
	local file

	decoy >binary
	xxd binary >listing
	xxd -p binary >bare
	for file in binary listing bare; do
		refuses 'EDID header' $file
		lacks --fix
		refuses 'EDID header' --fix-header $file
	done
}

# The header reads the same both ways, so it cannot speak for either.
test_a_version_and_a_checksum_settle_no_byte_order()
{
	decoy >/dev/null
	{ head -c 34 program && cat block && head -c 94 program; } >forwards
	xxd -p -c16 forwards | rev | sed 's/\(.\)\(.\)/\2\1/g' >backwards
	refuses 'EDID header' backwards
}

# The last seven columns hold a header and a checksum that fits it.
test_some_columns_of_a_listing_make_no_edid()
{
	local lister

	{ cat program && head -c 512 /dev/zero; } >firmware
	poke firmware 266 '\xff\xff\xff\xff\xff\xff\xff\xff'
	poke firmware 284 '\x01'
	poke firmware 393 '\x05'
	for lister in 'xxd -g1' 'hexdump -Cv' 'od -A n -v -t x1'; do
		refuses 'EDID header' --blocks 1 - < <($lister firmware)
	done
}

test_a_table_of_small_numbers_is_no_edid()
{
	head -c 128 /dev/zero >table
	poke table 18 '\x01'
	poke table 57 '\xff'
	poke table 93 '\xff'
	refuses 'no EDID header' --fix-header --fix-checksum table
}

test_a_listing_of_firmware()
{
	local lister form

	{ decoy && head -c 91 program && cat four && head -c 9000 /dev/zero && decoy; } >firmware
	for lister in xxd 'hexdump -C' hexdump od 'xxd -p'; do
		gives four - < <($lister firmware)
		contains "$(<err)" 'at offset 347'
	done
	gives four - < <(xxd firmware | sed 's/^/> /; G')
	# A heading ends the listing, but not an EDID that begins a row.
	gives four - < <(cat program four | xxd | sed '20a Page 2')
	cat program program four >aligned
	make_source_forms aligned forms
	make_forms aligned forms
	for form in forms/{ruler-bare,reg,device-tree}; do
		gives four "$form"
	done
	gives four - < <(head -c 8 program | cat - four | xxd -i)
	# As in binary, --force takes bare bytes whole.
	head -c 347 firmware | tail -c 100 | cat - one >short
	gives short --force - < <(xxd -p short)
}

# shellcheck disable=SC2016 # awk's variables
test_numbers_before_a_row_are_no_firmware()
{
	local prefix

	for prefix in 'sprintf("%02x ", 16 * n)' 'sprintf("%02x ", n)' 'sprintf("50 %02x ", 16 * n)'; do
		gives one - < <(rows "$prefix"' $0' <one)
	done
}

test_a_listing_of_two_edids()
{
	cat one four >leftovers
	gives one - < <(xxd leftovers)
	contains "$(<err)" '2: Four'
	# Without offsets, these may be two dumps.
	refuses '2 different EDIDs' - < <(xxd -p -c16 leftovers)
	{ cat one && head -c 9001 /dev/zero && cat four; } >firmware
	gives four --index 2 - < <(hexdump -C firmware)
}

test_an_erased_header_counts_only_where_a_bank_begins()
{
	cp four erased
	poke erased 0 '\xff\xff\xff\xff\xff\xff\xff\xff'
	cat one erased >early
	gives one early
	lacks damaged
	{ cat one && head -c 384 /dev/zero && cat erased; } >chip
	follows four --index 2 chip
	refuses 'is text' --fix-header - < <({ decoy && cat erased; } | xxd)
}

test_a_repair_keeps_the_byte_order()
{
	local lister

	# Version 1.1 reads the same in both orders.
	poke four 19 '\x01'
	mend four
	cp four erased
	poke erased 0 '\xff\xff\xff\xff\xff\xff\xff\xff'
	for lister in hexdump od 'xxd -e' 'od -t x8' xxd; do
		$lister erased >listing
		follows four listing
	done

	# In words of eight bytes, byte 21 may pass for the version.
	poke four 21 '\x01'
	poke four 121 '\x03'
	mend four
	gives four - < <(od -t x8 four)

	# Without descriptors, nothing tells the order.
	dd if=/dev/zero of=one bs=1 seek=54 count=72 conv=notrunc status=none
	poke one 19 '\x01'
	mend one
	poke one 1 '\x00\xff\xff\xff\xff\x00'
	refuses 'is text' --fix-header - < <(hexdump one)
}

test_a_filled_up_word_is_no_data()
{
	refuses 'has 511 bytes' --fix-checksum - < <(head -c 511 four | hexdump)
}

test_a_mostly_right_header_in_lists_and_labelled_rows()
{
	local header form

	for header in '\x50' '\x00\x7f\xfe'; do
		cp four damaged
		poke damaged 0 "$header"
		make_forms damaged forms
		make_source_forms damaged forms
		for form in forms/{xxd-c,labels,json,inf,reg}; do
			refuses 'has a damaged header' "$form"
			follows four "$form"
		done
	done
}

# shellcheck disable=SC2016 # awk's variables
test_a_column_of_remarks()
{
	local row

	for row in 'n ",0x" h ",checked\n"' 'n "," v ",\"byte " n ", as 0x12\"\n"' \
		'"\"" n "\",\"0x" h "\",\"checked\"\n"' \
		'n "\t" h "\t" (n % 3 ? "10 bits" : "Header") "\n"'; do
		gives four - < <(echo address,value,remark && bytes "$row" <four)
	done
	refuses 'is missing' --fix-checksum - < <(bytes 'n ",0x" h ",checked\n"' <one | sed 40d)
}

test_a_listing_on_one_line()
{
	gives four - < <(printf Code: && xxd four | tr '\n' ' ')
	gives four - < <(hexdump -C four | tr -s ' \n' ' ')
	refuses 'is truncated' --fix-checksum - < <(xxd four | sed 9d | tr '\n' ' ')
}

test_a_checksum_that_is_left_out()
{
	head -c 127 one >short
	xxd -i short >short.c
	refuses 'the checksum, is left out' short.c
	follows one short.c
	gives short --force short.c

	{ head -c 115 one && tail -c 12 one; } >slipped
	refuses 'has 127 bytes, not whole' --fix-checksum - < <(xxd -i slipped)
	refuses 'has 127 bytes, not whole' --fix-checksum - < <(head -n -2 short.c)
}

test_conditions_are_named()
{
	xxd -i four >array
	sed -e '5i #if 0' -e '5{p;s/^/#else\n/}' -e '5a #endif' array >branches
	refuses 'has an #if or #else at line 5' --fix-checksum branches
	gives four - < <(cpp -P branches)
	gives four - < <(sed -e '5i #ifdef WIDE' -e '5a #endif' array)
	lacks '#if'

	make-edid Two 2 >two
	{ rows '"0x" list ","' <two | sed '9i #if HDMI' && echo '#else' &&
		tail -c 128 four | rows '"0x" list ","'; } >extensions
	gives two extensions
	contains "$(<err)" 'ignoring the #if'
}

# shellcheck disable=SC2016 # awk's variables
test_no_new_checksum_is_offered_in_doubt()
{
	refuses 'little but the header' - < <({ head -c 8 one && head -c 118 program &&
		printf '\0\0'; } | xxd -i)
	lacks --fix-checksum
	refuses 'in place of an extension' - < <(cat program && head -c 384 four && seq 99)
	lacks --fix-checksum
	# Four bytes are lost, and the extension's first ones have moved up.
	{ head -c 120 four && tail -c +125 four; } >slipped
	poke slipped 126 '\x00'
	refuses 'may hide lost bytes' - < <(rows '(n % 2 ? "this: " : "that: ") $0' <slipped)
	lacks --fix-checksum
}

test_overrunning_cta_blocks_draw_a_warning()
{
	poke four 128 '\x02\x03\x08\x00\x43\x01\x02\x03'
	mend four
	gives four four
	lacks overrun
	poke four 132 '\x44'
	mend four
	gives four four
	contains "$(<err)" 'data blocks in block 1 overrun'
}

test_a_damaged_record_is_named()
{
	objcopy -I binary -O srec four srec
	refuses 'line 4: this S-record has the wrong' - < <(sed '4s/01/02/' srec)
	refuses 'line 2: this S-record has the wrong' - < <(sed '2s/4D/4E/' srec)
}

test_descending_records_may_start_over()
{
	objcopy -I binary -O srec four srec
	grep ^S1 srec | tac >down
	gives four - < <(head -n 2 down && cat down)
}

test_text_may_stray_into_the_header()
{
	od -v -An -tu1 -w2 four | sed 's/^/db /' >listing
	gives four - < <(sed '2a Page 1 of 3' listing)
	gives four - < <(sed -e '1a Page 1 of 3' -e '3a Sent at 10:42 today' listing)
	refuses 'header' - < <(sed '2a db 1 3' listing)
}

test_a_bad_base_block_comes_before_its_length()
{
	{ head -c 40 one && tail -c +42 one && printf '\xff'; } >slipped
	refuses 'block 0 has a bad checksum' slipped
	lacks truncated
	lacks --
}

test_force_is_not_offered_for_garbage()
{
	seq 200 | gzip >packed
	truncate -s 256 packed
	refuses 'no EDID header' packed
	lacks --force
	refuses 'has 511 bytes' - < <(head -c 511 four)
	lacks --force
	refuses 'Intel HEX' - <<<'begin 644 edid'
	lacks --force
}

# Work that grew with the square of these would take hours.
test_large_repetitive_input()
{
	local text

	for text in '0,' $'// 1: 2;\n' $'// @0 1\n' '"\x00"+' '[0..9999]=0;' 'CONTENT BEGIN % ' \
		'S1030000FC ' '01 23 45 67 89 ab cd ef, ' '0 255 255 255 255 255 255 1 ' \
		$'0000 01 23 45 67 89 ab cd ef\n*\n100000 01 23 45 67 89 ab cd ef\n' \
		$'0 255 255 255 255 255 255 0\n\n'; do
		text=$text awk 'BEGIN { for (i = 0; i < 2^19; i += length(ENVIRON["text"]))
			printf "%s", ENVIRON["text"]; print "\nEND" }' >large
		xxd four >>large
		gives four large
	done
}

# Tokens are at hand a window at a time, and no dump may be cut where that moves on.
test_dumps_all_through_a_long_text()
{
	local n

	for n in {1..40}; do
		make-edid "Number $n" 4 | xxd -i
		printf 'x ; %.0s' {1..9000}
		echo
	done >large
	refuses '40 different EDIDs' large
	lacks damaged
}

test_corpus_forms()
{
	local form count=0

	[ -n "${CORPUS-}" ] || skip 'no CORPUS'
	for form in "$CORPUS"/forms-2/*/*; do
		gives "$CORPUS/real/$(basename "${form%/*}").bin" "$form"
		count=$((count + 1))
	done
	((count))
}

test_corpus_damage()
{
	[ -n "${CORPUS-}" ] || skip 'no CORPUS'
	cp "$CORPUS"/damaged/* .

	refuses 'block 2 has a bad checksum' good-then-bad.txt
	contains "$(<err)" '--blocks 2'
	same 384 "$(cat24c208ctl convert --fix-checksum good-then-bad.txt | wc -c)"
	same 256 "$(cat24c208ctl convert --blocks 2 good-then-bad.txt | wc -c)"
	refuses 'block 0 has a bad checksum' slipped-byte.txt
	lacks truncated
	refuses truncated base-block-only.txt
	contains "$(<err)" '--blocks 1'
	same 128 "$(cat24c208ctl convert --blocks 1 base-block-only.txt | wc -c)"
}

test_corpus_traps()
{
	local acer g7 file

	[ -n "${CORPUS-}" ] || skip 'no CORPUS'
	cp "$CORPUS"/traps/* .
	acer=$CORPUS/real/acer-acer-et322qr-acr0568.bin
	g7=$CORPUS/real/samsung-odyssey-g7-sam72c1.bin

	for file in blocks-out-of-order.* block-twice.inf; do
		gives "$g7" "$file"
	done
	for file in header-constant.c firmware.* binary.plist; do
		gives "$acer" "$file"
	done
	for file in header-damaged{.bin,-i2cdump.txt} header-*-kernel.log; do
		follows "$acer" "$file"
	done
	refuses 'block 1 is missing' block-lost.inf
	refuses 'out of order' numbered-table-swapped.txt
	refuses ', damaged' header-damaged-beside-sound.txt
	refuses '--fix-checksum --blocks 1' flood-unit.log
}

test_corpus_repairs()
{
	local file

	[ -n "${CORPUS-}" ] || skip 'no CORPUS'
	cp "$CORPUS"/traps-2/* .

	for file in *.xxd remarks-column.csv xxd-on-one-line.txt; do
		gives right.bin "$file"
	done
	follows right.bin erased-header.hexdump
	follows right.bin bad-first-byte.c
	follows right-base.bin old-edid-decode.txt
	follows right-base.bin checksum-left-out.c
	refuses '#if' if-else.c
	refuses 'register writes' register-writes.v
}

run_tests
