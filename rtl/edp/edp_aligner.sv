// One lane's elastic buffer. It delays the lane by whole symbols, and then cuts it at the symbol
// boundary. The ring is two small RAMs, each with one port to write and one to read.
// Latency: the delay, and one clock. The word after a change of delay is spoilt. No reset.
module edp_aligner (
    input logic clk_i,

    input logic       enable_i,
    input logic [2:0] turn_i,     // counts clocks
    input logic [5:0] delay_i,    // in symbols, 9 to 63
    input logic [3:0] boundary_i, // the bit at which symbols begin, 0 to 9

    input logic [39:0] early_i,  // the two halves of a word, bit 0 first on the wire
    input logic [39:0] late_i,

    output logic [39:0] early_o = '0,  // four symbols each
    output logic [39:0] late_o = '0
);
  logic [39:0] early_ring_q[0:7];
  logic [39:0] late_ring_q [0:7];

  initial for (int i = 0; i < 8; i++) {early_ring_q[i], late_ring_q[i]} = '0;

  // Around the ring, to read `delay_i` behind the write is to read this far ahead of it.
  logic [5:0] ahead;
  logic [4:0] shift;

  assign ahead = -delay_i;
  assign shift = ahead[0] ? 5'(boundary_i) + 5'd10 : 5'(boundary_i);

  // Four symbols that begin in the first of two half words.
  function automatic logic [39:0] cut(input logic [39:0] first, input logic [39:0] second);
    cut = 40'((ahead[1] ? {second, first[39:20]} : {second[19:0], first}) >> shift);
  endfunction

  // The word that was read a clock ago, in which this clock's symbols begin.
  logic [39:0] early_q = '0, late_q = '0;

  function automatic logic [2:0] address(input logic [2:0] turn);
    address = turn + ahead[5:3] + 3'd1;
  endfunction

  // Not always_ff, which may not share a memory with `initial`.
  always @(posedge clk_i) begin
    if (enable_i) begin
      early_o <= cut(ahead[2] ? late_q : early_q, ahead[2] ? early_ring_q[address(turn_i)] : late_q);
      late_o <= cut(ahead[2] ? early_ring_q[address(turn_i)] : late_q,
                    ahead[2] ? late_ring_q[address(turn_i)] : early_ring_q[address(turn_i)]);
      early_q <= early_ring_q[address(turn_i)];
      late_q <= late_ring_q[address(turn_i)];
      early_ring_q[turn_i] <= early_i;
      late_ring_q[turn_i] <= late_i;
    end
  end

  invariant u_never_reads_the_word_it_writes (.clk_i, .rst_ni(enable_i), .holds_i(ahead[5:3] != '1));
endmodule
