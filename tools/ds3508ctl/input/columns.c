// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "input/columns.h"

/* What a word says of a quantity. These share a set of bits with the forms. */
enum sense {
	NAME		= 1 << 8,
	UNIT		= 1 << 9,
	SYMBOL		= 1 << 10,
	SIGN		= NAME | UNIT | SYMBOL,
	AMBIGUOUS	= 1 << 11,	/* a symbol of other things too */
	DOUBT		= 1 << 12,	/* outweighs its name */
	OTHER		= 1 << 13,	/* a different quantity, or the unit of one */
	MEASURE		= 1 << 14,	/* a unit that does not say of what */
	PLAIN		= 1 << 15,	/* changes nothing */
	SIGNAL		= 1 << 16,	/* volts that may as well stand for light */
	MANNER		= 1 << 17,	/* of measuring, as in "Time-averaged Lv" */
	CONDITION	= 1 << 18,	/* another quantity, but not in "L (gamma off)" */
	SENSOR		= 1 << 19,	/* a doubt, where light is measured */
	UNKNOWN		= 1 << 20,
};

#define ANY		QUANTITIES
#define UNIT_LENGTH	3

/* Words stand between spaces, in lower case but for Y, which is not y. */
static const struct {
	int quantity;
	unsigned int sense;
	const char *words;
} lexicon[] = {
	{ CHANNEL, NAME, " channel channels chan ch gm " },
	{ CODE, NAME, " code codes raw " },
	{ CODE, SYMBOL, " hex " },
	{ CODE, FORM_HEX, " hex hexadecimal h 0x " },
	{ CODE, FORM_UNREADABLE, " % bin binary oct octal " },
	{ VOLTS, NAME, " volts volt voltage voltages millivolts vout " },
	{ VOLTS, UNIT, " v volts volt vrms vpp vp " },
	{ VOLTS, UNIT | FORM_MILLI, " mv millivolts mvrms mvpp mvp " },
	{ VOLTS, FORM_PEAK_TO_PEAK, " vpp mvpp pp p2p pkpk " },
	{ VOLTS, SYMBOL, " v " },
	{ VOLTS, DOUBT | OTHER, " supply vdd vcom backlight error photodiode pd detector " },
	{ VOLTS, SENSOR, " sensor " },
	{ VOLTS, SIGNAL, " signal " },
	{ VOLTS, FORM_UNREADABLE, " % uv µ μ microvolts kv db dbv " },
	{ LUMINANCE, NAME, " luminance lum lv brightness intensity illuminance " },
	{ LUMINANCE, NAME, " transmittance transmission trans tr " },
	{ LUMINANCE, NAME | FORM_LIGHTNESS, " lightness lstar " },
	{ LUMINANCE, UNIT, " cd nit nits lux lx fl " },
	{ LUMINANCE, SYMBOL, " l Y " },
	{ LUMINANCE, SYMBOL | AMBIGUOUS, " y t " },
	{ LUMINANCE, DOUBT | OTHER, " target ideal error stdev std sd sigma delta noise " },
	{ LUMINANCE, DOUBT | OTHER, " ambient time temp temperature " },
	{ LUMINANCE, FORM_UNREADABLE, " db log log10 ln od " },
	{ LEVEL, NAME, " level levels grey gray greyscale grayscale greylevel graylevel " },
	{ LEVEL, NAME, " gl ddl code input stimulus ire " },
	{ LEVEL, FORM_HEX, " hex hexadecimal h 0x " },
	{ LEVEL, FORM_PERCENT, " % percent ire " },
	{ LEVEL, DOUBT | OTHER, " volts voltage light " },
	{ LEVEL, FORM_UNREADABLE, " v mv bin binary oct " },
	{ OHMS, NAME, " ohms ohm resistance " },
	{ OHMS, UNIT, " ohms ohm kohm kohms Ω \u2126 " },
	{ OHMS, SYMBOL, " r " },
	{ ANY, OTHER, " index idx unnamed time timestamp s ms sec deg " },
	{ ANY, OTHER, " temp temperature amb ° ℃ c degc k cct humidity rh wavelength nm mm " },
	{ ANY, OTHER, " i current ma ua na mw capacitance pf nf f hz khz " },
	{ ANY, OTHER, " cr flicker uniformity de duv absorbance density " },
	{ ANY, CONDITION, " n no nr id step sample point position angle phase freq frequency " },
	{ ANY, CONDITION, " supply vdd vcom backlight power gamma contrast " },
	{ ANY, MANNER, " corrected subtracted removed averaged room no " },
	{ ANY, MEASURE, " % m m2 ² a u au arb rms pp p pk dec hex h （ ） " },
	{ ANY, PLAIN, " pixel cell panel lc drive applied measured output dac value mean " },
	{ ANY, PLAIN, " avg cie xyz w rel relative norm normalised normalized in peak to " },
};

