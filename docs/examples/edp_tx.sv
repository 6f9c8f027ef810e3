// An eDP transmitter: it waits for HPD, trains two HBR lanes over AUX, and sends the test card at
// 24 bpp. `link_clk` runs at 270 MHz, and each lane gives one 8b/10b symbol a clock, bit 0 first,
// as it would to a SERDES. The pixel rate is 8/15 of the symbol rate: 144 MHz.
module edp_tx #(
    parameter int H_ACTIVE = 1920,  // even
    parameter int H_TOTAL  = 2160,  // a multiple of 8, at least 32 more than H_ACTIVE
    parameter int V_ACTIVE = 1080,
    parameter int V_TOTAL  = 1111
) (
    input  logic       link_clk,
    input  logic       rst_n,
    output logic [9:0] lane0,
    output logic [9:0] lane1,
    input  logic       hpd,
    input  logic       aux_in,
    output logic       aux_out,
    output logic       aux_oe
);
  logic [1:0] pattern;
  logic       trained;
  logic [8:0] symbol0, symbol1;
  logic [9:0] code1, late1_q;

  edp_training training (
      .clk_i(link_clk), .rst_ni(rst_n), .hpd_i(hpd), .aux_i(aux_in), .aux_o(aux_out),
      .aux_oe_o(aux_oe), .pattern_o(pattern), .trained_o(trained)
  );

  edp_stream #(
      .H_ACTIVE(H_ACTIVE), .H_TOTAL(H_TOTAL), .V_ACTIVE(V_ACTIVE), .V_TOTAL(V_TOTAL)
  ) stream (
      .clk_i(link_clk), .run_i(trained), .lane0_o(symbol0), .lane1_o(symbol1)
  );

  edp_lane coder0 (
      .clk_i(link_clk), .on_i(trained || pattern != 0), .pattern_i(pattern), .symbol_i(symbol0),
      .code_o(lane0)
  );
  edp_lane coder1 (
      .clk_i(link_clk), .on_i(trained || pattern != 0), .pattern_i(pattern), .symbol_i(symbol1),
      .code_o(code1)
  );

  // Lane 1 runs two symbols behind lane 0.
  always_ff @(posedge link_clk) {lane1, late1_q} <= {late1_q, code1};
endmodule
