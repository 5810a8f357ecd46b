# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The manual's links, wherever a copy of it lies.
# shellcheck disable=SC2016 # the backquotes are Markdown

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

# dead_links DIRECTORY: a line for each link that leads nowhere, from the manual in that directory.
dead_links()
{
	local page link file

	for page in "$1/README.md" "$1"/Documentation/*.md; do
		[ -e "$page" ] || echo "there is no $page"
		# A colon marks a link to the web.
		for link in $(prose "$page" | grep -oP '\]\(\K[^):]+(?=\))' || true); do
			file=${link%#*}
			file=${file:+${page%/*}/$file}
			file=${file:-$page}
			if [ ! -e "$file" ]; then
				echo "${page##*/}: no file for $link"
			elif [[ $link == *'#'* ]] && ! grep -qxF "${link#*#}" <(anchors "$file"); then
				echo "${page##*/}: no heading for $link"
			fi
		done
	done
}
