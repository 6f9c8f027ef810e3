"""Writes amaranth_lvds.v: 64x48 on serial LVDS lanes, with red = x, green = y and blue = 21."""

from pathlib import Path

from amaranth import C, Cat, Module, Signal
from amaranth.back import verilog
from amaranth.lib import wiring
from amaranth.lib.wiring import Out


class Transmitter(wiring.Component):
    lvds: Out(wiring.Signature({"clk": Out(1), "data": Out(3)}))

    def elaborate(self, platform):
        m = Module()
        slot, x, y = Signal(range(7)), Signal(range(80)), Signal(range(56), init=48)
        red, green, blue, de = x[:6], y[:6], C(21, 6), (x < 64) & (y < 48)
        words = [  # the highest bit goes first
            Cat(red, green[0]),
            Cat(green[1:], blue[:2]),
            Cat(blue[2:], C(0, 2), de),
            C(0b1100011, 7),
        ]
        for index, (word, pin) in enumerate(
            zip(words, [*self.lvds.data, self.lvds.clk], strict=True)
        ):
            shifter = Signal(7, name=f"shifter{index}")
            m.d.comb += pin.eq(shifter[6])
            with m.If(slot == 6):
                m.d.sync += shifter.eq(word)
            with m.Else():
                m.d.sync += shifter.eq(shifter << 1)

        m.d.sync += slot.eq(slot + 1)
        with m.If(slot == 6):
            m.d.sync += [slot.eq(0), x.eq(x + 1)]
            with m.If(x == 79):
                m.d.sync += [x.eq(0), y.eq(y + 1)]
                with m.If(y == 55):
                    m.d.sync += y.eq(0)
        return m


Path("amaranth_lvds.v").write_text(verilog.convert(Transmitter(), name="amaranth_lvds"))
