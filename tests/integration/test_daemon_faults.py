"""Faults on every family. Each test has many panels in one daemon, so that their waits overlap."""

import pytest

from rack import METRONOME, PANELS, Rack, configuration, settle

# Slow enough that ThreadSanitizer keeps up with dozens of panels.
OPTIONS = ("refresh = 500ms", "key_poll = 100ms", "hold = 0")
# More than the second between two attempts to start a panel again.
RETRY_TICKS = 20
REFRESH_TICKS = 9

TWO_WIRE = [name for name in PANELS
            if name.startswith(("fzh", "tm16c", "tm1637", "tm165", "ht16k"))]
# These never answer while no key is down, so nothing gives their absence away.
MUTE = ["hg1616", "ht1621", "max7219", "zlg7289", "zlg7289-key"]
# Only these know when they have lost their contents.
READABLE = ["fzh1643", "fzh1643-int", "fzh1643-high", "tm16c23", "ht1621-rd", "ht16k33",
            "ht16k33-int"]
WIRINGS = {
    **PANELS,
    "timebase": METRONOME,
    "watchdog": PANELS["ht1621"].plus("irq = IRQ", "watchdog = 4s"),
}
LASTING = {
    "absent": [name for name in PANELS if name not in MUTE] + ["timebase"],
    "unplugged": list(WIRINGS),
    "nak": TWO_WIRE,
    "data_low": list(PANELS),
    "data_high": list(PANELS),
    "irq_low": ["fzh1643-int", "ht16k33-int", "zlg7289-key", "timebase", "watchdog"],
    "irq_high": ["fzh1643-high", "timebase"],
}


def start_rack(start, panels, options=OPTIONS):
    rack = Rack(start, {**panels, "metronome": METRONOME}, *options)
    rack.client.call("subscribe", events=["key", "state"])
    rack.show("1234")
    return rack


class Faulty:
    """A panel for each fault and wiring, beside a healthy one that must notice nothing."""

    def __init__(self, start, faults):
        self.victims = {fault: [f"{name}-{fault}" for name in names]
                        for fault, names in faults.items()}
        panels = {f"{name}-{fault}": WIRINGS[name]
                  for fault, names in faults.items() for name in names}
        self.names = list(panels)
        self.keyed = [name for name, panel in panels.items() if panel.key]
        self.rack = start_rack(start, {**panels, "healthy": PANELS["hg1628"]})

    def switch(self, active):
        for fault, names in self.victims.items():
            self.rack.each("sim_fault", names, fault=fault, active=active)

    def expect(self, victims, others):
        return {name: victims if name in self.names else others for name in self.rack.panels}

    def await_offline(self):
        settle(lambda: self.rack.column("online"), self.expect(False, True))

    def mend(self):
        self.switch(False)
        settle(lambda: self.rack.column("online"), self.expect(True, True))

    def assert_one_round_trip(self):
        rack = self.rack
        counts = self.expect(1, 0)
        errors = rack.column("errors")
        # A stall in the middle of a ZLG7289A's command is an overrun as well.
        counts.update({name: 2 for name in self.victims.get("stall", [])
                       if name.startswith("zlg") and errors[name] == 2})
        assert errors == rack.column("recoveries") == counts
        assert rack.column("error") == self.expect("", "")
        assert {name: rack.history(name, "state", "online")
                for name in rack.panels} == self.expect([False, True], [])
        assert {name: [line.split(":")[0] for line in rack.log(name)] for name in rack.panels} \
            == self.expect(["online", "offline", "back online"], ["online"])
        assert rack.column("blankings")["healthy"] == 0

    def assert_keys(self, actions):
        assert {name: self.rack.history(name, "key", "action")
                for name in self.keyed} == dict.fromkeys(self.keyed, actions)
        assert {key for name in self.keyed for key in self.rack.history(name, "key", "key")} \
            <= {"ok"}


def hold_keys(rack, names, down):
    rack.each("sim_key", names, key="ok", down=down)
    settle(lambda: {name: keys for name, keys in rack.column("keys_down").items() if name in names},
           dict.fromkeys(names, ["ok"] if down else []))


