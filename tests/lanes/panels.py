"""Panels for the guest: how each is wired, and four digits and a key on each chip."""

from dataclasses import dataclass, field, replace

Digit = list[str]

# The segments of the figures that tests show.
FIGURES = {"1": "bc", "2": "abdeg", "3": "abcdg", "4": "bcfg", "5": "acdfg", "8": "abcdefg"}


def by_common(commons: range, segments: range | list[int]) -> list[Digit]:
    """A digit on each common, with a to g on the segment pins."""
    return [[f"{common}:{segment}" for segment in segments] for common in commons]


def by_segment_pair(first_pins: range) -> list[Digit]:
    """The usual glass with four commons: a digit on each pair of segment pins."""
    return [[f"3:{n}", f"2:{n}", f"1:{n}", f"0:{n + 1}", f"1:{n + 1}", f"3:{n + 1}", f"2:{n + 1}"]
            for n in first_pins]


@dataclass(frozen=True)
class Panel:
    name: str
    chip: str
    # "PIN=LINE ...", by the fake board's names for lines and adapters.
    wiring: str
    digits: list[Digit]
    # The raw name of the key "ok", if there is one.
    key: str = ""
    # Further configuration keys, or other ways to write the wiring.
    settings: dict[str, str] = field(default_factory=dict)
    # How the model departs from its datasheet: "QUIRK ...", by the names in control.c.
    quirks: str = ""

    def having(self, **settings: str) -> "Panel":
        return replace(self, settings={**self.settings, **settings})

    def section(self) -> str:
        wiring = dict(pin.split("=") for pin in self.wiring.split())
        keys = {"chip": self.chip, "layout": f"{self.name}.layout", **wiring, **self.settings}
        return f"[panel {self.name}]\n" + "".join(f"{key} = {keys[key]}\n" for key in keys)

    def layout(self) -> str:
        digits = "".join(f"digit{n} = {' '.join(pins)}\n" for n, pins in enumerate(self.digits, 1))
        return f"[field main]\n{digits}" + (f"[keys]\n{self.key} = ok KEY_F1\n" if self.key else "")

    def positions(self, figures: str) -> set[str]:
        """What is lit when the figures fill the field."""
        return {digit["abcdefg".index(segment)]
                for digit, figure in zip(self.digits, figures, strict=True)
                for segment in FIGURES[figure]}


HG1628 = Panel("hg", "hg1628", "clk=A0 dio=A1 stb=A2", by_common(range(1, 5), range(1, 8)), "ks8k2")
FZH1643 = Panel("fzh", "fzh1643", "i2c=fake-plain int=A3", by_segment_pair(range(0, 8, 2)), "k3")
TM16C23 = Panel("tm", "tm16c23", "i2c=fake-smbus", by_segment_pair(range(0, 8, 2)))
HT1621 = Panel("ht", "ht1621", "cs=A4 wr=A5 data=A6", by_segment_pair(range(6, -1, -2)))
ZLG7289 = Panel("zlg", "zlg7289", "cs=A9 clk=A10 data=A11 key=A12 reset=A13",
                by_common(range(3, -1, -1), range(6, -1, -1)), "s12")
MAX7219 = Panel("max", "max7219", "spi=0.0", by_common(range(3, -1, -1), range(6, -1, -1)))

FAMILIES = [HG1628, FZH1643, TM16C23, HT1621, ZLG7289]
