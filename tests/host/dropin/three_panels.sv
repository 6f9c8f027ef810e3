// Three panels in one simulation. Two of them fail.
`timescale 1ns / 1ps
module three_panels;
  logic link_clk = 0, clk = 0, aux_clk = 0, rst_n = 0;
  initial repeat (60000) #1.852 link_clk = ~link_clk;
  initial repeat (15000) #10 clk = ~clk;
  always #50 aux_clk = ~aux_clk;
  initial #301 rst_n = 1;

  // eDP video with no AUX.
  wire [8:0] symbol0, symbol1;
  wire [9:0] lane0, lane1;
  logic [7:0] on = 0;
  always @(posedge link_clk) on <= on + 8'(rst_n && on != 255);
  edp_stream #(64, 112, 48, 56) stream (link_clk, on == 255, symbol0, symbol1);
  edp_lane coder0 (link_clk, on != 0, on < 200 ? 2'd2 : 2'd0, symbol0, lane0);
  edp_lane coder1 (link_clk, on != 0, on < 200 ? 2'd2 : 2'd0, symbol1, lane1);
  panelsim_edp #(.PANEL("generic-edp"), .OPTIONS("--png edp.png"), .WIRED("")) first (
      .link_clk, .lanes({lane1, lane0}), .k(), .aux(), .aux_oe(), .aux_in(), .hpd(),
      .vdd(), .vled(), .bl_en(), .pwm()
  );

  // Parallel video that is too small for its panel.
  wire pclk, de, hs, vs;
  wire [7:0] r, g, b;
  rgb_video #(32, 48, 24, 30) rgb (.*);
  panelsim_rgb #(.PANEL("b133han04.2"), .OPTIONS("--dump 'rgb frames' --json rgb.json")) second (
      .pclk, .de, .hs, .vs, .r, .g, .b, .vdd(), .vled(), .bl_en(), .pwm()
  );

  // AUX alone, with no link clock: the reply comes while none of the panel's inputs moves.
  wire hpd, aux, aux_oe, aux_in, done, acked;
  wire [47:0] reply;
  edp_aux #(5) channel (
      aux_clk, rst_n, hpd, 56'h9_00000_01_000000, 3'd4, done, acked, reply, aux_in, aux, aux_oe
  );
  panelsim_edp #(.PANEL("generic-edp")) third (
      .link_clk(), .lanes(), .k(), .aux, .aux_oe, .aux_in, .hpd, .vdd(), .vled(), .bl_en(), .pwm()
  );

  always @(posedge done) begin
    $display("acked %0d, DPCD %h", acked, reply[15:0]);
    $finish;
  end
  initial #1000000 $finish;
endmodule
