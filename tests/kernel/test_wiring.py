"""How lines and adapters are named, shared and refused."""

from dataclasses import replace

import pytest

from lanes.guest import wait_for
from lanes.panels import FZH1643, HG1628, TM16C23, ZLG7289

AS_NOBODY = "setpriv --reuid nobody --regid nogroup --clear-groups"


def hold_address(workbench, held):
    """Binds the kernel's placeholder driver to the FZH1643's address."""
    file, words = ("new_device", "dummy 0x73") if held else ("delete_device", "0x73")
    workbench.guest.run(f"echo {words} >/sys/bus/i2c/devices/i2c-1/{file}")


@pytest.mark.parametrize("spelling", [
    {"clk": "A0", "dio": "fake-b:1", "stb": "gpiochip0:2"},
    {"clk": "/dev/gpiochip0:0", "dio": "B1", "stb": "fake-a:2"},
    {"clk": "gpiochip9:0"},
], ids=["name_label_number", "path", "link"])
def test_lines_across_chips(workbench, spelling):
    # Raspberry Pi OS has such a link, and it must not make names ambiguous.
    workbench.guest.run("ln -sf gpiochip0 /dev/gpiochip9")
    panel = replace(HG1628, wiring="clk=A0 dio=B1 stb=A2").having(**spelling)
    workbench.start(panel)
    workbench.subscribe("key")
    workbench.show(panel, "1234")
    workbench.tap(panel)
    workbench.guest.run("rm /dev/gpiochip9")
    assert workbench.shows(panel, "1234")
    assert workbench.strokes(panel) == ["ok press", "ok release"]
    assert workbench.guest.run("gpioinfo").count("segpaneld") == 3


def test_a_released_data_line_gets_a_pull_up(workbench):
    workbench.start(HG1628)
    wait_for(lambda: workbench.chip(HG1628).data_pulled_up)


@pytest.mark.parametrize("adapter", ["1", "i2c-1", "/dev/i2c-1", "fake-plain"])
def test_adapter_names(workbench, adapter):
    workbench.start(FZH1643.having(i2c=adapter))
    workbench.show(FZH1643, "1234")
    assert workbench.shows(FZH1643, "1234")


@pytest.mark.parametrize("first, wiring", [
    (HG1628, "clk=A0 dio=A1 stb=B20"),
    (ZLG7289, "clk=A10 data=A11 cs=B20 key=B21"),
], ids=["hg1628", "zlg7289"])
def test_shared_clock_and_data(workbench, first, wiring):
    second = replace(first, name="second", wiring=wiring)
    workbench.start(first, second)
    workbench.subscribe("key")
    workbench.show(first, "1234")
    workbench.show(second, "5821")
    workbench.tap(second)
    assert workbench.shows(first, "1234")
    assert workbench.shows(second, "5821")
    assert workbench.strokes(first) == []
    assert workbench.strokes(second) == ["ok press", "ok release"]


@pytest.mark.parametrize("panel, words", [
    (HG1628.having(stb="gpiochip7:2"), ["no GPIO chip /dev/gpiochip7", "gpiodetect"]),
    (HG1628.having(stb="fake-z:2"), ["label fake-z", "gpiodetect"]),
    (HG1628.having(stb="Z2"), ["named Z2", "gpioinfo"]),
    (HG1628.having(stb="fake-a:32"), ["no line 32", "0 to 31"]),
    (HG1628.having(stb="TWIN"), ["several", "fake-a:31 or fake-b:31"]),
    (HG1628.having(stb="/dev/null:2"), ["no GPIO chip /dev/null"]),
    (HG1628.having(stb="fake-a:0"), ["held by segpaneld", "the same way"]),
    (TM16C23.having(i2c="7"), ["/dev/i2c-7", "modprobe i2c-dev"]),
    (TM16C23.having(i2c="fake-z"), ["named fake-z", "i2cdetect -l"]),
    (TM16C23.having(i2c="/dev/null"), ["not an I2C adapter"]),
    (TM16C23.having(i2c="fake-plain"), ["0x3E"]),
], ids=["chip", "label", "name", "offset", "ambiguous", "not_a_chip", "twice", "bus", "adapter",
        "not_an_adapter", "no_answer"])
def test_wrong_wiring_is_explained(workbench, panel, words):
    workbench.start(panel)
    reason = workbench.wait_offline(panel).lower()
    assert [word for word in words if word.lower() not in reason] == [], reason
    assert workbench.guest.attempt("segpanel text 1234").status == 3


def test_a_busy_line_names_its_holder_and_is_taken_when_free(workbench):
    holder = workbench.hold_line("A2")
    workbench.start(HG1628)
    assert "A2 is held by gpiomon" in workbench.wait_offline(HG1628)
    workbench.end(holder)
    workbench.wait_online(HG1628)


def test_an_address_that_the_kernel_holds(workbench):
    hold_address(workbench, True)
    workbench.start(FZH1643)
    reason = workbench.wait_offline(FZH1643)
    hold_address(workbench, False)
    assert "a kernel driver holds address 0x73" in reason
    workbench.wait_online(FZH1643)


def test_no_permission(workbench):
    workbench.start(HG1628, TM16C23, prefix=AS_NOBODY)
    assert "no permission to open /dev/gpiochip" in workbench.wait_offline(HG1628)
    assert "no permission to open /dev/i2c-2" in workbench.wait_offline(TM16C23)
