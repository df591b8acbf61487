"""`segpanel import-openvfd`, judged by what the daemon then lights."""

import os
import subprocess

import pytest

from harness import PATIENCE, SEGPANEL, SEGPANELD, environment

FD628, FD620, TM1618, FD650, HBS658, FD655, FD6551 = range(7)
COMMON_ANODE, SLOW = 0x01, 0x40
OUTPUTS = ["front.layout", "segpanel.conf"]

PLAIN = "1 2 3 4 5 6 7"
PLAYER = "alarm usb play pause colon eth wifi"


def vfd(controller=FD628, type=0, flags=0, **changes):
    """The text of a vfd.conf. A variable that is None is left out."""
    variables = {
        "gpio_clk": "0,11,0", "gpio_dat": "1,12,0x10",
        "gpio_stb": "2,13,0" if controller < FD650 else "0,0,0xFF",
        "chars": "4,0,1,2,3", "dot_bits": "0,1,2,3,4,5,6",
        "display_type": f"0x{type:02X},0x00,0x{flags:02X},0x{controller:02X}", **changes}
    return "# A box\n" + "".join(f"vfd_{name}='{value}'\n" for name, value in variables.items()
                                 if value is not None)


def run(folder, *arguments):
    return subprocess.run([SEGPANEL, "import-openvfd", *arguments], cwd=folder, env=environment(),
                          capture_output=True, text=True, timeout=PATIENCE)


def convert(folder, text, *options, output="out"):
    (folder / "vfd.conf").write_bytes(text.encode() if isinstance(text, str) else text)
    return run(folder, "vfd.conf", "--output", output, *options)


def check(config):
    return subprocess.run([SEGPANELD, "--check", "--config", config], env=environment(),
                          capture_output=True, text=True, timeout=PATIENCE)


