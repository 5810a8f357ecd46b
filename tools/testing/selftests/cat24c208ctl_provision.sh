#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "cat24c208ctl provision", and what a production line checks its boards with.
# Kernels: 6.12-arm64

# shellcheck source=tools/testing/selftests/lib/cat24c208ctl.sh
. lib/cat24c208ctl.sh

tight_hex()
{
	local bytes

	bytes=$(hex "$1")
	echo "${bytes// /}"
}

test_from_a_modeline_to_a_finished_board()
{
	local cycles

	ctl create --mode '51.2 1024 1184 1204 1344 600 612 615 635 -hsync +vsync' --unit 17 \
		--serial A17 --size 154x86 | tee panel | says 'in both banks' provision --json -
	[[ $(<err) != *warning* ]]
	holds panel panel
	# Eight pages in each bank, and the register
	same '0x07 17' "$(config) $(sim cat24c208/cycles)"
	contains "$(<out)" "{\"device\": \"$DSP-0050\""
	contains "$(<out)" '"config": 7, "ddc_write_enable": false'
	contains "$(<out)" '"complete": true, "name": "1024x600", "vendor": "LNX", "serial": "A17"'
	contains "$(<out)" '"serial_number": 17'
	contains "$(<out)" "\"edid\": \"$(tight_hex panel)\"}"

	cp out record
	cycles=$(sim cat24c208/cycles)
	says 'already in both banks' provision --json panel
	same "$cycles $(<record)" "$(sim cat24c208/cycles) $(<out)"

	says 'the lower bank is blank, so the source finds no sound EDID' undo
	holds /dev/null /dev/null
	same 0x0f "$(config)"
}

test_the_choice_of_bank_stays()
{
	load old old 0x0e
	says 'would put New' provision --dry-run --json new
	contains "$(<out)" '"complete": false'
	same 0 "$(sim cat24c208/cycles)"
	says 'the DDC port is locked' provision new
	holds new new
	same 0x06 "$(config)"

	load old /dev/null 0x08
	says 'could tear the EDID: in pin mode' provision new
	holds new new
	same 0x00 "$(config)"
}

# The host's test of the plans cuts at every cycle. These are at the ends of the steps.
test_a_repeat_finishes_and_undo_goes_back_to_the_start()
{
	local cut seen

	sim cat24c208/hold_ms 0
	sim cat24c208/cut_tears 1
	make-edid Old 2 >old
	# 16 pages of the upper bank, a switch, 4 pages of the lower bank, and the lock
	for cut in 1 17 18 21 22; do
		load old /dev/null
		sim cat24c208/cut_after $cut
		fails 'finishes the job' ctl provision new
		sim cat24c208/power 1
		seen=$(source_read 256)
		[[ $seen == "$(hex old)" || $seen == "$(hex new)" ]] || fail "cut $cut leaves $seen"
		says '' provision new
		holds new new
		same 0x07 "$(config)"
		says 'undone' undo
		holds old /dev/null
		same 0x0f "$(config)"
	done

	# On a blank chip, the lock follows both banks.
	load /dev/null /dev/null
	sim cat24c208/cut_after 33
	fails 'finishes the job' ctl provision new
	sim cat24c208/power 1
	same "0x0f $(hex new)" "$(config) $(source_read 256)"
	says '' provision new
	same 0x07 "$(config)"
}

partly_provision()
{
	says 'the first 256 bytes), so the rest is left' provision --json new
	contains "$(<out)" '"complete": false'
	holds new /dev/null
	same 0x07 "$(config)"
	sim cat24c208/cycles 0
	says 'already in the lower bank' provision new
	refuses 'reaches only segment 0' provision old

	load new old 0x08
	says 'changes to pick the lower bank' provision --product 2 new
	ctl convert --product 2 new >edited
	holds edited old
	same 0x04 "$(config)"
}

test_adapter_that_reaches_segment_0()
{
	sim dsp/readdress_errno 22
	partly_provision
}

test_adapter_that_loses_the_pointer()
{
	sim dsp/stop_between 1
	partly_provision

	load /dev/null /dev/null 0x0e
	rebind cat24c208 "$(device "$DSP" 0x50)"
	fails 'may see the upper bank' ctl provision new
	says '' provision new
	holds new /dev/null
	same 0x04 "$(config)"
}

test_ddc_port()
{
	load old old 0x0e
	use_ddc_port
	says 'left unlocked' provision --json new
	contains "$(<out)" '"complete": false'
	holds old new
	same 0x0e "$(config)"
	says '' undo
	holds old old
	sim cat24c208/config 0x06
	refuses 'DDC port is locked' provision new
}

test_a_change_that_leaves_no_sound_edid_warns()
{
	local warning='the lower bank is blank, so the source finds no sound EDID'

	ctl backup blank 2>err
	says "$warning" write --bank upper new
	says "$warning" lock
	says "$warning" lock
	says "$warning" unlock
	says "$warning if the pin picks" select pin
	says "$warning" restore blank
	head -c 200 old >short
	says 'bad checksum, so the source finds no sound EDID' update --force short
	says '' update new
	[[ $(<err) != *warning* ]]
}

test_checks_for_a_line()
{
	load new /dev/null
	ctl backup unlocked 2>err
	sim cat24c208/config 0x07
	says 'only the EDID was compared' verify --json unlocked
	contains "$(<out)" '"ddc_write_enable": false'
	contains "$(<out)" '"bank": "lower", "match": true}'
	refuses differs verify --json old
	contains "$(<out)" '"match": false}'
	refuses 'cannot open' verify --json missing
	same '' "$(<out)"

	says '' status --json
	contains "$(<out)" "\"edid\": \"$(tight_hex new)\"}, {\"bank\": \"upper\""
	contains "$(<out)" '"edid": null}]}'

	says "kept as $PWD/unlocked.~1~" backup unlocked
	contains "$(<unlocked.~1~)" 'config 0f'
	contains "$(<unlocked)" 'config 07'

	sim cat24c208/power 0
	refuses 'does not answer' verify --json new
	same '' "$(<out)"
}

run_tests
