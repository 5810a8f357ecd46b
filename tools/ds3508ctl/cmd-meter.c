// SPDX-License-Identifier: GPL-2.0-only
/* tune --meter: lends the chip and the meter to panel/survey.c. Nothing here stores. */
#include <unistd.h>

#include "commands.h"
#include "input/meter.h"
#include "panel/survey.h"

struct rig {
	const struct chip *chip;
	struct meter meter;
};

/* A dip in the supply reloads the outputs, and the readings would be of other codes. */
static int check_unchanged(const struct chip *chip, const struct curve *curve)
{
	struct curve now;

	if (chip_read(chip, &now))
		return -1;
	if (same_curve(curve, &now))
		return 0;
	print_error("the outputs changed while the meter was reading");
	return hint("check the chip's supply, and that nothing else sets it");
}

static int measure(void *context, const struct curve *curve, struct point *readings, size_t count)
{
	const struct rig *rig = context;
	bool terminal = isatty(STDERR_FILENO);

	if (chip_write(rig->chip, curve, ALL_CHANNELS))
		return -1;
	for (size_t i = 0; i < count; i++) {
		/* Whatever is printed next is longer, and covers it. */
		if (terminal)
			fprintf(stderr, "level %-5g at GM2 %-3d\r", readings[i].x, curve->code[1]);
		if (meter_read(&rig->meter, readings[i].x, &readings[i].y))
			return -1;
	}
	return check_unchanged(rig->chip, curve);
}

static void put_back(const struct chip *chip, const struct curve *curve)
{
	if (chip_write(chip, curve, ALL_CHANNELS))
		print_hint("the first codes were: set %s", curve_settings(curve).text);
	else
		note("the outputs have their first codes again");
}

static int keep_best(const struct request *request, const struct survey *survey)
{
	const struct fit *best = &survey->best->measured;

	if (chip_write(&request->chip, &best->curve, ALL_CHANNELS) ||
	    save_ladder(request, &survey->ladder) ||
	    save_fit(request, request->chip.label ?: request->chip.id, best, best))
		return -1;
	note("the outputs have the codes of pass %td; 'ds3508ctl store' would keep them",
	     survey->best - survey->pass + 1);
	return 0;
}

int tune_by_meter(const struct request *request, const struct setting *setting)
{
	struct rig rig = { .chip = &request->chip };
	struct survey survey = { *setting, .measure = measure, .context = &rig };
	struct curve original;
	int ret;

	if (chip_read(rig.chip, &original) || meter_open(&rig.meter, request->meter))
		return -1;
	ret = survey_run(&survey) ?: keep_best(request, &survey);
	if (ret)
		put_back(rig.chip, &original);
	survey_free(&survey);
	return ret;
}
