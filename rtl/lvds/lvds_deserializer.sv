// The 7:1 deserializer of one link, in plain logic: gathers serial bits into four seven-bit words
// a lane, the earliest bit highest, at whatever alignment they come. On a board, the part's own
// input cells take its place (see rtl/board).
//
// bit_clk_i is locked to the link clock at 14 times its rate, and is sampled on both edges, the falling
// one first. The 28 bits before a link clock edge are handed over two cycles of bit_clk_i later,
// and then rest until after the next edge. No reset.
module lvds_deserializer (
    input logic       bit_clk_i,
    input logic       beat_i,      // changes at each edge of the link clock
    input logic       enable_i,
    input logic [4:0] serial_i,    // {clock, d3, d2, d1, d0}

    output logic [159:0] words_o  // the low 28 of 32 bits a lane
);
  logic beat_seen_q, hand_over_q;
  logic [4:0] early_q;

  always_ff @(negedge bit_clk_i) early_q <= serial_i;

  always_ff @(posedge bit_clk_i) begin
    if (enable_i) begin
      beat_seen_q <= beat_i;
      hand_over_q <= beat_seen_q != beat_i;
    end
  end

  for (genvar lane = 0; lane < 5; lane++) begin : g_lane
    logic [29:0] bits_q;

    always_ff @(posedge bit_clk_i) begin
      if (enable_i) begin
        if (hand_over_q) words_o[32*lane+:32] <= 32'(bits_q) >> 2;
        bits_q <= {bits_q[27:0], early_q[lane], serial_i[lane]};
      end
    end
  end

  // From the first hand-over on.
  invariant u_words_have_28_bits (
      .clk_i(bit_clk_i),
      .rst_ni(!(enable_i && hand_over_q)),
      .holds_i((words_o & {5{32'hF0000000}}) == '0)
  );
endmodule
