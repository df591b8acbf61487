"""segpanel map, answered by a script that looks at a simulated panel with shuffled wiring."""

import random
import re

import pytest
from answerer import FINAL, Answerer, Glass, described
from cli_tools import running, watching
from harness import FRONT, SOURCE

EXTRAS = ["2:", "usb", "play", "wifi", "eth", "alarm"]


def bare(chip="hg1628"):
    return f"[panel front]\nchip = {chip}\nsimulate = yes\n"


def regular(seed, lines=range(1, 8), pins=range(1, 11), position="{line}:{pin}"):
    """Four digits on a line each, with the colon and the icons on a fifth."""
    dice = random.Random(seed)
    *digits, fifth = dice.sample(lines, 5)
    pins = dice.sample(pins, min(8, len(pins)))
    return Glass([[position.format(line=line, pin=pin) for pin in pins] for line in digits],
                 **{position.format(line=fifth, pin=pin): name
                    for pin, name in zip(dice.sample(pins, len(EXTRAS)), EXTRAS)})


def common_anode(seed):
    return regular(seed, range(1, 11), range(1, 8), "{pin}:{line}")


def lcd(seed, kind="7seg", width=2):
    dice = random.Random(seed)
    cells = dice.sample([(common, pin) for common in range(4) for pin in range(width)], 4 * width)
    return Glass([[f"{common}:{2 + width * place + pin}" for common, pin in cells[:15]]
                  for place in dice.sample(range(4), 4)], kind, **{"0:1": "2:", "2:1": "lock"})


def scattered(seed):
    spots = random.Random(seed).sample([f"{c}:{s}" for c in range(1, 8) for s in range(1, 11)], 38)
    return Glass([spots[at:at + 8] for at in range(0, 32, 8)],
                 **dict(zip(spots[32:], ["2:", "2:", "wifi", "wifi", "signal 1", "signal 2"])))


def with_a_swap():
    """Regular to the first shape, but a and d of the third digit change places."""
    digits = [[f"{grid}:{pin}" for pin in range(1, 9)] for grid in range(1, 5)]
    digits[2][0], digits[2][3] = digits[2][3], digits[2][0]
    return Glass(digits)


def tv_box():
    """Seven segments in a mode with few grids, and icons where the points would be."""
    pins = [14, 2, 3, 12, 5, 6, 7]
    return Glass([[f"{grid}:{pin}" for pin in pins] for grid in range(1, 5)],
                 **{"1:8": "usb", "2:8": "2:", "4:8": "sd"})


def half_digit():
    """18:88, as on many clocks."""
    glass = regular(5)
    glass.lights = {position: name for position, name in glass.lights.items()
                    if name[0] != "1" or name in ("1b", "1c")}
    return glass


def mapping(daemon, *arguments):
    return running(daemon, "map", *arguments, cwd=daemon.folder)


def map_to_the_end(daemon, answerer, program):
    """Also checks that the daemon takes the layout, and that it is the glass."""
    answerer.converse(program)
    assert program.wait() == 0
    assert not list(daemon.folder.glob("front.layout.*"))
    daemon.reload(daemon.config.read_text() + "layout = front.layout\n")
    layout = answerer.client.call("describe")
    assert described(layout) == answerer.glass.lights
    return layout


@pytest.mark.parametrize("chip, glass", [
    *[("hg1628", regular(seed)) for seed in range(4)],
    ("hg1628", regular(4, range(1, 6), range(1, 9))),
    *[("hg1628", common_anode(seed)) for seed in range(2)],
    ("ht1621", lcd(0)),
    ("tm16c23", lcd(1)),
])
def test_regular_glass_takes_under_30_answers(start, chip, glass):
    daemon = start(bare(chip))
    answerer = Answerer(daemon.connect(), glass)
    with mapping(daemon) as program:
        map_to_the_end(daemon, answerer, program)
    assert len(answerer.answers) < 30, answerer.answers
    assert answerer.seen == {f"{number}{part}" for number, parts in
                             enumerate(["bc", "abdeg", "abcdg", "bcfg"], 1) for part in parts}


@pytest.mark.parametrize("chip, glass", [
    ("hg1628", scattered(0)), ("hg1628", with_a_swap()), ("hg1628", tv_box()),
    ("hg1628", half_digit()), ("fzh1643", lcd(2, "14seg", 4)),
], ids=["scattered", "a swap", "tv box", "half a digit", "14seg"])
def test_other_glass(start, chip, glass):
    daemon = start(bare(chip))
    with mapping(daemon) as program:
        map_to_the_end(daemon, Answerer(daemon.connect(), glass), program)


