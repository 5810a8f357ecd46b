# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_NVMEM_CAT24C208)		+= cat24c208.o
cat24c208-y				:= cat24c208-core.o cat24c208-users.o \
					   cat24c208-sysfs.o cat24c208-edid.o \
					   cat24c208-cells.o \
					   cat24c208-memory.o cat24c208-alias.o \
					   cat24c208-config.o cat24c208-operation.o \
					   cat24c208-copy.o cat24c208-hpd.o \
					   cat24c208-quiet.o cat24c208-bus.o \
					   cat24c208-transfer.o cat24c208-wires.o
