"""cocotb tests of two_links.sv. Each starts a panel afresh in the same simulation."""

from pathlib import Path

import cocotb
import numpy as np
import pytest
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, ReadOnly, Timer

from panelsim import Panel, PanelError

FRAME_NS = 48 * 28 * 7 * 4


def card(width, height, frame, bits):
    """What docs/examples/test_card.sv draws."""
    y, x = np.mgrid[:height, :width]
    moved = x + 4 * frame
    picture = np.stack([moved, y, moved ^ y], axis=2)
    bars = np.stack([~(8 * x // width) >> bit & 1 for bit in (1, 2, 0)], axis=2) * 255
    picture[: height // 3] = bars[: height // 3]
    picture[[0, -1], :] = picture[:, [0, -1]] = 255
    return picture if bits == 8 else picture & 0xFC | picture >> 6


async def start(dut, instance, *options, clock=None, period_ps=4000):
    clock = dut.clk if clock is None else clock
    Clock(clock, period_ps, "ps", impl="gpi").start()
    dut.rst_n.value = 0
    await ClockCycles(clock, 4)
    panel = await Panel.start(instance, "--max-time", "2ms", *options)
    dut.rst_n.value = 1
    return panel


@cocotb.test()
async def frames_wait_in_order_unless_a_fresh_one_is_asked_for(dut):
    panel = await start(dut, dut.lvds, "--expect", Path("a folder"), "--accept")
    await Timer(2.5 * FRAME_NS, "ns")
    first = await panel.frame()
    assert first.dtype == np.uint8
    assert np.array_equal(first, card(32, 24, 0, 6))
    assert np.array_equal(await panel.frame(fresh=True), card(32, 24, 3, 6))
    await ReadOnly()
    report = await panel.finish()
    assert report and report.frames == 4 and report.failed == set()
    assert await panel.finish() is report
    assert Path("last.png").exists()
    with pytest.raises(KeyError, match=r"nearest are timing\.h_total"):
        report["timing.htotal"]


@cocotb.test()
async def the_frames_just_accepted_are_expected_and_end_no_simulation(dut):
    panel = await start(dut, dut.lvds, "--expect", "a folder", "--frames", "1")
    await panel.frame()
    with pytest.raises(AssertionError, match="the run ended before frame 1"):
        await panel.frame()
    assert (await panel.finish())["pixel.expect"].status == "pass"


@cocotb.test()
async def a_broken_rule_raises_unless_the_test_judges_it(dut):
    panel = await start(dut, dut.lvds, "--expect", "a folder/frame-0001.png")
    await panel.frame()
    with pytest.raises(AssertionError, match=r"FAIL  pixel\.expect"):
        await panel.finish()
    report = await panel.finish(check=False)
    assert not report and report.failed == {"pixel.expect"}
    rule = report["pixel.expect"]
    assert (rule.frame, rule.line, rule.pixel) == (0, 8, 1)
    assert rule.time_s < FRAME_NS * 1e-9


@cocotb.test()
async def pins_that_stand_still_do_not_hang_the_test(dut):
    panel = await Panel.start(dut.lvds)
    with pytest.raises(AssertionError, match="No picture came"):
        await panel.frame()


@cocotb.test()
async def mistakes_are_named(dut):
    with pytest.raises(PanelError, match="did you mean '--frames'"):
        await Panel.start(dut.lvds, "--frame", "2")
    with pytest.raises(PanelError, match="cannot read nowhere"):
        await Panel.start(dut.lvds, "--expect", "nowhere")
    with pytest.raises(PanelError, match="a bench takes no"):
        await Panel.start(dut.lvds, "--drive", "rst_n=1@1ms")
    with pytest.raises(PanelError, match="lvds_source is not a panelsim_lvds"):
        await Panel.start(dut.lvds_source)


@cocotb.test()
async def a_panel_that_was_replaced_says_so(dut):
    old = await start(dut, dut.lvds)
    await old.frame()
    new = await Panel.start(dut.lvds)
    with pytest.raises(PanelError, match="taken this panel's place"):
        await old.frame()
    assert (await new.finish(check=False)).frames == 0


@cocotb.test()
async def edp_answers_over_aux_from_a_panel_that_starts_late(dut):
    panel = await start(dut, dut.edp, clock=dut.link_clk, period_ps=3704)
    await Timer(170, "us")
    assert dut.edp_source.training.step_q.value != 0  # it has read the capabilities
    if "Icarus" in cocotb.SIM_NAME:  # the rest of the training would take it many seconds
        assert (await panel.finish(check=False))["aux.preamble"].status == "pass"
        return
    assert np.array_equal(await panel.frame(), card(64, 48, 0, 8))
    assert (await panel.finish()).measured["lanes"] == 2
