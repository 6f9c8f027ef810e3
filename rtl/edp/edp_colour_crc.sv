// The CRC of one colour over any number of pixels a clock: x^16 + x^15 + x^2 + 1, with each colour
// entering as sixteen bits from the left.
//
// That polynomial is (x + 1)(x^15 + x + 1), so a sum is kept as its remainders by the two factors:
// a parity in bit 15, and fifteen bits. For those, x^16 = x^2 + x, and so to move a sum on by 1, 2, 4
// or 8 pixels takes only a few XORs a bit. Stage 1 adds up the beat, and stage 2 the frame.
module edp_colour_crc #(
    parameter int Pixels = 16,  // in a beat, at most; a power of two
    parameter int Lowest = 0    // the colour's lowest bit in a pixel
) (
    input logic clk_i,
    input logic rst_ni,  // clears crc_o

    input logic                 enable_i,
    input logic [          4:0] count_i,
    input logic [32*Pixels-1:0] pixels_i,
    input logic                 deep_i,    // else the colour's two lowest bits count as 0

    input logic restart_i,  // a clock after a beat: it is the first of a frame

    input  logic        take_i,  // crc_o becomes the CRC of the beats up to two clocks ago
    output logic [15:0] crc_o
);
  localparam int Levels = $clog2(Pixels);

  // Times x^power, which is at most 14.
  function automatic logic [14:0] shifted(input logic [14:0] value, input int power);
    logic [14:0] over;
    over = value >> (15 - power);
    shifted = (value << power) ^ over ^ (over << 1);
  endfunction

  // Times x^16, x^32, x^64 or x^128.
  function automatic logic [15:0] moved(input logic [15:0] sum, input int level);
    logic [14:0] rest;
    rest = sum[14:0];
    if (level < 3) moved = {sum[15], shifted(rest, 2 << level) ^ shifted(rest, 1 << level)};
    else moved = {sum[15], shifted(rest, 8) ^ shifted(rest, 2) ^ shifted(rest, 1)};
  endfunction

  // A tree adds neighbours. Where a level has an odd number of terms, a 0 goes ahead of them, so
  // the terms beyond the last pixel never reach the root.
  function automatic logic [15:0] beat_sum(input logic [3:0] last);
    logic [16*Pixels-1:0] terms;
    logic [7:0] colour;
    int level, i;
    for (i = 0; i < Pixels; i++) begin
      colour = pixels_i[32*i+Lowest+:8] & {6'h3F, {2{deep_i}}};
      terms[16*i+:16] = {^colour, 7'b0, colour};
    end
    for (level = 0; level < Levels; level++) begin
      if (!last[level]) terms = terms << 16;
      for (i = 0; i < Pixels >> (level + 1); i++) terms[16*i+:16] = moved(terms[32*i+:16], level) ^ terms[32*i+16+:16];
    end
    beat_sum = terms[15:0];
  endfunction

  function automatic logic [15:0] moved_past(input logic [15:0] sum, input logic [3:0] last);
    int level;
    moved_past = moved(sum, 0);
    for (level = 0; level < Levels; level++) if (last[level]) moved_past = moved(moved_past, level);
  endfunction

  logic [15:0] beat_q, frame_q;
  logic [3:0] last_q;  // the number of the beat's last pixel
  logic filled_q;

  always_ff @(posedge clk_i) begin
    filled_q <= enable_i && count_i != '0;
    if (enable_i) begin
      beat_q <= beat_sum(4'(count_i - 5'd1));
      last_q <= 4'(count_i - 5'd1);
    end

    if (restart_i) frame_q <= filled_q ? beat_q : '0;
    else if (filled_q) frame_q <= moved_past(frame_q, last_q) ^ beat_q;
  end

  // The CRC is the sum times x^24: 8 for the colour's place, and 16 for the register. Adding
  // x^15 + x + 1 changes only the parity.
  function automatic logic [15:0] finished(input logic [15:0] sum);
    logic [14:0] rest;
    rest = shifted(shifted(sum[14:0], 12), 12);
    finished = 16'(rest) ^ (^rest != sum[15] ? 16'h8003 : '0);
  endfunction

  always_ff @(posedge clk_i) begin
    if (!rst_ni) crc_o <= '0;
    else if (take_i) crc_o <= finished(frame_q);
  end

  logic unused;
  assign unused = ^pixels_i;

  logic [15:0] crc;
  assign crc = finished(frame_q);

  invariant u_the_crc_has_the_parity_of_its_sum (.clk_i, .rst_ni, .holds_i(^crc == frame_q[15]));
endmodule
