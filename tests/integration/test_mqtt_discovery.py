"""Home Assistant's discovery. It cannot run here, so these tests play its part.

The keys below are among those that its documentation and its schemas give for each platform, and
templates are rendered with Jinja and the variables that it provides.
"""

import json
import re

from broker import FRONT_TOPIC, NODE, stop
from cli_tools import shown, tap, watching
from harness import FRONT, LAYOUTS, until
from jinja2 import StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment

CONFIGS = "homeassistant/+/+/+/config"
COMMON = {"name", "unique_id", "device", "origin", "availability", "availability_mode"}
# For each platform, the keys that it requires and the others that it allows.
KEYS = {
    "text": ({"command_topic"}, {"state_topic", "command_template", "value_template"}),
    "switch": ({"command_topic"}, {"state_topic", "value_template", "payload_on", "payload_off",
                                   "state_on", "state_off"}),
    "number": ({"command_topic"}, {"state_topic", "command_template", "value_template", "min",
                                   "max", "unit_of_measurement"}),
    "event": ({"state_topic", "event_types"}, {"value_template", "device_class"}),
    "notify": ({"command_topic"}, {"command_template"}),
    "light": ({"command_topic", "command_on_template", "command_off_template"},
              {"schema", "state_topic", "state_template", "brightness_template"}),
}
LCD = f"[panel lcd]\nchip = ht1621\nlayout = {LAYOUTS}/ht1621-6digit.layout\nsimulate = yes\n"


def render(template, **variables):
    jinja = ImmutableSandboxedEnvironment(undefined=StrictUndefined)
    return jinja.from_string(template).render(**variables).strip()


def topic_of(component, name):
    return f"homeassistant/{component}/segpanel_kitchen/{name}/config"


def announced(broker, daemon, settings=""):
    bridge, topics = broker.node(daemon, settings)
    # The entities are on their way by the time that a message can be answered.
    broker.publish(f"{FRONT_TOPIC}/set", "?")
    topics.wait_for(f"{FRONT_TOPIC}/error")
    configs = {topic: json.loads(text) for topic, text in broker.retained(CONFIGS).items()}
    return bridge, topics, configs


def test_each_panel_is_a_device_with_valid_entities(start, broker):
    daemon = start(FRONT + LCD)
    _, _, configs = announced(broker, daemon)
    for topic, config in configs.items():
        component = re.fullmatch(r"homeassistant/(\w+)/[\w-]+/[\w-]+/config", topic)[1]
        required, allowed = KEYS[component]
        assert required | COMMON <= set(config) <= required | allowed | COMMON, topic
        assert set(config["device"]) == {"identifiers", "name", "model"}
        assert set(config["origin"]) == {"name", "sw_version"}
    assert len({config["unique_id"] for config in configs.values()}) == len(configs)

    client = daemon.connect()
    for panel in "front", "lcd":
        layout = client.call("describe", panel=panel)
        wanted = {topic_of(component, f"{panel}_{element['name']}")
                  for component, group in [("text", "fields"), ("switch", "icons"),
                                           ("number", "bars"), ("event", "keys")]
                  for element in layout[group]}
        wanted |= {topic_of("light", f"{panel}_display"), topic_of("notify", f"{panel}_message")}
        assert wanted == {topic for topic, config in configs.items()
                          if config["device"]["identifiers"] == f"{NODE}/{panel}"}
    assert "brightness_template" not in configs[topic_of("light", "lcd_display")]


