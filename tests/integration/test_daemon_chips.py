"""Every chip, example and layout inside the daemon, and what each family can do."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from harness import BUILD, LAYOUTS, PATIENCE, SEGPANELD, SOURCE, Refused, environment
from rack import (BYTE_A_DIGIT, FOUR_DIGITS, METRONOME, PANELS, Panel, Rack, configuration,
                  grid_layout, read_layout, settle, shipped)

EXAMPLES = sorted((SOURCE / "config/examples").glob("*.conf"))
# A digit on one segment pin and seven grids, for the chips that have too few segment pins.
COMMON_ANODE = "[field main]\ndigit1 = 1:1 2:1 3:1 4:1 5:1 6:1 7:1\n"

# Each name that a chip goes by, with its own first, and its glass and last key.
NAMES = {
    "hg1616 tm1616": (FOUR_DIGITS, ""),
    "hg1618 tm1618 aip1618": (COMMON_ANODE, "ks5k2"),
    "hg1620 tm1620": (grid_layout(6, range(2, 9)), ""),
    "hg1620b tm1620b": (grid_layout(6, [1, 2, 3, 4, 5, 6, 12]), "ks6k2"),
    "hg1628 tm1628 fd628 pt6964 aip1628": (grid_layout(7, range(4, 11)), "ks10k2"),
    "hg1630 tm1630": (grid_layout(5, range(2, 9)), "ks8k2"),
    "hg1667 tm1667": (grid_layout(4, [7, 8, 9, 10, 12, 13, 14]), "ks10k2"),
    "hg1668 tm1668": (grid_layout(5, [6, 7, 8, 9, 10, 12, 13]), "ks10k1"),
    "fd620": (grid_layout(4, [2, 3, 4, 5, 6, 7, 14]), "ks7k1"),
    "tm1623": (grid_layout(7, range(5, 12)), "ks10k3"),
    "tm1638": (grid_layout(8, range(4, 11)), "ks8k3"),
    "fzh1643 ht16k23": (BYTE_A_DIGIT, "k19"),
    "tm16c23 ht16c23": (BYTE_A_DIGIT, ""),
    "ht1621 ht1621b tm1621 vk1621": (shipped("ht1621-6digit"), ""),
    "zlg7289 zlg7289a": (shipped("zlg7289-8digit"), "s63"),
    "max7219": (shipped("max7219-8digit"), ""),
    "max7221": (shipped("max7219-8digit"), ""),
    "tm1637": (grid_layout(6, range(2, 9)), "ks8k2"),
    "hbs658": (grid_layout(5, range(1, 8)), "ks8k1"),
    "tm1640": (grid_layout(8, range(1, 8)), ""),
    "tm1650 fd650 aip650": (grid_layout(4, range(2, 9)), "dig4ki7"),
    "fd655": (grid_layout(5, range(1, 8)), "dig4ki7"),
    "fd6551": (grid_layout(5, range(1, 8)), ""),
    "ht16k33 vk16k33": (shipped("ht16k33-7seg"), "ks2k13"),
}


def check(config, *arguments):
    done = subprocess.run([SEGPANELD, "--check", "--config", config, *arguments],
                          env=environment(), capture_output=True, text=True, timeout=PATIENCE)
    assert (done.returncode, done.stderr) == (0, "")


def tap(rack, names, key="ok"):
    for down in (True, False):
        rack.each("sim_key", names, key=key, down=down)
        settle(lambda: {name for name, keys in rack.column("keys_down").items() if keys},
               set(names if down else []))


def test_every_name_of_every_chip_shows_text_and_has_its_keys(start):
    panels = {name: Panel(name.upper(), *rest)
              for names, rest in NAMES.items() for name in names.split()}
    rack = Rack(start, panels, "hold = 0")
    check(rack.daemon.config)
    assert rack.column("chip") == {name: names.split()[0]
                                   for names in NAMES for name in names.split()}
    for name, panel in panels.items():
        text = "86024579"[:panel.width]
        assert rack.client.set(panel=name, text=text) == {"online": True, "warnings": []}
        assert rack.client.lit(panel=name) == panel.lit(text), name

    rack.client.call("subscribe", events=["key"])
    tap(rack, rack.with_keys())
    assert {name: rack.history(name, "key", "raw") for name in panels} \
        == {name: [panel.key] * 2 if panel.key else [] for name, panel in panels.items()}


def test_the_names_above_are_those_of_the_daemon_and_the_manual():
    names = set(" ".join(NAMES).split())
    table = (SOURCE / "daemon/chips/types.c").read_text().split("types[]")[1]
    assert set(re.findall(r'"(\w+)"', table)) == names
    rows = [line for line in (SOURCE / "docs/chips/README.md").read_text().splitlines()
            if line.startswith("| [")]
    assert set(re.findall(r"`(\w+)`", "".join(rows))) == names


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_is_valid_and_shows_text(example, start, folder):
    check(example)
    # The copy that gets installed finds its layouts by name.
    shutil.copytree(LAYOUTS, folder / "installed")
    check(shutil.copy(BUILD / "config" / example.name, folder / "installed"))

    text = example.read_text().replace("../layouts", str(LAYOUTS))
    # Whatever an example suggests must work too.
    daemon = start(re.sub(r"^#(?=\w+ = )", "", text, flags=re.M), arguments=["--simulate"])
    client = daemon.connect()
    for section in read_layout(text).values():
        if "layout" not in section:
            continue
        name = section.name.split()[1]
        field = read_layout(Path(section["layout"]).read_text())["field main"]
        assert client.set(panel=name, text="8", align="left") == {"online": True, "warnings": []}
        strokes = 7 if field["type"] == "7seg" else 8
        assert client.lit(panel=name) == set(field["digit1"].split()[:strokes])


def test_every_layout_is_in_an_example():
    used = re.findall(r"layouts/(\S+)", "".join(path.read_text() for path in EXAMPLES))
    assert set(used) == {path.name for path in LAYOUTS.iterdir()}


def test_the_template_and_each_chip_pages_configuration_are_valid(folder):
    shutil.copytree(LAYOUTS, folder, dirs_exist_ok=True)
    template = (SOURCE / "config/segpanel.conf").read_text()
    texts = [template, re.sub(r"^#(?=\S)", "", template, flags=re.M)]
    for page in (SOURCE / "docs/chips").glob("[a-z]*.md"):
        texts.append(page.read_text().split("```ini")[1].split("```")[0])
    for text in texts:
        (folder / "page.conf").write_text(text)
        check(folder / "page.conf")


@pytest.fixture
def rack(start):
    rack = Rack(start, PANELS, "hold = 0")
    rack.client.call("subscribe", events=["key"])
    rack.show("1234")
    return rack


def test_brightness_is_the_chips_own_code_or_an_error(rack):
    # At 0, 50 and 100 per cent. A TM16C23's highest voltage is level 0, and so is a TM1650's 8/8.
    codes = {"hg1628": [0, 4, 7], "hg1616": [0, 4, 7], "tm1638": [0, 4, 7], "tm1637": [0, 4, 7],
             "tm16c23": [15, 7, 0], "tm1650": [1, 5, 0], "ht16k33": [0, 8, 15],
             "ht16k33-int": [0, 8, 15], "max7219": [0, 8, 15]}
    seen = []
    for percent in (0, 50, 100):
        rack.each("set", codes, brightness=percent)
        seen.append(rack.column("level"))
        assert rack.not_showing("1234") == []
    assert {name: [levels[name] for levels in seen] for name in codes} == codes

    for name in PANELS.keys() - codes.keys():
        with pytest.raises(Refused, match=f"not_supported.*{PANELS[name].chip}"):
            rack.client.set(panel=name, brightness=50)


def test_power_off_is_dark_and_keeps_the_keys_and_the_text(rack):
    rack.each("set", power=False)
    rack.show("5678")
    tap(rack, rack.with_keys())
    assert rack.column("lit") == dict.fromkeys(PANELS, [])
    rack.each("set", power=True)
    assert rack.not_showing("5678") == []
    assert rack.column("errors") == dict.fromkeys(PANELS, 0)


def test_a_long_press_is_one_press_and_one_release(start):
    keyed = {name: panel for name, panel in PANELS.items() if panel.key}
    rack = Rack(start, keyed, "hold = 200ms", "repeat = 50ms", "refresh = 100ms")
    rack.client.call("subscribe", events=["key"])
    rack.each("sim_key", key="ok", down=True)

    def actions():
        rack.status()
        return {name: " ".join(rack.history(name, "key", "action")) for name in keyed}

    settle(lambda: [name for name, seen in actions().items() if seen.count("repeat") < 4], [])
    rack.each("sim_key", key="ok", down=False)
    settle(lambda: {name: re.sub("( repeat)+", " repeats", seen)
                    for name, seen in actions().items()},
           dict.fromkeys(keyed, "press hold repeats release"))


def test_several_keys_are_down_at_once(start):
    pairs = {"hg1628": "ks1k1", "tm1638": "ks8k1", "fzh1643": "k0", "fzh1643-int": "k0",
             "ht16k33-int": "ks0k1"}
    rack = Rack(start, {name: PANELS[name] for name in pairs})
    rack.client.call("subscribe", events=["key"])
    rack.each("sim_key", key="ok", down=True)
    for name, key in pairs.items():
        rack.client.call("sim_key", panel=name, key=key, down=True)
    settle(lambda: {name: set(keys) for name, keys in rack.column("keys_down").items()},
           {name: {"ok", key} for name, key in pairs.items()})


def test_raw_keys_wake_a_chip_in_standby_and_bring_no_old_press(start):
    panels = {name: PANELS[name].without_keys()
              for name in ("fzh1643", "fzh1643-int", "fzh1643-high")}
    rack = Rack(start, {**panels, "metronome": METRONOME}, "hold = 0")
    for down in (True, False):
        rack.each("sim_key", panels, key="k1", down=down)
        rack.pass_ticks(2)
    rack.each("set", panels, power=False)
    rack.client.call("subscribe", events=["key"], raw=True)
    tap(rack, panels, "k2")
    assert {name: rack.history(name, "key", "key") for name in panels} \
        == dict.fromkeys(panels, ["k2", "k2"])


def test_without_a_layout_the_mode_follows_what_is_lit(start):
    """The models count it if a new mode shows RAM before that is written."""
    steps = {"tm16c23": {"55x4": "0:0", "51x8": "5:10"}, "fzh1643": {"20x4": "0:19", "16x8": "7:1"},
             "hg1628": {"7x10": "7:1", "4x13": "1:14"}}
    client = start("".join(f"[panel {chip}]\nchip = {chip}\nsimulate = yes\n"
                           for chip in steps)).connect()
    for chip, modes in steps.items():
        for mode, position in [*modes.items()] * 2:
            client.set(panel=chip, raw=[position])
            status = client.status(panel=chip)
            assert (status["mode"], status["lit"], status["errors"]) == (mode, [position], 0)


def test_the_chip_blinks_where_it_can_and_the_daemon_elsewhere(start):
    by_chip = {
        "zlg-digit": (PANELS["zlg7289-key"], [2], " 2"),
        "zlg-field": (PANELS["zlg7289-key"], True, "1234"),
        "ht16k33": (PANELS["ht16k33-int"], True, "1234"),
        **{f"tm16c23-{period}": (PANELS["tm16c23"].plus(f"blink_period = {period}"), True, "1234")
           for period in ("500ms", "1s", "2s")},
    }
    by_daemon = {
        "tm16c23-digit": (PANELS["tm16c23"].plus("blink_period = 500ms"), [2], "1 34"),
        "tm16c23-fast": (PANELS["tm16c23"].plus("blink_period = 200ms"), True, ""),
        "hg1616": (PANELS["hg1616"].plus("blink_period = 500ms"), True, ""),
    }
    cases = {**by_chip, **by_daemon}
    rack = Rack(start, {name: case[0] for name, case in cases.items()}, "refresh = 0")
    rack.client.call("subscribe", events=["frame"])
    for name, (_, blink, _) in cases.items():
        rack.client.set(panel=name, text="1234", align="left", blink=blink)
    before = rack.column("pulses")

    for name, (panel, _, rest) in by_daemon.items():
        for text in ("1234", rest, "1234"):
            while set((frame := rack.client.event("frame", panel=name))["lit"]) != panel.lit(text):
                pass
            assert frame["blinking"] == []
    for name, (panel, _, text) in by_chip.items():
        status = rack.client.status(panel=name)
        assert set(status["lit"]) == panel.lit("1234"), name
        assert set(status["blinking"]) == panel.lit(text), name
        assert status["sim"]["pulses"] == before[name], name


def test_the_lamp_test_lights_the_whole_glass_and_then_gives_it_back(rack):
    rack.each("test", for_ms=60000)
    for name, lit in rack.column("lit").items():
        assert set(lit) == set(re.findall(r"\d+:\d+", PANELS[name].layout)), name
    # The chip's own test, which blinks.
    assert len(rack.column("blinking")["zlg7289"]) == 64
    rack.each("test", for_ms=1)
    settle(lambda: rack.not_showing("1234"), [])
    assert rack.column("blinking") == dict.fromkeys(PANELS, [])


def test_a_beep_sounds_for_its_time_and_through_a_reload(start):
    rack = Rack(start, {"lcd": PANELS["ht1621"], "led": PANELS["hg1616"]})
    call = rack.client.call
    for hz, power in ((2000, True), (4000, False)):
        rack.client.set(panel="lcd", power=power)
        call("beep", panel="lcd", hz=hz, for_ms=60000)
        assert rack.column("tone_hz")["lcd"] == hz
    rack.daemon.reload(rack.daemon.config.read_text().replace("ht1621", "ht1621\nbias = 1/2"))
    assert rack.column("tone_hz")["lcd"] == 4000
    call("beep", panel="lcd", for_ms=20)
    settle(lambda: rack.column("tone_hz")["lcd"], 0)

    with pytest.raises(Refused, match="2000 or 4000"):
        call("beep", panel="lcd", hz=3000)
    with pytest.raises(Refused, match="no buzzer"):
        call("beep", panel="led")


def test_the_time_base_ticks_at_its_rate(start):
    rates = (8, 32, 128)
    rack = Rack(start, {f"at{hz}": PANELS["ht1621"].plus("irq = IRQ", f"timebase = {hz}Hz")
                        for hz in rates}, "refresh = 100ms")
    rack.each("set", power=False)
    rack.client.call("subscribe", events=["tick"])
    ticks = {f"at{hz}": [] for hz in rates}
    while len(ticks["at8"]) < 8:
        tick = rack.client.event("tick")
        ticks[tick["panel"]].append(tick)

    for hz in rates:
        # When tick 0 came, if each was on time. Load only ever makes a tick late.
        origins = [tick["time_us"] / 1e6 - tick["count"] / hz for tick in ticks[f"at{hz}"]]
        half = len(origins) // 2
        assert abs(min(origins[:half]) - min(origins[half:])) < 0.2, hz
    assert rack.column("errors") == dict.fromkeys(ticks, 0)


def test_the_watchdog_is_fed_through_a_reload(start):
    watched = {name: PANELS["ht1621"].plus("irq = IRQ", "watchdog = 2s")
               for name in ("kept", "changed", "removed")}
    rack = Rack(start, {**watched, "metronome": METRONOME}, "refresh = 0")
    rack.daemon.reload(configuration({
        **rack.panels, "changed": watched["changed"].plus("bias = 1/2"),
        "removed": PANELS["ht1621"].plus("irq = IRQ")}, "refresh = 0"))
    rack.pass_ticks(40)
    assert rack.column("errors") == dict.fromkeys(rack.panels, 0)
    assert not any(rack.column("watchdog_fired").values())


SEVEN_DIGITS = Panel("hg1628", grid_layout(7, range(1, 8)))


def test_the_wire_carries_only_what_changed(start):
    # Without keys in the layout nothing is polled.
    cases = {
        "hg1628-one": (SEVEN_DIGITS, "1234567", "1234568", 24),
        "hg1628-seven": (SEVEN_DIGITS, "1234567", "2345678", 120),
        "ht1621-one": (PANELS["ht1621"], "123451", "123452", 17),
        "ht1621-six": (PANELS["ht1621"], "111111", "222222", 57),
        "zlg7289": (PANELS["zlg7289-key"], "1234", "1235", 16),
        "fzh1643": (PANELS["fzh1643-int"], "1234", "1235", 27),
        "tm16c23": (PANELS["tm16c23"], "1234", "1235", 36),
    }
    rack = Rack(start, {name: case[0] for name, case in cases.items()}, "refresh = 0")
    for name, (_, old, new, pulses) in cases.items():
        rack.show(old, [name])
        before = rack.column("pulses")[name]
        rack.show(new, [name])
        assert rack.column("pulses")[name] - before == pulses, name


def test_nothing_is_sent_when_nothing_changes(start):
    quiet = {name: panel if name.endswith(("-int", "-high", "-key")) else panel.without_keys()
             for name, panel in PANELS.items()}
    rack = Rack(start, {**quiet, "metronome": METRONOME}, "refresh = 0")
    rack.show("1234")
    before = rack.column("pulses")
    rack.show("1234")
    rack.each("set", layer="under", priority=-1, text="5678", power=True)
    rack.daemon.reload()
    rack.pass_ticks(4)
    assert rack.column("pulses") == before
