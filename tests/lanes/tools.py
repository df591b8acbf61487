"""Folders and commands of the machine that runs the tests."""

import fcntl
import functools
import hashlib
import os
import platform
import shutil
import subprocess
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import ParamSpec

SOURCE = Path(__file__).resolve().parents[2]
WORK = SOURCE / "build-lanes"
RESULTS = SOURCE / "build-test/results"
FIRST_LIGHT = SOURCE / "tests/lanes/first-light"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "segpanel"
# scripts/test gives all its lanes one name, so that they share what they build.
RUN = os.environ.get("SEGPANEL_RUN") or uuid.uuid4().hex
# Packages that are built here can be installed only on the same release.
HOST_RELEASE = platform.freedesktop_os_release().get("VERSION_CODENAME", "")

# What this machine needs to run a guest, and for all the rest.
GUEST_TOOLS = "build cpio debian-archive-keyring kmod libelf1 make qemu-system-x86"
OTHER_TOOLS = ("build-essential clang clang-tidy debhelper gcc-aarch64-linux-gnu "
               "gcc-arm-linux-gnueabihf lintian musl-tools pkgconf qemu-user scdoc systemd "
               "dh-python pybuild-plugin-pyproject python3-setuptools")

P = ParamSpec("P")


def run(*command: str | Path, cwd: Path | None = None, **variables: str) -> str:
    """Returns the command's output, or raises an error that holds all it said."""
    environment = {**os.environ, "LC_ALL": "C.UTF-8", **variables}
    environment["PATH"] += ":/usr/sbin:/sbin"
    done = subprocess.run(command, cwd=cwd, env=environment, stdin=subprocess.DEVNULL,
                          capture_output=True, text=True, errors="replace", check=False)
    if done.returncode != 0:
        words = " ".join(map(str, command))
        raise RuntimeError(f"{words} gave {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def need(*lists: str) -> None:
    run(SOURCE / "scripts/need", *" ".join(lists).split())


def once(make: Callable[P, Path]) -> Callable[P, Path]:
    """Makes a thing once in a run. A thread or another lane that asks for it meanwhile waits."""
    @functools.wraps(make)
    def wrapper(*arguments: P.args, **options: P.kwargs) -> Path:
        key = hashlib.sha256(repr((arguments, options)).encode()).hexdigest()[:8]
        (WORK / "made").mkdir(parents=True, exist_ok=True)
        with (WORK / f"made/{make.__name__}-{key}").open("a+") as record:
            fcntl.flock(record, fcntl.LOCK_EX)
            record.seek(0)
            made_in, _, path = record.read().partition("\n")
            if made_in != RUN:
                # A failure leaves no path, so that the tests after it do not wait for it again.
                record.truncate(0)
                record.write(f"{RUN}\n")
                try:
                    path = str(make(*arguments, **options))
                except RuntimeError as failure:
                    Path(f"{record.name}.log").write_text(str(failure))
                    raise
                record.write(path)
        if not path:
            raise RuntimeError(f"failed earlier in this run; see {record.name}.log")
        return Path(path)
    return wrapper


def empty_folder(path: Path) -> Path:
    if path.exists():
        shutil.rmtree(path)
    path.mkdir(parents=True)
    return path
