# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The manual's "console" blocks. A line that begins with "# " is a command; the rest is what it
# prints, where "..." stands for anything.

# as_script BLOCKS: their commands, each shown before it runs.
as_script()
{
	local line

	contains "$1" '# '
	sed -n 's/^# //p' <<<"$1" | while IFS= read -r line; do
		printf 'echo %q\n%s\n' "# $line" "$line"
	done
}

# reads_as BLOCKS OUTPUT: that script has printed what the blocks show.
reads_as()
{
	local actual pattern

	# shellcheck disable=SC2001 # on each line
	actual=$(sed 's/^bash: line [0-9]*: /bash: /; s/ *$//' <<<"$2")
	# shellcheck disable=SC2001 # one of several characters
	pattern=$(sed 's/[][*?\\(|]/\\&/g' <<<"$1")
	# shellcheck disable=SC2053 # a pattern
	[[ $actual == ${pattern//.../*} ]] || diff <(echo "$1") <(echo "$actual")
}
