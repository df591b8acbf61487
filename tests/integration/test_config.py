"""Configuration and layout files: mistakes, and the ways in which people save them."""

import re
import subprocess

import pytest

from harness import PATIENCE, SEGPANELD, SOURCE, environment

CONFIG = """\
[panel front]
chip = fzh1643
layout = front.layout
i2c = 1
address = 0x73
start_text = 8°
"""
LAYOUT = """\
[field main]
type = 7seg
digit1 = 0:0 0:1 0:2 0:3 0:4 0:5 0:6 0:7
digit2 = 1:0 1:1 1:2 1:3 1:4 1:5 1:6 -
colon1 = 2:0
[icons]
usb = 2:1 2:2
[bar battery]
steps = 3:0 3:1
[keys]
k1 = ok KEY_ENTER
"""
HG = "[panel a]\nchip = hg1628\nclk = A\ndio = B\nstb = C\n"


def check(folder, config, layout=LAYOUT):
    for name, text in ("segpanel.conf", config), ("front.layout", layout):
        (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return subprocess.run([SEGPANELD, "--check", "--config", "segpanel.conf"], cwd=folder,
                          env=environment(), capture_output=True, text=True, timeout=PATIENCE)


def each_line(change):
    return lambda text: "".join(change(line) + "\n" for line in text.splitlines()).encode()


def each_pair(change):
    return each_line(lambda line: change(*line.split(" = ")) if " = " in line else line)


SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "utf16le": lambda text: ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-le"),
    "utf16be": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "latin1-comment": lambda text: b"; 20 \xb0C, gr\xfcn\n" + text.encode(),
    "tabs": each_line(lambda line: line.replace(" ", "\t")),
    "indented": each_line(lambda line: "    " + line + "  "),
    "no-break-spaces": each_line(lambda line: line.replace(" ", "\u00a0")),
    "upper-case": lambda text: each_pair(lambda key, value: f"{key.upper()}={value}")(
        text.replace("fzh", "FZH").replace("[panel", "[Panel").replace("[keys", "[KEYS")),
    "double-quotes": each_pair(lambda key, value: f'{key} = "{value}"'),
    "single-quotes": each_pair(lambda key, value: f"{key} = '{value}' ; why"),
    "hash-comments": each_line(lambda line: line + " # it's so"),
    "semicolon-comments": each_line(lambda line: line + ";so"),
    "long-lines": each_pair(lambda key, value: f"{key} = {' ' * 5000}{value} ; {'x' * 5000}"),
    "no-final-newline": lambda text: text.rstrip().encode(),
    "decimal-address": lambda text: text.replace("0x73", "115").encode(),
}


def what_it_shows(make_daemon, save):
    daemon = make_daemon(arguments=["--simulate"])
    daemon.config.write_bytes(save(CONFIG))
    (daemon.folder / "front.layout").write_bytes(save(LAYOUT))
    client = daemon.start().connect()
    return str(client.call("describe")).lower(), client.lit()


@pytest.mark.parametrize("way", SAVED)
def test_a_file_means_the_same_however_it_is_saved(make_daemon, way):
    clean = what_it_shows(make_daemon, str.encode)
    assert len(clean[1]) == 7 + 4
    assert what_it_shows(make_daemon, SAVED[way]) == clean


