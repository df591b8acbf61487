"""Layers and settings outlast the daemon."""

import json
import resource

import pytest

from harness import FRONT, LAYOUTS, PATIENCE, front_lit, until

# As release 0.1.0 writes it. Every later release has to read this.
VERSION_1 = """
{"version":1,"boot":"0123456789abcdef0123456789abcdef","panels":[{"name":"front","power":true,
"brightness":30,"brightness_slot":0,"layers":[
{"name":"late","priority":0,"pid":7,"program":"sh","items":[
 {"fields":{"main":{"number":1.5,"unit":"","precision":2,"align":"left","scroll":"loop",
  "step_ms":300,"pause_ms":1000,"blink":false}},"serial":9},
 {"raw":{"6:3":true,"6:1":false},"serial":10}]},
{"name":"default","priority":0,"pid":8,"program":"segpanel","items":[
 {"fields":{"main":{"text":"8888","align":"auto","scroll":"loop","step_ms":300,"pause_ms":1000,
  "blink":[1]}},"serial":2},
 {"icons":{"usb":true},"serial":3},{"bars":{"battery":60},"serial":4}]},
{"name":"of-another-boot","priority":5,"expires_us":9000000000000000,"pid":9,"program":"sh",
 "items":[{"icons":{"alarm":true},"serial":5}]}]}]}
"""


def state_path(daemon):
    return daemon.folder / "socket.state"


def lasting(status):
    layers = [{**layer, "remaining_ms": "remaining_ms" in layer} for layer in status["layers"]]
    return layers, status["lit"], status["brightness"], status["power"]


@pytest.mark.parametrize("how", ["kill", "stop"])
def test_layers_and_settings_come_back(daemon, how):
    client = daemon.connect()
    client.set(layer="first", text="1")
    client.set(layer="clock", priority=-5, clock="%H:%M", blink="colon")
    client.set(layer="spin", priority=-6, frames=["-", "", "°"], frame_ms=99, blink=[1, 4])
    client.set(text="2", icons={"usb": True}, bars={"battery": 33.3}, raw={"1:9": True})
    client.set(layer="first", number=0.1, unit="°", align="left", brightness=40)
    client.set(layer="last", priority=3, for_ms=600000, icons={"usb": False})
    before = client.status()
    client.set(text="8888", bound=True, priority=9)
    if how == "kill":
        until(lambda: state_path(daemon).exists() and "last" in state_path(daemon).read_text())
    getattr(daemon, how)()
    saved = state_path(daemon).read_text()

    client = daemon.start().connect()
    assert lasting(client.status()) == lasting(before)
    daemon.stop()
    assert state_path(daemon).read_text() == saved


def test_power_stays_off(daemon):
    daemon.connect().set(text="1", power=False)
    daemon.stop()
    status = daemon.start().connect().status()
    assert (status["power"], status["lit"]) == (False, [])


def test_the_file_is_in_the_runtime_directory_and_private(start, folder):
    daemon = start(env={"RUNTIME_DIRECTORY": folder})
    daemon.stop()
    assert (folder / "state.json").stat().st_mode & 0o777 == 0o600
    assert not state_path(daemon).exists()


def test_version_1_is_read_whole(start):
    client = start(files={"socket.state": VERSION_1}).connect()
    assert client.lit() == front_lit("150") | {"1:8", "5:2", "6:2", "6:3"}
    assert client.status()["brightness"] == 30
    client.set(text="7")
    assert front_lit("   7") <= client.lit()


@pytest.mark.parametrize("text, words", [
    ("", "not JSON"),
    (VERSION_1[:300], "not JSON"),
    ("[1]", "no version"),
    (VERSION_1.replace('"version":1', '"version":2'), "version 2"),
])
def test_a_damaged_file_is_reported_and_skipped(start, text, words):
    daemon = start(files={"socket.state": text})
    assert daemon.connect().status()["layers"] == []
    assert words in daemon.log() and "socket.state" in daemon.log()
    daemon.stop()
    assert json.loads(state_path(daemon).read_text())["version"] == 1


def test_what_no_longer_fits_is_left_out_and_the_rest_kept(start):
    daemon = start(files={"socket.state": VERSION_1.replace('"usb"', '"gone"')})
    assert daemon.connect().lit() == front_lit("150") | {"1:8", "6:2", "6:3"}
    assert 'no icon "gone"' in daemon.log()


def test_restored_text_replaces_the_start_text(start):
    daemon = start(FRONT + "start_text = 0000\n", files={"socket.state": VERSION_1})
    assert "start" not in [layer["name"] for layer in daemon.connect().status()["layers"]]


def test_a_file_that_cannot_be_written_is_reported_once(make_daemon):
    daemon = make_daemon()
    state_path(daemon).mkdir()
    client = daemon.start().connect()
    assert client.set(text="1")["online"]
    until(lambda: "cannot write" in daemon.log())
    daemon.stop()
    assert daemon.log().count("cannot write") == 1


def test_a_full_folder_brings_back_no_older_state(daemon):
    client = daemon.connect()
    client.set(text="1", power=False)
    until(lambda: state_path(daemon).exists() and "main" in state_path(daemon).read_text())
    assert client.call("status")["state_error"] == ""
    # To the daemon, a limit on the size of its files is as good as a full folder.
    resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, (100, 100))
    client.set(text="2", power=True)
    assert "cannot write" in until(lambda: client.call("status")["state_error"])
    doctor = daemon.cli("doctor", "--config", daemon.config, check=False)
    assert doctor.returncode == 1 and f"cannot write {state_path(daemon)}" in doctor.stdout
    daemon.stop()
    status = daemon.start().connect().status()
    assert (status["power"], status["layers"]) == (True, [])


def test_an_item_outlasts_the_digits_and_positions_that_it_names(start):
    daemon = start(f"[panel front]\nchip = tm1638\nlayout = {LAYOUTS}/tm1638-led-key.layout\n"
                   "simulate = yes\n")
    daemon.connect().set(text="12", blink=[8], raw=["8:1", "1:9"])
    daemon.reload(FRONT)
    before = daemon.connect().status()
    daemon.stop()
    assert lasting(daemon.start().connect().status()) == lasting(before)
    assert set(before["lit"]) == front_lit("  12") | {"1:9"}


def test_raw_positions_that_remain_are_restored(start):
    daemon = start(files={"socket.state": VERSION_1.replace('"6:1":false', '"15:1":true')})
    assert "6:3" in daemon.connect().lit()


def test_a_new_client_inherits_no_layer(daemon):
    client = daemon.connect()
    client.set(text="1", bound=True)
    client.set(layer=client.status()["layers"][0]["name"], bound=False)
    daemon.stop()
    client = daemon.start().connect()
    client.set(text="2", bound=True)
    client.call("clear")
    assert client.lit() == front_lit("   1")


def test_a_daemon_leaves_the_socket_and_the_state_of_its_successor(daemon):
    daemon.connect().set(text="1")
    until(lambda: state_path(daemon).exists() and "main" in state_path(daemon).read_text())
    first = daemon.process
    try:
        daemon.socket.unlink()
        daemon.start().connect().set(layer="second", text="2")
        until(lambda: "second" in state_path(daemon).read_text())
    finally:
        first.terminate()
    assert first.wait(PATIENCE) == 0
    assert daemon.connect().lit() == front_lit("   2")
    assert "second" in state_path(daemon).read_text()
