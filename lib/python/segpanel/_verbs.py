"""The verbs that show something. Each is one `set` of the socket protocol."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from ._link import Error, Json

if TYPE_CHECKING:
    from typing_extensions import Unpack

# The options that are times, and their names in the protocol, which counts in milliseconds.
TIMES = {"duration": "for_ms", "every": "frame_ms", "step": "step_ms", "pause": "pause_ms",
         "countdown": "countdown_ms", "stopwatch": "stopwatch_ms"}
SPINNER_DIGITS_MAX = 16


class LayerOptions(TypedDict, total=False):
    panel: str | None
    layer: str | None
    priority: int | None
    duration: float | None
    wait: bool | None


class FieldOptions(LayerOptions, total=False):
    field: str | None
    align: Literal["auto", "left", "right", "center"] | None
    blink: bool | Literal["colon"] | Sequence[int] | None


@dataclass(frozen=True)
class Result:
    """If `online` is false, the change is kept for the panel's return."""

    online: bool
    warnings: tuple[str, ...]


def parameters(options: Mapping[str, Any]) -> Json:
    """Words keyword arguments as the protocol does. None leaves the choice to the daemon."""
    params = {name: value for name, value in options.items() if value is not None}
    for name in TIMES.keys() & params.keys():
        try:
            params[TIMES[name]] = round(1000 * float(params.pop(name)))
        except (TypeError, ValueError, OverflowError):
            raise Error("invalid_params",
                        f"{name} is a time in seconds, not {options[name]!r}") from None
    return params


class Verbs(ABC):
    @abstractmethod
    def _change(self, method: str, params: Json) -> Result:
        """Calls a method that replies as `set` does."""

    @abstractmethod
    def describe(self, panel: str | None = None) -> Json:
        """Returns a panel's fields, icons, bars and keys, and what its chip can do."""

    def _set(self, options: Mapping[str, Any], **members: object) -> Result:
        return self._change("set", parameters({**options, **members}))

    def set(self, **params: object) -> Result:
        """Changes several things in one frame. It takes the parameters of the protocol's `set`."""
        return self._change("set", params)

    def text(self, text: str | None, *, scroll: Literal["loop", "once", "wrap"] | None = None,
             step: float | None = None, pause: float | None = None, once: bool = False,
             **options: Unpack[FieldOptions]) -> Result:
        """Shows text. None takes the field out of the layer."""
        params = parameters(dict(options, scroll=scroll, step=step, pause=pause, once=once or None))
        return self._change("set", {**params, "text": text})

    def number(self, number: float | None, *, precision: int | None = None, unit: str | None = None,
               zeros: bool = False, hex: bool = False, **options: Unpack[FieldOptions]) -> Result:
        """Shows a number, rounded to fit. None, a missing reading, takes the last one away."""
        params = parameters(dict(options, precision=precision, unit=unit, zeros=zeros or None,
                                 hex=hex or None))
        return self._change("set", {**params, "number": number})

    def clock(self, format: str = "%H:%M", **options: Unpack[FieldOptions]) -> Result:
        """Shows the daemon's time, in a format of strftime()."""
        return self._set(options, clock=format)

    def frames(self, frames: Iterable[str], *, every: float | None = None, once: bool = False,
               **options: Unpack[FieldOptions]) -> Result:
        """Shows texts in turn."""
        return self._set(options, frames=list(frames), every=every, once=once or None)

    def spinner(self, *, every: float | None = None, **options: Unpack[FieldOptions]) -> Result:
        """Runs a stroke round the field."""
        # With an unknown field, the daemon goes on to say what is wrong.
        widths = (len(field["digits"]) for field in self.describe(options.get("panel"))["fields"]
                  if options.get("field") in (None, field["name"]))
        gaps = [" " * place for place in range(min(next(widths, 1), SPINNER_DIGITS_MAX))]
        frames = [*(gap + "‾" for gap in gaps), gaps[-1] + "-", *(gap + "_" for gap in gaps[::-1]),
                  "-"]
        return self._set(options, frames=frames, every=every, align="left")

    def countdown(self, seconds: float, *, paused: bool = False, tag: str | None = None,
                  **options: Unpack[FieldOptions]) -> Result:
        """Starts a countdown, which the daemon keeps. Its event carries the tag."""
        return self._set(options, countdown=seconds, paused=paused or None, tag=tag)

    def stopwatch(self, seconds: float = 0, *, paused: bool = False,
                  **options: Unpack[FieldOptions]) -> Result:
        """Starts a stopwatch, which the daemon keeps."""
        return self._set(options, stopwatch=seconds, paused=paused or None)

    def pause(self, timer: Literal["countdown", "stopwatch"] | None = None, *,
              panel: str | None = None, layer: str | None = None,
              field: str | None = None) -> Result:
        """Stops the highest countdown or stopwatch that matches."""
        return self._change("pause",
                            parameters(dict(timer=timer, panel=panel, layer=layer, field=field)))

    def resume(self, timer: Literal["countdown", "stopwatch"] | None = None, *,
               panel: str | None = None, layer: str | None = None,
               field: str | None = None) -> Result:
        """Lets it run on."""
        return self._change("resume",
                            parameters(dict(timer=timer, panel=panel, layer=layer, field=field)))

    def icon(self, name: str, state: bool | Literal["on", "off", "blink"] | None = True,
             **options: Unpack[LayerOptions]) -> Result:
        """Sets an icon. None takes it out of the layer."""
        words: dict[object, bool] = {"on": True, "off": False}
        return self._set(options, icons={name: words.get(state, state)})

    def bar(self, name: str, percent: float | None, **options: Unpack[LayerOptions]) -> Result:
        """Fills a bar. None takes it out of the layer."""
        return self._set(options, bars={name: percent})

    def raw(self, positions: Iterable[str], **options: Unpack[LayerOptions]) -> Result:
        """Lights positions such as "1:2", in place of those that the layer had."""
        return self._set(options, raw=list(positions))

    def clear(self, *, panel: str | None = None, layer: str | None = None,
              all: bool = False) -> Result:
        """Removes a layer, or all. With neither, it removes what was written without a layer."""
        return self._change("clear", parameters(dict(panel=panel, layer=layer, all=all or None)))
