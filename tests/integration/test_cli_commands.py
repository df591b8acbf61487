"""The commands that do one thing and end, and their exit statuses."""

import json
import os
import shutil
import subprocess
from datetime import datetime, timezone

import pytest
from cli_tools import DEGREE, await_frame, running, shown, watching
from harness import FIVE_FAMILIES, FRONT, PATIENCE, SEGPANEL, SOURCE, environment, front_lit

NOBODY = 65534


def test_text_takes_what_looks_like_an_option(daemon):
    client = daemon.connect()
    for arguments, lit in [(["12:34"], front_lit("1234") | {"5:5"}),
                           (["-0.13"], front_lit("-013") | {"2:8"}),
                           (["----"], front_lit("----")),
                           (["--1"], front_lit(" --1")),
                           (["7", "--align", "center"], front_lit(" 7")),
                           (["--align=left", "7"], front_lit("7")),
                           ([""], set())]:
        done = daemon.cli("text", *arguments)
        assert (done.stdout, done.stderr, client.lit()) == ("", "", lit), arguments
    daemon.cli("text", "--", "--help")
    assert shown(client) == {"main": "--help"}


def test_number_keeps_the_decimals_as_typed(daemon):
    client = daemon.connect()
    for arguments, lit in [(["20.0"], front_lit(" 200") | {"3:8"}),
                           (["3,14159"], front_lit("3142") | {"1:8"}),
                           (["-1.26", "--precision", "1"], front_lit(" -13") | {"3:8"}),
                           (["7", "--unit", "°"], front_lit("  7") | DEGREE)]:
        daemon.cli("number", *arguments)
        assert client.lit() == lit, arguments


def test_icons_bars_and_raw_positions(daemon):
    client = daemon.connect()
    for arguments, lit in [("icon usb on", {"5:2"}),
                           ("icon usb off --layer top --priority 1", set()),
                           ("icon usb unset --layer top", {"5:2"}),
                           ("icon usb off", set()),
                           ("bar battery 66.6%", {"6:1", "6:2"}),
                           ("bar battery 0.2", {"6:1"}),
                           ("bar battery unset", set()),
                           ("raw 1:1 2:3", {"1:1", "2:3"}),
                           ("raw", set())]:
        daemon.cli(*arguments.split())
        assert client.lit() == lit, arguments


@pytest.mark.parametrize("arguments, frames", [
    (["icon", "usb", "blink"], [{"5:2"}, set()]),
    (["text", "12", "--blink"], [front_lit("  12"), set()]),
    (["text", "1234", "--blink-digits", "1,4"], [front_lit("1234"), front_lit(" 23")]),
    (["text", "12:34", "--blink-colon"], [front_lit("1234") | {"5:5"}, front_lit("1234")]),
    (["clock", "12:34", "--blink"], [front_lit("1234") | {"5:5"}, front_lit("1234")]),
    (["text", "12345", "--step", "30ms", "--pause", "0"], [front_lit("1234"), front_lit("2345")]),
    (["frames", "1", "22", "--every", "30ms"], [front_lit("   1"), front_lit("  22")]),
    (["spinner", "--every", "20ms"], [{"1:1"}, {"4:1"}, {"4:4"}, {"1:4"}]),
    (["spinner", "--every", "20ms", "--field", "MAIN"], [{"1:1"}, {"4:1"}]),
])
def test_motion_goes_on_after_the_command(start, arguments, frames):
    daemon = start(FRONT + "blink_period = 200ms\n")
    daemon.cli(*arguments)
    client = watching(daemon)
    for frame in frames:
        await_frame(client, frame)


def test_clock_shows_the_time(start):
    daemon = start(env={"TZ": "UTC"})
    client = daemon.connect()
    before = datetime.now(timezone.utc)
    daemon.cli("clock")
    assert client.lit() - {"5:5"} in [front_lit(f"{moment:%H%M}")
                                      for moment in (before, datetime.now(timezone.utc))]
    daemon.cli("clock", "--12h")
    assert "%l:%M" in shown(client)["main"]


