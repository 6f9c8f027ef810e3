// Finds one lane's symbol boundary from its commas. A comma is found before it leaves the elastic
// buffer, so it is itself read rightly. Latency: one clock. Synchronous reset.
module edp_comma_finder (
    input logic clk_i,
    input logic rst_ni,

    input logic search_i,  // move the boundary to any comma

    input logic [39:0] early_i,  // the two halves of a word, bit 0 first on the wire
    input logic [39:0] late_i,

    output logic [3:0] boundary_o
);
  logic [39:0] late_q;

  // Where 0011111 or 1100000 begins, folded into the ten positions within a symbol.
  function automatic logic [9:0] commas(input logic [39:0] bits, input logic [5:0] following);
    logic [44:0] changes;
    logic [39:0] starts;
    changes = {following[4:0], bits} ^ {following, bits[39:1]};
    starts = ~changes[39:0] & changes[40:1] &
             ~(changes[41:2] | changes[42:3] | changes[43:4] | changes[44:5]);
    commas = starts[9:0] | starts[19:10] | starts[29:20] | starts[39:30];
  endfunction

  function automatic logic [3:0] moved_to(input logic [9:0] found);
    int i;
    moved_to = boundary_o;
    for (i = 0; i < 10; i++) if (found[i]) moved_to = 4'(i);
  endfunction

  always_ff @(posedge clk_i) begin
    if (!rst_ni) boundary_o <= '0;
    else if (search_i) boundary_o <= moved_to(commas(late_q, early_i[5:0]) | commas(early_i, late_i[5:0]));
    late_q <= late_i;
  end

  invariant u_boundary_in_a_symbol (.clk_i, .rst_ni, .holds_i(boundary_o < 4'd10));
endmodule
