# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the host-side scripts share. Source it from bash.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILD=${BUILD:-$TOP/build}
CACHE=${CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/cat24c208-ds3508}
# Debian keeps depmod and its kin out of an ordinary user's path.
PATH=$PATH:/usr/sbin:/sbin

say()
{
	printf '%s\n' "$*" >&2
}

die()
{
	say "${0##*/}: $*"
	exit 1
}

# locked NAME COMMAND...: one at a time among all that share the cache.
locked()
{
	mkdir -p "$CACHE/locks"
	(
		flock 9
		"${@:2}"
	) 9>"$CACHE/locks/$1"
}

install_packages()
{
	local sudo=()

	if [ "$(id -u)" -eq 0 ]; then
		say "Installing $*"
	else
		command -v sudo >/dev/null || die "install these packages as root: $*"
		say "Installing through sudo: $*"
		sudo=(sudo)
	fi
	"${sudo[@]}" apt-get -q update >&2 || say "Going on with the package lists at hand"
	# Recommendations would bring in kernel headers, and a kernel with them.
	"${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -y \
		-o DPkg::Lock::Timeout=600 --no-install-recommends install "$@" >&2
}

# need_packages PACKAGE...: install the Debian packages that are missing.
need_packages()
{
	local package missing=()

	command -v dpkg-query >/dev/null || die "this needs Debian 12, for the packages $*"
	for package; do
		dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null |
			grep -qx installed || missing+=("$package")
	done
	[ ${#missing[@]} -eq 0 ] || locked apt install_packages "${missing[@]}"
}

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