@pytest.mark.parametrize("kind, count", [("14seg", 10), ("7seg", 24)])
def test_many_digits_and_names_fit_in_the_terminal(start, kind, count):
    """Answerer.converse() measures every screen."""
    daemon = start(bare("tm16c23"))
    positions = daemon.connect().call("describe")["positions"]
    pins = sorted({int(position.split(":")[1]) for position in positions})
    cells = [f"{common}:{pin}" for pin in pins[4:] for common in range(4)]
    size, used = (16, 15) if kind == "14seg" else (8, 8)
    glass = Glass([cells[at:at + used] for at in range(0, size * count, size)], kind,
                  **{cells[size * count + i]: f"an-icon-with-a-long-name-{i}" for i in range(4)})
    with mapping(daemon) as program:
        map_to_the_end(daemon, Answerer(daemon.connect(), glass), program)


def test_the_manual_counts_the_answers_for_the_shipped_layout(start):
    glass = Glass([[]] * 4)
    glass.lights = described(start().connect().call("describe"))
    daemon = start(bare())
    answerer = Answerer(daemon.connect(), glass)
    with mapping(daemon) as program:
        map_to_the_end(daemon, answerer, program)
    manual = (SOURCE / "docs/man/segpanel.1.scd").read_text()
    assert int(re.search(r"_hg1628-4digit_[^.]*takes\s+(\d+)", manual)[1]) == len(answerer.answers)


def test_a_key_code_that_the_daemon_would_refuse_is_not_taken(start):
    daemon = start(bare())
    answerer = Answerer(daemon.connect(), regular(0), {"ks1k1": "ok key_ok"})
    with mapping(daemon) as program:
        answerer.converse(program, stop_at="What is that key")
        program.write("ok KEY_OKAY")
        screen = program.out.through("\n> ")
        assert 'Not taken: "KEY_OKAY" is not a Linux key code; the nearest is KEY_' in screen
        program.write(answerer.reply(screen))
        assert map_to_the_end(daemon, answerer, program)["keys"][0]["code"] == "KEY_OK"


@pytest.mark.parametrize("wrong, stop_at", [("2", "What is lit"), ("6", "What is lit"),
                                            ("4 14seg", "(2 of 7)"), ("0", "What is lit")])
def test_the_digits_can_be_counted_again_after_a_resume(start, wrong, stop_at):
    daemon = start(bare())
    answerer = Answerer(daemon.connect(), regular(3))
    with mapping(daemon) as program:
        program.out.through("\n> ")
        program.write(wrong)
        answerer.glass.count = 2 if wrong == "2" else 4
        while stop_at not in (screen := program.out.through("\n> ")):
            reply = answerer.reply(screen)
            program.write("x" if wrong == "2" and reply in ("3", "4") else
                          "" if "14seg" in wrong else reply)
    answerer.glass.count = 4
    with mapping(daemon) as program:
        for answer in "y", "recount":
            program.out.through("\n> ")
            program.write(answer)
        map_to_the_end(daemon, answerer, program)


def test_a_restart_of_the_daemon_lights_the_question_again(start):
    daemon = start(bare())
    answerer = Answerer(daemon.connect(), regular(1))
    with mapping(daemon) as program:
        screen = answerer.converse(program, stop_at="Which digit")
        lit = answerer.client.lit()
        daemon.stop()
        program.err.through("waiting for it to return")
        program.write("")
        assert "Not taken" in program.out.through("\n> ")
        answerer.client = daemon.start().connect()
        assert (program.out.through("\n> "), answerer.client.lit()) == (screen, lit)
        program.write(answerer.reply(screen))
        map_to_the_end(daemon, answerer, program)


@pytest.mark.parametrize("command", ["clear --all", "power off"])
def test_an_answer_about_a_panel_that_was_put_out_is_not_taken(start, command):
    daemon = start(bare())
    answerer = Answerer(daemon.connect(), regular(1))
    with mapping(daemon) as program:
        screen = answerer.converse(program, stop_at="Which digit")
        daemon.cli(*command.split())
        program.write("")
        assert "Not taken" in program.out.through("\n> ")
        program.write(answerer.reply(screen))
        map_to_the_end(daemon, answerer, program)


def test_keys_are_pressed_and_named(start):
    daemon = start(bare())
    keys = {"ks3k2": "ok KEY_ENTER", "ks1k1": "", "ks8k1": "up"}
    with mapping(daemon) as program:
        layout = map_to_the_end(daemon, Answerer(daemon.connect(), regular(0), keys), program)
    assert {(key["raw"], key["name"], key.get("code") or "") for key in layout["keys"]} == \
        {("ks3k2", "ok", "KEY_ENTER"), ("ks8k1", "up", "")}


