"""What only D-Bus has: typed methods, properties, the object manager and the bus's own life."""

import re
import resource
import subprocess
from xml.etree import ElementTree

import pytest
from gi.repository import GLib

from bus import NAME, PANEL, ROOT, panel_path
from harness import FRONT, PATIENCE, SOURCE, Refused, environment, front_lit, until

PATH = panel_path("front")
PROPERTIES = "org.freedesktop.DBus.Properties"
MANUAL = (SOURCE / "docs/dbus.md").read_text()


@pytest.fixture
def daemon(bus, start):
    return start(**bus.start().options())


@pytest.fixture
def shell(bus, daemon):
    """Runs a command for which the private bus is the system bus."""
    def shell(command):
        return subprocess.run(["sh", "-ec", command], capture_output=True, text=True, check=True,
                              env=environment(DBUS_SYSTEM_BUS_ADDRESS=bus.address),
                              timeout=PATIENCE).stdout

    return shell


def changed(client, name):
    while name not in (changes := client.signal("PropertiesChanged")[1][1]):
        continue
    return changes[name]


@pytest.mark.parametrize("call, lit", [
    ("SetText 'sa{sv}' 12 1 align s left", front_lit("12")),
    ("SetNumber 'da{sv}' 1.25 1 precision u 1", front_lit("  13") | {"3:8"}),
    ("SetClock 'sa{sv}' %C 0", front_lit("  20")),
    ("SetFrames 'asa{sv}' 2 5 5 0", front_lit("   5")),
    ("SetCountdown 'ta{sv}' 754000 1 paused b true", front_lit("1234") | {"5:5"}),
    ("SetStopwatch 'ta{sv}' 45240000 0", front_lit("1234") | {"5:5"}),
    ("SetIcon 'ssa{sv}' usb on 0", {"5:2"}),
    ("SetBar 'sda{sv}' battery 30 0", {"6:1"}),
    ("SetRaw 'asa{sv}' 2 1:1 2:2 0", {"1:1", "2:2"}),
    ("Set 'a{sv}' 1 icons 'a{sb}' 2 usb true alarm true", {"5:1", "5:2"}),
])
def test_typed_methods_by_busctl(daemon, shell, call, lit):
    assert shell(f"busctl call {NAME} {PATH} {PANEL} {call}") == "bas true 0\n"
    assert daemon.connect().lit() == lit


def test_the_examples_of_the_manual_work(daemon, shell):
    output = shell(re.search(r"```sh\n(.*?)```", MANUAL, re.S)[1])
    status = daemon.connect().status()
    assert "(true, @as [])" in output and "b true" in output
    assert [layer["name"] for layer in status["layers"]] == ["vol", "default"]
    assert status["brightness"] == 40


def test_the_manual_has_every_member(shell):
    for path in ROOT, PATH:
        node = ElementTree.fromstring(shell(f"gdbus introspect -y -x -d {NAME} -o {path}"))
        members = [member.get("name") for interface in node.iter("interface")
                   if interface.get("name").startswith(NAME) for member in interface]
        assert members and [name for name in members if f"`{name}" not in MANUAL] == []


def test_a_caller_that_does_not_wait_is_served(daemon, shell):
    watcher = daemon.connect()
    watcher.call("subscribe", events=["frame"])
    shell(f"busctl --expect-reply=no call {NAME} {PATH} {PANEL} SetText 'sa{{sv}}' 42 0")
    watcher.await_lit(front_lit("  42"))


def test_properties_have_their_types_and_announce_changes(bus, daemon):
    client, other = bus.connect(), daemon.connect()
    other.set(text="1", brightness=30)
    assert changed(client, "Brightness") == 30
    other.call("sim_key", key="ok", down=True)
    assert changed(client, "KeysDown") == ["ok"]
    values = client.invoke(PATH, PROPERTIES, "GetAll", "s", PANEL)[0]
    assert (values["Name"], values["Chip"], values["Online"]) == ("front", "hg1628", True)
    assert (values["Lit"], values["Bars"][0]["name"]) == (["4:2", "4:3"], "battery")
    client.invoke(PATH, PROPERTIES, "Set", "ssv", PANEL, "Power", GLib.Variant("b", False))
    assert changed(client, "Power") is False
    other.call("sim_fault", fault="unplugged")
    assert changed(client, "Online") is False


