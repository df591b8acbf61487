/* SPDX-License-Identifier: MIT */
#include "display/font.h"

#include "common/util.h"
#include "display/fold.h"

/*
 * Glyphs are spelt as the segments that they light. In the fourteen-segment font, g is the left
 * half of the middle bar and G the right. The sixteen-segment font is that one with a and d halved.
 */
static const char seven_letters[] = "abcdefg";
static const char fourteen_letters[] = "abcdefgGhjklmn";

#define ASCII_SIZE 128

/*
 * This is a glyph beyond ASCII; letters are listed in one case only. Its segments are NULL where
 * one digit has no readable form, and the characters of `spelt` then show it, side by side.
 */
struct extra_glyph {
	uint32_t character;
	const char *seven;
	const char *fourteen;
	const char *spelt;
};

/* clang-format off */
static const char *const seven[ASCII_SIZE] = {
	['0'] = "abcdef", ['1'] = "bc",     ['2'] = "abdeg", ['3'] = "abcdg",   ['4'] = "bcfg",
	['5'] = "acdfg",  ['6'] = "acdefg", ['7'] = "abc",   ['8'] = "abcdefg", ['9'] = "abcdfg",

	['A'] = "abcefg", ['C'] = "adef",   ['E'] = "adefg", ['F'] = "aefg",    ['G'] = "acdef",
	['H'] = "bcefg",  ['I'] = "ef",     ['J'] = "bcde",  ['K'] = "acefg",   ['L'] = "def",
	['M'] = "aceg",   ['N'] = "abcef",  ['O'] = "abcdef", ['P'] = "abefg",  ['S'] = "acdfg",
	['U'] = "bcdef",  ['V'] = "bcdef",  ['W'] = "bdfg",  ['X'] = "bcefg",   ['Z'] = "abdeg",

	['b'] = "cdefg",  ['c'] = "deg",    ['d'] = "bcdeg", ['h'] = "cefg",    ['i'] = "e",
	['n'] = "ceg",    ['o'] = "cdeg",   ['q'] = "abcfg", ['r'] = "eg",      ['t'] = "defg",
	['u'] = "cde",    ['v'] = "cde",    ['y'] = "bcdfg",

	[' '] = "",       ['-'] = "g",      ['_'] = "d",     ['='] = "dg",      ['"'] = "bf",
	['\''] = "b",     ['`'] = "f",      ['('] = "adef",  [')'] = "abcd",    ['['] = "adef",
	[']'] = "abcd",   ['/'] = "beg",    ['\\'] = "cfg",  ['|'] = "ef",      ['?'] = "abeg",
	['^'] = "abf",    ['+'] = "efg",
};

static const char *const fourteen[ASCII_SIZE] = {
	['0'] = "abcdefkl", ['1'] = "bck",     ['2'] = "abdegG",  ['3'] = "abcdG",    ['4'] = "bcfgG",
	['5'] = "acdfgG",   ['6'] = "acdefgG", ['7'] = "akm",     ['8'] = "abcdefgG", ['9'] = "abcdfgG",

	['A'] = "abcefgG",  ['B'] = "abcdGjm", ['C'] = "adef",    ['D'] = "abcdjm",   ['E'] = "adefg",
	['F'] = "aefg",     ['G'] = "acdefG",  ['H'] = "bcefgG",  ['I'] = "adjm",     ['J'] = "bcde",
	['K'] = "efgkn",    ['L'] = "def",     ['M'] = "bcefhk",  ['N'] = "bcefhn",   ['O'] = "abcdef",
	['P'] = "abefgG",   ['Q'] = "abcdefn", ['R'] = "abefgGn", ['S'] = "acdGh",    ['T'] = "ajm",
	['U'] = "bcdef",    ['V'] = "efkl",    ['W'] = "bcefln",  ['X'] = "hkln",     ['Y'] = "hkm",
	['Z'] = "adkl",

	[' '] = "",         ['-'] = "gG",      ['_'] = "d",       ['='] = "dgG",      ['"'] = "fj",
	['\''] = "j",       ['`'] = "h",       ['('] = "kn",      [')'] = "hl",       ['['] = "adef",
	[']'] = "abcd",     ['/'] = "kl",      ['\\'] = "hn",     ['|'] = "jm",       ['?'] = "abGm",
	['^'] = "ln",       ['+'] = "gGjm",    ['*'] = "gGhjklmn", ['<'] = "kn",      ['>'] = "hl",
	['%'] = "cfkl",     ['$'] = "acdfgGjm", ['#'] = "bcdgGjm", ['&'] = "adeghkn", ['@'] = "abdefGj",
	['{'] = "adghl",    ['}'] = "adGkn",   [';'] = "jl",      ['~'] = "fhk",      ['!'] = "dj",
};

