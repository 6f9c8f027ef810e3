// The reset of one clock domain. It falls with rst_ni, whether or not the clock runs, and rises two
// clocks after it, so a synchronous reset always gets two clocks. It is low at power-up.
module reset_sync (
    input  logic clk_i,
    input  logic rst_ni,  // from any domain, with no gate in front
    output logic rst_no
);
  (* async_reg = "true" *) logic [1:0] released_q = '0;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) released_q <= '0;
    else released_q <= {released_q[0], 1'b1};
  end

  assign rst_no = released_q[1];
endmodule
