"""What the methods do. Every test runs through the socket and through D-Bus."""

import os

import pytest

from cli_tools import await_frame
from harness import FIVE_FAMILIES, FRONT, Refused, front_lit

USB = {"5:2"}


@pytest.fixture(params=["socket", "dbus"])
def serve(request, bus, start):
    """Starts a daemon, and returns the way to connect to it."""
    def serve(*arguments, **options):
        if request.param == "socket":
            return start(*arguments, **options).connect
        start(*arguments, **options, **bus.start().options())
        return bus.connect

    return serve


@pytest.fixture
def connect(serve):
    return serve()


@pytest.fixture
def client(connect):
    return connect()


def refusal(client, method, **params):
    with pytest.raises(Refused) as caught:
        client.call(method, **params)
    return caught.value


def test_the_reply_comes_when_the_chip_shows_it(client):
    assert client.set(text="12:34") == {"online": True, "warnings": []}
    assert client.lit() == front_lit("1234") | {"5:5"}


def test_a_write_that_does_not_wait_is_checked_and_shown(client):
    client.call("subscribe", events=["frame"])
    assert "no glyph" in client.set(text="1€", wait=False)["warnings"][0]
    client.await_lit(front_lit("1"))
    assert refusal(client, "set", icons={"ubs": True}, wait=False).name == "not_found"


def test_one_set_is_one_frame(client):
    client.call("subscribe", events=["frame"])
    client.set(text="7", icons={"usb": True}, bars={"battery": 67}, raw=["1:9"])
    assert set(client.event("frame")["lit"]) == front_lit("   7") | USB | {"6:1", "6:2", "1:9"}


def test_numbers_and_alignment(client):
    client.set(number=-0.04, precision=1)
    assert client.lit() == front_lit("  00") | {"3:8"}
    client.set(fields={"main": {"number": 7, "align": "left"}})
    assert client.lit() == front_lit("7")
    assert "overflow" in client.set(number=12345)["warnings"][0]


def test_warnings_name_what_stays_dark(client):
    assert client.set(text="1€")["warnings"] == ['field main has no glyph for "€" (U+20AC)']
    assert client.lit() == front_lit("1")


def test_text_scrolls_without_its_writer(connect):
    watcher, writer = connect(), connect()
    watcher.call("subscribe", events=["frame"])
    writer.set(text="123456", step_ms=10, pause_ms=0)
    writer.set(icons={"usb": True}, bound=True)
    writer.close()
    # The icon goes when the daemon has seen the writer leave, so these frames come after that.
    while not USB <= set(watcher.event("frame")["lit"]):
        continue
    for text in "1234", "3456", "1234":
        await_frame(watcher, front_lit(text))


@pytest.mark.parametrize("params, phases", [
    ({"frames": ["1", "2"], "frame_ms": 20}, [front_lit("   1"), front_lit("   2")]),
    ({"text": "1234", "blink": [3, 4]}, [front_lit("1234"), front_lit("12")]),
    ({"icons": {"usb": "blink"}}, [USB, set()]),
])
def test_things_move(serve, params, phases):
    client = serve(FRONT + "blink_period = 50ms\n")()
    client.set(**params)
    client.call("subscribe", events=["frame"])
    seen = [set(client.event("frame")["lit"]) for _ in range(4)]
    assert {frozenset(lit) for lit in seen} == {frozenset(lit) for lit in phases}


def test_a_clock_format_is_filled_in(client):
    client.set(clock="%C")
    assert client.lit() == front_lit("  20")


def test_a_layer_covers_and_gives_back(client):
    client.set(text="1234", icons={"usb": True})
    client.set(text="7", layer="vol", priority=10)
    client.set(text="5678")
    assert client.lit() == front_lit("   7") | USB
    client.call("clear", layer="vol")
    assert client.lit() == front_lit("5678") | USB


def test_a_layer_expires(client):
    client.call("subscribe", events=["frame"])
    client.set(text="1234")
    client.set(text="7", for_ms=600000)
    await_frame(client, front_lit("   7"))
    assert [layer["name"] for layer in client.status()["layers"]] == ["temporary", "default"]
    client.set(text="7", for_ms=30)
    await_frame(client, front_lit("1234"))
    assert [layer["name"] for layer in client.status()["layers"]] == ["default"]


