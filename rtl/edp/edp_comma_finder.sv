// Finds one lane's symbol boundary from its commas, and works out where edp_aligner must read for
// that boundary and the wanted delay. A comma is found before it leaves the buffer, so it is itself
// read rightly. Latency: one clock. Synchronous reset.
module edp_comma_finder #(
    parameter int Lane = 0
) (
    input logic clk_i,
    input logic rst_ni,

    input logic       search_i,  // move the boundary to any comma
    input logic [5:0] delay_i,   // in symbols, 12 to 63

    input logic [511:0] lanes_i,  // as in edp_panel

    output logic [3:0] ahead_o,
    output logic [5:0] shift_o
);
  logic [39:0] late_q;
  logic [ 3:0] boundary_q;

  logic unused_lanes;
  assign unused_lanes = ^lanes_i;

  // Where 0011111 or 1100000 begins, folded into the ten positions within a word.
  function automatic logic [9:0] commas(input logic [39:0] bits, input logic [5:0] following);
    logic [44:0] changes;
    logic [39:0] starts;
    changes = {following[4:0], bits} ^ {following, bits[39:1]};
    starts = ~changes[39:0] & changes[40:1] &
             ~(changes[41:2] | changes[42:3] | changes[43:4] | changes[44:5]);
    commas = starts[9:0] | starts[19:10] | starts[29:20] | starts[39:30];
  endfunction

  always_ff @(posedge clk_i) begin : find
    logic [39:0] early, late;
    logic [9:0] found;
    logic [5:0] ahead;
    logic [3:0] boundary;

    boundary = rst_ni ? boundary_q : '0;
    if (search_i) begin
      early = lanes_i[128*Lane+:40];
      late  = lanes_i[128*Lane+64+:40];
      found = commas(late_q, early[5:0]) | commas(early, late[5:0]);
      for (int i = 0; i < 10; i++) if (found[i]) boundary = 4'(i);
      late_q <= late;
    end else begin
      late_q <= {20{2'b01}};  // no part of a comma
    end
    ahead = -delay_i;
    ahead_o <= ahead[5:2];
    shift_o <= 6'd10 * 6'(ahead[1:0]) + 6'(boundary);
    boundary_q <= boundary;
  end
endmodule
