// The shape of the clocks that attach makes, by the checks of the models' own benches.
`timescale 1ns / 1fs
module pll_outputs (input clk_100m, output pclk, de, r, g, b);
  // 100 MHz x 31.5 / 5 = 630 MHz.
  wire loop, pixel, late, uneven, oscillation;
  MMCME2_BASE #(
      .CLKFBOUT_MULT_F(31.5), .DIVCLK_DIVIDE(5), .CLKOUT0_DIVIDE_F(25.0), .CLKOUT1_DIVIDE(25),
      .CLKOUT1_PHASE(90.0), .CLKOUT2_DIVIDE(7), .CLKOUT2_DUTY_CYCLE(0.571)
  ) mmcm (.CLKIN1(clk_100m), .CLKFBIN(loop), .CLKFBOUT(loop), .CLKOUT0(pixel), .CLKOUT1(late), .CLKOUT2(uneven));
  OSCG #(.DIV(4)) oscillator (.OSC(oscillation));

  expect_clock #(.MHZ(20), .DELAY_NS(0)) loop_check (loop, clk_100m);
  expect_clock #(.MHZ(25.2), .DELAY_NS(9.921)) late_check (late, pixel);
  expect_clock #(.MHZ(90), .DUTY(4.0 / 7)) uneven_check (uneven, pixel);
  expect_clock #(.MHZ(77.5)) oscillator_check (oscillation, pixel);
  time_limit limit ();
  assign {pclk, de, r, g, b} = {pixel, 4'b0};
endmodule
