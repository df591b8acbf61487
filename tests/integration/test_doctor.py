"""`segpanel doctor` without hardware. tests/kernel has it on real device nodes."""

import os
import re
import signal
import subprocess

import pytest

from harness import FIVE_FAMILIES, FRONT, LAYOUTS, PATIENCE, SEGPANEL, environment, front_lit

# Root is held to a file's mode once it has no capabilities.
UNPRIVILEGED = ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] if os.geteuid() == 0 else []
UNWIRED = FRONT.replace("simulate = yes\n", "")


def wired(folder):
    """To a GPIO chip that no machine has."""
    return UNWIRED + "".join(f"{pin} = {folder}/gpiochip:{offset}\n"
                             for offset, pin in enumerate(["clk", "dio", "stb"]))


class Findings:
    """Also checks what holds for every run: the remedies, the count and the exit status."""

    def __init__(self, daemon, config=None, prefix=(), **variables):
        done = subprocess.run(
            [*prefix, SEGPANEL, "--socket", daemon.socket, "doctor",
             "--config", config or daemon.config],
            env=environment(**variables), capture_output=True, text=True, timeout=PATIENCE)
        self.text = done.stdout
        self.problems = self.labelled("PROBLEM")
        self.notes = self.labelled("note")
        count = len(self.problems)
        assert (done.returncode, done.stderr) == (min(count, 1), ""), self.text
        assert f"\n{count or 'No'} problem" in self.text

    def labelled(self, label):
        """Each as "finding -> remedy"."""
        found = re.findall(rf"^  {label} +(.+)\n +fix: +(.+)$", self.text, re.MULTILINE)
        assert len(found) == self.text.count(f"\n  {label} "), self.text
        return [" -> ".join(pair) for pair in found]

    def assert_problems(self, *patterns):
        assert len(self.problems) == len(patterns), self.text
        for problem, pattern in zip(self.problems, patterns):
            assert re.search(pattern, problem), self.text

    def noted(self, pattern):
        return any(re.search(pattern, note) for note in self.notes)


DOWN = "segpaneld is not running .* -> .*systemctl start segpaneld"


def test_healthy_panels_have_no_problem(start):
    findings = Findings(start(FIVE_FAMILIES))
    findings.assert_problems()
    assert findings.text.count("online, in mode") == 5
    assert findings.noted("simulated, so no hardware lights")


def test_panels_are_checked_without_the_daemon(make_daemon, folder):
    (folder / "plain").touch()
    findings = Findings(make_daemon(
        wired(folder) + f"[panel lcd]\nchip = fzh1643\ni2c = {folder}/i2c\n"
        f"[panel led]\nchip = tm1650\ni2c = {folder}/plain\n"))
    findings.assert_problems(DOWN, "no GPIO chip .*/gpiochip -> gpiodetect",
                             "no I2C adapter .*/i2c -> .*modprobe i2c-dev",
                             "/plain is not an I2C adapter -> i2cdetect")
    assert findings.noted("no layout.* -> .*segpanel map")
    assert (folder / "plain").read_text() == ""


@pytest.mark.parametrize("config, problems", [
    ("", ["has no panel -> add a"]),
    ("[panel a]\nchip = hg1682\n[panel b]\nchip = fzh1643\ni2c = 1\naddress = 0xE6\n",
     ["conf:2: .* not supported -> .* hg1628", "conf:6: .*eight-bit.* -> .*0x73"]),
    (FRONT.replace(f"{LAYOUTS}/hg1628-4digit", "mine"), [r"mine.layout:2: position 9:1 .* -> \w"]),
], ids=["empty", "configuration", "layout"])
def test_mistakes_in_the_files(make_daemon, config, problems):
    daemon = make_daemon(config, {"mine.layout": "[icons]\nusb = 9:1\n"})
    Findings(daemon).assert_problems(*problems, DOWN)


def test_a_missing_file_does_not_hide_the_daemons_panels(daemon, folder):
    findings = Findings(daemon, folder / "none")
    findings.assert_problems("cannot read it: No such file.* -> write one")
    assert "Panel front (hg1628)\n  ok       online" in findings.text


def test_a_missing_device_is_one_problem(start, folder):
    daemon = start(wired(folder))
    assert not daemon.connect().set(text="1")["online"]
    findings = Findings(daemon)
    findings.assert_problems("no GPIO chip")
    assert findings.noted("offline, for the reason above")
    assert "shorten the wires" not in findings.text


def test_a_fault_is_a_problem_and_then_a_count(start):
    daemon = start("[panel lcd]\nchip = fzh1643\nsimulate = yes\nrefresh = 100ms\n")
    client = daemon.connect()
    assert client.set(raw=["0:0"])["online"]
    client.call("subscribe")
    client.call("sim_fault", fault="absent")
    client.event("state", online=False)
    Findings(daemon).assert_problems(
        "offline: no acknowledge from address 0x73 -> check the chip's p")
    client.call("sim_fault", fault="absent", active=False)
    client.event("state", online=True)
    findings = Findings(daemon)
    findings.assert_problems()
    assert findings.noted(r"errors so far: [1-9]\d*, recoveries: 1 -> .*journalctl")


def test_a_panel_that_was_told_to_be_dark(daemon):
    client = daemon.connect()
    causes = ["nothing is being shown -> .*segpanel test", "switched off -> .*power on",
              "brightness is 0%.* -> .*brightness 100"]
    for change, wanted in [({"power": True}, [0]), ({"text": "1"}, []), ({"power": False}, [1]),
                           ({"power": True, "brightness": 0}, [2])]:
        client.set(**change)
        findings = Findings(daemon)
        findings.assert_problems()
        assert [n for n, cause in enumerate(causes) if findings.noted(cause)] == wanted