/* After another word, these begin a remark: "Voltage vs VCOM", "V-VCOM". */
#define REMARKS	" at vs versus over after with without no on low minus vcom sample step point "

struct heading {
	unsigned int sense[QUANTITIES];
	int subject;	/* the wanted quantity that it speaks of most, or -1 */
	int claim;	/* how strongly */
	int words;
	char letter;	/* that "x", "CIE x" or "a*" comes down to, or 0 */
	bool is_unit;	/* and nothing else */
};

/* Words are letters and digits, or what is not ASCII, or a per cent sign. */
static int letter_class(unsigned char c)
{
	return isalnum(c) ? 1 : c >= 0x80 ? 2 : c == '%' ? 3 : 0;
}

/* Spell the word, or the gap, at @text as the lexicon does, and return its end. */
static const char *read_word(const char *text, char *key)
{
	const char *end = text;
	char *out = stpcpy(key, " ");

	while (*end && letter_class(*end) == letter_class(*text))
		*out++ = tolower((unsigned char)*end++);
	stpcpy(out, strncasecmp(text, "L*", 2) ? " " : "star ");
	if (*text == 'Y' && end == text + 1)
		key[1] = 'Y';
	return end;
}

static unsigned int look_up(const char *key, int quantity)
{
	unsigned int sense = 0;

	if (!key[strspn(key, " 0123456789")])
		return PLAIN;
	for (size_t i = 0; i < sizeof(lexicon) / sizeof(*lexicon); i++)
		if ((lexicon[i].quantity == quantity || lexicon[i].quantity == ANY) &&
		    strstr(lexicon[i].words, key))
			sense |= lexicon[i].sense;
	return sense & (SIGN | MEASURE | PLAIN) ? sense : sense | UNKNOWN;
}

static void add_word(struct heading *heading, const char *key, unsigned int ignored,
		     unsigned int wanted)
{
	bool is_unit = false;

	heading->words++;
	for (int i = 0; i < QUANTITIES; i++) {
		unsigned int sense = look_up(key, i) & ~ignored;
		int claim = sense & SYMBOL ? 2 : !!(sense & (NAME | UNIT));

		/* "Channel voltage" is a voltage, but "Luminance level" a luminance. */
		if (sense & NAME && !(ignored & SYMBOL))
			claim = i == LEVEL ? 3 : 3 + heading->words;
		if (wanted & 1U << i && claim > heading->claim) {
			heading->claim = claim;
			heading->subject = i;
		}
		if (sense & SENSOR && wanted & 1U << LUMINANCE)
			sense |= DOUBT;
		heading->sense[i] |= sense;
		is_unit |= sense & (UNIT | MEASURE | FORM_UNREADABLE);
	}
	heading->is_unit &= is_unit;
}

/* A letter that is a label, as in "T (s-pol)", "T (f=1)" and "L_c". But "T_c" may be Celsius. */
static bool is_label(const struct heading *heading, const char *word, const char *end)
{
	return heading->words && end == word + 1 &&
	       (*end == '-' || *end == '=' ||
		(word[-1] == '_' && !(heading->sense[LUMINANCE] & AMBIGUOUS)));
}

static struct heading read_heading(const char *cell, unsigned int wanted)
{
	static const char * const peaks[] = { "p-p", "pk-pk", "peak-", "peak to" };
	const char *bracket = cell + strcspn(cell, "([{");
	struct heading heading = { .subject = -1, .is_unit = *cell };
	bool remark = false, after_number = false, telling = false;
	char key[CELL_SIZE + 8] = "";

