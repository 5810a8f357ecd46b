/* SPDX-License-Identifier: GPL-2.0-only */
/* Properties that say that the reader invents no EDID. Each call is one random round. */
#ifndef REPAIRS_H
#define REPAIRS_H

#include <stdbool.h>

bool listings_give_what_binaries_give(void);
bool programs_give_no_edid(void);
bool hints_invent_nothing(void);

#endif