def written(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


class Box:
    def __init__(self, daemon, warnings):
        self.client = daemon.connect()
        self.warnings = warnings
        self.layout = self.client.call("describe")

    def text(self, text):
        self.client.set(text=text)
        return self.client.lit()

    def digits(self):
        """The positions of a to g, from the left."""
        return [" ".join(digit["segments"][:7]) for digit in self.layout["fields"][0]["digits"]]

    def lights(self):
        """What each icon and the colon light by themselves."""
        found = {"colon": self.text("88:88") - self.text("8888")}
        self.client.set(text=None)
        for icon in self.layout["icons"]:
            self.client.set(icons={icon["name"]: True})
            found[icon["name"]] = self.client.lit()
            self.client.set(icons={icon["name"]: None})
        return {name: " ".join(sorted(lit)) for name, lit in found.items() if lit}


@pytest.fixture
def box(folder, start):
    def load(text):
        done = convert(folder, text)
        assert done.returncode == 0, done.stderr
        files = written(folder / "out")
        return Box(start(files.pop("segpanel.conf"), files, ["--simulate"]), done.stderr)

    return load


def on_grids(grids, segments):
    return [" ".join(f"{grid}:{segment}" for segment in segments.split()) for grid in grids]


def on_grid_5(names):
    """Slots 0 to 6 on SEG1 to SEG7."""
    lights = {}
    for segment, name in enumerate(names.split(), 1):
        if name != "-":
            lights[name] = f"{lights.get(name, '')} 5:{segment}".strip()
    return lights


@pytest.mark.parametrize("controller, type, segments, slots", [
    (FD628, 0, PLAIN, PLAYER),
    (FD628, 1, "4 5 6 1 2 3 7", PLAYER),
    (FD628, 2, PLAIN, "apps setup usb sd colon hdmi cvbs"),
    (FD628, 3, PLAIN, "- - power eth colon wifi wifi"),
    (FD628, 5, PLAIN, PLAYER),
    (HBS658, 6, PLAIN, "b-t eth wifi spdif colon hdmi cvbs"),
    (FD620, 7, "2 5 3 1 4 6 7", PLAYER),
    (FD628, 9, "1 2 3 7 6 5 4", PLAYER),
    (FD628, 10, PLAIN, "apps eth usb sd colon wifi wifi"),
    (FD655, 1, "4 5 6 1 2 3 7", PLAYER),
    (FD655, 5, PLAIN, "- - - - colon"),
    (FD6551, 7, PLAIN, PLAYER),
])
def test_each_type_has_its_segments_and_icons(box, controller, type, segments, slots):
    panel = box(vfd(controller, type))
    assert panel.digits() == on_grids([1, 2, 3, 4], segments)
    assert panel.lights() == on_grid_5(slots)
    assert panel.warnings == ""


def test_indexes_and_bits_may_be_in_any_order(box):
    panel = box(vfd(chars="1,6,0,4,2", dot_bits="6,4,2,0,5,3,1,0"))
    assert panel.text("1 -7") == {"7:2", "7:3", "5:7", "3:1", "3:2", "3:3"}
    assert panel.lights() == {"alarm": "2:7", "usb": "2:5", "play": "2:3", "pause": "2:1",
                              "colon": "2:6", "eth": "2:4", "wifi": "2:2"}


def test_common_anode_glass_is_transposed(box):
    panel = box(vfd(type=3, flags=COMMON_ANODE))
    assert panel.text("1  -") == {"2:8", "3:8", "7:5"}
    assert panel.lights() == {"power": "3:4", "eth": "4:4", "colon": "5:4", "wifi": "6:4 7:4"}


def test_common_anode_means_nothing_on_two_wire_chips(box):
    assert box(vfd(FD6551, flags=COMMON_ANODE)).digits() == on_grids([1, 2, 3, 4], PLAIN)


def test_the_high_bits_of_a_tm1618(box):
    panel = box(vfd(TM1618))
    assert panel.digits() == on_grids([1, 2, 3, 4], "1 2 3 4 5 12 13")
    assert panel.lights()["wifi"] == "5:13"


@pytest.mark.parametrize("controller, point", [(FD628, 8), (FD620, 14), (TM1618, 14)])
def test_type_4_has_its_colon_on_every_digit(box, controller, point):
    assert box(vfd(controller, 4)).lights() == {"colon": " ".join(on_grids("1234", str(point)))}


def test_an_fd650_has_its_icons_on_the_points(box):
    panel = box(vfd(FD650, chars="3,4,3,2,1", dot_bits="0,5,2,6,1,3,4"))
    assert panel.digits() == on_grids([4, 3, 2, 1], PLAIN)
    assert panel.lights() == {"eth": "4:8", "colon": "3:8", "wifi": "2:8", "usb": "1:8"}
    assert panel.warnings == ""


def test_an_fd650_that_counts_from_0_is_shifted(box):
    panel = box(vfd(FD650, 5, chars="1,3,2,1,0"))
    assert panel.digits() == on_grids([4, 3, 2, 1], PLAIN)
    assert panel.lights() == {"colon": "1:8 2:8"}
    assert "count from 0" in panel.warnings


def test_type_8_has_its_points_on_bit_3(box):
    panel = box(vfd(FD650, 8, chars="2,1,2,3,4"))
    assert panel.digits() == on_grids([1, 2, 3, 4], "1 7 5 3 2 8 6")
    assert panel.lights() == {"colon": "2:4 4:4"}
    assert panel.text("8.888") - panel.text("8888") == {"1:4"}


def test_icons_on_one_bit_all_keep_their_names(box):
    panel = box(vfd(dot_bits="2,2,0,1,3,1,2"))
    assert panel.lights() == {"alarm": "5:3", "usb": "5:3", "wifi": "5:3", "play": "5:1",
                              "pause": "5:2", "eth": "5:2", "colon": "5:4"}
    assert panel.warnings == ""
    panel.client.set(icons={"alarm": False, "usb": True, "wifi": False})
    assert panel.client.lit() == {"5:3"}


@pytest.mark.parametrize("icons", ["usb = usb", "usb = sd\nsd = 5:1", "usb = main"])
def test_a_second_name_must_be_that_of_an_earlier_icon(folder, icons):
    convert(folder, vfd(type=4))
    with open(folder / "out/front.layout", "a") as layout:
        print("[icons]", icons, sep="\n", file=layout)
    done = check(folder / "out/segpanel.conf")
    assert done.returncode == 1 and "is not a position" in done.stderr


@pytest.mark.parametrize("text, lights, warning", [
    (vfd(type=3, dot_bits="0,0,4,3,4,3,6"), {"colon": "5:5", "eth": "5:4", "wifi": "5:7"},
     "power loses 5:5, which it shares with colon"),
    (vfd(chars="0,0,1,2,3"), {}, "colon loses 1:5, which it shares with a digit"),
    (vfd(FD620, chars="6,0,1,2,3"), {}, "no position for alarm, usb, play"),
    (vfd(FD650, chars="0,1,2,3,4", dot_bits="4,4,4,4,4,4,4"), {"colon": "1:8 2:8 3:8 4:8"},
     "alarm loses 1:8, which it shares with colon; in all, 24 positions are taken from alarm, usb"),
], ids=["colon", "digit", "chip", "one bit"])
def test_a_light_without_a_position_of_its_own_is_named(box, text, lights, warning):
    panel = box(text)
    assert panel.lights() == lights
    assert warning in panel.warnings and len(panel.warnings.splitlines()) == 1


@pytest.mark.parametrize("text, wanted", [
    (vfd(), "chip = fd628, clk = periphs-banks:11, dio = aobus-banks:12, stb = gpio0:13"),
    (vfd(FD620, gpio_clk="3,0,0", gpio_dat="4,0x10,0", gpio_stb="5,010,0"),
     "chip = fd620, clk = gpio1:0, dio = gpio2:16, stb = gpio3:8"),
    (vfd(TM1618, flags=SLOW, gpio_chip_name="1c20800.pinctrl", gpio_clk="9,200,0"),
     "chip = tm1618, clk = 1c20800.pinctrl:200, dio = 1c20800.pinctrl:12, "
     "stb = 1c20800.pinctrl:13, write_speed = 20kHz, read_speed = 20kHz"),
    (vfd(FD650, flags=SLOW),
     "chip = fd650, scl = periphs-banks:11, sda = aobus-banks:12, write_speed = 20kHz"),
    (vfd(HBS658, flags=SLOW),
     "chip = hbs658, clk = periphs-banks:11, dio = aobus-banks:12, write_speed = 20kHz"),
    (vfd(FD655, gpio_stb="0,5,0"), "chip = fd655, scl = periphs-banks:11, sda = aobus-banks:12"),
    (vfd(FD6551, gpio_stb=None), "chip = fd6551, scl = periphs-banks:11, sda = aobus-banks:12"),
], ids=range(7))
def test_wiring(folder, text, wanted):
    assert "differ by one" in convert(folder, text).stdout
    config = folder / "out/segpanel.conf"
    settings = {line for line in config.read_text().splitlines() if line[:1].isalpha()}
    assert settings == {"layout = front.layout", *wanted.split(", ")}
    assert check(config).returncode == 0


CLEAN = vfd()


@pytest.mark.parametrize("text", [
    pytest.param(CLEAN.replace("\n", "\r\n").encode("utf-8-sig"), id="notepad"),
    pytest.param(CLEAN.replace("\n", "\r"), id="cr"),
    pytest.param(CLEAN.encode("utf-16"), id="utf-16"),
    pytest.param(("# Boîtier\n" + CLEAN).encode("latin-1"), id="latin-1"),
    pytest.param(CLEAN.rstrip(), id="no final newline"),
    pytest.param(CLEAN.replace("'", '"'), id="double quotes"),
    pytest.param(CLEAN.replace("'", ""), id="no quotes"),
    pytest.param(CLEAN.replace("vfd_", " \texport vfd_").replace(",", ", "), id="spaced"),
    pytest.param(CLEAN.replace("'\n", "';  # it's so\n"), id="comments"),
    pytest.param(vfd(FD655, 2) + CLEAN + "#vfd_chars='0,1,2,3,4'\n", id="last one counts"),
    pytest.param(vfd(functions="usb colon", chars_x="9") + "#" * 5000, id="other lines"),
])
def test_files_as_people_save_them(folder, text):
    convert(folder, CLEAN, output="clean")
    assert convert(folder, text).stderr == ""
    assert written(folder / "out") == written(folder / "clean")


REFUSALS = [
    *[(vfd(0xFA + n, 0x3F), f"the {name} is a graphic or character display")
      for n, name in enumerate(["IL3829", "PCD8544", "SH1106", "SSD1306", "HD44780"])],
    (vfd(7), "vfd.conf:7: vfd_display_type: controller 7 is unknown"),
    (vfd(type=11), "display type 11 is unknown"),
    ("", "does not set vfd_display_type"),
    (vfd(chars=None), "does not set vfd_chars"),
    (vfd(chars="0,1,2,3"), "vfd.conf:5: vfd_chars: \"0,1,2,3\" is not 5 numbers"),
    (vfd(chars="0,1,2,3,-4"), "\"0,1,2,3,-4\" is not 5 numbers"),
    (vfd(chars="0,1,2,3,4,5,6,7,8"), "is not 5 numbers"),
    (vfd(chars="0,1,2,1,4"), "digits 1 and 3 have the same index"),
    (vfd(chars="0,1,2,3,7"), "fd628 cannot drive a digit of type 0 at index 7"),
    (vfd(FD620, flags=COMMON_ANODE), "fd620 cannot drive a common-anode digit"),
    (vfd(FD620, 4, chars="0,1,2,3,4"), "GRID5 and SEG14"),
    (vfd(dot_bits="0,1,2,3,4,5,7"), "there is no bit 7"),
    (vfd(gpio_stb="0,0,0xFF"), "no such line, but the fd628 needs it"),
    (vfd(gpio_clk="6,1,0"), "bank 6 is unknown"),
    (vfd(gpio_stb="0,11,0"), "periphs-banks:11 is used twice"),
    (vfd(gpio_chip_name="a;b"), "not the label of a GPIO chip"),
    (vfd(gpio_chip_name="a" * 200), "too long"),
    (CLEAN + "vfd_chars='0,1\n", "vfd.conf:8: vfd_chars: the closing quote is missing"),
    (CLEAN + "vfd_chars = '0,1,2,3,4'\n", "vfd.conf:8: this is not an assignment"),
    (CLEAN + "\0", "NUL bytes"),
    (CLEAN + "#" * 70000, "larger than the limit"),
]


@pytest.mark.parametrize("text, words", REFUSALS, ids=[words for _, words in REFUSALS])
def test_a_refusal_names_its_cause_and_writes_nothing(folder, text, words):
    done = convert(folder, text)
    assert (done.returncode, os.listdir(folder)) == (1, ["vfd.conf"])
    assert words in done.stderr


@pytest.mark.parametrize("line, status", [
    ("touch ran", 1),
    ("vfd_chars=\"$(touch ran)\"", 1),
    ("vfd_gpio_chip_name=\"`touch ran`\"", 1),
    ("vfd_chars='4,0,1,2,3'; touch ran", 1),
    ("vfd_functions=\"$(touch ran)\"", 0),
])
def test_commands_never_run(folder, line, status):
    assert convert(folder, CLEAN + line + "\n").returncode == status
    assert not (folder / "ran").exists()
    # A shell would have run it.
    subprocess.run(["sh", "vfd.conf"], cwd=folder, check=True)
    assert (folder / "ran").exists()


def test_a_files_name_and_content_stay_text(folder):
    name = "a\n[panel evil]\x1b[2J"
    (folder / name).write_text(CLEAN)
    assert run(folder, name, "--output", "out").returncode == 0
    for text in written(folder / "out").values():
        assert "evil" in text.splitlines()[0] and "\x1b" not in text
    done = convert(folder, vfd(chars="\x1b[2J"))
    assert "[2J" in done.stderr and "\x1b" not in done.stderr


@pytest.mark.parametrize("name", OUTPUTS)
def test_nothing_is_replaced_without_force(folder, name):
    out = folder / "out"
    out.mkdir()
    (out / name).write_text("mine")
    done = convert(folder, CLEAN)
    assert done.returncode == 1 and name in done.stderr and "--force" in done.stderr
    assert convert(folder, vfd(7), "--force").returncode == 1
    assert written(out) == {name: "mine"}
    assert convert(folder, CLEAN, "--force").returncode == 0
    assert sorted(written(out)) == OUTPUTS and written(out)[name] != "mine"


def test_a_dangling_link_is_not_written_through(folder):
    (folder / "out").mkdir()
    (folder / "out/segpanel.conf").symlink_to("../elsewhere")
    assert convert(folder, CLEAN).returncode == 1
    assert not (folder / "elsewhere").exists()


def test_paths(folder):
    assert convert(folder, CLEAN, output="a/b/").returncode == 0
    assert sorted(written(folder / "a/b")) == OUTPUTS
    for arguments, status, words in [
        (["vfd.conf"], 2, "--output DIR"),
        (["vfd.conf", "--output", "vfd.conf"], 1, "Not a directory"),
        (["none.conf", "--output", "out"], 1, "cannot read none.conf: No such file"),
        (["a", "--output", "out"], 1, "Is a directory"),
    ]:
        done = run(folder, *arguments)
        assert done.returncode == status and words in done.stderr