def test_layers_cover_and_clear(daemon):
    client = watching(daemon)
    daemon.cli("text", "1111")
    daemon.cli("text", "2222", "--layer", "vol", "--priority", "10", "--for", "1h")
    daemon.cli("icon", "usb", "on", "--layer", "under", "--priority", "-5")
    assert client.lit() == front_lit("2222") | {"5:2"}
    lines = daemon.cli("status").stdout.splitlines()
    assert lines[0] == "front: hg1628 6x11, simulated, online"
    assert lines[2].startswith("  layer vol, priority 10, from segpanel (pid ")
    assert lines[2].endswith(" s left")
    assert [lines[3], lines[5]] == ["    field main: 2222", "    field main: 1111  (covered)"]

    daemon.cli("text", "3333", "--layer", "vol", "--for", "50ms")
    client.await_lit(front_lit("1111") | {"5:2"})
    for arguments, lit in [("clear --field main", {"5:2"}),
                           ("text 4444", front_lit("4444") | {"5:2"}),
                           ("clear", {"5:2"}),
                           ("text 5555 --layer other", front_lit("5555") | {"5:2"}),
                           ("clear --layer under", front_lit("5555")),
                           ("clear --all", set())]:
        daemon.cli(*arguments.split())
        assert client.lit() == lit, arguments


def test_a_bound_layer_goes_with_its_command(daemon):
    client = watching(daemon)
    daemon.cli("text", "1")
    with running(daemon, "text", "2", "--bound"):
        client.await_lit(front_lit("   2"))
    client.await_lit(front_lit("   1"))


def test_brightness_power_and_test(daemon):
    client = watching(daemon)
    daemon.cli("text", "1")
    daemon.cli("brightness", "0")
    assert (client.status()["brightness"], client.status()["sim"]["level"]) == (0, 0)
    daemon.cli("brightness", "auto")
    assert client.status()["sim"]["level"] == 7
    daemon.cli("power", "off")
    assert client.lit() == set()
    daemon.cli("power", "on")
    assert client.lit() == front_lit("   1")
    daemon.cli("test", "--for", "1h")
    assert client.lit() > front_lit("8888") | {"5:2", "6:3"}


def test_several_panels(start):
    daemon = start(FIVE_FAMILIES)
    client = daemon.connect()
    daemon.cli("-p", "scale", "beep", "--pitch", "4kHz", "--for", "1min")
    assert client.status(panel="scale")["sim"]["tone_hz"] == 4000
    daemon.cli("text", "1", "--panel", "front")
    panels = json.loads(daemon.cli("status", "--json").stdout)["panels"]
    assert [panel["name"] for panel in panels] == ["front", "meter", "title", "scale", "counter"]
    assert {"chip": "hg1628", "online": True, "lit": ["4:2", "4:3"]}.items() <= panels[0].items()
    assert len(json.loads(daemon.cli("-pmeter", "status", "--json").stdout)["panels"]) == 1
    for arguments, words in [("text 1", "-p NAME"),
                             ("-p frnt text 1", "did you mean front?"),
                             ("-p front icon ubs on", "did you mean usb?"),
                             ("-p front beep", "has no buzzer"),
                             ("-p scale brightness 50", "has no brightness"),
                             ("-p scale ticks", "has no time base"),
                             ("-p scale keys", "has no keys"),
                             ("-p front sim press nope", 'no key "nope"')]:
        done = daemon.cli(*arguments.split(), check=False)
        assert done.returncode == 1 and words in done.stderr, done


def test_describe_call_and_bridge(daemon):
    client = daemon.connect()
    assert {"  field main: 4 digits, 7seg", "  icon usb", "  bar battery: 3 steps",
            "  key ok: ks1k1, KEY_ENTER"} < set(daemon.cli("describe").stdout.splitlines())
    assert json.loads(daemon.cli("describe", "--json").stdout) == client.call("describe")
    reply = daemon.cli("call", "set", '{"text":"1","icons":{"usb":true}}').stdout
    assert json.loads(reply) == {"online": True, "warnings": []}
    assert client.lit() == front_lit("   1") | {"5:2"}
    request = '{"jsonrpc":"2.0","id":7,"method":"set","params":{"text":"2"}}\n'
    assert json.loads(daemon.cli("bridge", input=request).stdout)["id"] == 7
    assert client.lit() == front_lit("   2") | {"5:2"}


def test_doctor_gets_the_configuration_and_the_socket(daemon):
    assert "front" in daemon.cli("doctor", "--config", daemon.config, check=False).stdout
    (bad := daemon.folder / "bad.conf").write_text("[panel front]\nchip = hg1682\n")
    done = daemon.cli("doctor", "--config", bad, "--socket", daemon.socket, check=False)
    assert done.returncode == 1 and "bad.conf:2" in done.stdout


