"""The docs and examples send nobody to a pin that a Raspberry Pi's controllers have."""

import re

from harness import SOURCE

SPARE = {5, 6, 12, 13, 16, 17, *range(22, 28)}


def test_wiring_that_people_copy_uses_only_spare_pins():
    files = [SOURCE / "README.md", SOURCE / "config/segpanel.conf",
             *SOURCE.glob("config/examples/*"), *SOURCE.glob("docs/**/*.md"),
             *SOURCE.glob("docs/man/*.scd")]
    used = {(file.name, int(pin)) for file in files
            for line in re.findall(r"^\W*\w+ = GPIO.*", file.read_text(), re.MULTILINE)
            for pin in re.findall(r"GPIO(\d+)", line)}
    assert len(used) > 20
    assert {(name, pin) for name, pin in used if pin not in SPARE} == set()
