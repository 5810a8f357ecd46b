# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For the tests of what ds3508ctl does without a chip: builds it with ASan and UBSan.
# shellcheck source=tools/testing/host/lib/host.sh
. "$(dirname "${BASH_SOURCE[0]}")/../lib/host.sh"

TOOL=$TOP/tools/ds3508ctl

need_packages jq libiio-dev libxml2-utils || exit
build_sanitized ds3508ctl -I"$TOOL" "$TOOL"/{.,*}/*.c -liio -lm

# With --refs, a chip on this computer is left alone.
ctl()
{
	ds3508ctl --refs 14.8,8,7,0.2 "$@"
}

# panel FORMULA [FROM TO]: measurements of a function of v, as ./m.csv.
panel()
{
	awk "BEGIN { print \"volts,luminance\"
		for (v = ${2:-1}; v <= ${3:-5}; v += 0.125) printf \"%.3f,%.4f\\n\", v, $1 }" >m.csv
}

fit()
{
	ctl fit m.csv --centre 7.5 --gamma 2 --levels 0,51,204,255 "$@"
}

# codes PROFILE
codes()
{
	awk -F , '/^GM/ { print $2 }' "$1" | xargs
}

# fits CODES [OPTION]...
fits()
{
	exits 0 '' fit "${@:2}"
	same "$1" "$(codes out)"
}

# svg FILE XPATH
svg()
{
	xmllint --xpath "string($2)" "$1"
}

# without_devices COMMAND...: with a private, empty /dev, or not at all. dispread would probe this
# computer's serial ports, even for a fake meter. The output is in ./log.
without_devices()
{
	local hide='{ mount --make-rprivate /dev || mount --make-rprivate /; }' way run

	hide+=' && mount -t tmpfs none /dev'
	# In a chroot, user namespaces are refused, and / may be no mount that could be made private.
	for way in 'unshare -m' 'unshare -rm' 'sudo -n unshare -m'; do
		read -r -a run <<<"$way --propagation unchanged sh -c"
		"${run[@]}" "$hide" 2>/dev/null || continue
		[[ $way != sudo* ]] ||
			set -- setpriv --reuid "$(id -u)" --regid "$(id -g)" --clear-groups "$@"
		"${run[@]}" "$hide"' && exec "$@"' sh "$@" </dev/null &>log || fail "$(<log)"
		return
	done
	skip 'dispread needs a private /dev, and no mount namespace is allowed here'
}
