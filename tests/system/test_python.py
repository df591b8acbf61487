"""The Python package, installed in each way with no network and used outside the checkout."""

import os
import shutil

import pytest

from lanes.builds import cross_build, debian_packages
from lanes.tools import FIRST_LIGHT, HOST_RELEASE, SOURCE, need, run

# pip builds in an isolated environment as ever, but fills it from Debian's own wheels.
OFFLINE = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": "/usr/share/python-wheels",
           "PIP_CONFIG_FILE": os.devnull, "PIP_NO_CACHE_DIR": "1"}


@pytest.fixture
def venv(tmp_path):
    need("git python3-pip python3-setuptools-whl python3-venv python3-wheel-whl")
    shutil.copytree(SOURCE / "lib/python", tmp_path / "clone/lib/python")
    run("/usr/bin/python3", "-m", "venv", "--without-pip", tmp_path / "venv")
    return tmp_path / "venv"


def pip(venv, *arguments):
    run("/usr/bin/python3", "-m", "pip", "--python", venv / "bin/python3", *arguments,
        cwd=venv.parent, **OFFLINE)


def check_installed(venv, under, **variables):
    shutil.rmtree(venv.parent / "clone")
    variables["PATH"] = f"{venv}/bin:{os.environ['PATH']}"
    found = run("python3", "-c", """if True:
        import importlib.metadata, importlib.resources, segpanel
        assert importlib.metadata.version("segpanel") == segpanel.__version__
        assert not importlib.metadata.requires("segpanel")
        assert (importlib.resources.files("segpanel") / "py.typed").is_file()
        print(segpanel.__file__)
    """, cwd=venv.parent, **variables)
    assert found.startswith(f"{under}/")
    client = shutil.copy(SOURCE / "tests/lanes/python-client", venv.parent)
    run(FIRST_LIGHT, cross_build(HOST_RELEASE, "amd64") / "daemon/segpaneld", client,
        cwd=venv.parent, **variables)


def test_from_a_wheel(venv):
    pip(venv, "wheel", "./clone/lib/python")
    pip(venv, "install", *venv.parent.glob("segpanel-*-py3-none-any.whl"))
    check_installed(venv, under=venv)


def test_from_a_git_url(venv):
    clone = venv.parent / "clone"
    for step in (["init"], ["add", "."], ["commit", "--message", "All"]):
        run("git", "-c", "user.name=test", "-c", "user.email=test@localhost", *step, cwd=clone)
    pip(venv, "install", f"git+file://{clone}#subdirectory=lib/python")
    check_installed(venv, under=venv)


def test_from_the_debian_package(venv):
    """tests/debian13 installs it with apt."""
    files = venv.parent / "files"
    run("dpkg-deb", "--extract", next(debian_packages().glob("python3-segpanel_*_all.deb")), files)
    check_installed(venv, under=files, PYTHONPATH=f"{files}/usr/lib/python3/dist-packages")
