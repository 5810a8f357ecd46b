# SPDX-License-Identifier: GPL-2.0-only
# Count the cases in one log of nested KTAP, and print "PASSED FAILED SKIPPED". A result that
# was planned and is missing counts as a failure, as does a program that fails or runs
# nothing without a failed case to show for it.

/^1\.\.[0-9]+$/ { programs_planned = substr($1, 4) + 0 }
/^  1\.\.[0-9]+/ { planned = substr($1, 4) + 0 }
/^  ok .*# SKIP/ { skipped++; seen++; next }
/^  ok / { passed++; seen++ }
/^  not ok / { failed++; failed_here++; seen++ }

/^(not )?ok / {
	programs++
	if (!seen || seen != planned || ($1 == "not" && !failed_here))
		failed++
	seen = planned = failed_here = 0
}

END {
	if (!programs || programs != programs_planned)
		failed++
	print passed + 0, failed + 0, skipped + 0
}
