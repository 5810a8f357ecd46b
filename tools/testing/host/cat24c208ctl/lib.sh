# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What cat24c208ctl's host tests share.

# shellcheck source=tools/testing/host/lib/host.sh
. "$(dirname "${BASH_SOURCE[0]}")/../lib/host.sh"

export TOOL=$TOP/tools/cat24c208ctl
# Holds "make-edid Lower 2" and "make-edid Upper 4". Every release must read it: never edit it.
export BACKUP=$HOST/cat24c208ctl/version-1.backup

need_packages binutils bsdextrautils clang libc6-dev xxd
clang -I../selftests/lib -o "$WORK/bin/make-edid" ../selftests/programs/make-edid.c || exit

# rows FORMAT [PER_ROW] <FILE: each row's bytes, as hex words, through an awk expression.
rows()
{
	od -A n -v -t x1 -w"${2:-16}" | awk "{ \$1 = \$1; n = NR - 1; tight = \$0;
		gsub(/ /, \"\", tight); list = \$0; gsub(/ /, \",0x\", list); print $1 }"
}

# make_forms FILE DIRECTORY: the dumps that real programs print, and imitations of the rest.
# shellcheck disable=SC2016 # awk's variables
make_forms()
{
	local in=$1 to=$2

	mkdir -p "$to"
	xxd "$in" >"$to/xxd"
	xxd -a -u -g1 -c24 "$in" >"$to/xxd-wide"
	xxd -c4 "$in" >"$to/xxd-narrow"
	xxd -c1 "$in" >"$to/xxd-single"
	xxd -d -g0 "$in" >"$to/xxd-decimal"
	xxd -e "$in" >"$to/xxd-swapped"
	xxd -o 512 -g8 "$in" >"$to/xxd-upper"
	xxd -p "$in" >"$to/xxd-plain"
	xxd -i "$in" >"$to/xxd-c"
	hexdump "$in" >"$to/hexdump"
	hexdump -C "$in" >"$to/hexdump-C"
	hexdump -x "$in" >"$to/hexdump-x"
	od -t x1z "$in" >"$to/od"
	od -t x2 -w2 "$in" >"$to/od-narrow"
	od -A d -t x8 "$in" >"$to/od-long"
	objcopy -I binary -O ihex "$in" "$to/intel"
	base64 "$in" >"$to/base64"
	{ echo '<data>' && base64 -w 7 "$in" | sed 's/^/\t/' && echo '</data>'; } >"$to/plist"
	xxd -p -c0 "$in" | fold -w 75 >"$to/folded"
	xxd -p -c16 "$in" | cat -n >"$to/numbered"
	rows '$0' <"$in" | cat -n >"$to/numbered-bytes"
	rows '$0' <"$in" | sed -E 's/\b0([0-9a-f])/\1/g' >"$to/unpadded"
	rows '$0 (n % 8 == 7 ? "\n" : "")' <"$in" >"$to/blocks"
	rows '(n % 8 ? "" : "Block " n / 8 ":\n") $0' <"$in" >"$to/headings"
	rows '(n % 16 ? "" : "     0  1  2  3\n") sprintf("%02x: ", n % 16 * 16) $0 "    .?12 ab"' \
		<"$in" >"$to/i2cdump"
	rows '"[" 9 + n ".345] (II) modeset(0): \t" tight' <"$in" >"$to/xorg"
	rows '"Dec 20 07:00:" 10 + n " pi app[99]: " (n ? "" : "EDID: ") $0' <"$in" >"$to/syslog"
	rows '"HKR,EDID_OVERRIDE,\"" n "\",0x01,0x" list' 128 <"$in" >"$to/inf"
	rows '"<BLOCK" n ">" tight "</BLOCK" n ">"' 128 <"$in" >"$to/xml"
	tr -d '\n' <"$to/xml" >"$to/xml-one-line"
	rows '"| \"IODisplayEDID\" = <" tight ">\n| \"Other\" = <0102>"' 512 <"$in" >"$to/ioreg"
	rows '(n ? "  " : "\"EDID\"=hex:") $0 ",\\"' 25 <"$in" | sed -E 's/(\w) /\1,/g' >"$to/reg"
	rows '"/* row " n " */ 0x" list ", // 12 bytes\n// 0x12, 0x34,"' 12 <"$in" >"$to/comments"
	rows '"b\" " $0 "\""' <"$in" | sed 's/ /\\x/g' >"$to/escapes"
}