@pytest.mark.parametrize("config, message", [
    (CONFIG + "refersh = 1s", ':7: unknown key "refersh" for the fzh1643; did you mean refresh?'),
    (CONFIG.replace("fzh1643", "tm1652"),
     ':2: the chip "tm1652" is not supported; the supported chips are .*fzh1643.*[0-9a-z]$'),
    (CONFIG.replace("0x73", "0xE6"), ":5: 0xE6 is an eight-bit address.* 0x73"),
    (CONFIG.replace("0x73", "0x7C"), ":5: 0x7C is an eight-bit address.* 0x3e"),
    (CONFIG.replace("front.layout", "rear"), ':3: there is no layout "rear"'),
    (CONFIG.replace("i2c = 1\n", ""), ":1: panel front lacks scl"),
    (CONFIG + "i2c = 2", ":7: i2c is given twice, first on line 4"),
    (CONFIG + "refresh = soon", ':7: refresh is "soon", but takes a time'),
    (CONFIG + "brightness = 50", ":7: brightness needs a chip with brightness"),
    (CONFIG + "stop_text = 123", ":7: stop_text needs to fit"),
    (CONFIG + 'clock = "%H', ":7: a value that starts with a quote"),
    (CONFIG + "just words", ":7: expected key = value"),
    (CONFIG + CONFIG, ":7: there is already a panel called front"),
    (CONFIG + CONFIG.replace("panel front", "panel b"), ":7: panels front and b answer to the"),
    (CONFIG.encode("latin-1"), ":6: this line is not UTF-8"),
    (CONFIG + "\x1b[2J = 1", r':7: unknown key "\\x1b\[2J"'),
    ("chip = hg1628", ":1: chip comes before the first"),
    ("[panel]", ":1: a panel needs a name"),
    ("[display a]", r":1: unknown section \[display\]"),
    (HG.replace("= B", "= A"), ":4: line A is used twice, also as clk of panel a on line 3"),
    (HG + HG.replace("panel a", "panel b"), ":10: line C is used twice"),
    (HG.replace("= A", "= gpiochip0:x"), ':3: "gpiochip0:x" is not a GPIO line'),
    ("".join(f"[panel p{n}]\nchip=tm1637\nsimulate=1\n" for n in range(129)), "limit of 128"),
    ("#" * (1 << 20) + "\n", ": the file is larger than the limit of 1024 KiB"),
    (b"\x7fELF\0\0\0\1", "NUL"),
], ids=lambda value: value[:40] if isinstance(value, str) and "[panel" not in value else "")
def test_a_mistake_in_the_configuration(folder, config, message):
    done = check(folder, config)
    assert done.returncode == 1
    assert re.search(f"^segpanel.conf(:.*)?{message}", done.stderr, re.M), done.stderr


@pytest.mark.parametrize("old, new, message", [
    ("2:1 2:2", "2:1 0:3", "7: position 0:3 is used twice, first on line 3"),
    ("3:0 3:1", "3:0 9:1", "9: position 9:1 is not on the fzh1643 in mode 20x4, which has COM 0-3"),
    ("3:0 3:1", "3:19 7:0", "9: position .* no mode holds all of this layout"),
    ("2:0", "two", '5: "two" is not a position of the fzh1643; write COM:SEG'),
    (" 0:6 0:7", "", "3: digit1 has 6 positions, but a 7seg digit takes 7"),
    ("digit2", "digit3", "4: there is digit3 but no digit2"),
    ("7seg", "8seg", '2: unknown type "8seg"'),
    ("[icons]", "[icon]", r"6: unknown section \[icon\]; did you mean icons"),
    ("k1 =", "k99 =", '11: the fzh1643 has no key "k99"'),
    ("KEY_ENTER", "KEY_ENTRE", "11: .* the nearest is KEY_ENTER"),
    ("[keys]", "[glyphs]\n7 = a z\n[keys]", '11: a 7seg digit has no segment "z"'),
])
def test_a_mistake_in_the_layout(folder, old, new, message):
    done = check(folder, CONFIG, LAYOUT.replace(old, new))
    assert done.returncode == 1
    assert re.search(f"^front.layout:{message}", done.stderr, re.M), done.stderr


def test_all_mistakes_are_reported_at_once(folder):
    done = check(folder, CONFIG + "a = 1\nb = 2\n", LAYOUT.replace("k1 =", "k99 ="))
    assert [line.split(": ")[0] for line in done.stderr.splitlines()] == [
        "segpanel.conf:7", "segpanel.conf:8", "front.layout:11"]


def test_panels_may_share_clock_and_data(folder):
    done = check(folder, HG + HG.replace("panel a", "panel b").replace("= C", "= D"))
    assert (done.returncode, done.stdout) == (0, "The configuration is fine: 2 panels.\n")


def test_the_examples_of_the_man_pages_are_right(folder):
    config, layout = (re.search(r"```\n(.*?)```", (SOURCE / "docs/man" / page).read_text(), re.S)[1]
                      for page in ("segpanel.conf.5.scd", "segpanel-layout.5.scd"))
    assert check(folder, config, layout).returncode == 0
