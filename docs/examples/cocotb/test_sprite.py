import cocotb
import numpy as np
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles

from panelsim import Panel


def corner_of_square(frame):
    y, x = np.argwhere((frame == (255, 255, 0)).all(axis=2))[0]
    return int(x), int(y)


@cocotb.test()
async def the_button_moves_the_square_down(dut):
    Clock(dut.pclk, 1, "us", impl="gpi").start()
    dut.button.value = 0
    dut.rst_n.value = 0
    await ClockCycles(dut.pclk, 4)
    panel = await Panel.start(dut.panel, "--strict", "--html", "sprite.html")
    dut.rst_n.value = 1

    frame = await panel.frame()
    assert frame.shape == (96, 128, 3)
    assert corner_of_square(frame) == (0, 0)

    dut.button.value = 1
    assert corner_of_square(await panel.frame()) == (8, 0)
    assert corner_of_square(await panel.frame()) == (16, 8)

    report = await panel.finish()  # fails the test if a rule is broken
    assert report.measured["frame_rate_hz"] == 62.5
    assert report["timing.stability"].status == "pass"
