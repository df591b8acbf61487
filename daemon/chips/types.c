/* SPDX-License-Identifier: MIT */
#include "chips/driver.h"

static const struct chip_type types[] = {
	{ "hg1616", CHOICES("tm1616"), &hg16xx_family, HG1616 },
	{ "hg1618", CHOICES("tm1618", "aip1618"), &hg16xx_family, HG1618 },
	{ "hg1620", CHOICES("tm1620"), &hg16xx_family, HG1620 },
	{ "hg1620b", CHOICES("tm1620b"), &hg16xx_family, HG1620B },
	{ "hg1628", CHOICES("tm1628", "aip1628"), &hg16xx_family, HG1628 },
	{ "hg1630", CHOICES("tm1630"), &hg16xx_family, HG1630 },
	{ "hg1667", CHOICES("tm1667"), &hg16xx_family, HG1628 },
	{ "hg1668", CHOICES("tm1668"), &hg16xx_family, HG1628 },
	{ "fd620", NULL, &hg16xx_family, FD620 },
	{ "fd628", NULL, &hg16xx_family, FD628 },
	{ "pt6964", NULL, &hg16xx_family, FD628 },
	{ "tm1623", NULL, &hg16xx_family, TM1623 },
	{ "tm1638", NULL, &hg16xx_family, TM1638 },
	{ "fzh1643", CHOICES("ht16k23"), &fzh1643_family, 0 },
	{ "tm16c23", NULL, &tm16c23_family, TM16C23 },
	{ "ht16c23", NULL, &tm16c23_family, HT16C23 },
	{ "ht1621", CHOICES("ht1621b", "tm1621", "vk1621"), &ht1621_family, 0 },
	{ "zlg7289", CHOICES("zlg7289a"), &zlg7289_family, 0 },
	{ "tm1637", NULL, &tm1637_family, TM1637 },
	{ "hbs658", NULL, &tm1637_family, HBS658 },
	{ "tm1640", NULL, &tm1640_family, TM1640 },
	{ "tm1650", CHOICES("aip650"), &tm1650_family, TM1650 },
	{ "fd650", NULL, &tm1650_family, FD650 },
	{ "fd655", NULL, &tm1650_family, FD655 },
	{ "fd6551", NULL, &tm1650_family, FD6551 },
	{ "ht16k33", CHOICES("vk16k33"), &ht16k33_family, 0 },
	{ "max7219", NULL, &max7219_family, 0 },
	{ "max7221", NULL, &max7219_family, 0 },
};

const struct chip_type *chip_type_at(size_t index)
{
	return index < ARRAY_SIZE(types) ? &types[index] : NULL;
}

const struct chip_type *chip_type_find(const char *name)
{
	for (const struct chip_type *type = types; type < types + ARRAY_SIZE(types); type++) {
		if (strcaseeq(name, type->name))
			return type;
		for (const char *const *alias = type->aliases; alias && *alias; alias++) {
			if (strcaseeq(name, *alias))
				return type;
		}
	}
	return NULL;
}

const char *chip_type_reported(const struct chip_type *type)
{
	/* Version 0.1 reports these parts so, and programs may compare the names. */
	static const char *const relatives[][2] = {
		{ "fd628", "hg1628" },
		{ "pt6964", "hg1628" },
		{ "fd650", "tm1650" },
		{ "ht16c23", "tm16c23" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(relatives); i++) {
		if (streq(type->name, relatives[i][0]))
			return relatives[i][1];
	}
	return type->name;
}
