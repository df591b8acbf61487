import pytest

from lanes.builds import cross_build
from lanes.tools import HOST_RELEASE, SOURCE, run


@pytest.fixture(autouse=True)
def build(monkeypatch):
    """This is built anyway. tests/debian13 lets the demo build for itself."""
    folder = cross_build(HOST_RELEASE, "amd64")
    monkeypatch.setenv("SEGPANEL_BUILD", str(folder.relative_to(SOURCE)))
    return folder


def test_without_a_terminal_the_demo_draws_six_panels_and_cleans_up(build):
    drawing = run(SOURCE / "scripts/demo")
    assert [chip for chip in ("hg1628", "fzh1643", "tm16c23", "ht1621", "zlg7289", "ht16k33")
            if chip not in drawing] == []
    assert "● usb" in drawing and "█" in drawing
    assert not (build / "demo.socket").exists()


def test_with_mqtt_it_shows_a_message_and_prints_a_line_to_try():
    """The demo goes on only once the message that it published is on the panel."""
    output = run(SOURCE / "scripts/demo", "--mqtt")
    assert "mosquitto_pub -h 127.0.0.1 -p 1883" in output and "● usb" in output
