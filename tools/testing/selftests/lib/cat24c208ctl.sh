# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the tests of cat24c208ctl share: a fresh chip, and the EDIDs ./old and ./new.

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

MEMORY=$SIM/cat24c208/memory

setup()
{
	board_reset
	attach "$DSP" cat24c208 0x50 >/dev/null
	export XDG_STATE_HOME=$PWD/state
	make-edid Old 4 >old
	make-edid New 2 >new
	sim dsp/transfers 0
}

ctl()
{
	cat24c208ctl "$@"
}

# says MESSAGE ARGUMENT...: it succeeds, and its standard output is in ./out.
says()
{
	ctl "${@:2}" >out 2>err || fail "'${*:2}' failed: $(<err)"
	contains "$(<err)" "$1"
}

# refuses MESSAGE ARGUMENT...: with status 1, and without a write cycle.
refuses()
{
	local status=0 cycles

	cycles=$(sim cat24c208/cycles)
	ctl "${@:2}" >out 2>err || status=$?
	contains "$(<err)" "$1"
	same "1 $cycles" "$status $(sim cat24c208/cycles)"
}

# pad [FILE]...: each file, filled up to a bank.
pad()
{
	local file blanks

	printf -v blanks '%512s' ''
	for file; do
		{ cat "$file" && printf %s "${blanks// /$'\xff'}"; } >padded
		head -c 512 padded
	done
}

# load LOWER UPPER [CONFIG]: behind the driver's back.
load()
{
	pad "$1" "$2" >"$MEMORY"
	sim cat24c208/config "${3:-0xff}"
}

holds()
{
	pad "$1" "$2" >expected
	cmp expected "$MEMORY"
}

config()
{
	printf '0x%02x\n' $(($(sim cat24c208/config) & 15))
}

use_ddc_port()
{
	echo 0x50 >"/sys/bus/i2c/devices/i2c-$DSP/delete_device"
	sleep 2
	attach "$DDC" cat24c208-ddc 0x50 >/dev/null
}
