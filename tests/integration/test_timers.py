"""Countdowns, stopwatches and playing once, as a user of the command line meets them."""

import json
import re
import time

import pytest

from cli_tools import recipe, running, shown, watching
from harness import FRONT, front_lit, until

COLON = {"5:5"}


def timer(client):
    return next((item for layer in client.status()["layers"] for item in layer["items"]
                 if "timer" in item), None)


def edit_state(daemon, change):
    path = daemon.folder / "socket.state"
    state = json.loads(path.read_text())
    change(state)
    path.write_text(json.dumps(state))


def first_item(state):
    return state["panels"][0]["layers"][0]["items"][0]


@pytest.mark.parametrize("verb, arguments, sign", [("countdown", ["1h"], -1), ("stopwatch", [], 1)])
def test_a_timer_counts_the_time_that_the_daemon_was_away(start, verb, arguments, sign):
    daemon = start(FRONT + "stop_text = ----\n")
    daemon.cli(verb, *arguments)
    before = timer(daemon.connect())["time_ms"]
    daemon.stop()
    edit_state(daemon, lambda state: first_item(state).update(
        since_us=first_item(state)["since_us"] - 5000000))
    client = daemon.start().connect()
    assert sign * (timer(client)["time_ms"] - before) >= 5000

    daemon.cli(verb, "pause")
    paused = timer(client)
    daemon.stop()
    client = daemon.start().connect()
    assert paused["paused"] and timer(client) == paused
    daemon.cli(verb, "resume")
    until(lambda: sign * (timer(client)["time_ms"] - paused["time_ms"]) > 0)


def test_a_running_timer_of_another_boot_is_dropped(daemon):
    daemon.cli("stopwatch")
    daemon.stop()
    edit_state(daemon, lambda state: state.update(boot="0" * 32))
    assert daemon.start().connect().status()["layers"] == []