static const struct extra_glyph extras[] = {
	{ U'°', "abfg",    "abfgG",    NULL }, { U'‾', "a",       "a",        NULL },
	{ U'µ', "befg",    "efgj",     NULL },

	{ U'А', "abcefg",  "abcefgG",  NULL }, { U'Б', "acdefg",  "adefgn",   NULL },
	{ U'В', "abcdefg", "abcdGjm",  NULL }, { U'Г', "aef",     "aef",      NULL },
	{ U'Д', "abcdeg",  "bcdkl",    NULL }, { U'Е', "adefg",   "adefg",    NULL },
	{ U'Ж', NULL,      "hjklmn",   "ЭЄ" }, { U'З', "abcdg",   "acdGk",    NULL },
	{ U'И', "bcdef",   "bcefkl",   NULL }, { U'Й', "acde",    "abcefkl",  NULL },
	{ U'К', "acefg",   "efgkn",    NULL }, { U'Л', "abce",    "bckl",     NULL },
	{ U'М', "aceg",    "bcefhk",   NULL }, { U'Н', "bcefg",   "bcefgG",   NULL },
	{ U'О', "abcdef",  "abcdef",   NULL }, { U'П', "abcef",   "abcef",    NULL },
	{ U'Р', "abefg",   "abefgG",   NULL }, { U'С', "adef",    "adef",     NULL },
	{ U'Т', "defg",    "ajm",      NULL }, { U'У', "bcdfg",   "hkl",      NULL },
	{ U'Ф', NULL,      "abfgGjm",  "qP" }, { U'Х', "bcefg",   "hkln",     NULL },
	{ U'Ц', "bdfg",    "defjm",    NULL }, { U'Ч', "bcfg",    "bcfgG",    NULL },
	{ U'Ш', NULL,      "bcdefjm",  "LU" }, { U'Щ', NULL,      "bcfgGj",   "Ш_" },
	{ U'Ъ', NULL,      "cdGhjm",   "‾Ь" }, { U'Ы', NULL,      "bcdefgm",  "ЬI" },
	{ U'Ь', "cdefg",   "cdefgG",   NULL }, { U'Э', "abcdg",   "abcdgG",   NULL },
	{ U'Ю', NULL,      "bcefgkn",  "⊢O" }, { U'Я', "abcfg",   "abcfgGl",  NULL },

	{ U'Є', "adefg",   "adefgG",   NULL }, { U'І', "ef",      "adjm",     NULL },
	{ U'Ї', "ae",      "bdfm",     NULL }, { U'Ј', "bcde",    "bcde",     NULL },
	{ U'Ѕ', "acdfg",   "acdGh",    NULL }, { U'Џ', "bcdef",   "bfgGm",    NULL },
	{ U'Ђ', "acefg",   "acdGjm",   NULL }, { U'Ћ', "cefg",    "acGjm",    NULL },
	{ U'Љ', NULL,      NULL,       "ЛЬ" }, { U'Њ', NULL,      NULL,       "НЬ" },

	{ U'Α', "abcefg",  "abcefgG",  NULL }, { U'Β', "cdefg",   "abcdGjm",  NULL },
	{ U'Γ', "aef",     "aef",      NULL }, { U'Δ', "acdeg",   "bcdkl",    NULL },
	{ U'Ε', "adefg",   "adefg",    NULL }, { U'Ζ', "abdeg",   "adkl",     NULL },
	{ U'Η', "bcefg",   "bcefgG",   NULL }, { U'Θ', "abcdefg", "abcdefgG", NULL },
	{ U'Ι', "ef",      "adjm",     NULL }, { U'Κ', "acefg",   "efgkn",    NULL },
	{ U'Λ', "abce",    "bckl",     NULL }, { U'Μ', "aceg",    "bcefhk",   NULL },
	{ U'Ν', "cde",     "bcefhn",   NULL }, { U'Ξ', "adg",     "adgG",     NULL },
	{ U'Ο', "abcdef",  "abcdef",   NULL }, { U'Π', "abcef",   "abcef",    NULL },
	{ U'Ρ', "abefg",   "abefgG",   NULL }, { U'Σ', "adef",    "adhl",     NULL },
	{ U'Τ', "defg",    "ajm",      NULL }, { U'Υ', "bcdfg",   "hkm",      NULL },
	{ U'Φ', NULL,      "abfgGjm",  "qP" }, { U'Χ', "bcefg",   "hkln",     NULL },
	{ U'Ψ', NULL,      "bfgGjm",   "Чµ" }, { U'Ω', "abdfg",   "abdfgG",   NULL },

	{ U'ß', NULL,      "acefGk",   "SS" },
	{ U'℃', NULL,      NULL,       "°C" }, { U'℉', NULL,      NULL,       "°F" },
	{ U'%', NULL,      NULL,       "°ₒ" }, { U'‰', NULL,      NULL,       "%ₒ" },
	/* These two are pieces of the characters above. */
	{ U'ₒ', "cdeg",    "cdegG",    NULL }, { U'⊢', "efg",     "efgG",     NULL },
};

