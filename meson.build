project('segpanel', 'c',
	version: '0.2.0',
	license: 'MIT',
	meson_version: '>=0.61',
	default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'])

cc = meson.get_compiler('c')

add_project_arguments('-D_GNU_SOURCE', '-D_FILE_OFFSET_BITS=64', language: 'c')
add_project_arguments(cc.get_supported_arguments(
	'-Wconversion',
	'-Wformat=2',
	'-Wimplicit-fallthrough',
	'-Wmissing-prototypes',
	'-Wold-style-definition',
	'-Wpointer-arith',
	'-Wshadow',
	'-Wstrict-prototypes',
	'-Wundef',
	'-Wvla',
	'-Wwrite-strings',
	# Messages are cut to their buffers on purpose.
	'-Wno-format-truncation',
), language: 'c')

prefix = get_option('prefix')
# The configuration is in /etc whatever the prefix, so that one manual fits every install.
config_dir = '/etc/segpanel'
data_dir = prefix / get_option('datadir') / 'segpanel'
libexec_dir = prefix / get_option('libexecdir') / 'segpanel'

build_config = configuration_data()
build_config.set_quoted('SEGPANEL_VERSION', meson.project_version())
build_config.set_quoted('DEFAULT_CONFIG', config_dir / 'segpanel.conf')
build_config.set_quoted('DEFAULT_SOCKET', '/run/segpanel/socket')
build_config.set_quoted('LAYOUT_DIR', data_dir / 'layouts')
build_config.set_quoted('LIBEXEC_DIR', libexec_dir)
build_config.set_quoted('ACCESS_GROUP', 'segpanel')

have = {}
foreach feature : ['dbus', 'doctor', 'sysmon', 'uinput']
	have += {feature: get_option(feature).allowed()}
	build_config.set10('HAVE_' + feature.to_upper(), have[feature])
endforeach
mosquitto_dep = dependency('libmosquitto', version: '>=2.0', required: get_option('mqtt'))
have += {'mqtt': mosquitto_dep.found()}
summary(have, section: 'Features', bool_yn: true)
configure_file(output: 'build-config.h', configuration: build_config)

root_inc = include_directories('.')
json_dep = dependency('json-c', version: '>=0.15')

subdir('common')
subdir('daemon')
subdir('lib')
subdir('client')
if have['mqtt']
	subdir('client/mqtt')
endif
if have['doctor']
	subdir('doctor')
endif
subdir('config')
subdir('systemd')
subdir('docs/man')
subdir('tests')

install_subdir('docs',
	strip_directory: true,
	exclude_directories: ['man'],
	install_dir: get_option('datadir') / 'doc/segpanel')
