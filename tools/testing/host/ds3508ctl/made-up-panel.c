// SPDX-License-Identifier: GPL-2.0-only
#include <assert.h>
#include <math.h>
#include <string.h>

#include "made-up-panel.h"

/* The meter: a part of each reading, and a floor in cd/m2, where white has 350 */
#define NOISE		0.003
#define NOISE_FLOOR	0.01
/* The backlight gains or loses this part as it warms up, most of it within so many readings. */
#define DRIFT		0.01
#define WARM_UP		50
/* The references are 14.8, 8, 7 and 0.2 V. */
#define STEP_VOLTS	(6.8 / 255)

struct panel panel;

double between(double low, double high)
{
	return low + (high - low) * drand48();
}

static double gaussian(void)
{
	return sqrt(-2 * log(1 - drand48())) * cos(2 * M_PI * drand48());
}

/* How far each kind of cell has turned, from 0 to 1. This one is flat at both ends. */
static double smooth_cell(double volts)
{
	return 1 - 1 / (1 + pow(volts / (panel.threshold + 0.8), 4 + 8 * panel.steepness));
}

/* Nothing below the threshold, then a sharp knee and a long tail */
static double twisted_cell(double volts)
{
	double over = fmax(volts - panel.threshold, 0) * (0.8 + 1.4 * panel.steepness);

	return 1 - exp(-pow(over, 1.5));
}

/* A retarder whose molecules tilt above the threshold */
static double tilting_cell(double volts)
{
	double tilt = 1 - pow(fmin(panel.threshold / volts, 1), 1 + 2 * panel.steepness);

	return pow(sin(M_PI / 2 * tilt), 2);
}

/* Done within about a volt, and with corners at both ends */
static double abrupt_cell(double volts)
{
	double over = (volts - 0.7 * panel.threshold) / (1.5 - 0.6 * panel.steepness);

	return 1 - pow(1 - fmin(fmax(over, 0), 1), 2);
}

/* The resistor above each of 64 levels */
static double even_step(int level)
{
	(void)level;
	return 1;
}

/* NEC's µPD16640C, in eight runs of equal resistors */
static double stepped_step(int level)
{
	static const double runs[] = { 4450, 6190, 3580, 2150, 2030, 1610, 2030, 3390 };

	return runs[(level + 1) / 8 % 8] / (level < 7 ? 7 : 8);
}

/* As in its µPD16772A, from 1150 to 100 ohms at level 25. The rise at the end is made up. */
static double falling_step(int level)
{
	return 100 * (pow(11.5, fmax(25 - level, 0) / 25) + pow(fmax(level - 54, 0), 2) / 10);
}

static void draw_ladder(void)
{
	static double (* const steps[])(int level) = { even_step, stepped_step, stepped_step,
						       falling_step, falling_step };
	double (*step)(int level) = steps[ANY_INDEX(steps)];
	int white = panel.goal.white_level;
	bool reversed = lrand48() % 2;

	for (int level = 0; level < white; level++) {
		int of_64 = (reversed ? white - 1 - level : level) * 63 / white;

		panel.ohms[level + 1] = panel.ohms[level] + step(of_64);
	}
}

static double pixel_volts(const struct curve *curve, int pair)
{
	return 7.3 - (curve->code[pair] + curve->code[7 - pair]) * STEP_VOLTS / 2;
}

/* The cell's capacitance grows with its voltage, and so the gate's kick shrinks. */
static double kick_back(double volts)
{
	return panel.kick_back / (1 + pow(volts / 3, 2));
}

/* Even or bunched, and trimmed for flicker at each tap */
static void draw_first_codes(void)
{
	static const double places[][2] = { { 0.33, 0.67 }, { 0.33, 0.67 }, { 0.1, 0.2 },
					    { 0.45, 0.55 }, { 0.8, 0.9 } };
	const double *place = places[ANY_INDEX(places)];
	int outer = between(50, 100), inner = between(230, 245);
	int codes[] = { outer, outer + place[0] * (inner - outer),
			outer + place[1] * (inner - outer), inner };

	for (int i = 0; i < TAPS; i++) {
		int trim = lround(kick_back(7.3 - codes[i] * STEP_VOLTS) / STEP_VOLTS);

		panel.first.code[i] = codes[i] - trim;
		panel.first.code[7 - i] = codes[i] + trim;
	}
}

void draw_panel(void)
{
	static double (* const cells[])(double) = { smooth_cell, twisted_cell, tilting_cell,
						    abrupt_cell };
	static const int taps[][TAPS] = { { 0, 32, 224, 255 }, { 0, 64, 192, 255 },
					  { 0, 7, 55, 63 }, { 0, 16, 48, 63 } };

	memset(&panel, 0, sizeof(panel));
	panel.cell = cells[ANY_INDEX(cells)];
	panel.threshold = between(1.2, 2.2);
	panel.steepness = drand48();
	panel.black = lrand48() % 4 ? 0.4 : between(1, 12);
	panel.kick_back = lrand48() % 2 ? between(0.1, 0.3) : 0;
	panel.kind = lrand48() % 2 ? NORMALLY_WHITE : NORMALLY_BLACK;
	panel.drift = lrand48() % 2 ? DRIFT : -DRIFT;
	memcpy(panel.goal.level, taps[ANY_INDEX(taps)], sizeof(panel.goal.level));
	panel.goal.white_level = panel.goal.level[TAPS - 1];
	panel.goal.gamma = 2.2;
	draw_ladder();
	draw_first_codes();
}