def test_undo_forget_and_answers_that_are_not_taken(start):
    daemon = start(bare())
    answerer = Answerer(daemon.connect(), regular(1))
    with mapping(daemon) as program:
        for question, nonsense, wrong in [("How many", "four", "6"), ("(3 of 7)", "xyz", "abc"),
                                          ("Which digit", "9", "3"), ("What is lit", "a", "oops")]:
            screen = answerer.converse(program, stop_at=question)
            lit = answerer.client.lit()
            program.write(nonsense)
            assert "Not taken" in program.out.through("\n> ")
            program.write(wrong)
            program.out.through("\n> ")
            program.write("undo")
            assert (program.out.through("\n> "), answerer.client.lit()) == (screen, lit)
            program.write(answerer.reply(screen))
        assert "usb" in answerer.converse(program, stop_at=FINAL)
        program.write("forget usb")
        screen = program.out.through("\n> ")
        program.write(answerer.reply(screen))
        assert answerer.seen == {"usb"}
        map_to_the_end(daemon, answerer, program)


def test_a_slip_in_the_first_digit_is_caught_and_mended(start):
    daemon = start(bare())
    glass = regular(2)
    mistaken = regular(2)
    swap = {"1a": "1d", "1d": "1a"}
    mistaken.lights = {position: swap.get(name, name) for position, name in glass.lights.items()}
    answerer = Answerer(daemon.connect(), mistaken)
    with mapping(daemon) as program:
        screen = answerer.converse(program, stop_at="Which digit")
        answerer.glass = glass
        program.write(answerer.reply(screen))
        map_to_the_end(daemon, answerer, program)
    assert "1 2 3 4" in answerer.answers


@pytest.mark.parametrize("question, ending", [("(4 of 7)", "quit"), ("What is lit", None)])
def test_it_goes_on_after_quit_or_a_kill(start, question, ending):
    daemon = start(bare())
    answerer = Answerer(watching(daemon), regular(3))
    with mapping(daemon) as program:
        answerer.converse(program, stop_at=question)
        if ending:
            program.write(ending)
            assert "front.layout.progress" in program.err.line()
            assert program.wait() == 1
    answerer.client.await_lit(set())
    assert not (daemon.folder / "front.layout").exists()
    with mapping(daemon) as program:
        assert "holds earlier answers" in program.out.through("\n> ")
        program.write("y")
        map_to_the_end(daemon, answerer, program)
    assert len(answerer.answers) < 32


def test_damaged_progress_is_named_and_kept(start):
    progress = "segpanel-map-1 hg1628\ndigits 4 7seg\n9:99 1 a\n"
    daemon = start(bare(), {"front.layout.progress": progress})
    with mapping(daemon) as program:
        program.write("y")
        assert "front.layout.progress:3: " in program.err.line()
        assert program.wait() == 1
    assert (daemon.folder / "front.layout.progress").read_text() == progress


def test_it_never_overwrites_unasked(start):
    daemon = start(bare())
    target = daemon.folder / "front.layout"
    answerer = Answerer(daemon.connect(), regular(0))
    with mapping(daemon) as program:
        answerer.converse(program, stop_at=FINAL)
        target.write_text("written meanwhile")
        program.write("y")
        assert program.wait() == 1
    for answers in [[], ["n"], ["", "y", "y", "quit"]]:
        with mapping(daemon) as program:
            assert "exists. Replace it" in program.out.through("\n> ")
            for answer in answers:
                program.write(answer)
            assert program.wait() == 1
        assert target.read_text() == "written meanwhile"
    with mapping(daemon, "--force") as program:
        assert "holds earlier answers" in program.out.through("\n> ")
        program.write("y")
        map_to_the_end(daemon, answerer, program)


@pytest.mark.parametrize("config, content", [(bare(), {"raw": ["1:1", "5:2"]}),
                                             (FRONT, {"text": "8888", "icons": {"usb": True}})])
def test_what_was_showing_is_covered_and_comes_back(start, config, content):
    daemon = start(config)
    client = watching(daemon)
    client.set(**content)
    before = client.lit()
    with mapping(daemon, "--output", "other.layout") as program:
        Answerer(client, regular(0, range(1, 6))).converse(program, stop_at=FINAL)
        assert len(client.lit()) == len("bc" "abdeg" "abcdg" "bcfg")
        program.write("y")
        assert program.wait() == 0
    assert (daemon.folder / "other.layout").exists()
    client.await_lit(before)
