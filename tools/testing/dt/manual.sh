# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# dt-check's cases for the bus layouts in the manual. They use the helpers of pi.sh.

BOARDS=$TOP/Documentation/boards.md

# lines_under HEADING: that section's lines for our overlays, as "configure" takes them.
lines_under()
{
	code_blocks "$BOARDS" ini "$1" | sed -n 's/^dtoverlay=cat24c208-ds3508-//p'
}

test_manual_bus_of_its_own()
{
	gives "$(lines_under 'A bus of its own')" 'sda=23/6,scl=24/6 0x50 hpd=17/1' \
		"$GPIO 0x74 $TYPICAL"
}

test_manual_shared_bus()
{
	gives "$(lines_under 'A shared bus')" "$GPIO 0x50 hpd=17/1" "$GPIO 0x74 $TYPICAL"
}

test_manual_several_chips()
{
	gives "$(lines_under 'Several chips')" 'i2c3 0x50 hpd=17/1' "i2c1 0x74 $TYPICAL" \
		"i2c1 0x75 ${TYPICAL/14800000/14000000}"
}

test_manual_mux()
{
	local mux=i2c1/i2c-mux@70

	make_base vendor-pi4
	code_blocks "$BOARDS" dts 'Behind a mux' >edid-mux.dtso
	silent bash -ec "$(code_blocks "$BOARDS" sh 'Behind a mux')"
	pi-loader vendor-pi4.dtb mux.dtb edid-mux.dtbo
	configure mux.dtb "$(lines_under 'Behind a mux')"

	# A mux's channel has no alias to name it by.
	same " 0x50 hpd=17/1"$'\n'"i2c1 0x74 $TYPICAL" \
		"$(dtc -q -s result.dtb | awk -f "$FIXTURES/chips.awk" | sort)"
	same onnn,cat24c208 "$(fdtget result.dtb $mux/i2c@0/eeprom@50 compatible)"
	fdtget result.dtb $mux i2c-mux-idle-disconnect
}
