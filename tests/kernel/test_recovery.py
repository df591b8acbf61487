"""Device nodes and chips that come and go."""

from dataclasses import replace

import pytest

from lanes.guest import wait_for
from lanes.panels import FZH1643, HG1628, HT1621, TM16C23, ZLG7289

REMOVABLE = pytest.mark.parametrize("device, panel", [
    ("fake-c", replace(HG1628, wiring="clk=C0 dio=C1 stb=C2")),
    ("fake-c", replace(ZLG7289, wiring="cs=C0 clk=C1 data=C2 key=C3").having(refresh="200ms")),
    ("fake-plain", FZH1643.having(refresh="200ms")),
], ids=["gpio", "gpio_with_edges", "i2c"])


def states(workbench, panel):
    return [event["online"] for event in workbench.events("state", panel)]


@REMOVABLE
def test_absent_at_start(workbench, device, panel):
    workbench.control(f"plug {device} 0")
    workbench.start(panel)
    workbench.wait_offline(panel)
    assert workbench.guest.attempt("segpanel text 1234").status == 3
    workbench.control(f"plug {device} 1")
    workbench.wait_online(panel)
    assert workbench.shows(panel, "1234")


@REMOVABLE
def test_going_away_and_coming_back(workbench, device, panel):
    workbench.start(panel, HT1621)
    workbench.show(panel, "1234")
    workbench.subscribe("key", "state")

    # The chip loses its power with the device, perhaps in the middle of a transfer.
    workbench.control(f"fault {panel.name} absent 1")
    workbench.control(f"plug {device} 0")
    workbench.wait_offline(panel)
    workbench.show(HT1621, "5821")
    assert workbench.shows(HT1621, "5821")

    workbench.control(f"fault {panel.name} absent 0")
    workbench.control(f"plug {device} 1")
    workbench.wait_online(panel)
    assert workbench.shows(panel, "1234")
    workbench.tap(panel)
    assert workbench.strokes(panel) == ["ok press", "ok release"]
    assert states(workbench, panel) == [False, True]
    assert states(workbench, HT1621) == []


@pytest.mark.parametrize("panel", [FZH1643, TM16C23], ids=["plain", "smbus"])
def test_a_chip_that_stops_acknowledging(workbench, panel):
    workbench.start(panel.having(refresh="200ms"))
    workbench.show(panel, "1234")
    workbench.subscribe("state")
    workbench.control(f"fault {panel.name} absent 1")
    workbench.wait_offline(panel)
    workbench.control(f"fault {panel.name} absent 0")
    wait_for(lambda: states(workbench, panel) == [False, True])
    assert workbench.shows(panel, "1234")


@pytest.mark.parametrize("panel", [HG1628, FZH1643], ids=["gpio", "i2c"])
def test_a_transfer_that_hangs_delays_no_other_bus(workbench, panel):
    workbench.start(panel.having(refresh="200ms"), HT1621)
    workbench.show(panel, "1234")
    workbench.subscribe("key", "state")
    workbench.control(f"hang {panel.name} 1")
    assert "not finishing" in workbench.wait_offline(panel)
    workbench.show(HT1621, "5821")
    assert workbench.shows(HT1621, "5821")
    workbench.control(f"hang {panel.name} 0")
    wait_for(lambda: states(workbench, panel) == [False, True])
    assert workbench.shows(panel, "1234")
    assert workbench.strokes(panel) == []
