"""The Debian packages, installed by dpkg on a system that systemd has booted."""

import json
import shutil
import struct
from contextlib import closing
from dataclasses import replace

import pytest

from lanes.builds import debian_packages
from lanes.guest import Guest, wait_for
from lanes.panels import FZH1643, HG1628, MAX7219, ZLG7289
from lanes.workbench import CONTROL, SOCKET, Workbench
from lanes.tools import HOST_RELEASE, SOURCE, WORK, empty_folder

FRONT = replace(HG1628, name="front", wiring="clk=C0 dio=C1 stb=C2").having(uinput="yes", hold="0")
PANELS = [FRONT, FZH1643, ZLG7289]

MEMBER = "setpriv --reuid member --regid member --init-groups"
OUTSIDER = "setpriv --reuid outsider --regid outsider --init-groups"
SET_TEXT = ("busctl call io.segpanel1 /io/segpanel1/panels/front io.segpanel1.Panel "
            "SetText 'sa{sv}' 1234 0")

EV_KEY = 1
KEY_F1 = 59


@pytest.fixture(scope="module")
def machine():
    files = empty_folder(WORK / "service-files")
    for name in ("segpanel", "libsegpanel0"):
        shutil.copy(next(debian_packages().glob(f"{name}_*.deb")), files)
    shutil.copy(next(debian_packages().glob("segpanel-mqtt_*.deb")), empty_folder(files / "later"))
    (files / "etc/udev/rules.d").mkdir(parents=True)
    (files / "etc/machine-id").touch()
    # As on Raspberry Pi OS. The rule for the group i2c comes with i2c-tools.
    (files / "etc/udev/rules.d/99-com.rules").write_text(
        'SUBSYSTEM=="gpio", GROUP="gpio", MODE="0660"\n')
    (files / "etc/sysusers.d").mkdir()
    (files / "etc/sysusers.d/lane.conf").write_text(
        "g gpio\ng i2c\nu member 1001\nu outsider 1002\n")

    with closing(Guest("service", HOST_RELEASE, files, init="/lib/systemd/systemd")) as guest:
        guest.run("dpkg --install /*.deb")
        guest.run("systemd-sysusers --inline 'm member segpanel'")
        yield guest


@pytest.fixture
def workbench(machine):
    """Violations are not looked at, as tests here kill the daemon in mid-transfer."""
    bench = Workbench(machine)
    # In case the last test failed to start.
    bench.clear()
    bench.attach(PANELS)
    bench.configure(PANELS)
    machine.run("systemctl reset-failed; systemctl start segpaneld")
    bench.wait_online(FRONT)
    yield bench
    print(machine.run("journalctl --unit 'segpanel*' --lines 20"))
    machine.run("systemctl stop segpanel-sysmon segpaneld.socket segpaneld")
    machine.run("rm -f /run/segpanel/state.json")
    bench.clear()
    bench.control("plug fake-c 1")


def unit_property(workbench, name):
    return workbench.guest.run(f"systemctl show --value --property {name} segpaneld")


def restart_with(workbench, *panels):
    workbench.configure(panels)
    workbench.guest.run("systemctl restart segpaneld")


def journal(workbench, *matches):
    """The entries of the daemon that is running."""
    invocation = "_SYSTEMD_INVOCATION_ID=" + unit_property(workbench, "InvocationID")
    text = workbench.guest.run(" ".join(["journalctl --output json", invocation, *matches]))
    return [json.loads(line) for line in text.splitlines()]


def wait_for_bus(workbench):
    wait_for(lambda: workbench.guest.attempt("busctl status io.segpanel1").status == 0)


def listen_to_input(workbench):
    """Returns a function that gives the presses (1) and releases (0) of the key so far."""
    find = "grep -ls front /sys/class/input/event*/device/name"
    name = wait_for(lambda: workbench.guest.attempt(find),
                    lambda found: found.status == 0).text
    node = f"/dev/input/{name.split('/')[4]}"
    # Real-time, as events that are unread when the device goes are lost.
    reader = workbench.spawn(f"chrt --fifo 5 sh -c 'exec cat {node} 2>/dev/null'", "/run/input")
    wait_for(lambda: node in workbench.guest.run(f"ls -l /proc/{reader}/fd"))

    def values():
        data = bytes.fromhex(workbench.guest.run("od -An -v -tx1 /run/input"))
        return [value for kind, code, value in struct.iter_unpack("16xHHi", data)
                if (kind, code) == (EV_KEY, KEY_F1) and value < 2]
    return values


