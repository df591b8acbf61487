/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <fcntl.h>
#include <i2c/smbus.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include "bus/host.h"
#include "bus/i2c.h"

/* This is more than the RAM of any chip, and within what the common USB bridges take. */
#define PLAIN_TRANSFER_MAX 60
#define SMBUS_NEEDED (I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_I2C_BLOCK)

struct i2c_dev {
	struct i2c base;
	int fd;
	/* The descriptor is bound to this address. */
	uint8_t bound;
	/* The adapter reports a missing acknowledge with this errno, or with ENXIO. */
	int nak;
};

static struct i2c_dev *i2c_dev(struct i2c *i2c)
{
	return container_of(i2c, struct i2c_dev, base);
}

/* Returns the descriptor. Binding is also what finds an address that a kernel driver holds. */
static int bind_address(struct i2c *i2c)
{
	struct i2c_dev *dev = i2c_dev(i2c);

	if (dev->bound != i2c->address &&
	    ioctl(dev->fd, I2C_SLAVE, (unsigned long)i2c->address) < 0)
		return -errno;
	dev->bound = i2c->address;
	return dev->fd;
}

/* Turns what a call returned, and the errno that it left, into 0 or a negative errno. */
static int outcome(struct i2c *i2c, ssize_t done, size_t wanted)
{
	if (done < 0)
		return errno == i2c_dev(i2c)->nak ? -ENXIO : -errno;
	return (size_t)done == wanted ? 0 : -EIO;
}

static int send_messages(struct i2c *i2c, struct i2c_msg *messages, uint32_t count)
{
	struct i2c_rdwr_ioctl_data transfer = { .msgs = messages, .nmsgs = count };
	const int fd = bind_address(i2c);
	/* A read that is given up would leave such a chip holding SDA low. */
	const bool hopeless =
		i2c->persists && i2c->reads_unacknowledged && messages->flags & I2C_M_RD;

	if (fd < 0)
		return fd;

	const int result = hopeless ? -ENXIO : outcome(i2c, ioctl(fd, I2C_RDWR, &transfer), count);

	if (result != -ENXIO || !i2c->persists)
		return result;
	/* The chip may be listening all the same. With this flag, the adapter reports no NAK. */
	for (size_t i = 0; i < count; i++)
		messages[i].flags |= I2C_M_IGNORE_NAK;
	ioctl(fd, I2C_RDWR, &transfer);
	return result;
}

static int plain_write(struct i2c *i2c, const uint8_t *data, size_t size)
{
	uint8_t copy[PLAIN_TRANSFER_MAX];
	struct i2c_msg message = { .addr = i2c->address, .len = (uint16_t)size, .buf = copy };

	if (size > sizeof(copy))
		return -EMSGSIZE;
	if (size)
		memcpy(copy, data, size);
	return send_messages(i2c, &message, 1);
}

/* NOLINTBEGIN(readability-non-const-parameter): the kernel writes through the messages. */
static int plain_read(struct i2c *i2c, uint8_t *data, size_t size)
{
	struct i2c_msg message = {
		.addr = i2c->address, .flags = I2C_M_RD, .len = (uint16_t)size, .buf = data
	};

	return send_messages(i2c, &message, 1);
}

static int plain_read_at(struct i2c *i2c, uint8_t command, uint8_t *data, size_t size)
{
	struct i2c_msg messages[] = {
		{ .addr = i2c->address, .len = 1, .buf = &command },
		{ .addr = i2c->address, .flags = I2C_M_RD, .len = (uint16_t)size, .buf = data },
	};

	return send_messages(i2c, messages, ARRAY_SIZE(messages));
}
/* NOLINTEND(readability-non-const-parameter) */

static int smbus_write(struct i2c *i2c, const uint8_t *data, size_t size)
{
	const int fd = bind_address(i2c);

	if (fd < 0)
		return fd;
	if (size > i2c->write_max)
		return -EMSGSIZE;
	if (size == 0)
		return outcome(i2c, i2c_smbus_write_quick(fd, I2C_SMBUS_WRITE), 0);
	if (size == 1)
		return outcome(i2c, i2c_smbus_write_byte(fd, data[0]), 0);
	return outcome(
		i2c, i2c_smbus_write_i2c_block_data(fd, data[0], (uint8_t)(size - 1), data + 1), 0);
}

static int smbus_read(struct i2c *i2c, uint8_t *data, size_t size)
{
	const int fd = bind_address(i2c);

	if (fd < 0)
		return fd;
	if (size != 1)
		return -EMSGSIZE;

	const int byte = i2c_smbus_read_byte(fd);

	if (byte < 0)
		return outcome(i2c, byte, 1);
	*data = (uint8_t)byte;
	return 0;
}

