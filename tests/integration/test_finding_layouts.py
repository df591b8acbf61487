"""How people find the layout of their module: docs/layouts.md and `segpanel layouts`."""

import re
import shutil
import subprocess

from harness import BUILD, LAYOUTS, PATIENCE, SEGPANEL, SEGPANELD, SOURCE, environment

NAMES = sorted(path.stem for path in LAYOUTS.glob("*.layout"))
PAGE = SOURCE / "docs/layouts.md"


def run(*command):
    return subprocess.run(command, env=environment(SEGPANEL_SOCKET="/dev/null/socket"),
                          capture_output=True, text=True, timeout=2 * PATIENCE)


def test_the_page_is_what_its_script_makes(folder):
    done = run(SOURCE / "scripts/layouts-page", BUILD, folder / "page")
    assert done.returncode == 0, done.stderr
    assert PAGE.read_text() == (folder / "page").read_text(), "run scripts/layouts-page"


def test_every_layout_loads_with_the_lines_that_the_page_gives(folder):
    sections = re.findall(r"```ini\n(.*?)```", PAGE.read_text(), re.DOTALL)
    assert [re.search("layout = (.*)", section)[1] for section in sections] == NAMES
    config = shutil.copytree(LAYOUTS, folder / "etc") / "segpanel.conf"
    for section in sections:
        config.write_text(section)
        done = run(SEGPANELD, "--check", "--config", config)
        assert (done.returncode, done.stderr) == (0, ""), section


def test_layouts_lists_each_with_a_sentence_and_needs_no_daemon():
    done = run(SEGPANEL, "layouts", LAYOUTS)
    assert (done.returncode, done.stderr) == (0, "")
    listed = dict(line.split(maxsplit=1) for line in done.stdout.splitlines())
    assert sorted(listed) == NAMES
    assert listed["max7219-8digit"] == "The common eight-digit MAX7219 stick."
    assert [about for about in listed.values() if not re.fullmatch(r"[A-Z].*\.", about)] == []


def test_layouts_takes_files_as_people_save_them(folder):
    (folder / "a.layout").write_bytes("# Mine \x1b[2J%s\r\n[icons]\r\n".encode("utf-16"))
    (folder / "b.layout").write_text("[icons]\n")
    (folder / "c.layout").mkdir()
    (folder / "d.layout").touch()
    (folder / "segpanel.conf").touch()
    done = run(SEGPANEL, "layouts", folder)
    assert [line.split() for line in done.stdout.splitlines()] == [
        ["a", "Mine", r"\x1b[2J%s"], ["b"], ["d"]]
    assert done.returncode == 1 and "c.layout" in done.stderr


def test_layouts_names_a_folder_that_it_cannot_list(folder):
    done = run(SEGPANEL, "layouts", folder / "none")
    assert done.returncode == 1 and f"{folder}/none: No such file" in done.stderr
