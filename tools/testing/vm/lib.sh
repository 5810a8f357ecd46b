# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the scripts that build and boot guests share.

# shellcheck source=scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../../scripts/lib.sh"

VM=$TOP/tools/testing/vm
# Variables given to the top Makefile are not meant for the builds below it.
unset MAKEFLAGS MFLAGS ARCH CROSS_COMPILE

guest_arch()
{
	case $1 in
	6.12-arm64 | debug) echo arm64 ;;
	6.1-amd64) echo amd64 ;;
	*) die "unknown kernel '$1': choose 6.12-arm64, 6.1-amd64 or debug" ;;
	esac
}

kernel_release()
{
	local dir

	dir=$("$VM/fetch" kernel "$1") || return
	ls "$dir/lib/modules"
}

# copy_module_sources DIRECTORY: only what has changed, and nothing built in place.
copy_module_sources()
{
	mkdir -p "$1"
	(cd "$TOP" && find Kbuild compat drivers tools/testing/sim tools/testing/selftests/modules \
		\( -name '*.[ch]' -o -name Kbuild -o -name Makefile \) ! -name '*.mod.c' \
		-exec cp -pu --parents -t "$1" {} +)
}

# cross_variables ARCH DIRECTORY: set $cross_flags to what "make" needs to build the tools for a
# guest. Only libiio comes from the guest's packages, by way of DIRECTORY; libc is the compiler's.
cross_variables()
{
	local prefix userland

	prefix=$(cross_prefix "$1")
	userland=$("$VM/fetch" userland "$1")
	mkdir -p "$2"
	cp -pu "$userland/usr/include/iio.h" "$userland/usr/lib/${prefix%-}/libiio.so" "$2"
	# shellcheck disable=SC2034 # for the caller
	cross_flags=(ARCH="$(kernel_arch "$1")" CROSS_COMPILE="$prefix" CPPFLAGS="-I$2"
		LDFLAGS="-L$2 -Wl,--allow-shlib-undefined")
}

# kbuild KERNEL ARGUMENT...
kbuild()
{
	local arch dir cross gcov=()

	arch=$(guest_arch "$1") && dir=$("$VM/fetch" kernel "$1") &&
		cross=$(cross_prefix "$arch") || return
	# Debian's objtool and resolve_btfids link against it.
	need_packages libelf1 || return
	[ "$1" != debug ] || gcov=(GCOV_PROFILE=y)
	make -s -j"$(nproc)" -C "$dir/build" ARCH="$(kernel_arch "$arch")" CROSS_COMPILE="$cross" \
		CONFIG_DEBUG_INFO_BTF_MODULES= "${gcov[@]}" "${@:2}"
}
