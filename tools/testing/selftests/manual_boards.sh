#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The manual's first recipes where the demo's guest cannot take them: on other buses and chips.
# Kernels: 6.12-arm64

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

MANUAL=/usr/local/share/manual

setup()
{
	board_reset
	make-edid 'My Display' 2 >edid.bin
	export XDG_STATE_HOME=$PWD/state
}

# type_in PAGE HEADING [SED-SCRIPT]: run that section's commands, all of them, as a user would.
type_in()
{
	code_blocks "$MANUAL/$1" console "$2" | sed -n 's/^# //p' | sed "${3-}" | bash 2>&1
}

# getting_started HEADING
getting_started()
{
	type_in Documentation/getting-started.md "$1"
}

# An adapter that reaches only segment 0, and a chip that is worth keeping
segment_0_only()
{
	make-edid Factory 2 >factory.bin
	cat factory.bin >"$SIM/cat24c208/memory"
	sim dsp/readdress_errno 22
	attach "$DSP" cat24c208 0x50 >/dev/null
}

# The simulator's plain EEPROM is on the DSP bus.
plain_eeprom()
{
	sim cat24c208/power 0
	sim spd/power 1
	sim spd/commands 0
	head -c 256 /dev/urandom >broken.bin
	cat broken.bin >"$SIM/spd/memory"
}

# rewrite_24c02 [SED-SCRIPT]
rewrite_24c02()
{
	type_in Documentation/from-a-source.md 'A plain 24C02' \
		"s/i2c-0/i2c-$DSP/; s/0-0050/$DSP-0050/; ${1-}"
}

test_readme_with_two_ds3508s_and_the_other_address()
{
	attach "$DSP" cat24c208 0x31 >/dev/null
	attach "$DSP" ds3508 0x74 >/dev/null
	attach "$DSP" ds3508 0x75 >/dev/null
	rm edid.bin
	type_in README.md cat24c208-ds3508
	cmp -n 128 -i 0:512 edid.bin "$SIM/cat24c208/memory"
	same '0a 46 82 e6 e6 82 46 0a' "$(hex "$SIM/ds3508-74/sram")"
	same '80 80 80 80 80 80 80 80' "$(hex "$SIM/ds3508-75/sram")"
}

test_getting_started_on_segment_0()
{
	segment_0_only
	attach "$DSP" ds3508 0x74 >/dev/null
	getting_started '2. Save what is there'
	getting_started '4. Write it, and lock the chip'
	cmp -n 256 edid.bin "$SIM/cat24c208/memory"
	getting_started 'Going back'
	cmp -n 256 factory.bin "$SIM/cat24c208/memory"
}

test_24c02()
{
	plain_eeprom
	same '' "$(rewrite_24c02)"
	cmp edid.bin "$SIM/spd/memory"
	cmp broken.bin old.bin

	make-edid Short 1 >edid.bin
	same '' "$(rewrite_24c02 's/--blocks 2/--blocks 1/; s/cmp/cmp -n 128/')"
	cmp -n 128 edid.bin "$SIM/spd/memory"
	cmp broken.bin old.bin.~1~
}

test_24c02_and_a_longer_edid()
{
	plain_eeprom
	make-edid Long 4 >edid.bin
	rewrite_24c02
	contains "$(cat24c208ctl convert "$SIM/spd/memory" | edid-decode)" "'Long'"
}

test_24c02_without_a_backup()
{
	plain_eeprom
	contains "$(rewrite_24c02 's,old.bin,missing/old.bin,')" 'No such file'
	same 0 "$(sim spd/writes)"
}

test_protected_24c02()
{
	plain_eeprom
	sim spd/protected 1
	contains "$(rewrite_24c02)" 'cat: write error'
	cmp broken.bin "$SIM/spd/memory"
}

run_tests
