"""Points, number styles and wrapping text, from the command line to the shipped glass."""

import pytest

from cli_tools import await_frame, recipe, watching
from harness import FRONT, LAYOUTS, Refused, front_lit

CLOCK_MODULE = f"""\
[panel clock]
chip = tm1637
layout = {LAYOUTS}/tm1637-clock.layout
simulate = yes
"""
COLON = "2:8"


def segments(digit, letters):
    return {f"{digit}:{'abcdefg'.index(letter) + 1}" for letter in letters}


HEX_002A = front_lit("002") | segments(4, "abcefg")


def test_a_clock_module_keeps_digits_apart(start):
    daemon = start(CLOCK_MODULE)
    client = daemon.connect()
    assert daemon.cli("text", "23.1").stderr == ""
    assert client.lit() == front_lit("23 1") | segments(3, "d")
    assert "point = colon" in daemon.cli("number", "0.4").stderr
    assert client.lit() == front_lit("   0")
    daemon.reload(CLOCK_MODULE + "point = colon\n")
    assert daemon.cli("number", "0.75").stderr == ""
    assert client.lit() == front_lit(" 075") | {COLON}


def test_alignment_finds_a_point_of_the_six_digit_lcd(start):
    daemon = start(CLOCK_MODULE.replace("tm1637-clock", "ht1621-6digit")
                   .replace("= tm1637", "= ht1621"))
    client = daemon.connect()
    assert client.set(text="21.5°C")["warnings"] == []
    automatic = client.lit()
    client.set(text=" 215°C")
    assert automatic == client.lit() | {"0:4"}


def test_a_stop_text_that_grows_on_this_glass_is_still_accepted(start):
    daemon = start(CLOCK_MODULE + "stop_text = 12.34\n")
    assert "segpanel.conf:5: stop_text takes 5 digits" in daemon.log()


def test_number_styles_on_d_bus(start, bus):
    daemon = start(**bus.start().options())
    bus.connect().set(number=42, zeros=True, hex=True)
    assert daemon.connect().lit() == HEX_002A


def test_number_styles_and_wrapping_outlast_a_restart(start, folder):
    daemon = start(env={"RUNTIME_DIRECTORY": folder})
    daemon.cli("number", "42.0", "--zeros", "--hex", "--layer", "top", "--priority", "1")
    daemon.cli("text", "12345", "--scroll", "wrap", "--step", "50ms", "--pause", "0")
    daemon.stop()
    client = watching(daemon.start())
    assert client.lit() == HEX_002A
    client.call("clear", layer="top")
    await_frame(client, front_lit("5  1"))


@pytest.mark.parametrize("params, message", [
    ({"text": "1", "zeros": True}, "zeros goes only with number"),
    ({"clock": "%H", "hex": True}, "hex goes only with number"),
    ({"number": 1, "hex": 1}, "hex must be"),
    ({"number": 1.5, "hex": True, "precision": 1}, "hex shows whole numbers"),
])
def test_a_style_that_cannot_apply_is_refused(daemon, params, message):
    with pytest.raises(Refused, match=message):
        daemon.connect().set(**params)


def test_the_ticket_recipe(daemon):
    client = daemon.connect()
    for number in "0001", "0002":
        with recipe(daemon, "A ticket number", daemon.folder / "count") as script:
            assert script.wait() == 0
        assert client.lit() == front_lit(number)


def test_the_error_code_recipe(daemon):
    with recipe(daemon, "An error code", "sh", "-c", "exit 26") as script:
        assert script.wait() == 0
    assert daemon.connect().lit() == front_lit("001") | segments(4, "abcefg")


def test_the_ticker_recipe(start):
    daemon = start(FRONT)
    client = watching(daemon)
    with recipe(daemon, "A ticker", "12", "345", STEP="50ms") as script:
        assert script.wait() == 0
    await_frame(client, front_lit("5  1"))
