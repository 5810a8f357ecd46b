# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
VM := tools/testing/vm

.PHONY: all modules tools demo shell test lint dt-check bench clean help

all: modules tools ## build both modules and both tools

modules: ## build the modules, for the running kernel or KDIR=
	@test -f '$(KDIR)/Makefile' || { \
		echo "No kernel headers in $(KDIR): install them, or name others with KDIR=" >&2; \
		exit 1; }
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

tools: ## build the tools; ds3508ctl needs libiio-dev
	$(MAKE) -C tools

demo: ## show the main job in QEMU; EDID=file uses your own
	@$(VM)/demo

shell: ## a prompt in the demo's guest
	@$(VM)/demo --shell

test: ## run the tests; KERNEL= and TEST= pick some, CORPUS= adds real EDIDs
	@$(VM)/run-tests

lint: ## checkpatch, sparse, W=1, kernel-doc, clang-tidy and shellcheck
	@scripts/lint

dt-check: ## validate the bindings and overlays
	@scripts/dt-check

bench: ## compare with at24, on virtual time
	@$(VM)/bench

clean: ## remove what was built; the download cache stays
	$(MAKE) -C tools clean
	$(MAKE) -C dts clean
	rm -rf build
	rm -f Module.symvers modules.order .*.cmd .module-common.o
	find drivers \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name '.*.d' -o -name modules.order \) -delete

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 13
