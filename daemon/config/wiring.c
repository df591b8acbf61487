/* SPDX-License-Identifier: MIT */
#include <stdio.h>

#include "common/parse.h"
#include "config/panel_section.h"

#define ADDRESS_MIN 0x08
#define ADDRESS_MAX 0x77

void wiring_offer(const struct chip_family *family, struct hint *hint)
{
	for (const struct chip_pin *pin = family->pins; pin->name; pin++)
		hint_offer(hint, pin->name);
	if (family->i2c)
		hint_offer(hint, "i2c");
	if (family->spi)
		hint_offer(hint, "spi");
	if (family->address)
		hint_offer(hint, "address");
	hint_offer(hint, "backlight");
	hint_offer(hint, "backlight_active");
}

static void read_adapter(const struct panel_section *at, const struct ini_entry *entry,
			 const char *text, struct chip_config *chip)
{
	int64_t number;

	/* A numbered bus gets one spelling, so that panels on it are seen to share it. */
	if (parse_integer(text + (strncmp(text, "i2c-", 4) == 0 ? 4 : 0), 0, INT32_MAX, &number))
		snprintf(chip->adapter, LINE_TEXT_MAX, "/dev/i2c-%d", (int)number);
	else if (text[0] == '\0' ||
		 snprintf(chip->adapter, LINE_TEXT_MAX, "%s", text) >= LINE_TEXT_MAX)
		ini_problem(at->file, entry,
			    "i2c takes a bus number, a device path or an adapter name" REMEDY
			    "see i2cdetect -l");
}

static void read_spi(const struct panel_section *at, const struct ini_entry *entry,
		     const char *text, struct chip_config *chip)
{
	char bus[8];
	char select[8];
	char more;

	if (sscanf(text, "%7[0-9].%7[0-9]%c", bus, select, &more) == 2)
		snprintf(chip->adapter, LINE_TEXT_MAX, "/dev/spidev%s.%s", bus, select);
	else if (text[0] != '/' ||
		 snprintf(chip->adapter, LINE_TEXT_MAX, "%s", text) >= LINE_TEXT_MAX)
		ini_problem(at->file, entry,
			    "spi takes BUS.SELECT, as in 0.0, or a device path" REMEDY
			    "ls /dev/spidev* lists the devices");
}

static void read_address(const struct panel_section *at, const struct ini_entry *entry,
			 const char *text, struct chip_config *chip)
{
	int64_t address;

	/* A refused address must not be taken for the usual one, and then be said to clash. */
	chip->address = 0;
	if (!parse_integer(text, ADDRESS_MIN, UINT8_MAX, &address))
		ini_problem(at->file, entry,
			    "address is \"%s\", but takes 0x%02x to 0x%02x" REMEDY
			    "this chip's usual one is 0x%02x",
			    text, ADDRESS_MIN, ADDRESS_MAX, chip->type->family->address);
	else if (address > ADDRESS_MAX)
		ini_problem(at->file, entry,
			    "%s is an eight-bit address, which includes the read/write bit as "
			    "datasheets print it" REMEDY "write the seven-bit address 0x%02x",
			    text, (unsigned)address >> 1);
	else
		chip->address = (uint8_t)address;
}

static void read_line(const struct panel_section *at, const struct ini_entry *entry,
		      const char *text, struct line_spec *line)
{
	if (!line_spec_parse(text, line))
		ini_problem(at->file, entry,
			    "\"%s\" is not a GPIO line" REMEDY "write its name (GPIO17), "
			    "chip-label:offset or gpiochipN:offset, as gpioinfo lists them",
			    text);
}

static const struct chip_pin *find_pin(const struct chip_family *family, const char *key)
{
	for (const struct chip_pin *pin = family->pins; pin->name; pin++)
		if (strcaseeq(pin->name, key))
			return pin;
	return NULL;
}

static bool tells_chips_apart(const struct chip_family *family, const char *key)
{
	const struct chip_pin *pin = find_pin(family, key);
	const char *own_key = family->spi ? "spi" : family->address ? "address" : NULL;

	return pin ? !(pin->flags & PIN_SHARED) : own_key && strcaseeq(key, own_key);
}

/* A GPIO chip's label may have commas, as in "ti,tca:3". They come before the line's offset. */
static bool is_in_label(const char *value, size_t comma)
{
	size_t digits = comma;

	while (digits > 0 && value[digits - 1] >= '0' && value[digits - 1] <= '9')
		digits--;
	if (digits > 0 && digits < comma && value[digits - 1] == ':')
		return false;
	return value[comma + strcspn(value + comma, ": \t")] == ':';
}

/* Returns the length of a list's first value. */
static size_t value_length(const char *list)
{
	size_t length = 0;

	while (list[length] && (list[length] != ',' || is_in_label(list, length)))
		length++;
	return length;
}

static size_t count_values(const struct ini_entry *entry)
{
	size_t count = 1;

	for (const char *rest = entry->value; *(rest += value_length(rest)); rest++)
		count++;
	return count;
}