def test_a_bound_layer_goes_with_its_client(connect):
    watcher, writer = connect(), connect()
    watcher.call("subscribe", events=["frame"])
    watcher.set(text="1234")
    writer.set(text="7", bound=True)
    assert watcher.lit() == front_lit("   7")
    writer.close()
    watcher.await_lit(front_lit("1234"))


def test_null_takes_one_item_out_of_a_layer(client):
    client.set(text="1", icons={"usb": True})
    client.set(layer="top", priority=1, text="2", icons={"usb": False}, raw={"6:1": True})
    assert client.lit() == front_lit("   2") | {"6:1"}
    client.set(layer="top", icons={"usb": None}, raw={"6:1": None, "6:2": True})
    assert client.lit() == front_lit("   2") | USB | {"6:2"}
    client.set(layer="top", text=None, raw=[])
    assert client.lit() == front_lit("   1") | USB


@pytest.mark.parametrize("nothing", [
    {"number": None}, {"number": None, "unit": "°", "precision": 1}, {"clock": None},
    {"frames": None, "frame_ms": 50}, {"countdown_ms": None},
    {"fields": {"main": {"number": None}}}])
def test_null_for_any_content_removes_the_field(client, nothing):
    client.set(number=21, icons={"usb": True})
    client.set(**nothing)
    assert client.lit() == USB


def test_items_without_a_layer_have_their_own_time_and_priority(client):
    client.call("subscribe", events=["frame"])
    client.set(text="7", for_ms=600000, priority=5)
    client.set(icons={"usb": True}, for_ms=3600000)
    (layer,) = client.status()["layers"]
    text, icon = layer["items"]
    assert (layer["priority"], icon["priority"]) == (5, 0) and "priority" not in text
    assert text["remaining_ms"] <= 600000 < layer["remaining_ms"] and "remaining_ms" not in icon
    client.set(text="7", for_ms=20)
    client.await_lit(USB)


def test_a_removal_keeps_the_time_and_makes_no_layer(client):
    client.set(layer="x", text="1", raw=["6:1", "6:2"], for_ms=600000)
    for layer in "x", "y", None:
        client.set(layer=layer, text=None, icons={"usb": None}, raw={"6:1": None})
    (layer,) = client.status()["layers"]
    assert "remaining_ms" in layer and client.lit() == {"6:2"}


def test_a_countdown_tells_once_how_it_ended(client):
    client.call("subscribe", events=["countdown"])
    client.set(countdown_ms=600000, tag="replaced")
    client.set(countdown_ms=20, tag="tea", paused=True)
    assert client.lit() == front_lit(" 001") | {"5:5"}
    client.call("resume")
    events = [client.event("countdown") for _ in range(2)]
    client.call("resume", timer="countdown", field="main", layer="default")
    assert client.lit() == front_lit(" 000") | {"5:5"}
    client.set(countdown_ms=600000, tag="cleared")
    client.call("clear")
    events.append(client.event("countdown"))
    assert [(event["tag"], event["finished"]) for event in events] == [
        ("replaced", False), ("tea", True), ("cleared", False)]
    assert [events[1][name] for name in ("panel", "layer", "field")] == ["front", "default", "main"]
    assert refusal(client, "pause").message == "panel front has no countdown or stopwatch"


def test_clear_leaves_named_layers_unless_told(client):
    client.set(text="1")
    client.set(layer="hook", icons={"usb": True})
    client.call("clear")
    assert client.lit() == USB
    client.call("clear", all=True)
    assert client.lit() == set()


def test_status_shows_who_shows_what(client):
    client.set(text="1234")
    client.set(number=7.5, unit="°", layer="vol", priority=10, for_ms=600000)
    top, under = client.status(panel="front")["layers"]
    assert (top["name"], top["priority"], top["pid"]) == ("vol", 10, os.getpid())
    assert 0 < top["remaining_ms"] <= 600000 and "remaining_ms" not in under
    assert top["program"] == open("/proc/self/comm").read().strip()
    assert top["items"] == [{"kind": "field", "name": "main", "value": "7.5°", "visible": True}]
    assert under["items"] == [{"kind": "field", "name": "main", "value": "1234", "visible": False}]


