"""The README's commands and the packages, run by an ordinary user with sudo.

The tests share one root, and come in the order that leaves each the least already installed.
"""

import os
import tempfile
from pathlib import Path

import pytest

from lanes.builds import copy_source
from lanes.sysroot import mirror
from lanes.tools import RESULTS, SOURCE, need, run

AS_ROOT = [] if os.geteuid() == 0 else ["sudo"]
FRESH_ROOT = [*AS_ROOT, SOURCE / "tests/lanes/fresh-root"]


@pytest.fixture(scope="module")
def shell():
    """Runs a command line in the user's copy of the source."""
    need("debian-archive-keyring debootstrap")
    # /tmp may be small, and closed to devices and to sudo.
    folder = Path(tempfile.mkdtemp(prefix="segpanel-", dir="/var/tmp"))
    root = folder / "root"
    try:
        run(*FRESH_ROOT, "create", root, "trixie", mirror(), copy_source(folder / "source"))
        yield lambda line: run(*FRESH_ROOT, "run", root, "sh", "-ec", line)
    finally:
        run(*AS_ROOT, "rm", "-rf", "--one-file-system", folder)


def test_the_root_is_fresh_and_the_user_ordinary(shell):
    assert shell("cat /etc/debian_version").startswith("13.")
    assert shell("id -un; sudo id -un; command -v gcc python3 || true") == "tester\nroot\n"


def test_the_demo_draws_its_panels(shell):
    drawing = shell("scripts/demo")
    assert "● usb" in drawing and "█" in drawing


def test_text_lights_a_panel(shell):
    shell("tests/lanes/first-light build/daemon/segpaneld build/client/segpanel")


def test_the_tests_pass(shell):
    try:
        print(shell("scripts/test"))
    finally:
        # These count in the last line of scripts/test --full.
        RESULTS.mkdir(parents=True, exist_ok=True)
        for report in ("quick", "quick-unit"):
            (RESULTS / f"debian13-{report}.xml").write_text(
                shell(f"cat build-test/results/{report}.xml || echo '<testsuites/>'"))


def test_the_packages_build_install_and_light_a_panel(shell):
    shell("""
        export DEB_BUILD_OPTIONS="nocheck noautodbgsym noopt terse"
        sudo apt-get -qq build-dep ./
        dpkg-buildpackage --build=binary --no-sign
        sudo apt-get -qq install --no-install-recommends ../*.deb
        tests/lanes/first-light /usr/bin/segpaneld /usr/bin/segpanel
        tests/lanes/first-light /usr/bin/segpaneld tests/lanes/python-client
    """)
