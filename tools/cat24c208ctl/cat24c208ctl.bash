# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for cat24c208ctl. It needs no other package, and never touches the bus.

_cat24c208ctl()
{
	local current=${COMP_WORDS[COMP_CWORD]} option='' command='' operands=0 words='' word
	local edid='--index --fix-checksum --force' change='--dry-run --no-save'

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		if [ "$word" = = ]; then
			continue
		elif [ -n "$option" ]; then
			option=
		elif [[ $word =~ ^(-[bd]|--(bank|device|format|index))$ ]]; then
			option=$word
		elif [[ $word != -?* ]]; then
			command=${command:-$word}
			operands=$((operands + 1))
		fi
	done
	[ "$current" != = ] || current=

	case $option in
	-b | --bank) words='lower upper' ;;
	--format) words='bin hex c' ;;
	--index) ;;
	-d | --device)
		for word in /sys/bus/i2c/drivers/cat24c208/*/port; do
			[ ! -e "$word" ] || words+=" $(basename "${word%/port}")"
		done
		;;
	*)
		if [[ $current == -* ]]; then
			case $command in
			list | status) words=--json ;;
			read) words='--bank --format --raw' ;;
			write) words="--bank $edid $change" ;;
			update) words="$edid $change" ;;
			verify) words="--bank $edid" ;;
			restore) words=$change ;;
			convert) words="$edid --format" ;;
			esac
			words+=' --device --help --version'
		else
			case $operands$command in
			0)
				words='list status read write update verify select lock unlock'
				words+=' backup restore convert'
				;;
			1select) words='lower upper pin single' ;;
			1read | 1write | 1update | 1verify | 1backup | 1restore | 1convert)
				compopt -o default
				;;
			esac
		fi
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _cat24c208ctl cat24c208ctl