	for (const char *at = cell, *end; *at; at = end) {
		unsigned int ignored = at > bracket ? SYMBOL | AMBIGUOUS | DOUBT : 0;

		end = read_word(at, key);
		if (!letter_class(*at)) {
			after_number &= at + strspn(at, " ") == end;
			continue;
		}
		remark = at < bracket && (remark || (heading.words && strstr(REMARKS, key)));
		/* The unit in "50% duty" or "550 nm" is that number's, and not the column's. */
		if (after_number && end - at <= UNIT_LENGTH)
			ignored |= OTHER | FORM_UNREADABLE;
		after_number = !key[strspn(key, " 0123456789°")] && (at == cell || at[-1] != '-');
		if (remark || is_label(&heading, at, end))
			ignored |= OTHER | CONDITION;
		add_word(&heading, key, ignored, wanted);
		if (at < bracket && !(look_up(key, ANY) & PLAIN)) {
			heading.letter = !telling && key[2] == ' ' ? *at : 0;
			telling = true;
		}
	}
	for (size_t i = 0; i < sizeof(peaks) / sizeof(*peaks); i++)
		if (strcasestr(cell, peaks[i]))
			heading.sense[VOLTS] |= FORM_PEAK_TO_PEAK;
	return heading;
}

static bool has_letter(const struct heading *heading, char letter)
{
	return tolower((unsigned char)heading->letter) == letter;
}

/* y and v are also chromaticities, T is a temperature or a time, and L beside a is L*. */
static void heed_neighbours(struct heading *heading, const char *letters)
{
	unsigned int *luminance = &heading->sense[LUMINANCE];

	/* Beside a Y, or after an x in its own case */
	if (has_letter(heading, 'y')) {
		*luminance &= ~AMBIGUOUS;
		if ((heading->letter == 'y' && strchr(letters, 'Y')) ||
		    (heading[-1].letter == heading->letter - 1 && !has_letter(heading + 1, 'z')))
			*luminance |= AMBIGUOUS;
	}
	if (has_letter(heading, 't') && heading->sense[LEVEL] & FORM_PERCENT)
		*luminance &= ~AMBIGUOUS;
	if (has_letter(heading, 'v') && has_letter(heading - 1, 'u'))
		heading->sense[VOLTS] |= AMBIGUOUS;
	if (has_letter(heading, 'l') && strpbrk(letters, "Aa") && !(*luminance & UNIT))
		*luminance |= FORM_LIGHTNESS;
}

static enum rank rank_by_words(const struct heading *heading, int quantity)
{
	unsigned int sense = heading->sense[quantity];

	if (quantity != heading->subject || sense & DOUBT)
		return NO_RANK;
	if (sense & FORM_LIGHTNESS)
		return BY_LIGHTNESS;
	if (sense & NAME)
		return sense & UNKNOWN ? LIKELY : SURE;
	if (quantity == LUMINANCE && sense & SYMBOL && sense & UNIT && !(sense & UNKNOWN))
		return PHOTOMETRIC;
	if (sense & UNIT && !(heading->letter && heading->words == 1))
		return sense & UNKNOWN ? BY_SYMBOL : LIKELY;
	return sense & UNKNOWN || (sense & AMBIGUOUS && heading->letter) ? NO_RANK : BY_SYMBOL;
}

/* A column of numbers may be any quantity, unless its heading speaks of another. */
static enum rank rank_by_shape(const struct heading *heading, int quantity)
{
	unsigned int sense = heading->sense[quantity];

	if (!heading->words || (sense & OTHER && !(sense & MANNER && sense & (NAME | SYMBOL))))
		return NO_RANK;
	if (sense & CONDITION)
		return quantity == heading->subject ? ANY_WORD : NO_RANK;
	if (quantity == heading->subject && !(sense & AMBIGUOUS))
		return HINTED;
	if (quantity == heading->subject && (!has_letter(heading, 't') || sense & UNKNOWN))
		return ANY_LETTER;
	/* A T straight after the volts is as in a V-T curve. Elsewhere it may be the time. */
	if (quantity == heading->subject)
		return heading->letter == 'T' && heading[-1].subject == VOLTS ? HINTED : ANY_WORD;
	/* A photodiode's voltage, or a light level, can still be a luminance. */
	for (int i = 0; i < QUANTITIES; i++)
		if (heading->sense[i] & SIGN &&
		    !(heading->sense[i] & OTHER && quantity == LUMINANCE))
			return NO_RANK;
	return heading->letter ? ANY_LETTER : ANY_WORD;
}

