"""segpanel-mqtt's own topics, and its [show] sections."""

import itertools
import json

from broker import FRONT_TOPIC, NODE, frozen, stop
from cli_tools import DEGREE, await_frame, catch_passing, shown, tap, watching
from harness import FRONT, front_lit, until

TWO = FRONT + FRONT.replace("front", "back")
PASSING = {"text": "2", "for_ms": 300}


def test_text_shows_and_empty_gives_the_panel_back(daemon, broker):
    client = watching(daemon)
    client.set(text="1")
    bridge, topics = broker.node(daemon)
    broker.publish(f"{FRONT_TOPIC}/text/set", "121°\n")
    client.await_lit(front_lit("121") | DEGREE)
    topics.state(fields={"main": "121°"}, online=True, power=True, brightness=100)
    broker.publish(f"{FRONT_TOPIC}/text/set", "")
    client.await_lit(front_lit("   1"))

    broker.publish(f"{FRONT_TOPIC}/text/set", "2")
    client.await_lit(front_lit("   2"))
    stop(bridge)
    client.await_lit(front_lit("   1"))
    topics.status("offline")
    assert broker.retained(f"{NODE}/status") == {f"{NODE}/status": "offline"}


def test_any_set_works_and_the_state_follows_all_writers(daemon, broker):
    client = watching(daemon)
    _, topics = broker.node(daemon, "layer = house\npriority = 7")
    broker.publish(f"{FRONT_TOPIC}/set", {"number": 4, "icons": {"usb": "blink", "play": True},
                                          "bars": {"battery": 50}, "brightness": 0})
    state = topics.state(fields={"main": "4"}, brightness=0, bars={"battery": 50})
    assert [state["icons"][name] for name in ("usb", "play", "wifi")] == ["blink", True, False]
    assert [(layer["name"], layer["priority"]) for layer in client.status()["layers"]] == [
        ("house", 7)]
    client.set(text="5", priority=8, power=False)
    state = topics.state(fields={"main": "5"}, power=False)
    assert json.loads(broker.retained(f"{NODE}/+/state")[f"{FRONT_TOPIC}/state"]) == state
    client.call("sim_fault", fault="unplugged")
    client.set(power=True)
    topics.state(online=False)


def test_a_passing_message_leaves_the_text_under_it(daemon, broker):
    client = watching(daemon)
    broker.node(daemon)
    broker.publish(f"{FRONT_TOPIC}/text/set", "1")
    await_frame(client, front_lit("   1"))
    catch_passing(client, lambda: broker.publish(f"{FRONT_TOPIC}/set", PASSING), front_lit("   2"))
    client.await_lit(front_lit("   1"))


def test_a_group_reaches_every_panel_of_its_nodes_only(start, broker):
    kitchen, hall = start(TWO), start()
    topics = broker.subscribe("segpanel/+/status", "segpanel/+/+/state")
    broker.bridge(kitchen, "groups = downstairs, clocks")
    topics.status("online")
    broker.bridge(hall, "groups = downstairs", node="hall")
    topics.wait_for("segpanel/hall/status")
    broker.publish("segpanel/group/clocks/text/set", "1")
    broker.publish("segpanel/group/downstairs/set", {"icons": {"usb": True}})
    here, there = kitchen.connect(), hall.connect()
    for panel in "front", "back":
        until(lambda: shown(here, panel=panel) == {"main": "1", "usb": "on"})
    assert until(lambda: shown(there)) == {"usb": "on"}


def test_keys_are_published_and_never_retained(start, broker):
    daemon = start(FRONT + "hold = 0\n")
    client = watching(daemon)
    _, topics = broker.node(daemon)
    tap(client, "ok")
    for action in "press", "release":
        published = json.loads(topics.wait_for(f"{FRONT_TOPIC}/key"))
        assert published == client.event("key", action=action)
    assert broker.retained(f"{NODE}/+/key") == {}


