"""Prints the figures of segpanel-mqtt as Markdown, with a Mosquitto of its own on loopback."""

import selectors
import socket
import struct
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import median

from host import BUILD, SOURCE, Client, daemon, head, hg1628, request, row
from process import private_kb, wakeups_a_second

NODES = 200
TEXTS = ("1111", "8888")
GROUP = "segpanel/group/all/text/set"
CONNECT, PUBLISH, SUBSCRIBE = 0x10, 0x30, 0x82


def string(text: str) -> bytes:
    return struct.pack(">H", len(text)) + text.encode()


def packet(kind: int, body: bytes) -> bytes:
    """For bodies under 128 bytes, whose length is one byte."""
    return bytes([kind, len(body)]) + body


def publication(topic: str, text: str) -> bytes:
    return packet(PUBLISH, string(topic) + text.encode())


class Mqtt:
    """As little of MQTT 3.1.1 as will do, so that the client adds no time of its own."""

    def __init__(self, port: int, topic: str = ""):
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=60)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.stream = self.socket.makefile("rb")
        self.socket.sendall(packet(CONNECT, string("MQTT") + b"\x04\x02\x00\x00" + string("")))
        self.receive()
        if topic:
            self.socket.sendall(packet(SUBSCRIBE, b"\x00\x01" + string(topic) + b"\x00"))
            self.receive()

    def receive(self) -> bytes:
        return self.stream.read(self.stream.read(2)[1])


@contextmanager
def running(*command: str | Path) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def fleet(count: int) -> Iterator[tuple[int, list[int], list[Client]]]:
    """Gives the broker's port, each node's segpanel-mqtt, and a subscriber to each one's frames."""
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        (folder / "broker").write_text(f"listener {port} 127.0.0.1\nallow_anonymous true\n"
                                       "set_tcp_nodelay true\nmax_queued_messages 0\n")
        broker = stack.enter_context(
            running(SOURCE / "build-broker/bin/mosquitto", "-c", folder / "broker"))
        while True:
            try:
                statuses = Mqtt(port, "segpanel/+/status")
                break
            except ConnectionRefusedError:
                if broker.poll() is not None:
                    sys.exit("Mosquitto did not start")
                time.sleep(0.05)
        pids, clients = [], []
        for node in range(count):
            _, path = stack.enter_context(daemon(hg1628(1, "keys" if count == 1 else "quiet")))
            (folder / f"{node}").write_text(
                f"[mqtt]\nhost = 127.0.0.1\nport = {port}\nnode = n{node}\ngroups = all\n")
            pids.append(stack.enter_context(running(
                BUILD / "client/mqtt/segpanel-mqtt", "--config", folder / f"{node}", "--socket",
                path)).pid)
            statuses.receive()
            clients.append(Client(path))
            clients[-1].call(request("subscribe", events=["frame"]))
        yield port, pids, clients


def time_to_chips_ms(publisher: Mqtt, text: str, clients: list[Client]) -> float:
    with selectors.DefaultSelector() as waiting:
        for client in clients:
            waiting.register(client.socket, selectors.EVENT_READ, client)
        start = time.perf_counter()
        publisher.socket.sendall(publication(GROUP, text))
        while waiting.get_map():
            for key, _ in waiting.select(60) or sys.exit("a node showed nothing"):
                key.data.lines.readline()
                waiting.unregister(key.fileobj)
        return (time.perf_counter() - start) * 1e3


def broker_alone_ms(publisher: Mqtt, subscriber: Mqtt, text: str) -> float:
    start = time.perf_counter()
    publisher.socket.sendall(publication("alone", text))
    subscriber.receive()
    return (time.perf_counter() - start) * 1e3


def one_node() -> None:
    with fleet(1) as (port, (pid,), clients):
        publisher, subscriber = Mqtt(port), Mqtt(port, "alone")
        alone = median(broker_alone_ms(publisher, subscriber, TEXTS[0]) for _ in range(2000))
        whole = median(time_to_chips_ms(publisher, TEXTS[run % 2], clients) for run in range(2000))
        row("publish to chip, median", "the broker's time and 2 ms",
            f"{whole:.2f} ms; the broker alone {alone:.2f} ms")
        row("wake-ups a second between keep-alives", "0", f"{wakeups_a_second(pid):g}")
        rest = private_kb(pid)

        start = time.perf_counter()
        publisher.socket.sendall(publication(GROUP, TEXTS[0]) * 200_000 + publication(GROUP, ""))
        while b'"lit":[]' not in clients[0].lines.readline():
            continue
        seconds = time.perf_counter() - start
        row("a flood of 200,000 messages, until the last shows", "", f"{seconds:.1f} s")
        row("private memory without TLS, and after that flood", "under 1 MB",
            f"{rest} kB, {private_kb(pid)} kB")


def many_nodes() -> None:
    with fleet(NODES) as (port, _, clients):
        publisher = Mqtt(port)
        times = []
        for run in range(20):
            # Past the states that the last message set off.
            time.sleep(0.5)
            times.append(time_to_chips_ms(publisher, TEXTS[run % 2], clients))
        row(f"a group message to the last of {NODES} nodes, median and worst", "under 250 ms",
            f"{median(times):.0f} ms, {max(times):.0f} ms")


if __name__ == "__main__":
    head("Work", "Target", "Result")
    one_node()
    many_nodes()
