"""The Python package: its verbs, errors, layers and addresses."""

import json
import os
import pickle
import re
import signal
import socket
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from cli_tools import DEGREE, Running, await_frame, shown, watching
from harness import FIVE_FAMILIES, FRONT, SEGPANEL, SOURCE, front_lit, until
from python_package import PACKAGE, segpanel

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def sp(daemon):
    with segpanel.connect(daemon.socket) as connection:
        yield connection


def lit(sp):
    return set(sp.status()["panels"][0]["lit"])


def layers(sp, panel=None):
    return {layer["name"]: layer for layer in sp.status(panel)["panels"][0]["layers"]}


def refusal(call, *arguments, **options):
    with pytest.raises(segpanel.Error) as caught:
        call(*arguments, **options)
    return caught.value


def test_verbs_light_the_glass(sp):
    for show, wanted in [
        (lambda: sp.text("12:34"), front_lit("1234") | {"5:5"}),
        (lambda: sp.text("7", align="left"), front_lit("7")),
        (lambda: sp.number(Decimal("21.4"), precision=0, unit="°"), front_lit(" 21") | DEGREE),
        (lambda: sp.number(7, zeros=True), front_lit("0007")),
        (lambda: sp.number(0x1234, hex=True), front_lit("1234")),
        (lambda: sp.clock("8888"), front_lit("8888")),
        (lambda: sp.frames(iter(["1111", "2222"]), every=60), front_lit("1111")),
        (lambda: sp.countdown(90, paused=True), front_lit(" 130") | {"5:5"}),
        (lambda: sp.stopwatch(61, paused=True), front_lit(" 101") | {"5:5"}),
        (lambda: sp.icon("usb"), {"5:2"}),
        (lambda: sp.icon("usb", "off"), set()),
        (lambda: sp.bar("battery", 66.6), {"6:1", "6:2"}),
        (lambda: sp.raw({"1:1"}), {"1:1"}),
        (lambda: sp.set(text="1234", icons={"usb": True}), front_lit("1234") | {"5:2"}),
    ]:
        assert show() == segpanel.Result(online=True, warnings=())
        assert lit(sp) == wanted
        sp.clear()
        assert lit(sp) == set()


def test_none_takes_an_item_away(sp):
    for show, value in [(sp.text, "8"), (sp.number, 8), (lambda on: sp.icon("usb", on), True),
                        (lambda percent: sp.bar("battery", percent), 100)]:
        show(value)
        assert lit(sp)
        show(None)
        assert not lit(sp)


def test_times_are_seconds(sp):
    sp.text("8", layer="alert", priority=7, duration=3600, wait=False)
    assert layers(sp)["alert"]["priority"] == 7
    assert 3_500_000 < layers(sp)["alert"]["remaining_ms"] <= 3_600_000
    assert "duration" in str(refusal(sp.text, "8", duration="3s"))


def test_text_wraps_and_plays_once(daemon, sp):
    client = watching(daemon)
    sp.text("123456", scroll="wrap", step=0.05, pause=0)
    # Only a text that wraps comes in from the right.
    until(lambda: {at for at in client.event("frame")["lit"] if at > "3"} == front_lit("  12"))
    sp.text("8888")
    for step, text in (3600, "1234"), (0.01, "8888"):
        sp.frames(["1234", "2222"], every=step, once=True)
        client.await_lit(front_lit(text))
        sp.text("12345", step=step, pause=step, once=True)
        client.await_lit(front_lit(text))


def test_timers_pause_and_resume(sp):
    def paused():
        return layers(sp)["default"]["items"][0]["paused"]

    sp.countdown(600)
    assert refusal(sp.pause, "stopwatch").name == "not_found"
    sp.pause()
    assert paused()
    sp.resume("countdown", layer="default")
    assert not paused()


def test_the_spinner_is_that_of_the_command(daemon, sp):
    def frames(start):
        client = watching(daemon)
        start()
        await_frame(client, {"1:1"})
        seen = set()
        until(lambda: seen.add(tuple(client.event("frame")["lit"])) or len(seen) == 10)
        sp.clear()
        return seen

    assert frames(lambda: sp.spinner(every=0.05)) == frames(
        lambda: daemon.cli("spinner", "--every", "50ms"))
    assert refusal(sp.spinner, field="none").name == "not_found"


