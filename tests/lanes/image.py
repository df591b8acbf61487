"""What a guest boots from: Debian's kernel, and a whole system as its initramfs."""

import lzma
import shutil
from pathlib import Path

from .sysroot import sysroot
from .tools import SOURCE, WORK, empty_folder, once, run

MODULES = ("virtio_pci", "virtio_console", "evdev", "i2c-algo-bit", "i2c-dev", "uinput")
SYSTEM = ("?essential dbus gpiod i2c-tools kmod libevdev2 libjson-c5 mosquitto "
          "mosquitto-clients procps socat systemd tzdata udev")
MODULE = WORK / "fake_board"
XZ_MAGIC = b"\xfd7zXZ\0"


@once
def kernel_root() -> Path:
    """The image and its headers come from one reading of the mirror, so they always match."""
    root = sysroot("bookworm", "amd64", "linux-image-amd64 linux-headers-amd64", only="linux-")
    if not any(root.glob("lib/modules/*/modules.dep.bin")):
        run("depmod", "--basedir", root, next(root.glob("lib/modules/*")).name)
    return root


def kernel_version() -> str:
    return next(kernel_root().glob("lib/modules/*")).name


@once
def kernel() -> Path:
    """Unpacked here if it can be, since an emulated processor takes long over that."""
    packed = kernel_root() / f"boot/vmlinuz-{kernel_version()}"
    data = packed.read_bytes()
    try:
        plain = lzma.LZMADecompressor().decompress(data[data.index(XZ_MAGIC):])
    except (ValueError, lzma.LZMAError):
        return packed
    WORK.mkdir(exist_ok=True)
    (WORK / "vmlinux").write_bytes(plain)
    return WORK / "vmlinux"


def kernel_headers() -> Path:
    return kernel_root() / f"usr/src/linux-headers-{kernel_version()}"


def module_files() -> set[Path]:
    """The modules, and those that they need."""
    steps = run("modprobe", "--dirname", kernel_root(), "--set-version", kernel_version(),
                "--config", "/dev/null", "--show-depends", "--all", *MODULES)
    return {Path(step.removeprefix("insmod").strip())
            for step in steps.splitlines() if step.startswith("insmod")}


@once
def fake_board_module() -> Path:
    shutil.copytree(SOURCE / "tests/kernel/fake_board", empty_folder(MODULE), dirs_exist_ok=True)
    shutil.copytree(SOURCE / "daemon/sim", MODULE / "sim", ignore=shutil.ignore_patterns("board*"))
    headers = kernel_headers()
    # The headers' own Makefile only includes this one, by the path it would have if installed.
    makefile = next(headers.parent.glob("*-common")) / "Makefile"
    run("make", "-j2", "-C", headers, "-f", makefile, f"M={MODULE}", "CC=gcc", "modules")
    run("strip", "--strip-debug", MODULE / "fake_board.ko")
    return MODULE / "fake_board.ko"


def system(release: str) -> Path:
    return sysroot(release, "amd64", SYSTEM)


def add_lane_files(files: Path) -> None:
    shutil.copytree(SOURCE / "tests/kernel/guest", files / "lane", dirs_exist_ok=True)
    run("gcc", "-static", "-s", "-o", files / "lane/refuse-gpio-abi",
        SOURCE / "tests/kernel/refuse_gpio_abi.c")
    units = files / "etc/systemd/system"
    units.mkdir(parents=True, exist_ok=True)
    shutil.copy(files / "lane/shell.service", units)

    modules = empty_folder(files / "usr/lib/modules" / kernel_version())
    for module in [*module_files(), fake_board_module()]:
        shutil.copy(module, modules)
    run("depmod", "--basedir", files / "usr", kernel_version())


def initramfs(name: str, release: str, extra: Path) -> Path:
    """The tree `extra` is laid over the release's files.

    A disk would not do: a page fault in the middle of a transfer would wait for the host.
    """
    files = empty_folder(WORK / f"{name}-initramfs")
    shutil.copytree(extra, files, symlinks=True, dirs_exist_ok=True)
    add_lane_files(files)
    run("chmod", "-R", "u=rwX,go=rX", files)

    archive = files.with_suffix(".cpio")
    archive.write_bytes(b"")
    for tree in (system(release), files):
        run("sh", "-c", 'find . | cpio --quiet -o -H newc -R 0:0 >>"$0"', archive, cwd=tree)
    return archive
