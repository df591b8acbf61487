"""`meson install` from a copy of the source, built with clang, and what it leaves on the system."""

import re

import pytest

from lanes.builds import copy_source
from lanes.tools import FIRST_LIGHT, SOURCE, run

UNITS = "usr/local/lib/systemd/system"


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    source = copy_source(folder / "segpanel")
    run("meson", "setup", "build", "--buildtype=plain", "--libdir=lib", "-Dtests=disabled",
        "-Dwerror=true", cwd=source, CC="clang")
    run("meson", "install", "-C", "build", "--destdir", folder / "root", cwd=source)
    return folder / "root"


@pytest.fixture(scope="module")
def library(root):
    """The environment in which the installed library is found."""
    return {"PKG_CONFIG_SYSROOT_DIR": str(root), "LD_LIBRARY_PATH": str(root / "usr/local/lib"),
            "PKG_CONFIG_PATH": str(root / "usr/local/lib/pkgconfig")}


def test_clangs_build_lights_a_panel(root):
    programs = [root / "usr/local/bin/segpaneld", root / "usr/local/bin/segpanel"]
    assert "clang version" in run("readelf", "--string-dump=.comment", programs[0])
    run(FIRST_LIGHT, *programs)


def test_an_outside_program_builds_with_pkg_config(library, tmp_path):
    (tmp_path / "outside.c").write_text("""
        #include <segpanel.h>
        #include <stdio.h>
        int main(void) { return puts(segpanel_version()) < 0; }
    """)
    flags = run("pkg-config", "--cflags", "--libs", "segpanel", **library).split()
    run("gcc", "-std=c99", "-pedantic", "-Wall", "-Werror", "outside.c", *flags, cwd=tmp_path)
    assert run(tmp_path / "a.out", **library) == run("pkg-config", "--modversion", "segpanel",
                                                     **library)


def test_the_library_needs_only_libc_and_json_c(root):
    dynamic = run("readelf", "--dynamic", root / "usr/local/lib/libsegpanel.so")
    assert set(re.findall(r"NEEDED.*\[(.*?)\.so", dynamic)) == {"libc", "libjson-c"}


def test_the_configuration_template_is_valid(root):
    config = root / "usr/local/share/segpanel/examples/segpanel.conf"
    run(root / "usr/local/bin/segpaneld", "--check", "--config", config)


def test_the_bus_will_find_its_policy(root):
    assert (root / "etc/dbus-1/system.d/io.segpanel1.conf").read_text() == (
        SOURCE / "systemd/io.segpanel1.conf").read_text()


@pytest.mark.parametrize("unit", ["segpaneld.service", "segpanel-sysmon.service",
                                  "segpanel-mqtt.service"])
def test_units_run_installed_programs_in_a_tight_sandbox(root, unit):
    program = re.search("^ExecStart=/(\\S+)", (root / UNITS / unit).read_text(), re.MULTILINE)[1]
    assert (root / program).exists()
    report = run("systemd-analyze", "security", "--offline=true", root / UNITS / unit)
    assert float(re.search(r"exposure level for \S+: ([\d.]+)", report)[1]) <= 2.5
