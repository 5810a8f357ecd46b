#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# "cat24c208ctl update" in each direction, with the power cut at each of its write cycles.
# Kernels: 6.12-arm64

# shellcheck source=tools/testing/selftests/lib/cat24c208ctl.sh
. lib/cat24c208ctl.sh

# cut_each_cycle CONFIG TEARS LOWER UPPER: the source sees "old" at first.
cut_each_cycle()
{
	local cycles cut seen old new outcomes=''

	# The wait between the ports is tested elsewhere.
	sim cat24c208/hold_ms 0
	old=$(hex old)
	new=$(pad new | hex -)
	pad "$3" "$4" >before
	load "$3" "$4" "$1"
	sim cat24c208/cycles 0
	ctl update --no-save new 2>err
	cycles=$(sim cat24c208/cycles)
	((cycles > 16))

	sim cat24c208/cut_tears "$2"
	for ((cut = 1; cut <= cycles; cut++)); do
		cat before >"$MEMORY"
		sim cat24c208/config "$1"
		sim cat24c208/cycles 0
		sim cat24c208/cut_after $cut
		fails 'the source' ctl update --no-save new
		same "0 $cut" "$(<"$SIM/cat24c208/power") $(<"$SIM/cat24c208/cycles")"
		sim cat24c208/cut_after 0
		sim cat24c208/power 1
		seen=$(source_read 512)
		case $seen in
		"$old") outcomes+=o ;;
		"$new") outcomes+=n ;;
		*) fail "a cut at cycle $cut leaves $seen" ;;
		esac
	done
	# Only the last cycle, the register's, changes what the source sees.
	[[ $outcomes =~ ^o+n?$ ]] || fail "$outcomes"
	ctl update --no-save new 2>err
	same "$new" "$(source_read 512)"
}

test_power_cut_after_every_cycle()
{
	head -c 512 /dev/zero >zeros
	cut_each_cycle 0xff 0 old /dev/null
	cut_each_cycle 0x06 0 zeros old
}

test_power_cut_during_every_cycle()
{
	head -c 512 /dev/zero >zeros
	cut_each_cycle 0xff 1 old /dev/null
	cut_each_cycle 0x06 1 zeros old
}

run_tests