static const struct field_shape shapes[FIELD_TYPES] = {
	[FIELD_7SEG] = { "7seg", 7,
		{ "a", "b", "c", "d", "e", "f", "g" },
		{ 3, 4, 5, 0, 1, 2, 6 } },
	[FIELD_14SEG] = { "14seg", 14,
		{ "a", "b", "c", "d", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n" },
		{ 3, 4, 5, 0, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8 } },
	[FIELD_16SEG] = { "16seg", 16,
		{ "a1", "a2", "b", "c", "d1", "d2", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n" },
		{ 5, 4, 6, 7, 1, 0, 2, 3, 9, 8, 15, 14, 13, 12, 11, 10 } },
};
/* clang-format on */

const struct field_shape *field_shape(enum field_type type)
{
	return &shapes[type];
}

static unsigned halve_top_and_bottom(unsigned segments)
{
	const unsigned a = segments & 1;
	const unsigned b_and_c = segments >> 1 & 3;
	const unsigned d = segments >> 3 & 1;

	return a * 3 | b_and_c << 2 | d * 3 << 4 | segments >> 4 << 6;
}

static bool read_spelling(const struct font *font, const char *spelling, uint16_t *segments)
{
	const char *letters = font->type == FIELD_7SEG ? seven_letters : fourteen_letters;
	unsigned bits = 0;

	if (!spelling)
		return false;
	for (; *spelling; spelling++)
		bits |= 1U << (strchr(letters, *spelling) - letters);
	*segments = (uint16_t)(font->type == FIELD_16SEG ? halve_top_and_bottom(bits) : bits);
	return true;
}

static bool find_exactly(const struct font *font, uint32_t character, uint16_t *segments)
{
	for (size_t i = 0; i < font->override_count; i++) {
		if (font->overrides[i].character == character) {
			*segments = font->overrides[i].segments;
			return true;
		}
	}
	return character < ASCII_SIZE &&
	       read_spelling(font, (font->type == FIELD_7SEG ? seven : fourteen)[character],
			     segments);
}

static const struct extra_glyph *find_extra(uint32_t character)
{
	for (size_t i = 0; i < ARRAY_SIZE(extras); i++)
		if (extras[i].character == character)
			return &extras[i];
	return NULL;
}

bool font_glyph(const struct font *font, uint32_t character, uint16_t *segments, const char **spelt)
{
	*spelt = NULL;
	if (find_exactly(font, character, segments))
		return true;

	const uint32_t base = fold_character(character);
	const uint32_t likes[] = { other_case(character), base, other_case(base) };

	for (size_t i = 0; i < ARRAY_SIZE(likes); i++)
		if (find_exactly(font, likes[i], segments))
			return true;

	/* These come last, so that a layout's own alphabet wins in either case. */
	const struct extra_glyph *glyph = find_extra(base);

	if (!glyph)
		glyph = find_extra(other_case(base));
	if (!glyph)
		return false;
	*spelt = glyph->spelt;
	return read_spelling(font, font->type == FIELD_7SEG ? glyph->seven : glyph->fourteen,
			     segments);
}
