// An LVDS panel, from its connector to the column codes.
//
// link_clk_i takes four pixel clocks' worth of every lane, either from the SERDES words or from
// the deserializers. bit_clk_i, which only the deserializers need, is locked to it at 14 times its
// rate. side_clk_i (40 MHz) runs the DDC, which has a supply, and so a reset, of its own. Each
// reset may come from any domain, needs four clocks, and ends two clocks after it rises. The cfg_*
// ports are static while their clock runs.
//
// The video passes four stages, of one link clock each. Serial bits take one more before them.
//
//   1  lvds_link                   the last 56 bits of each lane
//   2  lvds_link, lvds_aligner     words that begin at a pixel
//   3  lvds_framer, lvds_unpacker  marks and pixels
//   4  tcon                        column codes and timing
module lvds_panel #(
    parameter int         Links    = 2,       // with 1, cfg_dual_i is ignored
    parameter logic [2:0] Mappings = 3'b111,  // a bit for each; the highest stands in for any other
    parameter logic       Serial   = 1'b1     // has the deserializers
) (
    input logic link_clk_i,
    input logic bit_clk_i,
    input logic side_clk_i,
    input logic rst_ni,
    input logic side_rst_ni,

    input logic [ 1:0] cfg_mapping_i,        // 0 jeida-18, 1 jeida-24, 2 vesa-24
    input logic        cfg_dual_i,           // two links
    input logic        cfg_mirror_i,         // slot 6 comes first
    input logic        cfg_serial_i,         // take serial_i rather than the words
    input logic        cfg_frc_i,
    input logic [31:0] cfg_lock_clocks_i,    // of link_clk_i, until the PLL locks
    input logic [ 7:0] cfg_end_lines_i,      // tEF
    input logic [15:0] cfg_timeout_lines_i,  // tDE, or 0
    input logic [31:0] cfg_timeout_i,        // in link_clk_i cycles, where that is 0
    input logic [ 3:0] cfg_edid_blocks_i,

    input logic       edid_load_i,  // programs the EDID, on side_clk_i
    input logic [9:0] edid_address_i,
    input logic [7:0] edid_data_i,

    // Each link is {clock, d3, d2, d1, d0}, the first link in the low bits. A lane's words take 32
    // bits, of which the low 28 are used, the earliest highest.
    input  logic [  9:0] serial_i,
    input  logic [159:0] words_a_i,
    input  logic [159:0] words_b_i,
    input  logic         scl_i,
    input  logic         sda_i,
    output logic         sda_o,

    // The picture and its timing, as in tcon.
    output logic [128*Links-1:0] received_o,
    output logic [128*Links-1:0] driven_o,

    output logic         shown_o,
    output logic [  6:0] marks_o,
    output logic [  4:0] count_o,
    output logic [ 15:0] width_o,
    output logic [ 15:0] height_o,
    output logic [ 31:0] stamp_o,
    output logic [ 31:0] line_period_o,
    output logic [ 31:0] end_period_o,
    output logic [ 15:0] end_ticks_o,
    output logic [ 31:0] start_period_o,
    output logic [ 15:0] start_ticks_o,

    output logic [1:0] locked_o,        // of each link
    output logic [3:0] shift_o,         // of the first link's aligner
    output logic [6:0] clock_word_a_o,  // as in lvds_aligner
    output logic [6:0] clock_word_b_o,
    output logic       de_glitch_o,     // strobe
    output logic       de_differs_o,    // strobe: the two links disagree on DE

    // As in ddc_slave.
    output logic       ddc_start_o,
    output logic       ddc_stop_o,
    output logic       ddc_byte_o,
    output logic [7:0] ddc_data_o,
    output logic       ddc_acked_o,
    output logic       ddc_cut_o
);
  localparam logic [3:0] Built = {1'b0, Mappings};
  localparam logic [1:0] HighestMapping =
      Mappings[2] ? lvds_pkg::Vesa24 : Mappings[1] ? lvds_pkg::Jeida24 : lvds_pkg::Jeida18;

  logic link_rst_n, side_rst_n;

  reset_sync u_link_reset (
      .clk_i (link_clk_i),
      .rst_ni,
      .rst_no(link_rst_n)
  );

  reset_sync u_side_reset (
      .clk_i (side_clk_i),
      .rst_ni(side_rst_ni),
      .rst_no(side_rst_n)
  );

  logic dual, serial;
  logic [1:0] mapping;

  assign dual = Links == 2 && cfg_dual_i;
  assign serial = Serial && cfg_serial_i;
  assign mapping = Built[cfg_mapping_i] ? cfg_mapping_i : HighestMapping;

  // Synthesis drops a deserializer or a link that the parameters never enable.
  logic [159:0] serial_a, serial_b;
  logic beat_q = 1'b0;

  always_ff @(posedge link_clk_i) beat_q <= !beat_q;

  lvds_deserializer u_deserializer_a (
      .bit_clk_i,
      .beat_i  (beat_q),
      .enable_i(Serial),
      .serial_i(serial_i[4:0]),
      .words_o (serial_a)
  );

  lvds_deserializer u_deserializer_b (
      .bit_clk_i,
      .beat_i  (beat_q),
      .enable_i(Serial && dual),
      .serial_i(serial_i[9:5]),
      .words_o (serial_b)
  );

  logic [127:0] words_a, words_b;
  logic [4:0] de_a, de_b;
  logic [3:0] shift_b;
  logic locked_a, locked_b, locked;

  lvds_link #(
      .LowestShift(4'd3),
      .ShiftMask  (4'd7)
  ) u_link_a (
      .clk_i(link_clk_i),
      .rst_ni(link_rst_n),
      .enable_i(1'b1),
      .cfg_mirror_i,
      .cfg_serial_i(serial),
      .cfg_lock_clocks_i,
      .least_shift_i(4'd3),
      .serial_i(serial_a),
      .parallel_i(words_a_i),
      .words_o(words_a),
      .de_o(de_a),
      .shift_o,
      .locked_o(locked_a),
      .clock_word_o(clock_word_a_o)
  );

  // The second link takes the pixel boundary that is nearest to the first link's.
  lvds_link u_link_b (
      .clk_i(link_clk_i),
      .rst_ni(link_rst_n),
      .enable_i(dual),
      .cfg_mirror_i,
      .cfg_serial_i(serial),
      .cfg_lock_clocks_i,
      .least_shift_i(shift_o - 4'd3),
      .serial_i(serial_b),
      .parallel_i(words_b_i),
      .words_o(words_b),
      .de_o(de_b),
      .shift_o(shift_b),
      .locked_o(locked_b),
      .clock_word_o(clock_word_b_o)
  );

  assign locked_o = {locked_b, locked_a};
  assign locked   = locked_a && (locked_b || !dual);

  invariant u_links_lie_within_three_slots (
      .clk_i(link_clk_i),
      .rst_ni(link_rst_n),
      .holds_i(!locked_a || !locked_b || 4'(shift_b + 4'd3 - shift_o) <= 4'd6)
  );

  always_ff @(posedge link_clk_i) de_differs_o <= dual && locked && de_a != de_b;

  lvds_de_t de;
  marks_t marks;
  logic [4:0] count;
  logic [255:0] pixels;
  logic [31:0] stamp, timeout;
  logic timed_out;

  lvds_de_decoder u_de_decoder (
      .de_i(de_a),
      .de_o(de)
  );

  // Stamps count from the rise of rst_ni, less the clock of stage 1.
  lvds_framer #(.FirstStamp(32'd4)) u_framer (
      .clk_i(link_clk_i),
      .rst_ni(link_rst_n),
      .cfg_end_lines_i,
      .cfg_timeout_lines_i,
      .cfg_timeout_i,
      .locked_i(locked),
      .de_i(de),
      .marks_o(marks),
      .stamp_o(stamp),
      .glitch_o(de_glitch_o),
      .timed_out_o(timed_out),
      .timeout_o(timeout)
  );

  lvds_unpacker u_unpacker (
      .clk_i(link_clk_i),
      .cfg_mapping_i(mapping),
      .cfg_dual_i(dual),
      .locked_i(locked),
      .de_i(de),
      .a_i(words_a),
      .b_i(words_b),
      .count_o(count),
      .pixels_o(pixels)
  );

  tcon #(.Pixels(4 * Links)) u_tcon (
      .clk_i(link_clk_i),
      .rst_ni(link_rst_n),
      .frc_i(cfg_frc_i && mapping != lvds_pkg::Jeida18),
      .black_video_i(1'b0),
      .timeout_i(timeout),
      .fill_i(1'b0),
      .fill_rgb_i(3'b000),
      .marks_i(marks),
      .count_i(count),
      .pixels_i((128 * Links)'(pixels)),
      .stamp_i(stamp),
      .valid_i(!timed_out),
      .*
  );

  logic [6:0] device;
  logic [7:0] edid_byte;
  logic reading, present, point, advance;

  ddc_slave u_ddc (
      .clk_i(side_clk_i),
      .rst_ni(side_rst_n),
      .scl_i,
      .sda_i,
      .sda_o,
      .device_o(device),
      .reading_o(reading),
      .present_i(present),
      .point_o(point),
      .advance_o(advance),
      .read_data_i(edid_byte),
      .start_o(ddc_start_o),
      .stop_o(ddc_stop_o),
      .byte_o(ddc_byte_o),
      .data_o(ddc_data_o),
      .acked_o(ddc_acked_o),
      .cut_o(ddc_cut_o)
  );

  edid_memory u_edid (
      .clk_i(side_clk_i),
      .rst_ni(side_rst_n),
      .cfg_blocks_i(cfg_edid_blocks_i),
      .load_i(edid_load_i),
      .load_address_i(edid_address_i),
      .load_data_i(edid_data_i),
      .device_i(device),
      .reading_i(reading),
      .present_o(present),
      .point_i(point),
      .data_i(ddc_data_o),
      .advance_i(advance),
      .stop_i(ddc_stop_o),
      .data_o(edid_byte)
  );
endmodule
