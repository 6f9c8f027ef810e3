// The top for cocotb: the design, with a panel on its outputs.
module sprite_bench (
    input logic pclk,
    input logic rst_n,
    input logic button
);
  logic de;
  logic [7:0] r, g, b;

  sprite design_under_test (.*);

  panelsim_rgb #(.PANEL("generic-lvds")) panel (
      .pclk, .de, .r, .g, .b, .hs(1'b0), .vs(1'b0), .vdd(), .vled(), .bl_en(), .pwm()
  );
endmodule
