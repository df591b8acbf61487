"""Kernels, pin controllers and adapters that differ from the usual ones."""

import re
from dataclasses import replace

import pytest

from lanes.panels import FZH1643, HG1628


def abi_of(workbench):
    """The version of the GPIO interface that the guest's libgpiod speaks."""
    return 1 if "v1." in workbench.guest.run("gpiomon --version") else 2


def test_a_kernel_without_libgpiods_interface_is_explained(workbench):
    abi = abi_of(workbench)
    remedy = {1: "CONFIG_GPIO_CDEV_V1", 2: "Linux 5.10"}[abi]
    workbench.start(HG1628, prefix=f"/lane/refuse-gpio-abi {abi}")
    assert re.search(f"built with libgpiod {abi}.*{remedy}", workbench.wait_offline(HG1628))
    findings = workbench.guest.attempt(f"/lane/refuse-gpio-abi {abi} segpanel doctor").text
    assert re.search(f"PROBLEM .*built with libgpiod {abi}.*\n +fix: .*{remedy}", findings)
    assert "\n1 problem." in findings and "wir" not in findings


def test_a_kernel_without_the_other_interface_works(workbench):
    workbench.start(HG1628, prefix=f"/lane/refuse-gpio-abi {3 - abi_of(workbench)}")
    workbench.show(HG1628, "1234")
    assert workbench.shows(HG1628, "1234")


def doctor_on(workbench, wiring, first=":"):
    """Returns the findings, and whether the doctor sent anything."""
    panel = replace(FZH1643, wiring=wiring)
    workbench.attach([panel])
    workbench.configure([panel])
    findings = workbench.guest.attempt(f"unshare -m sh -c '{first}; segpanel doctor'").text
    return findings, workbench.chip(panel).pulses > 0


def test_the_doctor_keeps_off_a_controllers_pins(workbench):
    findings, probed = doctor_on(workbench, "scl=A27 sda=A28")
    assert re.search("ok +scl is fake-a:27 .* free", findings)
    assert re.search("PROBLEM +sda is fake-a:28, a pin that the controller fake-uart has", findings)
    assert not probed


def test_the_doctor_probes_the_pins_beside_them(workbench):
    findings, probed = doctor_on(workbench, "scl=A27 sda=A30")
    assert probed and "address 0x73 answers" in findings


def test_the_doctor_does_not_probe_pins_that_it_cannot_judge(workbench):
    findings, probed = doctor_on(workbench, "scl=A27 sda=A30", "umount /sys/kernel/debug")
    assert "cannot tell whether an I2C, SPI or UART controller has these pins" in findings
    assert not probed


def test_a_released_select_line_is_left_pulled_up(workbench):
    workbench.start(HG1628)
    workbench.show(HG1628, "1234")
    workbench.end(workbench.daemon)
    assert workbench.chip(HG1628).select_pulled_up
    assert workbench.shows(HG1628, "1234")


@pytest.mark.parametrize("bus", ["3", "4"], ids=["cp2112", "ft260"])
def test_a_usb_bridges_missing_acknowledge(workbench, bus):
    panel = replace(FZH1643, wiring="i2c=fake-plain").having(i2c=bus)
    workbench.configure([panel])
    assert "nothing answers at address 0x73" in workbench.guest.attempt("segpanel doctor").text
    workbench.start(panel)
    assert "no acknowledge from address 0x73" in workbench.wait_offline(panel)
