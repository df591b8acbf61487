"""One connection that carries JSON-RPC: to the daemon's socket, or through ssh."""

from __future__ import annotations

import contextlib
import itertools
import json
import os
import re
import select
import shlex
import socket
import subprocess
import tempfile
import time
from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]

DEFAULT_SOCKET = "/run/segpanel/socket"
# This is for programs that do not ignore SIGPIPE. PyPy lacks the name.
NO_SIGPIPE = getattr(socket, "MSG_NOSIGNAL", 0)
# These are the options of lib/ssh.c, which gives the reasons for them.
SSH = ["ssh", "-axT", "-oIgnoreUnknown=*", "-oRemoteCommand=none", "-oSessionType=default",
       "-oStdinNull=no", "-oForkAfterAuthentication=no", "-oPermitLocalCommand=no",
       "-oClearAllForwardings=yes", "-oLogLevel=INFO", "-oServerAliveInterval=15"]
# ssh hands these names to a shell for a ProxyCommand, so only plain ones are let through.
DESTINATION = re.compile(r"(?:(?P<user>[\w.][\w.@-]*)@)?"
                         r"(?:(?P<name>[\w.][\w.-]*)|\[(?P<bracketed>[\w:][\w.:%-]*)\]"
                         r"|(?P<ipv6>\w*:\w*:[\w.:%-]*)\Z)(?::(?P<port>\d{1,5}))?", re.ASCII)


class Error(Exception):
    """A failed call. `name` is its stable name, such as "not_found", and str() has the words."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(name, message)
        self.name = name

    def __str__(self) -> str:
        return str(self.args[1])


class PanelWarning(UserWarning):
    """The glass cannot draw something, or events were dropped."""


@dataclass(frozen=True)
class Settings:
    host: str | None
    path: str | None
    timeout: float | None
    reconnect: bool


def deadline_in(seconds: float | None) -> float | None:
    return None if seconds is None else time.monotonic() + seconds


def time_until(deadline: float | None) -> float | None:
    return None if deadline is None else max(0.0, deadline - time.monotonic())


def wait_readable(stream: socket.socket, seconds: float | None) -> bool:
    poller = select.poll()
    poller.register(stream, select.POLLIN)
    return bool(poller.poll(None if seconds is None else 1000 * seconds))


def result_of(reply: Json) -> Json:
    if "error" in reply:
        raise Error(reply["error"]["data"]["name"], reply["error"]["message"])
    return dict(reply["result"])


def ssh_command(host: str, path: str | None, may_ask: bool) -> list[str]:
    to = DESTINATION.fullmatch(host)
    if not to or not 0 < int(to["port"] or 22) < 65536:
        raise Error("invalid_params", f"{host!r} is not of the form [user@]host[:port]")
    return [*SSH, *([] if may_ask else ["-oBatchMode=yes"]),
            *(["-l", to["user"]] if to["user"] else []),
            *(["-p", to["port"]] if to["port"] else []),
            "--", to["name"] or to["bracketed"] or to["ipv6"],
            shlex.join(["segpanel", "bridge", *(["--socket", path] if path else [])])]


class Link:
    """A connection that is never opened again: once it fails, it is closed."""

    def __init__(self, settings: Settings, may_ask: bool) -> None:
        """`may_ask` lets ssh prompt for a password."""
        self.socket = socket.socket(socket.AF_UNIX)
        self._timeout = settings.timeout
        self._ssh: subprocess.Popen[bytes] | None = None
        self._input = b""
        self._ids = itertools.count(1)
        try:
            if settings.host:
                self._start_ssh(ssh_command(settings.host, settings.path, may_ask))
            else:
                self._connect(settings.path or os.environ.get("SEGPANEL_SOCKET") or DEFAULT_SOCKET)
        except Error:
            self.close()
            raise

    def _connect(self, path: str) -> None:
        self.socket.settimeout(self._timeout)
        try:
            self.socket.connect(path)
        except (FileNotFoundError, ConnectionRefusedError):
            raise Error("unreachable", f"segpaneld is not running (nothing listens on {path}); "
                        'start it with "sudo systemctl start segpaneld"') from None
        except PermissionError:
            raise Error("access_denied", f"no permission to use {path}; join the group with "
                        '"sudo usermod -aG segpanel $USER" and log in again') from None
        except OSError as failure:
            raise Error("unreachable", f"cannot connect to {path}: {failure}") from None

    def _start_ssh(self, command: list[str]) -> None:
        self.socket.close()
        self.socket, theirs = socket.socketpair()
        self.socket.settimeout(self._timeout)
        with theirs, contextlib.ExitStack() as undo:
            try:
                self._ssh_errors = undo.enter_context(tempfile.TemporaryFile())
                self._ssh = subprocess.Popen(command, stdin=theirs.fileno(), stdout=theirs.fileno(),
                                             stderr=self._ssh_errors)
            except OSError as failure:
                raise Error("unreachable", f"cannot run ssh: {failure}") from None
            undo.pop_all()

    def close(self) -> None:
        self.socket.close()
        ssh, self._ssh = self._ssh, None
        if ssh:
            ssh.terminate()
            try:
                ssh.wait(0.5)
            except subprocess.TimeoutExpired:
                ssh.kill()
                ssh.wait()
            self._ssh_errors.close()

    def _lost(self, name: str = "disconnected", words: str = "") -> Error:
        if self._ssh and not words:
            self._ssh_errors.seek(0)
            last = self._ssh_errors.read().decode(errors="replace").strip().rpartition("\n")[2]
            words = "".join(filter(str.isprintable, last))
        self.close()
        return Error(name, words or "segpaneld closed the connection")

    def send(self, method: str, params: Json) -> int:
        """Returns the request's id."""
        number = next(self._ids)
        try:
            # The default turns Decimal, Fraction and NumPy's numbers into JSON's.
            line = json.dumps({"jsonrpc": "2.0", "id": number, "method": method, "params": params},
                              ensure_ascii=False, allow_nan=False, default=float).encode()
        except (TypeError, ValueError) as mistake:
            raise Error("invalid_params", f"cannot be sent as JSON: {mistake}") from None
        try:
            self.socket.sendall(line + b"\n", NO_SIGPIPE)
        except ConnectionError:
            # The wait for the reply finds the reason, if the other side left one.
            pass
        except OSError:
            raise self._lost("timeout", "segpaneld takes no more requests") from None
        return number

    def receive(self, deadline: float | None) -> Json | None:
        """Returns the next message, or None at the deadline."""
        while b"\n" not in self._input:
            try:
                if not wait_readable(self.socket, time_until(deadline)):
                    return None
                data = self.socket.recv(65536)
            except (OSError, ValueError):
                data = b""
            if not data:
                raise self._lost()
            self._input += data
        line, _, self._input = self._input.partition(b"\n")
        with contextlib.suppress(ValueError):
            message = json.loads(line)
            if isinstance(message, dict) and message.get("jsonrpc") == "2.0":
                return message
        raise self._lost("bad_reply", f"this is not from segpaneld: {line[:80]!r}")

    def call(self, method: str, params: Json) -> Json:
        deadline = deadline_in(self._timeout)
        number = self.send(method, params)
        # This skips late replies to calls that timed out. A refusal of the line or of the whole
        # connection has a null id.
        while (message := self.receive(deadline)) is not None:
            if message.get("id", 0) in (number, None):
                return result_of(message)
        raise Error("timeout", f"segpaneld did not answer within {self._timeout} s")
