"""The Python package's keys and events, with and without asyncio."""

import asyncio
import os
import threading

import pytest
from cli_tools import tap
from harness import FRONT, PATIENCE
from python_package import segpanel

pytestmark = pytest.mark.filterwarnings("error")

NO_HOLD = FRONT + "hold = 0\n"


@pytest.fixture
def daemon(start):
    return start(NO_HOLD)


@pytest.fixture
def sp(daemon):
    with segpanel.connect(daemon.socket) as connection:
        yield connection


def stroke(event):
    return f"{event.key} {event.action}"


def test_keys_are_heard_from_the_call_on(daemon, sp):
    keys = sp.keys(timeout=PATIENCE)
    tap(daemon.connect(), "up")
    assert sp.text("8").online
    press, release = next(keys), next(keys)
    assert press == segpanel.KeyEvent("front", "up", "press", "ks2k1", 1, press.time_us)
    assert stroke(release) == "up release" and release.time_us > press.time_us


def test_subscriptions_do_not_disturb_each_other(daemon, sp):
    keys, frames = sp.keys(timeout=PATIENCE), sp.events("frame", timeout=PATIENCE)
    tap(daemon.connect(), "ok")
    sp.icon("usb")
    assert ["5:2"] in (frame.params["lit"] for frame in frames)
    assert stroke(next(keys)) == "ok press"


def test_a_bad_subscription_is_refused_at_once(sp):
    for subscribe, name in [(lambda: sp.keys(panel="back"), "no_such_panel"),
                            (lambda: sp.events("weather"), "invalid_params")]:
        with pytest.raises(segpanel.Error) as caught:
            subscribe()
        assert caught.value.name == name


def test_a_time_out_or_closing_ends_the_iteration(sp):
    assert list(sp.keys(timeout=0.01)) == []
    keys = sp.keys()
    listener = threading.Thread(target=list, args=[keys], daemon=True)
    listener.start()
    sp.text("8")
    sp.close()
    listener.join(PATIENCE)
    assert not listener.is_alive()


def test_a_dropped_iterator_leaves_no_descriptor(sp):
    before = os.listdir("/proc/self/fd")
    sp.keys()
    assert os.listdir("/proc/self/fd") == before


def test_keys_outlast_a_restart_and_a_missing_panel(daemon, sp, monkeypatch):
    events = sp.events("key", panel="front", timeout=PATIENCE)
    daemon.stop()
    assert next(events).kind == "disconnected"
    daemon.config.write_text(NO_HOLD.replace("front", "back"))
    daemon.start()
    assert sp.text("8").online
    drop, refusals = events._drop, []

    def bring_the_panel_back(error):
        refusals.append(error.name)
        daemon.reload(NO_HOLD)
        return drop(error)

    monkeypatch.setattr(events, "_drop", bring_the_panel_back)
    assert next(events).kind == "reconnected"
    assert refusals == ["no_such_panel"]
    tap(daemon.connect(), "ok")
    assert next(events).params["key"] == "ok"


def test_a_program_may_start_before_the_daemon(make_daemon):
    daemon = make_daemon(NO_HOLD)
    with segpanel.Connection(daemon.socket) as sp:
        events = sp.events("key", timeout=PATIENCE)
        daemon.start()
        assert next(events).kind == "reconnected"
        tap(daemon.connect(), "ok")
        assert next(events).params["key"] == "ok"


def test_without_reconnecting_the_loss_is_raised(daemon):
    with segpanel.connect(daemon.socket, reconnect=False) as sp:
        keys = sp.keys(timeout=PATIENCE)
        daemon.stop()
        with pytest.raises(segpanel.Error) as caught:
            next(keys)
        assert caught.value.name == "disconnected"


def test_waiting_leaves_the_loop_free(daemon, sp):
    async def strokes(keys):
        return [stroke(event) async for event in keys]

    async def main():
        keys, events = sp.keys(), sp.events("key")
        # A wait that is cancelled loses nothing.
        with pytest.raises(asyncio.TimeoutError):
            await asyncio.wait_for(events.__anext__(), 0.01)
        listener = asyncio.ensure_future(strokes(keys))
        await asyncio.to_thread(tap, daemon.connect(), "ok")
        assert (await events.__anext__()).params["action"] == "press"
        await asyncio.to_thread(daemon.stop)
        await asyncio.to_thread(daemon.start)
        assert [(await events.__anext__()).kind for _ in range(3)] == [
            "key", "disconnected", "reconnected"]
        keys.close()
        return await listener

    assert asyncio.run(asyncio.wait_for(main(), PATIENCE)) == ["ok press", "ok release"]
