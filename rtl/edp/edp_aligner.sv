// One lane's elastic buffer, which is read at any bit: that both cuts the lane into symbols and
// delays it. edp_comma_finder says where. No reset.
module edp_aligner #(
    parameter int Lane = 0
) (
    input logic clk_i,

    input logic       enable_i,
    input logic [2:0] turn_i,   // counts clocks
    input logic [3:0] ahead_i,  // read so many half words ahead of the write, around the ring
    input logic [5:0] shift_i,  // and from this bit of it, 0 to 39

    input logic [511:0] lanes_i,  // as in edp_panel

    output logic [39:0] early_o,  // four symbols each
    output logic [39:0] late_o
);
  logic [39:0] ring_q[0:15];

  logic unused_lanes;
  assign unused_lanes = ^lanes_i;

  initial for (int i = 0; i < 16; i++) ring_q[i] = '0;
  initial {early_o, late_o} = '0;

  function automatic logic [39:0] straddle(input logic [39:0] first, input logic [39:0] second);
    straddle = (first >> shift_i) | (second << (6'd40 - shift_i));
  endfunction

  task automatic delay;
    logic [3:0] read;

    if (enable_i) begin
      read = {turn_i, 1'b0} + ahead_i;
      early_o <= straddle(ring_q[read], ring_q[4'(read+4'd1)]);
      late_o <= straddle(ring_q[4'(read+4'd1)], ring_q[4'(read+4'd2)]);
      ring_q[{turn_i, 1'b0}] <= lanes_i[128*Lane+:40];
      ring_q[{turn_i, 1'b1}] <= lanes_i[128*Lane+64+:40];
    end
  endtask

  always_ff @(posedge clk_i) delay();
endmodule
