// Takes the place of rtl/common/cdc_sync.sv. As in hardware, each bit that changes may be caught by
// this clock edge or by the next: the solver chooses.
module cdc_sync #(
    parameter int Width = 1
) (
    input  logic             clk_i,
    input  logic [Width-1:0] level_i,
    output logic [Width-1:0] level_o
);
  (* anyseq *) logic [Width-1:0] late;
  logic [Width-1:0] unstable_q, last_q;

  always_ff @(posedge clk_i) begin
    last_q <= level_i;
    unstable_q <= late & last_q | ~late & level_i;
    level_o <= unstable_q;
  end
endmodule
