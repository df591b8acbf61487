segpanel.conf(5)

# NAME

segpanel.conf - which panels segpaneld drives, and how they are wired

# DESCRIPTION

_/etc/segpanel/segpanel.conf_ has one section for each panel. Check it with
*segpaneld --check*, and apply it with *systemctl reload segpaneld*.

```
[panel front]
chip = hg1628
layout = front.layout
clk = GPIO17
dio = pinctrl-rp1:27
stb = gpiochip0:22
```

Files are UTF-8, or UTF-16 with a byte-order mark. Keys and chip names may be in
any letter case, and lines may be indented. A comment starts with ; anywhere, or
with # at the start of a word. Put a value in quotes to keep such characters, or
spaces at its ends. Times are written as _250ms_, _2s_ or _5min_, rates as
_100kHz_, and numbers as _62_ or _0x3E_.

Names of panels, fields, icons, bars, keys and layers are up to 31 letters,
digits, hyphens and underscores.

# WIRING

*chip*
	The part number. The chip pages under _/usr/share/doc/segpanel_ list each
	chip's wiring keys, compatible parts and options of its own.

*clk*, *dio*, *stb*, *cs* and the other wiring keys
	A GPIO line: a line name, _chip-label:offset_, _gpiochipN:offset_ or
	_/dev/gpiochipN:offset_. Chip numbers change between kernels, so prefer the
	first two; *gpioinfo*(1) and *gpiodetect*(1) list them. The lines may be on
	different GPIO chips.

	Avoid the pins of an enabled I2C, SPI or UART controller. They look unused,
	but taking one cuts the controller off until reboot. *segpanel doctor*, run as
	root, finds them.

	Panels may share clock and data lines when each has its own select line or
	I2C address. Write a shared line the same way each time.

*i2c*
	A bus number, a device path or an adapter name. Give *scl* and *sda* instead
	to run I2C on two GPIO lines other than the controller's own.

*spi*
	For a MAX7219, a spidev device in place of *din*, *clk* and *cs*: _BUS.SELECT_,
	as in _0.0_, or a device path.

*address*
	The seven-bit I2C address, if it is not the chip's usual one.

*backlight*
	A GPIO line that is high while the panel's power is on, and so follows
	*segpanel power* and _off_ in the schedule. With *backlight_active* = _low_ it
	is low then. Once the daemon has gone, its level is up to the board.

*probe* = _yes_|_no_
	Whether to check that the chip is there. A failed check takes the panel
	offline, but every frame is sent all the same. Left out, it is _yes_, except
	that an FD650, FD655 or FD6551 need not ever acknowledge.

*drive* = _open-drain_|_push-pull_
	For two-wire chips on GPIO lines. _push-pull_ needs no pull-ups, and is the
	default for a TM1640 only.

*simulate* = _yes_|_no_
	Puts a model of the chip under the driver. No wiring is needed; an optional
	pin such as *int* is connected in the model if its key is given. Simulated
	panels that name one line or adapter share a bus, and its faults.

*refresh* = _2s_
	How often the chip is checked or rewritten, so that it recovers from a
	brown-out. _0_ turns that off.

# SEVERAL MODULES

A comma-separated list in the key that tells chips apart (*address*, *stb*, *cs*, *spi*,
a TM1637's *dio*) makes one panel of up to 16 modules, from left to right as they
are seen. Any other line that chips cannot share, such as *int*, then needs a list
too. A line that they can share, and *i2c*, is given once for all of them, or as a list
if they are on several buses, where an address may repeat. MAX7219s can also be chained;
see their page. Put a space after each comma: without one, a comma before _:offset_ counts
as part of a chip's label. Write a line whose name has a comma as _chip-label:offset_.

```
[panel wide]
chip = ht16k33
i2c = 1
address = 0x70, 0x71, 0x72
layout = ht16k33-14seg
```

The layout describes one module and is repeated. Fields of one name join into one
wide field. From the second module on, icons, bars and keys get the suffix _-2_,
_-3_, and positions the prefix _2/_, _3/_. All other keys hold for every module,
and a key has the same _KEY\_\*_ code on each.

# DISPLAY

*layout*
	A path relative to this file, or the name of an installed layout. See
	*segpanel-layout*(5). Without one, only raw positions can be lit, which is
	what *segpanel map* needs.

*brightness* = _100_
	A percentage, or a schedule by local time such as _07:00 100, 22:00 10,
	23:30 off_. A client's brightness holds until the next time in the schedule.
	During _off_ the panel is dark and keeps its content and keys; a client that
	sets the brightness or turns the power on lights it until that next time. A
	chip without brightness control can follow a schedule of _100_ and _off_.

	A ; straight after a step separates it from further steps. After a space it
	starts a comment, with a warning if that looks like a step.

*point* = _underscore_|_colon_
	What stands in for a point that the glass lacks. By default, text gets an
	underscore in a cell of its own and numbers are rounded. With _colon_, both
	use the colon where it can be lined up.

*upside_down* = _yes_|_no_
	Turns every field by half a turn. The glass's points are then at the top, so
	_1.5_ has a raised point, in *segpanel watch* too, and the last digit has none.

*clock*
	A *strftime*(3) format, or _yes_ for _%H:%M_. The clock is the panel's bottom
	layer.

*clock_blink* = _yes_|_no_
	Blinks that clock's colon.

*timezone*
	The zone of the panel's clocks and schedule, such as _Asia/Tokyo_; by default
	the system's. *timedatectl list-timezones* lists them. A reload takes up new
	rules from the tzdata package.

*locale*
	The language of day and month names in the panel's clocks, such as _de_DE_; by
	default English. It must be installed as UTF-8: see *locale -a* and
	*dpkg-reconfigure locales*. Restart the daemon after installing one.

*pm_icon*
	An icon of the layout, which is lit from noon to midnight while a twelve-hour
	clock shows.

*blink_period* = _1s_
	One period of everything that blinks, on and off.

*start_text*
	Shown from the start until a client first writes a field, or for three seconds
	if *clock* is set.

*stop_text*
	Shown when the daemon stops, a reload removes the panel or the system sleeps;
	_""_ blanks the panel. Without this key still content stays, and whatever
	needs the daemon to stay true, such as a clock, is blanked.

# KEYS

*uinput* = _yes_|_no_
	Also delivers the keys that have a _KEY\_\*_ code in the layout as a Linux
	input device.

*debounce* = _10ms_
	How long a key must stay in its new state, on chips that do not debounce.

*hold* = _600ms_
	From a press to its _hold_ event. _0_ turns off _hold_ and _repeat_.

*repeat* = _150ms_
	Between _repeat_ events after the _hold_. _0_ turns them off.

*key_poll*
	The time between key scans. The default depends on the chip.

# SEE ALSO

*segpaneld*(8), *segpanel*(1), *segpanel-layout*(5)
