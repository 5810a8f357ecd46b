# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the bench's scripts share. Sourcing it cleans the environment and, on any host but Debian 12,
# starts the script again inside a Debian 12 root.

# shellcheck source=scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../../scripts/lib.sh"

VM=$TOP/tools/testing/vm

enter_debian_12()
{
	local path paths=(-b "$TOP" -b "$BUILD" -b "$CACHE")

	mkdir -p "$BUILD" "$CACHE"
	for path in "${CORPUS-}" "${EDID-}"; do
		[ ! -e "$path" ] || paths+=(-b "$path")
	done
	say "This host is not Debian 12, so the bench runs in a root of its own"
	exec "$VM/in-root" "${paths[@]}" bookworm "$CACHE/root-bench" "$(realpath "$0")" "$@"
}

BUILD=$(realpath -m -- "$BUILD") CACHE=$(realpath -m -- "$CACHE")
[ ! -e "${CORPUS-}" ] || CORPUS=$(realpath -- "$CORPUS")
[ ! -e "${EDID-}" ] || EDID=$(realpath -- "$EDID")
export CACHE
# shellcheck disable=SC2119 # nothing more to keep
keep_variables
[ "$(host_release)" = 'debian bookworm' ] || enter_debian_12 "$@"

# cross_prefix ARCH: the CROSS_COMPILE for a Debian architecture, installed if missing.
cross_prefix()
{
	local triplet

	case $1 in
	amd64) triplet=x86_64-linux-gnu ;;
	arm64) triplet=aarch64-linux-gnu ;;
	armhf) triplet=arm-linux-gnueabihf ;;
	*) die "no compiler known for $1" ;;
	esac
	if [ "$1" = "$(dpkg --print-architecture)" ]; then
		need_packages gcc libc6-dev || return
	else
		need_packages "gcc-${triplet//_/-}" "libc6-dev-$1-cross" || return
	fi
	echo "$triplet-"
}

# kernel_arch ARCH: the kernel's ARCH for a Debian architecture.
kernel_arch()
{
	case $1 in
	amd64) echo x86_64 ;;
	armhf) echo arm ;;
	*) echo "$1" ;;
	esac
}

guest_arch()
{
	case $1 in
	6.12-arm64 | debug | newest) echo arm64 ;;
	6.1-amd64) echo amd64 ;;
	*) die "unknown kernel '$1': choose 6.12-arm64, 6.1-amd64, debug or newest" ;;
	esac
}

# kernel_make ARGUMENT...: the kernel's makefiles get not even the bench's variables.
kernel_make()
{
	env -i HOME="$HOME" PATH="$PATH" make -s -j"$(nproc)" "$@"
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
	(cd "$TOP" && find Kbuild compat drivers include tools/testing/{sim,selftests/modules} \
		\( -name '*.[ch]' -o -name Kbuild -o -name Makefile \) ! -name '*.mod.c' \
		-exec cp -u --parents -t "$1" {} +)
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

# kbuild KERNEL M=DIRECTORY ARGUMENT...: the build's messages go to standard output, and those
# about downloads to standard error.
kbuild()
{
	local arch dir cross root make=(kernel_make)

	arch=$(guest_arch "$1") && dir=$("$VM/fetch" kernel "$1") &&
		cross=$(cross_prefix "$arch") || return
	# Debian's objtool and resolve_btfids link against it.
	need_packages libelf1 || return
	case $1 in
	debug)
		make+=(GCOV_PROFILE=y)
		;;
	newest)
		# Its headers want Debian 13's compiler and C library. Without BTF, pahole is not needed.
		root=$("$VM/fetch" root newest) || return
		make=("$VM/in-root" -b "$CACHE" -b "${2#M=}" trixie "$root"
			env -i PATH=/usr/bin make -s -j"$(nproc)" CONFIG_PAHOLE_VERSION=0)
		;;
	esac
	"${make[@]}" -C "$dir/build" ARCH="$(kernel_arch "$arch")" CROSS_COMPILE="$cross" \
		CONFIG_DEBUG_INFO_BTF_MODULES= "${@:2}" 2>&1
}
