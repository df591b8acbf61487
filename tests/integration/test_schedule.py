"""What follows the time of day: off at night, and a clock's own zone, language and PM light."""

import re
import subprocess
from datetime import datetime, timedelta, timezone

import pytest

from bus import PANEL, panel_path
from harness import FRONT, LAYOUTS, PATIENCE, SEGPANELD, SOURCE, environment, front_lit, until

TOKYO = timezone(timedelta(hours=9))
LCD = f"[panel lcd]\nchip = ht1621\nlayout = {LAYOUTS}/ht1621-6digit.layout\nsimulate = yes\n"


def keys_of(heading):
    page = (SOURCE / "docs/recipes.md").read_text()
    return re.search(rf"## {heading}\n.*?```ini\n(.*?)```", page, re.DOTALL)[1]


def zone_where_it_is(hour):
    """A zone in which the hour is this one now, and so at most the next when the test ends."""
    east = (hour - datetime.now(timezone.utc).hour + 12) % 24 - 12
    return f"timezone = Etc/GMT{-east:+}\n"


def check(daemon):
    return subprocess.run([SEGPANELD, "--check", "--config", daemon.config], env=environment(),
                          capture_output=True, text=True, timeout=PATIENCE)


def glass(client):
    status = client.status()
    return status["power"], status["brightness"], bool(status["lit"])


def test_the_night_recipe(start, folder):
    config = FRONT + keys_of("Off at night")
    daemon = start(config + zone_where_it_is(2), env={"RUNTIME_DIRECTORY": folder})
    client = daemon.connect()
    client.set(text="1234")
    assert glass(client) == (False, 10, False)
    client.set(power=True)
    daemon.stop()
    client = daemon.start().connect()
    assert glass(client) == (True, 10, True)
    client.set(power=False)
    assert glass(client) == (False, 10, False)
    daemon.reload(config + zone_where_it_is(12))
    until(lambda: glass(client) == (True, 100, True), "the morning")


def test_a_clients_brightness_lights_the_night(start, bus):
    config = FRONT + "brightness = 07:00 100; 23:00 off\n"
    daemon = start(config + zone_where_it_is(2), **bus.start().options())
    client = daemon.connect()
    assert bus.connect().invoke(panel_path("front"), "org.freedesktop.DBus.Properties", "Get", "ss",
                                PANEL, "Power") == (False,)
    client.set(text="1", brightness=40)
    assert glass(client) == (True, 40, True)
    client.set(brightness="auto")
    assert glass(client) == (False, 100, False)


def test_power_off_by_day_outlasts_the_night(start):
    config = FRONT + "brightness = 07:00 100, 23:00 off\n"
    daemon = start(config + zone_where_it_is(12))
    client = daemon.connect()
    client.set(power=False)
    for hour in 2, 9:
        daemon.reload(config + zone_where_it_is(hour))
        client.set(text="2")
        assert glass(client) == (False, 100, False)


def test_a_chip_without_brightness_goes_off_too(start):
    client = start(LCD + "brightness = 07:00 100, 23:00 off\n" + zone_where_it_is(2)).connect()
    client.set(text="1")
    assert not client.lit()
    client.set(power=True)
    assert client.lit()


def test_the_other_zone_recipe(start):
    layout = (LAYOUTS / "tm1637-clock.layout").read_text() + "[icons]\npm = 5:1\n"
    config = "[panel a]\nchip = tm1637\nlayout = own\nsimulate = yes\n"
    keys = keys_of("A clock for another place")
    daemon = start(config + keys, {"own.layout": layout}, env={"TZ": "America/Lima"})
    client = daemon.connect()

    def right():
        now = datetime.now(TOKYO)
        return client.lit() == front_lit(f"{now:%l%M}") | {"2:8", "5:1" if now.hour > 11 else "2:8"}

    until(right, "the time in Tokyo")
    for hour, lit in (15, True), (3, False):
        daemon.reload(config + re.sub("timezone.*\n", zone_where_it_is(hour), keys))
        until(lambda: ("5:1" in client.lit()) == lit, "the PM light")


def test_the_language_recipe(start, folder):
    """Each weekday gets its number for a name, in a locale that is made for this test."""
    days = ";".join(f'"{day}-{day}"' for day in range(7))
    (folder / "source").write_text(f"LC_CTYPE\nEND LC_CTYPE\nLC_TIME\nabday {days}\nEND LC_TIME\n")
    subprocess.run(["localedef", "--force", "-f", "UTF-8", "-i", folder / "source",
                    folder / "de_DE.UTF-8"], capture_output=True)
    # glibc never frees its copy of LOCPATH.
    (folder / "leaks").write_text("leak:argz_add_sep\n")
    client = start(FRONT + keys_of("The date in your language"), env={
        "LOCPATH": folder, "LSAN_OPTIONS": f"suppressions={folder}/leaks"}).connect()
    until(lambda: client.lit() == front_lit(f"{datetime.now():%w-%w}"), "the day's name")


@pytest.mark.parametrize("config, message", [
    (FRONT + "timezone = Europe/Atlantis", 'no time zone "Europe/Atlantis".*list-timezones'),
    (FRONT + "timezone = UTC+2", 'no time zone "UTC\\+2"'),
    (FRONT + "locale = xx_XX", 'no UTF-8 locale "xx_XX.UTF-8".*locale -a'),
    (FRONT + "pm_icon = ubs", 'no icon "ubs"; did you mean usb'),
    (FRONT + "point = comma", "takes underscore or colon"),
    (FRONT + "brightness = off", "brightness takes a percentage"),
    (FRONT + "brightness = 23:00 off", "not all off"),
    (LCD + "brightness = 07:00 50, 23:00 off", "only follow a schedule of 100 and off"),
], ids=lambda value: value.splitlines()[-1] if "\n" in value else "")
def test_a_mistake_in_the_keys(make_daemon, config, message):
    done = check(make_daemon(config))
    assert done.returncode == 1
    assert re.search(f"segpanel.conf:5: .*{message}", done.stderr), done.stderr


@pytest.mark.parametrize("brightness, colon, lost", [
    ("07:00 100; 22:00 10 ; dim", "5:1 ; the colon", None),
    ("07:00 100; 22:00 10 # 23:00 5", "5:1 # 5:2", None),
    ("07:00 100 ; 22:00 10", "5:1", 'conf:5: "22:00 10" is a comment, not a part of brightness'),
    ("07:00 100; 22:00 1000", "5:1", 'conf:5: "22:00 1000" is a comment'),
    ("50", "5:1; 5:2", 'layout:3: "5:2" is a comment, not a part of colon1'),
])
def test_a_list_that_a_comment_cuts_short_gets_a_warning(make_daemon, brightness, colon, lost):
    layout = f"[field main]\ndigit1 = 1:1 1:2 1:3 1:4 1:5 1:6 1:7\ncolon1 = {colon}\n"
    config = f"[panel a]\nchip = hg1628\nlayout = own\nsimulate = yes\nbrightness = {brightness}\n"
    done = check(make_daemon(config, {"own.layout": layout}))
    assert done.returncode == 0
    assert lost in done.stderr if lost else done.stderr == ""
