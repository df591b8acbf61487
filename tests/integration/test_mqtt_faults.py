"""segpanel-mqtt while the broker or the daemon is absent, restarts or hangs."""

import json

from broker import FRONT_TOPIC, NODE, frozen, stop
from cli_tools import catch_passing, shown, tap, watching
from harness import FRONT, front_lit, until


def test_both_may_be_absent_at_the_start(make_daemon, absent_broker):
    daemon = make_daemon()
    bridge = absent_broker.bridge(daemon)
    bridge.err.through("segpaneld is not running")
    bridge.err.through("Connection refused")
    with frozen(bridge.process):
        broker = absent_broker.start()
        topics = broker.subscribe(f"{NODE}/#")
    topics.status("online")
    broker.publish(f"{FRONT_TOPIC}/set", {"text": "2", "for_ms": 100})
    broker.publish(f"{FRONT_TOPIC}/set", {"icons": {"usb": True}})
    broker.publish(f"{FRONT_TOPIC}/text/set", "".join(f"{n}\n" for n in range(200)), lines=True)
    client = daemon.start().connect()
    until(lambda: shown(client) == {"main": "199", "usb": "on"})
    topics.state(online=True)


def test_what_waits_for_the_daemon_is_bounded(make_daemon, broker):
    _, topics = broker.node(make_daemon())
    broker.publish(f"{FRONT_TOPIC}/set", "".join(
        json.dumps({"icons": {f"i{n}": True}}) + "\n" for n in range(33)), lines=True)
    assert "too many messages wait" in topics.wait_for(f"{FRONT_TOPIC}/error")


def test_a_new_daemon_gets_what_should_show(daemon, broker):
    client = watching(daemon)
    _, topics = broker.node(daemon, "[show charge]\ntopic = charge\nbar = battery")
    broker.publish("charge", "50")
    for params in [{"text": "1", "icons": {"usb": True, "play": True}},
                   {"icons": {"play": None}}, {"fields": {"main": {"number": 2, "unit": "C"}}}]:
        broker.publish(f"{FRONT_TOPIC}/set", params)
    passing = {"text": "3", "for_ms": 300}
    catch_passing(client, lambda: broker.publish(f"{FRONT_TOPIC}/set", passing),
                  front_lit("   3") | {"5:2", "6:1", "6:2"})
    broker.publish(f"{FRONT_TOPIC}/set", {"icons": {"wifi": True}, "for_ms": 3600000})
    wanted = {"main": "2C", "usb": "on", "wifi": "on", "battery": "50"}
    until(lambda: shown(client) == wanted)
    # The field also showed 2C before it was covered. Only a state with this icon is the last one.
    while not topics.state(fields={"main": "2C"})["icons"]["wifi"]:
        continue

    daemon.kill()
    topics.state(online=False, fields={"main": "2C"})
    client = daemon.start().connect()
    topics.state(online=True)
    assert shown(client) == wanted
    left = [thing["remaining_ms"] for layer in client.status()["layers"]
            for thing in (layer, *layer["items"]) if "remaining_ms" in thing]
    assert left and max(left) < 3600000


def test_a_countdown_does_not_start_again_with_the_daemon(daemon, broker):
    _, topics = broker.node(daemon)
    broker.publish(f"{FRONT_TOPIC}/set", {"countdown_ms": 1000})
    topics.state(fields={"main": "0:00"})
    daemon.kill()
    topics.state(online=False)
    daemon.start()
    assert topics.state(online=True)["fields"] == {"main": "0:00"}


def test_a_panel_that_returns_in_a_reload_gets_its_text_again(daemon, broker):
    _, topics = broker.node(daemon)
    broker.publish(f"{FRONT_TOPIC}/text/set", "1")
    topics.state(fields={"main": "1"})
    daemon.reload(FRONT.replace("front", "back"))
    topics.wait_for(f"{FRONT_TOPIC}/state", "".__eq__)
    daemon.reload(FRONT)
    topics.state(fields={"main": "1"})


def test_a_hung_daemon_is_reported_and_catches_up(daemon, broker):
    client = watching(daemon)
    _, topics = broker.node(daemon)
    topics.state(online=True)
    with frozen(daemon.process):
        broker.publish(f"{FRONT_TOPIC}/text/set", "1")
        topics.state(online=False)
        broker.publish(f"{FRONT_TOPIC}/text/set", "2")
    client.await_lit(front_lit("   2"))
    topics.state(online=True, fields={"main": "2"})


def test_a_new_broker_gets_the_state_but_no_old_keys(daemon, broker):
    client = watching(daemon)
    bridge, topics = broker.node(daemon)
    broker.publish(f"{FRONT_TOPIC}/text/set", "1")
    topics.state(fields={"main": "1"})
    broker.kill()
    bridge.err.through("lost the broker")
    tap(client, "menu")
    # Once the bridge has written its text to a new daemon, it has read the keys of the old one.
    daemon.stop()
    client = watching(daemon.start())
    client.await_lit(front_lit("   1"))
    with frozen(bridge.process):
        topics = broker.start().subscribe(f"{NODE}/#")
        keys = broker.subscribe(f"{FRONT_TOPIC}/key")
    topics.state(fields={"main": "1"})
    tap(client, "ok")
    assert json.loads(keys.wait_for(f"{FRONT_TOPIC}/key"))["key"] == "ok"
    broker.publish(f"{FRONT_TOPIC}/text/set", "2")
    client.await_lit(front_lit("   2"))


def test_a_retained_reading_is_not_made_fresh_by_reconnecting(daemon, broker):
    client = watching(daemon)
    broker.publish("a", "2", retain=True)
    bridge, topics = broker.node(daemon, "[show a]\ntopic = a\nstale_after = 300ms\n"
                                         "[show b]\ntopic = b\nicon = usb")
    catch_passing(client, lambda: broker.publish("a", "2", retain=True), front_lit("   2"))
    # Once this has been refused, none of the readings before it is still on its way.
    broker.publish("b", "ajar")
    topics.wait_for(f"{FRONT_TOPIC}/error")
    client.await_lit(set())
    client.set()
    client.events.clear()
    with frozen(bridge.process):
        broker.kill()
        broker.start().publish("a", "2", retain=True)
        broker.publish("b", "on", retain=True)
    assert client.event("frame")["lit"] == ["5:2"]


def test_a_hung_broker_is_left_and_joined_again(daemon, broker):
    bridge, topics = broker.node(daemon, "keepalive = 5s")
    with frozen(broker.program.process):
        bridge.err.through("lost the broker")
        assert "does not answer" in bridge.err.line()
    topics.status("online")


def test_a_state_from_an_earlier_run_is_corrected(daemon, broker):
    bridge, topics = broker.node(daemon)
    topics.state(online=True)
    stop(bridge)
    daemon.stop()
    _, topics = broker.node(daemon)
    topics.state(online=False)
    daemon.config.write_text(FRONT.replace("front", "back"))
    daemon.start()
    topics.wait_for(f"{FRONT_TOPIC}/state", "".__eq__)
