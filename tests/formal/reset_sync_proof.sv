// With the clock free to stop and the reset free to move at any time, a domain's reset is low
// whenever the board's is, and rises at the second rising edge after it, never before.
module reset_sync_proof (
    input logic clk_i,
    input logic rst_ni,
    input logic [1:0] u_reset__released_q
);
  logic released;
  logic [1:0] edges_q = '0;

  reset_sync u_reset (
      .clk_i,
      .rst_ni,
      .rst_no(released)
  );

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) edges_q <= '0;
    else edges_q <= edges_q + 2'(edges_q < 2'd2);
  end

  always_comb begin
    if (!rst_ni) assert (!released);
    assert (released == (edges_q == 2'd2));
    // For the induction.
    assert (edges_q <= 2'd2 && u_reset__released_q == {edges_q == 2'd2, edges_q != '0});
  end
endmodule
