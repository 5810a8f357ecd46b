# SPDX-License-Identifier: GPL-2.0-only
# The overlays for real boards. They need cpp and dtc, and no kernel source.

O ?= ../build/dts
PREFIX ?= /usr/local
# Not /boot: which overlay a board loads, and from where, is its owner's choice.
OVERLAYDIR ?= $(PREFIX)/share/cat24c208-ds3508/overlays
DTC ?= dtc
DTCPP ?= cpp

overlays := $(patsubst %.dtso,%.dtbo,$(wildcard cat24c208-ds3508-*.dtso))
built := $(addprefix $(O)/,$(overlays))

all: $(built)

$(O)/%.dtbo: %.dtso $(wildcard *.dtsi) Makefile
	@mkdir -p $(O)
	$(DTCPP) -nostdinc -undef -x assembler-with-cpp -o $@.dts $<
	$(DTC) -@ -I dts -O dtb -o $@ $@.dts

install: all
	install -D -m 644 -t "$(DESTDIR)$(OVERLAYDIR)" $(built)

uninstall:
	rm -f $(foreach overlay,$(overlays),"$(DESTDIR)$(OVERLAYDIR)/$(overlay)")
	[ ! -d "$(DESTDIR)$(OVERLAYDIR)" ] || \
		rmdir --ignore-fail-on-non-empty "$(DESTDIR)$(OVERLAYDIR)"

clean:
	rm -f $(built) $(built:=.dts)

.PHONY: all install uninstall clean
.DELETE_ON_ERROR:
