"""Several modules as one panel, and the backlight."""

import re
import subprocess
import time

import pytest

from harness import LAYOUTS, SEGPANELD, Refused, environment, until
from rack import PANELS, grid_layout

# For each family, what tells three of its chips apart.
LISTS = {
    "hg1628": "stb = A, B, C",
    "tm1638": "clk = CLK\ndio = DIO\nstb = A,B,C",
    "tm1637": "dio = A, B, C",
    "ht1621": "cs = A, B, C",
    "zlg7289": "cs = A, B, C\nkey = D, E, F",
    "ht16k33": "i2c = 1\naddress = 0x70, 0x71, 0x72",
    "fzh1643": "address = 0x73, 0x74, 0x75",
    "tm16c23": "address = 0x3e, 0x3f, 0x40",
}
SMALL = (grid_layout(2, range(1, 9)) + "colon1 = 3:1\n[icons]\nusb = 3:2\n"
         "[bar level]\nsteps = 3:3 3:4\n[keys]\nks1k1 = ok\n")


def wide(chip, *lines):
    return "\n".join(["[panel wide]", f"chip = {chip}", "layout = one", "simulate = yes", *lines,
                      ""])


def on_module(number, positions):
    return {f"{number}/{position}" if number > 1 else position for position in positions}


def across(panel, *texts):
    return set().union(*(on_module(number, panel.lit(text))
                         for number, text in enumerate(texts, 1)))


def addresses(count):
    return "address = " + ", ".join(hex(0x60 + index) for index in range(count))


@pytest.fixture
def small(start):
    """Three modules of two digits, each with points, a colon, an icon, a bar and a key."""
    return lambda *lines, **options: start(wide("hg1628", "stb = A, B, C", *lines),
                                           files={"one.layout": SMALL}, **options)


def digit(module, grid, segments):
    return on_module(module, {f"{grid}:{'abcdefg.'.index(segment) + 1}" for segment in segments})


@pytest.mark.parametrize("name", LISTS)
def test_every_family_shows_one_text_on_three_modules_and_tells_their_keys_apart(start, name):
    panel = PANELS[name]
    client = start(wide(panel.chip, LISTS[name]), files={"one.layout": panel.layout}).connect()
    texts = [first * panel.width for first in "147"]
    assert client.set(text="".join(texts))["online"]
    assert client.lit() == across(panel, *texts)
    if panel.key:
        client.call("subscribe", events=["key"])
        client.call("sim_key", key="ok-3", down=True)
        event = client.event("key")
        assert (event["key"], event["raw"]) == ("ok-3", f"{panel.key}-3")
        client.call("sim_key", key=panel.key, down=True)
        assert client.status()["keys_down"] == ["ok", "ok-3"]


@pytest.mark.parametrize("name, lines", [
    ("tm1637", "clk = A, B, C\ndio = D, E, F"),
    ("hg1628", "clk = A, A, B\ndio = C, C, D\nstb = E, F, G"),
    ("ht16k33", "i2c = 1, 1, 3\naddress = 0x70, 0x71, 0x70"),
    ("tm16c23", "scl = A\nsda = B, C, D\naddress = 0x3e, 0x3e, 0x3e"),
])
def test_modules_may_be_on_buses_of_their_own(start, name, lines):
    panel = PANELS[name]
    client = start(wide(panel.chip, lines), files={"one.layout": panel.layout}).connect()
    texts = [first * panel.width for first in "147"]
    client.call("sim_fault", fault="data_low-3")
    client.set(text="".join(texts))
    assert client.lit() == across(panel, *texts[:2])
    client.call("sim_fault", fault="data_low-3", active=False)
    until(lambda: client.lit() == across(panel, *texts))


def test_names_and_positions_are_repeated_and_fields_joined(small):
    client = small().connect()
    layout = client.call("describe")
    assert [len(field["digits"]) for field in layout["fields"]] == [6]
    assert [icon["name"] for icon in layout["icons"]] == ["usb", "usb-2", "usb-3"]
    assert [key["name"] for key in layout["keys"]] == ["ok", "ok-2", "ok-3"]
    client.set(icons={"usb-3": True}, bars={"level-2": 50}, raw=["2/4:1"])
    assert client.lit() == {"3/3:2", "2/3:3", "2/4:1"}
    with pytest.raises(Refused, match="4/4:1; it has .* on each of 3 modules"):
        client.set(raw=["4/4:1"])


