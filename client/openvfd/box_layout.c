/* SPDX-License-Identifier: MIT */
#include "client/openvfd/box_layout.h"

#include "client/program.h"

#define COLON_SLOT 4
#define LAST_BIT 7
/* On the small chips, this segment shares its pin with the fifth grid. */
#define SEG14 14

/* A style is what one of OpenVFD's display types means. */
struct style {
	/* These are the bits of a RAM byte that light a to g, and then the point. */
	const uint8_t *bits;
	const char *const *slots;
	bool colon_on_points;
};

static const uint8_t plain_bits[] = { 0, 1, 2, 3, 4, 5, 6, 7 };
static const uint8_t t95_bits[] = { 3, 4, 5, 0, 1, 2, 6, 7 };
static const uint8_t g9sx_bits[] = { 1, 4, 2, 0, 3, 5, 6, 7 };
static const uint8_t freesat_bits[] = { 0, 6, 4, 2, 1, 7, 5, 3 };
static const uint8_t tap1_bits[] = { 0, 1, 2, 6, 5, 4, 3, 7 };

static const char *const no_icons[BOX_SLOTS] = { [COLON_SLOT] = "colon" };
static const char *const player[] = { "alarm", "usb", "play", "pause", "colon", "eth", "wifi" };
static const char *const x92[] = { "apps", "setup", "usb", "sd", "colon", "hdmi", "cvbs" };
static const char *const abox[] = { NULL, NULL, "power", "eth", "colon", "wifi", "wifi" };
static const char *const m9[] = { "b-t", "eth", "wifi", "spdif", "colon", "hdmi", "cvbs" };
static const char *const x96[] = { "apps", "eth", "usb", "sd", "colon", "wifi", "wifi" };

/* Each type has one style on the FD628 and its like, and one on the FD650 and its like. */
static const struct style styles[BOX_TYPES][2] = {
	{ { plain_bits, player, false }, { plain_bits, player, false } },
	{ { t95_bits, player, false }, { t95_bits, player, false } },
	{ { plain_bits, x92, false }, { plain_bits, x92, false } },
	{ { plain_bits, abox, false }, { plain_bits, abox, false } },
	{ { plain_bits, no_icons, true }, { plain_bits, no_icons, false } },
	{ { plain_bits, player, false }, { plain_bits, no_icons, false } },
	{ { plain_bits, m9, false }, { plain_bits, m9, false } },
	{ { g9sx_bits, player, false }, { plain_bits, player, false } },
	{ { plain_bits, no_icons, true }, { freesat_bits, no_icons, false } },
	{ { tap1_bits, player, false }, { plain_bits, no_icons, false } },
	{ { plain_bits, x96, false }, { plain_bits, x96, false } },
};

static const struct style *style_of(const struct box *box)
{
	return &styles[box->type][box->controller->like_fd650];
}

static struct position spot_of(const struct box *box, unsigned index, unsigned bit)
{
	const struct controller *controller = box->controller;
	/* The FD650 has no index 0, so its digits keep their numbers. */
	unsigned common = controller->icons_on_points ? index : index + 1;

	if (box->common_anode) {
		common = bit + 1;
		bit = LAST_BIT - index;
	}
	if (index > LAST_BIT || common < 1 || common > controller->grids)
		return (struct position){ 0 };
	return (struct position){ (uint16_t)common, controller->segments[bit] };
}

static bool same_spot(struct position a, struct position b)
{
	return a.common == b.common && a.segment == b.segment;
}

static bool light_has(const struct light *light, struct position spot)
{
	for (size_t i = 0; i < light->count; i++)
		if (same_spot(light->spots[i], spot))
			return true;
	return false;
}

/* Returns the name of what claimed a position first, or NULL if it is free. */
static const char *owner_of(const struct box_layout *layout, struct position spot)
{
	for (size_t digit = 0; digit < BOX_DIGITS; digit++)
		for (size_t i = 0; i < BOX_SEGMENTS; i++)
			if (same_spot(layout->digits[digit][i], spot))
				return "a digit";
	if (light_has(&layout->colon, spot))
		return layout->colon.name;
	for (size_t i = 0; i < layout->icon_count; i++)
		if (light_has(&layout->icons[i], spot))
			return layout->icons[i].name;
	return NULL;
}

static struct light *need_light(struct box_layout *layout, const char *name)
{
	if (streq(name, layout->colon.name))
		return &layout->colon;
	for (size_t i = 0; i < layout->icon_count; i++)
		if (streq(name, layout->icons[i].name))
			return &layout->icons[i];
	layout->icons[layout->icon_count].name = name;
	return &layout->icons[layout->icon_count++];
}

static void add_loss(struct losses *losses, const char *name)
{
	const size_t length = strlen(losses->names);

	losses->count++;
	if (!strstr(losses->names, name))
		snprintf(losses->names + length, sizeof(losses->names) - length, "%s%s",
			 length ? ", " : "", name);
}

static void report_losses(const struct box_layout *layout)
{
	if (layout->off_the_chip.count)
		notice("warning: the layout is incomplete, as the chip has no position for %s",
		       layout->off_the_chip.names);
	if (layout->shared.count == 1)
		notice("warning: %s", layout->first_shared);
	else if (layout->shared.count)
		notice("warning: %s; in all, %u positions are taken from %s", layout->first_shared,
		       layout->shared.count, layout->shared.names);
}

