/* SPDX-License-Identifier: MIT */

/*
 * I2C adapters fake-plain (bus 1) and fake-smbus (bus 2), which has SMBus transfers only.
 * Buses 3 and 4 have the names of two USB bridges, and their errors for a missing acknowledge. The
 * kernel's own bit-banging algorithm works their wires, at 100 kHz.
 */

#include <linux/i2c-algo-bit.h>
#include <linux/i2c.h>
#include <linux/module.h>

#include "fake_board.h"

struct controller {
	const char *name;
	const struct i2c_algorithm *algorithm;
	/* What it returns in place of -ENXIO, or 0. */
	int nak;
	/* It takes I2C_M_IGNORE_NAK, as i2c-gpio does. */
	bool can_ignore_nak;
	bool present;
	struct i2c_adapter adapter;
	/* The adapter that does the bit-banging. It is never registered. */
	struct i2c_adapter banger;
	struct i2c_algo_bit_data pins;
	struct wire scl;
	struct wire sda;
};

static void set_scl(void *data, int level)
{
	wire_drive(&((struct controller *)data)->scl, level ? DRIVE_NONE : DRIVE_LOW);
}

static void set_sda(void *data, int level)
{
	wire_drive(&((struct controller *)data)->sda, level ? DRIVE_NONE : DRIVE_LOW);
}

static int get_sda(void *data)
{
	return wire_sample(&((struct controller *)data)->sda);
}

static int plain_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct controller *controller = container_of(adapter, struct controller, adapter);

	if (!controller->present)
		return -ENODEV;

	const int result = __i2c_transfer(&controller->banger, messages, count);

	return result == -ENXIO && controller->nak ? controller->nak : result;
}

static int smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int protocol, union i2c_smbus_data *data)
{
	struct controller *controller = container_of(adapter, struct controller, adapter);

	if (!controller->present)
		return -ENODEV;
	return __i2c_smbus_xfer(&controller->banger, address, flags, direction, command, protocol,
				data);
}

static u32 functions(struct i2c_adapter *adapter)
{
	const struct controller *controller = container_of(adapter, struct controller, adapter);

	return I2C_FUNC_SMBUS_EMUL | (adapter->algo->master_xfer ? I2C_FUNC_I2C : 0) |
	       (controller->can_ignore_nak ? I2C_FUNC_PROTOCOL_MANGLING : 0);
}

static const struct i2c_algorithm plain = { .master_xfer = plain_transfer,
					    .functionality = functions };
static const struct i2c_algorithm smbus = { .smbus_xfer = smbus_transfer,
					    .functionality = functions };

static struct controller controllers[] = {
	{ .name = "fake-plain", .algorithm = &plain, .can_ignore_nak = true },
	{ .name = "fake-smbus", .algorithm = &smbus },
	{ .name = "CP2112 SMBus Bridge on hidraw0", .algorithm = &plain, .nak = -ETIMEDOUT },
	{ .name = "FT260 usb-i2c bridge on hidraw1", .algorithm = &plain, .nak = -EIO },
};

static struct controller *find(const char *name)
{
	for (unsigned i = 0; i < ARRAY_SIZE(controllers); i++)
		if (strcmp(controllers[i].name, name) == 0)
			return &controllers[i];
	return NULL;
}

int fake_i2c_plug(const char *name, bool present)
{
	struct controller *controller = find(name);

	if (!controller)
		return -ENOENT;
	if (present == controller->present)
		return 0;
	controller->present = present;
	if (!present) {
		/* Waits until nobody has the device node open. */
		i2c_del_adapter(&controller->adapter);
		return 0;
	}
	controller->adapter = (struct i2c_adapter){
		.owner = THIS_MODULE,
		.algo = controller->algorithm,
		.nr = 1 + (int)(controller - controllers),
	};
	strscpy(controller->adapter.name, name, sizeof(controller->adapter.name));
	return i2c_add_numbered_adapter(&controller->adapter);
}

bool fake_i2c_wires(const char *name, struct wire **scl, struct wire **sda)
{
	struct controller *controller = find(name);

	if (!controller)
		return false;
	*scl = &controller->scl;
	*sda = &controller->sda;
	return true;
}

int fake_i2c_init(void)
{
	for (unsigned i = 0; i < ARRAY_SIZE(controllers); i++) {
		struct controller *controller = &controllers[i];

		wire_init(&controller->scl);
		wire_init(&controller->sda);
		controller->pins = (struct i2c_algo_bit_data){
			.data = controller,
			.setscl = set_scl,
			.setsda = set_sda,
			.getsda = get_sda,
			.udelay = 5,
		};
		controller->banger.algo = &i2c_bit_algo;
		controller->banger.algo_data = &controller->pins;

		const int result = fake_i2c_plug(controller->name, true);

		if (result < 0)
			return result;
	}
	return 0;
}
