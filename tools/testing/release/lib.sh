# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the checks of installing, porting and upstreaming share. They use the host tests' harness.
# $TEST, a pattern, picks some of a check's cases.

# shellcheck source=tools/testing/vm/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../vm/lib.sh"
# shellcheck disable=SC2034 # for the checks
HERE=$TOP/tools/testing/release
unset DESTDIR KDIR PREFIX

# $WORK goes beside the cache, so that a kernel can be copied with hard links.
mkdir -p "$CACHE/tmp"
export TMPDIR=$CACHE/tmp
# shellcheck source=tools/testing/host/lib/host.sh
. "$TOP/tools/testing/host/lib/host.sh"

# add_case NAME COMMAND...
add_case()
{
	eval "test_$1() { $(printf '%q ' "${@:2}"); }"
}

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

# checkout DIRECTORY: what a clone would hold if the work tree were committed.
checkout()
{
	mkdir -p "$1"
	git -C "$TOP" ls-files -z --cached --others --exclude-standard |
		tar -C "$TOP" --null --ignore-failed-read -T - -c | tar -C "$1" -x
}
