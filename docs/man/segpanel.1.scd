segpanel(1)

# NAME

segpanel - show things on segment displays and read their keys

# SYNOPSIS

*segpanel* [*--socket* _path_] [*-H* _user@host_] [*-p* _panel_] _command_ [_argument_...]

# DESCRIPTION

*segpanel* is the command-line client of *segpaneld*(8). It is for root and for
members of the group _segpanel_.

Options go before or after the command. After the command, only *-p*, *-H*, *-h*
and words such as *--layer* are options, so _-0.13_, _-12C_ and _----_ are text.
Everything after *--* is an argument, and *text -- -* shows a dash.

The filters of *keys* add up. An option that says where to act or what to run, such as
*-p*, *-H*, *--field* or *--layer*, cannot be given two values. For any other, the later
value counts, with a warning.

Times are written as _250ms_, _3s_ or _5min_; a bare number counts seconds. A percentage
with a fraction is rounded. In any number a comma is a decimal point; one that could
also mark thousands, as in _1,234_, gets a warning.

What the glass cannot draw is left dark, and named in a warning on standard error. A
point that it lacks gets a stand-in; see *point* in *segpanel.conf*(5).

# OPTIONS

*-p*, *--panel* _name_
	The panel. It is needed when there are several, except by *status*, *keys*,
	*ticks* and *watch*, which then cover all.

*-H*, *--host* [_user_@]_host_[:_port_]
	Works on another machine. See *REMOTE CONTROL*.

*--socket* _path_
	The daemon's socket; with *-H*, on that machine.

*-h*, *--help*, *--version*
	*--help* after a command describes that command, with examples.

# SHOWING THINGS

*text* _text_|*-*
	Shows text. Points and colons take no digit, and text that is too long
	scrolls. For *-*, see *Values from a pipe*.

*number* _number_|*-* [*--precision* _n_] [*--unit* _text_] [*--zeros*] [*--hex*]
	Shows a number with as many of _n_ decimals as fit; _n_ is as typed by default.
	A number that cannot fit shows an overflow mark. *--zeros* fills the field with
	leading zeros. *--hex* shows the nearest whole number in base 16; _number_ is
	still decimal, unless it starts with _0x_.

*clock* [_format_|*--12h*|*--24h*]
	Shows the panel's local time in a *strftime*(3) format, _%H:%M_ by default.

*countdown* _time_ [*--wait*]++
*stopwatch* [*pause*|*resume*]
	Counts down from _time_, or up from 0, as _M:SS_, or as _H:MM_ when that does not
	fit. A countdown rounds up and stays at _0:00_. Both run on across a restart of
	the daemon, and take no notice of changes to the clock.

	*--wait* returns at _0:00_, and fails if the countdown is removed or replaced
	before. With *--bound*, a timer ends with the daemon, and the command then fails.

*countdown* *pause*|*resume*
	Stops the highest countdown or lets it go on; *--layer* and *--field* choose
	another. The same words work for *stopwatch*.

*frames* _text_... [*--every* _time_]
	Shows the texts in turn, in a loop, each for 150ms by default. One that is too
	long scrolls from its first character.

*spinner* [*--every* _time_]
	Runs a stroke round the field.

*icon* _name_ *on*|*off*|*blink*|*unset*++
*bar* _name_ _percent_|*unset*|*-*
	*unset* takes the item out of the layer, so that what lies under it shows.

*raw* [_common_:_segment_...]
	Lights positions by the chip's own numbers, in place of those that the layer
	had. On a panel of several modules, _2/1:8_ is on the second.

*clear* [*--layer* _name_] [*--field* _name_] [*--all*]
	Removes a layer, or only one field of it. Without *--layer*, removes what was
	written without *--layer*. *--all* removes every layer that clients made.

The daemon keeps clocks, frames, scrolling and blinking going after the command has
ended.

## Values from a pipe

Given *-* for a value, *text*, *number* and *bar* show each line of standard input as it
comes. A line ends in a newline, a carriage return as progress meters write it, or both.
While the daemon is away, the latest line is kept for its return.

A line that cannot be shown is skipped, and makes the exit status 1. Messages that differ
only in their values are written once an hour.

## Options for a field

*--field* _name_
	The row of digits; the first by default.

*--align* *auto*|*left*|*right*|*center*
	*auto* puts numbers on the right and other text on the left.