def test_the_daemon_is_enabled_and_runs_without_panels(machine):
    assert machine.run("systemctl is-enabled segpaneld segpaneld.socket") == "enabled\nenabled"
    assert machine.attempt("systemctl is-enabled segpanel-sysmon").text == "disabled"
    assert machine.attempt("systemctl is-active segpaneld").text == "inactive"
    machine.run("dpkg --fsys-tarfile /segpanel_*.deb | tar -xC / ./etc/segpanel/segpanel.conf")
    machine.run("systemctl start segpaneld")
    status = machine.run("segpanel status --json")
    machine.run("systemctl stop segpaneld.socket segpaneld")
    assert json.loads(status)["panels"] == []


def test_the_installed_layouts_are_listed(machine):
    listed = [line.split()[0] for line in machine.run("segpanel layouts").splitlines()]
    assert sorted(listed) == sorted(path.stem for path in SOURCE.glob("config/layouts/*"))


def test_the_sandboxed_daemon_drives_gpio_and_i2c_as_its_own_user(workbench):
    daemon = unit_property(workbench, "MainPID")
    assert workbench.guest.run(f"ps -o user:20= -p {daemon}") == "segpaneld"
    assert workbench.guest.run(f"grep -E '^(CapEff|Seccomp):' /proc/{daemon}/status").split() == [
        "CapEff:", "0000000000000000", "Seccomp:", "2"]
    for panel in PANELS:
        workbench.guest.run(f"{MEMBER} segpanel -p {panel.name} text 1234")
        assert workbench.shows(panel, "1234")
        assert workbench.chip(panel).violation == ""
    assert workbench.status()["front"]["layers"][0]["program"] == "segpanel"
    wait_for(lambda: unit_property(workbench, "StatusText") == "3 of 3 panels online")


def test_the_sandboxed_daemon_drives_spi(workbench):
    workbench.attach([MAX7219])
    restart_with(workbench, MAX7219)
    workbench.guest.run(f"{MEMBER} segpanel text 1234")
    assert workbench.shows(MAX7219, "1234")
    assert workbench.guest.run("stat -c %U /dev/spidev0.0") == "segpaneld"


def test_real_time_priority(workbench):
    daemon = unit_property(workbench, "MainPID")
    wait_for(lambda: workbench.guest.run(f"ps -L -o class=,rtprio= -p {daemon}").splitlines(),
             lambda threads: ["FF", "10"] in map(str.split, threads))


def test_other_groups_keep_their_devices_and_members_get_none(workbench):
    nodes = ["/dev/gpiochip0", "/dev/i2c-1", "/dev/uinput"]
    assert workbench.guest.run(f"stat -c '%U:%G %a' {' '.join(nodes)}").splitlines() == [
        "segpaneld:gpio 660", "segpaneld:i2c 660", "segpaneld:root 600"]
    for node in nodes:
        assert "Permission denied" in workbench.guest.attempt(f"{MEMBER} sh -c ': <{node}'").text


def test_a_member_sets_text_on_the_bus(workbench):
    wait_for_bus(workbench)
    workbench.guest.run(f"{MEMBER} {SET_TEXT}")
    assert workbench.shows(FRONT, "1234")


def test_an_outsider_is_refused(workbench):
    wait_for_bus(workbench)
    by_socket = workbench.guest.attempt(f"{OUTSIDER} segpanel -p front text 1234")
    assert by_socket.status == 1
    assert "group" in by_socket.text and "segpanel" in by_socket.text
    assert "denied" in workbench.guest.attempt(f"{OUTSIDER} {SET_TEXT}").text
    assert workbench.chip(FRONT).lit == []


def test_the_doctor_knows_the_service(workbench):
    restart_with(workbench, FRONT, FZH1643)
    workbench.show(FRONT, "1234")
    workbench.show(FZH1643, "1234")
    assert "address 0x73 answers the daemon" in workbench.guest.run("segpanel doctor")
    workbench.guest.run(f"{MEMBER} segpanel doctor")
    refused = workbench.guest.attempt(f"{OUTSIDER} segpanel doctor")
    assert refused.status == 1
    assert "outsider is not in the group segpanel" in refused.text


