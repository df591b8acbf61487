"""What stays on the glass when the daemon stops, the panel is removed or the system sleeps."""

import os
import select
import subprocess
import threading

import pytest
from gi.repository import Gio, GLib

from harness import FRONT, PATIENCE, front_lit, until

QUIET = FRONT + "refresh = 0\nkey_poll = 1s\n"
LOGIND = "org.freedesktop.login1"
PATH = "/org/freedesktop/login1"
USB = {"5:2"}


class Logind:
    """Hands out inhibitors as logind does: the write end of a pipe, which it waits to see shut."""

    def __init__(self, bus):
        self.connection = bus.connect(signals=False).connection
        self.requests = []
        self.pipes = []
        self.asked = threading.Semaphore(0)
        self.connection.add_filter(self.answer)
        self.connection.call_sync(
            "org.freedesktop.DBus", "/", "org.freedesktop.DBus", "RequestName",
            GLib.Variant("(su)", [LOGIND, 0]), None, Gio.DBusCallFlags.NONE, -1, None)

    def answer(self, connection, message, incoming):
        if not incoming or message.get_member() != "Inhibit":
            return message
        what, _, _, mode = message.get_body().unpack()
        ours, theirs = os.pipe()
        descriptors = Gio.UnixFDList()
        descriptors.append(theirs)
        os.close(theirs)
        reply = message.new_method_reply()
        reply.set_body(GLib.Variant("(h)", [0]))
        reply.set_unix_fd_list(descriptors)
        connection.send_message(reply, Gio.DBusSendMessageFlags.NONE)
        self.requests.append((what, mode))
        self.pipes.append(ours)
        self.asked.release()
        return None

    def await_inhibitor(self):
        assert self.asked.acquire(timeout=PATIENCE)

    def inhibited(self, patience=0):
        return not select.select(self.pipes[-1:], [], [], patience)[0]

    def announce(self, sleeping):
        self.connection.emit_signal(None, PATH, f"{LOGIND}.Manager", "PrepareForSleep",
                                    GLib.Variant("(b)", [sleeping]))

    def sleep(self):
        self.announce(True)
        assert not self.inhibited(PATIENCE)

    def wake(self):
        self.announce(False)
        self.await_inhibitor()


@pytest.fixture
def sleeper(start, bus):
    """Starts a daemon and then logind, and gives a client and logind."""
    def make(config):
        daemon = start(config, **bus.start().options())
        logind = Logind(bus)
        logind.await_inhibitor()
        return daemon.connect(), logind

    return make


def last_ram(trace):
    """The bytes of the four digits, as the last writes in a trace leave them."""
    decoded = subprocess.run(
        ["sigrok-cli", "-I", "vcd:compress=10000", "-i", trace, "-A", "spi=mosi-transfer", "-P",
         "spi:clk=front_clk:mosi=front_dio:cs=front_stb:cpol=1:cpha=1:bitorder=lsb-first"],
        capture_output=True, text=True, check=True).stdout
    ram = {}
    for words in (line.split()[1:] for line in decoded.splitlines()):
        if words and words[0].startswith("C"):
            ram.update(enumerate(words[1:], int(words[0][1], 16)))
    return " ".join(ram[address] for address in (0, 2, 4, 6))


@pytest.mark.parametrize("ending", ["stop", "remove", "rewire"])
@pytest.mark.parametrize("setting, text, left", [
    ("clock = yes", None, "00 00 00 00"),
    ("clock = yes", "17", "00 00 06 07"),
    ("clock = yes\nstop_text = 0", None, "00 00 00 3F"),
])
def test_the_last_frame_on_the_wire_stays_true(start, folder, ending, setting, text, left):
    trace = folder / "last.vcd"
    daemon = start(f"{QUIET}{setting}\n", arguments=["--trace", trace])
    if text:
        daemon.connect().set(text=text)
    if ending != "stop":
        daemon.reload("" if ending == "remove" else QUIET + "clk = A\ndio = B\nstb = C\n")
    daemon.stop()
    assert last_ram(trace) == left


@pytest.mark.parametrize("moving, left", [
    ({"clock": "%H%M"}, "    "),
    ({"text": "123456"}, "    "),
    ({"frames": ["1", "2"]}, "    "),
    ({"text": "8888", "for_ms": 3600000}, "  17"),
    ({"text": "8888", "bound": True}, "  17"),
    ({"text": "8888", "blink": True}, "8888"),
])
def test_sleep_waits_until_only_what_stays_true_is_lit(sleeper, moving, left):
    client, logind = sleeper(FRONT)
    client.set(text="17", icons={"usb": True})
    client.set(layer="top", priority=1, **moving)
    assert logind.inhibited()
    logind.sleep()
    assert client.lit() == front_lit(left) | USB
    logind.wake()
    until(lambda: client.lit() not in (front_lit("  17") | USB, USB))
    assert set(logind.requests) == {("sleep", "delay")}


def test_after_sleep_the_chips_are_started_again_and_keys_work(sleeper):
    client, logind = sleeper(QUIET.replace("1s", "20ms") + "stop_text = 0\n")
    client.call("subscribe", events=["key", "state"])
    client.set(text="1234")
    client.call("sim_key", key="ok", down=True)
    logind.sleep()
    assert (client.lit(), client.status()["keys_down"]) == (front_lit("   0"), [])
    client.call("sim_fault", fault="brownout")

    logind.wake()
    until(lambda: client.lit() == front_lit("1234"))
    until(lambda: client.status()["keys_down"] == ["ok"])
    assert client.status()["errors"] == 0 and logind.inhibited()
