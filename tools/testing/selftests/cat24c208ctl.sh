#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# cat24c208ctl from end to end, judged by the simulator's memory and counters.
# Kernels: 6.12-arm64 6.1-amd64

# shellcheck source=tools/testing/selftests/lib/cat24c208ctl.sh
. lib/cat24c208ctl.sh

test_list_leaves_the_bus_alone()
{
	local adapter

	adapter=$(<"/sys/bus/i2c/devices/i2c-$DSP/name")
	same "$DSP-0050  dsp port on $adapter" "$(ctl list)"
	same "[{\"device\": \"$DSP-0050\", \"label\": null, \"port\": \"dsp\", \"adapter\": \
\"$adapter\", \"read_only\": false}]" "$(ctl list --json)"
	same 0 "$(sim dsp/transfers)"
}

test_choosing_a_device()
{
	local name

	sleep 2
	attach "$DDC" cat24c208-ddc 0x31 >/dev/null
	refuses "-d $DDC-0031 is the ddc port" write new
	refuses "no device '99'" -d 99 write new
	contains "$(ctl list --json)" '}, {'
	for name in "$DDC-0031" "$DDC" "/dev/i2c-$DDC" "$(device "$DDC" 0x31)"; do
		contains "$(ctl -d "$name" status)" 'ddc port'
	done
}

test_no_device_and_no_driver()
{
	board_reset
	says new_device list --json
	same '[]' "$(<out)"
	refuses new_device status
	eval "$(sed -n "s/.*hint: \(echo.*i2c-\)N/\1$DSP/p" err)"
	says '' status
	board_reset
	trap 'modprobe cat24c208' EXIT
	rmmod cat24c208
	refuses 'modprobe cat24c208' list
	ctl convert new | cmp - new
}

test_the_hint_after_an_unbind_works()
{
	unbind "$(device "$DSP" 0x50)"
	refuses "$DSP-0050 exists, but is not bound" status
	[[ $(<err) != *new_device* ]]
	eval "$(sed -n 's/.*hint: echo/echo/p' err)"
	says '' status
}

test_no_permission()
{
	fails 'run as root' chroot --userspec=1:1 / cat24c208ctl status
	contains "$(chroot --userspec=1:1 / cat24c208ctl list)" "$DSP-0050"
}

test_status()
{
	make-edid $'"\e[2J' 2 >odd
	load old odd 0x06
	printf '\1' | dd of="$MEMORY" bs=1 seek=700 conv=notrunc status=none
	same 'Configuration:  0x06
  Bank select:  upper (the register picks the upper bank)
  DDC writes:   locked

Lower bank:     not seen by the source
  Display:      Old (SIM 0001)
  Length:       512 bytes
  Checksums:    block 0 ok, block 1 ok, block 2 ok, block 3 ok

Upper bank:     seen by the source
  Display:      "\x1b[2J (SIM 0001)
  Length:       256 bytes
  Checksums:    block 0 ok, block 1 BAD' "$(ctl status | sed 1d)"
	says '' status --json
	contains "$(<out)" '"config": 6, "ddc_write_enable": false, "bank_select": "upper"'
	contains "$(<out)" '{"bank": "lower", "visible": false, "state": "valid", "name": "Old"'
	contains "$(<out)" '"visible": true, "state": "bad-checksum", "name": "\"\u001b[2J"'
	contains "$(<out)" '"product": 1, "length": 256, "checksums": [true, false], "edid": "00ff'
	same 0 "$(sim cat24c208/cycles)"
}

test_write_read_verify()
{
	load old old
	od -t x1z new | says 'wrote and verified New' write -
	holds new old
	says "'select upper' switches" write --bank upper new
	holds new new
	same 0x0f "$(config)"

	ctl read | cmp - new
	ctl read --bank upper --raw copy
	pad new | cmp - copy
	same "$(hex new)" "$(ctl read --format hex | xargs)"
	says 'matches in all 256 bytes' verify new
	refuses 'first at offset 0x05f: 0x4e, not 0x4f' verify old
}

test_default_bank_is_the_visible_one()
{
	load old old 0x0e
	says 'upper bank' write new
	holds old new
	sim cat24c208/config 0x08
	refuses '--bank lower' write new
	contains "$(ctl status --json)" '"visible": null'
	says '' write --bank lower new
	holds new new
}

