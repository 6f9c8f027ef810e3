// Says where DE is high among four pixel clocks. No registers.
module lvds_de_decoder (
    input  logic [4:0] de_i,  // of those four and of the next, the first highest
    output lvds_de_t   de_o
);
  always_comb begin
    case (de_i[4:1])  // {broken, goes_on, past, first}
      4'b0000: de_o = {1'b0, 1'b0, 3'd4, 3'd4};
      4'b0001: de_o = {1'b0, de_i[0], 3'd4, 3'd3};
      4'b0010: de_o = {1'b0, 1'b0, 3'd3, 3'd2};
      4'b0011: de_o = {1'b0, de_i[0], 3'd4, 3'd2};
      4'b0100: de_o = {1'b0, 1'b0, 3'd2, 3'd1};
      4'b0101: de_o = {1'b1, de_i[0], 3'd4, 3'd1};
      4'b0110: de_o = {1'b0, 1'b0, 3'd3, 3'd1};
      4'b0111: de_o = {1'b0, de_i[0], 3'd4, 3'd1};
      4'b1000: de_o = {1'b0, 1'b0, 3'd1, 3'd0};
      4'b1001: de_o = {1'b1, de_i[0], 3'd4, 3'd0};
      4'b1010: de_o = {1'b1, 1'b0, 3'd3, 3'd0};
      4'b1011: de_o = {1'b1, de_i[0], 3'd4, 3'd0};
      4'b1100: de_o = {1'b0, 1'b0, 3'd2, 3'd0};
      4'b1101: de_o = {1'b1, de_i[0], 3'd4, 3'd0};
      4'b1110: de_o = {1'b0, 1'b0, 3'd3, 3'd0};
      4'b1111: de_o = {1'b0, de_i[0], 3'd4, 3'd0};
    endcase
  end
endmodule
