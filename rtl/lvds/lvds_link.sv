// One link, from raw words to words that begin at a pixel. Synchronous reset. Two stages:
//
//   1  *_bits_q  the last 56 bits of each lane
//   2  words_o   the data lanes, cut into pixel clocks where lvds_aligner finds them
module lvds_link #(
    // The shifters reach from LowestShift to LowestShift + ShiftMask, and are the smaller for it.
    parameter logic [3:0] LowestShift = 4'd0,
    parameter logic [3:0] ShiftMask   = 4'hF
) (
    input logic clk_i,
    input logic rst_ni,

    input logic        enable_i,
    input logic        cfg_mirror_i,  // slot 6 comes first
    input logic        cfg_serial_i,  // take serial_i rather than parallel_i
    input logic [31:0] cfg_lock_clocks_i,
    input logic [ 3:0] least_shift_i,

    input logic [159:0] serial_i,  // both as lvds_deserializer gives them
    input logic [159:0] parallel_i,

    // Both are valid with locked_o. A word is {4'b0, d3, d2, d1, d0}, each lane with slot 0 first.
    output logic [127:0] words_o,  // a word for each pixel clock, the first lowest
    output logic [  4:0] de_o,     // of those four and of the next, the first highest

    // As in lvds_aligner.
    output logic [3:0] shift_o,
    output logic       locked_o,
    output logic [6:0] clock_word_o
);
  localparam logic [27:0] EverySecond = {2{14'h7F}};

  logic [55:0] d0_bits_q, d1_bits_q, d2_bits_q, d3_bits_q, clock_bits_q;

  // The input is chosen inside the clocked block, as sim/bridge/direct_edges.cmake needs.
  function automatic logic [55:0] followed_by(input logic [55:0] bits, input int lane);
    followed_by = (bits << 28) |
        {28'b0, cfg_serial_i ? serial_i[32*lane+:28] : parallel_i[32*lane+:28]};
  endfunction

  // Five seven-bit words of a lane, the first highest, each with slot 0 on the left.
  function automatic logic [34:0] aligned(input logic [55:0] bits, input logic [3:0] shift,
                                          input logic mirror);
    logic [34:0] words;
    int slot;
    words   = 35'(bits >> LowestShift >> ((shift - LowestShift) & ShiftMask));
    aligned = words;
    slot    = 0;
    if (mirror) begin
      aligned = '0;
      for (slot = 0; slot < 7; slot++) begin
        aligned = aligned | (((words >> slot) & {5{7'b1}}) << (6 - slot));
      end
    end
  endfunction

  // Word `i` of two lanes, side by side. It is only wiring, but taking every second word at once
  // lets a simulator share the work between two pixel clocks.
  function automatic logic [13:0] pair(input logic [34:0] left, input logic [34:0] right,
                                       input int i);
    logic [27:0] lefts, rights, both;
    lefts = 28'(left >> 14 - 7 * (i % 2));
    rights = 28'(right >> 14 - 7 * (i % 2));
    both = ((lefts & EverySecond) << 7) | (rights & EverySecond);
    pair = i < 2 ? both[27:14] : both[13:0];
  endfunction

  function automatic logic [4:0] de_of(input logic [31:0] slots);
    de_of = {1'(slots >> 28), 1'(slots >> 21), 1'(slots >> 14), 1'(slots >> 7), 1'(slots)};
  endfunction

  logic [34:0] d0, d1, d2, d3;

  always_comb begin
    {d0, d1, d2, d3} = '0;
    if (enable_i) begin
      d0 = aligned(d0_bits_q, shift_o, cfg_mirror_i);
      d1 = aligned(d1_bits_q, shift_o, cfg_mirror_i);
      d2 = aligned(d2_bits_q, shift_o, cfg_mirror_i);
      d3 = aligned(d3_bits_q, shift_o, cfg_mirror_i);
    end
  end

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      for (int i = 0; i < 4; i++) words_o[32*i+:32] <= {4'b0, pair(d3, d2, i), pair(d1, d0, i)};
      de_o <= de_of(32'(d2 >> 6));
    end

    if (enable_i) begin
      d0_bits_q <= followed_by(d0_bits_q, 0);
      d1_bits_q <= followed_by(d1_bits_q, 1);
      d2_bits_q <= followed_by(d2_bits_q, 2);
      d3_bits_q <= followed_by(d3_bits_q, 3);
      clock_bits_q <= followed_by(clock_bits_q, 4);
    end
    if (!rst_ni) clock_bits_q <= '0;
  end

  lvds_aligner u_aligner (
      .bits_i(clock_bits_q),
      .*
  );

  invariant u_shifters_reach (
      .clk_i,
      .rst_ni,
      .holds_i(((shift_o - LowestShift) & ~ShiftMask) == '0)
  );
endmodule
