# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the host tests share. Source it, build, define test_* functions, and call run_tests.
# The harness and the assertions (same, contains, fails, skip, hex) are the guests' own.
#
# $HOST is the tests' directory. $WORK is removed at the end, and $WORK/bin leads the path.

# shellcheck source=tools/testing/vm/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../vm/lib.sh"

HOST=$TOP/tools/testing/host
cd "$HOST" || exit
# shellcheck source=tools/testing/selftests/lib/board.sh
. ../selftests/lib/board.sh

WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT
mkdir "$WORK/bin"
export TMPDIR=$WORK PATH=$WORK/bin:$PATH LC_ALL=C SEED=${SEED:-$RANDOM}
# A sanitizer's report must not pass for a tool's own exit status 1.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1

# build_sanitized NAME ARGUMENT...: $WORK/bin/NAME, from tools/lib and the C files and flags
# given, with ASan and UBSan.
build_sanitized()
{
	need_packages clang libclang-rt-dev libc6-dev || exit
	clang -O1 -g -Wall -Wextra -fsanitize=address,undefined -fno-sanitize-recover=all \
		-D_GNU_SOURCE -DVERSION="\"$(<"$TOP/VERSION")\"" -I"$TOP/tools/lib" \
		-o "$WORK/bin/$1" "$TOP"/tools/lib/*.c "${@:2}" || die "cannot build $1"
}

# build_fuzzer NAME ARGUMENT...: the same, for a file with LLVMFuzzerTestOneInput().
build_fuzzer()
{
	build_sanitized "$1" -fsanitize=fuzzer "${@:2}"
}

# fuzz NAME DIRECTORY RUNS [OPTION]...: mutate the files in DIRECTORY; $FUZZ_RUNS overrides
# RUNS. An input that fails, or hangs for a minute, is kept in $BUILD/logs.
fuzz()
{
	mkdir -p "$BUILD/logs"
	"$1" -seed=$((SEED % 2147483647 + 1)) -runs="${FUZZ_RUNS:-$3}" -close_fd_mask=3 \
		-timeout=60 -artifact_prefix="$BUILD/logs/$1-" "${@:4}" "$2" 2>fuzz.log ||
		fail "$(tail -n 40 fuzz.log)"
}

# offer_libiio VERSION OBJECT: write ./libiio.pc for the model of libiio 1.0, compiled to OBJECT.
offer_libiio()
{
	printf '%s\n' 'Name: libiio' 'Description: a model' "Version: $1" \
		"Cflags: -I$HOST/libiio-1" "Libs: $2" >libiio.pc
}

# exits STATUS MESSAGE COMMAND...: standard error has MESSAGE, and standard output is in ./out.
exits()
{
	local status=0

	"${@:3}" >out 2>err || status=$?
	[ $status -eq "$1" ] || fail "'${*:3}' exited with $status, not $1: $(<err)" || return
	contains "$(<err)" "$2"
}

# For the checks that are make targets: $TEST, a pattern, picks some of their cases.
run_picked()
{
	local name

	for name in $(compgen -A function test_); do
		[[ $name =~ ${TEST-} ]] || unset -f "$name"
	done
	compgen -A function test_ >/dev/null || die "no case matches TEST=$TEST"
	set +e
	run_tests
}

# silent COMMAND...: for checkers whose findings leave the exit status alone.
silent()
{
	local output

	output=$("$@" 2>&1) || fail "$output"$'\n'"'$*' failed" || return
	[ -z "$output" ] || fail "$output"
}