@pytest.mark.parametrize("faults", ["absent unplugged nak", "data_low data_high irq_low irq_high"])
def test_a_lasting_fault_takes_a_panel_offline_until_it_ends(start, faults):
    faulty = Faulty(start, {fault: LASTING[fault] for fault in faults.split()})
    rack = faulty.rack
    faulty.switch(True)
    faulty.await_offline()
    assert {name: bool(why) for name, why in rack.column("error").items()} \
        == faulty.expect(True, False)

    assert {name: result["online"] for name, result in rack.show("5678").items()} \
        == faulty.expect(False, True)
    assert "healthy" not in rack.not_showing("5678")
    hold_keys(rack, ["healthy"], True)
    rack.pass_ticks(RETRY_TICKS)

    faulty.mend()
    assert rack.not_showing("5678") == []
    rack.pass_ticks(REFRESH_TICKS)
    faulty.assert_keys([])
    assert rack.history("healthy", "key", "action") == ["press"]

    hold_keys(rack, faulty.keyed, True)
    faulty.assert_one_round_trip()


def test_a_held_key_is_released_with_its_panel_and_pressed_again_on_its_return(start):
    keyed = [name for name, panel in PANELS.items() if panel.key]
    faulty = Faulty(start, {"unplugged": keyed, "data_high": keyed})
    rack = faulty.rack
    hold_keys(rack, faulty.keyed, True)
    faulty.switch(True)
    faulty.await_offline()
    faulty.assert_keys(["press", "release"])

    faulty.mend()
    hold_keys(rack, faulty.keyed, True)
    hold_keys(rack, faulty.keyed, False)
    faulty.assert_keys(["press", "release"] * 2)
    faulty.assert_one_round_trip()


def test_an_int_line_that_is_stuck_inactive_shows_at_the_next_press(start):
    faulty = Faulty(start, {"irq_high": ["fzh1643-int", "ht16k33-int"],
                            "irq_low": ["fzh1643-high"]})
    rack = faulty.rack
    faulty.switch(True)
    rack.each("sim_key", faulty.keyed, key="ok", down=True)
    faulty.await_offline()
    assert all("int line is stuck" in rack.column("error")[name] for name in faulty.names)
    rack.each("sim_key", faulty.keyed, key="ok", down=False)
    rack.pass_ticks(RETRY_TICKS)
    faulty.mend()
    rack.pass_ticks(2)
    faulty.assert_one_round_trip()
    faulty.assert_keys([])


def test_a_transfer_that_blocks_takes_its_own_panel_offline_and_no_other(start):
    faulty = Faulty(start, {"stall": list(WIRINGS)})
    rack = faulty.rack
    hold_keys(rack, faulty.keyed, True)
    faulty.switch(True)
    blocked = rack.daemon.connect()
    for name in faulty.names:
        blocked.send({"jsonrpc": "2.0", "id": name, "method": "set",
                      "params": {"panel": name, "text": "5678", "align": "left"}})
    assert all(reply["online"] for reply in rack.show("5678", ["healthy", "metronome"]).values())
    assert not any(blocked.receive()["result"]["online"] for _ in faulty.names)

    settle(lambda: rack.column("online"), faulty.expect(True, True))
    assert rack.not_showing("5678") == []
    hold_keys(rack, faulty.keyed, True)
    faulty.assert_keys(["press", "release", "press"])
    faulty.assert_one_round_trip()


def test_a_chip_that_is_absent_at_its_start_comes_online(start):
    """A model is always there at first, but a reload with other positions starts from nothing."""
    faulty = Faulty(start, {"absent": LASTING["absent"], "unplugged": list(PANELS)})
    rack = faulty.rack
    faulty.switch(True)
    for name in faulty.names:
        layout = rack.daemon.folder / f"{name}.layout"
        text = layout.read_text()
        digit = next(line for line in text.splitlines() if line.startswith("digit1"))
        layout.write_text(text.replace(digit, " ".join(["digit1 = -", *digit.split()[3:]])))
    rack.daemon.reload()
    assert rack.column("online") == faulty.expect(False, True)
    faulty.mend()
    assert rack.not_showing("1234") == []
    faulty.assert_one_round_trip()


def test_a_missing_device_node_is_named_once_and_stops_no_other_panel(start, folder):
    node = folder / "i2c-9"
    daemon = start(configuration({"healthy": PANELS["hg1628"]})
                   + f"[panel lost]\nchip = fzh1643\ni2c = {node}\n",
                   files={"healthy.layout": PANELS["hg1628"].layout})
    client = daemon.connect()
    assert client.set(panel="lost", raw=["0:0"])["online"] is False
    assert client.set(panel="healthy", text="1234")["online"] is True
    # A reload tries again at once.
    daemon.reload()
    lost = client.status(panel="lost")
    assert str(node) in lost["error"]
    assert (lost["online"], lost["errors"], lost["recoveries"]) == (False, 1, 0)
    assert daemon.log().count("panel lost:") == 1


