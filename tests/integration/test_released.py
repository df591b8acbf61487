"""What was written against a release keeps working. tests/released has a folder for each one."""

import json
import re
import shlex
import subprocess
from xml.etree import ElementTree

import pytest

from bus import ROOT, panel_path
from harness import BUILD, SOURCE, environment

RELEASES = sorted(path for path in (SOURCE / "tests/released").iterdir() if path.is_dir())
ONE_PANEL = "[panel front]\nchip = hg1628\nlayout = front.layout\nsimulate = yes\n"

pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def lines(path):
    return path.read_text().splitlines()


def layouts(release):
    return {path.name: path.read_text() for path in release.glob("*.layout")}


def cut_to(old, new):
    """Leaves out the members that were added since, which a program has to ignore."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {name: cut_to(old[name], value) for name, value in new.items() if name in old}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [cut_to(*pair) for pair in zip(old, new)]
    return new


def test_functions_and_constants_keep_their_types_and_values(release):
    """A compiler refuses a second declaration that differs from the first."""
    source = ["#include <segpanel.h>", *lines(release / "functions.txt"),
              *(f'_Static_assert({line}, "");' for line in lines(release / "constants.txt"))]
    subprocess.run(["gcc", "-fsyntax-only", "-Werror", "-I", SOURCE / "lib", "-xc", "-"],
                   input="\n".join(source), text=True, check=True)


def test_the_symbols_of_a_release_are_frozen(release):
    library = BUILD / "lib/libsegpanel.so.0"
    table = subprocess.check_output(["readelf", "--wide", "--dyn-syms", library], text=True)
    exported = re.findall(rf"(\w+)@@?SEGPANEL_{re.escape(release.name)}$", table, re.MULTILINE)
    assert sorted(exported) == sorted(re.findall(r"(\w+)\(",
                                                 (release / "functions.txt").read_text()))


def members(client):
    """A line for each D-Bus method, signal and property, with all that a caller relies on."""
    for path in (ROOT, panel_path("front")):
        xml, = client.invoke(path, "org.freedesktop.DBus.Introspectable", "Introspect")
        for interface in ElementTree.fromstring(xml).findall("interface"):
            if not interface.get("name").startswith("io.segpanel"):
                continue
            for member in interface:
                parts = [" ".join(part.attrib.values()) for part in (member, *member)]
                yield f"{interface.get('name')} {member.tag} {', '.join(parts)}"


def test_dbus_keeps_its_members(release, bus, start):
    start(**bus.start().options())
    assert set(lines(release / "dbus.txt")) - set(members(bus.connect())) == set()


def test_files_open_whole(release, start):
    """files.json is what the release itself made of its configuration, layouts and state."""
    daemon = start((release / "segpanel.conf").read_text(),
                   files={**layouts(release), "socket.state": (release / "state.json").read_text()})
    client = daemon.connect()
    old = json.loads((release / "files.json").read_text())
    new = {}
    for name in old:
        # A write that changes nothing returns once the picture has reached the chip.
        client.set(panel=name)
        new[name] = {"status": client.status(panel=name),
                     "describe": client.call("describe", panel=name)}
    assert cut_to(old, new) == old


def test_sysmon_takes_its_file(release):
    subprocess.run([BUILD / "client/sysmon/segpanel-sysmon", "--check", "--config",
                    release / "sysmon.conf"], check=True,
                   env=environment(SEGPANEL_SOCKET=release / "no-daemon"))


def test_a_script_keeps_its_results(release, start):
    """Each line has a command, its exit status, and what the release lit after it."""
    daemon = start(ONE_PANEL, files=layouts(release))
    client = daemon.connect()
    for line in lines(release / "commands.txt"):
        command, status, lit = line.split("|")
        done = daemon.cli(*shlex.split(command), check=False)
        assert (command, done.returncode, client.lit()) == (command, int(status), set(lit.split()))
