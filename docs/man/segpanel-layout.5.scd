segpanel-layout(5)

# NAME

segpanel-layout - which position of a chip lights what on the glass

# DESCRIPTION

A layout describes one glass and its keys. *segpanel map* writes one by asking.
Installed layouts are _/usr/share/segpanel/layouts/NAME.layout_, and
*segpanel layouts* lists them, each with its first line if that is a comment. The
syntax is that of *segpanel.conf*(5).

```
[field main]
type = 7seg
; a b c d e f g dp, leftmost digit first
digit1 = 1:1 1:2 1:3 1:4 1:5 1:6 1:7 1:8
digit2 = 2:1 2:2 2:3 2:4 2:5 2:6 2:7 -
colon1 = 5:5

[icons]
usb = 5:2
wifi = 5:6 5:7

[bar battery]
steps = 6:1 6:2 6:3

[keys]
ks1k1 = ok KEY_ENTER
```

A position is _common:segment_, by the numbers on the chip's pins, and may be
used once. The chip's display mode follows from the positions in use.
Common-anode glass needs no setting: its digits run along the segment pins, as in
_digit1 = 1:1 2:1 3:1 4:1 5:1 6:1 7:1 -_.

# [field NAME]

A row of digits. There may be any number; the first is the default.

*type* = _7seg_|_14seg_|_16seg_
	_7seg_ if left out.

*digit1*, *digit2*, ...
	The positions of a digit's segments, with _-_ for one that the glass lacks.
	The point comes last and may be left out. Digit 1 is the leftmost.

*colon1*, *colon2*, ...
	The positions of the colon after that digit.

```
7seg:  a b c d e f g dp
14seg: a b c d e f g1 g2 h j k l m n dp
16seg: a1 a2 b c d1 d2 e f g1 g2 h j k l m n dp

  --a--       ---a---       -a1-a2-
 f     b     f h j k b     f h j k b
  --g--       -g1-g2-       -g1-g2-
 e     c     e l m n c     e l m n c
  --d--       ---d---       -d1-d2-
```

_j_ and _m_ are upright; _h_, _k_, _l_ and _n_ run from the centre to the corners.

# [icons]

_name_ = the positions that light together, or the name of an icon further up.
That gives one light two names, and it is lit while either is on.

# [bar NAME]

*steps* = one position for each step, the lowest first. Any value above 0 lights
the first step.

# [keys]

_raw name_ = a name, a Linux key code, or both. A key without a name goes by its
raw name, which *segpanel keys* shows.

# [glyphs], [glyphs 14seg], [glyphs 16seg]

Replaces or adds characters in the font of one field type, _7seg_ if none is
given. The key is a character, or its code for those that the syntax takes; the
value lists segments, or is _-_ for none. A letter also serves for its other case,
unless the font has that one among its Latin letters.

```
[glyphs]
7 = a b c f
U+003D = a d
```

# SEE ALSO

*segpanel.conf*(5), *segpanel*(1)