def test_refresh_never_disturbs_a_healthy_panel(start):
    rack = start_rack(start, WIRINGS, ("refresh = 200ms", "key_poll = 100ms", "hold = 0"))
    rack.client.call("subscribe", events=["key", "state", "frame"])
    hold_keys(rack, rack.with_keys(), True)
    before = rack.column("pulses")
    rack.pass_ticks(10)
    settle(lambda: [name for name, pulses in rack.column("pulses").items()
                    if pulses == before[name]], [])
    for name in rack.panels:
        assert rack.history(name, "frame", "lit") == [], name
        assert rack.history(name, "key", "action") == ["press"] * bool(rack.panels[name].key), name
    assert rack.column("errors") == dict.fromkeys(rack.panels, 0)
    assert rack.column("blankings") == dict.fromkeys(rack.panels, 0)


def test_a_brownout_is_mended_without_going_offline(start):
    rack = start_rack(start, PANELS)
    rack.each("set", [name for name in PANELS if name.startswith(("hg", "tm", "ht16k"))],
              brightness=30)
    levels = rack.column("level")
    rack.each("sim_fault", PANELS, fault="brownout")
    settle(lambda: rack.not_showing("1234"), [])
    settle(lambda: rack.column("level"), levels)
    hold_keys(rack, rack.with_keys(), True)
    for name in rack.panels:
        assert rack.history(name, "state", "online") == [], name
        assert rack.history(name, "key", "action") == ["press"] * bool(rack.panels[name].key), name
    assert rack.column("errors") == rack.column("recoveries")


def test_a_brownout_is_counted_and_logged_once(start):
    """With the bus at rest, since one that cuts a transfer short is a second fault."""
    rack = start_rack(start, {name: PANELS[name].without_keys() for name in READABLE},
                      ["refresh = 0"])
    rack.each("sim_fault", READABLE, fault="brownout")
    rack.daemon.reload(configuration(rack.panels, *OPTIONS))
    counts = {name: int(name in READABLE) for name in rack.panels}
    settle(lambda: rack.column("recoveries"), counts)
    rack.pass_ticks(REFRESH_TICKS)
    assert rack.not_showing("1234") == []
    assert rack.column("errors") == rack.column("recoveries") == counts
    assert {name: sum("brown-out" in line for line in rack.log(name))
            for name in rack.panels} == counts


def test_a_brownout_stops_the_time_base_only_until_a_refresh(start):
    rack = start_rack(start, {})
    rack.each("sim_fault", fault="brownout")
    settle(lambda: rack.column("recoveries"), {"metronome": 1})
    rack.pass_ticks(2)
    assert rack.not_showing("1234") == []


def test_without_refresh_a_brownout_stays(start):
    rack = start_rack(start, {"front": PANELS["hg1628"]}, ["refresh = 0"])
    rack.each("sim_fault", ["front"], fault="brownout")
    rack.pass_ticks(4)
    assert rack.not_showing("1234") == ["front"]


def test_a_chip_that_cannot_be_missed_gets_its_picture_on_its_return(start):
    rack = start_rack(start, {name: PANELS[name] for name in MUTE})
    rack.each("sim_fault", MUTE, fault="absent")
    rack.show("5678")
    assert rack.not_showing("5678") == MUTE
    rack.pass_ticks(REFRESH_TICKS)
    rack.each("sim_fault", MUTE, fault="absent", active=False)
    settle(lambda: rack.not_showing("5678"), [])
    assert [name for name in MUTE if rack.history(name, "key", "action")] == []


def test_a_zlg7289_overrun_is_mended_at_once_and_counted(start):
    panels = {"write": PANELS["zlg7289-key"], "idle": PANELS["zlg7289"], "held": PANELS["zlg7289"]}
    rack = start_rack(start, panels, ("refresh = 0", "hold = 0"))
    hold_keys(rack, ["held"], True)
    rack.each("sim_fault", panels, fault="overrun")
    settle(lambda: rack.column("errors"), {"write": 0, "idle": 1, "held": 1, "metronome": 0})
    assert rack.not_showing("1234") == []

    assert all(result["online"] for result in rack.show("5678").values())
    assert rack.not_showing("5678") == []
    rack.pass_ticks(2)
    assert rack.column("errors") == rack.column("recoveries") \
        == {"write": 1, "idle": 1, "held": 1, "metronome": 0}
    assert {name: rack.history(name, "key", "action") for name in panels} \
        == {"write": [], "idle": [], "held": ["press"]}
    assert [name for name in panels if rack.history(name, "state", "online")] == []
