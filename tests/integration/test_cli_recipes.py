"""docs/recipes.md, run as it stands. A recipe may also be tested beside the feature it shows."""

import re

from cli_tools import DEGREE, recipe, shown, tap, tap_until_heard, watching
from harness import FRONT, SOURCE, front_lit, until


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
    with recipe(daemon, "A menu on keys", "1111", "-2", "3 3") as script:
        client.await_lit(front_lit("1111"))
        tap_until_heard(client, "ok", script.out)
        assert script.out.line() == "1111"
        for key, item in [("down", "  -2"), ("up", "1111"), ("up", "3 3")]:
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
