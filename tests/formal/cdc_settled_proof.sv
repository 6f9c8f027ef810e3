// If each value lasts for two clocks, cdc_settled never passes on a mix of two of them, though each
// bit may be caught a clock late. A value that lasts for five clocks has arrived.
module cdc_settled_proof (
    input logic       clk_i,
    input logic [7:0] value_i
);
  logic [7:0] arrived, arrived_q;
  logic [8*5-1:0] history_q;  // the latest value lowest
  logic [2:0] age_q = '0;

  cdc_settled #(.Width(8)) u_crossing (
      .clk_i,
      .value_i,
      .value_o(arrived)
  );

  always_ff @(posedge clk_i) begin
    history_q <= {history_q[0+:8*4], value_i};
    arrived_q <= arrived;
    age_q <= age_q + 3'(age_q != '1);
  end

  always_comb begin
    if (history_q[0+:8] != history_q[8+:8]) assume (value_i == history_q[0+:8]);
    if (age_q == '1) begin
      assert (arrived == arrived_q || arrived == history_q[8*3+:8] || arrived == history_q[8*4+:8] ||
              arrived == history_q[8*2+:8]);
      if (history_q == {5{history_q[0+:8]}}) assert (arrived == history_q[0+:8]);
    end
  end
endmodule
