"""A slow or stuck bus holds up neither the other buses, nor clients, nor a reload, nor the exit."""

import fcntl
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from harness import FRONT, LAYOUTS, front_lit, until


class StuckAdapter:
    """A file under a lease, so that the kernel blocks whoever opens it until it is let go."""

    def __init__(self, path):
        self.section = f"[panel stuck]\nchip = ht16k33\ni2c = {path}\n"
        self.fd = os.open(path, os.O_CREAT | os.O_RDWR)
        fcntl.fcntl(self.fd, fcntl.F_SETLEASE, fcntl.F_WRLCK)
        # Without an owner, no SIGIO is sent.
        fcntl.fcntl(self.fd, fcntl.F_SETOWN, 0)

    def await_opener(self):
        until(lambda: fcntl.fcntl(self.fd, fcntl.F_GETLEASE) != fcntl.F_WRLCK)

    def let_go(self):
        fcntl.fcntl(self.fd, fcntl.F_SETLEASE, fcntl.F_UNLCK)


@pytest.fixture
def stuck(folder):
    adapter = StuckAdapter(folder / "i2c-9")
    yield adapter
    os.close(adapter.fd)


def workers(daemon):
    def name(task):
        try:
            return (task / "comm").read_text()
        except OSError:
            return ""

    return [name(task) for task in Path(f"/proc/{daemon.process.pid}/task").iterdir()].count(
        "segpaneld-bus\n")


def names(client):
    return [panel["name"] for panel in client.call("status")["panels"]]


def on_shared_lines(name, *lines):
    return FRONT.replace("front", name) + "\n".join(["clk = CLK", "dio = DIO", f"stb = {name}",
                                                    *lines, ""])


def test_clients_are_served_while_a_reload_starts_a_panel_that_hangs(daemon, stuck):
    client = daemon.connect()
    daemon.config.write_text(stuck.section + FRONT)
    daemon.process.send_signal(signal.SIGHUP)
    stuck.await_opener()
    assert client.set(panel="front", text="1234")["online"]
    assert client.lit(panel="front") == front_lit("1234")
    assert client.set(panel="stuck", raw=["0:0"])["online"] is False
    assert "not finishing" in client.status(panel="stuck")["error"]

    stuck.let_go()
    until(lambda: "not an I2C adapter" in client.status(panel="stuck")["error"])


def test_a_panel_whose_transfer_never_returns_can_be_removed(start, stuck):
    daemon = start(FRONT + stuck.section)
    client = daemon.connect()
    assert client.set(panel="stuck", raw=["0:0"])["online"] is False
    daemon.reload(FRONT + "clock = %C\n")
    assert (names(client), client.lit()) == (["front"], front_lit("  20"))
    assert "panel stuck: its lines stay in use" in daemon.log()
    assert workers(daemon) == 2

    stuck.let_go()
    until(lambda: workers(daemon) == 1)


def test_a_transfer_that_never_returns_does_not_hold_up_the_exit(start, stuck):
    daemon = start(FRONT + stuck.section)
    stuck.await_opener()
    daemon.stop()
    assert not daemon.socket.exists()


@pytest.mark.parametrize("over_dbus", [False, True])
def test_a_change_whose_frame_is_held_up_is_answered_before_the_exit(bus, start, over_dbus):
    daemon = start(**bus.start().options())
    client = daemon.connect()
    writer = bus.connect() if over_dbus else daemon.connect()
    client.call("sim_fault", fault="stall")
    with ThreadPoolExecutor() as pool:
        reply = pool.submit(writer.set, text="1234")
        until(lambda: client.status()["layers"])
        daemon.stop()
        assert reply.result()["warnings"] == []
    assert daemon.start().connect().lit() == front_lit("1234")


def test_a_key_that_is_let_go_during_a_stall_and_a_reload_is_released(daemon):
    client = daemon.connect()
    client.call("subscribe", events=["key"])
    client.call("sim_key", key="ok", down=True)
    client.call("sim_fault", fault="stall")
    client.call("sim_key", key="ok", down=False)
    daemon.reload(f"[panel slow]\nchip = tm1637\nlayout = {LAYOUTS}/tm1637-clock\n"
                  f"write_speed = 1kHz\nsimulate = yes\n{FRONT}")
    client.event("key", action="release")
    until(lambda: client.status(panel="front")["online"])
    assert client.status(panel="front")["keys_down"] == []
    client.call("sim_key", panel="front", key="ok", down=True)
    assert client.event("key", action="press")["key"] == "ok"


def test_simulated_panels_on_one_bus_share_a_worker_that_outlives_reloads(start):
    i2c = "".join(f"[panel at{address}]\nchip = ht16k33\ni2c = 1\naddress = 0x{address}\n"
                  "simulate = yes\n" for address in (70, 71))
    daemon = start(on_shared_lines("a") + on_shared_lines("b") + i2c)
    client = daemon.connect()
    tasks = Path(f"/proc/{daemon.process.pid}/task")
    before = set(tasks.iterdir())
    assert workers(daemon) == 2
    client.set(panel="a", text="1111")
    client.set(panel="b", text="2222")

    daemon.reload(on_shared_lines("c") + on_shared_lines("b") + i2c)
    client.set(panel="c", text="3333")
    assert set(tasks.iterdir()) == before
    assert [client.lit(panel=name) for name in "bc"] == [front_lit("2222"), front_lit("3333")]
    assert client.status(panel="b")["sim"]["blankings"] == 0

    client.call("subscribe", events=["state"])
    client.call("sim_fault", panel="c", fault="stall")
    client.event("state", panel="b", online=False)
    assert client.status(panel="at70")["errors"] == 0
