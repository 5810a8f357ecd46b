# SPDX-License-Identifier: GPL-2.0-only
# Each tool is the C files in its directory and in lib/. O= builds elsewhere; TOOLS= picks some.

TOOLS ?= cat24c208ctl ds3508ctl
PREFIX ?= /usr/local
VERSION := $(file < ../VERSION)
OBJ := $(if $(O),$(O)/obj/)

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
CFLAGS ?= -O2 -g
TOOL_FLAGS := -Wall -Wextra -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -Ilib
LIBS_ds3508ctl := -liio -lm

BINDIR := $(DESTDIR)$(PREFIX)/bin
MANDIR := $(DESTDIR)$(PREFIX)/share/man/man1
COMPLETIONDIR := $(DESTDIR)$(PREFIX)/share/bash-completion/completions

binary = $(if $(O),$(O),$1)/$1
objects = $(patsubst %.c,$(OBJ)%.o,$(wildcard $1/*.c lib/*.c))

.PHONY: all install uninstall clean FORCE
all:

define tool_rules
all: $(call binary,$1)

$(call binary,$1): $(call objects,$1)
	$$(CC) $$(CFLAGS) $$(LDFLAGS) -o $$@ $$^ $$(LIBS_$1)

.PHONY: install-$1
install: install-$1
install-$1: $(call binary,$1)
	install -D -m 755 $$< '$(BINDIR)/$1'
	install -D -m 644 $1/$1.1 '$(MANDIR)/$1.1'
	install -D -m 644 $1/$1.bash '$(COMPLETIONDIR)/$1'

-include $(patsubst %.o,%.d,$(call objects,$1))
endef
$(foreach tool,$(TOOLS),$(eval $(call tool_rules,$(tool))))

# Touched only when the compiler changes, so that a cross build keeps no native objects.
$(OBJ)compiler.d: FORCE
	@mkdir -p $(@D)
	@echo '$(CC)' | cmp -s - $@ || echo '$(CC)' >$@

$(OBJ)%.o: %.c ../VERSION $(OBJ)compiler.d
	@mkdir -p $(@D)
	$(CC) $(TOOL_FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

uninstall:
	rm -f $(foreach tool,$(TOOLS),'$(BINDIR)/$(tool)' '$(MANDIR)/$(tool).1' \
		'$(COMPLETIONDIR)/$(tool)')

clean:
	rm -f $(foreach tool,$(TOOLS),$(call binary,$(tool)) $(OBJ)$(tool)/*.[od])
	rm -f $(OBJ)lib/*.[od] $(OBJ)compiler.d