def test_items_keep_their_own_time_and_priority_across_a_restart(daemon):
    def items():
        return [(item.get("priority"), item.get("remaining_ms", 0) // 3600000)
                for item in daemon.connect().status()["layers"][0]["items"]]

    daemon.cli("text", "1", "--for", "1.5h", "--priority", "5")
    daemon.cli("icon", "usb", "on", "--for", "9h")
    daemon.stop()
    daemon.start()
    assert items() == [(None, 1), (0, 0)]


def test_wait_returns_at_zero_and_heeds_no_other_countdown(daemon):
    client = daemon.connect()
    with running(daemon, "countdown", "1h", "--wait", "--layer", "long") as long:
        until(lambda: timer(client))
        daemon.cli("countdown", "1h")
        daemon.cli("countdown", "20ms", "--wait")
        assert client.lit() == front_lit(" 000") | COLON
        assert long.process.poll() is None
        daemon.cli("clear", "--layer", "long")
        assert long.wait() == 1


def test_wait_learns_of_an_end_while_the_daemon_was_away(start):
    daemon = start(FRONT + "stop_text = ----\n")
    with running(daemon, "countdown", "1h", "--wait") as waiter:
        client = daemon.connect()
        until(lambda: timer(client))
        daemon.stop()
        edit_state(daemon, lambda state: first_item(state)["fields"]["main"].update(countdown_ms=1))
        daemon.start()
        assert waiter.wait() == 0


@pytest.mark.parametrize("arguments", [["countdown", "1h", "--wait", "--bound"],
                                       ["stopwatch", "--bound"]])
def test_a_bound_timer_does_not_vanish_in_silence(bus, start, arguments):
    daemon = start(**bus.start().options())
    with running(daemon, *arguments) as holder:
        client = daemon.connect()
        until(lambda: timer(client))
        daemon.reload(FRONT.replace("front", "rear"))
        assert holder.wait() == 1
        assert b"its panel is gone" in holder.process.stderr.read()
    assert "with it the layer connection-" in daemon.log()


@pytest.mark.parametrize("line, status, words", [
    ("countdown 1:30", 2, "such as 90s"), ("stopwatch 5s", 2, "pause, resume or nothing"),
    ("countdown pause --wait", 2, "no option --wait"), ("countdown pause", 1, "has no countdown"),
    ("stopwatch resume --layer x", 1, "no stopwatch on layer x")])
def test_mistakes_are_named(daemon, line, status, words):
    daemon.cli("stopwatch")
    done = daemon.cli(*line.split(), check=False)
    assert done.returncode == status and words in done.stderr


def test_frames_that_play_once_give_the_panel_back(daemon):
    client = watching(daemon)
    client.set(text="1234")
    daemon.cli("frames", "1", "2", "--every", "1h", "--once")
    daemon.stop()
    client = watching(daemon.start())
    assert client.lit() == front_lit("   1")
    daemon.cli("frames", "1", "2", "--every", "10ms", "--once")
    client.await_lit(front_lit("1234"))
    assert [layer["name"] for layer in client.status()["layers"]] == ["default"]


def test_what_is_bound_and_plays_once_is_not_played_again(daemon):
    with running(daemon, "frames", "1", "2", "--every", "1h", "--once", "--bound") as holder:
        watching(daemon).await_lit(front_lit("   1"))
        daemon.stop()
        daemon.start()
        assert holder.wait() == 0
    assert daemon.connect().lit() == set()


def test_the_tea_recipe(daemon):
    with recipe(daemon, "A tea timer", "20ms") as script:
        assert script.wait() == 0
    assert shown(daemon.connect()) == {"main": "tEA"}


def test_the_job_recipe(daemon):
    with recipe(daemon, "Timing a job", "sh", "-c", "exit 7") as script:
        assert script.wait() == 7
    total = timer(daemon.connect())
    assert (total["timer"], total["paused"]) == ("stopwatch", True)


def test_the_message_recipe(daemon):
    client = watching(daemon)
    client.set(text="8888")
    for step, text in ("1h", "1234"), ("10ms", "8888"):
        with recipe(daemon, "A passing message", "123456", STEP=step, PAUSE="0") as script:
            assert script.wait() == 0
        client.await_lit(front_lit(text))


@pytest.mark.parametrize("options", [[], ["--for", "1h"], ["--layer", "x", "--field", "MAIN"]])
def test_a_bound_command_ends_when_it_has_played_once(daemon, options):
    client = watching(daemon)
    client.set(text="1234")
    client.set(layer="x", icons={"usb": False})
    began = time.monotonic()
    daemon.cli("frames", "1", "2", "--every", "200ms", "--once", "--bound", *options)
    assert time.monotonic() - began >= 0.4
    client.await_lit(front_lit("1234"))


def test_clearing_a_field_without_a_layer_also_takes_what_was_timed(daemon):
    client = daemon.connect()
    client.set(icons={"usb": True}, for_ms=3600000)
    daemon.cli("text", "1")
    daemon.cli("text", "2", "--for", "1h")
    daemon.cli("clear", "--field", "main")
    assert client.lit() == {"5:2"}


@pytest.mark.parametrize("shown_by, removed_by", [
    ("text 1", "clear --field main --layer default"), ("icon usb on", "icon usb unset"),
    ("bar battery 100", "bar battery unset"), ("number 1", 'call set {"number":null}')])
def test_a_removal_from_the_default_layer_spares_what_was_timed(daemon, shown_by, removed_by):
    client = daemon.connect()
    daemon.cli(*shown_by.split())
    daemon.cli(*shown_by.split(), "--for", "1h")
    daemon.cli(*removed_by.split())
    assert [layer["name"] for layer in client.status()["layers"] if layer["items"]] == ["temporary"]


def test_status_tells_what_is_paused_and_an_items_own_time_and_priority(daemon):
    client = daemon.connect()
    client.set(countdown_ms=90000, paused=True, for_ms=900000)
    client.set(icons={"usb": True}, for_ms=9000000, priority=5)
    client.set(countdown_ms=0, layer="tea", priority=-1)
    lines = daemon.cli("status").stdout.splitlines()[2:]
    assert re.fullmatch(r"  layer temporary, priority 5, from .*, \d{4}\.\d s left", lines[0])
    assert re.fullmatch(
        r"    field main: 1:30  \(countdown, paused, priority 0, \d{3}\.\d s left\)", lines[1])
    assert lines[2] == "    icon usb: on"
    assert lines[4] == "    field main: 0:00  (countdown, finished, covered)"
