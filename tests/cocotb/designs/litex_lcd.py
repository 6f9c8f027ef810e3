"""Writes gateware/litex_lcd.v and .lpf: LiteX's colour bars at 64x48, behind a PLL of an ECP5."""

from litex.build.generic_platform import Pins, Subsignal
from litex.build.lattice import LatticeECP5Platform
from litex.gen import LiteXModule
from litex.soc.cores.clock import ECP5PLL
from litex.soc.cores.video import ColorBarsPattern, VideoGenericPHY, VideoTimingGenerator
from migen import ClockDomain

WIDTHS = {"clk": 1, "de": 1, "hsync": 1, "vsync": 1, "r": 6, "g": 6, "b": 6}
TIMINGS = {
    "h_active": 64,
    "h_blanking": 32,
    "h_sync_offset": 8,
    "h_sync_width": 8,
    "v_active": 48,
    "v_blanking": 8,
    "v_sync_offset": 2,
    "v_sync_width": 2,
}


class Board(LiteXModule):
    def __init__(self, platform):
        self.cd_sys = ClockDomain("sys")
        self.pll = ECP5PLL()
        self.pll.register_clkin(platform.request("clk25"), 25e6)
        self.pll.create_clkout(self.cd_sys, 10e6)
        self.timing = VideoTimingGenerator(TIMINGS)
        self.bars = ColorBarsPattern()
        self.phy = VideoGenericPHY(platform.request("lcd"))
        self.comb += [
            self.timing.source.connect(self.bars.vtg_sink),
            self.bars.source.connect(self.phy.sink),
        ]


lcd = [
    Subsignal(name, Pins(" ".join(f"{name}{bit}" for bit in range(width))))
    for name, width in WIDTHS.items()
]
platform = LatticeECP5Platform(
    "LFE5U-25F-6BG256C", [("clk25", 0, Pins("P6")), ("lcd", 0, *lcd)], toolchain="trellis"
)
board = Board(platform)
platform.add_period_constraint(platform.lookup_request("clk25"), 40)
platform.build(board, build_dir="gateware", build_name="litex_lcd", run=False)