test_old_contents_are_saved()
{
	local saved

	echo junk >junk
	load old junk
	says "$XDG_STATE_HOME/cat24c208ctl/" write --bank upper new
	saved=$(grep -o '/.*backup' err)
	says '' write --bank upper old
	says '' write --bank upper new
	same 3 "$(find state -name '*.backup' | wc -l)"
	says 'already holds' write --bank upper new
	same 3 "$(find state -name '*.backup' | wc -l)"
	says '' restore "$saved"
	holds old junk

	XDG_STATE_HOME='' HOME=$PWD says "$PWD/.local/state/cat24c208ctl/" write new
	XDG_STATE_HOME=$PWD/junk refuses --no-save write old
	XDG_STATE_HOME=$PWD/junk says '' write --no-save old
	holds old junk
}

test_undo()
{
	refuses 'nothing to undo' undo
	load old /dev/null
	says '' update new
	says "would take back 'update' of" undo --dry-run
	holds old new
	says 'the upper bank: from New (SIM 0001) back to blank' undo
	contains "$(<err)" 'from 0x0e (upper, unlocked) back to 0x0f (single, unlocked)'
	says 'already as it was' undo
	holds old /dev/null
	same 0x0f "$(config)"

	says '' lock
	says "taking back 'lock'" undo
	same 0x0f "$(config)"

	says '' write new
	printf '\1' | dd of="$MEMORY" bs=1 seek=700 conv=notrunc status=none
	refuses "has changed since 'write'" undo
	load new /dev/null 0x0c
	refuses 'has changed since' undo

	truncate -s 5000 state/cat24c208ctl/.*.last
	refuses damaged undo
	same 1 "$(grep -c hint: err)"
	says '' write old
	says '' undo
	holds new /dev/null
}

test_the_hint_of_undo_after_active_edid_works()
{
	local command edid

	edid=$(device "$DSP" 0x50)/active_edid
	load old /dev/null
	cat new >"$edid"
	refuses 'the lower bank holds Old (SIM 0001)' undo
	read -r -a command < <(sed -n "s/.*run '\(.*\)'/\1/p" err)
	says '' "${command[@]}"
	same "$(hex old)" "$(hex "$edid")"

	# The record of that 'select' is now out of date.
	make-edid Third 1 >"$edid"
	refuses "run 'select lower'" undo
	contains "$(<err)" 'has changed since'
}

test_unsafe_restores_are_announced()
{
	load old new 0x08
	ctl backup pin 2>err
	load new new 0x08
	says 'could tear the EDID: in pin mode' restore pin
	holds old new
	sim cat24c208/config 0x0c
	says '' write new
	says 'a power cut loses it' restore --no-save "$(grep -o '/.*backup' err)"
	[[ $(<err) != *tear* ]]
	holds old new
}

test_edits()
{
	local edits=(--name Edited --serial $'A"1' --serial-number 7)

	# An HDMI block, for the address
	printf '\x0a\0\x65\x03\x0c\0\x10\0' | dd of=new bs=1 seek=130 conv=notrunc status=none
	edits+=(--fix-checksum --physical-address 2.1.0.0)
	says 'wrote and verified Edited' update "${edits[@]}" new
	says matches verify "${edits[@]}" new
	contains "$(ctl status)" 'Serial:       A"1
  Serial no.:   7
  HDMI address: 2.1.0.0'
	contains "$(ctl status --json)" \
		'"serial": "A\"1", "physical_address": "2.1.0.0", "serial_number": 7'
	says '128 bytes' write --blocks 1 old
	refuses 'no hot-plug line' hotplug pulse
}

test_dry_run()
{
	ctl backup fresh 2>err
	load old /dev/null
	says 'would write New (SIM 0001), 256 bytes, to the lower bank' write --dry-run new
	says 'would switch' update --dry-run new
	says 'would restore 1024 bytes' restore --dry-run fresh
	same 0 "$(sim cat24c208/cycles)"
	[ ! -e state ]
}

test_a_terminal_gets_progress_and_hex()
{
	local screen

	says '' write old
	[[ $(<err) != *'[1/'* ]]

	mkdir -p /dev/pts
	[ -e /dev/pts/ptmx ] || mount -t devpts devpts /dev/pts
	screen=$(on-terminal cat24c208ctl update new)
	contains "$screen" '[2/4] Writing the upper bank'
	contains "$screen" '[4/4] Switching'
	contains "$(on-terminal cat24c208ctl read)" '00 ff ff ff ff ff ff 00 4d 2d'
}

