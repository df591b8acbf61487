"""The built programs, and a client of the socket that shares no code with them."""

import itertools
import json
import os
import queue
import signal
import socket
import subprocess
import threading
import time
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SEGPANEL_BUILD", SOURCE / "build-test")).resolve()
SEGPANELD = BUILD / "daemon/segpaneld"
SEGPANEL = BUILD / "client/segpanel"
LAYOUTS = SOURCE / "config/layouts"
# Only a test that fails waits this long. Under load, a sanitized `map` can think for half a minute.
PATIENCE = 120

FRONT = f"""\
[panel front]
chip = hg1628
layout = {LAYOUTS}/hg1628-4digit.layout
simulate = yes
"""
FIVE_FAMILIES = (SOURCE / "config/demo.conf").read_text().replace("= layouts/", f"= {LAYOUTS}/")

DIGITS = dict(zip("0123456789 -", ["abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg",
                                   "abc", "abcdefg", "abcdfg", "", "g"]))


def front_lit(text):
    """The positions of FRONT for digits, spaces and hyphens, from the left."""
    return {f"{grid}:{'abcdefg'.index(segment) + 1}"
            for grid, character in enumerate(text, 1) for segment in DIGITS[character]}


def until(look, what="the condition"):
    """For the few things that no event announces. Returns the first true value."""
    deadline = time.monotonic() + PATIENCE
    while not (found := look()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.01)
    return found


def environment(**variables):
    """Keeps the programs away from this machine's own buses, sockets and service manager."""
    foreign = ("DBUS_", "SEGPANEL_", "NOTIFY_SOCKET", "RUNTIME_DIRECTORY", "JOURNAL_STREAM",
               "WATCHDOG_", "LISTEN_", "XDG_RUNTIME_DIR")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(foreign)}
    return {**kept, "LC_ALL": "C.UTF-8", **{name: str(value) for name, value in variables.items()}}


class Refused(Exception):
    def __init__(self, name, message):
        super().__init__(f"{name}: {message}")
        self.name = name
        self.message = message


class Calls:
    """What a test can ask of any client that has call() and next_event()."""

    def set(self, **params):
        return self.call("set", **params)

    def status(self, **params):
        return self.call("status", **params)["panels"][0]

    def lit(self, **params):
        return set(self.status(**params)["lit"])

    def event(self, kind, **wanted):
        """Skips to the next event of this kind that has these values."""
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            method, params = self.next_event()
            if method == kind and wanted.items() <= params.items():
                return params
        raise TimeoutError(f"no {kind} event with {wanted}")

    def await_lit(self, lit, **params):
        """Needs a subscription to frames."""
        deadline = time.monotonic() + PATIENCE
        while self.lit(**params) != lit:
            assert time.monotonic() < deadline, f"never showed {sorted(lit)}"
            self.event("frame")


class Client(Calls):
    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.connect(str(path))
        self.socket.settimeout(PATIENCE)
        self.lines = self.socket.makefile("rb")
        self.ids = itertools.count(1)
        self.events = []

    def close(self):
        self.lines.close()
        self.socket.close()

    def send(self, message):
        self.socket.sendall(json.dumps(message).encode() + b"\n")

    def receive(self):
        """The next message, or None at the end."""
        line = self.lines.readline()
        return json.loads(line) if line else None

    def call(self, method, **params):
        number = next(self.ids)
        self.send({"jsonrpc": "2.0", "id": number, "method": method, "params": params})
        while "id" not in (reply := self.receive()):
            self.events.append((reply["method"], reply["params"]))
        if "error" in reply:
            raise Refused(reply["error"]["data"]["name"], reply["error"]["message"])
        assert reply["id"] == number
        return reply["result"]

    def next_event(self):
        if self.events:
            return self.events.pop(0)
        message = self.receive()
        return message["method"], message["params"]


class Daemon:
    """segpaneld in a folder of its own. It reports to us as it would to systemd."""

    def __init__(self, folder, config=FRONT, files=None, arguments=(), env=None):
        self.folder = folder
        self.config = folder / "segpanel.conf"
        self.socket = folder / "socket"
        self.arguments = [str(argument) for argument in arguments]
        self.env = env or {}
        self.process = None
        self.clients = []
        self.notices = queue.SimpleQueue()
        self.notify = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self.notify.bind(str(folder / "notify"))
        self.listener = threading.Thread(target=self.take_notices, daemon=True)
        self.listener.start()
        self.config.write_text(config)
        for name, text in (files or {}).items():
            (folder / name).write_text(text)

    def start(self, prefix=()):
        self.forget_notices()
        with open(self.folder / "log", "ab") as log:
            self.process = subprocess.Popen(
                [*prefix, SEGPANELD, "--config", self.config, "--socket", self.socket,
                 "--dbus", "off", *self.arguments],
                env=environment(NOTIFY_SOCKET=self.folder / "notify", **self.env),
                stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        self.notice("READY=1")
        return self

    def take_notices(self):
        """All the time, since a full socket would block the daemon."""
        while text := self.notify.recv(4096):
            self.notices.put(text.decode())

    def forget_notices(self):
        self.notices = queue.SimpleQueue()

    def notice(self, start):
        """Skips to the next sd_notify() message that starts like this."""
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            try:
                text = self.notices.get(timeout=0.2)
            except queue.Empty:
                assert self.process.poll() is None, self.log()
                continue
            if text.startswith(start):
                return text
        raise TimeoutError(f"no {start} from the daemon:\n{self.log()}")

    def reload(self, config=None):
        if config is not None:
            self.config.write_text(config)
        self.forget_notices()
        self.process.send_signal(signal.SIGHUP)
        self.notice("READY=1")

    def stop(self):
        """Fails on an unclean exit, which is how the sanitizers report."""
        self.process.terminate()
        assert self.process.wait(PATIENCE) == 0, self.log()

    def kill(self):
        self.process.kill()
        self.process.wait(PATIENCE)

    def log(self):
        return (self.folder / "log").read_text()

    def connect(self):
        self.clients.append(Client(self.socket))
        return self.clients[-1]

    def cli_environment(self, **variables):
        return environment(SEGPANEL_SOCKET=self.socket, **variables)

    def cli(self, *arguments, check=True, input=""):
        done = subprocess.run([SEGPANEL, *map(str, arguments)], env=self.cli_environment(),
                              input=input, capture_output=True, text=True, timeout=PATIENCE)
        assert not check or done.returncode == 0, done.stderr
        return done

    def finish(self):
        """Every test ends here, so each one fails on a breach of a datasheet."""
        try:
            for client in self.clients:
                client.close()
            if self.process and self.process.returncode is None:
                assert self.process.poll() is None, self.log()
                client = Client(self.socket)
                panels = client.call("status")["panels"]
                client.close()
                self.stop()
                assert [(panel["name"], panel["sim"]["violation"]) for panel in panels
                        if "sim" in panel and panel["sim"]["violations"]] == []
        finally:
            if self.process and self.process.poll() is None:
                self.kill()
            self.notify.shutdown(socket.SHUT_RD)
            self.listener.join()
            self.notify.close()
