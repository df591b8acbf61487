"""Start, reload and stop, and what systemd is told."""

import signal
import socket
import subprocess

import pytest

from harness import (FIVE_FAMILIES, FRONT, LAYOUTS, PATIENCE, SEGPANELD, Client, environment,
                     front_lit, until)


def run(*arguments):
    return subprocess.run([SEGPANELD, *arguments], capture_output=True, text=True,
                          env=environment(), timeout=PATIENCE)


@pytest.mark.parametrize("arguments", [["--frobnicate"], ["--dbus", "maybe"], ["my.conf"]])
def test_wrong_usage(arguments):
    done = run("--check", *arguments)
    assert done.returncode == 2 and arguments[-1] in done.stderr


def test_a_second_daemon_leaves_the_first_alone(daemon):
    done = run("--config", daemon.config, "--socket", daemon.socket, "--dbus", "off")
    assert done.returncode == 1 and "another segpaneld" in done.stderr
    assert daemon.connect().set(text="1")["online"]


def test_a_file_in_place_of_the_socket_is_kept(make_daemon):
    daemon = make_daemon()
    done = run("--config", daemon.config, "--socket", daemon.config, "--dbus", "off")
    assert done.returncode == 1 and "not a socket" in done.stderr
    assert daemon.config.read_text() == FRONT


def test_socket_activation(make_daemon):
    daemon = make_daemon()
    path = daemon.folder / "passed"
    with socket.socket(socket.AF_UNIX) as listening:
        listening.bind(str(path))
        listening.listen()
        early = Client(path)
        daemon.process = subprocess.Popen(
            ["sh", "-c", 'LISTEN_PID=$$ LISTEN_FDS=1 exec "$@" 3<&0 </dev/null', "sh", SEGPANELD,
             "--config", daemon.config, "--socket", daemon.socket, "--dbus", "off"],
            stdin=listening, env=environment())
    assert early.set(text="1")["online"]
    early.close()
    daemon.stop()
    assert path.exists() and not daemon.socket.exists()


def test_simulate_needs_no_wiring_and_ignores_it(start):
    daemon = start("[panel a]\nchip = tm1628\n[panel b]\nchip = ht16k23\ni2c = 99\n",
                   arguments=["--simulate"])
    assert [panel["online"] for panel in daemon.connect().call("status")["panels"]] == [True, True]


def test_a_clean_stop_releases_keys_and_removes_the_socket(daemon):
    client = daemon.connect()
    client.call("subscribe")
    client.call("sim_key", key="ok", down=True)
    daemon.stop()
    assert client.event("key", action="release")["key"] == "ok"
    assert daemon.notice("STOPPING=1") and not daemon.socket.exists()


def test_the_start_text_lasts_until_a_field_is_written(start):
    client = start(FRONT + "start_text = 8888\n").connect()
    client.set(icons={"usb": True})
    assert client.lit() == front_lit("8888") | {"5:2"}
    client.set(text="1")
    client.call("clear")
    assert client.lit() == set()


def test_the_configured_clock_is_the_bottom_layer(start):
    client = start(FRONT + "clock = %C\n").connect()
    client.set(text="1", priority=-999)
    assert client.lit() == front_lit("   1")
    client.call("clear", all=True)
    assert client.lit() == front_lit("  20")


@pytest.mark.parametrize("setting, last_digit", [
    ("", "06"), ("stop_text = 0", "3F"), ('stop_text = ""', "00")])
def test_the_stop_text_is_the_last_thing_on_the_wire(start, folder, setting, last_digit):
    trace = folder / "stop.vcd"
    daemon = start(f"{FRONT}refresh = 0\nkey_poll = 1s\n{setting}\n", arguments=["--trace", trace])
    daemon.connect().set(text="1")
    daemon.stop()
    decoded = subprocess.run(
        ["sigrok-cli", "-I", "vcd:compress=10000", "-i", trace, "-A", "spi=mosi-transfer", "-P",
         "spi:clk=front_clk:mosi=front_dio:cs=front_stb:cpol=1:cpha=1:bitorder=lsb-first"],
        capture_output=True, text=True, check=True).stdout
    assert [line for line in decoded.splitlines() if ": C6" in line][-1].split()[2] == last_digit


def test_a_reload_does_not_touch_unchanged_panels_or_clients(start):
    quiet = FIVE_FAMILIES.replace("simulate = yes", "simulate = yes\nrefresh = 0")
    daemon = start(quiet)
    client = daemon.connect()
    client.call("subscribe", events=["reload", "key", "state"])
    for name in "front", "title", "scale":
        client.set(panel=name, text="1234", bound=True)
    client.call("sim_key", panel="front", key="ok", down=True)
    before = {name: client.status(panel=name) for name in ("title", "scale")}

    daemon.reload(quiet.replace("[panel counter]", "[panel new]"))
    client.event("reload")
    assert {name: client.status(panel=name) for name in before} == before
    front = client.status(panel="front")
    assert (set(front["lit"]), front["sim"]["blankings"]) == (front_lit("1234"), 0)
    assert front["keys_down"] == ["ok"]
    assert client.set(panel="new", text="1")["online"]
    assert "counter" not in [panel["name"] for panel in client.call("status")["panels"]]


def test_layers_move_to_a_new_layout_and_chip(daemon):
    client = daemon.connect()
    client.call("subscribe")
    client.set(text="1", icons={"usb": True})
    client.call("sim_key", key="ok", down=True)
    daemon.reload(f"[panel front]\nchip = tm1637\nlayout = {LAYOUTS}/tm1637-clock\nsimulate = yes")
    assert client.event("key", action="release")["key"] == "ok"
    assert (client.status()["chip"], client.lit()) == ("tm1637", {"4:2", "4:3"})
    assert "dropped 1 item" in daemon.log()


def test_a_bad_file_leaves_the_old_one_running_and_says_why(daemon):
    daemon.config.write_text(FRONT + "refersh = 1s\n")
    daemon.process.send_signal(signal.SIGHUP)
    assert "segpanel.conf:5: unknown key" in daemon.notice("STATUS=1 of 1 panels online; not")
    assert "did you mean refresh?" in daemon.log()
    assert daemon.connect().set(text="1")["online"]


def test_a_reload_during_a_stuck_transfer_shows_when_it_ends(daemon):
    client = daemon.connect()
    client.call("subscribe", events=["state", "reload"])
    client.call("sim_fault", fault="stall")
    client.event("state", online=False)
    daemon.reload(FRONT + "clock = %C\n")
    until(lambda: client.status()["online"])
    assert client.lit() == front_lit("  20")


def test_the_status_line_names_an_offline_panel(daemon):
    daemon.connect().call("sim_fault", fault="unplugged")
    assert daemon.notice("STATUS=0 of 1").startswith("STATUS=0 of 1 panels online; front: ")


def test_the_watchdog_is_not_fed_while_a_worker_hangs(start):
    daemon = start(env={"WATCHDOG_USEC": 200000})
    daemon.notice("WATCHDOG=1")
    daemon.connect().call("sim_fault", fault="stall")
    daemon.notice("STATUS=0 of 1")
    assert "leaving the watchdog unfed" in daemon.log()
    daemon.notice("WATCHDOG=1")
