"""Usage: python run.py icarus|verilator"""

import sys
from pathlib import Path

from cocotb_tools.runner import get_results, get_runner

import panelsim

simulator = sys.argv[1]
here = Path(__file__).resolve().parent
design = sorted((here.parent / "regression/rtl").glob("*.sv"))

runner = get_runner(simulator)
runner.build(
    sources=[*design, here / "sprite_bench.sv", *panelsim.sources()],
    build_args=panelsim.build_args(simulator),
    hdl_toplevel="sprite_bench",
    timescale=("1ns", "1ps"),
)
results = runner.test("test_sprite", "sprite_bench", test_args=panelsim.run_args(simulator))
tests, failures = get_results(results)
sys.exit(0 if tests > 0 and failures == 0 else 1)
