"""Chips and boards that misbehave as real ones do, through the kernel."""

from contextlib import contextmanager
from dataclasses import replace

from lanes.guest import wait_for
from lanes.panels import FZH1643, HG1628, HT1621, TM16C23, Panel, by_common

LED = by_common(range(1, 5), range(1, 8))
TM1637 = Panel("tm1637", "tm1637", "clk=A6 dio=A7", LED, "ks2k1")
FD650 = Panel("fd650", "fd650", "scl=A8 sda=A9", LED, "dig1ki2")
HT16K33 = Panel("ht16k33", "ht16k33", "i2c=fake-smbus", by_common(range(4), range(7)), "ks1k2")


def assert_working(workbench, panels):
    workbench.subscribe("key")
    for panel in panels:
        workbench.show(panel, "1234")
        assert workbench.shows(panel, "1234"), panel.name
        if panel.key:
            workbench.tap(panel)
            assert workbench.strokes(panel) == ["ok press", "ok release"], panel.name
    assert {name: (status["online"], status["errors"])
            for name, status in workbench.status().items()} == {
        panel.name: (True, 0) for panel in panels}


@contextmanager
def plugged(workbench, device):
    workbench.control(f"plug {device} 1")
    try:
        yield
    finally:
        workbench.end(workbench.daemon)
        workbench.control(f"plug {device} 0")


def test_chips_that_do_not_answer_as_promised_are_online(workbench):
    panels = [
        replace(FD650, quirks="silent"),
        replace(FD650, name="fd655", chip="fd655", wiring="i2c=fake-plain", quirks="silent"),
        Panel("fd6551", "fd6551", "scl=A10 sda=A11", LED, quirks="silent"),
        replace(HG1628, chip="fd628"),
        replace(TM1637, quirks="silent late_bits").having(probe="no"),
    ]
    workbench.start(*panels)
    assert_working(workbench, panels)
    assert workbench.guest.run("segpanel doctor").count("never acknowledged") == 3


def test_frames_reach_chips_that_are_offline(workbench):
    panels = [replace(HG1628, quirks="reads_low"), replace(TM1637, quirks="silent"),
              replace(TM16C23, wiring="i2c=fake-plain", quirks="silent")]
    workbench.start(*panels)
    for panel in panels:
        workbench.wait_offline(panel)
        for figures in ("1234", "5821"):
            # An offline panel answers at once. The frame follows well before the next retry.
            write = f"segpanel -p {panel.name} text {figures} 2>/dev/null || test $? = 3"
            assert workbench.shows(panel, figures, f"{write}; sleep 0.1"), panel.name


def test_a_held_key_repeats_and_is_released_once(workbench):
    panels = [
        HT16K33,
        replace(HT16K33, name="ht16k33_int", wiring="scl=A0 sda=A1 int=A2"),
        replace(FZH1643, quirks="flag_once"),
        replace(FZH1643, name="fzh_polled", wiring="scl=A4 sda=A5", quirks="flag_once"),
    ]
    workbench.start(*(panel.having(hold="200ms", repeat="100ms") for panel in panels))
    workbench.subscribe("key")

    def actions(panel):
        return [event["action"] for event in workbench.events("key", panel)]

    for down, awaited in ((True, "repeat"), (False, "release")):
        for panel in panels:
            workbench.press(panel, down)
        for panel in panels:
            wait_for(lambda: awaited in actions(panel))
    for panel in panels:
        press, hold, *repeats, release = actions(panel)
        assert (press, hold, set(repeats), release) == ("press", "hold", {"repeat"}, "release")


def test_tm1637s_share_a_clock_and_each_gets_its_rate(workbench):
    panels = [TM1637, replace(TM1637, name="second", wiring="clk=A6 dio=A8"),
              replace(TM1637, name="slow", wiring="clk=A9 dio=A10", quirks="slow_lines")]
    workbench.start(*panels)
    assert_working(workbench, panels)
    workbench.show(panels[1], "5821")
    assert workbench.shows(panels[1], "5821") and workbench.shows(TM1637, "1234")
    rates = {name: status["auto_speed_hz"] for name, status in workbench.status().items()}
    assert rates["tm1637"] >= 10000 and rates["second"] >= 10000 and rates["slow"] == 4000


def test_lines_without_pull_ups(workbench):
    bare = replace(TM1637, wiring="clk=B0 dio=B1", key="", quirks="no_pull_ups")
    driven = [replace(bare, name="driven", wiring="clk=B2 dio=B3").having(drive="push-pull"),
              replace(FD650, wiring="scl=B4 sda=B5", key="",
                      quirks="no_pull_ups silent").having(drive="push-pull")]
    workbench.start(bare, *driven)
    assert "drive = push-pull" in workbench.wait_offline(bare)
    assert workbench.log().count("GPIO chip fake-b refuses a pull-up") == 1
    for panel in driven:
        workbench.show(panel, "1234")
        assert workbench.shows(panel, "1234")


def test_a_usb_bridge_is_slow_but_not_stalled(workbench):
    # Writing its RAM takes longer than a stall does.
    panel = replace(HT1621, wiring="cs=U0 wr=U1 data=U2").having(refresh="0")
    with plugged(workbench, "fake-usb"):
        workbench.start(panel)
        workbench.wait_online(panel)
        assert workbench.chip(panel).wire_ns > 750_000_000
        assert_working(workbench, [panel])


def test_a_raspberry_pi_5_gets_its_writes_one_by_one(workbench):
    panel = replace(HG1628, wiring="clk=P0 dio=P1 stb=P2")
    with plugged(workbench, "pinctrl-rp1"):
        workbench.start(panel)
        assert_working(workbench, [panel])
