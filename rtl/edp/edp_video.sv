// The link layer: from deskewed symbols to the pixel stream.
// Latency: two clocks. Synchronous reset.
module edp_video (
    input logic clk_i,
    input logic watch_clk_i,  // clk_i, but it may pause while event_valid_o and settling_o are low
    input logic rst_ni,

    input logic [2:0] lanes_i,
    input logic       healthy_i,    // lane 0 carries symbols
    input logic       link_up_i,
    input logic       find_seed_i,  // go by the stream instead of seed_i
    input logic [1:0] seed_i,

    input logic [31:0] now_i,  // counts symbols
    input logic [63:0] flags_i,  // of lane 0
    input logic [63:0] data0_i,
    input logic [63:0] data1_i,
    input logic [63:0] data2_i,
    input logic [63:0] data3_i,

    output logic [  6:0] marks_o,
    output logic [ 31:0] stamp_o,
    output logic [  4:0] count_o,
    output logic [511:0] pixels_o,
    output logic [ 15:0] sent_o,
    output logic         deep_o,
    output logic         valid_o,  // video is on, and it agrees with its MSA

    output logic       event_valid_o,
    output logic       settling_o,
    output logic       synced_o,
    output logic       video_o,
    output logic [7:0] vbid_o,
    output logic [7:0] mvid_o,
    output logic       enhanced_o,
    output logic [1:0] found_seed_o,
    output logic       seed_sure_o,

    output logic        msa_seen_o,
    output logic        msa_taken_o,
    output logic [ 5:0] msa_length_o,
    output logic [71:0] msa_a_o,
    output logic [71:0] msa_b_o,
    output logic [71:0] msa_c_o,
    output logic [71:0] msa_d_o,

    output logic [8:0] stray_symbol_o,  // with stray_o, as in edp_framer

    // Strobes.
    output logic zeros_o,  // a word of unscrambled zeros, ahead of the first SR
    output logic reseed_o,
    output logic training_o,
    output logic stray_o,
    output logic crowded_o,
    output logic packet_o,
    output logic bad_copy_o
);
  logic [63:0] data0, data1, data2, data3, as_standard, as_alternate, as_plain;
  logic [1:0] seed;
  assign seed = find_seed_i ? found_seed_o : seed_i;

  edp_descrambler u_descrambler (
      .seed_i(seed),
      .running_i(seed_sure_o ? (2'b01 << seed) | (2'b01 << found_seed_o) : 2'b11),
      .data0_o(data0),
      .data1_o(data1),
      .data2_o(data2),
      .data3_o(data3),
      .as_standard_o(as_standard),
      .as_alternate_o(as_alternate),
      .as_plain_o(as_plain),
      .*
  );

  logic [7:0] pixel_slots, vbid_slots, mvid_slots, copy_slots, msa_slots;
  logic [31:0] marker_stamp;
  logic [8:0] stray_symbol;
  logic event_valid, msa_start, msa_end, line_start, line_end, reseed;
  logic training, stray, crowded, packet;

  edp_framer u_framer (
      .data_i(data0_i),
      .pixel_slots_o(pixel_slots),
      .event_valid_o(event_valid),
      .vbid_slots_o(vbid_slots),
      .mvid_slots_o(mvid_slots),
      .copy_slots_o(copy_slots),
      .msa_slots_o(msa_slots),
      .msa_start_o(msa_start),
      .msa_end_o(msa_end),
      .packet_o(packet),
      .line_start_o(line_start),
      .line_end_o(line_end),
      .reseed_o(reseed),
      .stamp_o(marker_stamp),
      .training_o(training),
      .stray_o(stray),
      .stray_symbol_o(stray_symbol),
      .crowded_o(crowded),
      .*
  );

  always_ff @(posedge watch_clk_i) begin
    {reseed_o, training_o, stray_o, crowded_o, packet_o} <=
        event_valid ? {reseed, training, stray, crowded, packet} : '0;
    stray_symbol_o <= stray_symbol;
    zeros_o <= !synced_o && healthy_i && as_plain == '0;
  end

  assign event_valid_o = event_valid;
  assign settling_o = healthy_i && !synced_o;

  edp_seed_finder u_seed_finder (
      .clk_i(watch_clk_i),
      .rst_ni,
      .valid_i(event_valid),
      .training_i(training),
      .vbid_slots_i(vbid_slots),
      .as_standard_i(as_standard),
      .as_alternate_i(as_alternate),
      .as_plain_i(as_plain),
      .seed_o(found_seed_o),
      .sure_o(seed_sure_o)
  );

  logic [15:0] width, height, sent;
  logic known, differs;

  edp_stream u_stream (
      .clk_i(watch_clk_i),
      .unscrambled_i(find_seed_i ? found_seed_o == edp_pkg::SeedNone && seed_sure_o :
                                   seed_i == edp_pkg::SeedNone),
      .usable_i(known && link_up_i),
      .event_valid_i(event_valid),
      .vbid_slots_i(vbid_slots),
      .mvid_slots_i(mvid_slots),
      .copy_slots_i(copy_slots),
      .line_start_i(line_start),
      .line_end_i(line_end),
      .reseed_i(reseed),
      .training_i(training),
      .stamp_i(marker_stamp),
      .data_i(data0),
      .*
  );

  edp_msa u_msa (
      .clk_i(watch_clk_i),
      .rst_ni,
      .forget_i(marks_o[video_pkg::MarkAbort]),
      .lanes_i,
      .synced_i(synced_o),
      .valid_i(event_valid),
      .reseed_i(reseed),
      .slots_i(msa_slots),
      .start_i(msa_start),
      .end_i(msa_end),
      .data0_i(data0),
      .data1_i(data1),
      .data2_i(data2),
      .data3_i(data3),
      .seen_o(msa_seen_o),
      .length_o(msa_length_o),
      .group_a_o(msa_a_o),
      .group_b_o(msa_b_o),
      .group_c_o(msa_c_o),
      .group_d_o(msa_d_o),
      .taken_o(msa_taken_o),
      .known_o(known),
      .deep_o,
      .width_o(width),
      .height_o(height)
  );

  edp_unpacker u_unpacker (
      .deep_i(deep_o),
      .width_i(width),
      .restart_i(line_start),
      .slots_i(pixel_slots),
      .data0_i(data0),
      .data1_i(data1),
      .data2_i(data2),
      .data3_i(data3),
      .sent_o(sent),
      .*
  );

  edp_size_check u_size_check (
      .clk_i(watch_clk_i),
      .width_i(width),
      .height_i(height),
      .deep_i(deep_o),
      .marks_i(marks_o),
      .sent_i(sent),
      .differs_o(differs),
      .*
  );

  assign valid_o = link_up_i && !differs;
endmodule
