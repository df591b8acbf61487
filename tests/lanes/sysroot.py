"""Debian packages of any release and architecture, unpacked into the cache.

This needs no root and leaves the machine's own packages alone. No maintainer script is run.
"""

import hashlib
import os
import re
import tempfile
import time
from pathlib import Path

from .tools import CACHE, once, run

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
# Left out, as a guest takes long to unpack them.
UNUSED = ("lib/*/gconv", "lib/*/perl", "lib/udev/hwdb.d", "share/doc", "share/info", "share/locale",
          "share/man", "share/perl", "share/zoneinfo/posix", "share/zoneinfo/right")
# A mirror may fail for a while, or drop a package between our reading its list and asking for it.
PAUSES_SECONDS = (5, 30)


def mirror() -> str:
    for release in ("bookworm", "trixie", "stable"):
        found = run("apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI)",
                    f"Release: {release}").split()
        if found:
            return found[0]
    raise RuntimeError("these tests take their packages from Debian, and apt has no such source")


def set_up_apt(state: Path, release: str, architecture: str) -> list[str | Path]:
    """Returns an apt-get command that knows of no installed package and of one source."""
    (state / "lists/partial").mkdir(parents=True)
    (state / "status").touch()
    (state / "sources.list").write_text(f"deb [signed-by={KEYRING}] {mirror()} {release} main\n")
    (state / "apt.conf").write_text(f"""
        #clear APT::Architectures;
        #clear APT::Update;
        #clear APT::Default-Release;
        APT::Architecture "{architecture}";
        APT::Architectures {{ "{architecture}"; }};
        APT::Install-Recommends "false";
        Acquire::GzipIndexes "false";
        Acquire::Languages "none";
        Acquire::Retries "5";
        Debug::NoLocking "true";
        Dir::Cache "{state}";
        Dir::Cache::pkgcache "pkgcache.bin";
        Dir::Etc::PreferencesParts "-";
        Dir::Etc::SourceList "{state}/sources.list";
        Dir::Etc::SourceParts "-";
        Dir::State "{state}";
        Dir::State::status "{state}/status";
    """)
    return ["apt-get", "-c", state / "apt.conf"]


def download(apt: list[str | Path], packages: str, only: str, folder: Path) -> None:
    run(*apt, "--error-on=any", "update")
    steps = map(str.split, run(*apt, "--simulate", "install", *packages.split()).splitlines())
    run(*apt, "download", *(step[1] for step in steps
                            if step[:1] == ["Inst"] and re.match(only, step[1])), cwd=folder)


def download_patiently(apt: list[str | Path], packages: str, only: str, folder: Path) -> None:
    for pause in PAUSES_SECONDS:
        try:
            return download(apt, packages, only, folder)
        except RuntimeError as failure:
            print(failure)
        for package in folder.glob("*.deb"):
            package.unlink()
        time.sleep(pause)
    return download(apt, packages, only, folder)


def unpack(package: Path, root: Path) -> None:
    run("bash", "-o", "pipefail", "-c",
        'dpkg-deb --fsys-tarfile "$0" | tar -xp --no-same-owner --keep-directory-symlink "$@"',
        package, "-C", root, "--anchored", "--no-wildcards-match-slash",
        *(f"--exclude={top}/{name}/*" for top in (".", "./usr") for name in UNUSED))
    # Recorded, so that dpkg in a guest can check what our packages depend on.
    with (root / "var/lib/dpkg/status").open("a") as status:
        status.write(run("dpkg-deb", "--field", package) + "Status: install ok installed\n\n")


def confine_links(root: Path) -> None:
    """An absolute link would lead a compiler out of the sysroot."""
    for folder, folders, files in os.walk(root / "usr"):
        for link in (Path(folder, name) for name in folders + files):
            if link.is_symlink() and link.readlink().is_absolute():
                target = root / link.readlink().relative_to("/")
                link.unlink()
                link.symlink_to(os.path.relpath(target, folder))


@once
def sysroot(release: str, architecture: str, packages: str, only: str = "") -> Path:
    """A tree with the packages and all that they depend on, or those whose names match `only`."""
    digest = hashlib.sha256(repr((packages, only, UNUSED)).encode()).hexdigest()[:8]
    root = CACHE / f"{release}-{architecture}-{digest}"
    if root.exists():
        return root

    CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=CACHE) as name:
        folder = Path(name)
        apt = set_up_apt(folder / "apt", release, architecture)
        download_patiently(apt, packages, only, folder)
        tree = folder / "tree"
        (tree / "var/lib/dpkg").mkdir(parents=True)
        for merged in ("bin", "lib", "lib64", "sbin"):
            (tree / "usr" / merged).mkdir(parents=True)
            (tree / merged).symlink_to(f"usr/{merged}")
        run("chmod", "-R", "go=rX", tree)
        for package in sorted(folder.glob("*.deb")):
            unpack(package, tree)
        confine_links(tree)
        # Another run may have been quicker.
        return root if root.exists() else tree.rename(root)
