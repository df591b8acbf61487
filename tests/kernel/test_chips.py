"""Every driver, through the kernel, against its model."""

from dataclasses import replace

import pytest

from lanes.guest import wait_for
from lanes.panels import FAMILIES, FZH1643, HG1628, HT1621, TM16C23, ZLG7289, Panel, by_common

LED = by_common(range(1, 5), range(1, 8))

OTHER_WIRINGS = [
    replace(FZH1643, name="fzh_smbus_polled", wiring="i2c=fake-smbus"),
    replace(FZH1643, name="fzh_gpio", wiring="scl=A0 sda=A1 int=B2"),
    replace(TM16C23, name="tm_plain", wiring="i2c=fake-plain"),
    replace(TM16C23, name="tm_gpio", wiring="scl=B3 sda=B4"),
    replace(ZLG7289, name="zlg_polled", wiring="cs=A9 clk=A10 data=A11"),
]

OTHER_CHIPS = [
    Panel("fd620", "fd620", "clk=A0 dio=A1 stb=A2", LED, "ks2k1"),
    Panel("tm1638", "tm1638", "clk=A3 dio=A4 stb=A5", LED, "ks2k3"),
    Panel("tm1637", "tm1637", "clk=A6 dio=A7", LED, "ks2k1"),
    Panel("tm1640", "tm1640", "clk=A14 din=A15", by_common(range(13, 17), range(1, 8))),
    Panel("tm1650", "tm1650", "i2c=fake-plain", LED, "dig1ki2"),
    Panel("fd655", "fd655", "scl=A8 sda=A9", LED),
    Panel("fd6551", "fd6551", "scl=A10 sda=A11", LED),
    Panel("hbs658", "hbs658", "clk=A12 dio=A13", LED),
    Panel("ht16k33", "ht16k33", "i2c=fake-smbus", by_common(range(4), range(7)), "ks1k2"),
]

READABLE = [
    FZH1643,
    replace(FZH1643, name="fzh_smbus", wiring="i2c=fake-smbus"),
    TM16C23,
    # Eight commons, so its RAM is longer than an SMBus block.
    replace(TM16C23, name="tm_long", digits=by_common(range(4, 8), range(48, 55))),
    replace(TM16C23, name="tm_plain", wiring="i2c=fake-plain"),
    replace(HT1621, wiring=HT1621.wiring + " rd=A7"),
]


@pytest.mark.parametrize("panels", [FAMILIES, OTHER_WIRINGS, OTHER_CHIPS],
                         ids=["five_families", "other_wirings", "other_chips"])
def test_text_arrives_and_keys_come_back(workbench, panels):
    workbench.start(*panels)
    workbench.subscribe("key")
    for figures in ("1234", "1284"):
        for panel in panels:
            workbench.show(panel, figures)
        assert {name: set(chip.lit) for name, chip in workbench.chips().items()} == {
            panel.name: panel.positions(figures) for panel in panels}

    for panel in panels:
        if panel.key:
            workbench.tap(panel)
    for panel in panels:
        expected = ["ok press", "ok release"] if panel.key else []
        assert workbench.strokes(panel) == expected, panel.name
    assert {name: status["errors"] for name, status in workbench.status().items()} == {
        panel.name: 0 for panel in panels}


@pytest.mark.parametrize("panel", [FZH1643, ZLG7289], ids=["int", "key"])
def test_keys_on_a_line_are_not_polled(workbench, panel):
    workbench.start(panel.having(refresh="0"))
    workbench.subscribe("key")
    workbench.show(panel, "1234")
    workbench.guest.run("sleep 0.3")
    idle = workbench.chip(panel).pulses
    workbench.guest.run("sleep 0.3")
    assert workbench.chip(panel).pulses == idle
    workbench.tap(panel)
    assert workbench.strokes(panel) == ["ok press", "ok release"]


@pytest.mark.parametrize("panel", READABLE, ids=lambda panel: panel.name)
def test_read_back_finds_a_brown_out_and_nothing_else(workbench, panel):
    workbench.start(replace(panel, key="").having(refresh="100ms"))
    workbench.show(panel, "1234")
    for _ in range(3):
        before = workbench.chip(panel).pulses
        wait_for(lambda: workbench.chip(panel).pulses > before)
    assert workbench.status()[panel.name]["errors"] == 0
    assert workbench.chip(panel).blankings == 0

    workbench.brown_out(panel)
    wait_for(lambda: workbench.shows(panel, "1234"))
    wait_for(lambda: workbench.status()[panel.name]["errors"] > 0)


def test_write_only_chips_are_rewritten_after_a_brown_out(workbench):
    panels = [HG1628, HT1621, ZLG7289]
    workbench.start(*(panel.having(refresh="100ms") for panel in panels))
    for panel in panels:
        workbench.show(panel, "1234")
        workbench.brown_out(panel)
        wait_for(lambda: workbench.shows(panel, "1234"))


def test_zlg7289_is_mended_after_an_overrun(workbench):
    workbench.start(ZLG7289.having(refresh="0"))
    workbench.show(ZLG7289, "1234")
    workbench.control("fault zlg overrun 1")
    workbench.show(ZLG7289, "1284")
    wait_for(lambda: workbench.shows(ZLG7289, "1284"))
    wait_for(lambda: workbench.status()["zlg"]["errors"] > 0)


def test_ht1621_time_base_reaches_subscribers(workbench):
    panel = replace(HT1621, wiring=HT1621.wiring + " irq=A8").having(timebase="8Hz")
    workbench.start(panel)
    workbench.subscribe("tick")
    ticks = wait_for(lambda: workbench.events("tick", panel), lambda ticks: len(ticks) >= 4)
    counts = [tick["count"] for tick in ticks]
    assert counts == sorted(set(counts))


def test_ht1621_watchdog_fires_only_when_the_daemon_hangs(workbench):
    panel = replace(HT1621, wiring=HT1621.wiring + " irq=A8").having(watchdog="2s")
    workbench.start(panel)
    workbench.show(panel, "1234")
    workbench.control("mark ht")
    workbench.guest.run("sleep 3")
    assert workbench.chip(panel).edge_ns == 0

    workbench.guest.run(f"kill -STOP {workbench.daemon}")
    wait_for(lambda: not workbench.chip(panel).irq_high)
    workbench.guest.run(f"kill -CONT {workbench.daemon}")
    wait_for(lambda: workbench.chip(panel).irq_high)


def test_the_models_do_count_violations(workbench):
    workbench.attach([HG1628])
    # Three bits are no command.
    workbench.guest.run("""
        cd /sys/class/gpio
        base=$(cat "$(dirname "$(grep -l fake-a gpiochip*/label)")/base")
        for line in $base $((base + 2)); do echo $line >export; done
        for step in 2:low 0:low 0:high 0:low 0:high 0:low 0:high 2:high; do
            echo ${step#*:} >gpio$((base + ${step%:*}))/direction
        done
        for line in $base $((base + 2)); do echo $line >unexport; done""")
    assert workbench.chip(HG1628).violations > 0
    workbench.control("clear")
