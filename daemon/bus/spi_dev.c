/* SPDX-License-Identifier: MIT */
#include "bus/spi_dev.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/ioctl.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "bus/host.h"
#include "bus/progress.h"

static int explain_open(const char *path, int code, struct error *error)
{
	if (code == EACCES || code == EPERM)
		return error_set(error, -code,
				 "no permission to open %s" REMEDY HOST_PERMISSION_HINT, path);
	if (code == ENOENT || code == ENODEV || code == ENXIO)
		return error_set(error, -ENOENT,
				 "there is no SPI device %s" REMEDY
				 "enable the controller (on a Raspberry Pi, dtparam=spi=on) and "
				 "run modprobe spidev, then ls /dev/spidev* lists the devices",
				 path);
	return error_set(error, -code, "cannot open %s: %s", path, strerror(code));
}

/* The select line's polarity is left alone, as some kernels invert it for a line that is a GPIO. */
static int set_mode(int fd, const char *path, struct error *error)
{
	uint8_t mode;

	if (ioctl(fd, SPI_IOC_RD_MODE, &mode) < 0)
		return error_set(
			error, -ENOTTY,
			"%s is not an SPI device" REMEDY "ls /dev/spidev* lists the devices", path);

	const uint8_t wanted = mode & (SPI_CS_HIGH | SPI_3WIRE);

	if (mode != wanted && ioctl(fd, SPI_IOC_WR_MODE, &wanted) < 0)
		return error_set(error, -errno, "cannot put %s in SPI mode 0: %s", path,
				 strerror(errno));
	return 0;
}

int spi_dev_open(const char *path, struct error *error)
{
	const int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
	const int r = fd < 0 ? explain_open(path, errno, error) : set_mode(fd, path, error);

	if (r < 0)
		close_descriptor(&fd);
	return r < 0 ? r : fd;
}

int spi_dev_write(int fd, uint32_t hz, const uint8_t *data, size_t size)
{
	const struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)data,
		.len = (uint32_t)size,
		.speed_hz = hz,
		.bits_per_word = 8,
	};
	const int r = ioctl(fd, SPI_IOC_MESSAGE(1), &transfer) < 0 ? -errno : 0;

	progress_note(monotonic_ns());
	return r;
}
