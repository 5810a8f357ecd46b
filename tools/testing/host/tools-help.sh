#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Each tool's help, man page and completion name the same commands and options.
# shellcheck source=tools/testing/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

TOOLS=(cat24c208ctl ds3508ctl)

need_packages gcc libc6-dev libiio-dev make mandoc || exit
make -s -C "$TOP/tools" O="$WORK/bin" CFLAGS=-O0 TOOLS="${TOOLS[*]}" >&2 || exit

# for_each_tool FUNCTION: with $tool, its $commands, and its completion loaded.
for_each_tool()
{
	local tool commands

	for tool in "${TOOLS[@]}"; do
		commands=$("$tool" --help | sed -En 's/^  ([a-z]+) .*/\1/p' | xargs)
		contains "$commands" list
		# shellcheck source=/dev/null
		. "$TOP/tools/$tool/$tool.bash"
		"$1"
	done
}

# options [COMMAND]: the lines of the help that begin an option, without their explanations.
options()
{
	"$tool" "$@" --help | sed -En 's/^  (    |(-., ))(--[a-z-]+( [^ ]+)?).*/\2\3/p'
}

long_names()
{
	{ grep -Eo -- '--[a-z-]+' || true; } | sort -u
}

# offers WORD...: the completions of the last.
offers()
{
	COMP_WORDS=("$tool" "$@") COMP_CWORD=$# COMPREPLY=()
	"_$tool" || true
	echo "${COMPREPLY[*]}"
}

# tags SECTION: the man page's headings of paragraphs there, as plain text.
tags()
{
	sed -n "/^\.SH $1/,/^\.SH/{/^\.TP/{n;p}}" "$TOP/tools/$tool/$tool.1" |
		sed -E 's/^\.[A-Z]+ //; s/\\f.|[\\"]//g'
}

check_man_page()
{
	mandoc -T lint -W warning "$TOP/tools/$tool/$tool.1"
	same "$commands" "$(tags COMMANDS | sed -E 's/ +, +/\n/' | cut -d ' ' -f 1 | uniq | xargs)"
	# --center is another spelling of --centre.
	same "$(options | long_names)" "$(tags OPTIONS | long_names | grep -vx -- --center)"
	same "$(options | grep -o '^-[^-]' | sort)" "$(tags OPTIONS | grep -o '\B-\w\b' | sort)"
}

check_completion()
{
	local command option value

	same "$commands" "$(offers '')"
	for command in $commands; do
		same "$(options "$command" | long_names)" "$(offers "$command" - | long_names)"
	done
	# An option's value is not taken for the command, and a choice is offered.
	while read -r option value; do
		same "$commands" "$(offers "$option" ${value:+x} '')"
		[[ $value != [a-z]*\|* ]] || same "${value//|/ }" "$(offers "$option" '')"
	done < <(options | sed 's/^-., //')
}

check_commands()
{
	local command example word

	for command in $commands; do
		"$tool" "$command" --help >help
		"$tool" -h "$command" | cmp - help
		contains "$(head -n 1 help)" " $command"
		example=$(sed -n '/^Example:/{n;p}' help)
		contains "$example" "$tool $command"
		for word in $(long_names <<<"$example"); do
			options "$command" | long_names | grep -x -- "$word"
		done
		for word in $(sed -n '/^Required:/,/^$/p' help | cut -c -26 | long_names); do
			contains "$example" "$word"
		done
		options "$command" >>used
	done
	same "$(options | sort)" "$(sort -u used)"
	rm used
}

test_man_pages()
{
	for_each_tool check_man_page
}

test_completions()
{
	for_each_tool check_completion
}

test_each_command_has_its_help()
{
	for_each_tool check_commands
}

run_tests
