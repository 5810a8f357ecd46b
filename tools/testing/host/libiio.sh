#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# ds3508ctl with the libiio versions that Debian lacks: a model of 1.0, and those it must refuse.
# shellcheck source=tools/testing/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

need_packages gcc libc6-dev make pkgconf || exit

# with_libiio VERSION ARGUMENT...: make, where pkg-config offers the model as that version.
with_libiio()
{
	offer_libiio "$1" "$WORK/model.o"
	PKG_CONFIG_LIBDIR=$PWD make -s -C "$TOP" TOOLS=ds3508ctl O="$WORK/bin" "${@:2}"
}

setup()
{
	mkdir -p local:/voltage{0..7}
	echo 1 2 3 4 5 6 7 8 >local:/gamma_curve
	touch local:/store_eeprom local:/voltage{0..7}/raw
}

test_1_0_reads_codes_and_references()
{
	echo -26.666666667 >local:/voltage0/scale
	echo -555 >local:/voltage0/offset
	ds3508ctl show | grep -E 'GM1 .* 1 .* 14\.773'
	rm local:/voltage0/offset
	fails 'cannot read the references: No such file' ds3508ctl show
}

test_1_0_sets_and_stores()
{
	ds3508ctl set GM3 3
	same 3 "$(cat local:/voltage?/raw)"
	same 3 "$(<local:/voltage2/raw)"
	ds3508ctl set GM1 9 GM2 8 GM3 7 GM4 6 GM5 5 GM6 4 GM7 3 GM8 2
	same '9 8 7 6 5 4 3 2' "$(<local:/gamma_curve)"
	ds3508ctl store
	same 1 "$(<local:/store_eeprom)"
}

test_1_0_names_what_is_missing()
{
	exits 1 "cannot reach 'ip:board': No such file" ds3508ctl -u ip:board show
	rm local:/voltage2/raw local:/store_eeprom
	exits 1 'cannot set the outputs: No such file' ds3508ctl set GM3 3
	exits 1 'cannot store the curve: No such file' ds3508ctl store
	rm local:/gamma_curve
	exits 1 'cannot read the outputs: No such file' ds3508ctl show
	rm -r local:
	exits 1 'no DS3508' ds3508ctl show
}

test_other_versions_are_refused()
{
	fails 'install one from 0.23 to 1.x' with_libiio 0.22 tools
	fails 'install one from 0.23 to 1.x' with_libiio 2.0 tools
	fails 'pkg-config does not know it' with_libiio 1.0 tools PKG_CONFIG=false \
		CPPFLAGS="-nostdinc -I$HOST/libiio-1"
}

cd "$WORK" || exit
gcc -D_GNU_SOURCE -c "$HOST/libiio-1/model.c" && with_libiio 1.0 tools CFLAGS=-Werror >&2 || exit
run_tests