static int smbus_read_at(struct i2c *i2c, uint8_t command, uint8_t *data, size_t size)
{
	const int fd = bind_address(i2c);

	if (fd < 0)
		return fd;
	return outcome(i2c, i2c_smbus_read_i2c_block_data(fd, command, (uint8_t)size, data), size);
}

static void close_dev(struct i2c *i2c)
{
	struct i2c_dev *dev = i2c_dev(i2c);

	close(dev->fd);
	free(dev);
}

static const struct i2c_ops plain_ops = {
	.write = plain_write,
	.read = plain_read,
	.read_at = plain_read_at,
	.close = close_dev,
};

static const struct i2c_ops smbus_ops = {
	.write = smbus_write,
	.read = smbus_read,
	.read_at = smbus_read_at,
	.close = close_dev,
};

static int open_node(const char *path, struct error *error)
{
	const int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);

	if (fd >= 0)
		return fd;
	if (errno == EACCES || errno == EPERM)
		return error_set(error, -errno,
				 "no permission to open %s" REMEDY HOST_PERMISSION_HINT, path);
	if (errno == ENOENT || errno == ENODEV)
		return error_set(error, -ENOENT,
				 "there is no I2C adapter %s" REMEDY
				 "enable the bus and run modprobe i2c-dev, then i2cdetect -l lists "
				 "the adapters",
				 path);
	return error_set(error, -errno, "cannot open %s: %s", path, strerror(errno));
}

static int choose_transfers(struct i2c *i2c, int fd, const char *path, struct error *error)
{
	unsigned long functions;

	if (ioctl(fd, I2C_FUNCS, &functions) < 0)
		return error_set(
			error, -ENOTTY,
			"%s is not an I2C adapter" REMEDY "i2cdetect -l lists the adapters", path);
	if (functions & I2C_FUNC_I2C) {
		i2c->ops = &plain_ops;
		i2c->write_max = PLAIN_TRANSFER_MAX;
		i2c->read_max = PLAIN_TRANSFER_MAX;
		i2c->persists = functions & I2C_FUNC_PROTOCOL_MANGLING;
		return 0;
	}
	if ((functions & SMBUS_NEEDED) != SMBUS_NEEDED)
		return error_set(
			error, -EOPNOTSUPP,
			"%s has neither plain I2C nor I2C block transfers" REMEDY
			"use another adapter, or two GPIO lines as scl and sda" LINE_WARNING,
			path);
	i2c->ops = &smbus_ops;
	i2c->write_max = 1 + I2C_SMBUS_BLOCK_MAX;
	i2c->read_max = 1;
	return 0;
}

static int claim_address(int fd, const char *path, uint8_t address, struct error *error)
{
	if (ioctl(fd, I2C_SLAVE, (unsigned long)address) == 0)
		return 0;
	if (errno == EBUSY)
		return error_set(error, -EBUSY,
				 "a kernel driver holds address 0x%02X on %s" REMEDY
				 "unbind it under /sys/bus/i2c/drivers, or remove its overlay",
				 address, path);
	return error_set(error, -errno, "cannot use address 0x%02X on %s: %s", address, path,
			 strerror(errno));
}

/* On any other adapter, the errors that these USB bridges use mean trouble with the bus. */
static int nak_errno(const char *path)
{
	char name[LINE_TEXT_MAX];

	host_adapter_name(path, name);
	if (strstr(name, "CP2112 "))
		return ETIMEDOUT;
	return strstr(name, "FT260 ") ? EIO : EREMOTEIO;
}

int host_open_i2c(struct board *board, const char *adapter, uint8_t address, struct i2c **i2c,
		  struct error *error)
{
	char path[HOST_PATH_MAX];
	int result = host_find_adapter(adapter, path, error);

	(void)board;
	if (result < 0)
		return result;

	autofree struct i2c_dev *dev = malloc(sizeof(*dev));

	if (!dev)
		return error_set(error, -ENOMEM, "out of memory");
	*dev = (struct i2c_dev){ .base.address = address,
				 .bound = address,
				 .nak = nak_errno(path) };
	dev->fd = open_node(path, error);
	if (dev->fd < 0)
		return dev->fd;
	result = choose_transfers(&dev->base, dev->fd, path, error);
	if (result == 0)
		result = claim_address(dev->fd, path, address, error);
	if (result < 0) {
		close(dev->fd);
		return result;
	}
	*i2c = &take(dev)->base;
	return 0;
}
