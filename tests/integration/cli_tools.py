"""For the tests of the client programs: processes that keep running, and a terminal."""

import contextlib
import fcntl
import os
import pty
import queue
import re
import select
import signal
import struct
import subprocess
import termios
import threading
import time

from harness import PATIENCE, SEGPANEL, SOURCE, until

# On the last digit of harness.FRONT.
DEGREE = {"4:1", "4:2", "4:6", "4:7"}


class Output:
    """What a process writes to one descriptor."""

    def __init__(self, fd):
        self.fd = fd
        self.unread = b""

    def read_more(self, timeout):
        if not select.select([self.fd], [], [], timeout)[0]:
            return False
        more = os.read(self.fd, 65536)
        assert more, f"the output ended after {self.unread!r}"
        self.unread += more
        return True

    def through(self, end):
        """Waits for this text, and returns all up to its end."""
        deadline = time.monotonic() + PATIENCE
        while end.encode() not in self.unread:
            assert self.read_more(max(0, deadline - time.monotonic())), \
                f"no {end!r} in {self.unread!r}"
        before, found, self.unread = self.unread.partition(end.encode())
        return (before + found).decode()

    def line(self):
        return self.through("\n")[:-1]

    def has_more(self):
        return bool(self.unread) or self.read_more(0)


class DrainedOutput(Output):
    """Is read all the time, as a terminal is, so that the program never blocks on it."""

    def __init__(self, fd):
        super().__init__(fd)
        self.chunks = queue.SimpleQueue()
        self.reader = threading.Thread(target=self.drain)
        self.reader.start()

    def drain(self):
        # Linux reports the end of a terminal's output as an error.
        with contextlib.suppress(OSError):
            while chunk := os.read(self.fd, 65536):
                self.chunks.put(chunk)

    def read_more(self, timeout):
        with contextlib.suppress(queue.Empty):
            self.unread += self.chunks.get(timeout=timeout)
            return True
        return False


class Running:
    """A process that is killed, if need be, at the end of a `with`."""

    def __init__(self, command, env, **options):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        self.process = subprocess.Popen([str(word) for word in command], env=env, bufsize=0,
                                        start_new_session=True, **{**pipes, **options})
        self.out = self.process.stdout and Output(self.process.stdout.fileno())
        self.err = Output(self.process.stderr.fileno())

    def __enter__(self):
        return self

    def __exit__(self, *_):
        with self.process, contextlib.suppress(ProcessLookupError):
            if self.process.returncode is None:
                os.killpg(self.process.pid, signal.SIGKILL)

    def write(self, line):
        self.process.stdin.write(line.encode() + b"\n")

    def wait(self):
        """Ends the input, and returns the exit status."""
        if self.process.stdin:
            self.process.stdin.close()
        return self.process.wait(PATIENCE)


def running(daemon, *arguments, **options):
    return Running([SEGPANEL, *arguments], daemon.cli_environment(), **options)


def on_path(daemon, **variables):
    return daemon.cli_environment(PATH=f"{SEGPANEL.parent}:{os.environ['PATH']}", **variables)


def recipe(daemon, heading, *arguments, **variables):
    """Runs the first script under this heading of the recipes, as it stands there."""
    page = (SOURCE / "docs/recipes.md").read_text()
    script = daemon.folder / "recipe"
    script.write_text(re.search(rf"## {heading}\n.*?```sh\n(.*?)```", page, re.DOTALL)[1])
    return Running(["sh", script, *arguments], on_path(daemon, **variables))


class Terminal(Running):
    """segpanel on a pseudo-terminal."""

    def __init__(self, daemon, *arguments, rows=24, columns=80, **variables):
        self.master, self.slave = pty.openpty()
        self.resize(rows, columns)
        self.modes = termios.tcgetattr(self.slave)
        variables = {"TERM": "xterm", "NO_COLOR": "", **variables}
        super().__init__([SEGPANEL, *arguments], daemon.cli_environment(**variables),
                         stdin=self.slave, stdout=self.slave)
        self.out = DrainedOutput(self.master)

    def __exit__(self, *_):
        super().__exit__()
        os.close(self.slave)
        self.out.reader.join()
        os.close(self.master)

    def resize(self, rows, columns):
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))

    def type(self, keys):
        os.write(self.master, keys.encode())

    def picture(self, *wanted):
        """Skips to the next of watch's pictures that has all these texts; without the footer."""
        deadline = time.monotonic() + PATIENCE
        while True:
            self.out.through("\033[1H")
            rows = re.split(r"\033\[\d+H", self.out.through("quit"))[:-1]
            text = "\n".join(re.sub(r"\033\[[\d;]*[mK]", "", row).rstrip() for row in rows)
            if all(part in text for part in wanted):
                return text
            assert time.monotonic() < deadline, text


def tap(client, key, **params):
    client.call("sim_key", key=key, down=True, **params)
    client.call("sim_key", key=key, down=False, **params)


def tap_until_heard(client, key, output, **params):
    """Nothing announces that another program has subscribed, except its output."""
    deadline = time.monotonic() + PATIENCE
    while not output.has_more():
        assert time.monotonic() < deadline, f"nothing heard the key {key}"
        tap(client, key, **params)


def watching(daemon):
    """A client that can await_lit()."""
    client = daemon.connect()
    client.call("subscribe", events=["frame", "key", "state"])
    return client


def await_frame(client, lit):
    """Unlike await_lit(), also sees a frame that has gone again."""
    until(lambda: set(client.event("frame")["lit"]) == lit, sorted(lit))


def await_answered(client, lit):
    """Waits for a picture, and then for its writer's reply, which leaves a little later."""
    client.await_lit(lit)
    client.set()


def catch_passing(client, show, lit):
    """A starved daemon may skip a frame that lasts only a moment, so it is shown until seen."""
    until(lambda: show() or client.lit() == lit, sorted(lit))


def shown(client, **params):
    """The value of each visible item, by name."""
    return {item["name"]: item["value"] for layer in client.status(**params)["layers"]
            for item in layer["items"] if item["visible"]}
