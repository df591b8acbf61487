"""Layouts of modules off the shelf, against the RAM that a driver proven on each one holds.

The bytes were worked out from the source of the library that the chip's page in docs/chips names.
"""

import pytest

from harness import LAYOUTS

# By each datasheet's RAM map: the bytes for a common, and the number of the first pins.
RAM_MAPS = {"tm1637": (1, 1), "tm1638": (2, 1), "tm1640": (1, 1), "ht16k33": (2, 0)}
# SparkFun's font draws the whole middle bar of a 3, and ours only its right half.
WIDE_THREE = "[glyphs 14seg]\n3 = a b c d g1 g2\n"

CASES = [
    ("tm1637-4digit", {"text": "1234"}, "06 5b 4f 66"),
    ("tm1637-4digit", {"text": "1.234"}, "86 5b 4f 66"),
    ("tm1637-6digit", {"text": "  1234"}, "06 00 00 66 4f 5b"),
    ("tm1637-6digit", {"text": "12.3456"}, "4f db 06 7d 6d 66"),
    ("tm1638-qyf", {"text": "1234    "}, "60 00 f0 00 b0 00 60 00 40 00 10 00 70"),
    ("tm1638-qyf", {"text": "       1."}, "00 00 01 00 01 00 00 00 00 00 00 00 00 00 01"),
    ("tm1638-lkm", {"text": "1234    "}, "06 00 5b 00 4f 00 66"),
    ("tm1638-lkm", {"icons": {"red1": True, "green2": True}}, "00 01 00 02"),
    ("tm1640-16digit", {"text": "1234" + 12 * " "}, "06 5b 4f 66"),
    ("tm1640-16digit", {"text": 15 * " " + "1."}, 15 * "00 " + "86"),
    ("ht16k33-7seg-large", {"text": "1234"}, "06 00 5b 00 00 00 4f 00 66"),
    ("ht16k33-7seg-large", {"text": "12:34"}, "06 00 5b 00 02 00 4f 00 66"),
    ("ht16k33-7seg-large", {"icons": {"upper-left": True}}, "00 00 00 00 04"),
    ("ht16k33-7seg-large", {"icons": {"lower-left": True}}, "00 00 00 00 08"),
    ("ht16k33-7seg-large", {"icons": {"upper-right": True}}, "00 00 00 00 10"),
    ("ht16k33-qwiic", {"text": "1234"}, "e6 00 0f 00 0d 00 16 00 02 00 08 00 0e"),
    ("ht16k33-qwiic", {"text": "12:3.4"}, "e6 01 0f 01 0d 00 16 00 02 00 08 00 0e"),
    ("ht16k33-qwiic", {"text": "/\\T "}, "04 00 20 00 40 00 10 00 20 00 40 00 10"),
]

# The libraries' numbers for the buttons, from 1, and the pins that each is between.
KEYS = {
    "tm1638-qyf": {1: "ks1k1", 2: "ks2k1", 8: "ks8k1", 9: "ks1k2", 16: "ks8k2"},
    "tm1638-lkm": {1: "ks1k3", 2: "ks3k3", 4: "ks7k3", 5: "ks2k3", 8: "ks8k3"},
}


def connect(start, layout):
    glass = (LAYOUTS / f"{layout}.layout").read_text() + WIDE_THREE
    return start(f"[panel front]\nchip = {layout.split('-')[0]}\nlayout = module.layout\n"
                 "simulate = yes\n",
                 files={"module.layout": glass}).connect()


def ram(chip, lit):
    """The model's RAM up to its last byte that is not 0."""
    width, first = RAM_MAPS[chip]
    bits = sum(1 << (int(common) - first) * 8 * width + int(segment) - first
               for common, segment in (position.split(":") for position in lit))
    return bits.to_bytes(16, "little").rstrip(b"\0").hex(" ")


@pytest.mark.parametrize("layout", sorted({case[0] for case in CASES}))
def test_the_chip_holds_the_bytes_of_a_proven_driver(start, layout):
    client = connect(start, layout)
    for _, content, expected in (case for case in CASES if case[0] == layout):
        client.call("clear")
        client.set(**content)
        assert ram(layout.split("-")[0], client.lit()) == expected, content


@pytest.mark.parametrize("layout", KEYS)
def test_buttons_have_the_numbers_that_a_proven_driver_gives_them(start, layout):
    client = connect(start, layout)
    for number, pins in KEYS[layout].items():
        client.call("sim_key", key=pins, down=True)
        assert client.status()["keys_down"] == [f"s{number}"]
        client.call("sim_key", key=pins, down=False)
