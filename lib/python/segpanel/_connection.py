"""A program's handle on a daemon, and on the layers that it holds there."""

from __future__ import annotations

import contextlib
import os
import sys
import threading
import warnings
import weakref
from typing import Any, Literal

from ._events import Event, Events, KeyEvent, only_keys
from ._link import Error, Json, Link, PanelWarning, Settings
from ._verbs import Result, Verbs, parameters

WARNINGS_REMEMBERED = 256


def connect(address: str | os.PathLike[str] | None = None, *, host: str | None = None,
            timeout: float | None = 10, reconnect: bool = True) -> Connection:
    """Returns a Connection once its daemon has answered."""
    connection = Connection(address, host=host, timeout=timeout, reconnect=reconnect)
    try:
        connection.call("unsubscribe")
    except BaseException:
        connection.close()
        raise
    return connection


class Connection(Verbs):
    """A daemon. Threads may share one. Made directly, it connects at its first call."""

    def __init__(self, address: str | os.PathLike[str] | None = None, *, host: str | None = None,
                 timeout: float | None = 10, reconnect: bool = True) -> None:
        """`address` is a socket's path or "user@host". With `host`, it is the path over there."""
        path = os.fspath(address) if address else None
        if isinstance(address, str) and "@" in address and "/" not in address and not host:
            host, path = address, None
        self._settings = Settings(host, path, timeout, reconnect)
        self._link: Link | None = None
        self._closed = False
        self._lock = threading.RLock()
        self._subscriptions: weakref.WeakSet[Events[Any]] = weakref.WeakSet()
        self._warned: dict[Any, Any] = {}

    def close(self) -> None:
        """Ends the connection, with its bound layers and its subscriptions."""
        with self._lock:
            self._closed = True
            for events in list(self._subscriptions):
                events.close()
            if self._link:
                self._link.close()

    def __enter__(self) -> Connection:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _connected(self) -> bool:
        """Finds out if the daemon went away while we were idle, before a request is lost on it."""
        with self._lock, contextlib.suppress(Error):
            while self._link and self._link.receive(deadline=0):
                pass
            return self._link is not None
        return False

    def _check_open(self) -> None:
        if self._closed:
            raise Error("disconnected", "this connection has been closed")

    def call(self, method: str, /, **params: object) -> Json:
        """Calls any method of the socket protocol, and returns its result."""
        with self._lock:
            self._check_open()
            if not self._link or not self._connected():
                if self._link and not self._settings.reconnect:
                    raise Error("disconnected", "the connection to segpaneld is gone")
                self._link = Link(self._settings, may_ask=not self._link)
            return self._link.call(method, params)

    def _change(self, method: str, params: Json) -> Result:
        reply = self.call(method, **params)
        caller = sys._getframe()
        while caller.f_back and caller.f_globals.get("__package__") == __package__:
            caller = caller.f_back
        # Python's own record of what it has shown would grow with each number that does not fit.
        if len(self._warned) > WARNINGS_REMEMBERED:
            self._warned.clear()
        for text in reply["warnings"]:
            warnings.warn_explicit(text, PanelWarning, caller.f_code.co_filename, caller.f_lineno,
                                   caller.f_globals.get("__name__", ""), self._warned)
        return Result(reply["online"], tuple(reply["warnings"]))

    def brightness(self, percent: float | Literal["auto"], *, panel: str | None = None) -> Result:
        """0 is the dimmest level, and "auto" the configured value or schedule."""
        return self._set({"panel": panel}, brightness=percent)

    def power(self, on: bool, *, panel: str | None = None) -> Result:
        """What the panel shows is kept while it is off."""
        return self._set({"panel": panel}, power=on)

    def test(self, *, duration: float | None = None, panel: str | None = None) -> Result:
        """Lights every position for a while."""
        return self._change("test", parameters(dict(duration=duration, panel=panel)))

    def beep(self, hz: int | None = None, *, duration: float | None = None,
             panel: str | None = None) -> Result:
        """Sounds the buzzer."""
        return self._change("beep", parameters(dict(hz=hz, duration=duration, panel=panel)))

    def status(self, panel: str | None = None) -> Json:
        """Returns the state of one panel, or of all, as the socket protocol gives it."""
        return self.call("status", **parameters({"panel": panel}))

    def describe(self, panel: str | None = None) -> Json:
        return self.call("describe", **parameters({"panel": panel}))

    def layer(self, name: str | None = None, *, priority: int | None = None,
              panel: str | None = None) -> Layer:
        """Returns a layer that goes at the end of its `with`, or when this program does."""
        return Layer(self, name or f"python-{os.urandom(6).hex()}", priority, panel)

    def keys(self, *, panel: str | None = None, raw: bool = False,
             timeout: float | None = None) -> Events[KeyEvent]:
        """Returns the key events from this moment on, until `timeout` has passed."""
        self._check_open()
        params = parameters(dict(events=["key"], panel=panel, raw=raw))
        keys = Events(self._settings, params, only_keys, timeout)
        self._subscriptions.add(keys)
        return keys

    def events(self, *kinds: str, panel: str | None = None, raw: bool = False,
               timeout: float | None = None) -> Events[Event]:
        """Returns the events of these kinds, "key" and "state" by default, as keys() does."""
        self._check_open()
        params = parameters(dict(events=kinds or None, panel=panel, raw=raw))
        events = Events(self._settings, params, lambda event: event, timeout)
        self._subscriptions.add(events)
        return events


class Layer(Verbs):
    """A bound layer. Its verbs write to it."""

    def __init__(self, connection: Connection, name: str, priority: int | None,
                 panel: str | None) -> None:
        self.name = name
        self._connection = connection
        self._priority = priority
        self._panel = panel
        self._written: set[str | None] = set()

    def _change(self, method: str, params: Json) -> Result:
        if "layer" in params:
            raise Error("invalid_params", f"these calls are for the layer {self.name} alone")
        ours = {"layer": self.name, "panel": params.get("panel") or self._panel}
        if method == "set":
            self._written.add(params.get("panel") or self._panel)
            # Each write says all of this, so the first after a restart brings the layer back.
            params = {**parameters({"priority": self._priority}), **params, "bound": True}
        return self._connection._change(method, {**params, **parameters(ours)})

    def describe(self, panel: str | None = None) -> Json:
        return self._connection.describe(panel or self._panel)

    def close(self) -> None:
        """Removes the layer from each panel that it was written to."""
        # The layer is gone already if its connection or its panel is.
        while self._written and self._connection._connected():
            try:
                self.clear(panel=self._written.pop())
            except Error as error:
                if error.name not in ("disconnected", "no_such_panel"):
                    raise

    def __enter__(self) -> Layer:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
