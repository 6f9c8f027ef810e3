// The 7:1 deserializer of one link: gathers serial bits into four seven-bit words a lane, the
// earliest bit highest, at whatever alignment they come. It samples on both edges of bit_clk_i,
// the falling one first, so the words are whole after every fourteenth rising edge. No reset.
module lvds_deserializer (
    input logic       bit_clk_i,
    input logic       enable_i,
    input logic [4:0] serial_i,   // {clock, d3, d2, d1, d0}

    output logic [159:0] words_o  // 32 bits a lane, of which the low 28 are used
);
  logic [4:0] early_q;

  always_ff @(negedge bit_clk_i) early_q <= serial_i;

  always_ff @(posedge bit_clk_i) begin
    if (enable_i) begin
      for (int lane = 0; lane < 5; lane++) begin
        words_o[32*lane+:32] <= {4'b0, words_o[32*lane+:26], early_q[lane], serial_i[lane]};
      end
    end
  end
endmodule
