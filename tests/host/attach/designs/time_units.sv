// A 50 MHz oscillator that counts nanoseconds, under a top that counts picoseconds.
`timescale 1ns / 1ps
module slow_oscillator (output logic clock = 0);
  always #10 clock = !clock;
endmodule

`timescale 1ps / 1ps
module time_units (output pclk, de, hs, vs, output [7:0] r, g, b);
  wire clock;
  logic running = 0;
  initial #100000 running = 1;
  slow_oscillator oscillator (clock);
  rgb_video #(32, 48, 24, 30) video (clock, running, pclk, de, hs, vs, r, g, b);
endmodule
