"""MAX7219s through spidev and on GPIO lines."""

from dataclasses import replace

import pytest

from lanes.guest import wait_for
from lanes.panels import MAX7219

WIRINGS = pytest.mark.parametrize("wiring", ["spi=0.0", "din=A0 clk=A1 cs=A2"], ids=["spi", "gpio"])


@WIRINGS
def test_a_chain_of_two(workbench, wiring):
    panel = replace(MAX7219, wiring=wiring).having(chain="2", refresh="0")
    near = replace(panel, name="near", wiring=f"{wiring} dout=B9")
    far = replace(panel, name="far", wiring=f"{wiring} din=B9")
    workbench.attach([near, far])
    workbench.start_wired(panel)
    workbench.show(panel, "12345812")
    assert workbench.shows(far, "1234") and workbench.shows(near, "5812")
    before = workbench.chip(near).pulses
    workbench.show(panel, "82341812")
    assert workbench.shows(far, "8234") and workbench.shows(near, "1812")
    assert workbench.chip(near).pulses - before == 32


def test_a_refresh_ends_a_lamp_test(workbench):
    workbench.start(MAX7219.having(refresh="100ms"))
    workbench.show(MAX7219, "1234")
    noise = rf"kill -STOP {workbench.daemon}; printf '\017\001' >/dev/spidev0.0"
    assert len(workbench.chip(MAX7219, after=noise).lit) == 64
    workbench.guest.run(f"kill -CONT {workbench.daemon}")
    wait_for(lambda: workbench.shows(MAX7219, "1234"))


def test_a_device_that_goes_and_returns(workbench):
    workbench.start(MAX7219.having(refresh="100ms"))
    workbench.control("plug fake-spi 0")
    try:
        assert "SPI" in workbench.wait_offline(MAX7219)
        assert workbench.guest.attempt("segpanel text 1234").status == 3
    finally:
        workbench.control("plug fake-spi 1")
    workbench.wait_online(MAX7219)
    assert workbench.shows(MAX7219, "1234")


def test_the_doctor_opens_the_device_and_sends_nothing(workbench):
    workbench.attach([MAX7219])
    workbench.configure([MAX7219])
    findings = workbench.guest.attempt("segpanel doctor").text
    assert "the SPI device is /dev/spidev0.0" in findings
    assert "segpaneld, may not open /dev/spidev0.0" in findings
    assert workbench.chip(MAX7219).pulses == 0
