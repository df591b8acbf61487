/* SPDX-License-Identifier: MIT */

/* These find the models, and their pins and keys, by name. */

#include "sim/families.h"

static const struct model_type types[] = {
	{ "hg1616", &hg16xx_model, MODEL_HG1616 },
	{ "hg1618", &hg16xx_model, MODEL_HG1618 },
	{ "hg1620", &hg16xx_model, MODEL_HG1620 },
	{ "hg1620b", &hg16xx_model, MODEL_HG1620B },
	{ "hg1628", &hg16xx_model, MODEL_HG1628 },
	{ "hg1630", &hg16xx_model, MODEL_HG1630 },
	/* These are the HG1628 in other packages. */
	{ "hg1667", &hg16xx_model, MODEL_HG1628 },
	{ "hg1668", &hg16xx_model, MODEL_HG1628 },
	{ "fd620", &hg16xx_model, MODEL_FD620 },
	{ "fd628", &hg16xx_model, MODEL_FD628 },
	{ "pt6964", &hg16xx_model, MODEL_FD628 },
	{ "tm1623", &hg16xx_model, MODEL_TM1623 },
	{ "tm1638", &hg16xx_model, MODEL_TM1638 },
	{ "fzh1643", &fzh1643_model, 0 },
	{ "tm16c23", &tm16c23_model, MODEL_TM16C23 },
	{ "ht16c23", &tm16c23_model, MODEL_HT16C23 },
	{ "ht1621", &ht1621_model, 0 },
	{ "zlg7289", &zlg7289_model, 0 },
	{ "tm1637", &tm1637_model, MODEL_TM1637 },
	{ "hbs658", &tm1637_model, MODEL_HBS658 },
	{ "tm1640", &tm1640_model, 0 },
	{ "tm1650", &tm1650_model, MODEL_TM1650 },
	{ "fd650", &tm1650_model, MODEL_TM1650 },
	{ "fd655", &tm1650_model, MODEL_FD655 },
	{ "fd6551", &tm1650_model, MODEL_FD6551 },
	{ "ht16k33", &ht16k33_model, 0 },
	{ "max7219", &max7219_model, MODEL_MAX7219 },
	{ "max7221", &max7219_model, MODEL_MAX7221 },
};

static bool same_text(const char *a, const char *b)
{
	while (*a && *a == *b) {
		a++;
		b++;
	}
	return *a == *b;
}

const struct model_type *model_type_at(size_t index)
{
	return index < sizeof(types) / sizeof(types[0]) ? &types[index] : NULL;
}

const struct model_type *model_type_find(const char *name)
{
	const struct model_type *type;

	for (size_t i = 0; (type = model_type_at(i)); i++)
		if (same_text(type->name, name))
			break;
	return type;
}

int model_pin_find(const struct model_type *type, const char *name)
{
	for (int pin = 0; pin < MODEL_PINS; pin++)
		if (type->family->pins[pin] && same_text(type->family->pins[pin], name))
			return pin;
	return -1;
}

/* Steps past one or two digits. */
static bool take_number(const char **text, unsigned *number)
{
	unsigned digits = 0;

	for (; digits < 2 && **text >= '0' && **text <= '9'; digits++)
		*number = *number * 10 + (unsigned)(*(*text)++ - '0');
	return digits > 0;
}

int model_key_find(const struct model *model, const char *name)
{
	const char *format = model->type->family->key_format;
	unsigned first = 0;
	unsigned second = 0;
	unsigned *number = &first;

	if (!format)
		return -1;
	for (; *format; format++) {
		if (*format != '#') {
			if (*name++ != *format)
				return -1;
			continue;
		}
		if (!take_number(&name, number))
			return -1;
		number = &second;
	}
	return *name ? -1 : model->type->family->key_bit(model, first, second);
}