test_bad_input_never_reaches_the_bus()
{
	head -c 127 new >short
	head -c 129 new >long
	{ head -c 255 new && printf x; } >sum
	od -t x1 -j 1 new >text
	cat old new >image
	refuses '127 bytes' write short
	refuses '129 bytes' update long
	refuses 'is empty' write --force /dev/null
	refuses 'block 1' write sum
	refuses 'is text' write --force text
	refuses 'do not fit' write --force - < <(head -c 513 /dev/zero)
	refuses --index write image
	refuses 'not a backup' restore new
	same 0 "$(sim dsp/transfers)"

	says '' write --fix-checksum sum
	says warning write --force --bank upper short
	holds new short
}

test_blank_and_corrupt_chips_are_read_and_repaired()
{
	says 'is blank' read
	pad /dev/null | cmp - out
	tail -c +2 old >shifted
	{ head -c 126 old && printf '\xff\0'; } >endless
	load shifted endless
	says 'no EDID header' read
	pad shifted | cmp - out
	says 'bad checksum' read --bank upper
	pad endless | cmp - out
	contains "$(ctl status)" '32768 bytes, more than the bank holds'
	says '' write new
	says '' write --bank upper old
	holds new old
}

test_update_and_go_back()
{
	says "'select single' goes back" update old
	holds /dev/null old
	same 0x0e "$(config)"
	says '' lock
	says "'select upper' goes back" update new
	holds new old
	same 0x04 "$(config)"
	says 'already sees' update new
	holds new old
	# An EDID that active_edid would refuse takes the tool's own steps.
	head -c 200 old >short
	says 'now sees the upper bank' update --force short
	holds new short
	load new old 0x04
	says '' select upper
	sleep 2
	same "$(hex old)" "$(source_read 512)"
}

test_update_is_refused_in_pin_mode()
{
	load old old 0x08
	refuses 'both banks are in use' update new
	contains "$(<err)" "'select lower'"
	says '' select lower
	says '' update new
}

test_update_does_not_switch_to_a_bad_bank()
{
	load old /dev/null
	sim cat24c208/stuck_offset 520
	sim cat24c208/stuck_mask 0x80
	fails 'still sees the old EDID' ctl update new
	same 0x0f "$(config)"
	cmp -n 512 old "$MEMORY"
}

test_updates_take_turns()
{
	ctl update old 2>first &
	ctl update new 2>second
	wait $!
	holds new old 2>/dev/null >&2 || holds old new
}

test_select_lock_unlock()
{
	load old /dev/null
	says 'the upper bank is blank' select upper
	same 0x0e "$(config)"
	says 'sees the lower bank' select lower
	[[ $(<err) != *warning* ]]
	same 0x0c "$(config)"
	says 'cannot write' lock
	[[ $(<err) != *warning* ]]
	same 0x04 "$(config)"
	says 'the upper bank is blank' select pin
	same 0x00 "$(config)"
	says 'can write' unlock
	says '' select single
	same 0x09 "$(config)"
}

test_backup_and_restore()
{
	make-edid Lower 2 >lower
	make-edid Upper 4 >upper
	load lower upper 0x0e
	says '1024 bytes' backup saved
	# The same file as host/cat24c208ctl/version-1.backup
	same 'crc32 cf167a1b' "$(tail -n 1 saved)"
	ctl backup - 2>err | cmp - saved

	load old new 0x01
	sed '4s/4d/4e/' saved >damaged
	refuses checksum restore damaged
	says '' restore saved
	holds lower upper
	same 0x0e "$(config)"
	says 'already matches' restore - <saved
	sed 's/ /\xc2\xa0/g' saved | says 'already matches' restore -

	sim cat24c208/power 0
	refuses 'does not answer' backup saved
	same 'crc32 cf167a1b' "$(tail -n 1 saved)"
}

# On an adapter that reaches only segment 0, "new" replaces half of "old" and nothing else.
write_segment_0()
{
	{ cat new && tail -c 256 old; } >mixed
	load old old
	says 'only segment 0' write new
	holds mixed old
	says '' verify new
	ctl read | cmp - new
	says 'segment 0' backup saved
	fails 'cat24c208ctl: error' ctl write old
	fails 'cat24c208ctl: error' ctl write --bank upper old
	refuses 'segment 0' update old
	holds mixed old
	load old old
	says 'could tear the EDID' restore saved
	holds mixed old
	same 0x0f "$(config)"
	says 'only segment 0' undo
	holds old old
}

