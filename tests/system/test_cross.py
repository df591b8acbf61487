"""The boards that users have: char is unsigned, long may be 32 bits, and libc may be musl."""

import json
import re

import pytest

from lanes.builds import UNIT_TESTED, compiler, cross_build, runner
from lanes.tools import FIRST_LIGHT, run

ARMV6 = [("bookworm", "armv6"), ("trixie", "armv6")]


@pytest.mark.parametrize("release, target", UNIT_TESTED)
def test_unit_tests_pass(release, target):
    build = cross_build(release, target)
    machine = {"arm64": "AArch64", "armv6": "ARM"}[target]
    assert f" {machine}\n" in run("readelf", "--file-header", build / "daemon/segpaneld")
    run("meson", "test", "-C", build, "--no-rebuild", "--print-errorlogs")
    log = (build / "meson-logs/testlog.json").read_text()
    assert {json.loads(line)["result"] for line in log.splitlines()} == {"OK"}


@pytest.mark.parametrize("release, target", [*ARMV6, ("bookworm", "arm64"), ("bookworm", "musl")])
def test_text_lights_a_panel(release, target):
    build = cross_build(release, target)
    run(FIRST_LIGHT, build / "daemon/segpaneld", build / "client/segpanel",
        *runner(release, target))


@pytest.mark.parametrize("release, target", [*ARMV6, ("bookworm", "musl")])
def test_the_mqtt_client_reads_its_configuration(tmp_path, release, target):
    (tmp_path / "mqtt.conf").write_text("[mqtt]\nhost = 127.0.0.1\nnode = board\n")
    run(*runner(release, target), cross_build(release, target) / "client/mqtt/segpanel-mqtt",
        "--check", "--config", tmp_path / "mqtt.conf")


def wide_atomics(*objects):
    """ARMv6 has no instruction for these, so they would take a lock inside libatomic."""
    return set(re.findall(r"__(?:atomic|sync)_\w+_8", run("nm", "--undefined-only", *objects)))


def test_armv6_needs_no_64_bit_atomic(tmp_path):
    (tmp_path / "wide.c").write_text("_Atomic long long n; long long get(void) { return n; }")
    run(*compiler("bookworm", "armv6"), "-c", "wide.c", cwd=tmp_path)
    assert wide_atomics(tmp_path / "wide.o") == {"__atomic_load_8"}

    objects = sorted(cross_build("bookworm", "armv6").rglob("*.c.o"))
    assert run("readelf", "--arch-specific", *objects).count("Tag_CPU_arch: v6\n") == len(objects)
    assert wide_atomics(*objects) == set()


@pytest.mark.parametrize("extension", ["GLOB_BRACE", "FNM_EXTMATCH", "group_member"])
def test_the_musl_build_cannot_see_glibc(tmp_path, extension):
    (tmp_path / "use.c").write_text(
        "#define _GNU_SOURCE\n#include <fnmatch.h>\n#include <glob.h>\n#include <unistd.h>\n"
        f"long use(void) {{ return (long){extension}; }}")
    run(*compiler("bookworm", "amd64"), "-c", "use.c", cwd=tmp_path)
    with pytest.raises(RuntimeError, match=f"{extension}. undeclared"):
        run(*compiler("bookworm", "musl"), "-c", "use.c", cwd=tmp_path)