*--blink*, *--blink-colon*, *--blink-digits* _n_,_n_...
	Blinks the field, its colons, or digits counted from 1 on the left. For
	*clock*, *--blink* is *--blink-colon*.

*--scroll* *loop*|*once*|*wrap*, *--step* _time_, *--pause* _time_
	How text that does not fit moves: the time for a step (300ms), and the extra
	wait at each end (1s). *loop* jumps back to the start, *once* stays at the end,
	and with *wrap* the start follows the end after a gap.

*--once*
	For *text* and *frames*: plays through once, and then gives the panel back to
	what lay under it. Text that fits shows for one step and its pauses, 2.3s by
	default. With *--bound*, the command ends then, and does not play it again after
	a restart of the daemon.

## Options for a layer

For each field, icon and bar, the highest priority wins, and ties go to the latest
write. When something goes, what lay under it shows again.

*--layer* _name_
	*--priority* and *--for* then apply to all that the layer holds. Without it
	they apply to this item alone, which goes to the layer _default_; *--for*,
	*--once* and *--bound* use other layers, so that what was there comes back.

*--priority* _n_
	From -999 to 999. It is 0 at first, and stays when the item is written again.

*--for* _time_
	It goes after this long. A later write without *--for* makes a named layer
	stay, but *unset* does not.

*--bound*
	The layer goes when the command ends, however it ends. The command keeps
	running until it is killed, *--for* is over or, with *-*, the input ends. It
	writes the layer again after a restart of the daemon. If a reload removes or
	renames the panel, it says so and fails; without *-p*, it moves to the only
	panel if there is one.

# THE PANEL

*brightness* _percent_|*auto*
	LED duty or LCD contrast. 0 is the dimmest level, not off. *auto* returns to
	the configured value or schedule.

*power* *on*|*off*
	What the panel shows is kept while it is off. While the panel's schedule is
	_off_, either holds only until the schedule's next step.

*test* [*--for* _time_]
	Lights every position for two seconds.

*beep* [*--pitch* _hz_] [*--for* _time_]
	Sounds the buzzer, at 2kHz for 200ms by default.

*sim* *press*|*release*|*tap* _key_
	Works a key of a simulated panel.

*sim fault* _fault_ [*on*|*off*]
	Gives a simulated panel a fault. _brownout_, _stall_ and _overrun_ happen once.
	_absent_, _unplugged_, _nak_, _data\_low_, _data\_high_, _irq\_low_ and _irq\_high_
	last until they are turned off. On a panel of several modules, _absent-2_ strikes
	the second.

# LOOKING AND LISTENING

*keys* [*--key* _name_]... [*--action* _action_]... [*--json*|*--exec* _command_] [*--count* _n_] [*--timeout* _time_]
	Prints a line for each key event, at once: the panel, the key, and _press_,
	_release_, _hold_ or _repeat_. A key with no name goes by its raw name. With
	*--key* and *--action*, only events of one of those keys and one of those
	actions count. A key that no panel has is an error.

	It exits after _n_ events, at the time-out, or when nothing reads its pipe any
	more; falling short of *--count* is a failure. It waits out a restart of the
	daemon.

	*--exec* prints nothing, and runs _command_ in *sh*(1) for each event. The
	event is in the variables _SEGPANEL\_PANEL_, _SEGPANEL\_KEY_ and
	_SEGPANEL\_ACTION_, and never in the command's text. Later events and the
	time-out wait until the command has ended. One that fails is reported, and
	makes the exit status 1.

*ticks* [*--json*] [*--count* _n_] [*--timeout* _time_]
	The same for the ticks of a chip's time base: the panel and the count so far.

*status* [*--json*]
	Prints each panel's health and its layers, with the program that wrote each. An
	item's notes tell of a timer's state, a priority or time of its own, and whether
	it is covered.

*describe* [*--json*]
	Lists a panel's fields, icons, bars and keys, and what its chip can do.

*watch* [*--once*]
	Draws the panels live, in UTF-8, and waits out a restart of the daemon.
	Without a terminal, or with *--once*, prints the drawing and exits. A panel
	with no layout is drawn as a grid of its positions, and one that is
	_upside\_down_ with its points raised. Digits that would not fit the terminal are
	drawn at half the size, and *Page Down* and *Page Up* show the rest.

	*Tab* selects a panel. If it is simulated, the character before a key's name
	taps that key, and so do the arrows and *Enter*. After *Space*, keys stay down
	until they are typed again. *q* quits.