def test_a_bad_message_gets_a_reason_and_changes_nothing(daemon, broker):
    client = watching(daemon)
    client.set(icons={"usb": True}, layer="other")
    _, topics = broker.node(daemon, "groups = all")
    broker.publish(f"{FRONT_TOPIC}/text/set", "1")
    topics.state(fields={"main": "1"})
    for leaf, payload, reason in [
        ("set", '{"text":', "not JSON"),
        ("set", "12", "must be a JSON object"),
        ("set", "null", "must be a JSON object"),
        ("set", "[" * 100, "nested"),
        ("set", {"text": "2", "icons": {"ubs": True}}, "did you mean usb?"),
        ("set", {"text": "2", "fields": 7, "for_ms": "soon"}, "for_ms"),
        ("set", {"icons": {"usb": None}, "layer": "other"}, "other_layers"),
        ("set", {"text": "2", "panel": "back"}, "the topic chooses the panel"),
        ("text/set", b"21\xb0", "not UTF-8"),
        ("text/set", b"2\x002", "not UTF-8"),
        ("text/set", "2" * 2000, "the limit is 1024"),
        ("text/set", "2" * 1000000, "the limit is 32768"),
    ]:
        broker.publish(f"{FRONT_TOPIC}/{leaf}", payload)
        assert reason in topics.wait_for(f"{FRONT_TOPIC}/error"), payload
    broker.publish(f"{NODE}//text/set", "2")
    broker.publish("segpanel/group/all/set", "{")
    assert "not JSON" in topics.wait_for(f"{FRONT_TOPIC}/error")
    broker.publish(f"{NODE}/frnt/text/set", "2")
    assert "did you mean front?" in topics.wait_for(f"{NODE}/frnt/error")
    assert shown(client) == {"main": "1", "usb": "on"}


def test_a_message_with_nothing_to_show_leaves_the_default_layers_alone(daemon, broker):
    client = watching(daemon)
    client.set(text="1")
    client.set(icons={"usb": True}, for_ms=3600000)
    _, topics = broker.node(daemon)
    for params in {"priority": -5}, {"bound": False}, {"for_ms": 1}:
        broker.publish(f"{FRONT_TOPIC}/set", params)
    assert "for_ms needs something" in topics.wait_for(f"{FRONT_TOPIC}/error")
    broker.publish(f"{FRONT_TOPIC}/set", {"power": False})
    topics.state(power=False)
    assert {layer["name"]: layer["priority"] for layer in client.status()["layers"]
            if layer["items"]} == {"default": 0, "temporary": 0}


def test_each_passing_message_has_its_own_time(daemon, broker):
    client = watching(daemon)
    broker.node(daemon)
    both = f'{{"icons": {{"usb": true}}, "for_ms": 3600000}}\n{json.dumps(PASSING)}\n'
    catch_passing(client, lambda: broker.publish(f"{FRONT_TOPIC}/set", both, lines=True),
                  front_lit("   2") | {"5:2"})
    client.await_lit({"5:2"})


def test_the_configuration_can_open_other_layers(daemon, broker):
    client = watching(daemon)
    client.set(text="1", layer="other")
    broker.node(daemon, "other_layers = yes")
    broker.publish(f"{FRONT_TOPIC}/set", {"text": None, "layer": "other"})
    client.await_lit(set())


def test_retained_text_returns_but_a_retained_alert_does_not(daemon, broker):
    client = watching(daemon)
    broker.publish("segpanel/group/all/text/set", "3", retain=True)
    broker.publish(f"{FRONT_TOPIC}/text/set", "1", retain=True)
    broker.publish(f"{FRONT_TOPIC}/set", {"text": "2", "for_ms": 3600000}, retain=True)
    errors = broker.subscribe(f"{FRONT_TOPIC}/error")
    broker.node(daemon, "groups = all")
    assert "retained" in errors.wait_for(f"{FRONT_TOPIC}/error")
    client.await_lit(front_lit("   1"))
    broker.publish(f"{FRONT_TOPIC}/set", {"text": "4", "for_ms": 3600000}, retain=True)
    client.await_lit(front_lit("   4"))


def test_a_flood_ends_on_the_newest_value_and_loses_nothing_else(daemon, broker):
    client = watching(daemon)
    bridge, _ = broker.node(daemon)
    with frozen(bridge.process):
        broker.publish(f"{FRONT_TOPIC}/set", {"icons": {"usb": True}})
        broker.publish(f"{FRONT_TOPIC}/text/set", "".join(f"{n}\n" for n in range(3000)),
                       lines=True)
    until(lambda: shown(client) == {"usb": "on", "main": "2999"})


