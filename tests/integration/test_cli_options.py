"""Options that are given twice, and numbers with a comma."""

import pytest
from harness import FIVE_FAMILIES, front_lit


def test_a_second_destination_is_refused_and_nothing_is_written(start):
    daemon = start(FIVE_FAMILIES)
    before = [len(panel["layers"]) for panel in daemon.connect().call("status")["panels"]]
    for arguments in ["-p front -p meter text 1", "-pfront text 1 --panel=meter",
                      "-p front text 1 --layer a --layer b", "-p front text 1 --field a --field b"]:
        done = daemon.cli(*arguments.split(), check=False)
        assert done.returncode == 2 and "given twice" in done.stderr, done
    assert [len(panel["layers"]) for panel in daemon.connect().call("status")["panels"]] == before


def test_a_later_setting_counts_and_says_so(daemon):
    done = daemon.cli(*"-p front text 1 --align center --align left -p front".split())
    assert done.stderr == 'segpanel: warning: --align is given twice, and "left" counts\n'
    assert daemon.connect().lit() == front_lit("1")


def test_a_comma_is_a_point_in_every_number(daemon):
    client = daemon.connect()
    assert daemon.cli(*"bar battery 50,5 --layer x --for 0,5h".split()).stderr == ""
    assert daemon.cli("brightness", "49,6%").stderr == ""
    assert (client.lit(), client.status()["brightness"]) == ({"6:1", "6:2"}, 50)
    assert 1700000 < client.status()["layers"][0]["remaining_ms"] <= 1800000


@pytest.mark.parametrize("typed, digits, point, warns", [
    ("1,234", "1234", 1, True), ("-1,000", "-100", 2, True), ("0,234", "0234", 1, False),
    ("1,23", " 123", 2, False), ("1,2340", "1234", 1, False), ("1.234", "1234", 1, False)])
def test_a_comma_that_may_mark_thousands_gets_a_warning(daemon, typed, digits, point, warns):
    done = daemon.cli("number", typed)
    assert daemon.connect().lit() == front_lit(digits) | {f"{point}:8"}
    assert ("decimal" in done.stderr) == warns