@pytest.mark.parametrize("path", ["/etc/segpanel/front.layout", "/etc/segpanel"])
def test_the_doctor_finds_files_that_the_service_cannot_read(workbench, path):
    workbench.guest.run(f"chmod go= {path}")
    result = workbench.guest.attempt("segpanel doctor")
    workbench.guest.run(f"chmod go=rX {path}")
    assert result.status == 1
    assert f"the service's user, segpaneld, may not read {path}" in result.text


def test_only_members_hear_keys_on_the_bus(workbench):
    def heard(who):
        return workbench.guest.run(f"cat /run/{who}")

    def marker_arrived():
        workbench.guest.run("busctl emit /lane lane.Marker Marker")
        return all("member=Marker" in heard(who) for who in ("member", "outsider"))

    wait_for_bus(workbench)
    workbench.spawn(f"{MEMBER} dbus-monitor --system type=signal", "/run/member")
    workbench.spawn(f"{OUTSIDER} dbus-monitor --system type=signal", "/run/outsider")
    wait_for(marker_arrived)
    workbench.press(FRONT, True)
    wait_for(lambda: '"press"' in heard("member"))
    # The bus keeps order, so all that came before this has arrived too.
    workbench.guest.run("busctl emit /lane lane.Marker Last")
    assert "/io/segpanel1" not in wait_for(lambda: heard("outsider"), lambda text: "Last" in text)


def test_a_client_starts_the_daemon(workbench):
    workbench.guest.run("systemctl stop segpaneld")
    assert workbench.guest.run(f"stat -c '%U:%G %a' {SOCKET}") == "root:segpanel 660"
    workbench.guest.run(f"{MEMBER} segpanel -p front text 1234")
    assert workbench.shows(FRONT, "1234")


def test_reload(workbench):
    daemon = unit_property(workbench, "MainPID")
    workbench.show(FRONT, "1234")
    workbench.configure([FRONT, ZLG7289])
    workbench.guest.run("systemctl reload segpaneld")
    wait_for(lambda: list(workbench.status()) == ["front", "zlg"])

    workbench.guest.run("echo 'chpi = hg1628' >>/etc/segpanel/segpanel.conf")
    workbench.guest.run("systemctl reload segpaneld")
    wait_for(lambda: any("chpi" in entry["MESSAGE"] for entry in journal(workbench)))
    wait_for(lambda: "not reloaded" in unit_property(workbench, "StatusText"))
    assert list(workbench.status()) == ["front", "zlg"]
    assert workbench.shows(FRONT, "1234")
    assert workbench.chip(FRONT).blankings == 0
    assert unit_property(workbench, "MainPID") == daemon


@pytest.mark.parametrize("restart", [
    "systemctl restart segpaneld",
    "systemctl stop segpaneld; systemctl start segpaneld",
    "dpkg --install /segpanel_*.deb",
    "until grep -qs 1234 /run/segpanel/state.json; do sleep 0.1; done; "
    "systemctl kill --signal KILL segpaneld",
], ids=["restart", "stop_and_start", "upgrade", "kill"])
def test_text_comes_back(workbench, restart):
    daemon = unit_property(workbench, "MainPID")
    workbench.show(FRONT, "1234")
    workbench.guest.run(restart)
    wait_for(lambda: unit_property(workbench, "MainPID") not in ("0", daemon))
    workbench.brown_out(FRONT)
    wait_for(lambda: workbench.shows(FRONT, "1234"))


def test_a_key_is_an_input_event(workbench):
    values = listen_to_input(workbench)
    workbench.press(FRONT, True)
    wait_for(lambda: values() == [1])
    workbench.press(FRONT, False)
    wait_for(lambda: values() == [1, 0])


def test_no_key_stays_down_when_the_daemon_stops(workbench):
    values = listen_to_input(workbench)
    workbench.press(FRONT, True)
    wait_for(lambda: values() == [1])
    workbench.guest.run("systemctl stop segpaneld")
    wait_for(lambda: values() == [1, 0])


def test_unplugging_releases_keys_and_is_in_the_journal(workbench):
    values = listen_to_input(workbench)
    workbench.press(FRONT, True)
    wait_for(lambda: values() == [1])
    workbench.control("plug fake-c 0")
    wait_for(lambda: values() == [1, 0])
    workbench.press(FRONT, False)

    # The new device node has to get past udev and the sandbox.
    workbench.control("plug fake-c 1")
    entries = wait_for(lambda: journal(workbench, "SEGPANEL_PANEL=front"),
                       lambda seen: len(seen) >= 3)
    assert [(entry["SYSLOG_IDENTIFIER"], entry["PRIORITY"], entry["MESSAGE"].split(": ")[1])
            for entry in entries] == [("segpaneld", "6", "online"), ("segpaneld", "3", "offline"),
                                      ("segpaneld", "5", "back online")]
    assert values() == [1, 0]


