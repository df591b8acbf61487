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
	if (family->address)
		hint_offer(hint, "address");
}

static void read_adapter(const struct panel_section *at, const struct ini_entry *entry)
{
	char *adapter = at->panel->chip.adapter;
	int64_t number;

	/* One spelling for a numbered bus, so that panels on it are seen to share it. */
	if (parse_integer(entry->value + (strncmp(entry->value, "i2c-", 4) == 0 ? 4 : 0), 0,
			  INT32_MAX, &number))
		snprintf(adapter, LINE_TEXT_MAX, "/dev/i2c-%d", (int)number);
	else if (entry->value[0] == '\0' ||
		 snprintf(adapter, LINE_TEXT_MAX, "%s", entry->value) >= LINE_TEXT_MAX)
		ini_problem(at->file, entry,
			    "i2c takes a bus number, a device path or an adapter name; see "
			    "i2cdetect -l");
}

static void read_address(const struct panel_section *at, const struct ini_entry *entry)
{
	int64_t address;

	if (!parse_integer(entry->value, ADDRESS_MIN, UINT8_MAX, &address))
		ini_problem(at->file, entry,
			    "address is \"%s\", but takes 0x%02x to 0x%02x; this chip's usual one "
			    "is 0x%02x",
			    entry->value, ADDRESS_MIN, ADDRESS_MAX,
			    at->panel->chip.type->family->address);
	else if (address > ADDRESS_MAX)
		ini_problem(at->file, entry,
			    "%s is an eight-bit address, which includes the read/write bit as "
			    "datasheets print it; write the seven-bit address 0x%02x",
			    entry->value, (unsigned)address >> 1);
	else
		at->panel->chip.address = (uint8_t)address;
}

bool wiring_read(const struct panel_section *at, const struct ini_entry *entry)
{
	struct chip_config *chip = &at->panel->chip;
	const struct chip_family *family = chip->type->family;

	if (family->i2c && strcaseeq(entry->key, "i2c")) {
		read_adapter(at, entry);
		return true;
	}
	if (family->address && strcaseeq(entry->key, "address")) {
		read_address(at, entry);
		return true;
	}
	for (size_t i = 0; family->pins[i].name; i++) {
		if (!strcaseeq(family->pins[i].name, entry->key))
			continue;
		if (!line_spec_parse(entry->value, &chip->line[i]))
			ini_problem(at->file, entry,
				    "\"%s\" is not a GPIO line; write its name (GPIO17), "
				    "chip-label:offset or gpiochipN:offset, as gpioinfo lists them",
				    entry->value);
		return true;
	}
	return false;
}

void wiring_check_complete(const struct panel_section *at)
{
	const struct chip_type *type = at->panel->chip.type;
	const struct ini_entry *adapter = ini_find(at->section, "i2c");

	for (const struct chip_pin *pin = type->family->pins; pin->name; pin++) {
		const struct ini_entry *entry = ini_find(at->section, pin->name);
		const bool replaced = pin->flags & PIN_I2C && adapter;

		if (entry && replaced)
			ini_problem(at->file, entry,
				    "%s and i2c are both given; keep either i2c, or scl and sda",
				    pin->name);
		if (entry || replaced || pin->flags & PIN_OPTIONAL || at->panel->simulate)
			continue;
		ini_problem(
			at->file, at->section,
			"panel %s lacks %s, which the %s needs; add a line such as %s = GPIO17%s",
			at->panel->name, pin->name, type->name, pin->name,
			pin->flags & PIN_I2C ? ", or i2c = 1 for an I2C controller" : "");
	}
}

static bool may_share(const struct chip_pin *a, const struct chip_pin *b)
{
	/* Clock with clock and data with data, between chips that speak alike. */
	return a->flags & b->flags & PIN_SHARED && streq(a->name, b->name) && a->use == b->use;
}

/* Returns whether the two panels have all their I2C lines in common. */
static bool check_lines(const struct panel_section *at, const struct panel_section *other)
{
	const struct chip_config *mine = &at->panel->chip;
	const struct chip_config *theirs = &other->panel->chip;
	const struct chip_pin *my_pins = mine->type->family->pins;
	const struct chip_pin *their_pins = theirs->type->family->pins;
	unsigned i2c_lines = 0;

	for (size_t i = 0; my_pins[i].name; i++) {
		for (size_t j = 0; their_pins[j].name && (at != other || j < i); j++) {
			if (!line_spec_wired(&mine->line[i]) ||
			    !line_spec_equal(&mine->line[i], &theirs->line[j]))
				continue;
			if (may_share(&my_pins[i], &their_pins[j])) {
				i2c_lines += (my_pins[i].flags & PIN_I2C) != 0;
				continue;
			}

			const struct ini_entry *entry = ini_find(at->section, my_pins[i].name);

			ini_problem(at->file, entry,
				    "line %s is used twice, also as %s of panel %s on line %u; %s",
				    entry->value, their_pins[j].name, other->panel->name,
				    ini_find(other->section, their_pins[j].name)->line,
				    at == other
					    ? "each pin needs a line of its own"
					    : "panels can share only the same clock or data pin");
		}
	}
	return i2c_lines == 2;
}

void wiring_check_conflicts(const struct panel_section *at, const struct panel_section *other)
{
	const struct chip_config *mine = &at->panel->chip;
	const struct chip_config *theirs = &other->panel->chip;

	if (at->panel->simulate != other->panel->simulate)
		return;

	const bool same_lines = check_lines(at, other);
	const bool same_adapter =
		at != other && mine->adapter[0] && streq(mine->adapter, theirs->adapter);

	if ((same_lines || same_adapter) && mine->address == theirs->address)
		ini_problem(at->file, at->section,
			    "panels %s and %s answer to the same address on one I2C bus; give one "
			    "another %s",
			    other->panel->name, at->panel->name,
			    mine->address ? "address or bus" : "bus");
}

void wiring_simulate(struct chip_config *chip)
{
	const struct panel_config *panel = container_of(chip, struct panel_config, chip);
	const struct chip_pin *pins = chip->type->family->pins;

	for (size_t i = 0; pins[i].name; i++) {
		const bool on_adapter = chip->adapter[0] && pins[i].flags & PIN_I2C;

		if (!(pins[i].flags & PIN_OPTIONAL) && !line_spec_wired(&chip->line[i]))
			snprintf(chip->line[i].name, LINE_TEXT_MAX, "%.56s.%s",
				 on_adapter ? chip->adapter : panel->name, pins[i].name);
	}
	chip->adapter[0] = '\0';
}