Scripts should read the *--json* forms of *status* and *describe*; the plain ones
may change.

# SETTING UP

*map* [*--output* _file_] [*--force*]
	Writes a layout by asking. See *MAPPING A PANEL*.

*layouts* [_dir_]
	Lists the layouts that come with segpanel, or those in _dir_, each with its
	first comment line. It needs no daemon. _/usr/share/doc/segpanel/layouts.md_
	has a picture of each, and the lines for _segpanel.conf_.

*doctor* [*--config* _file_]
	Explains a dark panel, also when the daemon is not running, and exits with 1
	if it finds a problem.

*import-openvfd* _file_ *--output* _dir_ [*--force*]
	Turns an OpenVFD _vfd.conf_ into _dir/segpanel.conf_ and _dir/front.layout_.

# THE PROTOCOL

*call* _method_ [_json_]
	Calls any method of the socket protocol and prints its result.

*bridge*
	Joins standard input and output to the daemon's socket. If the input has ended and
	the daemon is silent for half a second, it writes one space between two lines, by
	which *ssh* finds out whether anyone still reads.

# MAPPING A PANEL

Configure the panel's chip and wiring with no _layout_, and run *segpanel map*. It
asks how many digits there are. Then it lights five to eight jumbles, and you say which
segments of the leftmost digit are lit in each, such as _b c f_. That finds the digit
however it is wired.

It tries that digit's pattern in other places and asks which digit shows it. Two or more
further shapes prove that no segments are swapped. Icons, and digits that differ, are
lit one position at a time:

[[ *Answer*
:[ *What is lit*
|  2b
:  segment b of digit 2, counted from the left
|  2. or 2:
:  the point or the colon after digit 2
|  usb
:  an icon; _icon 3d_ if the name could be taken for something else
|  signal 1
:  the first step of a bar
|  (Enter)
:  nothing

Unused positions are ruled out many at a time. Then you press and name each key, and
the panel shows _1234_ as a check. Four regular digits with a colon and five icons take
fewer than 30 answers; _hg1628-4digit_, with six icons and a bar, takes 36. Each key is
one more. Of a panel of several modules, it maps the leftmost and keeps the others dark.

*undo* takes back the last answer of this run. *forget* with a digit's number or a
name asks about that again. *recount* asks again how many digits there are, and keeps
what is known of those that remain. An answer is not taken if the panel had stopped
showing the question, as after a restart of the daemon.

Answers are kept in _file.progress_ as they are given, so after *quit*, or anything else
that ends it, the same command offers to go on.

The layout goes to _panel.layout_ in the current folder, or to *--output*. An existing
file is replaced only after asking, or with *--force*. All digits get the same type;
edit the file for glass that mixes types.

# REMOTE CONTROL

*-H* runs *ssh*(1), which runs *segpanel bridge* on the other machine, so keys, ports
and jump hosts come from *ssh_config*(5). What it sets up for other logins, such as
*RemoteCommand*, *LocalCommand* and forwardings, is left out. The user there must be
root or in the group _segpanel_. Write an IPv6 address in brackets if a port follows.
Reconnecting never prompts, so it needs a key or a shared connection.

This line in _authorized\_keys_ lets a key reach the panels and nothing else:

```
restrict,command="segpanel bridge" ssh-ed25519 AAAA...
```

# ENVIRONMENT

_SEGPANEL\_SOCKET_
	The daemon's socket, in place of _/run/segpanel/socket_.

_NO\_COLOR_
	*watch* and *map* draw without colour.

# EXIT STATUS

[[ 0
:[ done
|  1
:  failed
|  2
:  wrong usage
|  3
:  the change is kept, but the panel is offline

# EXAMPLES

```
segpanel clock --blink
segpanel text VOL7 --layer vol --priority 10 --for 2s
my-sensor | segpanel number - --precision 1 --unit ° --bound
segpanel -H pi@kitchen keys --action press --count 1
```

# SEE ALSO

*segpaneld*(8), *segpanel.conf*(5), *segpanel-layout*(5), *segpanel-sysmon*(1),
*libsegpanel*(3)
