// The example transmitters, each with its panel. A test clocks the one that it needs.
module two_links (
    input logic clk,
    input logic link_clk,
    input logic rst_n
);
  logic lvds_clk;
  logic [2:0] lvds_d;

  lvds_tx #(.H_ACTIVE(32), .H_TOTAL(48), .V_ACTIVE(24), .V_TOTAL(28)) lvds_source (.*);
  panelsim_lvds #(.PANEL("generic-lvds"), .OPTIONS("--png last.png")) lvds (
      .clk(lvds_clk), .d(lvds_d),
      .word_clk(), .scl(), .sda(), .sda_in(), .vdd(), .vled(), .bl_en(), .pwm()
  );

  logic [9:0] lane0, lane1;
  logic hpd, aux_in, aux_out, aux_oe;

  edp_tx #(.H_ACTIVE(64), .H_TOTAL(112), .V_ACTIVE(48), .V_TOTAL(56)) edp_source (.*);
  panelsim_edp #(.PANEL("generic-edp")) edp (
      .link_clk, .lanes({lane1, lane0}), .k(), .aux(aux_out), .aux_oe, .aux_in, .hpd,
      .vdd(), .vled(), .bl_en(), .pwm()
  );
endmodule
