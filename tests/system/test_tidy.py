"""clang-tidy on the files that scripts/lint has no headers for."""

import shlex

import pytest

from lanes.builds import cross_build
from lanes.image import kernel_headers, fake_board_module
from lanes.tools import SOURCE, run


def tidy(*arguments, cwd=None):
    run("clang-tidy", "--quiet", f"--config-file={SOURCE / '.clang-tidy'}", *arguments, cwd=cwd)


@pytest.mark.parametrize("release, file", [("bookworm", "gpio_v1.c"), ("trixie", "gpio_v2.c")])
def test_libgpiod_backends(release, file):
    build = cross_build(release, "amd64")
    assert file in (build / "compile_commands.json").read_text()
    tidy("-p", build, "--extra-arg=-Wno-unknown-warning-option", SOURCE / "daemon/bus" / file)


def test_the_kernel_module():
    folder = fake_board_module().parent
    # Kbuild keeps each command. Of gcc's options, clang needs only the preprocessor's.
    words = shlex.split((folder / ".wire.o.cmd").read_text().splitlines()[0])
    flags = [word for before, word in zip([""] + words, words)
             if word.startswith(("-D", "-I", "-include", "-nostdinc", "-std"))
             or before == "-include"]
    # The kernel fixes the parameters of its callbacks, and does not mark unused ones.
    sources = sorted((SOURCE / "tests/kernel/fake_board").glob("*.c"))
    tidy("--checks=-misc-unused-parameters", *sources,
         "--", "-w", *flags, cwd=kernel_headers())
