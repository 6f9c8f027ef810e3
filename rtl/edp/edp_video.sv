// The link layer: from deskewed symbols to the pixel stream. Latency: four clocks.
// Synchronous reset.
//
//   Stage   Control symbols            Bytes
//   1       edp_classifier             the scrambler's masks
//   2       edp_blanking, edp_filler   descrambled
//   3       the framer's events        edp_compactor
//   4       edp_stream's marks         pixels
module edp_video #(
    parameter int Lanes = 4
) (
    input logic clk_i,
    input logic watch_clk_i,  // clk_i from a word with FlagFraming, or busy_o, until six clocks after
    input logic rst_ni,

    input logic [2:0] lanes_i,
    input logic       healthy_i,    // lane 0 carries symbols; in step with stage 3
    input logic       link_up_i,
    input logic       find_seed_i,  // go by the stream instead of seed_i
    input logic [1:0] seed_i,

    input logic [        28:0] now_i,    // counts words
    input logic [        63:0] flags_i,  // of lane 0
    input logic [64*Lanes-1:0] data_i,

    output marks_t               marks_o,
    output logic [         31:0] stamp_o,
    output logic [          4:0] count_o,
    output logic [128*Lanes-1:0] pixels_o,
    output logic [         15:0] sent_o,
    output logic                 deep_o,
    output logic                 valid_o,  // video is on, and it agrees with its MSA

    output logic       busy_o,
    output logic       settling_o,  // as busy_o: it waits for the first SR, or decodes packets
    output logic       synced_o,
    output logic       video_o,
    output logic [7:0] vbid_o,
    output logic [7:0] mvid_o,
    output logic       enhanced_o,
    output logic [1:0] found_seed_o,
    output logic       seed_sure_o,

    output logic        msa_taken_o,
    output logic [ 5:0] msa_length_o,
    output logic [71:0] msa_a_o,
    output logic [71:0] msa_b_o,
    output logic [71:0] msa_c_o,
    output logic [71:0] msa_d_o,

    // As in edp_packet_decoder.
    output edp_packet_strobes_t packet_strobes_o,
    output logic         [31:0] packet_word_o,
    output logic         [31:0] packet_stamp_o,

    output edp_strobes_t strobes_o,
    output logic   [8:0] stray_symbol_o  // with strobes_o.stray, as in edp_framer
);
  logic [64*Lanes-1:0] data, late_data;  // after stages 2 and 3
  logic [63:0] as_standard, as_alternate, as_plain;
  logic [1:0] seed;

  assign seed = find_seed_i ? found_seed_o : seed_i;

  edp_descrambler #(.Lanes(Lanes)) u_descrambler (
      .seed_i(seed),
      .data_o(data),
      .as_standard_o(as_standard),
      .as_alternate_o(as_alternate),
      .as_plain_o(as_plain),
      .*
  );

  edp_events_t events;
  edp_packet_slots_t packet_slots;
  logic [31:0] marker_stamp;
  logic [8:0] stray_symbol;
  logic [7:0] pixel_slots;
  logic line_start, decoder_busy;

  edp_framer u_framer (
      .data_i(data_i[63:0]),
      .pixel_slots_o(pixel_slots),
      .line_start_o(line_start),
      .events_o(events),
      .packet_slots_o(packet_slots),
      .stamp_o(marker_stamp),
      .stray_symbol_o(stray_symbol),
      .*
  );

  edp_seed_finder u_seed_finder (
      .clk_i(watch_clk_i),
      .rst_ni,
      .training_i(events.training),
      .vbid_slots_i(events.vbid),
      .as_standard_i(as_standard),
      .as_alternate_i(as_alternate),
      .as_plain_i(as_plain),
      .seed_o(found_seed_o),
      .sure_o(seed_sure_o)
  );

  edp_format_t format;
  logic [15:0] sent;
  logic bad_copy, msa_seen, differs;

  edp_stream u_stream (
      .clk_i(watch_clk_i),
      .unscrambled_i(find_seed_i ? found_seed_o == edp_pkg::SeedNone && seed_sure_o :
                                   seed_i == edp_pkg::SeedNone),
      .usable_i(format.known && link_up_i),
      .events_i(events),
      .stamp_i(marker_stamp),
      .data_i(late_data[63:0]),
      .bad_copy_o(bad_copy),
      .*
  );

  edp_msa #(.Lanes(Lanes)) u_msa (
      .clk_i(watch_clk_i),
      .rst_ni,
      .forget_i(marks_o.aborted),
      .lanes_i,
      .synced_i(synced_o),
      .events_i(events),
      .data_i(late_data),
      .seen_o(msa_seen),
      .length_o(msa_length_o),
      .group_a_o(msa_a_o),
      .group_b_o(msa_b_o),
      .group_c_o(msa_c_o),
      .group_d_o(msa_d_o),
      .taken_o(msa_taken_o),
      .format_o(format)
  );

  logic legible_q;

  always_ff @(posedge watch_clk_i) legible_q <= rst_ni && synced_o && link_up_i && (seed_sure_o || !find_seed_i);

  edp_packet_decoder #(.Lanes(Lanes)) u_packets (
      .clk_i(watch_clk_i),
      .rst_ni(legible_q),
      .lanes_i,
      .slots_i(packet_slots),
      .now_i,
      .data_i(late_data),
      .busy_o(decoder_busy),
      .strobes_o(packet_strobes_o),
      .word_o(packet_word_o),
      .stamp_o(packet_stamp_o)
  );

  edp_unpacker #(.Lanes(Lanes)) u_unpacker (
      .deep_i(format.deep),
      .width_i(format.width),
      .restart_i(line_start),
      .slots_i(pixel_slots),
      .data_i(data),
      .sent_o(sent),
      .*
  );

  edp_size_check u_size_check (
      .clk_i(watch_clk_i),
      .format_i(format),
      .marks_i(marks_o),
      .sent_i(sent),
      .differs_o(differs),
      .*
  );

  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    logic [63:0] word, word_q;

    assign word = data[64*lane+:64];

    always_ff @(posedge watch_clk_i) word_q <= word;

    assign late_data[64*lane+:64] = word_q;
  end

  logic unsynced;
  assign unsynced = healthy_i && !synced_o;

  logic all_zero_q, zeros_q, reseed_q, training_q, stray_q, crowded_q, packet_q;

  always_ff @(posedge watch_clk_i) begin
    all_zero_q <= as_plain == '0;
    zeros_q <= unsynced && all_zero_q;
    {reseed_q, training_q, stray_q, crowded_q, packet_q} <=
        {events.reseed, events.training, events.stray, events.crowded, events.packet_start};
    stray_symbol_o <= stray_symbol;
  end

  assign strobes_o = {zeros_q, reseed_q, msa_seen, training_q, stray_q, crowded_q, packet_q, bad_copy};
  assign settling_o = unsynced || decoder_busy;
  assign deep_o = format.deep;
  assign valid_o = link_up_i && !differs;

  invariant u_lanes_are_built (.clk_i, .rst_ni, .holds_i(lanes_i <= 3'(Lanes)));
endmodule
