"""Compiling with musl on Debian, and running the result with Debian's libraries."""

from pathlib import Path

from .tools import SOURCE, WORK, empty_folder, once, run

MUSL = Path("/usr/lib/x86_64-linux-musl/libc.so")
# The packages that a sysroot for musl keeps: with glibc's headers, its extensions would compile.
NOT_GLIBC = "(?!libc6|libc-dev)"


def symbols(which: str, *libraries: Path) -> set[str]:
    lines = map(str.split, run("nm", "--dynamic", which, *libraries).splitlines())
    return {words[-1].split("@")[0] for words in lines if len(words) > 1 and words[-2] != "w"}


@once
def glibc_names(libraries: Path) -> Path:
    """Builds glibc_names.c for the libraries in that folder."""
    # Some ask for glibc's loader by this name, and musl's takes no file for it by itself.
    result = empty_folder(WORK / "glibc-names") / "ld-linux-x86-64.so.2"
    command: list[str | Path] = [
        "musl-gcc", "-D_GNU_SOURCE", "-shared", "-fPIC", f"-Wl,-soname,{result.name}", "-o", result,
        SOURCE / "tests/lanes/glibc_names.c"]
    run(*command)
    others = sorted(path for path in libraries.glob("lib*.so.*") if not path.is_symlink())
    missing = symbols("--undefined-only", *others)
    missing -= symbols("--defined-only", MUSL, result, *others)
    stubs = result.with_name("stubs.c")
    stubs.write_text("void unavailable(const char *);\n" + "".join(
        f'void {name}(void) {{ unavailable("{name}"); }}\n' for name in sorted(missing)))
    run(*command, "-fno-builtin", stubs)
    return result


def runner(root: Path) -> list[str]:
    """The words that go before a program's name. It was linked without any of this help."""
    libraries = root / "usr/lib/x86_64-linux-gnu"
    names = glibc_names(libraries)
    return [str(MUSL), "--library-path", f"{names.parent}:{libraries}", "--preload", str(names)]
