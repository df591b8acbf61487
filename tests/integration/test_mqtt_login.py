"""segpanel-mqtt's configuration, passwords and TLS, and the manual's access list."""

import re
import subprocess

import pytest
from broker import BRIDGE, FRONT_TOPIC, NODE, PROGRAMS, stop
from cli_tools import tap, watching
from harness import PATIENCE, SOURCE, environment, front_lit

SECRET = " s3cret; #é "
pytestmark = pytest.mark.usefixtures("absent_broker")


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE,
                          env=environment(), **options)


def check(folder, text):
    (folder / "mqtt.conf").write_text(text)
    return run(BRIDGE, "--check", "--config", folder / "mqtt.conf")


def passwords(folder):
    run(PROGRAMS / "mosquitto_passwd", "-b", "-c", folder / "passwords", "kitchen", SECRET,
        check=True)
    return f"password_file {folder}/passwords"


def certify(folder, name, *extensions, by=None):
    signer = ["-CA", f"{by}.crt", "-CAkey", f"{by}.key"] if by else []
    run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
        "-subj", f"/CN={name}", "-keyout", f"{name}.key", "-out", f"{name}.crt", *signer,
        *(word for extension in extensions for word in ("-addext", extension)), cwd=folder,
        check=True)


def tls_listener(folder, address="127.0.0.1"):
    certify(folder, "ca")
    certify(folder, "broker", f"subjectAltName=IP:{address}", by="ca")
    return (f"allow_anonymous true\ncafile {folder}/ca.crt\ncertfile {folder}/broker.crt\n"
            f"keyfile {folder}/broker.key\n")


def test_a_refused_password_is_explained_and_read_again(daemon, folder, absent_broker):
    broker = absent_broker.start(passwords(folder))
    topics = broker.subscribe(f"{NODE}/status")
    (folder / "secret").write_text("wrong-guess\n")
    bridge = broker.bridge(daemon, "username = kitchen\npassword_file = secret",
                           port=broker.guarded_port)
    log = bridge.err.through("not authorised")
    (folder / "secret").write_text(f"\ufeff{SECRET}\r\n")
    topics.status("online")
    log += bridge.err.through("connected to the broker")
    assert "wrong-guess" not in log and SECRET.strip() not in log


def test_a_credential_and_the_manuals_access_list_are_enough(daemon, folder, absent_broker):
    access = re.search(r"```\n(user kitchen\n.*?)```", (SOURCE / "docs/mqtt.md").read_text(), re.S)
    (folder / "acl").write_text(access[1])
    (folder / "acl").chmod(0o600)
    broker = absent_broker.start(f"{passwords(folder)}\nacl_file {folder}/acl")
    (folder / "credentials").mkdir()
    (folder / "credentials/segpanel-mqtt.password").write_text(SECRET)
    client = watching(daemon)
    entities = broker.subscribe("homeassistant/light/#")
    bridge, topics = broker.node(
        daemon, "username = kitchen\ngroups = downstairs\n[show a]\ntopic = zigbee2mqtt/garden",
        port=broker.guarded_port, CREDENTIALS_DIRECTORY=folder / "credentials")
    for text, topic in enumerate(["zigbee2mqtt/garden", "segpanel/group/downstairs/text/set",
                                  f"{FRONT_TOPIC}/text/set"]):
        broker.publish(topic, str(text))
        topics.state(fields={"main": str(text)})
    tap(client, "ok")
    topics.wait_for(f"{FRONT_TOPIC}/key")
    entities.wait_for("homeassistant/light/segpanel_kitchen/front_display/config")
    stop(bridge)
    topics.status("offline")


def test_tls_with_a_client_certificate(daemon, folder, absent_broker):
    broker = absent_broker.start(tls_listener(folder) + "require_certificate true")
    certify(folder, "kitchen", by="ca")
    without = broker.bridge(daemon, "ca_file = ca.crt", port=broker.guarded_port)
    without.err.through("cannot connect to the broker")
    stop(without)
    client = watching(daemon)
    broker.node(daemon, "ca_file = ca.crt\ncert_file = kitchen.crt\nkey_file = kitchen.key",
                port=broker.guarded_port)
    broker.publish(f"{FRONT_TOPIC}/text/set", "".join(f"{n}\n" for n in range(500)), lines=True)
    client.await_lit(front_lit(" 499"))


@pytest.mark.parametrize("settings, address, reason", [
    ("tls = yes", "127.0.0.1", "certificate verify failed"),
    ("ca_file = other.crt", "127.0.0.1", "certificate verify failed"),
    ("ca_file = ca.crt", "127.0.0.2", "verif"),
], ids=["not the system's", "another authority", "another host"])
def test_tls_refuses_a_broker_that_it_cannot_verify(daemon, folder, absent_broker, settings,
                                                    address, reason):
    broker = absent_broker.start(tls_listener(folder, address))
    certify(folder, "other")
    bridge = broker.bridge(daemon, settings, port=broker.guarded_port)
    bridge.err.through("cannot connect to the broker")
    assert reason in bridge.err.line()
    assert broker.retained(f"{NODE}/#") == {}


def test_mistakes_in_the_configuration_name_their_line(folder):
    for settings, words in [
        ("password = s3cret", ":3: password has no use"),
        ("password_file = none", ":3: cannot read the password_file"),
        ("password_file = mqtt.conf", ":3: a password needs a username"),
        ("ca_file = mqtt.conf\ntls = no", ":4: certificates have no use"),
        ("cert_file = mqtt.conf", ":3: cert_file and key_file go together"),
        ("node = group", ":3: the node cannot be called"),
        ("groups = a, b/+", ':3: cannot join "b/+"'),
        ("prefix = a/", ":3: prefix is a topic"),
        ("[show a]\nunit = C", ":3: this section needs the key topic"),
        ("[show a]\ntopic = a/#/b", ':4: "a/#/b" is not an MQTT topic'),
        ("[show a]\ntopic = a\nicon = usb\nbar = b", ":6: give only one"),
        ("[page a]", ":3: the file takes one [mqtt]"),
    ]:
        done = check(folder, f"[mqtt]\nhost = 127.0.0.1\n{settings}\n")
        assert done.returncode == 1 and words in done.stderr, done
        assert "s3cret" not in done.stderr
    assert "needs the key host" in check(folder, "[mqtt]\n").stderr
    assert "bare name or address" in check(folder, "[mqtt]\nhost = 127.0.0.1:1883\n").stderr


def test_the_example_and_the_manual_fit_the_program(folder):
    example = re.sub(r"(?m)^;(?=\S)", "", (SOURCE / "client/mqtt/mqtt.conf").read_text())
    assert check(folder, example).stdout.splitlines() == [
        "broker broker.example port 8883, with TLS, as kitchen",
        "topics under segpanel/kitchen/, and for the groups downstairs, clocks",
        "discovery under homeassistant",
        "show outside: zigbee2mqtt/garden, member temperature, unit °, on the first field"]
    manual = (SOURCE / "docs/man/segpanel-mqtt.1.scd").read_text()
    assert check(folder, manual.split("```")[1]).returncode == 0
    options = r"--(?!now)[a-z]+"
    usage = run(BRIDGE, "--help").stdout
    assert set(re.findall(options, usage)) == set(re.findall(options, manual))
