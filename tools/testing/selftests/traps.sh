#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The simulator is as unforgiving as the datasheets: plain i2c-tools, and no driver.
# Kernels: 6.12-arm64 6.1-amd64

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

NACK='No such device or address'

setup()
{
	board_reset
	sim cat24c208/hold_ms 0
	sim cat24c208/cycle_us 0
	sim ds3508-74/cycle_us 0
}

dsp()
{
	i2ctransfer -y "$DSP" "$@"
}

ddc()
{
	i2ctransfer -y "$DDC" "$@"
}

# cells OFFSET LENGTH
cells()
{
	hex "$SIM/cat24c208/memory" "$1" "$2"
}

# Segment N begins with the byte N.
number_the_segments()
{
	local segment

	for segment in 0 1 2 3; do
		dsp w1@0x30 $segment w2@0x50 0 $segment
	done
}

test_pointer_dies_at_stop()
{
	dsp w1@0x30 2 w2@0x50 0 0xaa
	same aa "$(cells 512 1)"

	dsp w1@0x30 2
	dsp w2@0x50 0 0xbb
	same 'bb aa' "$(cells 0 1) $(cells 512 1)"
	# A read-back along the same path matches all the same.
	dsp w1@0x30 2
	same 0xbb "$(dsp w1@0x50 0 r1)"
}

test_pointer_is_write_only()
{
	fails "$NACK" dsp r1@0x30
}

test_page_wraps()
{
	dsp w4@0x50 0x1f 1 2 3
	same '02 03' "$(cells 16 2)"
	same '01 ff' "$(cells 31 2)"
	same 1 "$(sim cat24c208/cycles)"
}

test_write_needs_a_stop()
{
	dsp w2@0x50 0 0xaa r1 >/dev/null
	same ff "$(cells 0 1)"
}

test_busy_chip_nacks_in_three_ways()
{
	sim cat24c208/cycle_us 2000000
	dsp w2@0x50 0 1
	fails "$NACK" dsp w1@0x50 0 r1
	sim dsp/nack_errno 121
	fails 'Remote I/O error' dsp r1@0x31
	sim dsp/nack_errno 5
	fails 'Input/output error' dsp w1@0x30 0
	sleep 2
	same 0x01 "$(dsp w1@0x50 0 r1)"
}

test_configuration_takes_a_dummy_byte_and_lasts()
{
	same 15 $(($(dsp r1@0x31) & 15))
	dsp w1@0x31 0x06
	same 255 "$(sim cat24c208/config)"
	dsp w2@0x31 0x55 0x06
	sim cat24c208/power 0
	fails "$NACK" dsp r1@0x31
	sim cat24c208/power 1
	sleep 0.01
	same 6 $(($(dsp r1@0x31) & 15))
}

test_bank_truth_table()
{
	local config pin seen=''

	number_the_segments
	for pin in 0 1; do
		sim cat24c208/edid_sel $pin
		for config in 0 1 2 3 4 5 6 7; do
			sim cat24c208/config $config
			seen+=$(($(ddc w1@0x50 0 r1)))
		done
		seen+=' '
	done
	same '00000020 20200020 ' "$seen"
	sim cat24c208/config 6
	same 0x03 "$(ddc w1@0x30 1 w1@0x50 0 r1)"
}

test_ddc_writes_need_we()
{
	ddc w2@0x50 0 1
	sim cat24c208/config 1
	sim cat24c208/locked_nacks 0
	ddc w2@0x50 0 2
	sim cat24c208/locked_nacks 1
	fails "$NACK" ddc w2@0x50 0 3
	same 01 "$(cells 0 1)"
	dsp w2@0x50 0 4
	same 04 "$(cells 0 1)"
}

