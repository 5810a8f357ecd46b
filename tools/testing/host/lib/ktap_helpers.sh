# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The calls that run_tests makes to the kernel's file of this name, so that a host test needs
# no kernel source.

ktap_number=0
ktap_status=0

ktap_print_header()
{
	echo "KTAP version 1"
}

ktap_set_plan()
{
	echo "1..$1"
}

ktap_test_pass()
{
	echo "ok $((++ktap_number)) $1"
}

ktap_test_skip()
{
	ktap_test_pass "${1%% *} # SKIP ${1#* }"
}

ktap_test_fail()
{
	echo "not ok $((++ktap_number)) $1"
	ktap_status=1
}

ktap_finished()
{
	exit $ktap_status
}
