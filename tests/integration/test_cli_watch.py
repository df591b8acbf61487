import signal
import termios

import pytest
from cli_tools import Terminal, watching
from harness import FIVE_FAMILIES, FRONT

TWELVE_THIRTY_FOUR = """\
╭ front hg1628 ──────────── 100% ╮
│    ▄   ▀▀▄    ▀▀▄  ▄  ▄        │
│    ▀   ▄▄▀ ▀  ▄▄▀  ▀▄▄▀        │
│    █  █    ▀    █     █        │
│        ▀▀     ▀▀               │
│ ○ alarm ● usb ○ play ○ pause   │
│ ○ eth ○ wifi   battery ■■□     │
│ [ok][up][down][back][menu]     │
╰────────────────────────────────╯
"""
EIGHTS = "█  █  █  █   █  █  █  █"


def test_without_a_terminal_it_draws_once(daemon):
    daemon.connect().set(text="12:34", icons={"usb": True}, bars={"battery": 60})
    assert daemon.cli("watch").stdout == TWELVE_THIRTY_FOUR


def test_dark_segments_do_not_depend_on_colour(daemon):
    daemon.connect().set(text="12:34")
    with Terminal(daemon, "watch") as terminal:
        digits = terminal.picture("front").splitlines()[1:5]
    assert [row[:26] for row in digits] == [row[:26] for row in TWELVE_THIRTY_FOUR.split("\n")[1:5]]


@pytest.mark.parametrize("setting, column", [("no", "   ▄"), ("yes", "▀   ")])
def test_a_point_is_raised_on_a_panel_that_is_upside_down(start, setting, column):
    daemon = start(FRONT + f"upside_down = {setting}\n")
    daemon.cli("text", "1.111")
    assert "".join(row[6] for row in daemon.cli("watch").stdout.splitlines()[1:5]) == column


def test_a_panel_with_no_layout_is_a_grid(start):
    daemon = start("[panel bare]\nchip = hg1628\nsimulate = yes\n")
    daemon.cli("raw", "1:1", "2:3")
    rows = daemon.cli("watch").stdout.splitlines()
    assert [row[2:7] for row in rows[1:4]] == ["■····", "··■··", "·····"]


def test_it_follows_frames_faults_reloads_and_restarts(start):
    daemon = start(FRONT + "refresh = 50ms\n")
    client = daemon.connect()
    with Terminal(daemon, "watch", NO_COLOR="1") as terminal:
        terminal.picture("○ usb")
        client.set(text="8888", icons={"usb": True}, brightness=50)
        terminal.picture(EIGHTS, "● usb", "50%")
        client.call("sim_fault", fault="unplugged")
        terminal.picture("OFFLINE")
        daemon.reload(FRONT.replace("[panel front]", "[panel renamed]"))
        terminal.picture("renamed")
        daemon.kill()
        terminal.out.through("Waiting")
        daemon.start().connect().set(icons={"wifi": True})
        terminal.picture("● wifi")
        terminal.type("q")
        assert terminal.wait() == 0


def test_the_keyboard_works_the_selected_panels_keys(start):
    daemon = start(FIVE_FAMILIES)
    client = watching(daemon)
    with Terminal(daemon, "watch") as terminal:
        terminal.picture("▸front", "[1 ok][2 up]")
        for typed, panel, key in [("2", "front", "up"), ("\033[B", "front", "down"),
                                  ("\t\r", "meter", "ok"), ("\033[Z4", "front", "back")]:
            terminal.type(typed)
            client.event("key", panel=panel, key=key, action="press")
            client.event("key", panel=panel, key=key, action="release")
        terminal.type(" 1")
        client.event("key", key="ok", action="hold")
        terminal.picture("▐1 ok▌")
        terminal.type("q")
        client.event("key", key="ok", action="release")
        assert terminal.wait() == 0


def test_a_small_terminal_scrolls_to_the_selected_panel(start):
    with Terminal(start(FIVE_FAMILIES), "watch", rows=12, columns=60) as terminal:
        assert "counter" not in terminal.picture("▸front")
        terminal.type("\033[Z")
        assert "front" not in terminal.picture("▸counter")
        terminal.resize(50, 120)
        terminal.process.send_signal(signal.SIGWINCH)
        terminal.picture("front", "▸counter")


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_the_terminal_is_left_as_it_was(daemon, ending):
    with Terminal(daemon, "watch") as terminal:
        terminal.picture("front")
        assert termios.tcgetattr(terminal.slave) != terminal.modes
        terminal.process.send_signal(ending)
        terminal.out.through("\033[?25h\033[?1049l")
        assert terminal.wait() == 0
        assert termios.tcgetattr(terminal.slave) == terminal.modes
