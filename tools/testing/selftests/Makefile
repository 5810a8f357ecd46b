# SPDX-License-Identifier: GPL-2.0-only
# Called by ../vm/build, which sets O, CROSS_COMPILE, KERNEL_SOURCE and DESTDIR.

KSELFTEST := $(KERNEL_SOURCE)/tools/testing/selftests
CC := $(CROSS_COMPILE)gcc
CFLAGS := -O1 -Wall -Wextra -Werror -D_GNU_SOURCE -Ilib -isystem $(KSELFTEST)

TESTS := $(patsubst %.c,$(O)/%,$(wildcard *.c))
PROGRAMS := $(patsubst programs/%.c,$(O)/%,$(wildcard programs/*.c))
OVERLAYS := $(patsubst boards/%.dtso,$(O)/%.dtbo,$(wildcard boards/runtime*.dtso))

vpath %.c programs lib

.PHONY: install
install: $(TESTS) $(PROGRAMS) $(OVERLAYS)
	install -D -t $(DESTDIR)/opt/selftests $(TESTS) $(OVERLAYS) $(wildcard *.sh)
	install -D -t $(DESTDIR)/opt/selftests/lib lib/*.sh $(KSELFTEST)/kselftest/ktap_helpers.sh
	install -D -t $(DESTDIR)/usr/local/bin $(PROGRAMS)

$(O)/board.o: board.c lib/board.h | $(O)
	$(CC) $(CFLAGS) -c -o $@ $<

$(TESTS) $(PROGRAMS): $(O)/%: %.c $(O)/board.o $(wildcard lib/*.h)
	$(CC) $(CFLAGS) -o $@ $< $(O)/board.o -lm

$(O)/%.dtbo: boards/%.dtso | $(O)
	dtc -q -O dtb -o $@ $<

$(O):
	mkdir -p $@