/* Lights may overlap until separate_lights(). */
static void add_light(struct box_layout *layout, const char *name, struct position spot)
{
	if (!name)
		return;
	if (!spot.segment) {
		add_loss(&layout->off_the_chip, name);
		return;
	}

	struct light *light = need_light(layout, name);

	if (!light_has(light, spot))
		light->spots[light->count++] = spot;
}

/* Every slot that has the bit of `slot` lights `spot` too. */
static void add_slot(struct box_layout *layout, const struct box *box, unsigned slot,
		     struct position spot)
{
	const char *const *names = style_of(box)->slots;

	add_light(layout, names[slot], spot);
	for (unsigned other = 0; other < BOX_SLOTS; other++)
		if (other != slot && box->dot_bits[other] == box->dot_bits[slot])
			add_light(layout, names[other], spot);
}

static void add_icon_group(struct box_layout *layout, const struct box *box)
{
	for (unsigned slot = 0; slot < BOX_SLOTS; slot++)
		add_light(layout, style_of(box)->slots[slot],
			  spot_of(box, box->icon_index, box->dot_bits[slot]));
}

static void add_points(struct box_layout *layout, const struct box *box)
{
	const struct style *style = style_of(box);

	for (unsigned digit = 0; digit < BOX_DIGITS; digit++) {
		const unsigned index = box->digit_index[digit];
		const struct position point = spot_of(box, index, style->bits[BOX_SEGMENTS]);

		if (style->colon_on_points || index == box->icon_index)
			add_light(layout, layout->colon.name, point);
		else
			add_slot(layout, box, box->dot_bits[digit + 1], point);
		/* Only this type is known to have points; elsewhere they may be any icon. */
		if (style->bits == freesat_bits && !owner_of(layout, point))
			layout->digits[digit][BOX_SEGMENTS] = point;
	}
}

static bool same_light(const struct light *a, const struct light *b)
{
	for (size_t i = 0; i < a->count; i++)
		if (!light_has(b, a->spots[i]))
			return false;
	return a->count == b->count;
}

static void drop_taken_spots(struct box_layout *layout, struct light *light)
{
	size_t kept = 0;

	for (size_t i = 0; i < light->count; i++) {
		const struct position spot = light->spots[i];
		const char *owner = owner_of(layout, spot);

		if (streq(owner, light->name)) {
			light->spots[kept++] = spot;
			continue;
		}
		if (!layout->shared.count)
			snprintf(layout->first_shared, sizeof(layout->first_shared),
				 "%s loses %u:%u, which it shares with %s", light->name,
				 spot.common, spot.segment, owner);
		add_loss(&layout->shared, light->name);
	}
	light->count = kept;
}

/* A layout uses a position once, but an icon may be another's second name. */
static void separate_lights(struct box_layout *layout)
{
	size_t kept = 0;

	drop_taken_spots(layout, &layout->colon);
	for (size_t i = 0; i < layout->icon_count; i++) {
		struct light *icon = &layout->icons[i];

		for (size_t other = 0; other < kept && !icon->same_as; other++)
			if (same_light(icon, &layout->icons[other]))
				icon->same_as = layout->icons[other].name;
		if (!icon->same_as)
			drop_taken_spots(layout, icon);
		if (icon->count > 0)
			layout->icons[kept++] = *icon;
	}
	layout->icon_count = kept;
}

static bool needs_grid5_and_seg14(const struct box_layout *layout)
{
	bool grid5 = false;
	bool seg14 = false;

	for (uint8_t i = 1; i <= SEG14; i++) {
		grid5 = grid5 || owner_of(layout, (struct position){ 5, i });
		seg14 = seg14 || owner_of(layout, (struct position){ i, SEG14 });
	}
	return grid5 && seg14;
}

int box_layout_make(struct box_layout *layout, const struct box *box, const struct vfd_file *file,
		    struct error *error)
{
	const struct style *style = style_of(box);
	const char *chip = box->controller->chip;

	*layout = (struct box_layout){ .colon.name = "colon" };
	for (unsigned digit = 0; digit < BOX_DIGITS; digit++) {
		for (unsigned i = 0; i < BOX_SEGMENTS; i++) {
			layout->digits[digit][i] =
				spot_of(box, box->digit_index[digit], style->bits[i]);
			if (!layout->digits[digit][i].segment)
				return vfd_file_fault(
					file, VFD_CHARS, error,
					"the %s cannot drive a %sdigit of type %u at index %u",
					chip, box->common_anode ? "common-anode " : "", box->type,
					box->digit_index[digit]);
		}
	}
	if (style->colon_on_points || box->controller->icons_on_points)
		add_points(layout, box);
	else
		add_icon_group(layout, box);
	separate_lights(layout);
	if (needs_grid5_and_seg14(layout))
		return vfd_file_fault(file, VFD_CHARS, error,
				      "this needs GRID5 and SEG14, which are one pin on the %s",
				      chip);
	report_losses(layout);
	return 0;
}
