# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The simulated board and a small harness, for tests in bash.

# shellcheck source=/dev/null
. lib/ktap_helpers.sh

# use_board NAME: point $SIM at its controls, and $DSP and $DDC at its bus numbers.
use_board()
{
	SIM=/sys/kernel/debug/displaysim/$1
	DSP=$(<"$SIM/dsp/number")
	DDC=$(<"$SIM/ddc/number")
}

# sim CONTROL [VALUE]
sim()
{
	if [ $# -eq 1 ]; then
		echo "$(<"$SIM/$1")"
	else
		echo "$2" >"$SIM/$1"
	fi
}

# device BUS ADDRESS: the I2C device's directory.
device()
{
	printf '/sys/bus/i2c/devices/%d-%04x\n' "$1" "$2"
}

# attach BUS ID ADDRESS: make a device, and print its directory if a driver takes it.
attach()
{
	echo "$2 $3" >"/sys/bus/i2c/devices/i2c-$1/new_device"
	[ -e "$(device "$1" "$3")/driver" ] && device "$1" "$3"
}

# unbind DIRECTORY: take a device from its driver, if it has one.
unbind()
{
	[ ! -e "$1/driver" ] || echo "${1##*/}" >"$1/driver/unbind"
}

# rebind DRIVER DIRECTORY: probe an I2C device afresh.
rebind()
{
	unbind "$2"
	echo "${2##*/}" >"/sys/bus/i2c/drivers/$1/bind"
}

# A real suspend, which the clock's alarm ends.
suspend_machine()
{
	echo +10 >/sys/class/rtc/rtc0/wakealarm
	echo mem >/sys/power/state
}

# Remove the devices that attach made, and make the chips factory-fresh.
board_reset()
{
	local bus address

	for bus in "$DSP" "$DDC"; do
		for address in 0x50 0x31 0x74 0x75; do
			echo $address 2>/dev/null >"/sys/bus/i2c/devices/i2c-$bus/delete_device" || true
		done
	done
	sim reset 1
}

# hex [FILE [OFFSET LENGTH]]: bytes as "00 ff ff".
hex()
{
	local bytes

	read -r -a bytes < <(od -A n -v -w65536 -t x1 ${2:+-j "$2" -N "$3"} "${1:--}") || true
	echo "${bytes[*]}"
}

# source_read LENGTH: the EDID as a video source reads it from the DDC bus, in hex.
source_read()
{
	local bytes

	bytes=$(i2ctransfer -f -y "$DDC" w1@0x50 0 "r$(($1 < 256 ? $1 : 256))")
	if [ "$1" -gt 256 ]; then
		bytes+=" $(i2ctransfer -f -y "$DDC" w1@0x30 1 w1@0x50 0 "r$(($1 - 256))")"
	fi
	echo "${bytes//0x/}"
}

# put VALUE FILE: a redirection as a command, for "fails".
put()
{
	echo "$1" >"$2"
}

# keep_doing PAUSE COMMAND...: in the background, until stop_doing or the end of the case.
keep_doing()
{
	trap ': >stop' EXIT
	until [ -e stop ]; do
		"${@:2}" >/dev/null
		sleep "$1"
	done &
	doers+=($!)
}

# It fails if any of those commands has.
stop_doing()
{
	local doer

	: >stop
	for doer in "${doers[@]}"; do
		wait "$doer"
	done
	doers=()
	rm stop
}

fail()
{
	echo "$*" >&2
	return 1
}

# same EXPECTED ACTUAL
same()
{
	[ "$1" = "$2" ] || fail "expected '$1', got '$2'"
}

# contains TEXT PART
contains()
{
	[[ $1 == *"$2"* ]] || fail "no '$2' in '$1'"
}

# fails MESSAGE COMMAND...
fails()
{
	local output

	if output=$("${@:2}" 2>&1); then
		fail "'${*:2}' succeeded"
	else
		contains "$output" "$1"
	fi
}

# code_blocks PAGE [KIND [HEADING]]: a page's blocks of that kind; with a heading, its first one.
code_blocks()
{
	awk -v kind="${2-}" -v heading="${3-}" '
		/^```/ && wanted && here && heading != "" { exit }
		sub(/^```/, "") { code = !code; wanted = code && (kind == "" || $0 == kind); next }
		!code && sub(/^#+ /, "") { here = $0 == heading }
		wanted && (here || heading == "")' "$1" | grep '' || fail "no such code: $*"
}

# skip REASON: the first thing that a case prints.
skip()
{
	echo "SKIP $*"
	exit 0
}

# add_case NAME COMMAND...
add_case()
{
	eval "test_$1() { $(printf '%q ' "${@:2}"); }"
}

# Each function named test_* is a case. It runs after "setup", if there is one, in an empty
# directory, and fails at its first command that does.
run_tests()
{
	local names name output status

	mapfile -t names < <(compgen -A function test_)
	ktap_print_header
	ktap_set_plan ${#names[@]}
	for name in "${names[@]}"; do
		output=$(
			exec 2>&1
			set -eEu -o pipefail
			shopt -s inherit_errexit
			trap 'echo "$BASH_COMMAND (lines $LINENO ${BASH_LINENO[*]})" >&2' ERR
			cd "$(mktemp -d)"
			[ "$(type -t setup)" != function ] || setup
			"$name"
		)
		status=$?
		if [ $status -ne 0 ]; then
			echo "# ${output//$'\n'/$'\n'# }"
			ktap_test_fail "${name#test_}"
		elif [[ $output == "SKIP "* ]]; then
			ktap_test_skip "${name#test_} (${output#SKIP })"
		else
			ktap_test_pass "${name#test_}"
		fi
	done
	ktap_finished
}

if [ -d /sys/kernel/debug/displaysim/board ]; then
	use_board board
fi
