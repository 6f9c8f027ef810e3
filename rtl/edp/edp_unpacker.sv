// Cuts the lanes' pixel bytes into pixels of 18 or 24 bits and puts them in line order. Each lane
// is a string of bits, high bit first, that starts anew with each line; pixel x is on lane
// x mod lanes. What lies beyond the MSA's width is dropped.
// Two stages: edp_compactor, and the cut. The start of a line is its only reset.
module edp_unpacker #(
    parameter int Lanes = 4
) (
    input logic clk_i,

    input logic [ 2:0] lanes_i,
    input logic        deep_i,   // 24 bits; this and the width are read in the second stage
    input logic [15:0] width_i,

    input logic                restart_i,  // a line starts in this word
    input logic [         7:0] slots_i,    // which bytes are pixel data
    input logic [64*Lanes-1:0] data_i,

    output logic [          4:0] count_o,
    output logic [128*Lanes-1:0] pixels_o,  // the places that a word cannot fill keep their values
    output logic [         15:0] sent_o     // pixels so far in this line, kept or not; saturates
);
  logic [64*Lanes-1:0] bytes;
  logic [3:0] byte_count;
  logic restart_q;

  edp_compactor #(.Lanes(Lanes)) u_compactor (
      .count_o(byte_count),
      .bytes_o(bytes),
      .*
  );

  // All lanes are at the same place in a pixel. Bits are counted in pairs, since both depths are even.

  logic [3:0] spare_q;  // pairs of earlier words that belong to the next pixel

  // For each depth and each number of pairs: {the whole pixels in them, the pairs left over}.
  logic [6:0] shares[0:127];

  initial begin
    for (int i = 0; i < 128; i++) shares[i] = i < 64 ? {3'(i / 9), 4'(i % 9)} : {3'(i % 64 / 12), 4'(i % 64 % 12)};
  end

  logic [ 6:0] share;
  logic [ 4:0] fresh;  // pixels on all lanes
  logic [15:0] x;
  logic [16:0] room;

  assign share = shares[{deep_i, 6'(spare_q) + {byte_count, 2'b00}}];
  assign fresh = 5'(share[6:4]) << lanes_i[2:1];
  assign x = restart_q ? '0 : sent_o;
  assign room = 17'(width_i) - 17'(x);

  always_ff @(posedge clk_i) begin
    count_o <= room[16] ? '0 : room[15:0] < 16'(fresh) ? room[4:0] : fresh;
    sent_o <= x[15] ? x : x + 16'(fresh);
    spare_q <= restart_i ? '0 : share[3:0];
    restart_q <= restart_i;
  end

  // Each lane's last two bytes, in which its spare pairs are the lowest.
  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    logic [63:0] word;
    logic [15:0] tail_q;

    assign word = bytes[64*lane+:64];

    always_ff @(posedge clk_i) begin
      if (byte_count != '0) begin
        tail_q <= byte_count == 4'd1 ? {tail_q[7:0], word[63:56]} : 16'(word >> {-byte_count[2:0], 3'b000});
      end
    end
  end

  // A lane's nth pixel of this word. Only at 18 bits can there be a fourth.
  function automatic logic [31:0] pixel(input int n, input logic deep, input logic [15:0] tail,
                                        input logic [63:0] word);
    logic [23:0] head;  // the 72 bits from the start of the next pixel
    logic [47:0] rest;
    logic [17:0] bits;
    head = 24'({tail, word[63:40]} >> {spare_q, 1'b0});
    rest = 48'((word << 8) >> {spare_q, 1'b0});
    if (deep) begin
      pixel = {8'b0, n == 0 ? head : n == 1 ? rest[47:24] : rest[23:0]};
    end else begin
      bits  = n == 0 ? head[23:6] : n == 1 ? {head[5:0], rest[47:36]} : n == 2 ? rest[35:18] : rest[17:0];
      pixel = video_pkg::widen(video_pkg::spread(bits[17:12], bits[11:6], bits[5:0]) << 2);
    end
  endfunction

  // Lanes that are not built stand for lane 0, in branches that are not built either.
  localparam int Second = 1 % Lanes, Third = 2 % Lanes, Fourth = 3 % Lanes;

  always_ff @(posedge clk_i) begin
    for (int n = 0; n < 4; n++) begin
      if (byte_count != '0 && (n < 3 || !deep_i)) begin
        if (Lanes == 4 && lanes_i[2]) begin
          pixels_o[32*(Lanes*n)+:32] <= pixel(n, deep_i, g_lane[0].tail_q, g_lane[0].word);
          pixels_o[32*(Lanes*n+Second)+:32] <= pixel(n, deep_i, g_lane[Second].tail_q, g_lane[Second].word);
          pixels_o[32*(Lanes*n+Third)+:32] <= pixel(n, deep_i, g_lane[Third].tail_q, g_lane[Third].word);
          pixels_o[32*(Lanes*n+Fourth)+:32] <= pixel(n, deep_i, g_lane[Fourth].tail_q, g_lane[Fourth].word);
        end else if (Lanes > 1 && lanes_i[1]) begin
          pixels_o[32*(n<<Second)+:32] <= pixel(n, deep_i, g_lane[0].tail_q, g_lane[0].word);
          pixels_o[32*((n<<Second)+Second)+:32] <= pixel(n, deep_i, g_lane[Second].tail_q, g_lane[Second].word);
        end else begin
          pixels_o[32*n+:32] <= pixel(n, deep_i, g_lane[0].tail_q, g_lane[0].word);
        end
      end
    end
  end

  invariant u_less_than_a_pixel_is_left_over (.clk_i, .rst_ni(!restart_i), .holds_i(spare_q < 4'd12));
endmodule
