"""`segpanel doctor` on real device nodes."""

from dataclasses import replace

import pytest

from lanes.panels import FZH1643, HG1628, TM16C23

I2C = pytest.mark.parametrize("panel", [
    FZH1643,
    replace(FZH1643, wiring="i2c=fake-smbus"),
    replace(FZH1643, wiring="scl=B0 sda=B1"),
], ids=["plain", "smbus", "gpio"])


def examine(workbench, *panels):
    """With the daemon not running."""
    workbench.configure(panels)
    result = workbench.guest.attempt("segpanel doctor")
    assert result.status == 1
    assert "is not running" in result.text
    return result.text


def test_working_panels_are_left_alone(workbench):
    panels = [replace(panel, key="").having(refresh="0") for panel in (HG1628, FZH1643)]
    workbench.start(*panels)
    for panel in panels:
        workbench.show(panel, "1234")
    before = [workbench.chip(panel).pulses for panel in panels]
    assert "held by segpaneld" in workbench.guest.run("segpanel doctor")
    assert [workbench.chip(panel).pulses for panel in panels] == before


@I2C
def test_an_address_answers_or_not(workbench, panel):
    workbench.attach([panel])
    assert "address 0x73 answers" in examine(workbench, panel)
    workbench.control(f"fault {panel.name} absent 1")
    assert "nothing answers at address 0x73" in examine(workbench, panel)


def test_a_busy_line_and_nothing_unnamed_touched(workbench):
    workbench.attach([HG1628, TM16C23])
    workbench.hold_line("A2")
    findings = examine(workbench, HG1628)
    assert "and free" in findings
    assert 'which "gpiomon" holds' in findings
    assert [chip.pulses for chip in workbench.chips().values()] == [0, 0]
