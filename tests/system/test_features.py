"""A build with every optional part left out: it works, and says what it lacks."""

import re
import subprocess

import pytest

from lanes.tools import FIRST_LIGHT, SOURCE, run

FEATURES = re.findall(r"'(\w+)', type: 'feature'", (SOURCE / "meson_options.txt").read_text())


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    folder = tmp_path_factory.mktemp("features")
    run("meson", "setup", folder / "build", SOURCE, "--buildtype=plain", "--prefix=/usr",
        "-Dwerror=true", *(f"-D{name}=disabled" for name in FEATURES if name != "man"))
    run("meson", "install", "-C", folder / "build", "--destdir", folder / "root")
    return folder / "root/usr"


def attempt(*command):
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    return done.returncode, done.stderr


def test_text_lights_a_panel(root):
    run(FIRST_LIGHT, root / "bin/segpaneld", root / "bin/segpanel")


def test_nothing_of_the_parts_is_installed(root):
    names = [path.name for path in root.parent.rglob("*") if "share/doc/" not in str(path)]
    assert {"segpaneld.service", "segpaneld.8", "60-segpanel.rules"} <= set(names)
    assert [name for name in names if re.search("sysmon|doctor|dbus|mqtt", name)] == []
    settings = [path for folder in ("systemd", "udev", "modules-load.d")
                for path in (root / "lib" / folder).rglob("*") if path.is_file()]
    assert [path for path in settings if "uinput" in path.read_text()] == []
    assert len([path for path in settings if "i2c" in path.read_text()]) == 3
    assert not re.search("sd_bus|uinput", run("nm", "--dynamic", root / "bin/segpaneld"))


def test_asking_for_a_part_says_that_it_is_missing(root, tmp_path):
    config = tmp_path / "segpanel.conf"
    config.write_text(f"[panel front]\nchip = hg1628\nsimulate = yes\nuinput = yes\n"
                      f"layout = {SOURCE}/config/layouts/hg1628-4digit.layout\n")
    check = [root / "bin/segpaneld", "--check", "--config", config]
    for command, status, words in [
        (check, 0, "-Duinput=disabled"),
        ([*check, "--dbus", "session"], 2, "-Ddbus=disabled"),
        ([root / "bin/segpanel", "--socket", tmp_path / "none", "doctor"], 1, "-Ddoctor=disabled"),
    ]:
        outcome = attempt(*command)
        assert outcome[0] == status and words in outcome[1], outcome
