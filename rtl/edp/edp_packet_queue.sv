// Holds the words that have secondary packets in them, and hands those on one symbol at a time, which
// spreads the work of a blanking over its line. The queue is a RAM with a registered read.
// Synchronous reset.
module edp_packet_queue #(
    parameter int Lanes = 4
) (
    input logic clk_i,
    input logic rst_ni,

    input edp_packet_slots_t   slots_i,
    input logic [        28:0] now_i,    // counts words
    input logic [64*Lanes-1:0] data_i,

    output logic               busy_o,
    output logic               valid_o,  // the outputs below hold a symbol until take_i
    output logic               first_o,  // it is a packet's first
    output logic               end_o,    // it is a packet's SE
    output logic               lost_o,   // the queue was full, so symbols are missing ahead of it
    output logic [8*Lanes-1:0] bytes_o,  // one of each lane
    output logic [       31:0] stamp_o,  // now_i as it came, and its slot
    input  logic               take_i
);
  localparam int Width = 1 + 24 + 29 + 64 * Lanes;

  (* no_rw_check *) logic [Width-1:0] words_q[0:511];
  logic [Width-1:0] head_q;
  logic [8:0] write_q, read_q;
  logic [7:0] done_q;  // the slots of head_q that have been taken
  logic lost_q, loaded_q;

  logic [64*Lanes-1:0] data;
  logic [28:0] now;
  logic [7:0] firsts, bytes, ends, left;
  logic [2:0] slot;
  logic lost, arriving, full, loading;

  assign {lost, firsts, bytes, ends, now, data} = head_q;
  assign left = loaded_q ? (bytes | ends) & ~done_q : '0;
  assign slot = edp_pkg::first_of(left);

  assign arriving = slots_i != '0;
  assign full = write_q + 9'd1 == read_q;
  assign loading = !valid_o && read_q != write_q;

  always_ff @(posedge clk_i) begin
    if (loading) begin
      head_q <= words_q[read_q];
      done_q <= '0;
      {read_q, loaded_q} <= {read_q + 9'd1, 1'b1};
    end else if (take_i) begin
      done_q <= done_q | 8'd1 << slot;
    end

    // The entry at write_q is free even when the queue is full.
    if (arriving) begin
      words_q[write_q] <= {lost_q, slots_i, now_i, data_i};
      lost_q <= full;
      if (!full) write_q <= write_q + 9'd1;
    end

    if (!rst_ni) {write_q, read_q, lost_q, loaded_q} <= '0;
  end

  assign valid_o = left != '0;
  assign busy_o = valid_o || read_q != write_q;
  assign first_o = firsts[slot];
  assign end_o = ends[slot];
  assign lost_o = lost && done_q == '0;
  assign stamp_o = {now, slot};

  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    logic [63:0] word;

    assign word = data[64*lane+:64];
    assign bytes_o[8*lane+:8] = word[8*slot+:8];
  end

  invariant u_takes_only_what_is_there (.clk_i, .rst_ni, .holds_i(valid_o || !take_i));
endmodule
