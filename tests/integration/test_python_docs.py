"""The examples of docs/python.md, as they stand there."""

import re
import shutil
import sys

import pytest
from cli_tools import Running, tap, watching
from harness import FIVE_FAMILIES, SOURCE, front_lit
from python_package import PACKAGE

EXAMPLES = re.findall(r"```python\n(.*?)```", (SOURCE / "docs/python.md").read_text(), re.DOTALL)
# Debian 12's PyPy is a Python 3.9, the oldest that the package supports.
PYTHONS = [sys.executable, *filter(shutil.which, ["pypy3"])]
# For each example: the keys to tap once it shows 5, its output, and the items that it leaves.
OUTCOMES = [
    ([], "", {"wifi", "main"}),
    ([], "not_found\nTrue 1\n", {"main"}),
    (["up", "up", "down", "ok"], "6\n", set()),
    ([], "ready\n", {"main"}),
    (["up", "ok"], "up press\nup release\nok press\n", {"main"}),
]


@pytest.mark.parametrize("python", PYTHONS, ids=lambda path: path.split("/")[-1])
@pytest.mark.parametrize("number", range(len(EXAMPLES)))
def test_example(start, python, number):
    keys, output, items = OUTCOMES[number]
    daemon = start(FIVE_FAMILIES.replace("[panel front]", "[panel front]\nhold = 0"))
    client = watching(daemon)
    environment = daemon.cli_environment(PYTHONPATH=PACKAGE)
    with Running([python, "-c", EXAMPLES[number]], environment) as program:
        if keys:
            client.await_lit(front_lit("   5"), panel="front")
        for key in keys:
            tap(client, key, panel="front")
        assert program.wait() == 0, program.process.stderr.read().decode()
        assert program.process.stdout.read().decode() == output
    assert {item["name"] for layer in client.status(panel="front")["layers"]
            for item in layer["items"]} == items