bool wiring_init(const struct panel_section *at, const struct chip_type *type)
{
	struct panel_config *panel = at->panel;

	panel->chip_count = 1;
	for (size_t i = 0; i < at->section->count; i++) {
		const struct ini_entry *entry = &at->section->entries[i];
		const size_t count = count_values(entry);

		if (tells_chips_apart(type->family, entry->key) && count > panel->chip_count &&
		    count <= MODULES_MAX)
			panel->chip_count = count;
	}
	chip_config_init(&panel->chip, type);
	panel->chips = calloc(panel->chip_count, sizeof(*panel->chips));
	for (size_t i = 0; panel->chips && i < panel->chip_count; i++)
		panel->chips[i] = panel->chip;
	return panel->chips;
}

/* ini_next_word() would not do, since the name of a line may have a space in it. */
static const char *next_value(char **rest)
{
	char *value = *rest;

	*rest += value_length(value);
	if (**rest)
		*(*rest)++ = '\0';
	return trim(value, " \t");
}

static void read_value(const struct panel_section *at, const struct ini_entry *entry,
		       const char *text, struct chip_config *chip)
{
	const struct chip_family *family = chip->type->family;
	const struct chip_pin *pin = find_pin(family, entry->key);

	if (pin)
		read_line(at, entry, text, &chip->line[pin - family->pins]);
	else if (strcaseeq(entry->key, "i2c"))
		read_adapter(at, entry, text, chip);
	else if (family->spi)
		read_spi(at, entry, text, chip);
	else
		read_address(at, entry, text, chip);
}

static void read_list(const struct panel_section *at, const struct ini_entry *entry)
{
	const struct panel_config *panel = at->panel;
	const size_t count = count_values(entry);
	char *rest = entry->value;

	if (count > MODULES_MAX)
		ini_problem(at->file, entry,
			    "%s lists %zu modules, which is past the limit of %d in a panel" REMEDY
			    "make two panels of them",
			    entry->key, count, MODULES_MAX);
	else if (count != panel->chip_count)
		ini_problem(at->file, entry,
			    "panel %s has %zu modules, but %s lists %zu" REMEDY
			    "list one for each module, from left to right",
			    panel->name, panel->chip_count, entry->key, count);
	for (size_t i = 0; count == panel->chip_count && i < count; i++) {
		const char *text = next_value(&rest);

		if (*text || count == 1) {
			read_value(at, entry, text, &panel->chips[i]);
			continue;
		}
		/* The usual address must not stand in for a missing one, and be said to clash. */
		panel->chips[i].address = 0;
		ini_problem(at->file, entry,
			    "%s has nothing for module %zu" REMEDY
			    "give it a value, or take out the comma",
			    entry->key, i + 1);
	}
}

/* Gives all modules one line or adapter. On a panel of one module, a comma is part of its name. */
static void read_shared(const struct panel_section *at, const struct ini_entry *entry)
{
	struct chip_config *chips = at->panel->chips;
	const struct chip_pin *pins = chips->type->family->pins;
	const struct chip_pin *pin = find_pin(chips->type->family, entry->key);

	read_value(at, entry, entry->value, chips);
	for (size_t i = 1; i < at->panel->chip_count; i++)
		if (pin)
			chips[i].line[pin - pins] = chips->line[pin - pins];
		else
			memcpy(chips[i].adapter, chips->adapter, sizeof(chips->adapter));
}

static void read_level(const struct panel_section *at, const struct ini_entry *entry)
{
	at->panel->backlight_low = strcaseeq(entry->value, "low");
	if (!at->panel->backlight_low && !strcaseeq(entry->value, "high"))
		ini_problem(at->file, entry, "backlight_active is \"%s\", but takes high or low",
			    entry->value);
	else if (!ini_find(at->section, "backlight"))
		ini_problem(at->file, entry, "backlight_active needs a backlight line");
}

bool wiring_read(const struct panel_section *at, const struct ini_entry *entry)
{
	struct panel_config *panel = at->panel;
	const struct chip_family *family = panel->chip.type->family;
	const bool is_bus =
		find_pin(family, entry->key) || (family->i2c && strcaseeq(entry->key, "i2c"));
	const bool is_list = panel->chip_count > 1 && count_values(entry) > 1;

	if (tells_chips_apart(family, entry->key) || (is_bus && is_list))
		read_list(at, entry);
	else if (is_bus)
		read_shared(at, entry);
	else if (strcaseeq(entry->key, "backlight") && is_list)
		ini_problem(at->file, entry,
			    "backlight is one line for the whole panel" REMEDY
			    "switch every module's light from it");
	else if (strcaseeq(entry->key, "backlight"))
		read_line(at, entry, entry->value, &panel->backlight);
	else if (strcaseeq(entry->key, "backlight_active"))
		read_level(at, entry);
	else
		return false;
	return true;
}

void wiring_simulate(struct panel_config *panel)
{
	const struct chip_pin *pins = panel->chip.type->family->pins;

	for (size_t module = 0; module < panel->chip_count; module++) {
		struct chip_config *chip = &panel->chips[module];

		for (size_t i = 0; pins[i].name; i++) {
			const bool on_adapter = chip->adapter[0] && pins[i].flags & PIN_I2C;

			if (!(pins[i].flags & PIN_OPTIONAL) && !line_spec_wired(&chip->line[i]))
				snprintf(chip->line[i].name, LINE_TEXT_MAX, "%.48s.%s%.0zu",
					 on_adapter ? chip->adapter : panel->name, pins[i].name,
					 pins[i].flags & PIN_SHARED ? 0 : module);
		}
		chip->adapter[0] = '\0';
	}
}
