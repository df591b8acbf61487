"""segpanel -H and the library's user@host, through a real sshd on loopback."""

import json
import os
import pwd
import shutil
import socket
import subprocess
import threading
from pathlib import Path

import pytest
from cli_tools import DEGREE, Running, await_frame, tap, tap_until_heard, watching
from harness import BUILD, FRONT, PATIENCE, SEGPANEL, environment, front_lit

SSHD = Path("/usr/sbin/sshd")
USER = pwd.getpwuid(os.geteuid())


def with_ssh(folder, script):
    """An environment in which ssh is this script, and in which no daemon is local."""
    (folder / "ssh").write_text(f"#!/bin/sh\n{script}\n")
    (folder / "ssh").chmod(0o755)
    return environment(PATH=f"{folder}:{os.environ['PATH']}", SEGPANEL_SOCKET=folder / "none")


def run(env, *arguments, program=SEGPANEL):
    return subprocess.run([program, *arguments], env=env, stdin=subprocess.DEVNULL,
                          capture_output=True, text=True, timeout=PATIENCE)


class Server:
    """Starts sshd for each connection, as inetd would, so that the port is never in doubt."""

    def __init__(self, folder, daemon):
        self.folder = folder
        self.daemon = daemon
        self.logins = []
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.host = f"{USER.pw_name}@127.0.0.1:{self.listener.getsockname()[1]}"
        for name in "host", "user":
            subprocess.run(["ssh-keygen", "-qt", "ed25519", "-N", "", "-f", folder / name],
                           check=True)
        shutil.copy(folder / "user.pub", folder / "authorized")
        (folder / "known").write_text("board " + (folder / "host.pub").read_text())
        (folder / "sshd_config").write_text(
            f"HostKey {folder}/host\nAuthorizedKeysFile {folder}/authorized\nStrictModes no\n"
            "AuthenticationMethods publickey\nPermitUserRC no\nKexAlgorithms curve25519-sha256\n"
            f'SetEnv "PATH={SEGPANEL.parent}:/usr/bin:/bin" SEGPANEL_SOCKET={daemon.socket}\n')
        (folder / "ssh_config").write_text(
            f"HostName 127.0.0.1\nPort {self.listener.getsockname()[1]}\nHostKeyAlias board\n"
            f"UserKnownHostsFile {folder}/known\nIdentityFile {folder}/user\nIdentityAgent none\n")
        self.env = with_ssh(folder, f'exec {shutil.which("ssh")} -F {folder}/ssh_config "$@"')
        self.thread = threading.Thread(target=self.serve)
        self.thread.start()

    def serve(self):
        while True:
            try:
                connection, _ = self.listener.accept()
            except OSError:
                return
            with connection:
                self.logins.append(subprocess.Popen(
                    [SSHD, "-i", "-f", self.folder / "sshd_config", "-E", self.folder / "log"],
                    stdin=connection, stdout=connection))

    def close(self):
        self.listener.shutdown(socket.SHUT_RDWR)
        self.thread.join()
        self.listener.close()
        for login in self.logins:
            login.terminate()
            login.wait(PATIENCE)

    def cli(self, *arguments):
        return run(self.env, "-H", self.host, *arguments)


@pytest.fixture
def server(folder, start):
    if not SSHD.exists():
        pytest.skip("needs openssh-server, which scripts/test --full installs")
    if USER.pw_shell.endswith(("nologin", "false")):
        pytest.skip("this user cannot log in")
    if os.geteuid() == 0:
        # Its service would make this, and it does not start as root without.
        Path("/run/sshd").mkdir(mode=0o755, exist_ok=True)
    server = Server(folder, start(FRONT + "hold = 0\n"))
    yield server
    server.close()


def test_commands_and_their_statuses(server):
    done = server.cli("text", "12€")
    assert done.returncode == 0 and "no glyph" in done.stderr, done
    assert set(json.loads(server.cli("status", "--json").stdout)["panels"][0]["lit"]) == \
        front_lit("12")
    done = server.cli("icon", "ubs", "on")
    assert done.returncode == 1 and "did you mean usb?" in done.stderr


