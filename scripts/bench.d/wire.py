#!/usr/bin/python3
"""Prints the wire figures as Markdown rows: work, target, result.

They come from a guest that takes a nanosecond for each instruction and skips idle time, so they
do not depend on this machine.
"""

import json
import sys
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tests"))

from lanes.builds import installed_files  # noqa: E402
from lanes.guest import Guest  # noqa: E402
from lanes.panels import (FAMILIES, FZH1643, HG1628, HT1621, TM16C23, ZLG7289, Panel,  # noqa: E402
                          by_common, by_segment_pair)
from lanes.workbench import CONTROL, SOCKET, Workbench, request  # noqa: E402
from lanes.tools import GUEST_TOOLS, need  # noqa: E402

RUNS = 9
POLL_SECONDS = 5
STANDING_SECONDS = 10

SEVEN_DIGITS = replace(HG1628, digits=by_common(range(1, 8), range(1, 8)))
SIX_DIGITS = replace(HT1621, digits=by_segment_pair(range(10, -1, -2)))
README_CLOCK = Panel("clock", "tm1637", "clk=A0 dio=A1", []).having(layout="tm1637-clock")


def row(work: str, target: str, result: str) -> None:
    print(f"| {work} | {target} | {result} |", flush=True)


def finish(workbench: Workbench) -> None:
    """A figure that was bought with a datasheet's timing is no figure."""
    violations = [chip.violation for chip in workbench.chips().values() if chip.violations]
    workbench.clear()
    if violations:
        sys.exit(f"a model counted a violation: {violations[0]}")


def change(workbench: Workbench, panel: Panel, texts: tuple[str, str]) -> tuple[int, float]:
    """The most pulses and the median milliseconds that going between two texts takes."""
    workbench.start(replace(panel, key="").having(refresh="0"))
    workbench.show(panel, texts[0])
    workbench.show(panel, texts[1])
    pulses, times = [], []
    for run in range(RUNS):
        workbench.control(f"mark {panel.name}")
        before = workbench.chip(panel)
        workbench.show(panel, texts[run % 2])
        after = workbench.chip(panel)
        if not workbench.shows(panel, texts[run % 2]):
            sys.exit(f"the {panel.chip} does not show {texts[run % 2]}")
        pulses.append(after.pulses - before.pulses)
        times.append(after.wire_ns / 1e6)
    finish(workbench)
    return max(pulses), median(times)


def edge_to_subscriber(workbench: Workbench, panel: Panel) -> float:
    """Median milliseconds until a shell script has read the event."""
    workbench.start(panel.having(refresh="0", hold="0"))
    workbench.show(panel, "1234")
    states = workbench.guest.run(f"""
        echo {request("subscribe")} >/run/subscribe
        socat -T 1 -,ignoreeof UNIX-CONNECT:{SOCKET} </run/subscribe | {{
            read -r reply
            for run in $(seq {RUNS}); do
                sleep 0.2
                echo mark {panel.name} >{CONTROL}
                echo key {panel.name} {panel.key} 1 >{CONTROL}
                read -r press
                read -r state <{CONTROL}
                echo "$state"
                echo key {panel.name} {panel.key} 0 >{CONTROL}
                read -r release
            done
        }}""")
    finish(workbench)
    chips = [json.loads(state)[panel.name] for state in states.splitlines()]
    return float(median(chip["now_ns"] - chip["edge_ns"] for chip in chips) / 1e6)


def polling_share(workbench: Workbench) -> float:
    """Percent of the processor that the daemon's threads take, their system calls included."""
    workbench.start(HG1628)
    workbench.show(HG1628, "1234")
    reading = f"cat {CONTROL} /proc/{workbench.daemon}/task/*/schedstat"
    readings = workbench.guest.run(f"{reading}; echo --; sleep {POLL_SECONDS}; {reading}")
    finish(workbench)
    times, used = [], []
    for state, *threads in (text.splitlines() for text in readings.split("--\n")):
        times.append(json.loads(state)[HG1628.name]["now_ns"])
        used.append(sum(int(thread.split()[0]) for thread in threads))
    return float(100 * (used[1] - used[0]) / (times[1] - times[0]))


def standing_cost(workbench: Workbench, panel: Panel, command: str) -> str:
    """The wake-ups a second and the share of the processor that showing something takes."""
    workbench.start(panel)
    workbench.guest.run(f"segpanel {command}; sleep 1")
    reading = f"cat /proc/{workbench.daemon}/task/*/schedstat"
    readings = workbench.guest.run(f"{reading}; echo --; sleep {STANDING_SECONDS}; {reading}")
    hz = workbench.status()[panel.name]["auto_speed_hz"]
    finish(workbench)
    # Each thread has a line: nanoseconds running, nanoseconds waiting, and the times it was run.
    before, after = ([sum(int(thread.split()[column]) for thread in text.splitlines())
                      for column in (0, 2)] for text in readings.split("--\n"))
    used_ns, wakeups = ((end - start) / STANDING_SECONDS for start, end in zip(before, after))
    return f"{wakeups:.1f} wake-ups a second, {used_ns / 1e7:.2f}% of a core, at {hz / 1000:g}kHz"


def measure(workbench: Workbench) -> None:
    for work, target, panel, texts in [
        ("HG1628, one digit changes", "24 pulses", SEVEN_DIGITS, ("1111111", "1118111")),
        ("HG1628, seven digits", "120 pulses, 0.8 ms", SEVEN_DIGITS, ("1111111", "8888888")),
        ("HT1621, one digit", "17 pulses", SIX_DIGITS, ("111111", "111811")),
        ("HT1621, six digits", "57 pulses, 0.6 ms", SIX_DIGITS, ("111111", "888888")),
        ("ZLG7289A, one digit", "16 pulses", ZLG7289, ("1234", "8234")),
        ("FZH1643, one digit", "27 pulses", FZH1643, ("1234", "8234")),
        ("TM16C23, one digit", "36 pulses", TM16C23, ("1234", "8234")),
    ]:
        pulses, milliseconds = change(workbench, panel, texts)
        row(work, target, f"{pulses} pulses, {milliseconds:.2f} ms")
    unchanged = sum(change(workbench, panel, ("1234", "1234"))[0] for panel in FAMILIES)
    row("nothing changes, five families", "0 pulses", f"{unchanged} pulses")
    for work, panel in [("FZH1643, INT", FZH1643), ("ZLG7289A, KEY", ZLG7289)]:
        delay = edge_to_subscriber(workbench, panel)
        row(f"{work} edge to subscriber", "under 2 ms", f"{delay:.2f} ms")
    row("polling HG1628 keys", "under 2% of a core", f"{polling_share(workbench):.2f}%")
    for work, target, panel, command in [
        ("the README's TM1637 clock", "under 10 wake-ups", README_CLOCK, "clock"),
        ("the same with a blinking colon", "under 10 wake-ups", README_CLOCK, "clock --blink"),
        ("the clock with 10 nF on its lines", "works",
         replace(README_CLOCK, quirks="slow_lines"), "clock"),
    ]:
        row(work, target, standing_cost(workbench, panel, command))


def main() -> None:
    release = sys.argv[1] if len(sys.argv) > 1 else "bookworm"
    need(GUEST_TOOLS)
    with closing(Guest("bench", release, installed_files(release))) as guest:
        measure(Workbench(guest))


if __name__ == "__main__":
    main()
