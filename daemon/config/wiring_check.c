/* SPDX-License-Identifier: MIT */
/* This reports wiring that is missing, and lines or addresses that are used twice. */
#include "config/panel_section.h"

/* A site is one chip, with the panel that it belongs to. */
struct site {
	const struct panel_section *at;
	const struct chip_config *chip;
};

void wiring_check_complete(const struct panel_section *at)
{
	const struct chip_type *type = at->panel->chip.type;
	const bool spi = type->family->spi;
	const struct ini_entry *adapter = ini_find(at->section, spi ? "spi" : "i2c");
	const char *alternative =
		spi ? ", or spi = 0.0 for an SPI controller" : ", or i2c = 1 for an I2C controller";

	for (const struct chip_pin *pin = type->family->pins; pin->name; pin++) {
		const struct ini_entry *entry = ini_find(at->section, pin->name);
		const bool replaceable = pin->flags & (PIN_I2C | PIN_SPI);
		const bool replaced = replaceable && adapter;

		if (entry && replaced)
			ini_problem(at->file, entry,
				    "%s and %s are both given" REMEDY "keep either %s" LINE_WARNING,
				    pin->name, adapter->key,
				    spi ? "spi, or din, clk and cs" : "i2c, or scl and sda");
		if (entry || replaced || pin->flags & PIN_OPTIONAL || at->panel->simulate)
			continue;
		ini_problem(at->file, at->section,
			    "panel %s lacks %s, which the %s needs" REMEDY
			    "add a line such as %s = GPIO17" LINE_WARNING "%s",
			    at->panel->name, pin->name, type->name, pin->name,
			    replaceable ? alternative : "");
	}
}

/* Returns why a pin that is used in this way cannot be on the site's line, or NULL if it can. */
static const char *objection(const struct chip_pin *pin, enum line_use use, struct site site,
			     unsigned index)
{
	const struct chip_pin *other = &site.chip->type->family->pins[index];

	if (!streq(pin->name, other->name))
		return "each pin needs a line of its own" LINE_WARNING;
	if (!(pin->flags & other->flags & PIN_SHARED) || pin->use != other->use)
		return "these chips cannot share that pin, so each needs a line of its own for "
		       "it" LINE_WARNING;
	return use == chip_pin_use(site.chip, index) ? NULL : "give both the same drive";
}

/* Returns whether `site` shares the line, and reports it if that is not allowed. */
static bool check_line(const struct panel_section *at, const struct chip_pin *pin,
		       enum line_use use, const struct line_spec *line, struct site site)
{
	const struct chip_pin *pins = site.chip->type->family->pins;
	char text[LINE_SPEC_TEXT_MAX];
	bool shared = false;

	for (unsigned i = 0; pins[i].name && line != &site.chip->line[i]; i++) {
		if (!line_spec_wired(line) || !line_spec_equal(line, &site.chip->line[i]))
			continue;

		const char *remedy = objection(pin, use, site, i);

		shared |= !remedy;
		if (remedy)
			ini_problem(
				at->file, ini_find(at->section, pin->name),
				"line %s is used twice, also as %s of panel %s on line %u" REMEDY
				"%s",
				line_spec_format(text, line), pins[i].name, site.at->panel->name,
				ini_find(site.at->section, pins[i].name)->line, remedy);
	}
	return shared;
}

static void check_chips(struct site mine, struct site theirs)
{
	const struct chip_pin *pins = mine.chip->type->family->pins;
	const struct panel_section *at = mine.at;
	unsigned i2c_lines = 0;

	for (unsigned i = 0; pins[i].name; i++) {
		const struct line_spec *line = &mine.chip->line[i];
		/* A simulated panel that names no line gets one for all of its modules. */
		const bool implied =
			at == theirs.at && !mine.chip->adapter[0] && !line_spec_wired(line);
		const bool shared =
			check_line(at, &pins[i], chip_pin_use(mine.chip, i), line, theirs);

		i2c_lines += (shared || implied) && pins[i].flags & PIN_I2C;
	}

	const bool same_adapter =
		mine.chip->adapter[0] && streq(mine.chip->adapter, theirs.chip->adapter);

	if (mine.chip == theirs.chip || mine.chip->address != theirs.chip->address ||
	    !(same_adapter || i2c_lines == 2))
		return;
	if (mine.chip->type->family->spi)
		ini_problem(at->file, at->section,
			    "%s is used twice, also by panel %s" REMEDY
			    "give each module its own select line, or chain them and set chain",
			    mine.chip->adapter, theirs.at->panel->name);
	else if (at == theirs.at && mine.chip->address)
		ini_problem(at->file, at->section,
			    "two modules of panel %s have the address 0x%02x" REMEDY
			    "give each on a bus its own, as in address = 0x70, 0x71",
			    at->panel->name, mine.chip->address);
	else if (at != theirs.at)
		ini_problem(at->file, at->section,
			    "panels %s and %s answer to the same address on one I2C bus" REMEDY
			    "give one another %s",
			    theirs.at->panel->name, at->panel->name,
			    mine.chip->address ? "address or bus" : "bus");
}

static void check_backlight(const struct panel_section *at, const struct panel_section *other)
{
	static const struct chip_pin pin = { .name = "backlight" };
	const struct line_spec *line = &at->panel->backlight;

	for (size_t i = 0; i < other->panel->chip_count; i++)
		check_line(at, &pin, pin.use, line,
			   (struct site){ other, &other->panel->chips[i] });
}

void wiring_check_conflicts(const struct panel_section *at, const struct panel_section *other)
{
	const struct panel_config *mine = at->panel;
	const struct panel_config *theirs = other->panel;
	const size_t problems = at->file->report->problems;

	if (mine->simulate != theirs->simulate)
		return;
	/* A mistake in a line that all modules share is told only once. */
	for (size_t i = 0; i < mine->chip_count; i++)
		for (size_t j = 0; j < (at == other ? i + 1 : theirs->chip_count) &&
				   at->file->report->problems == problems;
		     j++)
			check_chips((struct site){ at, &mine->chips[i] },
				    (struct site){ other, &theirs->chips[j] });
	check_backlight(at, other);
	if (at == other)
		return;
	check_backlight(other, at);
	if (line_spec_wired(&mine->backlight) &&
	    line_spec_equal(&mine->backlight, &theirs->backlight))
		ini_problem(at->file, ini_find(at->section, "backlight"),
			    "this line is also the backlight of panel %s" REMEDY
			    "give it to one of them",
			    theirs->name);
}
