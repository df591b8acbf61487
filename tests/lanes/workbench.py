"""A guest seen as a workbench: chips to wire up and look at, and the daemon that drives them."""

import json
import shlex
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from .guest import Guest, wait_for
from .panels import Panel

CONTROL = "/sys/kernel/debug/fake_board"
SOCKET = "/run/segpanel/socket"
LOG = "/run/daemon.log"
EVENTS = "/run/events"

Json = dict[str, Any]


@dataclass(frozen=True)
class Chip:
    lit: list[str]
    level: int
    tone_hz: int
    irq_high: int
    data_pulled_up: int
    select_pulled_up: int
    pulses: int
    blankings: int
    violations: int
    violation: str
    # Since the last mark: from the host's first change to its last, and when IRQ first moved.
    wire_ns: int
    edge_ns: int
    now_ns: int


def request(method: str, **params: object) -> str:
    """A request as a word for the shell."""
    return shlex.quote(json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}))


class Workbench:
    def __init__(self, guest: Guest) -> None:
        self.guest = guest
        self.processes: list[int] = []
        self.daemon = 0

    def control(self, command: str) -> None:
        """See tests/kernel/fake_board/control.c."""
        self.guest.run(f"echo {command} >{CONTROL}")

    def chips(self, after: str = ":") -> dict[str, Chip]:
        """No time passes between the silent command `after` and the reading."""
        chips = json.loads(self.guest.run(f"{after}; cat {CONTROL}"))
        return {name: Chip(**chip) for name, chip in chips.items()}

    def chip(self, panel: Panel, after: str = ":") -> Chip:
        return self.chips(after)[panel.name]

    def attach(self, panels: Iterable[Panel]) -> None:
        for panel in panels:
            self.control(f"attach {panel.name} {panel.chip} {panel.wiring}")
            for quirk in panel.quirks.split():
                self.control(f"quirk {panel.name} {quirk}")

    def configure(self, panels: list[Panel]) -> None:
        self.guest.run("mkdir -p /etc/segpanel")
        for panel in panels:
            self.guest.write(f"/etc/segpanel/{panel.name}.layout", panel.layout())
        self.guest.write("/etc/segpanel/segpanel.conf", "".join(map(Panel.section, panels)))

    def spawn(self, command: str, output: str) -> int:
        """The process is ended by clear()."""
        self.processes.append(self.guest.spawn(command, output))
        return self.processes[-1]

    def hold_line(self, name: str) -> int:
        """Has gpiomon, of either version, take a line of fake-a. Returns its process ID."""
        old = "v1." in self.guest.run("gpiomon --version")
        line = f"fake-a {name[1:]}" if old else name
        process = self.spawn(f"gpiomon {line}", "/dev/null")
        wait_for(lambda: "gpiomon" in self.guest.run("gpioinfo"))
        return process

    def start(self, *panels: Panel, prefix: str = "") -> None:
        """Wires the panels up and starts the daemon on them."""
        self.attach(panels)
        self.start_wired(*panels, prefix=prefix)

    def start_wired(self, *panels: Panel, prefix: str = "") -> None:
        """Starts the daemon on panels whose chips are attached already."""
        self.configure(list(panels))
        self.guest.run("rm -rf /run/segpanel; mkdir -m 777 /run/segpanel")
        self.daemon = self.spawn(f"{prefix} segpaneld --dbus off", LOG)
        wait_for(self.daemon_answers)

    def daemon_answers(self) -> bool:
        if not self.alive(self.daemon):
            raise RuntimeError(f"the daemon has gone:\n{self.log()}")
        return self.guest.attempt("segpanel status --json").status == 0

    def alive(self, process: int) -> bool:
        """A zombie is not."""
        return self.guest.attempt(f"test -e /proc/{process}/exe").status == 0

    def end(self, process: int) -> None:
        self.guest.attempt(f"kill {process}; kill -CONT {process}")
        wait_for(lambda: not self.alive(process))
        self.processes.remove(process)

    def clear(self) -> None:
        while self.processes:
            self.end(self.processes[-1])
        self.control("clear")

    def log(self) -> str:
        return self.guest.run(f"cat {LOG}")

    def status(self) -> dict[str, Json]:
        panels = json.loads(self.guest.run("segpanel status --json"))["panels"]
        return {panel["name"]: panel for panel in panels}

    def wait_online(self, panel: Panel) -> None:
        wait_for(lambda: bool(self.status()[panel.name]["online"]))

    def wait_offline(self, panel: Panel) -> str:
        """Returns the reason."""
        return wait_for(lambda: str(self.status()[panel.name]["error"]))

    def show(self, panel: Panel, text: str) -> None:
        self.guest.run(f"segpanel -p {panel.name} text {text}")

    def shows(self, panel: Panel, figures: str, after: str = ":") -> bool:
        return set(self.chip(panel, after).lit) == panel.positions(figures)

    def brown_out(self, panel: Panel) -> None:
        """Takes a lit chip's power for a moment, and makes sure that it went dark."""
        before = self.chip(panel).blankings
        self.control(f"fault {panel.name} brownout 1")
        if self.chip(panel).blankings == before:
            raise RuntimeError(f"the brown-out did nothing to {panel.name}")

    def subscribe(self, *kinds: str) -> None:
        self.guest.run(f"echo {request('subscribe', events=kinds)} >/run/subscribe")
        self.spawn(f"socat -,ignoreeof UNIX-CONNECT:{SOCKET} </run/subscribe", EVENTS)
        wait_for(lambda: '"result"' in self.guest.run(f"cat {EVENTS}"))

    def events(self, kind: str, panel: Panel) -> list[Json]:
        # The last line may be unfinished.
        lines = self.guest.run(f"cat {EVENTS}; echo .").splitlines()[:-1]
        return [message["params"] for message in map(json.loads, lines)
                if message.get("method") == kind and message["params"]["panel"] == panel.name]

    def strokes(self, panel: Panel) -> list[str]:
        """Presses and releases so far. Holds and repeats depend on how busy the host is."""
        return [f"{event['key']} {event['action']}" for event in self.events("key", panel)
                if event["action"] in ("press", "release")]

    def press(self, panel: Panel, down: bool) -> None:
        self.control(f"key {panel.name} {panel.key} {down:d}")

    def tap(self, panel: Panel) -> None:
        """Presses and releases the panel's key, each until a subscriber has heard something."""
        for down in (True, False):
            heard = len(self.strokes(panel))
            self.press(panel, down)
            wait_for(lambda: self.strokes(panel)[heard:])
