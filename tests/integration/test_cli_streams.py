"""The commands that keep running: text from a pipe, and events to one."""

import json

import pytest
from cli_tools import await_answered, running, tap, tap_until_heard, watching
from harness import FRONT, PATIENCE, front_lit

NO_REPEAT = FRONT + "hold = 0\n"


def test_each_line_shows_as_it_comes(daemon):
    client = watching(daemon)
    with running(daemon, "text", "-") as program:
        for line, lit in [("1", "   1"), ("22\r", "  22"), ("", ""), ("-3", "  -3")]:
            program.write(line)
            client.await_lit(front_lit(lit))
        program.process.stdin.write(b"44")
        assert program.wait() == 0
    assert client.lit() == front_lit("  44")


def test_bad_lines_are_skipped_and_a_warning_is_not_repeated(daemon):
    with running(daemon, "text", "-") as program:
        program.process.stdin.write(b"\xff\n" + b"1" * 2000 + b"\n" + b"1" * 20000 + b"\n")
        program.write("€1\n€2\n€3")
        assert program.wait() == 1
        complaints = program.process.stderr.read().decode().splitlines()
    assert len(complaints) == 4
    for complaint, words in zip(complaints, ["UTF-8", "the limit", "too long", "no glyph"]):
        assert words in complaint
    assert daemon.connect().lit() == front_lit(" 3")

    done = daemon.cli("number", "-", input="1.5\nwarm\n", check=False)
    assert (done.returncode, done.stderr) == (1, 'segpanel: "warm" is not a number\n')
    assert daemon.connect().lit() == front_lit("  15") | {"3:8"}


def test_a_mistake_in_the_command_ends_the_pipe(daemon):
    with running(daemon, "text", "-", "--field", "mian") as program:
        program.write("1")
        assert "did you mean main?" in program.err.line()
        assert program.process.wait(PATIENCE) == 1


def test_a_pipe_outlives_the_daemon(daemon):
    with running(daemon, "text", "-", "--bound") as program:
        program.write("1")
        await_answered(watching(daemon), front_lit("   1"))
        for line, lit in [(None, "   1"), ("2", "   2")]:
            daemon.kill()
            program.err.through("waiting for it to return")
            if line:
                program.write(line)
            client = watching(daemon.start())
            await_answered(client, front_lit(lit))
        assert program.wait() == 0
    client.await_lit(set())


def test_a_last_line_that_no_daemon_took_is_a_failure(daemon):
    with running(daemon, "text", "-") as program:
        program.write("1")
        await_answered(watching(daemon), front_lit("   1"))
        daemon.stop()
        program.write("2")
        assert program.wait() == 1
        program.err.through("the last line was not shown")


def test_a_bound_command_outlives_the_daemon(daemon):
    with running(daemon, "icon", "usb", "on", "--bound"):
        await_answered(watching(daemon), {"5:2"})
        daemon.kill()
        watching(daemon.start()).await_lit({"5:2"})


def test_keys_prints_each_event_at_once(start):
    daemon = start(FRONT + "hold = 50ms\nrepeat = 20ms\n")
    with running(daemon, "keys", "--json") as program:
        tap_until_heard(daemon.connect(), "menu", program.out)
        daemon.cli("sim", "press", "ok")
        events = []
        while len(events) < 3:
            if (event := json.loads(program.out.line()))["key"] == "ok":
                events.append(event)
        daemon.cli("sim", "release", "ok")
        while events[-1]["action"] != "release":
            events.append(json.loads(program.out.line()))
    assert [event["action"] for event in events[:3]] == ["press", "hold", "repeat"]
    assert {(event["panel"], event["raw"]) for event in events} == {("front", "ks1k1")}
    assert [event["seq"] - events[0]["seq"] for event in events] == list(range(len(events)))
    assert events[0]["time_us"] < events[1]["time_us"] < events[-1]["time_us"]


def test_keys_scans_a_panel_with_no_layout_and_counts(start):
    daemon = start("[panel bare]\nchip = hg1628\nsimulate = yes\n")
    with running(daemon, "keys", "--action", "release", "--count", "1") as program:
        tap_until_heard(daemon.connect(), "ks3k2", program.out)
        assert program.wait() == 0
        assert program.out.unread + program.process.stdout.read() == b"bare ks3k2 release\n"


@pytest.mark.parametrize("count, status", [([], 0), (["--count", "1"], 1)])
def test_a_time_out_fails_only_if_short_of_the_count(daemon, count, status):
    done = daemon.cli("keys", "--timeout", "20ms", *count, check=False)
    assert (done.returncode, done.stdout, "timed out" in done.stderr) == (status, "", bool(status))


def test_keys_outlives_the_daemon(start):
    daemon = start(NO_REPEAT)
    with running(daemon, "keys") as program:
        tap_until_heard(daemon.connect(), "menu", program.out)
        daemon.kill()
        program.err.through("waiting for it to return\n")
        daemon.start()
        assert program.err.line() == "segpanel: connected again"
        daemon.cli("sim", "tap", "up")
        program.out.through("front up press\n")
        assert program.out.line() == "front up release"


def test_keys_tells_of_an_offline_panel_on_standard_error(start):
    daemon = start(NO_REPEAT)
    client = daemon.connect()
    with running(daemon, "keys") as program:
        tap_until_heard(client, "menu", program.out)
        client.call("sim_fault", fault="unplugged")
        assert program.err.line().startswith("segpanel: front is offline: ")
        client.call("sim_fault", fault="unplugged", active=False)
        assert program.err.line() == "segpanel: front is back online"
        tap(client, "ok")
        assert "offline" not in program.out.through("front ok press\n")


def test_ticks(start):
    daemon = start("[panel lcd]\nchip = ht1621\nsimulate = yes\nirq = GPIO5\ntimebase = 32Hz\n")
    lines = [line.split() for line in daemon.cli("ticks", "--count", "2").stdout.splitlines()]
    assert [panel for panel, _ in lines] == ["lcd", "lcd"]
    assert int(lines[0][1]) < int(lines[1][1])
    assert "ticks at 32 Hz" in daemon.cli("describe").stdout