static enum rank rank_column(const struct heading *heading, int quantity, struct shape shape,
			     int place)
{
	enum rank rank = rank_by_words(heading, quantity);

	if (!rank && shape.numeric >> place & 1)
		rank = rank_by_shape(heading, quantity);
	if (quantity != LUMINANCE || !(shape.flat >> place & 1))
		return rank;
	/* What hardly varies is more often a temperature or a chromaticity than offset light. */
	if ((rank == HINTED && heading->letter != 'T') ||
	    (rank == BY_SYMBOL && heading->letter == 'y'))
		return FLAT;
	return rank > HINTED ? rank : NO_RANK;
}

/* A pick may be in another case, and leave out the unit. */
static enum rank rank_by_pick(const char *pick, const char *cell, int place)
{
	size_t length = strlen(pick);
	char *end;

	if (!strcmp(pick, cell))
		return BY_HEADING;
	if (!strncasecmp(pick, cell, length) &&
	    strchr("([", cell[length + strspn(cell + length, " ")]))
		return BY_STEM;
	return strtol(pick, &end, 10) == place + 1 && !*end ? BY_NUMBER : NO_RANK;
}

static void offer(struct column *column, int place, enum rank rank, unsigned int form)
{
	if (rank > column->rank)
		*column = (struct column){ place, -1, form, rank };
	else if (rank && rank == column->rank)
		column->rival = place;
}

/* A guess has no rival, and a heading that says nothing counts only as the second of two. */
static void settle_guesses(struct column column[QUANTITIES], uint64_t numeric)
{
	bool one_is_known = false;

	for (int i = 0; i < QUANTITIES; i++)
		one_is_known |= column[i].rank > HINTED && !(column[i].form & SIGNAL);
	for (struct column *each = column; each < column + QUANTITIES; each++) {
		if (each->rank > HINTED)
			continue;
		if (each->rival < 0 && each->form & SIGN)
			each->rank = HINTED;
		else if (each->rival >= 0 || !one_is_known || count_bits(numeric) != 2)
			*each = (struct column){ 0 };
	}
}

void columns_find(struct column column[QUANTITIES], const struct row *row, unsigned int wanted,
		  const struct picks *picks, struct shape shape)
{
	/* With an empty neighbour at each end */
	struct heading headings[ROW_CELLS + 2] = { 0 }, *heading = headings + 1;
	char letters[ROW_CELLS + 1] = "";

	for (int at = 0; at < row->count; at++) {
		heading[at] = read_heading(row->cell[at], wanted);
		letters[at] = heading[at].letter ?: ' ';
	}
	for (int at = 0; at < row->count; at++, heading++) {
		enum rank rank[QUANTITIES] = { NO_RANK };
		int owner = 0;

		heed_neighbours(heading, letters);
		for (int i = 0; i < QUANTITIES; i++) {
			if (wanted & 1U << i && *picks->heading[i])
				rank[i] = rank_by_pick(picks->heading[i], row->cell[at], at);
			else if (wanted & 1U << i)
				rank[i] = rank_column(heading, i, shape, at);
			owner = rank[i] > rank[owner] ? i : owner;
		}
		/* A column that is picked or known is that quantity's alone. */
		for (int i = 0; i < QUANTITIES; i++)
			if (i == owner || rank[owner] <= HINTED)
				offer(&column[i], at, rank[i], heading->sense[i]);
	}
	settle_guesses(column, shape.numeric);
}

int count_units(const struct row *row, unsigned int wanted)
{
	int units = 0;

	for (int i = 0; i < row->count; i++) {
		struct heading heading = read_heading(row->cell[i], wanted);

		if (!heading.is_unit && heading.claim &&
		    heading.sense[heading.subject] & (NAME | SYMBOL))
			return 0;
		units += heading.is_unit;
	}
	return units;
}

const char *quantity_name(enum quantity quantity)
{
	static const char * const names[QUANTITIES] = {
		"channel", "code", "volts", "luminance", "level", "ohms",
	};

	return names[quantity];
}
