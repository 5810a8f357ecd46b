#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What both tools share: files, encodings and messages.
# shellcheck source=tools/testing/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

need_packages jq
build_sanitized tools-lib tools-lib.c

SAMPLE=$'GM1;11,5 V \xc2\xb5 \xe2\x82\xac \xf0\x9f\x96\xa5\r\nend'
BOM=$'\xef\xbb\xbf'

test_encodings()
{
	local encoding

	for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
		same "$SAMPLE" "$(printf %s "$BOM$SAMPLE" | iconv -f UTF-8 -t $encoding |
			tools-lib decode -)"
	done
	for encoding in UTF-8 UTF-16LE UTF-16BE; do
		same "$SAMPLE" "$(printf %s "$SAMPLE" | iconv -f UTF-8 -t $encoding |
			tools-lib decode -)"
	done
}

test_broken_text_becomes_valid()
{
	same 'c2 b5 56 c3 80 c2 80 c3 a2' "$(printf '\xb5V\xc0\x80\xe2' | tools-lib decode - | hex -)"
	same 'ef bf bd 61 ef bf bd ef bf bd' \
		"$(printf '\xff\xfe\x00\xd8a\x00\x00\x00b' | tools-lib decode - | hex -)"
}

test_input_limit()
{
	head -c 16M /dev/zero | tr '\0' a >big
	tools-lib decode big | cmp - big
	echo >>big
	exits 1 'big is larger than 16 MiB' tools-lib decode big
	exits 1 'standard input is larger than 16 MiB' tools-lib decode - </dev/zero
}

test_unreadable_input()
{
	exits 1 'cannot open missing: No such file' tools-lib decode missing
	exits 1 'cannot read .: Is a directory' tools-lib decode .
}

test_saving_keeps_links_and_permissions()
{
	echo old >target
	chmod 640 target
	ln -s target link
	tools-lib save link <<<new
	same 'new 640 target' "$(<target) $(stat -c %a target) $(readlink link)"
	ln -s nowhere dangling
	exits 1 'cannot write dangling' tools-lib save dangling <<<new
	same new "$(tools-lib save /dev/stdout <<<new)"
}

test_failed_save_loses_nothing()
{
	mkdir dir
	echo old >dir/file
	head -c 5000 /dev/zero | tr '\0' a >new
	(
		trap '' XFSZ
		ulimit -f 1
		exits 1 'cannot write dir/file: File too large' tools-lib save dir/file <new
	)
	same 'old file' "$(<dir/file) $(ls -A dir)"
}

test_other_contents_are_kept_as_cp_keeps_them()
{
	local dir

	echo new >new
	for dir in ours theirs; do
		mkdir $dir
		echo first >"$dir/a*"
		touch "$dir/ab.~20~" "$dir/a*.~30~x"
	done
	exits 0 "kept as $(pwd -P)/ours/a*.~1~" tools-lib keep 'ours/a*'
	cp --backup=numbered new 'theirs/a*'
	for dir in ours theirs; do
		echo second >"$dir/a*"
		echo ninth >"$dir/a*.~9~"
	done
	exits 0 'a*.~10~' tools-lib keep 'ours/a*'
	cp --backup=numbered new 'theirs/a*'
	diff -r ours theirs
}

test_nothing_is_kept_where_nothing_is_lost()
{
	mkdir dir
	echo new >dir/same
	touch dir/empty
	for name in same empty missing; do
		silent tools-lib keep dir/$name
	done
	same 'empty missing same' "$(cd dir && echo *)"
	same new "$(tools-lib keep /dev/stdout)"
}

test_a_file_that_cannot_be_kept_is_not_replaced()
{
	local name

	mkdir dir
	printf -v name 'dir/%0255d' 0
	echo old >"$name"
	exits 1 'File name too long' tools-lib keep "$name"
	same "old ${name#dir/}" "$(<"$name") $(ls -A dir)"
}

test_lost_output_is_a_failure()
{
	fails 'No space left' sh -c 'tools-lib json text >/dev/full'
	exits 2 "try 'tools-lib --help'" tools-lib
}

test_messages_cannot_steer_the_terminal()
{
	exits 0 $'tools-lib: \\x1b[2J\\x0a\\xc2\\x9b\\xff \xc2\xb5' \
		tools-lib note $'\e[2J\n\xc2\x9b\xff \xc2\xb5'
}

test_json_strings()
{
	local text=$'"\\\e\t</'$SAMPLE

	same "$text" "$(tools-lib json "$text" | jq -j .)"
	same $'"\xc2\xb5\\u009b"' "$(tools-lib json $'\xb5\x9b')"
}

run_tests
