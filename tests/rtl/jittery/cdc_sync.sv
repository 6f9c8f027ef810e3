// Takes the place of rtl/common/cdc_sync.sv. As in hardware, each bit that changes may be caught by
// this clock edge or by the next, whatever the others do. A lone bit is left on time: it cannot tear,
// and the tests' AUX bits are only a few clocks long.
module cdc_sync #(
    parameter int Width = 1
) (
    input  logic             clk_i,
    input  logic [Width-1:0] level_i,
    output logic [Width-1:0] level_o
);
  logic [Width-1:0] unstable_q, last_q, late_q;

  always_ff @(posedge clk_i) begin
    for (int i = 0; i < Width; i++) late_q[i] <= Width > 1 && 1'($urandom);
    last_q <= level_i;
    unstable_q <= late_q & last_q | ~late_q & level_i;
    level_o <= unstable_q;
  end
endmodule
