"""Standard input and output as scripts really leave them: odd, endless, or closed."""

import subprocess

import pytest
from cli_tools import await_answered, await_frame, on_path, running, shown, watching
from harness import FRONT, PATIENCE, front_lit

RENAMED = FRONT.replace("[panel front]", "[panel renamed]")


def shell(daemon, line):
    return subprocess.run(["sh", "-c", line], env=on_path(daemon), capture_output=True, text=True,
                          timeout=PATIENCE)


def test_a_dash_after_the_options_is_text(daemon):
    daemon.cli("text", "--", "-", input="1234\n")
    assert shown(daemon.connect()) == {"main": "-"}


@pytest.mark.parametrize("arguments, lit", [("number -- -", front_lit("  50")),
                                            ("bar -- battery -", {"6:1", "6:2"}),
                                            ("text - --", front_lit("  50"))])
def test_any_other_dash_is_the_input(daemon, arguments, lit):
    daemon.cli(*arguments.split(), input="50\n")
    assert daemon.connect().lit() == lit


def test_a_bar_follows_its_input(daemon):
    client = watching(daemon)
    with running(daemon, "bar", "battery", "-") as program:
        for line, steps in [("100", 3), (" 1% ", 1), ("66,6", 2), ("unset", 0), ("100", 3)]:
            program.write(line)
            client.await_lit({f"6:{step + 1}" for step in range(steps)})
        program.write("101")
        assert '"101"' in program.err.line()
        assert program.wait() == 1
    assert len(client.lit()) == 3


def test_a_carriage_return_ends_a_line_at_once(daemon):
    client = watching(daemon)
    with running(daemon, "number", "-") as program:
        for data, text in [(b"\r1\r", "   1"), (b"\n2\r\r\n", "   2"), (b"\r3\r4\r", "   4")]:
            program.process.stdin.write(data)
            await_frame(client, front_lit(text))
        assert (program.wait(), program.process.stderr.read()) == (0, b"")


@pytest.mark.parametrize("lines, text", [("1\r\n", "1"), ("1\r\n\r\n", ""), ("1\r\r", "1")])
def test_only_a_newline_makes_an_empty_line(daemon, lines, text):
    daemon.cli("text", "-", input=lines)
    assert shown(daemon.connect()) == {"main": text}


@pytest.mark.parametrize("command, line, words", [("number", "{}0000\n1\n", "overflow"),
                                                  ("number", "warm {}\n", "not a number"),
                                                  ("number", "{},234\n", "decimal"),
                                                  ("bar battery", "{}01\n", "0 to 100")])
def test_a_complaint_is_not_made_again_for_every_line(daemon, command, line, words):
    lines = "".join(line.format(number) for number in range(1, 100))
    complaints = daemon.cli(*command.split(), "-", input=lines, check=False).stderr.splitlines()
    assert len(complaints) == 1 and words in complaints[0]


@pytest.mark.parametrize("line, words", [("text - <&-", "cannot read the input"),
                                         ("bar battery - <&-", "cannot read the input"),
                                         ("status >&-", "cannot write the output")])
def test_a_closed_descriptor_is_an_error(daemon, line, words):
    done = shell(daemon, f"exec segpanel {line}")
    assert done.returncode == 1 and words in done.stderr, done


@pytest.mark.parametrize("arguments, status", [([], 0), (["--exec", "echo"], 0),
                                               (["--count", "1"], 1)])
def test_keys_ends_with_its_reader_and_needs_no_further_key(daemon, arguments, status):
    with running(daemon, "keys", *arguments) as program:
        program.process.stdout.close()
        assert (program.process.wait(PATIENCE), program.process.stderr.read()) == (status, b"")


@pytest.mark.parametrize("value", ["1", "-"])
def test_a_bound_command_fails_when_its_panel_goes(daemon, value):
    with running(daemon, "-p", "front", "text", value, "--bound") as program:
        program.write("1")
        await_answered(watching(daemon), front_lit("   1"))
        daemon.reload(RENAMED)
        assert "panel front is gone" in program.err.line()
        assert program.process.wait(PATIENCE) == 1


@pytest.mark.parametrize("value", ["1", "-"])
def test_a_bound_command_that_names_no_panel_follows_the_only_one(daemon, value):
    client = watching(daemon)
    with running(daemon, "text", value, "--bound") as program:
        program.write("1")
        await_answered(client, front_lit("   1"))
        for config, before in [(RENAMED, "front"), (FRONT, "renamed")]:
            daemon.reload(config)
            assert f"panel {before} is gone" in program.err.line()
            await_answered(client, front_lit("   1"))