def test_brightness_and_power(serve):
    client = serve(FRONT + "brightness = 0\n")()
    client.set(text="8", brightness=100)
    assert client.status()["sim"]["level"] == 7
    client.set(power=False)
    assert client.lit() == set()
    client.set(power=True, brightness="auto")
    assert (client.lit(), client.status()["sim"]["level"]) == (front_lit("   8"), 0)


def test_the_lamp_test_ends(client):
    client.call("subscribe", events=["frame"])
    client.set(text="1")
    client.call("test", for_ms=600000)
    assert len(client.lit()) == 4 * 8 + 1 + 6 + 3
    client.call("test", for_ms=1)
    client.await_lit(front_lit("   1"))


def test_describe_gives_the_layout(client):
    layout = client.call("describe")
    assert layout["fields"][0]["digits"][1] == {
        "segments": [f"2:{segment}" for segment in range(1, 9)], "colon": ["5:5"]}
    assert {"name": "usb", "positions": ["5:2"]} in layout["icons"]
    assert layout["bars"] == [{"name": "battery", "steps": ["6:1", "6:2", "6:3"]}]
    assert {"name": "ok", "raw": "ks1k1", "code": "KEY_ENTER"} in layout["keys"]
    assert (layout["brightness_levels"], layout["tick_hz"], layout["tones_hz"]) == (8, 0, [])


def test_every_subscriber_hears_press_hold_repeat_and_release(serve):
    connect = serve(FRONT + "hold = 20ms\nrepeat = 10ms\n")
    first, second = connect(), connect()
    for client in first, second:
        client.call("subscribe")
    first.call("sim_key", key="ok", down=True)
    events = [first.event("key") for _ in range(3)]
    first.call("sim_key", key="KS1K1", down=False)
    assert [(event["key"], event["raw"], event["action"], event["seq"]) for event in events] == [
        ("ok", "ks1k1", "press", 1), ("ok", "ks1k1", "hold", 2), ("ok", "ks1k1", "repeat", 3)]
    assert events[0]["time_us"] < events[1]["time_us"] < events[2]["time_us"]
    assert [second.event("key") for _ in range(3)] == events
    assert second.event("key", action="release") == first.event("key", action="release")


def test_several_keys_at_once_and_a_key_without_a_name(client):
    client.call("subscribe")
    client.call("sim_key", key="up", down=True)
    client.call("sim_key", key="ks8k2", down=True)
    assert [client.event("key", action="press")["key"] for _ in range(2)] == ["up", "ks8k2"]
    assert sorted(client.status()["keys_down"]) == ["ks8k2", "up"]


def test_a_panel_without_a_layout_takes_raw_positions_and_keys(serve):
    client = serve("[panel front]\nchip = hg1628\nsimulate = yes\n")()
    for position in "7:1", "1:14":
        client.set(raw=[position])
        assert client.lit() == {position}
    assert "no display mode" in refusal(client, "set", raw=["7:1", "1:14"]).message
    assert "segpanel map" in refusal(client, "set", text="1").message
    client.call("subscribe", raw=True)
    client.call("sim_key", key="ks3k2", down=True)
    assert client.event("key")["key"] == "ks3k2"


def test_raw_keys_go_only_to_who_asked_for_them(serve):
    connect = serve("[panel front]\nchip = hg1628\nsimulate = yes\n")
    raw, plain = connect(), connect()
    raw.call("subscribe", raw=True)
    plain.call("subscribe", events=["key", "frame"])
    raw.call("sim_key", key="ks3k2", down=True)
    assert raw.event("key")["key"] == "ks3k2"
    raw.set(raw=["1:1"])
    while (event := plain.next_event())[1].get("lit") != ["1:1"]:
        assert event[0] != "key"


