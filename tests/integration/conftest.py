import contextlib
import tempfile
from pathlib import Path

import pytest

pytest.register_assert_rewrite("harness", "broker")

from broker import absent_broker, broker  # noqa: E402, F401
from bus import Bus  # noqa: E402
from harness import Daemon  # noqa: E402


@pytest.fixture
def folder():
    """Not tmp_path, which can be too long for a socket."""
    with tempfile.TemporaryDirectory(prefix="segpanel-") as path:
        yield Path(path)


@pytest.fixture
def bus(folder):
    """A private D-Bus that has not been started."""
    private = Bus(folder)
    yield private
    private.stop()


@pytest.fixture
def make_daemon(folder):
    """Takes the arguments of Daemon after the folder, and does not start it."""
    with contextlib.ExitStack() as stack:
        def make(*arguments, **options):
            daemon = Daemon(Path(tempfile.mkdtemp(dir=folder)), *arguments, **options)
            stack.callback(daemon.finish)
            return daemon

        yield make


@pytest.fixture
def start(make_daemon):
    return lambda *arguments, **options: make_daemon(*arguments, **options).start()


@pytest.fixture
def daemon(start):
    """A running daemon with the one panel of harness.FRONT."""
    return start()
