import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from lanes.builds import debian_packages, installed_files
from lanes.guest import Guest
from lanes.image import fake_board_module, system
from lanes.workbench import Workbench
from lanes.tools import GUEST_TOOLS, OTHER_TOOLS, need, run

# Each release, and the library that its daemon must be using.
LIBGPIOD = {"bookworm": "libgpiod.so.2", "trixie": "libgpiod.so.3"}

# Slow things that a test will ask for if its name has the word.
AHEAD = [
    ("libgpiod", fake_board_module),
    ("libgpiod1", system, "bookworm"),
    ("libgpiod2", system, "trixie"),
    ("libgpiod2", installed_files, "trixie"),
    ("test_service", debian_packages),
]


@pytest.fixture(scope="session", autouse=True)
def build_ahead(request):
    """A guest takes one core, so a thread of low priority downloads and builds on the rest."""
    need(GUEST_TOOLS, OTHER_TOOLS)
    builder = ThreadPoolExecutor(1, initializer=os.nice, initargs=(10,))
    for word, *job in AHEAD:
        if any(word in item.nodeid for item in request.session.items):
            # A failure comes up again in the test.
            builder.submit(*job)
    yield
    builder.shutdown(cancel_futures=True)


@pytest.fixture(scope="session", params=LIBGPIOD, ids=["libgpiod1", "libgpiod2"])
def guest(request):
    """A board that takes a nanosecond for each instruction, so that timing can be checked."""
    release = request.param
    files = installed_files(release)
    assert LIBGPIOD[release] in run("readelf", "--dynamic", files / "usr/bin/segpaneld")
    with closing(Guest(release, release, files)) as booted:
        yield booted


@pytest.fixture
def workbench(guest):
    """Fails a test in which any model counted a violation."""
    bench = Workbench(guest)
    yield bench
    if bench.daemon in bench.processes:
        bench.end(bench.daemon)
    chips = bench.chips()
    bench.clear()
    for device in ("fake-c", "fake-plain"):
        bench.control(f"plug {device} 1")
    print(bench.log() if bench.daemon else "")
    guest.pause()
    assert {name: chip.violation for name, chip in chips.items() if chip.violations} == {}
