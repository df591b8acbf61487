"""The manual pages and the completion, against the program."""

import re
import subprocess

from cli_tools import Running, on_path
from harness import FIVE_FAMILIES, PATIENCE, SEGPANEL, SOURCE

COMPLETE = """
source "$1"
shift
COMP_WORDS=(segpanel "$@")
COMP_CWORD=$#
$(complete -p segpanel | cut -d' ' -f3) segpanel "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
printf '%s\\n' "${COMPREPLY[@]}"
"""


def options_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z0-9][a-z0-9-]+", text))


def test_help_and_the_manual_agree(daemon):
    manual = (SOURCE / "docs/man/segpanel.1.scd").read_text()
    overview = daemon.cli("--help").stdout
    commands = re.findall(r"^  ([a-z-]+)", overview.split("\n\n")[1], re.MULTILINE)
    assert set(commands) == set(re.findall(r"^\*([a-z][a-z-]+)\*(?: [_*\[]|\n\t)", manual,
                                           re.MULTILINE)) - {"segpanel"}
    helps = [overview] + [daemon.cli(command, "--help").stdout for command in commands]
    listed = re.findall(r"^  (?:-\w, )?(--[\w-]+)", "".join(helps), re.MULTILINE)
    assert set(listed) == options_in(manual)
    for text in helps:
        assert max(map(len, text.splitlines())) <= 80, text
        assert "segpanel " in text.split("Examples:")[1]


def test_sysmons_help_and_manual_agree(daemon):
    manual = (SOURCE / "docs/man/segpanel-sysmon.1.scd").read_text()
    with Running([SEGPANEL.parent / "sysmon/segpanel-sysmon", "--help"], on_path(daemon)) as sysmon:
        assert options_in(sysmon.process.stdout.read().decode()) == options_in(manual) - {"--now"}


def test_bash_completion(start):
    daemon = start(FIVE_FAMILIES)
    daemon.connect().set(panel="front", layer="volume", text="1")
    for line, offers in [("te", "text test"),
                         ("-p ", "front meter title scale counter"),
                         ("-p front icon p", "play pause"),
                         ("icon --panel = title ", "bell mail"),
                         ("-p front icon usb ", "on off blink unset"),
                         ("-p meter bar ", "signal"),
                         ("-p front sim press u", "up"),
                         ("sim fault data", "data_low data_high"),
                         ("text --blink-", "--blink-colon --blink-digits"),
                         ("text --scroll ", "loop once wrap"),
                         ("number --z", "--zeros"),
                         ("text --align ", "auto left right center"),
                         ("keys --json --t", "--timeout"),
                         ("-p front keys --key ok --key m", "menu"),
                         ("keys --action press --action re", "release repeat"),
                         ("-p meter bar signal ", "unset"),
                         ("clear --layer ", "volume"),
                         ("-p front text --field ", "main"),
                         ("doctor --config segp", "segpanel.conf"),
                         ("countdown ", "pause resume"),
                         ("countdown 5s --w", "--wait"),
                         ("text ", "")]:
        done = subprocess.run(["bash", "-c", COMPLETE, "bash", SOURCE / "client/segpanel.bash",
                               *line.split(" ")], env=on_path(daemon), cwd=daemon.folder,
                              capture_output=True, text=True, timeout=PATIENCE)
        assert (done.stdout.split(), done.stderr) == (offers.split(), ""), line