def test_an_offline_panel_keeps_what_it_is_given(serve):
    client = serve(FRONT + "refresh = 20ms\n")()
    client.call("subscribe")
    client.call("sim_fault", fault="unplugged")
    assert client.event("state", online=False)["error"]
    assert client.set(text="42")["online"] is False
    client.call("sim_fault", fault="unplugged", active=False)
    client.event("state", online=True)
    assert client.lit() == front_lit("  42")


REFUSALS = [
    ({"icons": {"ubs": True}}, "not_found", "did you mean usb?"),
    ({"bars": {"battery": 101}}, "invalid_params", "battery must be a percentage"),
    ({"icons": {"usb": 1}}, "invalid_params", "usb must be true, false"),
    ({"field": "aux"}, "not_found", "there is only main"),
    ({"raw": ["9:1"]}, "not_found", "no position 9:1; it has GRID 1-"),
    ({"raw": ["one"]}, "invalid_params", "COMMON:SEGMENT"),
    ({"prioirty": 1}, "invalid_params", "did you mean priority?"),
    ({"priority": 1000}, "invalid_params", "from -999 to 999"),
    ({"for_ms": 0.5}, "invalid_params", "whole number"),
    ({"layer": "a b"}, "invalid_params", "letters, digits"),
    ({"number": 1}, "invalid_params", "not both"),
    ({"precision": 1}, "invalid_params", "only with number"),
    ({"paused": True}, "invalid_params", "only with countdown_ms or stopwatch_ms"),
    ({"text": None, "number": 1, "once": True}, "invalid_params", "only with text or frames"),
    ({"text": None, "countdown_ms": -1}, "invalid_params", "whole number from 0"),
    ({"text": None, "stopwatch_ms": 0, "tag": "a b"}, "invalid_params", "letters, digits"),
    ({"blink": [5]}, "invalid_params", "from 1 to 4"),
    ({"align": "middle"}, "invalid_params", "center"),
    ({"text": 5}, "invalid_params", "text must be a string, not 5"),
    ({"text": "8" * 1025}, "limit_exceeded", "the limit is 1024"),
    ({"text": None, "frames": []}, "invalid_params", "at least one"),
    ({"text": None, "frames": ["1"] * 257}, "limit_exceeded", "the limit is 256"),
    ({"text": None, "frames": ["1" * 1000] * 17}, "limit_exceeded", "the limit is 16384"),
    ({"brightness": "dim"}, "invalid_params", "percentage"),
]


def test_a_refused_request_says_why_and_changes_nothing(client):
    client.set(text="1234")
    before = client.status()
    for mistake, name, words in REFUSALS:
        found = refusal(client, "set", **{"text": "8", "power": False, **mistake})
        assert (found.name, words in found.message) == (name, True), found
    client.set()
    after = client.status()
    assert {**after, "sim": None} == {**before, "sim": None}


def test_a_chip_says_what_it_lacks(serve):
    client = serve(FIVE_FAMILIES)()
    for method, params, words in [
        ("beep", {"panel": "front"}, "no buzzer"),
        ("beep", {"panel": "scale", "hz": 3000}, "2000 or 4000 Hz"),
        ("set", {"panel": "scale", "brightness": 50}, "no brightness"),
        ("sim_key", {"panel": "title", "key": "k1", "down": True}, "no keys"),
    ]:
        found = refusal(client, method, **params)
        assert (found.name, words in found.message) == ("not_supported", True), found


def test_no_client_can_press_the_keys_of_a_real_panel(serve, folder):
    client = serve(f"[panel front]\nchip = fzh1643\ni2c = {folder}/no-such-adapter\n")()
    assert refusal(client, "sim_key", key="k1", down=True).name == "not_supported"
    assert refusal(client, "sim_fault", fault="nak").name == "not_supported"
    assert "no-such-adapter" in client.status()["error"]


def test_layers_are_limited(client):
    for number in range(256):
        client.set(layer=f"layer{number}", text="1")
    assert refusal(client, "set", layer="another", text="2").name == "limit_exceeded"
    client.set(layer="layer0", text="3")
    assert client.lit() == front_lit("   3")
