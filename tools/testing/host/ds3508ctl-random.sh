#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# ds3508ctl's parsers and fit on seeded random input: properties, and a short run of each fuzzer.
# shellcheck source=tools/testing/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

TOOL=$TOP/tools/ds3508ctl
CORE=(-I"$TOOL" "$TOOL"/{chip/dac,input/*,panel/*}.c -lm)
READ_PROFILE=(-I"$TOOL" "$TOOL"/{chip/dac,input/{columns,header,number,profile,row,table}}.c -lm)

build_sanitized properties ds3508ctl/properties.c "${CORE[@]}"
build_fuzzer fuzz-profile ds3508ctl/fuzz-profile.c "${READ_PROFILE[@]}"
build_fuzzer fuzz-measurements ds3508ctl/fuzz-measurements.c "${CORE[@]}"
# Its search of all codes would be slow under the sanitizers.
clang -O1 -D_GNU_SOURCE -I"$TOP/tools/lib" -I"$TOOL" -o "$WORK/bin/accuracy" ds3508ctl/accuracy.c \
	"$TOOL"/{chip/dac,panel/{fit,goal,grade,response,series,tune,pair}}.c \
	"$TOP"/tools/lib/{message,text}.c -lm || exit

holds()
{
	properties "$1" "$SEED" 2>err || fail "$(tail -n 30 err)"
}

test_saved_profiles_load_again()
{
	holds saved
}

test_profiles_survive_a_spreadsheet()
{
	holds spreadsheet
}

test_fit_finds_the_closed_form_voltages()
{
	holds fit
}

# tunes ladder|none: a fixed seed, as noise takes one case in some hundreds just over the bound.
tunes()
{
	accuracy "$1" 1 2>err
}

test_tune_with_the_ladder_is_near_the_best_in_one_pass()
{
	tunes ladder
}

test_tune_without_it_is_near_the_best_in_three()
{
	tunes none
}

test_fuzz_profile()
{
	mkdir seeds
	cp "$HOST"/ds3508ctl/*.csv seeds
	tr ',.' ';,' <seeds/profile-v1.csv | iconv -t UTF-16 >seeds/german.csv
	fuzz fuzz-profile seeds 6000 -max_len=1024
}

test_fuzz_measurements()
{
	mkdir seeds
	cp "$TOOL/example-panel.csv" seeds
	printf '"Lv";mV\n0,5;500\n1e1;2000\n90 %%;-3000\n100;4000\n' >seeds/black.csv
	printf 'V T\nVpp %%\n1 9\n2 7\n3 2\n4 1\n' >seeds/spaces.csv
	fuzz fuzz-measurements seeds 1500 -max_len=1024
}

test_fuzz_ramps_and_ladders()
{
	mkdir seeds
	cp "$HOST/ds3508ctl/ramp.ti3" seeds
	{ echo 'Gray,L*,a*'; seq -f %g 0 15 | sed 's/.*/&,&.5,0/'; } >seeds/ramp.csv
	printf 'Patch,Lv\n0,1\n0,2\n13,3\n26,5\n39,9\n52,20\n63,30\n' >seeds/deep.csv
	printf 'level;ohms\n0;0\n3h;70,5\n50%%;90\n15;200\n' >seeds/ladder.csv
	fuzz fuzz-measurements seeds 1500 -max_len=1024
}

run_tests
