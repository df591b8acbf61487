"""segpanel built for other systems, and as Debian packages. Each is built once in a run."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from . import musl
from .sysroot import sysroot
from .tools import SOURCE, WORK, empty_folder, once, run

LIBRARIES = ("libc6-dev libcmocka-dev libevdev-dev libgpiod-dev libi2c-dev libjson-c-dev "
             "libmosquitto-dev libsystemd-dev")


@dataclass(frozen=True)
class Target:
    # Debian's name for the architecture whose libraries are linked.
    architecture: str
    triplet: str
    family: str
    flags: tuple[str, ...] = ()


TARGETS = {
    "amd64": Target("amd64", "x86_64-linux-gnu", "x86_64"),
    "musl": Target("amd64", "x86_64-linux-gnu", "x86_64"),
    "arm64": Target("arm64", "aarch64-linux-gnu", "aarch64"),
    # These are the defaults of 32-bit Raspberry Pi OS. Debian's own are ARMv7 and Thumb.
    "armv6": Target("armhf", "arm-linux-gnueabihf", "arm", ("-march=armv6+fp", "-marm")),
}
# Only these builds have unit tests, and the others that are not amd64 need not be fast.
UNIT_TESTED = (("bookworm", "arm64"), ("bookworm", "armv6"))


def target_root(release: str, name: str) -> Path:
    return sysroot(release, TARGETS[name].architecture, LIBRARIES,
                   musl.NOT_GLIBC if name == "musl" else "")


def compiler(release: str, name: str) -> list[str]:
    """The command that compiles and links for the target, whatever the host's release."""
    target = TARGETS[name]
    root = target_root(release, name)
    libraries = f"{root}/usr/lib/{target.triplet}"
    headers = (f"{root}/usr/include/{target.triplet}", f"{root}/usr/include")
    if name == "musl":
        # musl's ioctl() takes a signed request, which the kernel's own constants are not.
        return ["musl-gcc", "-Wno-error=sign-conversion",
                *(f"-idirafter{folder}" for folder in headers), f"-L{libraries}",
                "-Wl,--allow-shlib-undefined"]
    # A 32-bit system has a 64-bit time_t from Debian 13 on, by its compiler's default.
    time = ["-U_TIME_BITS"] if release == "bookworm" else ["-D_TIME_BITS=64"]
    # Debian's compilers look in their own C library before the sysroot's.
    return [f"{target.triplet}-gcc", *target.flags, *time, "-D_FILE_OFFSET_BITS=64",
            f"--sysroot={root}", *(f"-isystem{folder}" for folder in headers), f"-B{libraries}",
            f"-Wl,-rpath-link,{libraries}"]


def runner(release: str, name: str) -> list[str]:
    """The words that go before the name of a program for the target, to run it here."""
    root = target_root(release, name)
    return musl.runner(root) if name == "musl" else [f"qemu-{TARGETS[name].family}", "-L", str(root)]


def cross_file(release: str, name: str) -> str:
    target = TARGETS[name]
    root = target_root(release, name)
    program, *flags = compiler(release, name)
    return f"""
[binaries]
c = '{program}'
ar = '{target.triplet}-ar'
strip = '{target.triplet}-strip'
pkgconfig = 'pkg-config'
{f"exe_wrapper = {runner(release, name)}" if (release, name) in UNIT_TESTED else ""}

[built-in options]
c_args = {[flag for flag in flags if not flag.startswith(("-B", "-L", "-Wl,"))]}
c_link_args = {flags}

[properties]
needs_exe_wrapper = true
sys_root = '{root}'
pkg_config_libdir = '{root}/usr/lib/{target.triplet}/pkgconfig:{root}/usr/share/pkgconfig'

[host_machine]
system = 'linux'
cpu_family = '{target.family}'
cpu = '{target.family}'
endian = 'little'
"""


@once
def cross_build(release: str, name: str) -> Path:
    """Returns the build folder."""
    build = WORK / f"{target_root(release, name).name}-{name}"
    machine = build / "cross.ini"
    # Meson reads the flags of a cross file only when it first sets a folder up.
    if not (build / "build.ninja").exists() or machine.read_text() != cross_file(release, name):
        empty_folder(build)
        machine.write_text(cross_file(release, name))
        tested = (release, name) in UNIT_TESTED
        run("meson", "setup", build, SOURCE, "--cross-file", machine, "--prefix=/usr",
            "--libdir=lib", "-Dwerror=true", "-Ddebug=false", "-Dman=disabled",
            f"-Dtests={'enabled' if tested else 'disabled'}",
            f"-Doptimization={2 if tested or name == 'amd64' else 0}")
    run("ninja", "-C", build)
    return build


@once
def installed_files(release: str) -> Path:
    """What `meson install` puts on an amd64 system of that release."""
    build = cross_build(release, "amd64")
    files = empty_folder(WORK / f"{release}-files")
    run("meson", "install", "-C", build, "--no-rebuild", "--destdir", files)
    return files


def copy_source(destination: Path) -> Path:
    def unwanted(folder: str, names: list[str]) -> list[str]:
        top = Path(folder) == SOURCE
        return [name for name in names if name == "__pycache__"
                or top and (name.startswith("build") or name == ".git" or name.endswith("cache"))]

    shutil.copytree(SOURCE, destination, symlinks=True, ignore=unwanted)
    return destination


@once
def debian_packages() -> Path:
    """Returns the folder that holds the .deb and .changes files."""
    folder = empty_folder(WORK / "packages")
    run("dpkg-buildpackage", "--build=binary", "--no-sign", "--build-profiles=nocheck",
        cwd=copy_source(folder / "segpanel"), DEB_BUILD_OPTIONS="nocheck noautodbgsym terse")
    return folder
