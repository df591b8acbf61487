"""The library's compiled examples, which link the shared library."""

import subprocess

from cli_tools import DEGREE, Running, await_answered, await_frame, tap, watching
from harness import BUILD, FRONT, PATIENCE, front_lit, until

SHOW_VALUE = BUILD / "lib/show-value"
COUNT_KEYS = BUILD / "lib/count-keys"


def test_show_value(daemon):
    client = watching(daemon)
    subprocess.run([SHOW_VALUE, "21.46"], env=daemon.cli_environment(), check=True,
                   timeout=PATIENCE)
    await_frame(client, front_lit("215") | {"2:8"} | DEGREE)


def test_show_value_says_why_it_failed(daemon):
    with Running([SHOW_VALUE, "1", daemon.folder / "none"], daemon.cli_environment()) as program:
        assert program.err.line().startswith("show-value: segpaneld is not running")
        assert program.wait() == 1


def test_count_keys_goes_on_after_a_restart(start):
    daemon = start(FRONT + "hold = 0\n")
    client = watching(daemon)
    with Running([COUNT_KEYS], daemon.cli_environment()) as program:
        client.await_lit(front_lit("   0"))
        tap(client, "ok")
        await_answered(client, front_lit("   1"))

        daemon.kill()
        client = daemon.start().connect()
        # Taps go unheard until it has connected again.
        old = [set(), front_lit("   0"), front_lit("   1")]
        until(lambda: tap(client, "ok") or client.lit() not in old, "a higher count")
        daemon.reload(FRONT + "hold = 20ms\n")
        client.call("sim_key", key="ok", down=True)
        assert program.wait() == 0
