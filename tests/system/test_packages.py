"""The Debian packages."""

import pytest

from lanes.builds import debian_packages
from lanes.tools import SOURCE, run


def package(name):
    return next(debian_packages().glob(f"{name}_*.deb"))


def test_lintian_finds_no_error():
    print(run("lintian", "--allow-root", "--fail-on", "error",
              next(debian_packages().glob("*.changes"))))


@pytest.mark.parametrize("name, files", [
    ("segpanel", ["bin/segpanel", "bin/segpaneld", "bin/segpanel-sysmon", "man1/segpanel.1.gz",
                  "man5/segpanel.conf.5.gz", "man5/segpanel-layout.5.gz", "man8/segpaneld.8.gz",
                  "completions/segpanel", "doc/segpanel/service.md", "doc/segpanel/chips/",
                  "share/segpanel/layouts/"]),
    ("segpanel-mqtt", ["bin/segpanel-mqtt", "system/segpanel-mqtt.service",
                       "man1/segpanel-mqtt.1.gz"]),
    ("libsegpanel0", ["libsegpanel.so.0"]),
    ("libsegpanel-dev", ["include/segpanel.h", "libsegpanel.so", "pkgconfig/segpanel.pc",
                         "man3/libsegpanel.3.gz", "examples/show-value.c"]),
], ids=lambda value: value if isinstance(value, str) else "files")
def test_contents(name, files):
    paths = [line.split()[5] for line in run("dpkg-deb", "--contents", package(name)).splitlines()]
    assert [file for file in files if not any(path.endswith(file) for path in paths)] == []


@pytest.mark.parametrize("name, file", [("segpanel", "segpanel"), ("segpanel-mqtt", "mqtt")])
def test_the_configuration_survives_upgrades(name, file):
    assert run("dpkg-deb", "--info", package(name), "conffiles").split() == [
        f"/etc/segpanel/{file}.conf"]


def test_the_daemons_package_brings_no_network_library():
    assert "mosquitto" not in run("dpkg-deb", "--field", package("segpanel"), "Depends")


def test_the_version_is_the_projects():
    version = run("dpkg-deb", "--field", package("segpanel"), "Version").strip()
    assert f"version: '{version}'" in (SOURCE / "meson.build").read_text()