test_adapter_that_cannot_change_address()
{
	sim dsp/readdress_errno 22
	write_segment_0
	load old old
	refuses 'has 512 bytes, and this I2C adapter reaches only 256' read
	says 'first 256 bytes' read --raw
	says '' status --json
	contains "$(<out)" '"state": "partly-read"'
	contains "$(<out)" '"state": "unreachable"'

	load new new 0x0e
	refuses "use 'write --bank lower --blocks 2'" write old
	says "'select lower' switches" write --bank lower --blocks 2 old
	refuses 'another adapter' read
	[[ $(<err) != *write* ]]
}

test_adapter_that_declares_its_limit()
{
	sim dsp/max_msgs 2
	rebind cat24c208 "$(device "$DSP" 0x50)"
	write_segment_0
}

test_adapter_that_loses_the_pointer()
{
	sim dsp/stop_between 1
	says 'only segment 0' write new
	holds new /dev/null
	write_segment_0
}

test_a_bad_cell_is_not_taken_for_a_lost_pointer()
{
	load /dev/null /dev/null
	printf '\0' | dd of="$MEMORY" bs=1 seek=0 conv=notrunc status=none
	printf '\0' | dd of="$MEMORY" bs=1 seek=256 conv=notrunc status=none
	sim cat24c208/stuck_offset 256
	sim cat24c208/stuck_mask 0xff
	fails 'reads back wrong' ctl write new
}

test_ddc_port()
{
	load old old 0x0e
	ctl backup dsp 2>err
	use_ddc_port
	says 'only the active bank' backup saved
	says 'upper bank' write new
	holds old new
	ctl read | cmp - new
	contains "$(ctl status)" "out of this port's reach"
	refuses 'only the active bank' write --bank lower new
	refuses 'cannot reach the inactive bank' update old
	refuses 'of the DSP port' restore dsp
	says 'would write Old' write --dry-run dsp

	says '' select lower
	refuses "run 'select upper' first" restore saved
	says '' select upper
	says 'could tear the EDID: the DDC port' restore saved
	holds old old
	says '' select lower
	says "taking back 'select'" undo
	same 0x0e "$(config)"

	sim cat24c208/config 0x08
	says 'the active bank' write new
	holds new old
	contains "$(ctl status --json)" '"banks": [{"bank": "unknown", "visible": true'
}

test_locking_from_the_ddc_port()
{
	use_ddc_port
	sim cat24c208/locked_config 1
	says 'may need the DSP port' lock
	same 0x07 "$(config)"
	refuses 'DDC port is locked' write --dry-run new
	refuses 'on the DSP port; choose that port with -d' unlock
	[[ $(<err) != *"run 'unlock'"* ]]
	sleep 2
	attach "$DSP" cat24c208 0x50 >/dev/null
	says '' -d "$DSP" unlock
	same 0x0f "$(config)"
}

test_going_back_on_a_locked_ddc_port()
{
	local file

	load old old 0x07
	sim cat24c208/locked_config 0
	use_ddc_port
	ctl backup locked 2>err
	refuses "run 'unlock'" write new
	says '' unlock
	says '' write new
	says '' restore locked
	file=$(grep -o '/.*backup' err)
	refuses "run 'unlock', and then 'restore' the last file" undo
	says '' unlock
	says '' restore "$file"
	holds new old
}

test_update_warns_of_other_data_in_the_spare_bank()
{
	echo SN-00017 >data
	load old data
	says 'data that is no EDID, in the upper bank at 0x000' update --dry-run new
	cat new data >both
	load old both
	says 'data that is no EDID, in the upper bank at 0x100' update new
	says '' update --name Other new
	[[ $(<err) != *warning* ]]
}

test_corpus()
{
	local name declared verdict count=0

	[ -n "${CORPUS-}" ] || skip 'no CORPUS'
	while read -r name _ declared verdict _; do
		if [[ $verdict == ok || $verdict == trailing-bytes ]]; then
			ctl write --no-save "$CORPUS/real/$name" 2>err
			cmp -n "$declared" "$CORPUS/real/$name" "$MEMORY"
		else
			refuses error: write "$CORPUS/real/$name"
		fi
		count=$((count + 1))
	done < <(tail -n +2 "$CORPUS/real.tsv")
	((count))
}

run_tests
