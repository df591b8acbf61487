/* SPDX-License-Identifier: MIT */

/*
 * GPIO chips fake-a, fake-b and fake-c, with lines A0, B0, C0 and so on. The last line of each is
 * named TWIN, and fake-b refuses pull-ups.
 *
 * Two more come only when they are plugged in: fake-usb (U0...), where each call takes 2 ms as on
 * a USB bridge, and pinctrl-rp1 (P0...), which holds writes back as a Raspberry Pi 5 can.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/property.h>

#include "fake_board.h"

#define LINES 32

struct bank {
	const char *label;
	char letter;
	bool refuses_bias;
	bool slow;
	bool posts_writes;
	bool present;
	struct gpio_chip chip;
	struct wire wires[LINES];
	struct fwnode_handle *node;
};

static struct bank banks[] = {
	{ .label = "fake-a", .letter = 'A' },
	{ .label = "fake-b", .letter = 'B', .refuses_bias = true },
	{ .label = "fake-c", .letter = 'C' },
	{ .label = "fake-usb", .letter = 'U', .slow = true },
	{ .label = "pinctrl-rp1", .letter = 'P', .posts_writes = true },
};

/* The writes that are on their way. They arrive together, at a read or when there are too many. */
static struct {
	struct wire *wire;
	enum drive drive;
} posted[4];
static unsigned posted_count;

static void deliver_writes(void)
{
	for (unsigned i = 0; i < posted_count; i++)
		wire_drive(posted[i].wire, posted[i].drive);
	posted_count = 0;
}

static struct bank *call_bank(struct gpio_chip *chip)
{
	struct bank *bank = container_of(chip, struct bank, chip);

	if (bank->slow)
		usleep_range(2000, 2100);
	return bank;
}

static void drive(struct gpio_chip *chip, unsigned offset, enum drive how)
{
	struct bank *bank = call_bank(chip);

	if (!bank->posts_writes) {
		wire_drive(&bank->wires[offset], how);
		return;
	}
	posted[posted_count].wire = &bank->wires[offset];
	posted[posted_count].drive = how;
	if (++posted_count == ARRAY_SIZE(posted))
		deliver_writes();
}

static struct wire *wire_of(struct gpio_chip *chip, unsigned offset)
{
	return &container_of(chip, struct bank, chip)->wires[offset];
}

static int get(struct gpio_chip *chip, unsigned offset)
{
	if (call_bank(chip)->posts_writes)
		deliver_writes();
	return wire_sample(wire_of(chip, offset));
}

static void set(struct gpio_chip *chip, unsigned offset, int level)
{
	/* As on hardware, writing to an input does not make it an output. */
	if (wire_of(chip, offset)->net.host != DRIVE_NONE)
		drive(chip, offset, level ? DRIVE_HIGH : DRIVE_LOW);
}

static int make_input(struct gpio_chip *chip, unsigned offset)
{
	drive(chip, offset, DRIVE_NONE);
	return 0;
}

static int make_output(struct gpio_chip *chip, unsigned offset, int level)
{
	drive(chip, offset, level ? DRIVE_HIGH : DRIVE_LOW);
	/* The next write has to find the line an output. */
	if (container_of(chip, struct bank, chip)->posts_writes)
		deliver_writes();
	return 0;
}

static int get_direction(struct gpio_chip *chip, unsigned offset)
{
	return wire_of(chip, offset)->net.host == DRIVE_NONE ? GPIO_LINE_DIRECTION_IN
							     : GPIO_LINE_DIRECTION_OUT;
}

static int set_config(struct gpio_chip *chip, unsigned offset, unsigned long config)
{
	/* The kernel makes up for this error, and passes any other on. */
	if (pinconf_to_config_param(config) != PIN_CONFIG_BIAS_PULL_UP)
		return -ENOTSUPP;
	if (container_of(chip, struct bank, chip)->refuses_bias)
		return -EINVAL;
	wire_of(chip, offset)->pulled_up = true;
	return 0;
}

static int to_irq(struct gpio_chip *chip, unsigned offset)
{
	return wire_add_irq(wire_of(chip, offset));
}

static int plug(struct bank *bank, bool present)
{
	if (present == bank->present)
		return 0;
	bank->present = present;
	if (!present) {
		gpiochip_remove(&bank->chip);
		return 0;
	}
	bank->chip = (struct gpio_chip){
		.label = bank->label,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = LINES,
		.fwnode = bank->node,
		.can_sleep = true,
		.get = get,
		.set = set,
		.direction_input = make_input,
		.direction_output = make_output,
		.get_direction = get_direction,
		.set_config = set_config,
		.to_irq = to_irq,
	};
	return gpiochip_add_data(&bank->chip, NULL);
}

int fake_gpio_plug(const char *label, bool present)
{
	for (unsigned i = 0; i < ARRAY_SIZE(banks); i++)
		if (strcmp(banks[i].label, label) == 0)
			return plug(&banks[i], present);
	return -ENOENT;
}

struct wire *fake_gpio_wire(const char *name)
{
	unsigned offset;

	for (unsigned i = 0; i < ARRAY_SIZE(banks); i++)
		if (name[0] == banks[i].letter && kstrtouint(name + 1, 10, &offset) == 0)
			return offset < LINES ? &banks[i].wires[offset] : NULL;
	return NULL;
}

/*
 * As a device tree would. With gpio_chip.names, Linux 6.1 crashes when a chip is added after one
 * was removed while in use.
 */
static struct fwnode_handle *name_lines(char letter)
{
	char text[LINES][4];
	const char *names[LINES];
	const struct property_entry properties[] = {
		/* NOLINTNEXTLINE(bugprone-multi-level-*): the kernel's macro makes the cast */
		PROPERTY_ENTRY_STRING_ARRAY("gpio-line-names", names),
		{ 0 },
	};

	for (unsigned line = 0; line < LINES; line++) {
		sprintf(text[line], "%c%u", letter, line);
		names[line] = line == LINES - 1 ? "TWIN" : text[line];
	}
	return fwnode_create_software_node(properties, NULL);
}

int fake_gpio_init(void)
{
	for (struct bank *bank = banks; bank < banks + ARRAY_SIZE(banks); bank++) {
		for (unsigned line = 0; line < LINES; line++)
			wire_init(&bank->wires[line]);
		bank->node = name_lines(bank->letter);

		const int result = PTR_ERR_OR_ZERO(bank->node)
					   ?: plug(bank, !bank->slow && !bank->posts_writes);

		if (result < 0)
			return result;
	}
	return fake_pinmux_init(&banks[0].chip);
}
