/* SPDX-License-Identifier: MIT */
#include "display/glyphs.h"

#include "common/util.h"

/* clang-format off */
static const struct extra_glyph glyphs[] = {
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
/* clang-format on */

const struct extra_glyph *extra_glyph_find(uint32_t character)
{
	for (size_t i = 0; i < ARRAY_SIZE(glyphs); i++)
		if (glyphs[i].character == character)
			return &glyphs[i];
	return NULL;
}
