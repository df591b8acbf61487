"""Stands in for someone who runs `segpanel map`: reads the question, and looks at the panel."""

import re

from cli_tools import tap
from harness import DIGITS

FINAL = "Does the panel show 1"
SEGMENTS = {"7seg": "a b c d e f g".split(), "14seg": "a b c d e f g1 g2 h j k l m n".split()}


class Glass:
    """What each position lights, in the words that a person would answer with."""

    def __init__(self, digits, kind="7seg", **others):
        """`digits` has the positions of each, the point last; `others` those of the rest."""
        self.kind = kind
        self.count = len(digits)
        self.lights = {position: f"{number}{part}" for number, positions in enumerate(digits, 1)
                       for part, position in zip([*SEGMENTS[kind], "."], positions)}
        self.lights.update(others)
        assert len(self.lights) == sum(map(len, digits)) + len(others)

    def is_whole(self, number):
        return {f"{number}{part}" for part in SEGMENTS[self.kind]} <= set(self.lights.values())

    def seen(self, lit):
        return {self.lights[position] for position in lit if position in self.lights}


def described(layout):
    """The same as Glass.lights, from the daemon's description of a layout."""
    lights = {}
    digits = [(field["type"], digit) for field in layout["fields"] for digit in field["digits"]]
    for number, (kind, digit) in enumerate(digits, 1):
        for part, position in zip([*SEGMENTS[kind], "."], digit["segments"]):
            lights[position] = f"{number}{part}"
        lights.update(dict.fromkeys(digit.get("colon", []), f"{number}:"))
    for icon in layout["icons"]:
        lights.update(dict.fromkeys(icon["positions"], icon["name"]))
    for bar in layout["bars"]:
        lights.update({position: f"{bar['name']} {step}"
                       for step, position in enumerate(bar["steps"], 1)})
    lights.pop("-", None)
    return lights


def points_in(text):
    """Reads a list of digits such as "2 4-6"."""
    runs = [[int(end) for end in word.split("-")] for word in text.split()]
    return {f"{number}." for run in runs for number in range(run[0], run[-1] + 1)}


class Answerer:
    def __init__(self, client, glass, keys=None):
        """`keys` has the answer for each raw name."""
        self.client = client
        self.glass = glass
        self.keys = dict(keys or {})
        self.answers = []
        self.seen = set()

    def showing(self, number):
        return {part for part in SEGMENTS[self.glass.kind] if f"{number}{part}" in self.seen}

    def differing(self, shapes):
        wrong = [str(number) for number, shape in shapes.items() if self.showing(number) != shape]
        return " ".join(wrong) or "y"

    def numeral(self, number):
        return {part for part in SEGMENTS[self.glass.kind] if part[0] in DIGITS[str(number % 10)]}

    def reply(self, screen):
        """None after pressing a key on the panel."""
        self.seen = self.glass.seen(self.client.lit())
        numbers = range(1, self.glass.count + 1)
        shape = (found := re.search(r"\(segments ([^;)]*)", screen)) and set(found[1].split())
        if "How many digits" in screen:
            return f"{self.glass.count} {self.glass.kind}"
        if "Which segments of the leftmost digit" in screen:
            return "".join(sorted(self.showing(1))) + ("." if "1." in self.seen else "")
        if "What is lit now?" in screen:
            assert len(self.seen) <= 1
            return "".join(self.seen)
        if "Is anything at all lit" in screen:
            return "y" if self.seen else "n"
        if "Which digit shows this shape?" in screen:
            exact = [n for n in numbers if self.seen == {f"{n}{part}" for part in shape}]
            return str(exact[0]) if exact else "x" if self.seen else ""
        if found := re.search(r"; points after (.*)\)", screen):
            points = points_in(found[1])
            return "y" if self.seen == points | {f"{n}{s}" for n in numbers for s in shape} else "n"
        if "Does the panel show just this?" in screen:
            return self.differing({n: shape for n in numbers if self.glass.is_whole(n)})
        if found := re.search(r"Is the point lit after .*\? (.*)", screen):
            return "y" if self.seen == points_in(found[1]) else "n"
        if "Press a key" in screen:
            return tap(self.client, next(iter(self.keys))) if self.keys else ""
        if found := re.search(r"What is that key called\? \((.*)\)", screen):
            return self.keys.pop(found[1])
        assert FINAL in screen, screen
        return self.differing({n: self.numeral(n) for n in numbers})

    def converse(self, program, stop_at=None):
        """Answers to the end, or returns the first screen that has `stop_at`, unanswered."""
        for _ in range(500):
            screen = program.out.through("\n> ")
            assert "Not taken" not in screen, screen
            # Without a terminal, an empty line starts each screen. Two rows stay for a complaint.
            rows = screen.split("\n")[1:]
            assert len(rows) <= 22 and max(map(len, rows)) <= 80, screen
            if stop_at and stop_at in screen:
                return screen
            answer = self.reply(screen)
            if answer is not None:
                self.answers.append(answer)
                program.write(answer)
            if FINAL in screen and answer == "y":
                return screen
        raise AssertionError(f"the questions do not end: {self.answers}")