def test_the_library_takes_the_same_address(server):
    client = watching(server.daemon)
    done = run(server.env, "8", f"{USER.pw_name}@board", program=BUILD / "lib/show-value")
    assert done.returncode == 0, done
    await_frame(client, front_lit(" 80") | {"2:8"} | DEGREE)


def test_keys_come_back_also_after_a_restart(server):
    with Running([SEGPANEL, "-H", server.host, "keys"], server.env) as program:
        tap_until_heard(server.daemon.connect(), "menu", program.out)
        assert program.out.line().startswith("front menu ")
        server.daemon.kill()
        program.err.through("waiting for it to return")
        server.daemon.start()
        program.err.through("connected again")
        tap(server.daemon.connect(), "up")
        program.out.through("front up press\nfront up release\n")


def test_a_bound_layer_goes_when_the_far_side_is_killed(server):
    client = watching(server.daemon)
    with Running([SEGPANEL, "-H", server.host, "text", "12€", "--bound"], server.env) as program:
        # The warning shows that it has read its reply, so ssh has nothing left to trip over.
        assert "no glyph" in program.err.line()
        assert client.lit() == front_lit("12")
        program.process.kill()
        client.await_lit(set())


def test_the_socket_path_is_not_read_by_the_far_shell(server):
    path = server.folder / "it's $(echo a); `echo b` *"
    done = server.cli("--socket", path, "text", "1")
    assert done.returncode == 1 and f"nothing listens on {path})" in done.stderr, done
    path.symlink_to(server.daemon.socket)
    assert server.cli("--socket", path, "text", "1").returncode == 0


def test_the_manuals_forced_command_works_and_a_refused_login_says_why(server):
    key = (server.folder / "user.pub").read_text()
    (server.folder / "authorized").write_text(f'restrict,command="segpanel bridge" {key}')
    assert server.cli("text", "1").returncode == 0
    (server.folder / "authorized").write_text("")
    done = server.cli("text", "2")
    assert done.returncode == 1 and "Permission denied" in done.stderr, done
    assert server.daemon.connect().lit() == front_lit("   1")


def test_settings_for_other_logins_do_not_get_in_the_way(server):
    taken = f"127.0.0.1:{server.listener.getsockname()[1]}"
    with open(server.folder / "ssh_config", "a") as config:
        config.write(f"""
            RemoteCommand tmux attach
            RequestTTY force
            SessionType none
            StdinNull yes
            ForkAfterAuthentication yes
            PermitLocalCommand yes
            LocalCommand echo Welcome
            ExitOnForwardFailure yes
            LocalForward {taken} {taken}
            IgnoreUnknown UseKeychain
            UseKeychain yes
            LogLevel VERBOSE
        """)
    done = server.cli("--socket", server.folder / "none", "text", "1")
    assert done.returncode == 1 and "nothing listens" in done.stderr, done
    assert server.cli("text", "1").returncode == 0
    assert server.daemon.connect().lit() == front_lit("   1")


def test_a_host_is_never_an_option_or_shell(folder):
    """Here ssh only writes down its arguments."""
    record = folder / "arguments"
    env = with_ssh(folder, f'printf "%s\\n" "$@" >{record}')
    for host in ["-oProxyCommand=true", "pi@-V", "-l@board", "board;true", "$(true)@board",
                 "`true`", "pi@board true", "board\ntrue", "board:-1", "pi@", ""]:
        done = run(env, "-H", host, "status")
        assert done.returncode == 2 and "[user@]host[:port]" in done.stderr, done
        assert not record.exists()
    assert run(env, "-H", "pi@[::1]:2222", "status").returncode == 1
    assert record.read_text().splitlines()[-7:] == ["-l", "pi", "-p", "2222", "--", "::1",
                                                    "segpanel bridge"]