def test_the_entities_work_as_home_assistant_would_use_them(daemon, broker):
    client = watching(daemon)
    _, topics, configs = announced(broker, daemon)
    text, switch, number, light, notify, event = (
        configs[topic_of(component, f"front_{name}")] for component, name in [
            ("text", "main"), ("switch", "usb"), ("number", "battery"), ("light", "display"),
            ("notify", "message"), ("event", "ok")])

    def command(config, payload, template, wanted):
        broker.publish(config["command_topic"], payload)
        topics.wait_for(config["state_topic"], lambda state: render(
            config[template], value_json=json.loads(state)) == wanted)

    for value in '"21°" \\', "":
        command(text, render(text["command_template"], value=value), "value_template", value)
    assert shown(client) == {}
    command(switch, switch["payload_on"], "value_template", switch["state_on"])
    command(switch, switch["payload_off"], "value_template", switch["state_off"])
    command(number, render(number["command_template"], value=60), "value_template", "60")
    command(light, render(light["command_off_template"], state=False), "state_template", "off")
    command(light, render(light["command_on_template"], state=True), "state_template", "on")
    for level in 1, 255:
        command(light, render(light["command_on_template"], state=True, brightness=level),
                "brightness_template", str(level))
    broker.publish(notify["command_topic"], render(notify["command_template"], value="DOOR"))
    until(lambda: shown(client).get("main") == "DOOR")
    assert any("remaining_ms" in layer for layer in client.status()["layers"])

    for key, wanted in [("ok", '{"event_type": "press"}'), ("menu", "")]:
        tap(client, key)
        payload = topics.wait_for(event["state_topic"], lambda payload: '"press"' in payload)
        assert render(event["value_template"], value_json=json.loads(payload)) == wanted
    assert event["event_types"] == ["press", "release", "hold", "repeat"]

    node, panel = text["availability"]
    assert (node, panel["topic"]) == ({"topic": f"{NODE}/status"}, f"{FRONT_TOPIC}/state")
    state = json.loads(broker.retained(panel["topic"])[panel["topic"]])
    assert render(panel["value_template"], value_json=state) == "online"
    daemon.stop()
    assert render(panel["value_template"], value_json=topics.state(online=False)) == "offline"


def test_entities_are_sent_again_at_its_birth(daemon, broker):
    _, _, configs = announced(broker, daemon)
    light = topic_of("light", "front_display")
    entities = broker.subscribe(light)
    entities.unread.clear()
    broker.publish("homeassistant/status", "online")
    assert json.loads(entities.wait_for(light)) == configs[light]


def test_what_a_reload_removes_is_withdrawn(start, broker):
    daemon = start(FRONT + LCD)
    _, topics, configs = announced(broker, daemon)
    layout = (LAYOUTS / "hg1628-4digit.layout").read_text()
    (daemon.folder / "less.layout").write_text(re.sub(r"(?m)^usb .*\n", "", layout))
    daemon.reload(re.sub("layout = .*", "layout = less.layout", FRONT))
    topics.wait_for(f"{NODE}/lcd/state", "".__eq__)
    assert set(broker.retained(CONFIGS)) == {
        topic for topic in configs if "/lcd_" not in topic and "front_usb" not in topic}


def test_what_went_while_it_was_stopped_is_withdrawn_and_nothing_else(start, broker):
    daemon = start(FRONT + LCD)
    bridge, _, configs = announced(broker, daemon)
    stop(bridge)
    daemon.reload(FRONT)
    foreign = topic_of("sensor", "foreign")
    broker.publish(foreign, {"state_topic": "elsewhere"}, retain=True)
    broker.node(daemon)
    until(lambda: set(broker.retained(CONFIGS)) == {
        foreign, *(topic for topic in configs if "/lcd_" not in topic)})


def test_discovery_can_be_turned_off(daemon, broker):
    assert announced(broker, daemon, "discovery = no")[2] == {}


def test_names_that_read_alike_when_joined_are_two_entities(start, broker):
    icons = {"a": "b_c", "a_b": "c", "a-": "b_c"}
    daemon = start("".join(f"[panel {name}]\nchip = hg1628\nlayout = {name}\nsimulate = yes\n"
                           for name in icons),
                   files={f"{name}.layout": f"[icons]\n{icon} = 1:1\n"
                          for name, icon in icons.items()})
    assert sum("/switch/" in topic for topic in announced(broker, daemon)[2]) == len(icons)
