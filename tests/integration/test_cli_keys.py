"""Choosing among key events, and running a command for them."""

import pytest
from cli_tools import running, tap, tap_until_heard
from harness import FIVE_FAMILIES, FRONT

NO_REPEAT = FRONT + "hold = 0\n"


def test_filters_add_up(start):
    daemon = start(NO_REPEAT)
    client = daemon.connect()
    with running(daemon, *"keys --key OK --key ks2k1 --key menu --action press "
                 "--action release".split()) as program:
        tap_until_heard(client, "menu", program.out)
        for key in "ok", "down", "up":
            tap(client, key)
        lines = program.out.through("front up release\n").splitlines()
    assert [line for line in lines if "menu" not in line] == \
        ["front ok press", "front ok release", "front up press", "front up release"]


@pytest.mark.parametrize("config", [FRONT, FIVE_FAMILIES], ids=["one panel", "five"])
def test_a_key_that_no_panel_has_is_not_waited_for(start, config):
    done = start(config).cli("keys", "--key", "ok", "--key", "mneu", check=False)
    assert done.returncode == 1 and 'key "mneu"; did you mean menu?' in done.stderr


def test_the_command_gets_the_event_in_its_environment_only(start):
    daemon = start(NO_REPEAT)
    command = 'echo "$SEGPANEL_PANEL/$SEGPANEL_KEY/$SEGPANEL_ACTION/$#/%s{}"'
    with running(daemon, "keys", "--action", "release", "--count", "1", "--exec", command) as keys:
        tap_until_heard(daemon.connect(), "up", keys.out)
        assert keys.wait() == 0
        assert keys.out.unread + keys.process.stdout.read() == b"front/up/release/0/%s{}\n"


def test_commands_run_in_turn_and_a_failure_is_told(start):
    daemon = start(NO_REPEAT)
    client = daemon.connect()
    with running(daemon, "keys", "--key", "ok", "--count", "2", "--exec",
                 'echo "$SEGPANEL_ACTION"; read -r status; echo over; exit "$status"') as program:
        tap_until_heard(client, "ok", program.out)
        tap(client, "ok")
        for status in "70":
            program.write(status)
        assert program.wait() == 1
        assert (program.out.unread + program.process.stdout.read()).split()[1::2] == [b"over"] * 2
        assert program.process.stderr.read() == b"segpanel: the command for ok failed with 7\n"


@pytest.mark.parametrize("arguments", [["--exec", ""], ["--exec", "true", "--json"],
                                       ["--exec", "true", "--exec", "false"]])
def test_a_command_that_cannot_be_meant_is_wrong_usage(daemon, arguments):
    done = daemon.cli("keys", *arguments, check=False)
    assert done.returncode == 2 and "--exec" in done.stderr and "unknown" not in done.stderr
