// Two panels in one simulation: eDP, trained over AUX, and parallel video.
`timescale 1ns / 1ps
module two_panels;
  logic link_clk = 0, clk = 0, rst_n = 0;
  always #1.852 link_clk = ~link_clk;
  always #10 clk = ~clk;
  initial #201 rst_n = 1;

  wire [9:0] lane0, lane1;
  wire hpd, aux_in, aux_out, aux_oe;
  edp_tx #(.H_ACTIVE(64), .H_TOTAL(112), .V_ACTIVE(48), .V_TOTAL(56)) edp (.*);
  panelsim_edp #(.PANEL("generic-edp"), .OPTIONS("--frames 2 --png edp.png")) first (
      .link_clk, .lanes({lane1, lane0}), .k(), .aux(aux_out), .aux_oe, .aux_in, .hpd,
      .vdd(), .vled(), .bl_en(), .pwm()
  );

  wire pclk, de, hs, vs;
  wire [7:0] r, g, b;
  rgb_video #(.H_ACTIVE(32), .H_TOTAL(48), .V_ACTIVE(24), .V_TOTAL(30)) rgb (.*);
  // A real panel, which so small a picture fails.
  panelsim_rgb #(.PANEL("b140xw03-v1"), .OPTIONS("--dump 'rgb frames' --json rgb.json")) second (
      .pclk, .de, .hs, .vs, .r, .g, .b, .vdd(), .vled(), .bl_en(), .pwm()
  );
endmodule