def test_the_panel_itself(start):
    with segpanel.connect(start(FIVE_FAMILIES).socket) as sp:
        def panel(name):
            return sp.status(name)["panels"][0]

        sp.brightness(30, panel="front")
        sp.power(False, panel="front")
        assert (panel("front")["brightness"], panel("front")["power"]) == (30, False)
        sp.test(duration=60, panel="title")
        assert len(panel("title")["lit"]) > 100
        sp.beep(4000, duration=5, panel="scale")
        assert panel("scale")["sim"]["tone_hz"] == 4000
        assert refusal(sp.text, "8").name == "no_such_panel"


def test_errors_carry_the_stable_name(sp):
    error = pickle.loads(pickle.dumps(refusal(sp.icon, "ubs")))
    assert error.name == "not_found" and str(error).endswith("did you mean usb?")
    assert refusal(sp.call, "dance").name == "method_not_found"
    assert "colour" in str(refusal(sp.text, "8", colour="red"))
    for mistake in (float("nan"), float("inf"), object(), "\udc80"):
        assert refusal(sp.number, mistake).name == "invalid_params"
    assert refusal(sp.text, "8" * 300_000).name == "limit_exceeded"
    assert sp.text("8").online


def test_warnings_reach_the_line_that_caused_them(sp):
    with pytest.warns(segpanel.PanelWarning, match="no glyph") as caught:
        result = sp.text("5€")
    assert [(str(warning.message), warning.filename) for warning in caught] == [
        (result.warnings[0], __file__)]


def test_an_offline_panel_is_no_error(daemon, sp):
    client = watching(daemon)
    sp.call("sim_fault", fault="unplugged")
    sp.text("1")
    client.event("state", online=False)
    assert not sp.text("8").online


def test_a_layer_goes_at_the_end_of_its_block(start):
    with segpanel.connect(start(FIVE_FAMILIES).socket) as sp:
        sp.text("1111", panel="front")
        with pytest.raises(KeyError), sp.layer("menu", priority=5, panel="front") as menu:
            menu.text("2222")
            menu.text("3", panel="scale")
            sp.text("4444", panel="front")
            assert lit(sp) == front_lit("2222")
            assert layers(sp, "scale")["menu"]["bound"]
            assert refusal(menu.text, "8", layer="other").name == "invalid_params"
            raise KeyError
        assert lit(sp) == front_lit("4444") and layers(sp, "scale") == {}


def test_layers_without_a_name_are_apart(sp):
    with sp.layer() as under:
        under.text("1111")
        with sp.layer() as over:
            over.text("2222")
            assert lit(sp) == front_lit("2222")
        assert lit(sp) == front_lit("1111")


def test_a_layer_goes_with_a_killed_program(daemon):
    client = watching(daemon)
    code = "import segpanel\nwith segpanel.connect().layer() as l: l.text('8888'); input()"
    with Running([sys.executable, "-c", code], daemon.cli_environment(PYTHONPATH=PACKAGE)):
        client.await_lit(front_lit("8888"))
    client.await_lit(set())


def test_calls_and_layers_outlast_a_restart(daemon, sp):
    with sp.layer("menu", priority=5) as menu:
        menu.text("1111")
        daemon.stop()
        daemon.start()
        menu.text("2222")
        assert (layers(sp)["menu"]["priority"], layers(sp)["menu"]["bound"]) == (5, True)
        daemon.stop()
        assert refusal(sp.text, "8").name == "unreachable"
    daemon.start()
    assert sp.text("8").online


def test_without_reconnecting_a_restart_is_final(daemon):
    with segpanel.connect(daemon.socket, reconnect=False) as sp:
        daemon.stop()
        daemon.start()
        assert [refusal(sp.text, "8").name for _ in range(2)] == ["disconnected"] * 2


def test_a_closed_connection_stays_closed(sp):
    sp.close()
    assert {refusal(sp.text, "8").name, refusal(sp.keys).name} == {"disconnected"}


