#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What the manual points to must exist: files, headings, and the drivers' messages.
# shellcheck disable=SC2016 # the backquotes are Markdown
# shellcheck source=tools/testing/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"
# shellcheck source=tools/testing/host/lib/links.sh
. "$HOST/lib/links.sh"

test_links_resolve()
{
	same '' "$(dead_links "$TOP")"
}

test_links_resolve_in_a_copy()
{
	"$TOP/scripts/copy-manual" copy
	same '' "$(dead_links copy)"
}

test_dead_links_are_found()
{
	mkdir Documentation
	echo '# A page' >Documentation/page.md
	echo '[a](Documentation/page.md#a-page) [b](Documentation/page.md#b) ![c](c.svg)' >README.md
	same $'README.md: no heading for Documentation/page.md#b\nREADME.md: no file for c.svg' \
		"$(dead_links .)"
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
