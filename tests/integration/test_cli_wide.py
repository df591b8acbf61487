"""The client on a panel of several modules."""

import pytest
from answerer import Answerer, Glass
from cli_tools import Terminal, running, tap, watching
from harness import LAYOUTS


def wide(count, layout=None, chip="tm1638"):
    return (f"[panel wide]\nchip = {chip}\nsimulate = yes\n"
            f"stb = {', '.join(f'S{number}' for number in range(count))}\n" +
            (f"layout = {LAYOUTS}/{layout}.layout\n" if layout else ""))


def test_a_few_modules_are_drawn_as_one_row(start):
    daemon = start(wide(2, "hg1628-4digit", "hg1628"))
    daemon.cli("text", "11111111")
    daemon.cli("icon", "usb-2", "on")
    picture = daemon.cli("watch").stdout
    assert picture.splitlines()[3].count("█") == 8
    assert "○ usb " in picture and "● usb-2 " in picture
    assert "2 modules" in daemon.cli("describe").stdout.splitlines()[0]


def test_sixteen_modules_fit_a_normal_terminal(start):
    daemon = start(wide(16, "tm1638-led-key"))
    daemon.cli("text", "8" * 127 + "1")
    last_key = daemon.connect().call("describe")["keys"][-1]["name"]
    with Terminal(daemon, "watch") as terminal:
        picture = terminal.picture("wide")
        # These are the upper halves of 8 and 1 in Braille dots.
        assert (picture.count("⢎⡱"), picture.count(" ⠰")) == (127, 1)
        assert max(map(len, picture.splitlines())) <= 80 and "╰" not in picture
        terminal.out.through("PgDn")
        daemon.cli("sim", "press", last_key)
        while "╰" not in picture:
            terminal.type("\033[6~")
            picture = terminal.picture()
        terminal.type("\033[6~")
        assert f"▐{last_key}▌" in picture or terminal.picture(f"▐{last_key}▌")
        terminal.type("\033[5~" * 9)
        terminal.picture("╭ wide")


def test_modules_with_no_layout_are_grids_side_by_side(start):
    daemon = start(wide(3))
    daemon.cli("raw", "1:1", "2/1:2", "3/2:1")
    rows = [row.split()[1:-1] for row in daemon.cli("watch").stdout.splitlines()[1:3]]
    assert [[grid[:3] for grid in row] for row in rows] == [["■··", "·■·", "···"],
                                                            ["···", "···", "■··"]]
    assert "2/1:2" in daemon.cli("status").stdout


@pytest.mark.parametrize("count", [2, 16])
def test_map_maps_the_first_module_and_keeps_the_others_dark(start, count):
    daemon = start(wide(count))
    client = watching(daemon)
    client.set(raw=[f"{count}/1:1"])
    glass = Glass([[f"{grid}:{pin}" for pin in range(1, 9)] for grid in (1, 2)])
    answerer = Answerer(client, glass, {"ks1k1": "ok"})
    with running(daemon, "map", cwd=daemon.folder) as program:
        screen = answerer.converse(program, stop_at="Press a key")
        assert client.lit() == set(glass.lights)
        tap(client, "ks2k1-2")
        answerer.reply(screen)
        answerer.converse(program)
        assert program.wait() == 0
    daemon.reload(wide(count) + "layout = wide.layout\n")
    layout = client.call("describe")
    assert len(layout["fields"][0]["digits"]) == 2 * count
    assert [key["name"] for key in layout["keys"]][:2] == ["ok", "ok-2"]
