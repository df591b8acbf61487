libsegpanel(3)

# NAME

libsegpanel - drive segment displays and read their keys from a program

# SYNOPSIS

```
#include <segpanel.h>

cc program.c $(pkg-config --cflags --libs segpanel)
```

# DESCRIPTION

libsegpanel, for C and C\+\+, is a client of *segpaneld*(8). This page is the
overview; _segpanel.h_ documents every function.

```
struct segpanel *sp = segpanel_new();

if (sp && (segpanel_connect(sp, NULL) < 0 ||
           segpanel_show_text(sp, NULL, "12:34") < 0))
	fprintf(stderr, "%s\\n", segpanel_error(sp));
segpanel_free(sp);
```

All objects are opaque. The library has no global state, installs no signal handler
and never raises SIGPIPE. Each object is for one thread at a time.

## Connecting

*segpanel_connect*() takes a socket's path, _user@host_, or NULL or "" for
_$SEGPANEL\_SOCKET_ or else _/run/segpanel/socket_. For another machine it runs
*ssh*(1) as a child, as *segpanel*(1) describes, and reaps it when the connection
ends.

Calls block until the daemon replies, for 10 seconds at most unless
*segpanel_set_timeout*() says otherwise. A request that timed out may still take effect.

After *segpanel_set_reconnect*(), a lost connection is made again and its subscription
renewed: at the next call, and at intervals within *segpanel_next_event*(). The events
*SEGPANEL_EVENT_DISCONNECTED* and *SEGPANEL_EVENT_RECONNECTED* mark the gap. Bound
layers have to be written again.

A subscription made while the daemon is away fails, but is in force at the next
*SEGPANEL_EVENT_RECONNECTED*. If its panel is gone after a restart, calls work as usual,
and that event waits until the panel is back or the subscription is replaced.

## Showing things

*segpanel_show_text*(), *segpanel_show_number*(), *segpanel_show_icon*() and
*segpanel_show_bar*() write the default layer. For layers, motion, brightness, or
several changes in one frame, fill an update and pass it to *segpanel_apply*(), which
also reports any mistake in it:

```
struct segpanel_update *update = segpanel_update_new();

segpanel_update_layer(update, "volume");
segpanel_update_priority(update, 10);
segpanel_update_expiry(update, 2000);
segpanel_update_text(update, NULL, "VOL7");
segpanel_update_icon(update, "play", SEGPANEL_LIGHT_BLINK);
r = segpanel_apply(sp, "front", update);
segpanel_update_free(update);
```

These return 0 once the change has reached the chip, or *SEGPANEL_OFFLINE* if it is
kept for the panel's return. *segpanel_warning*() lists what the glass cannot draw.

After *segpanel_set_wait*(_sp_, false) they return as soon as the daemon has accepted
the change, so one loop can serve several panels however slow one of them is. Errors
and warnings are still reported.

*segpanel_update_once*() makes text or frames play once and then go.
*segpanel_update_timer*() starts a countdown or a stopwatch that the daemon keeps, and
*segpanel_pause*() stops it or lets it go on. When a countdown is over, subscribers get
*SEGPANEL_EVENT_COUNTDOWN*, and *segpanel_event_finished*() says whether it reached zero.

## Events

*segpanel_subscribe*() starts events, and *segpanel_next_event*() waits for one. In an
event loop, poll *segpanel_fd*() and call *segpanel_next_event*() with a time-out of 0
until it returns 0. The descriptor is the same for the life of the handle, and is
readable while an event is queued.

Up to 1024 events that arrive during calls are queued. Beyond that, and when the
daemon has had to drop some, *SEGPANEL_EVENT_LOST* says how many are missing. The two
events about the connection are queued all the same; past another 1024 of them, an
outage that is over by the time it would be read is merged with the one before.

## Asking

*segpanel_get_status*() and *segpanel_get_layout*() return snapshots that are
independent of the handle. *segpanel_call*() calls any method of the socket protocol,
with JSON as text.

# ERRORS

A function that fails returns a negative errno. *segpanel_error*() then gives a
message that is safe to print, and *segpanel_error_name*() a stable name:

[[ *Name*
:[ *errno*
:[ *Cause*
|  unreachable
:  ECONNREFUSED or other
:  no daemon, or no ssh
|  access\_denied
:  EACCES
:  not in the group segpanel
|  disconnected
:  ECONNRESET, ENOTCONN
:  the connection or login failed
|  timeout
:  ETIMEDOUT
:  no reply in time
|  interrupted
:  EINTR
:  a signal ended a wait for events
|  invalid\_params
:  EINVAL
:  a bad argument
|  no\_such\_panel
:  ENODEV
:  or several, and none named
|  not\_found
:  ENOENT
:  no such field, icon, bar or key
|  not\_supported
:  EOPNOTSUPP
:  the chip lacks the feature
|  limit\_exceeded
:  E2BIG
:  too long, or too many
|  method\_not\_found
:  ENOSYS
:  the daemon is older
|  internal\_error
:  EIO
:  the daemon is out of memory
|  out\_of\_memory
:  ENOMEM
:  this process is
|  bad\_reply and others
:  EPROTO
:  the two ends disagree

# SEE ALSO

*segpanel*(1), *segpaneld*(8)