def test_a_file_that_was_not_applied(start):
    daemon = start(FRONT + FRONT.replace("front", "old"))
    daemon.config.write_text(
        "[panel front]\nchip = tm1637\nsimulate = yes\n" + FRONT.replace("front", "new"))
    Findings(daemon).assert_problems("segpanel.conf has been edited.* -> .*reload.*--config")
    assert "Panel old (hg1628)\n  ok       online" in Findings(daemon).text
    daemon.reload()
    Findings(daemon).assert_problems()


def test_an_edit_that_was_not_reloaded_is_named(start):
    config = FRONT.replace(f"{LAYOUTS}/hg1628-4digit", "mine")
    daemon = start(config, {"mine.layout": "[icons]\nusb = 1:1\n"})
    layout = daemon.folder / "mine.layout"
    daemon.config.write_text("# A comment changes nothing.\r\n" + config.replace(" = ", "="))
    Findings(daemon).assert_problems()
    for file, text in [(daemon.config, config + "refresh = 5s\n"),
                       (layout, "[icons]\nusb = 1:2\n")]:
        file.write_text(text)
        Findings(daemon).assert_problems(f"^{file}.* has been edited since .* -> .*reload")
        daemon.reload()
        Findings(daemon).assert_problems()


@pytest.mark.parametrize("cover, ending", [
    ({"layer": "night", "text": " "}, " and shows nothing"),
    ({"layer": "night", "text": "8888"}, ""),
    ({"text": " "}, " and shows nothing"),
])
def test_a_higher_layer_that_covers_everything_is_named(daemon, cover, ending):
    client = daemon.connect()
    client.set(layer="low", text="1234")
    client.set(layer="alarm", priority=70, icons={"usb": False})
    assert not Findings(daemon).noted("covers")
    client.set(priority=50, **cover)
    findings = Findings(daemon)
    name = cover.get("layer", "default")
    assert findings.noted(f"layer {name}, at priority 50 from py.*, covers lower layers{ending} ->")
    assert "segpanel text 1234" not in findings.text
    daemon.cli(*re.search('run "segpanel (-p .*?)"', findings.text)[1].split())
    assert client.lit() == front_lit("1234")


def test_a_files_warnings_are_notes(start):
    findings = Findings(start(FRONT + "brightness = 07:00 100 ; 22:00 10\n"))
    findings.assert_problems()
    assert findings.noted("segpanel.conf:5: .* -> put a comma")


def test_another_name_for_the_chip_is_no_mismatch(start):
    Findings(start(FRONT.replace("chip = hg1628", "chip = FD628"))).assert_problems()


def test_a_daemon_that_only_simulates(start, folder):
    findings = Findings(start(wired(folder), arguments=["--simulate"]))
    findings.assert_problems("no GPIO chip", "only simulates it.* -> .*without --simulate")


def test_simulation_does_not_hide_missing_wiring(daemon):
    daemon.config.write_text(UNWIRED + "clk = A\ndio = B\n")
    findings = Findings(daemon)
    assert findings.noted("valid only with --simulate")
    assert findings.noted("lacks stb.* -> add a line")


def test_what_it_may_not_open(make_daemon, folder):
    (folder / "i2c").touch(mode=0)
    daemon = make_daemon(f"[panel lcd]\nchip = fzh1643\ni2c = {folder}/i2c\n")
    Findings(daemon, prefix=UNPRIVILEGED).assert_problems(
        DOWN, "no permission to open .*/i2c -> .*sudo segpanel doctor")
    daemon.config.chmod(0)
    Findings(daemon, prefix=UNPRIVILEGED).assert_problems(
        "Permission denied -> .*sudo segpanel doctor", DOWN)


def test_a_socket_that_it_may_not_use(daemon):
    daemon.socket.chmod(0)
    findings = Findings(daemon, prefix=UNPRIVILEGED)
    daemon.socket.chmod(0o600)
    assert re.search("no permission to use .* -> join the group segpanel", findings.problems[0])


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can be under sudo")
def test_under_sudo_it_judges_the_user_behind_it(daemon):
    about_group = "group segpanel for nobody|nobody is not in the group segpanel"
    assert Findings(daemon, SUDO_USER="nobody").noted(about_group)
    assert not Findings(daemon, SUDO_USER="root").noted("group segpanel")


def test_a_daemon_that_hangs(daemon):
    daemon.process.send_signal(signal.SIGSTOP)
    try:
        Findings(daemon).assert_problems("did not answer.* -> .*restart")
    finally:
        daemon.process.send_signal(signal.SIGCONT)


def test_a_semicolon_in_a_cause_does_not_start_the_remedy(make_daemon, folder):
    daemon = make_daemon(f'[panel a]\nchip = fzh1643\ni2c = "{folder}/a; b"\n')
    Findings(daemon).assert_problems(DOWN, "no I2C adapter .*/a; b -> enable the bus")
    daemon.config.write_text('[panel a]\nchip = tm1637\nsimulate = yes\nlayout = "c; d"\n')
    Findings(daemon).assert_problems('no layout "c; d" beside .* -> to make one', DOWN)


def test_a_files_text_stays_text(make_daemon):
    findings = Findings(make_daemon("[panel a]\nchip = \x1b[2J%s%n\n"))
    assert "[2J%s%n" in findings.text and "\x1b" not in findings.text


def test_it_is_for_this_machine_and_every_panel(make_daemon):
    daemon = make_daemon()
    for options, words in [(["-H", "localhost"], "this machine"), (["-p", "front"], "every panel")]:
        done = daemon.cli(*options, "doctor", "--config", daemon.config, check=False)
        assert done.returncode == 2 and words in done.stderr
