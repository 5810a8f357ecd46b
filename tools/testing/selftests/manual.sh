#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The manual's "console" blocks, typed into the demo's guest a page at a time. A line that
# begins with "# " is a command; the rest is what it prints, where "..." stands for anything.
# Kernels: 6.12-arm64
# Boards: qemu-virt

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

setup()
{
	sim reset 1
	rebind cat24c208 "$(device "$DSP" 0x50)"
	rebind ds3508 "$(device "$DSP" 0x74)"
	sleep 4
	make-edid 'My Display' 2 >edid.bin
}

follow()
{
	local expected actual line pattern

	# shellcheck disable=SC2016 # Markdown's backquotes
	expected=$(sed -n '/^```console$/,/^```$/{/^```/!p}' "/usr/local/share/manual/$1")
	contains "$expected" '# '
	actual=$(sed -n 's/^# //p' <<<"$expected" | while IFS= read -r line; do
		printf 'echo %q\n%s\n' "# $line" "$line"
	done | bash 2>&1 | sed 's/^bash: line [0-9]*: /bash: /; s/ *$//') || true

	# shellcheck disable=SC2001 # one of several characters
	pattern=$(sed 's/[][*?\\(|]/\\&/g' <<<"$expected")
	# shellcheck disable=SC2053 # a pattern
	[[ $actual == ${pattern//.../*} ]] || diff <(echo "$expected") <(echo "$actual")
}

test_readme()
{
	follow README.md
}

test_cat24c208()
{
	follow Documentation/cat24c208.md
}

test_cat24c208ctl()
{
	follow Documentation/cat24c208ctl.md
}

test_debugging()
{
	follow Documentation/debugging.md
}

test_ds3508()
{
	follow Documentation/ds3508.md
}

test_ds3508ctl()
{
	follow Documentation/ds3508ctl.md
}

test_simulator()
{
	follow Documentation/simulator.md
}

run_tests
