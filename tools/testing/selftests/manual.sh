#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The manual's "console" blocks, typed into the demo's guest a page at a time. These pages take a
# reader's own files for granted; host/first-steps.sh has the pages that begin with nothing.
# Kernels: 6.12-arm64
# Boards: qemu-virt

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh
# shellcheck source=tools/testing/selftests/lib/manual.sh
. lib/manual.sh

setup()
{
	sim reset 1
	rebind cat24c208 "$(device "$DSP" 0x50)"
	rebind ds3508 "$(device "$DSP" 0x74)"
	sleep 4
	make-edid 'My Display' 2 >edid.bin
	make-edid Monitor 2 >monitor.bin
	cp /usr/local/share/manual/Documentation/cat24c208ctl-kernel.log kernel.log
	export XDG_STATE_HOME=$PWD/state
}

follow()
{
	local blocks script

	blocks=$(code_blocks "$1" console)
	script=$(as_script "$blocks")
	reads_as "$blocks" "$(bash <<<"$script" 2>&1 || true)"
}

while read -r page; do
	name=$(basename "$page" .md)
	add_case "${name//-/_}" follow "$page"
done < <(grep -rlx --exclude=getting-started.md '```console' /usr/local/share/manual/Documentation)

run_tests
