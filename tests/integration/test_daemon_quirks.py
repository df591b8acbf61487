"""The configuration keys for chips and boards that misbehave, and what the daemon then tells."""

import subprocess

import pytest

from harness import LAYOUTS, PATIENCE, SEGPANELD, environment


def tm1637(name, dio, *options):
    return "\n".join([f"[panel {name}]", "chip = tm1637", "clk = CLK", f"dio = {dio}",
                      f"layout = {LAYOUTS}/tm1637-clock.layout", *options, ""])


def test_tm1637s_on_one_clock_each_have_their_text_and_rate(start):
    client = start(tm1637("a", "A") + tm1637("b", "B", "write_speed = Auto") +
                   tm1637("c", "C", "write_speed = 20kHz") + tm1637("d", "D", "probe = no"),
                   arguments=["--simulate"]).connect()
    for name, text in zip("abcd", ("1   ", " 1  ", "  1 ", "   1")):
        assert client.set(panel=name, text=text)["online"]
    assert [client.lit(panel=name) for name in "abcd"] == [
        {f"{grid}:2", f"{grid}:3"} for grid in range(1, 5)]
    assert [client.status(panel=name).get("auto_speed_hz") for name in "abcd"] == [
        50000, 50000, None, 4000]


@pytest.mark.parametrize("config, words", [
    (tm1637("a", "A", "write_speed = quick"), "takes 1000Hz to 250000Hz, or auto"),
    (tm1637("a", "A", "write_speed = 0"), "or auto"),
    (tm1637("a", "A", "drive = strong"), "open-drain, push-pull"),
    (tm1637("a", "A") + tm1637("b", "B", "drive = push-pull"), "the same drive"),
    (tm1637("a", "A") + tm1637("b", "A"), "a line of its own"),
    ("[panel a]\nchip = fd650\ni2c = 1\ndrive = push-pull\n", "is for GPIO lines"),
])
def test_what_cannot_work_is_refused(folder, config, words):
    (folder / "conf").write_text(config)
    done = subprocess.run([SEGPANELD, "--check", "--config", folder / "conf"], env=environment(),
                          capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode == 1
    assert words in done.stderr
