#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What the manual points to must exist: files, headings, and the drivers' messages.
# shellcheck disable=SC2016 # the backquotes are Markdown
# shellcheck source=tools/testing/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

# prose PAGE: all but its blocks of code.
prose()
{
	sed '/^```/,/^```/d' "$1"
}

# anchors PAGE: its headings, as a link spells them.
anchors()
{
	prose "$1" | sed -n 's/^#\+ //p' | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'
}

test_links_resolve()
{
	local page link file

	for page in "$TOP/README.md" "$TOP"/Documentation/*.md; do
		# A colon marks a link to the web.
		for link in $(prose "$page" | grep -oP '\]\(\K[^):]+(?=\))' || true); do
			file=${link%#*}
			file=${file:+${page%/*}/$file}
			file=${file:-$page}
			[ -e "$file" ] || fail "${page##*/}: no file for $link"
			[[ $link != *'#'* ]] || grep -qxF "${link#*#}" <(anchors "$file") ||
				fail "${page##*/}: no heading for $link"
		done
	done
}

test_the_drivers_have_the_quoted_messages()
{
	local message

	sed -n '/^## In the log/,/^## Without/p' "$TOP/Documentation/troubleshooting.md" |
		grep '^| `' | cut -d '|' -f 2 | grep -o '`[^`]*`' | tr -d '`' >messages
	[ -s messages ]

	while read -r message; do
		grep -rq --include='*.c' "\".*${message//…/.*}" "$TOP/drivers" ||
			fail "no driver says '$message'"
	done <messages
}

run_tests
