# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for ds3508ctl. It reads only sysfs names, so it never uses the bus or the network.

_ds3508ctl_devices()
{
	local dir

	for dir in /sys/bus/i2c/drivers/ds3508/*/iio:device*; do
		[ -d "$dir" ] || continue
		dir=${dir%/*}
		echo "${dir##*/}"
	done
}

_ds3508ctl_files()
{
	compopt -o filenames 2>/dev/null
	mapfile -t COMPREPLY < <(compgen -f -- "$1")
}

_ds3508ctl()
{
	local word=${COMP_WORDS[COMP_CWORD]} command='' option='' operands=0 choices='' i
	local valued=' -d --device -u --uri --refs --use -o --output --plot --centre --center'
	valued+=' --levels --gamma --bits --ladder --black --white --normally --from --meter'
	valued+=' --columns --save-ladder '
	local goal='--levels --gamma --bits --ladder --black --white --columns --output --plot'

	for ((i = 1; i < COMP_CWORD; i++)); do
		if [[ ${COMP_WORDS[i]} == = ]]; then
			continue
		elif [[ ${COMP_WORDS[i]} == : ]]; then
			# The shell splits ip:HOST at the colon.
			option=:
		elif [ -n "$option" ]; then
			option=
		elif [[ $valued == *" ${COMP_WORDS[i]} "* ]]; then
			option=${COMP_WORDS[i]}
		elif [[ ${COMP_WORDS[i]} == -?* ]]; then
			continue
		elif [ -z "$command" ]; then
			command=${COMP_WORDS[i]}
		else
			operands=$((operands + 1))
		fi
	done
	[ "$word" != = ] || word=

	COMPREPLY=()
	case $option/$command/$word in
	-d/* | --device/*) choices=$(_ds3508ctl_devices) ;;
	--use/*) choices='codes volts' ;;
	--normally/*) choices='white black' ;;
	-o/* | --output/* | --plot/* | --ladder/* | --save-ladder/* | --from/* | --meter/*)
		_ds3508ctl_files "$word"
		;;
	[!/]*) ;;
	/list/-* | /show/-*) choices=--json ;;&
	/set/-*) choices=--dry-run ;;&
	/load/-*) choices='--store --dry-run --use --columns' ;;&
	/verify/-*) choices='--use --columns' ;;&
	/fit/-*) choices="$goal --centre" ;;&
	/tune/-*) choices="$goal --normally --from --use --meter --save-ladder" ;;&
	/plot/-*) choices='--output --use --columns' ;;&
	"/$command/-"*) choices+=' --device --uri --refs --help --version' ;;
	//*) choices='list show set save load store verify fit tune plot' ;;
	/set/*) ((operands % 2)) || choices=$(echo GM{1..8}) ;;
	/save/* | /load/* | /verify/* | /fit/* | /tune/* | /plot/*)
		((operands)) || _ds3508ctl_files "$word"
		;;
	esac
	[ -z "$choices" ] || mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -F _ds3508ctl ds3508ctl
