# SPDX-License-Identifier: GPL-2.0-only
# Each tool is the C files in its directory, the folders of that, and lib/.
# O= builds elsewhere than in ../build/tools; TOOLS= picks some.

TOOLS ?= cat24c208ctl ds3508ctl
PREFIX ?= /usr/local
VERSION := $(file < ../VERSION)
OUT := $(or $(O),../build/tools)
OBJ := $(OUT)/obj

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
CFLAGS ?= -O2 -g
TOOL_FLAGS := -Wall -Wextra -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -Ilib

# This machine's pkg-config knows nothing of another's libraries, so a cross build asks its own.
TARGET := $(shell $(CC) -dumpmachine 2>/dev/null)
NATIVE := $(filter $(firstword $(subst -, ,$(MAKE_HOST)))-%,$(TARGET))
PKG_CONFIG ?= $(or $(CROSS_COMPILE),$(if $(NATIVE),,$(TARGET)-))pkg-config
libiio = $(shell $(PKG_CONFIG) $1 libiio 2>/dev/null)
LIBIIO := $(subst ., ,$(call libiio,--modversion))
FLAGS_ds3508ctl := $(call libiio,--cflags) -DLIBIIO_MAJOR=$(firstword $(LIBIIO) 0) \
	$(addprefix -DLIBIIO_MINOR=,$(word 2,$(LIBIIO)))
LIBS_ds3508ctl := $(or $(call libiio,--libs),-liio) -lm
SCRIPT_cat24c208ctl := cat24c208-check
SCRIPT_ds3508ctl := ds3508-argyll-meter

BINDIR := $(DESTDIR)$(PREFIX)/bin
MANDIR := $(DESTDIR)$(PREFIX)/share/man/man1
COMPLETIONDIR := $(DESTDIR)$(PREFIX)/share/bash-completion/completions
DATADIR := $(DESTDIR)$(PREFIX)/share/cat24c208-ds3508

objects = $(patsubst %.c,$(OBJ)/%.o,$(wildcard $1/*.c $1/*/*.c lib/*.c))
examples = $(wildcard $(addsuffix /example-*,$1))

.PHONY: all install uninstall check-libiio clean FORCE
all:

define tool_rules
all: $(OUT)/$1

$(OBJ)/$1/%.o: TOOL_FLAGS += -I$1 $(FLAGS_$1)
$(OUT)/$1: $(call objects,$1)
	$$(CC) $$(CFLAGS) $$(LDFLAGS) -o $$@ $$^ $$(LIBS_$1)

.PHONY: install-$1
install: install-$1
install-$1: $(OUT)/$1
	install -D -m 755 $$< '$(BINDIR)/$1'
	install -D -m 644 $1/$1.1 '$(MANDIR)/$1.1'
	install -D -m 644 $1/$1.bash '$(COMPLETIONDIR)/$1'
	install -m 755 $1/$(SCRIPT_$1) '$(BINDIR)'
	install -m 644 $1/$(SCRIPT_$1).1 '$(MANDIR)'
	$(if $(call examples,$1),install -D -m 644 -t '$(DATADIR)/examples' $(call examples,$1))

-include $(patsubst %.o,%.d,$(call objects,$1))
endef
$(foreach tool,$(TOOLS),$(eval $(call tool_rules,$(tool))))

# Touched only when the compiler or libiio changes, so that a cross build keeps no native objects.
$(OBJ)/compiler: FORCE
	@mkdir -p $(@D)
	@echo '$(CC) $(FLAGS_ds3508ctl)' | cmp -s - $@ || echo '$(CC) $(FLAGS_ds3508ctl)' >$@

$(OBJ)/%.o: %.c ../VERSION $(OBJ)/compiler
	@mkdir -p $(@D)
	$(CC) $(TOOL_FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# For scripts/prerequisites: this header refuses a missing or unsupported libiio.
check-libiio:
	@$(CC) $(FLAGS_ds3508ctl) $(CPPFLAGS) $(CFLAGS) -fsyntax-only ds3508ctl/chip/libiio.h

uninstall:
	rm -f $(foreach name,$(foreach tool,$(TOOLS),$(tool) $(SCRIPT_$(tool))), \
		'$(BINDIR)/$(name)' '$(MANDIR)/$(name).1' '$(COMPLETIONDIR)/$(name)')
	rm -f $(foreach name,$(notdir $(call examples,$(TOOLS))),'$(DATADIR)/examples/$(name)')
	for dir in '$(DATADIR)/examples' '$(DATADIR)'; do \
		[ ! -d "$$dir" ] || rmdir --ignore-fail-on-non-empty "$$dir"; \
	done

clean:
	rm -f $(addprefix $(OUT)/,$(TOOLS))
	rm -rf $(addprefix $(OBJ)/,$(TOOLS) lib compiler)
