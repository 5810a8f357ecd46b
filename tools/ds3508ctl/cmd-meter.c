// SPDX-License-Identifier: GPL-2.0-only
/* tune --meter: lends the chip and the meter to panel/survey.c. Nothing here stores. */
#include <unistd.h>

#include "commands.h"
#include "input/meter.h"
#include "panel/survey.h"

struct rig {
	const struct chip *chip;
	struct meter meter;
	struct curve now;	/* on the outputs */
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

static int measure(void *context, const struct curve *curve, int level, double *luminance)
{
	struct rig *rig = context;

	if (!same_curve(curve, &rig->now) && chip_write(rig->chip, curve, ALL_CHANNELS))
		return -1;
	rig->now = *curve;
	/* Whatever is printed next is longer, and covers it. */
	if (isatty(STDERR_FILENO))
		fprintf(stderr, "level %-5d at GM2 %-3d\r", level, curve->code[1]);
	return meter_read(&rig->meter, level, luminance) ?: check_unchanged(rig->chip, curve);
}

static void put_back(const struct chip *chip, const struct curve *curve)
{
	if (chip_write(chip, curve, ALL_CHANNELS))
		print_hint("the first codes were: set %s", curve_settings(curve).text);
	else
		note("the outputs have their first codes again");
}

static int keep_best(const struct request *request, const struct survey *survey,
		     const struct curve *original)
{
	const struct fit *best = &survey->best->measured;
	struct findings findings = { best, best, &survey->pass->measured, &survey->panel };

	if (chip_write(&request->chip, &best->curve, ALL_CHANNELS) ||
	    save_ladder(request, &survey->ladder) ||
	    save_fit(request, request->chip.label ?: request->chip.id, &findings))
		return -1;
	note("the outputs have the codes of pass %td", survey->best - survey->pass + 1);
	if (survey_is_sound(survey))
		note("if the picture looks right, 'ds3508ctl store' will keep them");
	else
		warn("do not keep these codes until that is explained; to go back: set %s",
		     curve_settings(original).text);
	return 0;
}

int tune_by_meter(const struct request *request, const struct setting *setting)
{
	struct rig rig = { .chip = &request->chip };
	struct survey survey = { *setting, .probe = { .measure = measure, .context = &rig } };
	struct curve original;
	int ret;

	if (chip_read(rig.chip, &original) || meter_open(&rig.meter, request->meter))
		return -1;
	rig.now = original;
	ret = survey_run(&survey) ?: keep_best(request, &survey, &original);
	if (ret)
		put_back(rig.chip, &original);
	survey_free(&survey);
	return ret;
}
