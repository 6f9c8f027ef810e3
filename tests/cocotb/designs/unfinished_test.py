"""A test that passes, but never asks for the verdict of a panel that fails."""

import cocotb

from panelsim import Panel
from two_links_tests import start


@cocotb.test()
async def the_verdict_is_left_to_the_exit_status(dut):
    await (await Panel.start(dut.edp)).finish(check=False)
    limit = ("--set", "timing.frame_rate.max=60Hz")
    panel = await start(dut, dut.lvds, *limit, "--junit", "unfinished.xml")
    await panel.frame()
    await panel.frame()