def test_wrong_usage_is_2_and_changes_nothing(daemon):
    for arguments, words in [("", "no command"),
                             ("txt", "did you mean text?"),
                             ("text", "text needs TEXT"),
                             ("text a b", "in quotes"),
                             ("text 1 --layr x", "did you mean layer?"),
                             ("text 1 --json", "text has no option --json"),
                             ("text 1 --for", "--for needs TIME"),
                             ("text 1 --for soon", "--for takes a time"),
                             ("text 1 --step 1ms", "from 10ms"),
                             ("text 1 --priority 1000", "-999 to 999"),
                             ("text 1 --layer a/b", "letters, digits"),
                             ("text \udcff", "UTF-8"),
                             ("number 1x", "not a number"),
                             ("icon usb maybe", "on, off, blink"),
                             ("bar battery 101", "0 to 100"),
                             ("brightness -1", "0 to 100"),
                             ("power maybe", "on or off"),
                             ("clear --all --layer x", "--all"),
                             ("keys --count 0", "--count"),
                             ("sim push ok", "press, release"),
                             ("import-openvfd vfd.conf", "--output"),
                             ("call set {", "JSON")]:
        done = daemon.cli(*arguments.split(), check=False)
        assert (done.returncode, done.stdout) == (2, "") and words in done.stderr, done
    assert daemon.connect().status()["layers"] == []


def test_offline_is_3_and_the_change_is_kept(start):
    daemon = start(FRONT + "refresh = 50ms\n")
    client = watching(daemon)
    daemon.cli("sim", "fault", "unplugged")
    client.event("state", online=False)
    for arguments in ["clear", "icon usb on", "brightness 50", "text -", "text 42"]:
        done = daemon.cli(*arguments.split(), input="1\n", check=False)
        assert done.returncode == 3 and "offline" in done.stderr, done
    assert "OFFLINE\n  cause: " in daemon.cli("status").stdout
    daemon.cli("sim", "fault", "unplugged", "off")
    client.await_lit(front_lit("  42") | {"5:2"})


def test_no_daemon_is_1_and_the_option_beats_the_variable(daemon):
    done = daemon.cli("--socket", daemon.folder / "none", "text", "1", check=False)
    assert done.returncode == 1
    assert "segpaneld is not running" in done.stderr and "/none" in done.stderr


def test_output_that_cannot_be_written_is_1(daemon):
    with open("/dev/full", "w") as full, running(daemon, "status", stdout=full) as program:
        assert "No space left" in program.err.line()
        assert program.wait() == 1


def test_warnings_and_control_characters_stay_text(daemon):
    done = daemon.cli("text", "1€")
    assert done.stderr == 'segpanel: warning: field main has no glyph for "€" (U+20AC)\n'
    nasty = "\033]0;x\a\u009b2J\nsegpanel: forged\r"
    for arguments in [["text", nasty], ["status"], ["icon", nasty, "on"], ["-p", nasty, "clear"],
                      [nasty], ["number", nasty], ["-p", nasty, "status", "--json"]]:
        done = daemon.cli(*arguments, check=False)
        lines = (done.stdout + done.stderr).split("\n")
        assert any("\\x1b" in line for line in lines), done
        assert all(line.isprintable() and not line.startswith("segpanel: forged")
                   for line in lines), done
    panel = json.loads(daemon.cli("status", "--json").stdout)["panels"][0]
    assert panel["layers"][0]["items"][0]["value"] == nasty


@pytest.mark.parametrize("mode", [0o000, 0o666], ids=["by the socket's mode", "by the daemon"])
def test_a_refused_user_is_told_which_group_to_join(folder, daemon, mode):
    if mode and os.geteuid():
        pytest.skip("only root can be another user")
    other = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 else {}
    # The build may be in a home folder that others cannot enter.
    program = shutil.copy(SEGPANEL, folder)
    for path in folder, daemon.folder, folder / "segpanel":
        path.chmod(0o755)
    daemon.socket.chmod(mode)
    done = subprocess.run([program, "text", "1"], env=daemon.cli_environment(), cwd=folder,
                          capture_output=True, text=True, timeout=PATIENCE, **other)
    daemon.socket.chmod(0o600)
    assert done.returncode == 1 and "usermod -aG segpanel" in done.stderr, done
    assert daemon.connect().lit() == set()


def test_the_readme_picture_is_what_watch_draws(folder):
    subprocess.run([SOURCE / "scripts/screenshot", SEGPANEL.parents[1], folder / "watch.svg"],
                   env=environment(), check=True, timeout=PATIENCE)
    assert (folder / "watch.svg").read_bytes() == (SOURCE / "docs/watch.svg").read_bytes(), \
        "run scripts/screenshot"
