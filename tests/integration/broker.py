"""A real Mosquitto on loopback, its command-line clients, and segpanel-mqtt."""

import contextlib
import json
import os
import pwd
import signal
import socket
import subprocess
import time

import pytest
from cli_tools import Running
from harness import BUILD, PATIENCE, SOURCE, environment, until

PROGRAMS = SOURCE / "build-broker/bin"
BRIDGE = BUILD / "client/mqtt/segpanel-mqtt"
NODE = "segpanel/kitchen"
FRONT_TOPIC = f"{NODE}/front"


def reserve_port(stack):
    """While it is bound but not listening, Mosquitto can take it, and no other test is given it."""
    holder = stack.enter_context(socket.socket())
    holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    holder.bind(("127.0.0.1", 0))
    return holder.getsockname()[1]


class Subscriber(Running):
    """mosquitto_sub. It has subscribed by the time that it is made."""

    def __init__(self, broker, *filters):
        topics = [word for topic in (*filters, "ready") for word in ("-t", topic)]
        super().__init__(["mosquitto_sub", *broker.address, "-F", "%r %t %p", *topics], broker.env)
        self.unread = []
        while (message := self.next())[0] != "ready":
            self.unread.append(message)

    def next(self):
        retained, topic, payload = self.out.line().split(" ", 2)
        return topic, payload, retained == "1"

    def wait_for(self, topic, test=lambda payload: True):
        """Skips to the next message on this topic that passes the test; returns its payload."""
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            message = self.unread.pop(0) if self.unread else self.next()
            if message[0] == topic and test(message[1]):
                return message[1]
        raise TimeoutError(f"nothing of the kind on {topic}")

    def state(self, **wanted):
        return json.loads(self.wait_for(
            f"{FRONT_TOPIC}/state",
            lambda text: text and wanted.items() <= json.loads(text).items()))

    def status(self, wanted):
        """Skips nothing else, since the states come before "online"."""
        while (message := self.next())[:2] != (f"{NODE}/status", wanted):
            self.unread.append(message)


class Broker:
    """Anyone may use `port`. `guarded_port` has the settings that a test gives to start()."""

    def __init__(self, folder, stack):
        assert (PROGRAMS / "mosquitto").exists(), "run scripts/need-broker first"
        self.folder = folder
        self.stack = stack
        self.port, self.guarded_port = reserve_port(stack), reserve_port(stack)
        self.address = ["-h", "127.0.0.1", "-p", str(self.port)]
        # The clients must not read the user's own settings.
        self.env = environment(XDG_CONFIG_HOME=folder)
        self.program = None

    def start(self, guarded=None):
        lines = [f"user {pwd.getpwuid(os.geteuid()).pw_name}", "per_listener_settings true",
                 "max_queued_messages 0", "log_type information", "log_type error",
                 f"listener {self.port} 127.0.0.1", "allow_anonymous true"]
        if guarded is not None:
            lines += [f"listener {self.guarded_port} 127.0.0.1", guarded]
        (self.folder / "mosquitto.conf").write_text("\n".join(lines) + "\n")
        self.program = self.stack.enter_context(
            Running([PROGRAMS / "mosquitto", "-c", self.folder / "mosquitto.conf"], self.env))
        self.program.err.through(" running\n")
        self.publish("ready", "yes", retain=True)
        return self

    def kill(self):
        self.program.process.kill()
        self.program.wait()

    def publish(self, topic, payload, retain=False, lines=False):
        """Returns once the broker has the message."""
        payload = json.dumps(payload) if isinstance(payload, dict) else payload
        payload = payload.encode() if isinstance(payload, str) else payload
        source = "-l" if lines else "-s" if payload else "-n"
        subprocess.run(["mosquitto_pub", *self.address, "-q", "1", "-t", topic, source,
                        *["-r"] * retain], input=payload, env=self.env, check=True,
                       timeout=PATIENCE)

    def subscribe(self, *filters):
        return self.stack.enter_context(Subscriber(self, *filters))

    def retained(self, topics):
        return {topic: payload for topic, payload, retained in self.subscribe(topics).unread
                if retained}

    def bridge(self, daemon, settings="", port=None, node="kitchen", **variables):
        """Starts segpanel-mqtt. `settings` go on from the end of its [mqtt] section."""
        config = self.folder / f"{node}.conf"
        config.write_text(f"[mqtt]\nhost = 127.0.0.1\nport = {port or self.port}\n"
                          f"node = {node}\n{settings}\n")
        bridge = self.stack.enter_context(Running(
            [BRIDGE, "--config", config, "--socket", daemon.socket], environment(**variables)))
        self.stack.callback(stop, bridge)
        return bridge

    def node(self, daemon, settings="", **options):
        """Returns segpanel-mqtt once it is online, and a subscriber to all its topics."""
        topics = self.subscribe(f"{NODE}/status", f"{NODE}/+/state", f"{NODE}/+/error",
                                f"{NODE}/+/key")
        topics.unread.clear()
        bridge = self.bridge(daemon, settings, **options)
        topics.status("online")
        return bridge, topics


def stop(bridge):
    """Fails on an unclean exit, which is how the sanitizers report."""
    if bridge.process.returncode is None:
        bridge.process.terminate()
        assert bridge.wait() == 0, bridge.process.stderr.read().decode()


@contextlib.contextmanager
def frozen(process):
    process.send_signal(signal.SIGSTOP)
    until(lambda: open(f"/proc/{process.pid}/stat").read().rsplit(") ", 1)[1][0] == "T")
    try:
        yield
    finally:
        process.send_signal(signal.SIGCONT)


@pytest.fixture
def absent_broker(folder):
    if not BRIDGE.exists():
        pytest.skip("this build has no segpanel-mqtt")
    with contextlib.ExitStack() as stack:
        yield Broker(folder, stack)


@pytest.fixture
def broker(absent_broker):
    return absent_broker.start()
