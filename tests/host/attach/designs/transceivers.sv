// The eDP example behind two transceivers. The board swaps them, and crosses the pair of one.
module transceivers (
    input link_clk, rst_n, hpd, aux_in,
    output aux_out, aux_oe, lane0, lane1
);
  wire [9:0] code0, code1;
  edp_tx #(64, 112, 48, 56) source (link_clk, rst_n, code0, code1, hpd, aux_in, aux_out, aux_oe);

  logic word_clk = 0;
  logic [19:0] word0 = 0, word1 = 0;
  always @(negedge link_clk) word_clk <= !word_clk;
  always @(posedge link_clk) {word0, word1} <= {code0, word0[19:10], code1, word1[19:10]};

  wire crossed;
  panelsim_transceiver_lane first (word_clk, {20'b0, ~word1}, word1 != 0, crossed);
  panelsim_transceiver_lane second (word_clk, {20'b0, word0}, word0 != 0, lane0);
  assign lane1 = !crossed;
endmodule
