// Whatever state the AUX receiver is in, and whatever came before, it is idle once the line has
// rested at either level for 262 clocks.
module aux_receiver_proof (
    input logic       clk_i,
    input logic       rst_ni,
    input logic       line_i,
    input logic [7:0] u_receiver__run_q
);
  logic busy, line_q;
  logic [8:0] rested_q = '0;
  logic [2:0] silent_q = '0;  // in each of the last three clocks, the receiver's own count was full

  aux_receiver u_receiver (
      .clk_i,
      .rst_ni,
      .line_i,
      .busy_o(busy),
      .start_o(),
      .zeros_o(),
      .period_o(),
      .byte_o(),
      .data_o(),
      .done_o(),
      .broken_o()
  );

  always_ff @(posedge clk_i) begin
    line_q <= line_i;
    silent_q <= {silent_q[1:0], u_receiver__run_q == '1};
    rested_q <= line_i != line_q ? '0 : rested_q + 9'(rested_q != '1);
  end

  always_comb begin
    if (rested_q >= 9'd262) assert (!busy);
    // The two steps of the argument.
    if (rested_q >= 9'd4 && silent_q == '1) assert (!busy);
    if (rested_q >= 9'd4) assert (u_receiver__run_q == '1 || 9'(u_receiver__run_q) >= rested_q - 9'd3);
  end
endmodule
