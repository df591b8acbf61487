segpaneld(8)

# NAME

segpaneld - daemon for segment displays and their keypads

# SYNOPSIS

*segpaneld* [*--config* _FILE_] [*--socket* _PATH_] [*--dbus* _BUS_] [*--simulate*] [*--check*] [*--trace* _FILE.vcd_]

# DESCRIPTION

*segpaneld* drives the display chips of *segpanel.conf*(5) through GPIO lines, I2C
adapters and SPI controllers, and scans their keys. Programs reach it on a Unix
socket or on D-Bus; *segpanel*(1) is the usual one. It stays in the foreground,
and is meant to be run as _segpaneld.service_.

Root, the group _segpanel_ and the user who runs the daemon may use the socket.

# OPTIONS

*-c*, *--config* _FILE_
	The configuration; _/etc/segpanel/segpanel.conf_ by default.

*-s*, *--socket* _PATH_
	Where to listen; _/run/segpanel/socket_ by default. A socket that systemd
	passes is used in its place.

*--dbus* _system_|_session_|_off_
	The bus to join as _io.segpanel1_; _system_ by default. The daemon works
	without it, and joins it when it appears. A build without D-Bus takes only _off_.

*--simulate*
	Puts a chip model under every panel. No line or adapter is touched.

*--check*
	Checks the configuration and its layouts, and exits. Each problem is printed
	as _file:line: message_. No hardware is touched.

*--trace* _FILE.vcd_
	Records the waveforms of all GPIO lines, for PulseView or *sigrok-cli*(1).
	Signals are named _panel_\__pin_, with _-2_ and so on for further modules.
	The file grows for as long as the daemon runs.

*-h*, *--help*, *--version*
	Print the help or the version.

# SIGNALS

*SIGHUP*
	Reads the configuration again. Clients stay connected, layers are kept, and
	a chip whose settings are unchanged is not restarted. A file with a mistake
	leaves the old configuration in use. A panel that is removed is left as at
	the exit.

*SIGTERM*, *SIGINT*
	Releases all keys, saves the layers and exits. Each panel is left with its
	*stop_text*, or else with what stays true without the daemon.

# FILES

_/run/segpanel/state.json_
	Layers and settings, for the next start. It is in *$RUNTIME_DIRECTORY*; without
	that variable it is the socket's path with _.state_ added.

_/usr/share/doc/segpanel_
	The socket protocol, the D-Bus interface and the chips.

# EXIT STATUS

0 after a clean stop or a passed check, 1 after a failure, 2 for wrong usage. A
panel that is offline is not a failure: it is retried every second.

# SEE ALSO

*segpanel*(1), *segpanel.conf*(5), *segpanel-layout*(5)
