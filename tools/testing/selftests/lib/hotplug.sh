# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the simulator's video source has seen, and how long things took.

# shellcheck source=tools/testing/selftests/lib/board.sh
. lib/board.sh

seen()
{
	local name text=''

	for name in hpd pulses unannounced reads failures; do
		text+="$name $(<"$SIM/source/$name"), "
	done
	echo "${text%, }"
}

# one_pulse FILE: a pulse has ended or soon will, after which the source has this EDID.
one_pulse()
{
	sleep 2
	same 'hpd 1, pulses 1, unannounced 0, reads 1, failures 0' "$(seen)"
	(($(sim source/low_ms) >= 100)) || fail "low for $(sim source/low_ms) ms"
	(($(sim source/idle_ms) >= 1000)) || fail "rose $(sim source/idle_ms) ms after an access"
	cmp "$SIM/source/edid" "$1"
}

no_pulse()
{
	sleep 2
	same 'hpd 1, pulses 0, unannounced 0, reads 0, failures 0' "$(seen)"
}

# within MS COMMAND...: one of the drivers' limits on a wait, which virtual time makes exact.
within()
{
	local began=${EPOCHREALTIME/./} took

	"${@:2}"
	took=$(((${EPOCHREALTIME/./} - began) / 1000))
	((took <= $1)) || fail "'${*:2}' took $took ms, not $1 at most"
}
