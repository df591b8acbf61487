"""segpanel-sysmon, on a made-up /proc and /sys. tests/client has the arithmetic of rates."""

import os

import pytest
from cli_tools import Running, await_frame, shown, watching
from harness import BUILD, LAYOUTS, SOURCE, front_lit, until

SYSMON = BUILD / "client/sysmon/segpanel-sysmon"
QUICK = "[sysmon]\ninterval = 20ms\nlabel_for = 0\n"
BOARD = {
    "proc/stat": "cpu  100 0 0 100 0 0 0 0 0 0",
    "proc/loadavg": "0.42 0.30 0.20 1/99 1234",
    "proc/meminfo": "MemTotal: 1000 kB\nMemFree: 10 kB\nMemAvailable: 250 kB",
    "proc/uptime": "7500.5 100.0",
    "proc/asound/card0/pcm0p/sub0/status": "state: RUNNING",
    "sys/class/thermal/thermal_zone0/type": "battery",
    "sys/class/thermal/thermal_zone0/temp": "20000",
    "sys/class/thermal/thermal_zone1/type": "cpu-thermal",
    "sys/class/thermal/thermal_zone1/temp": "47400",
    "sys/class/hwmon/hwmon0/name": "nvme",
    "sys/class/hwmon/hwmon0/temp1_input": "35000",
    "sys/class/block/sda/device": "",
    "sys/class/block/sda/stat": "0 0 0 0 0 0 0 0",
    "sys/class/net/eth0/device": "",
    "sys/class/net/eth0/carrier": "1",
    "sys/class/net/eth0/statistics/rx_bytes": "0",
    "sys/class/net/eth0/statistics/tx_bytes": "0",
    "sys/class/net/wlan0/carrier": "0",
    "sys/class/drm/card0-HDMI-A-1/status": "disconnected",
    "run/cellar": "12345",
    "run/note": "door\033[2J\nsecond line",
}


class Board:
    def __init__(self, daemon):
        self.daemon = daemon
        self.root = daemon.folder / "root"
        for name, text in BOARD.items():
            self.put(name, text)

    def put(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / "fresh").write_text(f"{text}\n")
        (self.root / "fresh").replace(self.root / name)

    def sysmon(self, config, *arguments):
        path = self.daemon.folder / "sysmon.conf"
        path.write_text(config)
        return Running([SYSMON, "--config", path, "--root", self.root, *arguments],
                       self.daemon.cli_environment())

    def check(self, config):
        with self.sysmon(config, "--check") as program:
            return (program.wait(), program.process.stdout.read().decode().splitlines(),
                    program.process.stderr.read().decode())


@pytest.fixture
def board(daemon):
    return Board(daemon)


def test_check_reads_every_source(board):
    pages = {
        "[page time]": "%H:%M",
        "[page date]\nformat = %a": "%a",
        "[page text]\ntext = HK1": "HK1",
        "[page temperature]": "47°C",
        "[page zone]\nshow = temperature\ndevice = 0\nfahrenheit = yes": "68°F",
        "[page ssd]\nshow = temperature\ndevice = nv*\nprecision = 1\nunit = C": "35.0C",
        "[page gpu]\nshow = temperature\ndevice = gpu": "nothing to read",
        "[page cpu]": "--",
        "[page load]": "0.42",
        "[page memory]": "75",
        "[page disk]": "0.0k",
        "[page network]\nscale = M": "0.0",
        "[page address]\ndevice = lo": "127.0.0.1",
        "[page uptime]": "2:05",
        "[page cellar]\nshow = file\npath = /run/cel*\ndivisor = 1000": "12.345",
        "[page file]\npath = /run/note": "door\\x1b[2J",
    }
    status, lines, _ = board.check(QUICK + "\n".join([*pages, "[page space]"]))
    *values, space = [line.split(": ")[1] for line in lines]
    assert (status, values) == (0, list(pages.values()))
    disk = os.statvfs(board.root)
    used = disk.f_blocks - disk.f_bfree
    assert int(space) == pytest.approx(100 * used / (used + disk.f_bavail), abs=5)


@pytest.mark.parametrize("value, precision, text", [
    ("2.5", 0, "3"), ("21.45", 1, "21.5"), ("-0.04", 1, "0.0"), ("-0.5", 0, "-1"),
    ("1234567.5", None, "1234567.5"), ("1e20", 0, "1e+20")])
def test_check_rounds_as_the_glass_does(board, value, precision, text):
    board.put("run/value", value)
    keys = "" if precision is None else f"precision = {precision}\n"
    assert board.check(f"[page file]\npath = /run/value\n{keys}")[1] == [f"page file: {text}"]


def test_the_date_and_the_load_read_rightly_without_points(start):
    daemon = start(f"[panel front]\nchip = tm1637\nlayout = {LAYOUTS}/tm1637-clock.layout\n"
                   "simulate = yes\n")
    board, client = Board(daemon), watching(daemon)
    for page, load, text in [("[page load]", "0.42", "0.42"), ("[page load]", "9.996", "10.0"),
                             ("[page load]", "123.45", "123"), ("[page date]", "", "%-d %b"),
                             ("[page date]\nformat = %d.%m", "", "%d.%m")]:
        board.put("proc/loadavg", load)
        with board.sysmon(QUICK + page):
            assert until(lambda: shown(client))["main"].removeprefix("clock ") == text
            if text == "0.42":
                client.await_lit(front_lit("0 42") | {"2:4"})
        until(lambda: not shown(client), "the layer to go")


