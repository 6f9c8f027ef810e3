// Brings independent levels into a clock domain. Latency: two clocks. No reset.
// Not for a number whose bits change together: use cdc_settled.
module cdc_sync #(
    parameter int Width = 1
) (
    input  logic             clk_i,
    input  logic [Width-1:0] level_i,
    output logic [Width-1:0] level_o
);
  (* async_reg = "true" *) logic [Width-1:0] unstable_q;

  always_ff @(posedge clk_i) begin
    level_o <= unstable_q;
    unstable_q <= level_i;
  end
endmodule
