"""FuseSoC takes our core, and `attach` takes what Amaranth and LiteX write."""

import shutil
import subprocess

import numpy as np
import pytest

from conftest import CHECKOUT, quoted, shell

DESIGNS = CHECKOUT / "tests/cocotb/designs"
BARS = "111 110 011 010 101 100 001 000"  # red, green and blue, from white to black


@pytest.fixture
def checkout(tmp_path):
    """A folder that looks like the top of a built checkout."""
    for name in ("build", "docs", "rtl"):
        (tmp_path / name).symlink_to(CHECKOUT / name)
    return tmp_path


def six_bit_codes(png):
    raw = subprocess.check_output(["convert", png, "-depth", "8", "rgb:-"])
    return np.frombuffer(raw, np.uint8).reshape(48, 64, 3) >> 2


@pytest.mark.parametrize("target", ["icarus", "verilator"])
def test_fusesoc_builds_a_bench_that_depends_on_the_core(target, checkout):
    command = quoted("docs/benches.md", "export PKG_CONFIG_PATH") + "\n"
    command += quoted("docs/benches.md", "fusesoc --cores-root").replace("icarus", target)
    printed = shell(command, checkout, XDG_CACHE_HOME=checkout, XDG_CONFIG_HOME=checkout)
    assert "PASS on generic-lvds, 2 frames" in printed


def attach(generator, files, checkout):
    shutil.copy(DESIGNS / generator, checkout)
    shell(f"python {generator}", checkout, XDG_CACHE_HOME=CHECKOUT / "build/python-tools/cache")
    return shell(f"build/panelsim attach {files} --headless --strict --png last.png", checkout)


def test_an_amaranth_design_attaches(checkout):
    attach("amaranth_lvds.py", "amaranth_lvds.v", checkout)
    y, x = np.mgrid[:48, :64]
    drawn = np.stack([x, y, np.full_like(x, 21)], axis=2)
    assert np.array_equal(six_bit_codes(checkout / "last.png"), drawn)


def test_a_litex_design_attaches_with_its_pll_and_constraints(checkout):
    printed = attach("litex_lcd.py", "gateware/litex_lcd.v gateware/litex_lcd.lpf", checkout)
    assert "64x48 in 96x56, 10 MHz" in printed
    bars = 63 * np.array([[int(bit) for bit in rgb] for rgb in BARS.split()])
    assert (six_bit_codes(checkout / "last.png") == np.repeat(bars, 8, axis=0)).all()