def test_a_late_reply_is_not_taken_for_the_next(daemon):
    with segpanel.Connection(daemon.socket, timeout=0.3) as sp:
        daemon.process.send_signal(signal.SIGSTOP)
        try:
            assert refusal(sp.status).name == "timeout"
        finally:
            daemon.process.send_signal(signal.SIGCONT)

        def name():
            try:
                return sp.describe()["name"]
            except segpanel.Error:
                return None

        assert until(name) == "front"


def test_threads_share_a_connection(daemon, sp):
    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(lambda n: sp.text("8", layer=f"l{n}").online, range(40)))
    assert len(layers(sp)) == 40 and shown(daemon.connect()) == {"main": "8"}


@pytest.mark.parametrize("answer, name", [
    (b"", "disconnected"),
    (b"Welcome!\n", "bad_reply"),
    (b"[1]\n", "bad_reply"),
    (json.dumps({"jsonrpc": "2.0", "id": None, "error": {
        "message": "no", "data": {"name": "access_denied"}}}).encode() + b"\n", "access_denied"),
])
def test_a_peer_that_answers_and_hangs_up(folder, answer, name):
    def serve():
        with listener.accept()[0] as peer:
            peer.sendall(answer)

    with socket.create_server(str(folder / "peer"), family=socket.AF_UNIX) as listener:
        server = threading.Thread(target=serve)
        server.start()
        assert refusal(segpanel.connect, folder / "peer").name == name
        server.join()


def test_local_addresses(daemon, folder, monkeypatch):
    monkeypatch.setenv("SEGPANEL_SOCKET", str(daemon.socket))
    (folder / "a@b").symlink_to(daemon.socket)
    for address in (None, "", str(folder / "a@b")):
        with segpanel.connect(address) as sp:
            assert sp.describe()["name"] == "front"
    error = refusal(segpanel.connect, folder / "none")
    assert error.name == "unreachable" and f"{folder}/none" in str(error)
    assert refusal(segpanel.connect, f"{folder}/{'long' * 50}").name == "unreachable"


@pytest.fixture
def ssh(folder, daemon, monkeypatch):
    """Stands in for ssh: runs the command here, and gives the arguments that it last had."""
    (folder / "ssh").write_text(f"""#!/bin/sh
        printf '%s\\n' "$@" >{folder}/arguments
        for command; do :; done
        case $* in *"-- locked "*) printf 'Banner\\nPermission denied.\\r\\n' >&2; exit 255; esac
        exec sh -c "exec $command"
    """)
    (folder / "ssh").chmod(0o755)
    monkeypatch.setenv("PATH", f"{folder}:{SEGPANEL.parent}:{os.environ['PATH']}")
    monkeypatch.setenv("SEGPANEL_SOCKET", str(daemon.socket))
    return lambda: (folder / "arguments").read_text().splitlines()


@pytest.mark.parametrize("host", ["pi@board", "board:22", "a@b@board", "pi@::1", "[::1]:2222"])
def test_ssh_is_run_as_the_c_library_runs_it(daemon, ssh, host):
    daemon.cli("-H", host, "status")
    theirs = ssh()
    with segpanel.connect(host=host) as sp:
        assert sp.text("8").online and ssh() == theirs


def test_over_ssh(start, folder, ssh):
    far = start(FRONT.replace("front", "far"))
    path = folder / "it's $(here)"
    path.symlink_to(far.socket)
    with segpanel.connect(path, host="board") as sp:
        assert sp.describe()["name"] == "far" and "-oBatchMode=yes" not in ssh()
        with sp.events() as events:
            far.stop()
            assert next(events).kind == "disconnected"
            far.start()
            assert next(events).kind == "reconnected" and "-oBatchMode=yes" in ssh()
    error = refusal(segpanel.connect, "pi@locked")
    assert (error.name, str(error)) == ("disconnected", "Permission denied.")
    for host in ("-oProxyCommand=x", "pi@a;b", "-l@board", "pi@", "board:0", "board:x", "[::1"):
        assert refusal(segpanel.connect, host=host).name == "invalid_params"


def test_the_version_is_the_projects():
    assert re.search("version: '(.*)'", (SOURCE / "meson.build").read_text())[1] == \
        segpanel.__version__
