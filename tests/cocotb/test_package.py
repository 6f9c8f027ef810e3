"""The Python package, installed outside the checkout."""

import shutil
from pathlib import Path

import pytest
from cocotb_tools.runner import get_results, get_runner

import panelsim
from conftest import CHECKOUT, quoted, shell

PAGE = "docs/cocotb.md"
EXAMPLES = CHECKOUT / "docs/examples"


@pytest.fixture
def example(tmp_path):
    for name in ("cocotb", "regression"):
        shutil.copytree(EXAMPLES / name, tmp_path / name)
    return tmp_path / "cocotb"


def test_the_package_is_not_the_checkouts():
    assert CHECKOUT not in Path(panelsim.__file__).parents


def test_the_manual_shows_the_example():
    page = (CHECKOUT / PAGE).read_text()
    test = (EXAMPLES / "cocotb/test_sprite.py").read_text()
    assert test[test.index("@cocotb.test") :] in page
    assert (EXAMPLES / "cocotb/sprite_bench.sv").read_text() in page


def test_the_example_passes_and_then_catches_a_bug(simulator, example):
    command = quoted(PAGE, f"python run.py {simulator}")
    printed = shell(command, example)
    assert "TESTS=1 PASS=1" in printed
    assert "PASS on generic-lvds, 3 frames" in printed

    # Line 5 loses its last pixel. The square is where it should be, so only the panel objects.
    scan = example.parent / "regression/rtl/scan.sv"
    scan.write_text(scan.read_text().replace("x < 128 &&", "x < (y == 5 ? 127 : 128) &&"))
    printed = shell(command, example, status=1)
    assert "TESTS=1 PASS=0 FAIL=1" in printed
    assert "AssertionError: FAIL  timing.h_active" in printed
    assert 'class="badge fail"' in (example / "sim_build/sprite.html").read_text()


def test_the_makefile_finds_an_installation_by_its_program(example, tmp_path):
    shell('cmake --install "$BUILD" --prefix prefix', tmp_path, BUILD=CHECKOUT / "build")
    # As if the package had come from a wheel, which names no checkout.
    shutil.copytree(Path(panelsim.__file__).parent, tmp_path / "bare/panelsim")
    bare = {"PYTHONPATH": tmp_path / "bare"}
    alone = 'PATH="$(dirname "$(command -v python)")" python -m panelsim sources'
    assert "cannot find panelsim itself" in shell(alone, example, status=2, **bare)
    command = 'PATH="$PWD/../prefix/bin:$PATH"; ' + quoted(PAGE, "make SIM=icarus")
    printed = shell(command, example, **bare)
    assert "TESTS=1 PASS=1" in printed
    assert f"-M {tmp_path}/prefix/" in printed


def test_mistakes_outside_a_simulation_are_named(monkeypatch, tmp_path):
    with pytest.raises(panelsim.PanelError, match="not 'questa'"):
        panelsim.build_args("questa")
    monkeypatch.setenv("PANELSIM_PREFIX", str(tmp_path))
    with pytest.raises(panelsim.PanelError, match="PANELSIM_PREFIX is"):
        panelsim.sources()


def test_lanes_restarts_and_verdicts(simulator, tmp_path, monkeypatch):
    designs = Path(__file__).parent / "designs"
    monkeypatch.syspath_prepend(designs)
    runner = get_runner(simulator)
    runner.build(
        sources=[designs / "two_links.sv", *panelsim.sources()],
        build_args=[*panelsim.build_args(simulator), "-y", str(EXAMPLES)]
        + (["-Y", ".sv"] if simulator == "icarus" else []),
        hdl_toplevel="two_links",
        timescale=("1ns", "1ps"),
        build_dir=tmp_path,
    )

    def run(module):
        return runner.test(module, "two_links", test_args=panelsim.run_args(simulator))

    # The runner raises if the simulator's exit status is not 0.
    assert get_results(run("two_links_tests")) == (7, 0)
    with pytest.raises((SystemExit, RuntimeError)):
        run("unfinished_test")
    assert "<failure" in (tmp_path / "unfinished.xml").read_text()
    assert get_results(Path(runner.env["COCOTB_RESULTS_FILE"])) == (1, 0)