def test_points_and_colons_line_up_on_any_module(small):
    client = small().connect()
    client.set(number=1.17)
    assert client.lit() == digit(2, 2, "bc.") | digit(3, 1, "bc") | digit(3, 2, "abc")
    client.set(text="17:17")
    assert client.lit() == digit(1, 2, "bc") | digit(2, 1, "abc") | {"2/3:1"} \
        | digit(2, 2, "bc") | digit(3, 1, "abc")


def test_text_scrolls_across_the_seams(small):
    client = small().connect()
    client.call("subscribe", events=["frame"])
    client.set(text="    1     ", scroll="once", step_ms=50, pause_ms=0)
    client.await_lit(digit(1, 1, "bc"))


def test_upside_down_modules_are_still_listed_from_the_left(small):
    client = small("upside_down = yes").connect()
    client.set(text="17.1", align="left")
    assert client.lit() == digit(1, 2, "ef") | digit(1, 1, "def") | digit(2, 2, "ef.")


def test_only_the_modules_that_changed_are_written(start):
    def cost(count, changed):
        client = start(wide("ht16k33", addresses(count), "refresh = 0"),
                       files={"one.layout": PANELS["ht16k33"].without_keys().layout}).connect()
        client.set(text="1234" * count)
        before = client.status()["sim"]["pulses"]
        client.set(text="1235" * changed + "1234" * (count - changed))
        return client.status()["sim"]["pulses"] - before

    assert cost(1, 1) == cost(16, 1) == cost(16, 16) / 16 > 0


def test_the_others_keep_showing_while_one_module_is_away(start):
    panel = PANELS["ht16k33"]
    client = start(wide("ht16k33", LISTS["ht16k33"]), files={"one.layout": panel.layout}).connect()
    client.call("subscribe", events=["key", "state"])
    for key in "ok", "ok-2":
        client.call("sim_key", key=key, down=True)
    client.call("sim_fault", fault="absent-2")
    assert re.match("module 2: .*0x71", client.event("state", online=False)["error"])
    assert client.set(text="111122223333")["online"] is False
    assert client.lit() == across(panel, "1111", "", "3333")
    assert client.status()["keys_down"] == ["ok"]

    client.call("sim_fault", fault="absent-2", active=False)
    client.event("state", online=True)
    assert client.lit() == across(panel, "1111", "2222", "3333")
    with pytest.raises(Refused, match="absent-4"):
        client.call("sim_fault", fault="absent-4")


def test_the_widest_panel_is_saved_and_restored(start):
    daemon = start(wide("tm1638", "stb = " + ", ".join("ABCDEFGHIJKLMNOP"), "key_poll = 1s"),
                   files={"one.layout": grid_layout(8, range(1, 8))})
    client = daemon.connect()
    client.set(text="1" * 128, raw=["16/8:9"])
    lit = client.lit()
    assert len(lit) == 257
    daemon.stop()
    client = daemon.start().connect()
    assert client.lit() == lit
    client.call("subscribe", events=["frame"])
    client.set(text="1" * 128, blink=[128])
    client.await_lit(lit - digit(16, 8, "bc"))


def test_a_module_is_added_by_a_reload(small):
    daemon = small()
    client = daemon.connect()
    client.set(text="1")
    daemon.reload(wide("hg1628", "stb = A, B, C, D"))
    assert client.lit() == digit(4, 2, "bc")


def test_without_a_layout_every_module_can_be_lit_and_tested(start):
    client = start("[panel wide]\nchip = hg1628\nstb = A, B\nsimulate = yes\n").connect()
    client.set(raw=["2/7:1"])
    assert client.lit() == {"2/7:1"}
    client.call("test")
    assert {"1:1", "2/1:1"} <= client.lit()


@pytest.mark.parametrize("lines, modules", [
    ("qcom,spmi:qcom,pm8916@0:gpios@c000:3", 1), ("ti,tca:1, ti,tca:2", 2), ("A,B", 2),
    ("ti,tca:1,ti,tca:2", 2), ("A, gpiochip0:2,gpiochip0:3", 3)])
def test_a_comma_in_a_chips_label_does_not_start_a_module(start, lines, modules):
    client = start(wide("hg1628", f"stb = {lines}"), files={"one.layout": SMALL}).connect()
    positions = client.call("describe")["positions"]
    assert sum(position.split("/")[-1] == "1:1" for position in positions) == modules