def test_a_stalled_panel_delays_no_other(start, broker):
    daemon = start(TWO)
    client = watching(daemon)
    bridge, _ = broker.node(daemon)
    texts = itertools.count()

    def back_comes_first():
        """A write that waited for the first panel would end only once that was offline."""
        text = str(next(texts))
        with frozen(bridge.process):
            for panel in "front", "back":
                broker.publish(f"{NODE}/{panel}/text/set", text)
            client.call("sim_fault", panel="front", fault="stall")
        client.await_lit(front_lit(f"{text:>4}"), panel="back")
        errors = client.status(panel="front")["errors"]
        until(lambda: client.status(panel="front")["recoveries"] > int(text))
        return errors == int(text)

    # A starved bridge may lose this race, but one that waits can never win it.
    until(back_comes_first)


def test_readings_go_to_fields_icons_and_bars(daemon, broker):
    client = watching(daemon)
    _, topics = broker.node(daemon, """
        [show outside]
        topic = garden/+
        member = air.0.temperature
        unit = °
        precision = 0
        [show charge]
        topic = garden/a
        member = battery
        bar = battery
        [show door]
        topic = door
        icon = usb
    """)
    broker.publish("garden/a", {"air": [{"temperature": 20.7}], "battery": "140"})
    broker.publish("door", "ON")
    until(lambda: shown(client) == {"main": "20.7°", "battery": "100", "usb": "on"})
    until(lambda: client.lit() >= front_lit(" 21") | DEGREE)

    for topic, payload, reason in [("garden/b", "{", "[show outside]: the payload is not JSON"),
                                   ("garden/b", {}, "no member air.0.temperature"),
                                   ("door", "ajar", "an icon needs")]:
        broker.publish(topic, payload)
        assert reason in topics.wait_for(f"{FRONT_TOPIC}/error")
    assert shown(client) == {"main": "20.7°", "battery": "100", "usb": "on"}

    broker.publish("garden/a", {"air": [{"temperature": None}], "battery": "05"})
    broker.publish("door", "unavailable")
    until(lambda: shown(client) == {"battery": "5"})


def test_a_bare_reading_is_a_number_or_text_and_lies_under_messages(daemon, broker):
    client = watching(daemon)
    broker.node(daemon, "[show any]\ntopic = any\nunit = C")
    for payload, value in [("-3.5\n", "-3.5C"), ("007", "007"), ('"OPEN"', "OPEN"),
                           ("0x10", "0x10"), ("12:30", "12:30"), ("1e3", "1000C"),
                           ('" 8.5"', "8.5C"), ('" unknown "', None), ("05.5", "5.5C")]:
        broker.publish("any", payload)
        until(lambda: shown(client).get("main") == value, payload)
    broker.publish(f"{FRONT_TOPIC}/text/set", "HI")
    broker.publish("any", "5")
    until(lambda: [(item["value"], item["visible"]) for layer in client.status()["layers"]
                   for item in layer["items"]] == [("HI", True), ("5C", False)])


def test_a_stale_reading_gives_the_panel_back(daemon, broker):
    client = watching(daemon)
    client.set(text="1", priority=-10)
    broker.node(daemon, "[show a]\ntopic = a\nstale_after = 300ms")
    catch_passing(client, lambda: broker.publish("a", "2"), front_lit("   2"))
    client.await_lit(front_lit("   1"))


def test_readings_on_one_field_take_turns(daemon, broker):
    client = watching(daemon)
    broker.node(daemon, "".join(f"[show {name}]\ntopic = {name}\nfor = 200ms\n" for name in "abc")
                + "field = main")
    broker.publish("a", "1")
    broker.publish("c", "3")
    for text in "1313":
        await_frame(client, front_lit("   " + text))
    broker.publish("a", "")
    until(lambda: [layer["name"] for layer in client.status()["layers"]] == ["mqtt-show-3"])
    broker.publish("c", "unknown")
    until(lambda: client.status()["layers"] == [])
