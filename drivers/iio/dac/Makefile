# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_DS3508) += ds3508.o