@pytest.mark.parametrize("lines, layout, words", [
    (f"chip = ht16k33\n{addresses(17)}", "", "lists 17 modules, which is past the limit of 16"),
    ("chip = ht16k33\naddress = 0x70, 0x70", "", "two modules of panel a have the address 0x70"),
    ("chip = ht16k33\nint = A, B", "", "two modules of panel a have the address 0x70"),
    ("chip = ht16k33\naddress = 0x70, 0x71\nint = A", "", "has 2 modules, but int lists 1"),
    ("chip = ht16k33\naddress = 0x70,", "", "address has nothing for module 2"),
    ("chip = hg1628\nstb = A, , B", "", "stb has nothing for module 2"),
    ("chip = hg1628\nstb = A, B\nclk = C, D, E", "", "has 2 modules, but clk lists 3"),
    ("chip = ht16k33\ni2c = 1, i2c-1\naddress = 0x70, 0x70", "", "have the address 0x70"),
    ("chip = ht1621\ncs = A, B\nbacklight = C, D", "", "backlight is one line"),
    ("chip = hg1628\nstb = A, B, A", "", "line A is used twice, also as stb"),
    ("chip = hg1628\nstb = A, B\n[panel b]\nchip = hg1628\nstb = B", "", "line B is used twice"),
    ("chip = hg1628\nstb = A, B", "[icons]\na = 1:1\na-2 = 1:2", "a-2 on module 2.* is taken"),
    ("chip = hg1628\nstb = A, B", f"[keys]\nks1k1 = {'k' * 30}", "is too long"),
    ("chip = hg1628\nstb = A, B", "[icons]\na = 2/1:1", '"2/1:1" is not a position'),
    ("chip = ht1621\ncs = A, B\nbacklight = B", "", "line B is used twice, also as cs"),
    ("chip = ht1621\nbacklight = A\n[panel b]\nchip = ht1621\ncs = A", "", "A is used twice"),
    ("chip = ht1621\nbacklight = A\nbacklight_active = up", "", "takes high or low"),
    ("chip = ht1621\nbacklight_active = low", "", "needs a backlight line"),
])
def test_a_mistake_is_named(folder, lines, layout, words):
    (folder / "one.layout").write_text(layout)
    (folder / "conf").write_text(f"[panel a]\nlayout = one\n{lines}\n")
    done = subprocess.run([SEGPANELD, "--check", "--simulate", "--config", folder / "conf"],
                          capture_output=True, text=True, env=environment())
    assert done.returncode == 1 and re.search(words, done.stderr)
    assert len(done.stderr.splitlines()) == 1


def levels(trace, name):
    text = trace.read_text()
    signal = re.search(rf"\$var wire 1 (\w+) {name} ", text)[1]
    return "".join(re.findall(rf"^([01]){signal}$", text, re.M))


def test_a_trace_has_the_select_line_of_each_module(small, folder):
    daemon = small("refresh = 0", arguments=["--trace", folder / "wide.vcd"])
    daemon.connect().set(text="7")
    daemon.stop()

    def sent(stb):
        return subprocess.run(
            ["sigrok-cli", "-I", "vcd", "-i", folder / "wide.vcd", "-A", "spi=mosi-transfer", "-P",
             f"spi:clk=wide_clk:mosi=wide_dio:cs={stb}:cpol=1:cpha=1:bitorder=lsb-first"],
            capture_output=True, text=True, check=True).stdout

    assert ["C2 07" in sent(f"wide_stb{suffix}") for suffix in ("", "-2", "-3")] \
        == [False, False, True]


@pytest.mark.parametrize("setting, expected", [("", "101"), ("backlight_active = low", "010")])
def test_the_backlight_follows_power(start, folder, setting, expected):
    daemon = start(f"[panel lcd]\nchip = ht1621\nlayout = {LAYOUTS}/ht1621-6digit\nsimulate = yes\n"
                   f"backlight = LAMP\n{setting}\n", arguments=["--trace", folder / "lamp.vcd"])
    client = daemon.connect()
    for power in False, True:
        assert client.set(power=power)["online"]
    daemon.stop()
    assert levels(folder / "lamp.vcd", "lcd_backlight") == expected


def test_the_backlight_is_never_lit_while_the_schedule_says_off(start, folder):
    hour = time.gmtime().tm_hour
    daemon = start(f"[panel lcd]\nchip = ht1621\nsimulate = yes\nbacklight = LAMP\ntimezone = UTC\n"
                   f"brightness = {hour}:00 off, {(hour + 2) % 24}:00 100\n",
                   arguments=["--trace", folder / "lamp.vcd"])
    daemon.stop()
    assert levels(folder / "lamp.vcd", "lcd_backlight") == "0"


def test_the_client_shows_every_module(small):
    daemon = small()
    daemon.cli("icon", "usb-3", "on")
    daemon.cli("sim", "press", "ok-2")
    assert "ok-2" in daemon.cli("status").stdout
    daemon.cli("sim", "fault", "unplugged-3")
    until(lambda: "module" in daemon.cli("status", check=False).stdout)
