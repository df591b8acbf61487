"""After any requests and faults, each chip model shows the frame that the documented rules give."""

import itertools
import random
from dataclasses import dataclass, field

import pytest

from harness import Refused
from rack import PANELS, Panel, Rack, field_lit, read_layout, settle

SEEDS = [1, 2]
ROUNDS = 2
STEPS = 40
LAYERS = ["default", "menu", "volume", "alarm"]
DIMMABLE = ("hg16", "tm16", "ht16k33")
LASTING = ["absent", "unplugged", "nak", "data_low", "data_high", "irq_low", "irq_high"]


def split_field(panel):
    """The same glass with its last two digits as a second field."""
    lines = panel.glass.splitlines()
    moved = [line for line in lines if line.startswith("digit")][-2:]
    kept = [line for line in lines if line not in moved and not line.startswith("colon")]
    side = [f"digit{number} ={line.split('=')[1]}" for number, line in enumerate(moved, 1)]
    glass = "\n".join(kept).split("[keys]")[0] + "\n".join(["", "[field side]", *side, ""])
    return Panel(panel.chip, glass, panel.key, panel.options)


@dataclass
class Layer:
    priority: int = 0
    # From (kind, name) to the number of the write and the positions that it lights.
    items: dict = field(default_factory=dict)


class Oracle:
    """Makes up requests for one panel, and keeps what they should lead to."""

    def __init__(self, panel, dice):
        self.dice = dice
        self.chip = panel.chip
        layout = read_layout(panel.layout)
        self.fields = {name[6:]: layout[name] for name in layout if name.startswith("field ")}
        self.bars = {name[4:]: layout[name]["steps"].split()
                     for name in layout if name.startswith("bar ")}
        self.icons = dict(layout["icons"]) if "icons" in layout else {}
        self.layers = {}
        self.power = True
        self.writes = itertools.count()

    def lit(self):
        winners = {}
        for layer in self.layers.values():
            for item, (write, lit) in layer.items.items():
                winners[item] = max(winners.get(item, ()), (layer.priority, write, lit))
        return set().union(*(lit for _, _, lit in winners.values())) if self.power else set()

    def content(self, kind, name):
        """A value for a request, and the positions that it lights."""
        dice = self.dice
        if kind == "icons":
            on = dice.random() < 0.7
            return on, set(self.icons[name].split() if on else [])
        if kind == "bars":
            steps = self.bars[name]
            count = dice.randint(0, len(steps))
            return 100 * count / len(steps), set(steps[:count])
        width = sum(key.startswith("digit") for key in self.fields[name])
        text = "".join(dice.choices("0123456789 -", k=dice.randint(0, width)))
        align = dice.choice(["left", "right"])
        cells = text.rjust(width) if align == "right" else text
        return {"text": text, "align": align}, field_lit(self.fields[name], cells)

    def write(self, name):
        dice = self.dice
        layer = self.layers.get(name, Layer())
        params = {"layer": name}
        if dice.random() < 0.4:
            params["priority"] = layer.priority = dice.randint(-1, 1)
        items = [(kind, item) for kind in ("fields", "icons", "bars")
                 for item in getattr(self, kind)]
        for kind, item in dice.sample(items, dice.randint(1, min(4, len(items)))):
            value, lit = self.content(kind, item)
            layer.items[kind, item] = (next(self.writes), lit)
            if dice.random() < 0.3:
                value = None
                del layer.items[kind, item]
            params.setdefault(kind, {})[item] = value
        # A write that only removes makes no layer, so its priority is not kept.
        if layer.items:
            self.layers[name] = layer
        return "set", params

    def request(self):
        dice = self.dice
        name = dice.choice(LAYERS)
        roll = dice.random()
        if roll < 0.02:
            self.layers.clear()
            return "clear", {"all": True}
        if roll < 0.12:
            self.layers.pop(name, None)
            return "clear", {"layer": name}
        if roll < 0.22:
            self.power = dice.random() < 0.7
            return "set", {"power": self.power}
        if roll < 0.27 and self.chip.startswith(DIMMABLE):
            return "set", {"brightness": dice.randint(0, 100)}
        return self.write(name)


class Game:
    def __init__(self, start, seed, *options):
        self.dice = random.Random(seed)
        panels = {name: split_field(panel) for name, panel in PANELS.items()}
        self.rack = Rack(start, panels, *options)
        self.oracles = {name: Oracle(panel, self.dice) for name, panel in panels.items()}

    def play(self):
        """A few requests for every panel, sent together so that frames overtake each other."""
        client = self.rack.client
        batch = []
        for name, oracle in self.oracles.items():
            requests = [oracle.request() for _ in range(self.dice.randint(1, 3))]
            # It fails as a whole, so the oracle hears nothing of it.
            if self.dice.random() < 0.1:
                requests.append(("set", {"text": "8", "power": False, "icons": {"none": True}}))
            batch += [{"jsonrpc": "2.0", "id": f"{name} {number} {'none' in str(params)}",
                       "method": method, "params": {"panel": name, **params}}
                      for number, (method, params) in enumerate(requests)]
        client.send(batch)
        while isinstance(replies := client.receive(), dict):
            client.events.append((replies["method"], replies["params"]))
        assert len(replies) == len(batch)
        assert [reply for reply in replies if ("error" in reply) != reply["id"].endswith("True")] \
            == []

    def fault(self, name, fault, active=True):
        try:
            self.rack.client.call("sim_fault", panel=name, fault=fault, active=active)
        except Refused as refusal:
            assert refusal.name == "not_supported"

    def shown(self):
        return {name: panel["online"] and set(panel["lit"])
                for name, panel in self.rack.status().items()}

    def wanted(self):
        return {name: oracle.lit() for name, oracle in self.oracles.items()}


@pytest.mark.parametrize("seed", SEEDS)
def test_each_reply_means_that_the_frame_shows(start, seed):
    """With no refresh, nothing can cover up a wrong update."""
    game = Game(start, seed, "refresh = 0")
    for step in range(STEPS):
        game.play()
        assert game.shown() == game.wanted(), step


@pytest.mark.parametrize("seed", SEEDS)
def test_the_frame_shows_once_the_faults_have_ended(start, seed):
    game = Game(start, seed, "refresh = 100ms")
    game.rack.client.call("subscribe", events=["key"])
    for _ in range(ROUNDS):
        active = set()
        for _ in range(STEPS // 4):
            for name in game.dice.sample(list(PANELS), 4):
                fault = game.dice.choice([*LASTING, "brownout", "brownout", "overrun"])
                game.fault(name, fault, (name, fault) not in active)
                active ^= {(name, fault)} if fault in LASTING else set()
            game.play()
        for name, fault in sorted(active):
            game.fault(name, fault, False)
        settle(game.shown, game.wanted())
    assert {name: game.rack.history(name, "key", "key") for name in PANELS} \
        == dict.fromkeys(PANELS, [])
