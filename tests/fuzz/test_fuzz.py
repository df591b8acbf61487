"""Runs each libFuzzer target from a fixed seed. SEGPANEL_FUZZ_RUNS makes the runs longer."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
BUILD = SOURCE / "build-fuzz"
RUNS = os.environ.get("SEGPANEL_FUZZ_RUNS", "5000")


def requests(*calls):
    return [{"jsonrpc": "2.0", "id": number, "method": method, "params": params}
            for number, (method, params) in enumerate(calls)]


REQUESTS = requests(
    ("set", {"text": "12:34.5", "icons": {"usb": "blink"}, "bars": {"level": 5}, "blink": [1]}),
    ("set", {"number": -1.5, "precision": 2, "unit": "°C", "layer": "a", "priority": 3}),
    ("set", {"fields": {"wide": {"frames": ["a", "b"], "frame_ms": 50}, "main": None}}),
    ("set", {"clock": "%H:%M", "raw": {"1:2": False}, "bound": True, "brightness": 5}),
    ("set", {"number": 255, "zeros": True, "hex": True, "scroll": "wrap"}),
    ("set", {"raw": ["1:1"], "for_ms": 9, "power": False}),
    ("set", {"countdown_ms": 90000, "tag": "tea", "layer": "t"}), ("pause", {"timer": "countdown"}),
    ("set", {"stopwatch_ms": 5, "paused": True, "priority": 2}), ("resume", {"field": "main"}),
    ("set", {"text": "once through", "once": True}), ("set", {"number": None, "wait": False}),
    ("status", {}), ("describe", {"panel": "front"}), ("clear", {"layer": "a"}), ("test", {}),
    ("subscribe", {"events": ["key"], "raw": True}), ("beep", {"hz": 2000}),
    ("sim_key", {"key": "ok", "down": True}), ("sim_fault", {"fault": "brownout"}))

CLOCK = """[panel a]
chip = tm1637
brightness = 07:00 100; 22:00 10;23:00 off ; 1:00 5
point = colon
timezone = UTC
locale = C
pm_icon = pm
"""

SEEDS = {
    "config": [CLOCK] + [
        re.sub(r"(?m)^layout.*|/|^#(?=\w)", "", path.read_text())
        for path in sorted(SOURCE.glob("config/examples/*.conf"))],
    # The length chooses the chip.
    "layout": [path.read_text() + "\n" * padding for padding in range(5)
               for path in sorted(SOURCE.glob("config/layouts/*.layout"))],
    "request": [json.dumps(REQUESTS), "\n".join(map(json.dumps, REQUESTS)),
                *map(json.dumps, REQUESTS)],
    "text": ["12:34", "0...9", "-0.13℃", "Ｅ\u0301 é€", "%-I:%M %10a", "a longer text, to scroll.",
             "1.2:3 45%.‰", "Щит Ωμέγα ß"],
    "zone": [Path("/usr/share/zoneinfo", name).read_bytes()
             for name in ("UTC", "Asia/Tehran", "Australia/Lord_Howe")],
}


@pytest.fixture(scope="module")
def targets():
    subprocess.run([SOURCE / "scripts/need", "clang"], check=True)
    version = subprocess.check_output(["clang", "-dumpversion"], text=True).split(".")[0]
    # Where the runtime is not part of clang's own package.
    if subprocess.run(["apt-cache", "show", f"libclang-rt-{version}-dev"],
                      capture_output=True).returncode == 0:
        subprocess.run([SOURCE / "scripts/need", f"libclang-rt-{version}-dev"], check=True)
    if not (BUILD / "build.ninja").exists():
        subprocess.run(["meson", "setup", BUILD, SOURCE, "-Dfuzz=true", "-Dtests=disabled",
                        "-Db_sanitize=address,undefined", "-Db_lundef=false",
                        "-Dc_args=-fsanitize=fuzzer-no-link -fno-sanitize-recover=all"],
                       env={**os.environ, "CC": "clang"}, check=True)
    subprocess.run(["ninja", "-C", BUILD, *(f"tests/fuzz/fuzz_{name}" for name in SEEDS)],
                   check=True)
    return BUILD / "tests/fuzz"


@pytest.mark.parametrize("name", SEEDS)
def test_fuzz(targets, tmp_path, name):
    for number, seed in enumerate(SEEDS[name]):
        (tmp_path / str(number)).write_bytes(seed if isinstance(seed, bytes) else seed.encode())
    done = subprocess.run([targets / f"fuzz_{name}", "-seed=1", f"-runs={RUNS}", "-max_len=4096",
                           "-timeout=60", tmp_path], cwd=BUILD, capture_output=True, text=True,
                          errors="replace")
    assert done.returncode == 0 and f"Done {RUNS} runs" in done.stderr, done.stderr[-6000:]
