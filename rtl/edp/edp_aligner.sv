// One lane's elastic buffer: finds the symbol boundary from commas, and delays the lane by a
// chosen number of symbols. A comma is found before it leaves the buffer, so it is itself read at
// the right boundary. Latency: delay_i symbols. Synchronous reset.
module edp_aligner (
    input logic clk_i,
    input logic rst_ni,

    input logic       enable_i,
    input logic       search_i,  // move the boundary to any comma
    input logic [5:0] delay_i,   // 12 to 63

    input logic [39:0] early_i,  // four words of ten bits, bit 0 first, at any alignment
    input logic [39:0] late_i,   // the next four

    output logic [39:0] early_o,  // four symbols each
    output logic [39:0] late_o
);
  logic [39:0] ring_q[0:15];
  logic [3:0] write_q;
  logic [3:0] boundary_q;

  initial for (int i = 0; i < 16; i++) ring_q[i] = '0;

  // Where 0011111 or 1100000 begins, folded into the ten positions within a word.
  function automatic logic [9:0] commas(input logic [39:0] bits, input logic [5:0] following);
    logic [44:0] changes;
    logic [39:0] starts;
    changes = {following[4:0], bits} ^ {following, bits[39:1]};
    starts = ~changes[39:0] & changes[40:1] &
             ~(changes[41:2] | changes[42:3] | changes[43:4] | changes[44:5]);
    commas = starts[9:0] | starts[19:10] | starts[29:20] | starts[39:30];
  endfunction

  function automatic logic [39:0] straddle(input logic [39:0] first, input logic [39:0] second,
                                           input logic [5:0] shift);
    straddle = (first >> shift) | (second << (6'd40 - shift));
  endfunction

  always_ff @(posedge clk_i) begin : align
    logic [5:0] ahead, shift;
    logic [3:0] read;
    logic [9:0] found;

    if (!rst_ni) begin
      write_q <= '0;
      boundary_q <= '0;
    end else if (enable_i) begin
      ahead = -delay_i;
      read = write_q + ahead[5:2];
      shift = 6'd10 * 6'(ahead[1:0]) + 6'(boundary_q);
      early_o <= straddle(ring_q[read], ring_q[4'(read+4'd1)], shift);
      late_o  <= straddle(ring_q[4'(read+4'd1)], ring_q[4'(read+4'd2)], shift);

      if (search_i) begin
        found = commas(ring_q[4'(write_q-4'd1)], early_i[5:0]) | commas(early_i, late_i[5:0]);
        for (int i = 0; i < 10; i++) if (found[i]) boundary_q <= 4'(i);
      end
      ring_q[write_q] <= early_i;
      ring_q[write_q|4'd1] <= late_i;
      write_q <= write_q + 4'd2;
    end
  end
endmodule
