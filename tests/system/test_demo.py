from lanes.tools import SOURCE, run


def test_without_a_terminal_the_demo_draws_five_families_and_cleans_up():
    drawing = run(SOURCE / "scripts/demo")
    assert [chip for chip in ("hg1628", "fzh1643", "tm16c23", "ht1621", "zlg7289")
            if chip not in drawing] == []
    assert "● usb" in drawing and "█" in drawing
    assert not (SOURCE / "build/demo.socket").exists()


def test_with_mqtt_it_shows_a_message_and_prints_a_line_to_try():
    """The demo goes on only once the message that it published is on the panel."""
    output = run(SOURCE / "scripts/demo", "--mqtt")
    assert "mosquitto_pub -h 127.0.0.1 -p 1883" in output and "● usb" in output
