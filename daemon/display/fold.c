/* SPDX-License-Identifier: MIT */
#include "display/fold.h"

#include "common/util.h"
#include "display/font.h"

/* These are the letters without their accents or strokes. A space means that there is none. */
#define LATIN_FIRST 0xc0
static const char latin[] = "AAAAAA CEEEEIIIIDNOOOOOxOUUUUY  aaaaaa ceeeeiiiidnooooo ouuuuy y"
			    "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi  JjKk LlLlLlL"
			    "lLlNnNnNn   OoOoOo  RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZz "
			    "                                Oo             Uu               "
			    "             AaIiOoUuUuUuUuUu AaAa    GgKkOoOo  j   Gg  NnAa    "
			    "AaAaEeEeIiIiOoOoRrRrUuUuSsTt  Hh      AaEeOoOoOoOoYy";

#define LATIN_ADDITIONAL_FIRST 0x1e00
static const char latin_additional[] =
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm"
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv"
	"WwWwWwWwWwXxXxYyZzZzZzhtwy      AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe"
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy";

/* Each Greek or Cyrillic letter is followed by its base letter. */
static const uint_least16_t pairs[] = u"ΆΑΈΕΉΗΊΙΌΟΎΥΏΩΪΙΫΥάαέεήηίιόούυώωϊιϋυΐιΰυςσ"
				      u"ЀЕЁЕЃГЌКЍИЎУҐГѐеёеѓгќкѝиўуґг";

/* Adding `to_small` to a capital gives its small letter. Where it is 1, the two take turns. */
static const struct {
	uint16_t first;
	uint16_t last;
	int16_t to_small;
} capitals[] = {
	{ 'A', 'Z', 32 },	   { 0x00c0, 0x00d6, 32 },   { 0x00d8, 0x00de, 32 },
	{ 0x0100, 0x012e, 1 },	   { 0x0132, 0x0136, 1 },    { 0x0139, 0x0147, 1 },
	{ 0x014a, 0x0176, 1 },	   { 0x0178, 0x0178, -121 }, { 0x0179, 0x017d, 1 },
	{ 0x018f, 0x018f, 202 },   { 0x01a0, 0x01a4, 1 },    { 0x01af, 0x01af, 1 },
	{ 0x01cd, 0x01db, 1 },	   { 0x01de, 0x01ee, 1 },    { 0x01f8, 0x021e, 1 },
	{ 0x0222, 0x0232, 1 },	   { 0x0386, 0x0386, 38 },   { 0x0388, 0x038a, 37 },
	{ 0x038c, 0x038c, 64 },	   { 0x038e, 0x038f, 63 },   { 0x0391, 0x03a1, 32 },
	{ 0x03a3, 0x03ab, 32 },	   { 0x0400, 0x040f, 80 },   { 0x0410, 0x042f, 32 },
	{ 0x0460, 0x0480, 1 },	   { 0x048a, 0x04be, 1 },    { 0x04c0, 0x04c0, 15 },
	{ 0x04c1, 0x04cd, 1 },	   { 0x04d0, 0x052e, 1 },    { 0x0531, 0x0556, 48 },
	{ 0x1c90, 0x1cba, -3008 }, { 0x1e00, 0x1e94, 1 },    { 0x1e9e, 0x1e9e, -7615 },
	{ 0x1ea0, 0x1efe, 1 },
};

static const struct {
	uint16_t first;
	uint16_t last;
	uint16_t plain;
} signs[] = {
	{ 0x00a0, 0x00a0, ' ' },	 /* no-break space */
	{ 0x00af, 0x00af, OVERLINE },	 /* macron */
	{ 0x00ba, 0x00ba, DEGREE_SIGN }, /* ordinal indicator, often typed for degrees */
	{ 0x02da, 0x02da, DEGREE_SIGN }, /* ring above */
	{ 0x03bc, 0x03bc, 0xb5 },	 /* Greek mu */
	{ 0x2000, 0x200a, ' ' },	 /* spaces of set widths */
	{ 0x2010, 0x2015, '-' },	 /* hyphens and dashes */
	{ 0x2018, 0x2019, '\'' },	 /* curly quotes */
	{ 0x201c, 0x201d, '"' },	 /* curly double quotes */
	{ 0x202f, 0x202f, ' ' },	 /* narrow no-break space */
	{ 0x2126, 0x2126, 0x3a9 },	 /* ohm sign */
	{ 0x2212, 0x2212, '-' },	 /* minus */
	{ 0x2236, 0x2236, ':' },	 /* ratio, as in desktop clocks */
	{ 0x3000, 0x3000, ' ' },	 /* ideographic space */
	{ 0x3002, 0x3002, '.' },	 /* ideographic full stop */
};

static uint32_t base_letter(char entry, uint32_t character)
{
	return entry == ' ' ? character : (unsigned char)entry;
}

uint32_t fold_character(uint32_t character)
{
	if (character < 0x80)
		return character;
	if (character >= 0xff01 && character <= 0xff5e)
		return character - 0xff01 + '!';
	if (character - LATIN_FIRST < sizeof(latin) - 1)
		return base_letter(latin[character - LATIN_FIRST], character);
	if (character - LATIN_ADDITIONAL_FIRST < sizeof(latin_additional) - 1)
		return base_letter(latin_additional[character - LATIN_ADDITIONAL_FIRST], character);
	for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
		if (character >= signs[i].first && character <= signs[i].last)
			return signs[i].plain;
	for (const uint_least16_t *pair = pairs; *pair; pair += 2)
		if (character == pair[0])
			return pair[1];
	return character;
}

uint32_t other_case(uint32_t character)
{
	for (size_t i = 0; i < ARRAY_SIZE(capitals); i++) {
		const uint32_t span = (uint32_t)(capitals[i].last - capitals[i].first);
		const uint32_t shift = (uint32_t)capitals[i].to_small;
		const uint32_t place = character - capitals[i].first;

		if (place <= span && (shift != 1 || place % 2 == 0))
			return character + shift;
		if (place - shift <= span)
			return character - shift;
	}
	return character;
}

bool is_zero_width(uint32_t character)
{
	return (character >= 0x300 && character <= 0x36f) ||
	       (character >= 0x200b && character <= 0x200f) ||
	       (character >= 0xfe00 && character <= 0xfe0f) || character == 0xfeff;
}
