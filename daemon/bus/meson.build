gpiod_dep = dependency('libgpiod', version: '>=1.6')
daemon_deps += [gpiod_dep, cc.find_library('i2c', has_headers: 'i2c/smbus.h')]

daemon_sources += files(
	'gpio_find.c',
	'gpio_line.c',
	gpiod_dep.version().version_compare('>=2') ? 'gpio_v2.c' : 'gpio_v1.c',
	'host.c',
	'i2c_dev.c',
	'i2c_dev_find.c',
	'i2c_gpio.c',
	'line_spec.c',
	'progress.c',
	'spi_dev.c',
	'trace.c',
	'wire.c',
)
