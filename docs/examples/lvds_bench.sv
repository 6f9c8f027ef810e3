// A test bench with a panel in it, for Icarus or Verilator. The panel ends the simulation after two
// frames, prints its report, and sets the exit status.
`timescale 1ns / 1ps

module lvds_bench;
  parameter OPTIONS = "--frames 2 --png bench.png";

  logic clk = 0;
  logic rst_n = 0;
  logic lvds_clk;
  logic [2:0] lvds_d;

  initial forever #2 clk = ~clk;
  initial #101 rst_n = 1;

  lvds_tx #(.H_ACTIVE(96), .H_TOTAL(120), .V_ACTIVE(64), .V_TOTAL(72)) transmitter (.*);

  panelsim_lvds #(.PANEL("generic-lvds"), .OPTIONS(OPTIONS)) panel (
      .clk(lvds_clk), .d(lvds_d),
      .word_clk(), .scl(), .sda(), .sda_in(), .vdd(), .vled(), .bl_en(), .pwm()
  );
endmodule
