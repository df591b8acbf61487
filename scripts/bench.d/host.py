"""Prints the figures that are taken on this machine, with simulated panels, as Markdown."""

import json
import os
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

import lcdd
from process import cpu_seconds, private_kb, wakeups_a_second

SOURCE = Path(__file__).resolve().parents[2]
LAYOUTS = SOURCE / "config/layouts"
BUILD = Path(sys.argv[1]).resolve()
FIVE_FAMILIES = (SOURCE / "config/demo.conf").read_text().replace("= layouts/", f"= {LAYOUTS}/")


def hg1628(count: int, layout: str = "quiet") -> str:
    return "".join(f"[panel p{number}]\nchip = hg1628\nlayout = {layout}\nrefresh = 0\n"
                   for number in range(count))


def request(method: str, **params: object) -> bytes:
    message = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
    return json.dumps(message, separators=(",", ":")).encode() + b"\n"


class Client:
    def __init__(self, path: Path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.connect(str(path))
        self.lines = self.socket.makefile("rb")

    def call(self, line: bytes) -> None:
        self.socket.sendall(line)
        while b'"id"' not in (reply := self.lines.readline()) and reply:
            continue
        if b'"result"' not in reply:
            sys.exit(f"the daemon said {reply!r}")

    def flood(self, lines: list[bytes], times: int) -> float:
        """Pipelines the lines, and returns the replies a second."""
        data = b"".join(lines)

        def send() -> None:
            for _ in range(times):
                self.socket.sendall(data)

        start = time.perf_counter()
        threading.Thread(target=send, daemon=True).start()
        left = len(lines) * times
        while left:
            replies = self.socket.recv(1 << 20)
            if not replies or b'"error"' in replies:
                sys.exit("a pipelined request failed")
            left -= replies.count(b"\n")
        return len(lines) * times / (time.perf_counter() - start)


@contextmanager
def daemon(config: str) -> Iterator[tuple[int, Path]]:
    # In memory, as /run is, since the state file goes there.
    with tempfile.TemporaryDirectory(dir="/dev/shm") as name:
        folder = Path(name)
        (folder / "conf").write_text(config)
        with_keys = (LAYOUTS / "hg1628-4digit.layout").read_text()
        (folder / "keys.layout").write_text(with_keys)
        (folder / "quiet.layout").write_text(with_keys.split("[keys]")[0])
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as notify:
            notify.bind(str(folder / "notify"))
            notify.settimeout(10)
            process = subprocess.Popen(
                [BUILD / "daemon/segpaneld", "--config", folder / "conf", "--simulate", "--socket",
                 folder / "socket", "--dbus", "off"],
                env={"NOTIFY_SOCKET": str(folder / "notify")}, stderr=subprocess.DEVNULL)
            while notify.recv(4096) != b"READY=1":
                continue
        try:
            yield process.pid, folder / "socket"
        finally:
            process.terminate()
            process.wait()


def timed_ms(client: Client, line: bytes) -> float:
    start = time.perf_counter()
    client.call(line)
    return (time.perf_counter() - start) * 1e3


def latency_ms() -> float:
    with daemon(hg1628(1, "keys")) as (_, path):
        client = Client(path)
        return median(timed_ms(client, request("set", text=("1111", "8888")[run % 2]))
                      for run in range(2000))


def idle_wakeups() -> float:
    with daemon(hg1628(1)) as (pid, path):
        Client(path).call(request("set", text="12:34"))
        return wakeups_a_second(pid)


def memory_kb() -> list[int]:
    """At rest, at its most during a million updates, after them, and after four million more."""
    names = ["front", "meter", "title", "scale", "counter"]
    lines = [request("set", panel=names[run % 5], text=str(run)) for run in range(1000)]
    with daemon(FIVE_FAMILIES) as (pid, path):
        client = Client(path)
        for line in lines[:5]:
            client.call(line)

        def settled() -> int:
            time.sleep(0.5)
            return private_kb(pid)

        def after(thousands: int) -> int:
            client.flood(lines, thousands)
            return private_kb(pid)

        figures = [settled(), max(after(10) for _ in range(100)), settled()]
        after(4000)
        return [*figures, settled()]


def key_delay_ms(client: Client, keep_on: threading.Event) -> list[float]:
    """From the model's key going down or up until a subscriber has heard of it."""
    delays: list[float] = []
    while keep_on.is_set():
        delays.append(timed_ms(client, request("sim_key", key="ok", down=len(delays) % 2 == 0)))
    return delays


def flood_and_keys() -> tuple[float, float, float]:
    """Requests a second, and the median key delay without and with them."""
    lines = [request("set", text=str(run)) for run in range(1000)]
    with daemon(hg1628(1, "keys")) as (_, path):
        flooder, listener = Client(path), Client(path)
        listener.call(request("subscribe"))
        keep_on = threading.Event()
        keep_on.set()
        threading.Timer(2, keep_on.clear).start()
        calm = median(key_delay_ms(listener, keep_on))
        rates = []

        def flood() -> None:
            rates.append(flooder.flood(lines, 1000))
            keep_on.clear()

        keep_on.set()
        threading.Thread(target=flood, daemon=True).start()
        busy = median(key_delay_ms(listener, keep_on))
        return rates[0], calm, busy


def command_ms() -> tuple[float, float]:
    with daemon(hg1628(1)) as (_, path):
        report = path.parent / "hyperfine.json"
        subprocess.run(["hyperfine", "-N", "--warmup=200", "--runs=2000", "--export-json", report,
                        "./segpanel text 1", "/bin/true"], cwd=BUILD / "client", check=True,
                       env={**os.environ, "SEGPANEL_SOCKET": str(path)}, capture_output=True)
        ours, true = json.loads(report.read_text())["results"]
        return ours["median"] * 1e3, true["median"] * 1e3


def scale(panels: int, subscribers: int) -> tuple[float, int]:
    """Processor microseconds for an update whose frame every subscriber gets, and memory."""
    updates = 1000
    with daemon(hg1628(panels)) as (pid, path):
        client = Client(path)
        listeners = [Client(path) for _ in range(subscribers)]
        for listener in listeners:
            listener.call(request("subscribe", events=["frame"]))
        before = cpu_seconds(pid)
        for run in range(updates):
            client.call(request("set", panel=f"p{run % panels}", text="18"[run // panels % 2]))
            for listener in listeners:
                if b'"frame"' not in listener.lines.readline():
                    sys.exit("a subscriber lost an event")
        return (cpu_seconds(pid) - before) / updates * 1e6, private_kb(pid)


def wide(modules: int, changed: int) -> tuple[float, float]:
    """Clock pulses and processor microseconds for each module that an update changes."""
    updates = 200
    selects = ", ".join(f"S{number}" for number in range(modules))
    lines = [request("set", text=digit * 4 * changed + "0000" * (modules - changed))
             for digit in "18"]
    with daemon(f"{hg1628(1)}stb = {selects}\n") as (pid, path):
        client = Client(path)

        def pulses() -> int:
            client.socket.sendall(request("status"))
            return int(json.loads(client.lines.readline())["result"]["panels"][0]["sim"]["pulses"])

        client.call(lines[1])
        first, before = pulses(), cpu_seconds(pid)
        for run in range(updates):
            client.call(lines[run % 2])
        seconds = cpu_seconds(pid) - before
        return (pulses() - first) / updates / changed, seconds / updates / changed * 1e6


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def head(*cells: str) -> None:
    row(*cells)
    print("|---" * len(cells) + "|")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        peer = lcdd.measure(BUILD / "lcdproc", Path(folder))
    head("Work", "Target", "segpanel", "LCDd")
    row("request to chip, median", "under 1 ms", f"{latency_ms():.2f} ms",
        f"{peer.latency_ms:.0f} ms to its driver")
    row("idle, wake-ups a second", "0", f"{idle_wakeups():g}", f"{peer.wakeups:.0f}")
    rest, peak, million, millions = memory_kb()
    row("private memory, five panels", "768 kB", f"{rest} kB", f"{peer.private_kb} kB, one panel")
    row("the same after a million updates, and five", "flat", f"{million} kB, {millions} kB", "")
    row("the same at its most, during that flood", "", f"{peak} kB", "")
    rate, calm, busy = flood_and_keys()
    row("pipelined `set` requests a second", "100,000", f"{round(rate, -3):,.0f}", "")
    row("polled key to subscriber, without and with those", "on time",
        f"{calm:.0f} ms, {busy:.0f} ms", "")
    ours, true = command_ms()
    row("`segpanel text 1`, whole process", "3 times `/bin/true`",
        f"{ours:.2f} ms, {ours / true:.1f} times", "")
    print()
    head("Panels", "Subscribers", "Processor time an update", "Private memory")
    for panels, subscribers in (1, 0), (50, 0), (1, 50), (1, 500), (50, 500):
        microseconds, memory = scale(panels, subscribers)
        row(panels, subscribers, f"{microseconds:.0f} us", f"{memory} kB")
    print()
    head("Modules", "Changed", "Pulses a changed module", "Processor time a changed module")
    for modules, changed in (1, 1), (4, 1), (4, 4), (16, 1), (16, 16):
        pulses, microseconds = wide(modules, changed)
        row(modules, changed, f"{pulses:g}", f"{microseconds:.0f} us")


if __name__ == "__main__":
    main()
