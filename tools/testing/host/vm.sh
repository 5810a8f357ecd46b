#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The bench can fail: on a missing result, a kernel's complaint, a crash, a hang and
# the wrong kernel. And the caller's variables stay out of its builds.

# shellcheck source=tools/testing/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

# tally LINE...
tally()
{
	printf '%s\n' "$@" | awk -f "$VM/tally.awk"
}

# run_in_guest COMMAND [BOOT-OPTION]...: as a selftest that passes unless the command spoils it.
run_in_guest()
{
	install -D -t root/usr/local/bin "$VM/guest/run-selftests"
	printf '#!/bin/sh\necho 1..1\necho ok 1\n%s\n' "$1" | install -D /dev/stdin root/opt/selftests/t
	"$VM/boot" -f root "${@:2}" 6.12-arm64 'run-selftests t' >log
}

test_cases_are_counted()
{
	same '1 1 1' "$(tally 1..1 '  1..3' '  ok 1' '  not ok 2' '  ok 3 # SKIP' 'not ok 1')"
	same '2 0 0' "$(tally 1..2 '  1..1' '  ok 1' 'ok 1' '  1..1' '  ok 1' 'ok 2')"
}

test_missing_results_fail()
{
	same '1 1 0' "$(tally 1..1 '  1..2' '  ok 1' 'ok 1')"
	same '1 1 0' "$(tally 1..2 '  1..1' '  ok 1' 'ok 1')"
	same '0 1 0' "$(tally 1..1 'ok 1')"
	same '0 1 0' "$(tally '')"
}

test_quiet_kernel_passes()
{
	run_in_guest true
	same '1 0 0' "$(tally "$(<log)")"
}

test_backtrace_fails()
{
	run_in_guest 'echo t >/proc/sysrq-trigger'
	same '1 1 0' "$(tally "$(<log)")"
}

test_crash_fails()
{
	fails 'the guest crashed' run_in_guest 'echo c >/proc/sysrq-trigger'
}

test_hang_fails()
{
	fails 'still running after 3 s' run_in_guest 'sleep infinity' -t 3
}

test_kernel_of_another_series_is_refused()
{
	mkdir -p kernel-6.1-amd64/lib/modules/6.12.0-amd64
	touch kernel-6.1-amd64/.complete
	CACHE=$PWD fails 'holds Linux 6.12.0-amd64, which is not 6.1-amd64' \
		"$VM/fetch" kernel 6.1-amd64
}

# publish NAME DEPENDS [FILE]...: a package in ./mirror, whose files hold its name.
publish()
{
	local file

	install -D /dev/stdin "$1/DEBIAN/control" <<-EOF
		Package: $1
		Version: 1
		Architecture: all
		Depends: $2
	EOF
	for file in "${@:3}"; do
		echo "$1" | install -D /dev/stdin "$1/$file"
	done
	mkdir -p mirror
	dpkg-deb -b "$1" mirror >/dev/null 2>&1
}

# publish_build RELEASE: what Debian uploads before it signs a kernel.
publish_build()
{
	publish "linux-headers-$1" 'linux-headers-common, linux-kbuild-6.1' \
		"usr/src/linux-headers-$1/Makefile"
	publish "linux-image-$1-unsigned" kmod "boot/vmlinuz-$1" "lib/modules/$1/modules.order"
}

# fetched_image: the package that 6.1-amd64 boots from, given ./mirror and an empty cache.
fetched_image()
{
	local arch state dir

	rm -rf cache
	(cd mirror && dpkg-scanpackages . >Packages 2>/dev/null)
	for arch in amd64 "$(dpkg --print-architecture)"; do
		state=$PWD/cache/apt/bookworm-$arch
		mkdir -p "$state/lists/partial"
		touch "$state"/{status,updated}
		echo "deb [trusted=yes] copy:$PWD/mirror ./" >"$state/sources.list"
		apt-get -qq -o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts=- \
			-o Dir::State::Lists="$state/lists" -o Dir::Cache="$state" \
			-o APT::Sandbox::User="$(id -un)" update
	done
	dir=$(CACHE=$PWD/cache "$VM/fetch" kernel 6.1-amd64) && cat "$dir/vmlinuz"
}

test_kernel_is_fetched_while_debian_signs_it()
{
	local release

	need_packages dpkg-dev
	publish linux-headers-common make
	publish linux-kbuild-6.1 make
	publish linux-headers-amd64 linux-headers-6.1.0-8-amd64
	fails 'has no linux-headers' fetched_image

	for release in 6.1.0-9-amd64 6.1.0-10-amd64 6.1.0-11-rt-amd64 6.12.1+deb12-amd64; do
		publish_build $release
	done
	same linux-image-6.1.0-10-amd64-unsigned "$(fetched_image)"

	release=6.1.0-10-amd64
	publish linux-image-$release kmod boot/vmlinuz-$release lib/modules/$release/modules.order
	same linux-image-$release "$(fetched_image)"
}

# in_bench COMMAND: as one of the bench's scripts, called from a cluttered shell.
in_bench()
{
	env ARCH=a CC=b CFLAGS=c CPATH=d DTC=e KBUILD_OUTPUT=f MAKEFLAGS=g TEST=mine \
		bash -c ". '$VM/lib.sh'; $1"
}

test_only_its_own_variables_reach_a_build()
{
	same TEST=mine "$(in_bench env | grep -E '=([a-g]|mine)$')"
	printf 'all:\n\t@env\n' >Makefile
	same '' "$(in_bench kernel_make | grep -E '=([a-g]|mine)$')"
	contains "$(in_bench kernel_make)" PATH=
}

# Lint takes each line of the build for a finding.
test_downloads_stay_apart_from_a_builds_warnings()
{
	mkdir build
	printf 'all:\n\t@echo warning >&2\n' >build/Makefile
	printf '#!/bin/sh\necho Fetching >&2\npwd\n' | install /dev/stdin fetch
	same warning "$(in_bench 'VM=.; need_packages() { :; }; kbuild 6.1-amd64 M=.' 2>progress)"
	same Fetching "$(<progress)"
}

test_arm64_host_needs_no_cross_compiler()
{
	same 'gcc libc6-dev' "$(in_bench 'dpkg() { echo arm64; }; need_packages() { echo "$*"; }
		cross_prefix arm64' | sed -n 1p)"
}

run_tests
