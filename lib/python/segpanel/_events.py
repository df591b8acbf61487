"""Events, for `for` and for `async for`."""

from __future__ import annotations

import contextlib
import socket
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from ._link import (Error, Json, Link, PanelWarning, Settings, deadline_in, result_of, time_until,
                    wait_readable)

RETRY_FIRST = 0.05
RETRY_LONGEST = 1.0
# Each try is a login, which the far side has to pay for and log.
RETRY_LONGEST_REMOTE = 5.0

T = TypeVar("T")


@dataclass(frozen=True)
class Event:
    """An event of the socket protocol, or one of the kinds "disconnected" and "reconnected"."""

    kind: str
    params: Json


@dataclass(frozen=True)
class KeyEvent:
    """`action` is "press", "release", "hold" or "repeat"."""

    panel: str
    key: str
    action: str
    raw: str
    seq: int
    time_us: int


def only_keys(event: Event) -> KeyEvent | None:
    if event.kind == "lost":
        warnings.warn(f"{event.params['count']} key events were not read in time", PanelWarning)
    if event.kind != "key":
        return None
    return KeyEvent(*(event.params[name] for name in KeyEvent.__annotations__))


class Events(Generic[T]):
    """A subscription. It has a connection of its own, so it never delays a call or another."""

    def __init__(self, settings: Settings, params: Json, choose: Callable[[Event], T | None],
                 timeout: float | None) -> None:
        self._settings = settings
        self._params = params
        self._choose = choose
        self._end = deadline_in(timeout)
        self._link: Link | None = None
        self._closed = False
        self._away = False
        self._pause = 0.0
        self._retry_at = 0.0
        try:
            self._link = Link(settings, may_ask=True)
            self._link.call("subscribe", params)
        except Error as error:
            self._drop(error)
            if not settings.reconnect or error.name not in ("unreachable", "disconnected"):
                raise

    def close(self) -> None:
        """Ends the iteration, also from another thread or task."""
        self._closed = True
        link, self._link = self._link, None
        if link:
            # This wakes whoever waits on a copy of the socket.
            with contextlib.suppress(OSError):
                link.socket.shutdown(socket.SHUT_RDWR)
            link.close()

    def _drop(self, error: Error) -> Event | None:
        """Plans the next try, and returns the event if the loss is news."""
        link, self._link = self._link, None
        if link:
            link.close()
        longest = RETRY_LONGEST_REMOTE if self._settings.host else RETRY_LONGEST
        self._pause = min(2 * self._pause or RETRY_FIRST, longest)
        self._retry_at = time.monotonic() + self._pause
        known, self._away = self._away, True
        return None if known else Event("disconnected", {"error": str(error)})

    def _take(self) -> Event | None:
        """Returns what has happened, if anything has. It never waits, not even for a login."""
        try:
            link = self._link
            if not link and time.monotonic() >= self._retry_at:
                link = self._link = Link(self._settings, may_ask=False)
                link.send("subscribe", self._params)
            message = link.receive(deadline=0) if link else None
            if message is None:
                return None
            if "id" not in message:
                return Event(message["method"], message.get("params", {}))
            # A refusal counts as a failed try, since the panel may be back after a reload.
            result_of(message)
        except Error as error:
            if self._settings.reconnect or self._closed:
                return self._drop(error)
            self.close()
            raise
        self._away = False
        self._pause = 0.0
        return Event("reconnected", {})

    def _over(self) -> bool:
        if time_until(self._end) == 0:
            self.close()
        return self._closed

    def _next_ready(self) -> T | None:
        while not self._over() and (event := self._take()):
            if not self._closed and (chosen := self._choose(event)) is not None:
                return chosen
        return None

    def _awaited(self) -> tuple[socket.socket | None, float | None]:
        """Returns a copy of the socket to watch, which close() cannot take away, and how long."""
        link = self._link
        if link:
            with contextlib.suppress(OSError):
                return link.socket.dup(), time_until(self._end)
        return None, time_until(min(self._retry_at, self._end or self._retry_at))

    def __next__(self) -> T:
        while (event := self._next_ready()) is None:
            if self._closed:
                raise StopIteration
            stream, seconds = self._awaited()
            if stream:
                with stream:
                    wait_readable(stream, seconds)
            else:
                time.sleep(seconds or 0)
        return event

    async def __anext__(self) -> T:
        # It takes long to import on a small board, and most programs do without it.
        import asyncio

        while (event := self._next_ready()) is None:
            if self._closed:
                raise StopAsyncIteration
            stream, seconds = self._awaited()
            loop = asyncio.get_running_loop()
            woken = asyncio.Event()
            with contextlib.ExitStack() as undo:
                if stream:
                    loop.add_reader(undo.enter_context(stream), woken.set)
                    undo.callback(loop.remove_reader, stream)
                if seconds is not None:
                    undo.callback(loop.call_later(seconds, woken.set).cancel)
                await woken.wait()
        return event

    def __iter__(self) -> Events[T]:
        return self

    def __aiter__(self) -> Events[T]:
        return self

    def __enter__(self) -> Events[T]:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __del__(self) -> None:
        # This is what ends the subscription after a `break`. A child of fork() gets here too, so
        # the socket, which it shares with its parent, is not shut down.
        if self._link:
            self._link.close()
