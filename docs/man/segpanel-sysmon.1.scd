segpanel-sysmon(1)

# NAME

segpanel-sysmon - show the time and the system's state on a segment display

# SYNOPSIS

*segpanel-sysmon* [*--config* _file_] [*--socket* _path_] [*--root* _dir_] [*--check*]

# DESCRIPTION

*segpanel-sysmon* shows pages in turn, and ties icons to the state of the machine.
Run it with *systemctl enable --now segpanel-sysmon*. It is an ordinary client: its
layer lies under what *segpanel text* writes, and goes when it ends. It waits for a
daemon that is absent.

With no pages or icons configured, it shows the time for 20 seconds and the CPU's
temperature for 3, and drives whichever of these icons the layout has: _eth_, _wifi_,
_usb_ (a USB disk), _sd_, _hdmi_ and _play_ (sound is playing).

# OPTIONS

*--config* _file_
	In place of _/etc/segpanel/sysmon.conf_, which need not exist.

*--socket* _path_
	The daemon's socket, in place of _$SEGPANEL\_SOCKET_ or the standard one.

*--root* _dir_
	Reads _/proc_, _/sys_ and every configured path under _dir_.

*--check*
	Checks the file, prints the value of each page and icon, and exits. It needs
	no daemon. Numbers are rounded as on a glass with room for all their decimals.

*-h*, *--help*, *--version*
	Print the options, or the version.

# CONFIGURATION

The syntax is that of *segpanel.conf*(5); _/usr/share/segpanel/examples/sysmon.conf_
is an example. Devices and files are shell patterns. Restart the program after a
change.

```
[page time]
for = 15s

[page download]
show = network
device = eth0
direction = receive

[icon usb]
exists = /dev/sd[a-z]
```

## [sysmon]

*panel*, *field*
	Where to show; the first of each by default.

*layer* = _sysmon_, *priority* = _-10_
	The layer to write.

*interval* = _1s_
	The time between readings, over which rates are measured.

*label_for* = _1s_
	How long a page's label shows before its value.

## [page NAME]

A page that has nothing to read is skipped until it has.

*show*
	One of the sources below. It may be left out if that is the page's name.

*for*
	How long the value shows. The default is 5s, or as long as its text needs to
	scroll.

*label*
	Text to show first; _""_ for none. Most sources have one by default.

*icons*
	Icons that are lit while the page shows.

*unit*, *precision*
	For a number: the text after it, and the decimals wanted.

## Sources

_time_, _date_
	*format* is for *strftime*(3): _%H:%M_ and _%d.%m_ by default, _%l:%M_ for
	twelve hours, _%a_ for the weekday. *blink* blinks the colon, as _time_ does by
	default. On glass with no point for it, the date is _%-d %b_, as in _20 Dec_.

_text_
	The value of *text*.

_temperature_
	*device* is the number or name of a thermal zone or hardware monitor. The
	default is the CPU's, or else the first. *fahrenheit* = _yes_ converts.

_cpu_, _memory_
	The percentage in use.

_load_
	The load average over one minute. Glass without points shows it as text, as in
	_0\_42_, since the whole number would mostly be 0.

_space_
	The percentage in use of the file system at *path*, _/_ by default.

_disk_, _network_
	Bytes a second through *device*, or all physical devices. *direction* is
	_both_, _read_ or _write_ for a disk, and _both_, _receive_ or _send_ for the
	network. *scale* is _k_, _M_ or _G_, in steps of 1000, or _auto_, which shows
	the letter.

_address_
	The IPv4 address of *device*, or of the first interface that is up.

_uptime_
	Hours and minutes, or days.

_file_
	The first line of *path*. A number is divided by *divisor*.

## [icon NAME]

The icon is lit while any of its conditions holds, and otherwise left to the layers
underneath.

*link*
	This network interface has a link.

*exists*
	This file or device exists.

*file*, *contains*
	This file holds this word.

*disk*
	This block device was read or written in the last interval.

*blink*, *invert*
	With _yes_, the icon blinks, or is lit while no condition holds.

# COMING FROM OPENVFD

OpenVFDService's clock is the default. Its test mode is *segpanel test*, and what other
programs wrote to its pipe is *segpanel text*. Each argument of YAopenvfD is a page:

[[ *YAopenvfD*
:[ *Page*
|  5:...
:  for = 5s
|  5@usb:...
:  icons = usb
|  date:24h, date:12h, date:year
:  show = time or date, with a format
|  temp:0
:  show = temperature, device = 0
|  cpu
:  show = cpu
|  io:mmcblk2:r
:  show = disk, device = mmcblk2, direction = read
|  net:eth0:t
:  show = network, device = eth0, direction = send
|  string:HK1
:  show = text, text = HK1

# EXIT STATUS

0 after a good *--check*, 1 for a bad file or another failure, 2 for wrong usage.

# SEE ALSO

*segpanel*(1), *segpaneld*(8), *segpanel-layout*(5)
