# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the checks of installing, porting and upstreaming share. They use the host tests' harness.

# shellcheck source=tools/testing/vm/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../vm/lib.sh"
# shellcheck disable=SC2034 # for the checks
HERE=$TOP/tools/testing/release

# $WORK goes beside the cache, so that a kernel can be copied with hard links.
mkdir -p "$CACHE/tmp"
export TMPDIR=$CACHE/tmp
# shellcheck source=tools/testing/host/lib/host.sh
. "$TOP/tools/testing/host/lib/host.sh"

# checkout DIRECTORY: what a clone would hold if the work tree were committed.
checkout()
{
	mkdir -p "$1"
	git -C "$TOP" ls-files -z --cached --others --exclude-standard |
		tar -C "$TOP" --null --ignore-failed-read -T - -c | tar -C "$1" -x
}

# git_status DIRECTORY: as if it were the work tree. Its owner may be another user.
git_status()
{
	git --no-optional-locks -C "$1" --git-dir="$(git -C "$TOP" rev-parse --absolute-git-dir)" \
		--work-tree=. status --porcelain --untracked-files=all | sort
}

# git_sees_nothing DIRECTORY: what ran in that checkout added nothing to "git status".
git_sees_nothing()
{
	git_status "$TOP" >"$WORK/status-before"
	git_status "$1" >"$WORK/status-after"
	same '' "$(comm -13 "$WORK"/status-{before,after})"
}