def test_wrong_types_are_refused(bus, daemon):
    client = bus.connect()
    nested = GLib.Variant("s", "1")
    for _ in range(20):
        nested = GLib.Variant("v", nested)
    for options, words in [
        ({"layer": GLib.Variant("(ii)", (1, 2))}, "D-Bus type"),
        ({"icons": GLib.Variant("a{ib}", {1: True})}, "must be strings"),
        ({"text": GLib.Variant("s", "2")}, "given twice"),
        ({"layer": nested}, "nested deeper"),
    ]:
        with pytest.raises(Refused, match=words):
            client.invoke(PATH, PANEL, "SetText", "sa{sv}", "1", options)
    with pytest.raises(Refused, match="on, off or blink"):
        client.invoke(PATH, PANEL, "SetIcon", "ssa{sv}", "usb", "yes", {})
    with pytest.raises(Refused, match="finite"):
        client.invoke(PATH, PANEL, "SetNumber", "da{sv}", float("nan"), {})
    with pytest.raises(Refused, match="percentage"):
        client.invoke(PATH, PROPERTIES, "Set", "ssv", PANEL, "Brightness", GLib.Variant("u", 101))
    assert client.status()["layers"] == []


def test_noncharacters_spoil_no_reply(bus, daemon, shell):
    odd = "".join(map(chr, [*range(0xfdd0, 0xfdf0), 0xfffe, 0xffff, 0x1fffe, 0x10ffff]))
    daemon.connect().set(text=f"\ufdcf{odd}\ufdf0")
    for _ in range(2):
        (item,) = bus.connect().status()["layers"][0]["items"]
        assert item["value"] == "\ufdcf" + "\ufffd" * len(odd) + "\ufdf0"
        assert "default" in shell(
            f"busctl call {NAME} {ROOT} org.freedesktop.DBus.ObjectManager GetManagedObjects")
        daemon.stop()
        daemon.start()
    assert daemon.connect().status()["layers"][0]["items"][0]["value"][1:-1] == odd


def test_a_call_with_a_noncharacter_is_told_why(bus, daemon):
    for params in {"text": "\uffff"}, {"icons": {"\uffff": True}}:
        with pytest.raises(Refused, match="invalid_params: .*noncharacter"):
            bus.connect().set(**params)


def test_the_limit_on_callers_is_the_documented_one(bus, start):
    hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(hard, 8192), hard))
    bus.config.write_text(bus.config.read_text().replace(
        "</busconfig>", """<limit name="max_connections_per_user">2000</limit>
        <limit name="max_match_rules_per_connection">512</limit></busconfig>"""))
    watcher = start(**bus.start().options()).connect()
    watcher.call("subscribe", events=["frame"])
    for _ in range(1024):
        last = bus.connect(signals=False)
        last.call("unsubscribe")
    last.set(text="1", bound=True)
    extra = bus.connect(signals=False)
    with pytest.raises(Refused, match="limit_exceeded: .*1024 clients"):
        extra.status()
    last.close()
    watcher.await_lit(set())
    assert extra.status()["layers"] == []


def test_the_object_manager_follows_a_reload(bus, daemon):
    client = bus.connect()

    def objects():
        return set(client.invoke(ROOT, "org.freedesktop.DBus.ObjectManager",
                                 "GetManagedObjects")[0]) - {ROOT}

    assert objects() == {PATH}
    assert client.invoke(ROOT, PROPERTIES, "Get", "ss", f"{NAME}.Manager", "Version") \
        == (client.call("status")["version"],)
    daemon.reload(FRONT.replace("front", "rear-1_b"))
    assert client.signal("InterfacesRemoved")[1][0] == PATH
    added, interfaces = client.signal("InterfacesAdded")[1]
    assert (added, interfaces[PANEL]["Name"]) == (f"{ROOT}/panels/rear_2d1_b", "rear-1_b")
    client.signal("Reloaded")
    assert objects() == {added}


def test_the_daemon_joins_a_bus_that_appears_or_restarts(bus, start):
    daemon = start(**bus.options())
    watcher = daemon.connect()
    watcher.call("subscribe", events=["frame"])
    watcher.set(text="1")
    for _ in range(2):
        client = bus.start().connect()
        until(client.has_owner)
        client.set(text="2", bound=True)
        assert watcher.lit() == front_lit("   2")
        bus.process.kill()
        watcher.await_lit(front_lit("   1"))
        bus.clients.clear()
        bus.stop()


def test_the_session_bus(bus, start):
    start(arguments=["--dbus", "session"], env={"DBUS_SESSION_BUS_ADDRESS": bus.start().address})
    assert bus.connect().status()["name"] == "front"
