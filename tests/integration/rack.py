"""Many simulated panels in one daemon, and what their glass should show."""

import configparser
import time
from dataclasses import dataclass, replace

from harness import DIGITS, LAYOUTS, PATIENCE


def read_layout(text):
    layout = configparser.ConfigParser()
    layout.read_string(text)
    return layout


def shipped(name):
    return (LAYOUTS / f"{name}.layout").read_text()


def field_lit(field, text):
    """The positions of a seven-segment field for digits, spaces and hyphens, from the left."""
    return {field[f"digit{number}"].split()["abcdefg".index(segment)]
            for number, character in enumerate(text, 1) for segment in DIGITS[character]}


def grid_layout(digits, segments):
    """Common-cathode glass: a digit on each grid, with a to g on these segment pins."""
    return "[field main]\n" + "".join(
        f"digit{grid} = {' '.join(f'{grid}:{pin}' for pin in segments)}\n"
        for grid in range(1, digits + 1))


@dataclass(frozen=True)
class Panel:
    chip: str
    glass: str
    # The raw name of a key, which the layout calls "ok".
    key: str = ""
    # Configuration lines. A value in capitals is a GPIO line.
    options: tuple = ()

    @property
    def layout(self):
        return self.glass.split("[keys]")[0] + (f"[keys]\n{self.key} = ok\n" if self.key else "")

    @property
    def width(self):
        return sum(name.startswith("digit") for name in read_layout(self.glass)["field main"])

    def lit(self, text):
        return field_lit(read_layout(self.glass)["field main"], text)

    def without_keys(self):
        return replace(self, key="")

    def plus(self, *options):
        return replace(self, options=self.options + options)


FOUR_DIGITS = grid_layout(4, range(1, 8))
BYTE_A_DIGIT = shipped("fzh1643-8digit")

# Every family, in each way that it can be wired.
PANELS = {
    "hg1628": Panel("hg1628", shipped("hg1628-4digit"), "ks8k2"),
    "hg1616": Panel("hg1616", FOUR_DIGITS),
    "tm1638": Panel("tm1638", shipped("tm1638-led-key"), "ks2k3"),
    "fzh1643": Panel("fzh1643", BYTE_A_DIGIT, "k17"),
    "fzh1643-int": Panel("fzh1643", BYTE_A_DIGIT, "k17", ("int = INT",)),
    "fzh1643-high": Panel("fzh1643", BYTE_A_DIGIT, "k17", ("int = INT", "int_active = high")),
    "tm16c23": Panel("tm16c23", BYTE_A_DIGIT),
    "ht1621": Panel("ht1621", shipped("ht1621-6digit")),
    "ht1621-rd": Panel("ht1621", shipped("ht1621-6digit"), "", ("rd = RD",)),
    "zlg7289": Panel("zlg7289", shipped("zlg7289-8digit"), "s12"),
    "zlg7289-key": Panel("zlg7289", shipped("zlg7289-8digit"), "s12",
                         ("key = KEY", "reset = RESET")),
    "tm1637": Panel("tm1637", shipped("tm1637-clock"), "ks3k2"),
    "tm1650": Panel("tm1650", shipped("tm1650-4digit"), "dig2ki5"),
    "max7219": Panel("max7219", shipped("max7219-8digit")),
    "ht16k33": Panel("ht16k33", shipped("ht16k33-7seg"), "ks1k4"),
    "ht16k33-int": Panel("ht16k33", shipped("ht16k33-7seg"), "ks1k4", ("int = INT",)),
}
METRONOME = PANELS["ht1621"].plus("irq = IRQ", "timebase = 16Hz")


def configuration(panels, *options):
    """Each panel has lines of its own, and a layout file of its own name."""
    def section(name, panel):
        own = [f"{line}_{name}" if line.split()[-1].isupper() else line for line in panel.options]
        return "\n".join([f"[panel {name}]", f"chip = {panel.chip}", f"layout = {name}",
                          "simulate = yes", *options, *own, ""])

    return "".join(section(name, panel) for name, panel in panels.items())


class Rack:
    """A running daemon and one client. `options` are configuration lines for every panel."""

    def __init__(self, start, panels, *options, arguments=()):
        self.panels = panels
        self.daemon = start(configuration(panels, *options), arguments=arguments, files={
            f"{name}.layout": panel.layout for name, panel in panels.items()})
        self.client = self.daemon.connect()
        self.heard = []

    def each(self, method, names=None, **params):
        """Calls a method on many panels at once, so that their waits overlap."""
        client = self.client
        names = list(self.panels if names is None else names)
        results = {}
        for name in names:
            client.send({"jsonrpc": "2.0", "id": name, "method": method,
                         "params": {"panel": name, **params}})
        while len(results) < len(names):
            message = client.receive()
            if "id" in message:
                assert "error" not in message, message
                results[message["id"]] = message["result"]
            else:
                client.events.append((message["method"], message["params"]))
        return results

    def show(self, text, names=None):
        return self.each("set", names, text=text, align="left")

    def status(self):
        return {panel["name"]: panel for panel in self.client.call("status")["panels"]}

    def column(self, member):
        """One member of every panel's status, or of its model's."""
        return {name: panel.get("sim", {}).get(member, panel.get(member))
                for name, panel in self.status().items()}

    def not_showing(self, text):
        return [name for name, lit in self.column("lit").items()
                if set(lit) != self.panels[name].lit(text)]

    def with_keys(self):
        return [name for name, panel in self.panels.items() if panel.key]

    def history(self, name, kind, member):
        """This member of every event so far."""
        self.heard += self.client.events
        self.client.events.clear()
        return [params[member] for method, params in self.heard
                if method == kind and params["panel"] == name]

    def log(self, name):
        prefix = f"panel {name}: "
        return [line.removeprefix(prefix) for line in self.daemon.log().splitlines()
                if line.startswith(prefix)]

    def pass_ticks(self, count):
        """Lets time pass for what must not happen. Needs a METRONOME named so."""
        client = self.daemon.connect()
        client.call("subscribe", panel="metronome", events=["tick"])
        last = client.event("tick")["count"] + count
        while client.event("tick")["count"] < last:
            pass
        client.close()


def settle(look, expected):
    """Waits until look() gives what is expected, and shows the difference if it never does."""
    deadline = time.monotonic() + PATIENCE
    while (found := look()) != expected and time.monotonic() < deadline:
        time.sleep(0.05)
    if found != expected and isinstance(found, dict):
        found = {name: value for name, value in found.items() if value != expected.get(name)}
        expected = {name: expected.get(name) for name in found} or expected
    assert found == expected, f"{found} never became {expected}"