def test_the_date_has_a_point_where_the_glass_has_one(board):
    client = board.daemon.connect()
    with board.sysmon(QUICK + "[page date]\n"):
        assert "%d.%m" in until(lambda: shown(client))["main"]


def test_the_example_and_the_built_in_settings(board):
    assert board.check((SOURCE / "client/sysmon/sysmon.conf").read_text())[::2] == (0, "")
    assert board.check("")[1] == ["page time: %H:%M", "page temperature: 47°C", "icon eth: on",
                                  "icon wifi: off", "icon usb: off", "icon sd: off",
                                  "icon hdmi: off", "icon play: on"]


def test_mistakes_are_named_by_line(board):
    status, lines, errors = board.check("[page time]\nfromat = %H\n[page x]\n[icon usb]\n")
    assert (status, lines) == (1, [])
    for line, words in zip(errors.splitlines(), [":2: fromat has no use in this section; did you "
                                                 "mean format?", ":3: this page needs show",
                                                 ":4: an icon needs"], strict=True):
        assert words in line


def test_pages_turn_with_labels_and_icons(board):
    client = watching(board.daemon)
    with board.sysmon("[sysmon]\nlabel_for = 100ms\n"
                      "[page load]\nlabel = 1111\nfor = 100ms\n"
                      "[page file]\npath = /absent\n"
                      "[page memory]\nlabel = \"\"\nicons = play\nfor = 100ms\n") as program:
        for frame in [front_lit("1111"), front_lit(" 042") | {"2:8"}, front_lit("  75") | {"5:3"},
                      front_lit("1111")]:
            await_frame(client, frame)
        assert "page file is skipped" in program.err.line()
        assert not program.err.has_more()


def test_control_characters_from_the_file_are_escaped(board):
    with board.sysmon("[page a\033b]\nshow = file\npath = /absent\nicons = c\033d\n") as program:
        assert program.err.line().endswith("has no icon c\\x1bd")
        assert "page a\\x1bb is skipped" in program.err.line()
    assert board.check(QUICK + "[page disk]\nunit = \033c\n")[1] == ["page disk: 0.0k\\x1bc"]


def test_the_default_labels_and_units_can_be_drawn(board):
    client = board.daemon.connect()
    sources = "temperature cpu load memory space disk network uptime".split()
    texts = set()

    def has_them_all():
        texts.update(shown(client).values())
        return {"CPU", "LoAd", "rAM", "USEd", "diSC", "nEt", "UP"} <= texts

    with board.sysmon("[sysmon]\nlabel_for = 60ms\n" +
                      "".join(f"[page {source}]\nfor = 10ms\n" for source in sources)):
        until(has_them_all, "every label")
    for text in [*texts, "1k", "1M", "1G"]:
        assert client.set(text=text)["warnings"] == [], text


def test_long_text_scrolls_to_its_end_while_it_is_sent_again(board):
    client = watching(board.daemon)
    with board.sysmon(QUICK + "[page text]\ntext = 12345\n"):
        await_frame(client, front_lit("2345"))


def test_the_cpu_page_follows_the_counters(board):
    client = watching(board.daemon)
    with board.sysmon(QUICK + "[page cpu]\n"):
        client.await_lit(front_lit("--"))
        board.put("proc/stat", "cpu  130 0 0 170 0 0 0 0 0 0")
        client.await_lit(front_lit("  30"))


def test_icons_follow_the_machine(board):
    client = watching(board.daemon)
    with board.sysmon(QUICK + "[icon eth]\nlink = eth0\n"
                      "[icon usb]\nexists = /dev/sd[a-z]\n"
                      "[icon play]\nfile = /sys/class/drm/*/status\ncontains = connected\n"
                      "[icon wifi]\nlink = wl*\ninvert = yes\n"
                      "[icon alarm]\nexists = /run/alarm\nblink = yes\n"
                      "[icon pause]\ndisk = sda\n"
                      "[icon hdmi]\nexists = /\n") as program:
        assert program.err.line() == "segpanel-sysmon: panel front has no icon hdmi"
        client.await_lit({"5:6", "5:7"})
        for name, text, lit in [
                ("sys/class/net/eth0/carrier", 0, {"5:7"}),
                ("sys/class/net/wlan0/carrier", 1, set()),
                ("dev/sdb", "", {"5:2"}),
                ("sys/class/drm/card0-HDMI-A-1/status", "connected", {"5:2", "5:3"})]:
            board.put(name, text)
            client.await_lit(lit)
        board.put("sys/class/block/sda/stat", "1 0 8 0 0 0 0 0")
        await_frame(client, {"5:2", "5:3", "5:4"})
        client.await_lit({"5:2", "5:3"})
        board.put("run/alarm", "")
        until(lambda: shown(client).get("alarm") == "blink", "the alarm")


def test_it_waits_for_the_daemon_lies_under_text_and_leaves_nothing(make_daemon):
    daemon = make_daemon()
    with Board(daemon).sysmon(QUICK + "[page memory]\n") as program:
        assert "segpaneld is not running" in program.err.line()
        watching(daemon.start()).await_lit(front_lit("  75"))
        daemon.kill()
        client = watching(daemon.start())
        client.await_lit(front_lit("  75"))
        daemon.cli("text", "1")
        assert [layer["name"] for layer in client.status()["layers"]] == ["default", "sysmon"]
        daemon.cli("clear")
        assert client.lit() == front_lit("  75")
    client.await_lit(set())
