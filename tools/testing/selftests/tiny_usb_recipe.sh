#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The manual's way from a PC to a written EDID, through the kernel's i2c-tiny-usb.
# Kernels: 6.12-arm64
# Suite: more

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

test_recipe_writes_the_edid()
{
	board_reset
	trap 'sim reset 1' EXIT
	sim dsp/adapter 3
	make-edid 'My Display' 4 >edid.bin
	code_blocks /usr/local/share/manual/Documentation/adapters.md sh 'From a PC' >recipe
	XDG_STATE_HOME=$PWD/state bash -e recipe

	sleep 2
	same "$(hex edid.bin)" "$(source_read 512)"
	[ -s before.backup ]
}

run_tests
