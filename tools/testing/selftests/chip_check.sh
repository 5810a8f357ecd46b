#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# cat24c208-check tells the simulator's readings apart, and leaves the chip as it was.
# Kernels: 6.12-arm64 6.1-amd64

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

setup()
{
	board_reset
	head -c 1024 /dev/urandom >before
	make-edid Mine 2 | dd of=before conv=notrunc status=none
	cat before >"$SIM/cat24c208/memory"
	sim cat24c208/config 0xf6
	chip=$(attach "$DSP" cat24c208 0x50)
	chip=${chip##*/}
}

# choose_readings VALUE: for every unsettled point
choose_readings()
{
	local point

	for point in locked_nacks locked_config high_bits instant_config read_runs_on beyond_bank; do
		sim cat24c208/$point "$1"
	done
}

findings()
{
	cat24c208-check "$chip" backup "$@" | tail -n +4 | tr -s ' ' | tee report | grep -v ' ms$'
}

unchanged()
{
	cmp before "$SIM/cat24c208/memory"
	same 6 $(($(sim cat24c208/config) & 15))
}

test_first_readings()
{
	choose_readings 0
	same 'configuration bits 7-4: 0x0c reads 0xfc, 0xac reads 0xfc, 0x5c reads 0xfc
busy after a configuration write: yes
a read past segment 0 gives: segment 0
a read past segment 1 gives: segment 1
a read past segment 2 gives: segment 2
a read past segment 3 gives: segment 3
DDC segment 2 gives: segment 0
DDC segment 3 gives: segment 1
DDC data write while WE = 0: ACK, dropped
DDC config write while WE = 0: ACK, stored
DDC port with the board off: not tried: chip-check.md says how
contents restored: yes' "$(findings "$DDC")"
	same '10 10 10 10 0' "$(holds_found)"
	unchanged
}

test_other_readings()
{
	choose_readings 1
	sim cat24c208/beyond_bank 2
	same 'configuration bits 7-4: 0x0c reads 0x0c, 0xac reads 0x0c, 0x5c reads 0x0c
busy after a configuration write: no
a read past segment 0 gives: segment 1
a read past segment 1 gives: segment 0
a read past segment 2 gives: segment 3
a read past segment 3 gives: segment 2
DDC segment 2 gives: NACK
DDC segment 3 gives: NACK
DDC data write while WE = 0: NACK, dropped
DDC config write while WE = 0: NACK, dropped
DDC port with the board off: not tried: chip-check.md says how
contents restored: yes' "$(findings "$DDC")"
	unchanged
}

# holds_found: in tenths of a second
holds_found()
{
	awk '/ ms$/ { print int($(NF - 1) / 100 + 0.5) }' report | xargs
}

test_a_longer_hold_that_only_the_chip_starts()
{
	choose_readings 0
	sim cat24c208/hold_ms 1800
	sim cat24c208/hears_others 0
	sim dsp/timeout_ms 35
	sim ddc/timeout_ms 2
	contains "$(findings "$DDC")" 'DDC segment 3 gives: segment 1'
	same '18 0 18 0 0' "$(holds_found)"
	unchanged
}

test_without_a_ddc_bus()
{
	contains "$(findings)" 'DDC port: not tried'
	same 0 "$(sim ddc/transfers)"
	unchanged
}

test_ddc_bus_that_does_not_answer()
{
	sim ddc/clock_stuck 1
	fails 'does not lead to this chip' findings "$DDC"
	contains "$(<report)" 'DDC held after DSP reads the chip: more than 5000 ms'
	unchanged
}

test_adapter_that_loses_the_pointer()
{
	sim dsp/stop_between 1
	fails 'Input/output error' findings
	unchanged
}

test_interrupted()
{
	cat24c208-check "$chip" backup "$DDC" >report &
	sleep 5
	fails differ cmp before "$SIM/cat24c208/memory"
	kill $!
	wait $! || true
	contains "$(tail -n 1 report)" 'contents restored'
	unchanged
}

test_refusals_change_nothing()
{
	fails usage cat24c208-check "$chip"
	fails "DSP port's own" findings "$DSP"
	fails 'not a DSP port' cat24c208-check "$DDC-0050" backup
	echo precious >backup
	fails exists findings
	same 'precious 0' "$(<backup) $(sim cat24c208/cycles)"
}

run_tests
