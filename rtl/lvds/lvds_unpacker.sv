// Turns the lanes' seven-bit words into pixels, in any of the three mappings. With two links, the
// first link carries the leftmost pixel. Latency: one clock. No reset.
module lvds_unpacker (
    input logic clk_i,

    input logic [1:0] cfg_mapping_i,
    input logic       cfg_dual_i,

    input logic locked_i,

    // From lvds_aligner, of each link.
    input logic [34:0] a0_i,
    input logic [34:0] a1_i,
    input logic [34:0] a2_i,
    input logic [34:0] a3_i,
    input logic [34:0] b0_i,
    input logic [34:0] b1_i,
    input logic [34:0] b2_i,
    input logic [34:0] b3_i,

    output logic [  4:0] count_o,
    output logic [255:0] pixels_o
);
  localparam logic [1:0] Jeida18 = 2'd0;
  localparam logic [1:0] Jeida24 = 2'd1;

  // Lanes 0 to 2 read {DE, VS, HS, B, G, R} from the left, and lane 3 holds two more bits of each
  // colour: the low ones in jeida-24, the high ones in vesa-24.
  function automatic logic [31:0] main_bits(input logic [31:0] d0, input logic [31:0] d1,
                                            input logic [31:0] d2, input int i);
    logic [17:0] bits;
    bits = {4'(d2 >> 21 - 7 * i), 7'(d1 >> 21 - 7 * i), 7'(d0 >> 21 - 7 * i)};
    main_bits = video_pkg::spread(bits[5:0], bits[11:6], bits[17:12]);
  endfunction

  function automatic logic [31:0] extra_bits(input logic [31:0] d3, input int i);
    logic [5:0] bits;
    bits = 6'(d3 >> 21 - 7 * i);
    extra_bits = video_pkg::spread(6'(bits[1:0]), 6'(bits[3:2]), 6'(bits[5:4]));
  endfunction

  // One link's four pixels go to places `at`, `at` + `step`, and so on.
  task automatic unpack_link(input logic [34:0] lane0, input logic [34:0] lane1,
                             input logic [34:0] lane2, input logic [34:0] lane3,
                             input logic [5:0] shift, input int at, input int step);
    logic [31:0] d0, d1, d2, d3;

    d0 = 32'((64'(lane0) << 14) >> shift);
    d1 = 32'((64'(lane1) << 14) >> shift);
    d2 = 32'((64'(lane2) << 14) >> shift);
    d3 = 32'((64'(lane3) << 14) >> shift);
    if (cfg_mapping_i == Jeida18) begin
      for (int i = 0; i < 4; i++) begin
        pixels_o[32*(at+step*i)+:32] <= video_pkg::widen(main_bits(d0, d1, d2, i) << 2);
      end
    end else begin
      for (int i = 0; i < 4; i++) begin
        pixels_o[32*(at+step*i)+:32] <= cfg_mapping_i == Jeida24 ?
            (main_bits(d0, d1, d2, i) << 2) | extra_bits(d3, i) :
            (extra_bits(d3, i) << 6) | main_bits(d0, d1, d2, i);
      end
    end
  endtask

  task automatic unpack;
    logic [3:0] de;
    logic [2:0] first, span;
    logic [5:0] shift;  // that brings the first pixel with DE to bits 27:21

    span  = 3'd4;
    shift = 6'd21;
    if ((a2_i & lvds_pkg::DeSlots) != lvds_pkg::DeSlots) begin
      de = lvds_pkg::de_of(a2_i);
      first = lvds_pkg::first_of(de);
      span = lvds_pkg::past_last_of(de) - first;
      shift = shift - 6'd7 * 6'(first);
    end
    count_o <= locked_i ? 5'(span) << cfg_dual_i : '0;
    if (span != '0 && cfg_dual_i) begin
      unpack_link(a0_i, a1_i, a2_i, a3_i, shift, 0, 2);
      unpack_link(b0_i, b1_i, b2_i, b3_i, shift, 1, 2);
    end else if (span != '0) begin
      unpack_link(a0_i, a1_i, a2_i, a3_i, shift, 0, 1);
    end
  endtask

  always_ff @(posedge clk_i) unpack();
endmodule
