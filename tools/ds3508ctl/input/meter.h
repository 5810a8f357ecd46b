/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The user's command that shows a grey level and prints its luminance. $DS3508_READING counts the
 * readings from 1, so that it can prepare its instrument once.
 */
#ifndef METER_H
#define METER_H

struct meter {
	const char *command;
	int signals;
	int readings;	/* that have succeeded */
};

/*
 * From here on Ctrl-C and its kin do not end the program, but make meter_read() fail, so that the
 * caller can clean up. Both say why when they return -1.
 */
int meter_open(struct meter *meter, const char *command);
/* A command that fails, or prints no luminance, is run once more. */
int meter_read(struct meter *meter, int level, double *luminance);

#endif
