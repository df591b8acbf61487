"""Chains of MAX7219s in the daemon, and their waveforms against drivers that run on hardware."""

import subprocess

import pytest

from harness import LAYOUTS, PATIENCE, SEGPANELD, environment, until
from test_trace import transfers

STICK = f"[panel p]\nchip = max7219\nlayout = {LAYOUTS}/max7219-8digit.layout\n"
SIMULATED = STICK + "simulate = yes\nrefresh = 0\n"
LINES = "din = D\nclk = C\ncs = S\n"
DECODER = "spi:cs=p_cs:clk=p_clk:mosi=p_din:cpol=0:cpha=0:bitorder=msb-first"
# What LedControl, luma.led_matrix and ESPHome hold in a digit's register for each figure.
FIGURES = {"1": 0x30, "2": 0x6D, "3": 0x79, "4": 0x33, "5": 0x5B, "8": 0x7F, " ": 0x00}


def lit(text):
    """The leftmost digit of each module is DIG7."""
    return {f"{f'{n // 8 + 1}/' if n >= 8 else ''}{7 - n % 8}:{bit}"
            for n, figure in enumerate(text) for bit in range(8) if FIGURES[figure] >> bit & 1}


def traced(start, folder, options, *texts):
    daemon = start(SIMULATED + options, arguments=["--trace", folder / "trace.vcd"])
    client = daemon.connect()
    for text in texts:
        client.set(text=text, align="left")
        assert client.lit() == lit(text)
    assert client.status()["sim"]["violation"] == ""
    daemon.stop()
    return transfers(folder / "trace.vcd", DECODER)


def test_the_bytes_are_those_of_drivers_that_run_on_hardware(start, folder):
    sent = traced(start, folder, "spi = 0.0\nbrightness = 47\n", "1234")
    # luma.led_matrix's start, which has 0F 00 third.
    assert sent[:13] == ["0F 00", "0B 07", "09 00", "0A 07", "01 00", "02 00", "03 00", "04 00",
                         "05 00", "06 00", "07 00", "08 00", "0C 01"]
    # ESPHome's registers for print("1234").
    assert sent[13:] == ["05 33", "06 79", "07 6D", "08 30"]


@pytest.mark.parametrize("side, words", [("right", "08 30 08 6D"), ("left", "08 6D 08 30")])
def test_a_chain_from_either_side(start, folder, side, words):
    """From the right, the left module's word goes first, as it does in ESPHome."""
    options = f"{LINES}chain = 2\nchain_from = {side}\n"
    assert traced(start, folder, options, "1       2")[13:] == [words]


@pytest.mark.parametrize("chip, chain", [("max7219", 1), ("max7221", 4), ("max7219", 16)])
def test_a_digit_costs_16_pulses_for_each_chip_and_so_does_one_on_each(start, chip, chain):
    client = start(SIMULATED.replace("chip = max7219", f"chip = {chip}")
                   + f"chain = {chain}\n").connect()
    client.set(text="12345812" * chain)
    assert client.lit() == lit("12345812" * chain)
    for text in ("12345812" * (chain - 1) + "12845812", "12145812" * chain):
        before = client.status()["sim"]["pulses"]
        client.set(text=text)
        assert client.lit() == lit(text)
        # Every chip counts every pulse, and the status adds them up.
        assert client.status()["sim"]["pulses"] - before == 16 * chain * chain


@pytest.mark.parametrize("wiring", ["spi = 0.0, 0.1\n", "din = D\nclk = C\ncs = S, T\n"])
def test_two_chains_make_one_panel_and_a_reload_turns_them_round(start, wiring):
    text = "1       2       3       4      5"
    daemon = start(SIMULATED + wiring + "chain = 2\n")
    client = daemon.connect()
    for side in ("left", "right"):
        daemon.reload(SIMULATED + wiring + f"chain = 2\nchain_from = {side}\n")
        client.set(text=text)
        assert client.lit() == lit(text)


def test_a_refresh_mends_a_chain_after_one_module_lost_power(start):
    client = start(STICK + "simulate = yes\nrefresh = 100ms\nchain = 3\n").connect()
    text = "12345812" * 3
    client.set(text=text)
    client.call("sim_fault", fault="absent-2")
    assert client.lit() != lit(text)
    client.call("sim_fault", fault="absent-2", active=False)
    until(lambda: client.lit() == lit(text), "the refresh")


@pytest.mark.parametrize("wiring, words", [
    ("", "cuts the controller off until reboot), or spi = 0.0 for an SPI controller"),
    ("spi = 0.0\nclk = C\n", "clk and spi are both given"),
    ("spi = 0\n", "spi takes BUS.SELECT, as in 0.0"),
    ("spi = 0.x\n", "spi takes BUS.SELECT, as in 0.0"),
    ("spi = 0.0, 0.0\n", "/dev/spidev0.0 is used twice"),
    ("spi = 0.0, 0.1\nchain = 9\n", "18 modules, which is past the limit of 16"),
    ("spi = 0.0\nchain = 17\n", "1 to 16"),
    ("spi = 0.0\n" + STICK.replace("panel p", "panel q") + "spi = /dev/spidev0.0\n",
     "/dev/spidev0.0 is used twice"),
])
def test_wrong_wiring_is_explained(folder, wiring, words):
    (folder / "conf").write_text(STICK + wiring)
    done = subprocess.run([SEGPANELD, "--check", "--config", folder / "conf"], env=environment(),
                          capture_output=True, text=True, timeout=PATIENCE)
    assert done.returncode != 0 and words in done.stderr, done.stderr


def test_a_missing_spi_device_is_explained(start, folder):
    (folder / "plain").touch()
    for device, words in [("none", "dtparam=spi=on"), ("plain", "is not an SPI device")]:
        daemon = start(STICK + f"spi = {folder}/{device}\n")
        client = daemon.connect()
        assert not client.set(text="1")["online"]
        assert words in client.status()["error"]
        findings = daemon.cli("doctor", "--config", daemon.config, check=False).stdout
        assert words in findings and "\n1 problem." in findings
    assert (folder / "plain").read_text() == ""
