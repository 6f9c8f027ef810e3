// Two Spartan DCMs in a row make 16 MHz x 4 x 7/8 = 56 MHz for 32x24 parallel video. `fault` spoils it.
`timescale 1ns / 1ps
module cascade (
    input clk, input [2:0] fault,
    output pclk, de, hs, vs, output [7:0] r, g, b
);
  // With fault 1 the reference is the clock divided by logic, and with 2 it stops for a while.
  reg [15:0] cycles = 0;
  always @(posedge clk) cycles <= cycles + 1;
  wire paused = fault == 2 && cycles >= 2000 && cycles < 2100;
  wire reference = fault == 1 ? cycles[0] : clk && !paused;

  wire fast, first_locked, pixel_clk, locked;
  DCM_SP #(.CLKIN_PERIOD(62.5), .CLKFX_MULTIPLY(4)) first (
      .CLKIN(reference), .RST(fault == 3), .CLKFX(fast), .LOCKED(first_locked),
      .PSCLK(clk), .PSEN(fault == 4 && cycles == 100)
  );
  DCM_SP #(.CLKIN_PERIOD(15.625), .CLKFX_MULTIPLY(7), .CLKFX_DIVIDE(8)) second (
      .CLKIN(fast), .RST(1'b0), .CLKFX(pixel_clk), .LOCKED(locked)
  );
  always @(negedge locked) $display("the lock is lost in cycle %0d", cycles);

  // Before the lock, DE flickers.
  reg flicker = 0;
  wire enable;
  always @(posedge pixel_clk) flicker <= !flicker;
  raster #(32, 48, 24, 30) video (pixel_clk, locked, 1'b1, enable, hs, vs, {r, g, b});
  assign de = locked ? enable : flicker;
  assign pclk = !pixel_clk;
endmodule
