"""docs/recipes.md, run as it stands. A recipe may also be tested beside the feature it shows."""

import re
import shlex

import pytest
from cli_tools import DEGREE, Running, on_path, recipe, shown, tap, tap_until_heard, watching
from harness import FRONT, LAYOUTS, SEGPANEL, SOURCE, front_lit, until


def test_every_recipe_is_run_by_a_test():
    tests = "".join(path.read_text() for path in (SOURCE / "tests").rglob("test_*.py"))
    headings = re.findall(r"^## (.*)", (SOURCE / "docs/recipes.md").read_text(), re.MULTILINE)
    assert headings
    assert [heading for heading in headings if f'"{heading}"' not in tests] == []


def test_the_thermometer_recipe(daemon):
    client = watching(daemon)
    sensor, fresh = daemon.folder / "temp", daemon.folder / "fresh"
    sensor.write_text("21460\n")
    with recipe(daemon, "A thermometer", sensor, INTERVAL="0.02") as script:
        client.await_lit(front_lit("215") | {"2:8"} | DEGREE)
        fresh.write_text("-3049\n")
        fresh.replace(sensor)
        client.await_lit(front_lit("-30") | {"2:8"} | DEGREE)
        sensor.unlink()
        script.wait()
        client.await_lit(set())


def test_the_menu_recipe(start):
    daemon = start(FRONT + "hold = 0\n")
    client = watching(daemon)
    with recipe(daemon, "A menu on keys", "1111", "-", "-2", "3 3") as script:
        client.await_lit(front_lit("1111"))
        tap_until_heard(client, "ok", script.out)
        assert script.out.line() == "1111"
        for key, item in [("down", "-"), ("down", "  -2"), ("up", "-"), ("up", "1111"),
                          ("up", "3 3")]:
            tap(client, key)
            client.await_lit(front_lit(item))
        tap(client, "ok")
        script.out.through("3 3\n")


def test_the_volume_recipe(daemon):
    client = watching(daemon)
    client.set(text="1234")
    for percent, time, text in [(75, "1h", "V 75"), (100, "20ms", "1234")]:
        with recipe(daemon, "A volume overlay", percent, SHOW_FOR=time) as script:
            assert script.wait() == 0
            assert script.process.stderr.read() == b""
        until(lambda: shown(client) == {"main": text}, text)


@pytest.mark.parametrize("heading, arguments, steps", [
    ("A progress bar", ["battery"], [(b"10\n", {"6:1"}), (b"100\n", {"6:1", "6:2", "6:3"})]),
    ("A progress meter", [], [(b"\r10\r", front_lit("  10")), (b"20\r", front_lit("  20"))])])
def test_the_progress_recipes(daemon, heading, arguments, steps):
    client = watching(daemon)
    with recipe(daemon, heading, *arguments, "sh", "-c", "cat >&2") as script:
        for output, lit in steps:
            script.process.stdin.write(output)
            client.await_lit(lit)
        assert script.wait() == 0
    client.await_lit(set())


@pytest.mark.parametrize("key, wait, status",
                         [("ok", "1h", 0), ("back", "1h", 1), ("up", "50ms", 1)])
def test_the_confirm_recipe(daemon, key, wait, status):
    client = watching(daemon)
    with recipe(daemon, "Waiting for a key", "-1-", WAIT=wait) as script:
        if wait == "1h":
            client.await_lit(front_lit("-1-"))
        until(lambda: tap(client, key) or script.process.poll() is not None, "the script's end")
        assert script.wait() == status
    client.await_lit(set())


def test_the_power_key_recipe_and_its_unit(start):
    layout = (LAYOUTS / "hg1628-4digit.layout").read_text().replace("= menu", "= power")
    daemon = start(FRONT.replace(f"{LAYOUTS}/hg1628-4digit", "power") + "hold = 10ms\nrepeat = 0\n",
                   {"power.layout": layout,
                    "systemctl": '#!/bin/sh\necho "$@" "$SEGPANEL_KEY" "$SEGPANEL_ACTION"\n'})
    (daemon.folder / "systemctl").chmod(0o755)
    page = (SOURCE / "docs/recipes.md").read_text().split("## " + "Hold power to shut down")[1]
    line = re.search(r"```sh\n(.*)", page)[1]
    assert f"\nExecStart={line}\n" in page
    variables = on_path(daemon)
    # Only the stand-in can be found, so that no test can shut this machine down.
    variables["PATH"] = f"{daemon.folder}:{SEGPANEL.parent}"
    client = daemon.connect()
    with Running(shlex.split(line), variables) as program:
        until(lambda: tap(client, "ok") or tap(client, "power") or program.out.has_more(), "a hold")
        assert program.out.line() == "poweroff power hold"
