#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What a newcomer types first must work as it stands, in order, in a fresh "make shell". Each case
# boots a guest of its own, and every command must succeed.
# shellcheck disable=SC2016 # the checks are for the guest
# shellcheck source=tools/testing/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"
# shellcheck source=tools/testing/selftests/lib/manual.sh
. "$TOP/tools/testing/selftests/lib/manual.sh"

# in_shell SCRIPT [CHECKS]: what the script prints. The checks follow it, with the tests' helpers.
in_shell()
{
	printf '%s\n' 'set -e -o pipefail; echo BEGIN' "$1" 'echo END' \
		'cd /opt/selftests; . lib/board.sh; cd' "${2-}" |
		"$VM/demo" --shell >log 2>&1 || fail "$(<log)"
	sed '1,/^BEGIN$/d; /^END$/,$d' log
}

# follow PAGE CHECKS
follow()
{
	local blocks script output

	blocks=$(code_blocks "$TOP/$1" console)
	script=$(as_script "$blocks")
	output=$(in_shell "$script" "$2")
	reads_as "$blocks" "$output"
}

test_readme()
{
	follow README.md '
		sleep 3
		cmp -n 128 edid.bin $SIM/source/edid
		same "0a 46 82 e6 e6 82 46 0a" "$(hex $SIM/ds3508-74/sram)"'
}

# The page itself checks the finished board, and then goes back to the factory's state.
test_getting_started()
{
	follow Documentation/getting-started.md '
		same "" "$(hex $SIM/cat24c208/memory | tr -d "f ")"
		same 15 $(($(sim cat24c208/config) & 15))
		same "80 80 80 80 80 80 80 80" "$(hex $SIM/ds3508-74/eeprom)"
		(($(sim ds3508-74/cycles) == 4))'
}

test_banner()
{
	local output

	echo 'not an EDID' >notes.txt
	output=$(EDID=notes.txt in_shell "$(sed -n 's/^    //p' "$VM/guest/banner")" '
		ls tuned.csv /usr/local/share/manual/Documentation/getting-started.md
		same "not an EDID" "$(<yours)"')
	contains "$output" "Display Product Name: 'Demo'"
	contains "$(<log)" "$(<"$VM/guest/banner")"
}

run_tests