def test_the_watchdog_notices_a_hung_bus_thread_and_nothing_else(workbench):
    panel = replace(FRONT, key="", settings={})
    restart_with(workbench, panel)
    workbench.show(panel, "1234")
    assert unit_property(workbench, "WatchdogUSec") == "30s"
    workbench.guest.run("sleep 45")
    assert unit_property(workbench, "NRestarts") == "0"

    # The main thread still answers, so it is not that which systemd misses.
    status = workbench.guest.run(f"echo hang front 1 >{CONTROL}; sleep 5; segpanel status --json")
    assert "not finishing" in json.loads(status)["panels"][0]["error"]
    wait_for(lambda: "Watchdog timeout" in workbench.guest.run("sleep 5; journalctl -u segpaneld"))
    wait_for(lambda: unit_property(workbench, "NRestarts") != "0")
    workbench.control("hang front 0")
    workbench.brown_out(panel)
    wait_for(lambda: workbench.shows(panel, "1234"))


def test_the_clock_follows_steps_and_zones_at_once(workbench):
    def after(command):
        return f"{command} >/dev/null; sleep 0.2"

    # With nothing else to do, the daemon would sleep until the next minute.
    panel = replace(FRONT, key="", settings={"clock": "%H%M", "refresh": "0"})
    restart_with(workbench, panel)
    workbench.wait_online(panel)
    assert workbench.shows(panel, "1528", after("date --utc --set '2041-03-04 15:28:01'"))
    step = after("date --utc --set '2031-01-04 12:34:01'")
    assert workbench.shows(panel, "1234", step)
    assert workbench.shows(panel, "2134", f"{step}; {after('timedatectl set-timezone Asia/Tokyo')}")
    assert workbench.shows(panel, "1234", f"{step}; {after('rm /etc/localtime')}")


def test_system_status_shows(workbench):
    restart_with(workbench, FRONT)
    workbench.guest.run("systemctl start segpanel-sysmon")
    wait_for(lambda: workbench.chip(FRONT).lit)
    assert workbench.guest.run("systemctl is-active segpanel-sysmon") == "active"


@pytest.mark.parametrize("password", ["", "sesame"], ids=["anonymous", "credential"])
def test_mqtt_reaches_the_glass_from_its_sandbox(workbench, password):
    guest = workbench.guest
    broker = "user root\nlistener 1883 127.0.0.1\n"
    client = "[mqtt]\nhost = 127.0.0.1\nnode = board\n"
    guest.run("dpkg --install /later/*.deb; rm -rf /etc/credstore; mkdir -m 700 /etc/credstore")
    try:
        if password:
            guest.run(f"mosquitto_passwd -b -c /run/passwords board {password}")
            guest.write("/etc/credstore/segpanel-mqtt.password", password)
            broker += "password_file /run/passwords\n"
            client += "username = board\n"
        guest.write("/run/broker.conf", f"{broker}allow_anonymous {str(not password).lower()}\n")
        guest.write("/etc/segpanel/mqtt.conf", client)
        workbench.spawn("mosquitto -c /run/broker.conf", "/run/broker.log")
        publish = "mosquitto_pub -h 127.0.0.1 -u board -P sesame -t segpanel/board/front/text/set"
        wait_for(lambda: guest.attempt(f"{publish} -r -m 1234").status == 0)
        guest.run("systemctl start segpanel-mqtt")
        wait_for(lambda: workbench.shows(FRONT, "1234"))
    finally:
        guest.run("dpkg --purge segpanel-mqtt")
    assert guest.attempt("pgrep segpanel-mqtt").status != 0


def test_purge_leaves_nothing_running(workbench):
    workbench.guest.run("dpkg --purge segpanel")
    left_running = workbench.guest.attempt("pgrep segpaneld").status == 0
    links = workbench.guest.run("find /etc/systemd -name 'segpanel*'")
    workbench.guest.run("dpkg --install /segpanel_*.deb")
    assert not left_running
    assert links == ""