void draw_turns(void)
{
	double bounce = between(0.003, 0.03), peak = between(0.02, 0.15), done = panel.threshold;
	bool normally_white = panel.kind == NORMALLY_WHITE;
	int ends = 1 + lrand48() % 3;

	while (panel.cell(done) < 0.95)
		done += 0.05;
	if (ends & 1)
		panel.turn[0] = (struct turn){ panel.threshold, 0, normally_white ? peak : bounce };
	if (ends & 2)
		panel.turn[1] = (struct turn){ done, done + between(1, 3),
					       normally_white ? bounce : peak };
}

/* Beyond its depth, a turn swings back again and dies away. */
static double turned_back(const struct turn *turn, double volts)
{
	double way = turn->depth ? fmax((volts - turn->from) / (turn->to - turn->from), 0) : 0;

	return turn->depth * way * way * exp(1 - way * way);
}

/* Without followers, the ladder's current pulls each tap towards its neighbours. */
static void load_taps(double volts[TAPS])
{
	const int *level = panel.goal.level;
	double unloaded[TAPS];

	memcpy(unloaded, volts, sizeof(unloaded));
	for (int round = 0; round < 200 * TAPS; round++) {
		int i = round % TAPS;
		double sum = unloaded[i], weights = 1;

		for (int j = i ? i - 1 : 1; j <= i + 1 && j < TAPS; j += 2) {
			double weight = panel.output_ohms * panel.ohms[panel.goal.white_level] /
					fabs(panel.ohms[level[j]] - panel.ohms[level[i]]);

			sum += weight * volts[j];
			weights += weight;
		}
		volts[i] = sum / weights;
	}
}

static double light(const struct curve *curve, int at)
{
	const int *level = panel.goal.level;
	const double *ohms = panel.ohms;
	int i = (at > level[1]) + (at > level[2]);
	double t = (ohms[at] - ohms[level[i]]) / (ohms[level[i + 1]] - ohms[level[i]]);
	double tap[TAPS], volts, turned;

	for (int j = 0; j < TAPS; j++)
		tap[j] = pixel_volts(curve, panel.kind == NORMALLY_WHITE ? j : TAPS - 1 - j);
	if (panel.output_ohms)
		load_taps(tap);
	volts = (1 - t) * tap[i] + t * tap[i + 1];
	turned = panel.cell(volts) + turned_back(&panel.turn[0], volts) -
		 turned_back(&panel.turn[1], volts);
	return panel.black + 350 * (panel.kind == NORMALLY_WHITE ? 1 - turned : turned);
}

static double lstar(double y)
{
	return y > 0.008856 ? 116 * cbrt(y) - 16 : 903.3 * y;
}

double true_rms(const struct curve *curve, double limit)
{
	int levels = panel.goal.white_level + 1;
	double black = light(curve, 0), white = light(curve, levels - 1), sum = 0;

	for (int i = 0; i < levels && sum <= levels * limit * limit; i++) {
		int at = (levels / 2 + 37 * i) % levels;
		double target = black + (white - black) * pow(at / (levels - 1.0), 2.2);

		sum += pow(lstar(light(curve, at) / white) - lstar(target / white), 2);
	}
	return sqrt(sum / levels);
}

double true_dc(const struct curve *curve)
{
	double most = 0;

	for (int i = 0; i < TAPS; i++) {
		double midpoint = (curve->code[7 - i] - curve->code[i]) * STEP_VOLTS / 2;

		most = fmax(most, fabs(midpoint - kick_back(pixel_volts(curve, i))));
	}
	return most;
}

/* The lower output's code that goes with an upper one's, on the lines between the first pairs */
static double mirror(int upper)
{
	const uint8_t *code = panel.first.code;
	int i = (upper > code[1]) + (upper > code[2]);
	double t = (double)(upper - code[i]) / (code[i + 1] - code[i]);

	return (1 - t) * code[7 - i] + t * code[6 - i];
}

struct curve with_inner_codes(int second, int third)
{
	struct curve curve = panel.first;

	curve.code[1] = second;
	curve.code[2] = third;
	curve.code[5] = lround(mirror(third));
	curve.code[6] = lround(mirror(second));
	return curve;
}

struct curve best_curve(void)
{
	const uint8_t *code = panel.first.code;
	struct curve best = panel.first;
	double least = INFINITY;

	for (int step = 10; step; step /= 10) {
		for (int second = code[0] + 1; second < code[3]; second += step) {
			for (int third = second + 1; third < code[3]; third += step) {
				struct curve curve = with_inner_codes(second, third);
				double rms = true_rms(&curve, least);

				if (rms < least) {
					least = rms;
					best = curve;
				}
			}
		}
	}
	return best;
}

void check_outputs(const struct curve *curve)
{
	const uint8_t *code = curve->code, *first = panel.first.code;

	assert(code[0] == first[0] && code[3] == first[3]);
	for (int i = 0; i < TAPS; i++) {
		assert(code[i] >= code[0] && code[i] <= code[3]);
		assert(fabs(code[7 - i] - mirror(code[i])) < 0.501);
	}
}

double read_meter(const struct curve *curve, int level)
{
	double warmth = 1 + panel.drift * (1 - exp(-(double)panel.readings++ / WARM_UP));
	double shown = light(curve, level) * warmth, reading;

	if (panel.readings == panel.bad_reading && panel.bad_factor == STALE)
		return panel.last;
	panel.last = shown + panel.carry_over * (panel.last - shown);
	reading = panel.last * (1 + NOISE * gaussian()) + NOISE_FLOOR * gaussian();
	return panel.readings == panel.bad_reading ? reading * panel.bad_factor : reading;
}
