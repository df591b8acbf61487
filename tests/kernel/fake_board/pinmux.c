/* SPDX-License-Identifier: MIT */

/*
 * A pin controller that, like a Raspberry Pi's, is not strict. The device fake-uart has two of its
 * pins, which are the lines A28 and A29, and these still look unused.
 */

#include <linux/pinctrl/consumer.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/pinmux.h>
#include <linux/platform_device.h>

#include "fake_board.h"

/* The pins are numbered unlike the lines, as they are on many boards. */
#define FIRST_PIN 100
#define PINS 32

static const char *const name = "uart";

static int count(struct pinctrl_dev *controller)
{
	return 1;
}

static const char *get_name(struct pinctrl_dev *controller, unsigned index)
{
	return name;
}

static int get_pins(struct pinctrl_dev *controller, unsigned group, const unsigned **pins,
		    unsigned *size)
{
	static const unsigned taken[] = { FIRST_PIN + 28, FIRST_PIN + 29 };

	*pins = taken;
	*size = ARRAY_SIZE(taken);
	return 0;
}

static int get_groups(struct pinctrl_dev *controller, unsigned function, const char *const **groups,
		      unsigned *size)
{
	*groups = &name;
	*size = 1;
	return 0;
}

static int set_mux(struct pinctrl_dev *controller, unsigned function, unsigned group)
{
	return 0;
}

int fake_pinmux_init(struct gpio_chip *chip)
{
	static const struct pinctrl_ops group_ops = {
		.get_groups_count = count,
		.get_group_name = get_name,
		.get_group_pins = get_pins,
	};
	static const struct pinmux_ops mux_ops = {
		.get_functions_count = count,
		.get_function_name = get_name,
		.get_function_groups = get_groups,
		.set_mux = set_mux,
	};
	static const struct pinctrl_map map =
		PIN_MAP_MUX_GROUP_DEFAULT("fake-uart", "fake-pins", "uart", "uart");
	static struct pinctrl_pin_desc pins[PINS];
	static struct pinctrl_desc description = {
		.name = "fake-pins",
		.pins = pins,
		.npins = PINS,
		.pctlops = &group_ops,
		.pmxops = &mux_ops,
	};
	static struct pinctrl_gpio_range range = { .name = "fake",
						   .pin_base = FIRST_PIN,
						   .npins = PINS };
	struct platform_device *owner = platform_device_register_simple("fake-pins", -1, NULL, 0);
	struct platform_device *user = platform_device_register_simple("fake-uart", -1, NULL, 0);

	if (IS_ERR(owner) || IS_ERR(user))
		return -ENODEV;
	for (unsigned pin = 0; pin < PINS; pin++)
		pins[pin].number = FIRST_PIN + pin;

	struct pinctrl_dev *controller = pinctrl_register(&description, &owner->dev, NULL);

	if (IS_ERR(controller))
		return -ENODEV;
	range.base = chip->base;
	pinctrl_add_gpio_range(controller, &range);
	return pinctrl_register_mappings(&map, 1)
		       ?: PTR_ERR_OR_ZERO(pinctrl_get_select_default(&user->dev));
}