test_unsettled_points_go_both_ways()
{
	number_the_segments
	sim cat24c208/config 1
	sim cat24c208/locked_nacks 0
	sim cat24c208/locked_config 1
	ddc w2@0x31 0 0x59
	same 1 "$(sim cat24c208/config)"
	sim cat24c208/locked_config 0
	ddc w2@0x31 0 0x59

	same '0xf9 0x09 0x59' "$(for bits in 0 1 2; do
		sim cat24c208/high_bits $bits
		dsp r1@0x31
	done | xargs)"

	sim cat24c208/read_runs_on 0
	same '0xff 0x02' "$(dsp w1@0x30 2 w1@0x50 0xff r2)"
	same '0xff 0x01' "$(ddc w1@0x30 0 w1@0x50 0xff r2)"
	sim cat24c208/read_runs_on 1
	same '0xff 0x03' "$(dsp w1@0x30 2 w1@0x50 0xff r2)"

	sim cat24c208/beyond_bank 0
	same 0x01 "$(ddc w1@0x30 3 w1@0x50 0 r1)"
	sim cat24c208/beyond_bank 1
	same 0xff "$(ddc w1@0x30 3 w1@0x50 0 r1)"
	sim cat24c208/beyond_bank 2
	fails "$NACK" ddc w1@0x30 3 w1@0x50 0 r1

	sim cat24c208/cycle_us 2000000
	sim cat24c208/instant_config 1
	dsp w2@0x31 0 0x0d
	sim cat24c208/instant_config 0
	dsp w2@0x31 0 0x0f
	fails "$NACK" dsp r1@0x31
}

test_adapter_refuses_another_address()
{
	sim dsp/readdress_errno 22
	fails 'Invalid argument' dsp w1@0x30 1 w1@0x50 0 r1
	sim dsp/readdress_errno 0
	sim dsp/quirk_flags 15
	fails 'not supported' dsp w1@0x30 1 w2@0x50 0 1
	same 0xff "$(dsp w1@0x50 0 r1)"
	sim dsp/quirk_flags 0
	sim dsp/read_last_only 1
	fails 'not supported' dsp r1@0x50 r1
}

test_adapter_stops_between_messages()
{
	sim dsp/stop_between 1
	dsp w1@0x30 2 w2@0x50 0 0xbb
	same 'bb ff' "$(cells 0 1) $(cells 512 1)"
}

test_any_start_blocks_the_other_port()
{
	sim cat24c208/hold_ms 1000
	sim ddc/timeout_ms 2
	sim dsp/timeout_ms 35
	# Nobody lives at this address.
	fails "$NACK" dsp r1@0x20
	sleep 0.8
	fails 'timed out' ddc r1@0x50
	sleep 0.3
	same 0xff "$(ddc r1@0x50)"
	fails 'timed out' dsp r1@0x50
	fails 'timed out' dsp w1@0x74 0 r1
	sim dsp/timeout_ms 1000
	same 0x80 "$(dsp w1@0x74 0 r1)"
}

test_pointer_write_protects_an_spd()
{
	sim cat24c208/power 0
	sim spd/power 1
	sleep 0.01
	dsp w2@0x50 0 0xaa
	same 0 "$(sim spd/protected)"
	dsp w1@0x30 0
	same 1 "$(sim spd/protected)"
	fails "$NACK" dsp w2@0x50 0 0xbb
	same aa "$(hex "$SIM/spd/memory" 0 1)"
}

test_wire_time()
{
	local before after

	sim dsp/khz 1
	before=${EPOCHREALTIME/./}
	dsp w1@0x50 0 r100 >/dev/null
	after=${EPOCHREALTIME/./}
	# Two STARTs, a STOP, and 103 bytes of nine bits
	same 930 "$(sim dsp/bits)"
	((after - before >= 930000)) || fail "930 bits at 1 kHz took $((after - before)) us"
}

test_dip_turns_the_next_write_into_a_store()
{
	dsp w2@0x74 8 0x80
	dsp w2@0x74 0 0x11
	same '11 80' "$(hex "$SIM/ds3508-74/sram" 0 1) $(hex "$SIM/ds3508-74/eeprom" 0 1)"
	sim ds3508-74/power 0
	sim ds3508-74/power 1
	sleep 0.01
	same '0x80 0x00' "$(dsp w1@0x74 0 r1) $(dsp w1@0x74 8 r1)"

	sim ds3508-74/cycle_us 2000000
	dsp w2@0x74 0 0x22
	same 22 "$(hex "$SIM/ds3508-74/eeprom" 0 1)"
	fails "$NACK" dsp w1@0x74 0 r1
	same 0x80 "$(dsp w1@0x75 0 r1)"
}

test_gamma_page_wraps()
{
	dsp w9@0x74 0 1 2 3 4 5 6 7 8
	same '05 06 07 08 80 80 80 80' "$(hex "$SIM/ds3508-74/sram")"
}

test_reserved_registers_are_counted()
{
	dsp w2@0x74 9 0
	dsp w1@0x74 8 r2 >/dev/null
	same 2 "$(sim ds3508-74/reserved_accesses)"
}

run_tests
