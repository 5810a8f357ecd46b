#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What cat24c208ctl decides to write, on a model of the chip whose power is cut at every cycle.
# shellcheck source=tools/testing/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

TOOL=$TOP/tools/cat24c208ctl
build_sanitized plans -I"$TOOL" cat24c208ctl/plans.c \
	"$TOOL"/chip/{backup,cells,change,config,plan}.c "$TOOL"/edid/{edid,layout}.c

test_dsp_port()
{
	contains "$(plans dsp)" '5040 plans, 540 provisions'
}

test_adapter_that_reaches_segment_0()
{
	contains "$(plans segment-0)" '720 plans, 540 provisions'
}

test_ddc_port()
{
	contains "$(plans ddc)" '560 plans, 210 provisions'
}

run_tests
