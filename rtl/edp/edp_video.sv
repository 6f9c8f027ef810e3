// The link layer: from deskewed symbols to the pixel stream.
// Latency: three clocks. Synchronous reset.
module edp_video (
    input logic clk_i,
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

  edp_descrambler u_descrambler (
      .seed_i(find_seed_i ? found_seed_o : seed_i),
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
  logic eventful, msa_start, msa_end, line_start, line_end, reseed;
  logic training, stray, crowded, packet;

  edp_framer u_framer (
      .data_i(data0_i),
      .pixel_slots_o(pixel_slots),
      .eventful_o(eventful),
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
      .crowded_o(crowded),
      .*
  );

  assign {reseed_o, training_o, stray_o, crowded_o, packet_o} =
      eventful ? {reseed, training, stray, crowded, packet} : '0;

  assign zeros_o = !synced_o && healthy_i && as_plain == '0;

  edp_seed_finder u_seed_finder (
      .clk_i,
      .rst_ni(rst_ni && !training_o),
      .valid_i(eventful),
      .vbid_slots_i(vbid_slots),
      .as_standard_i(as_standard),
      .as_alternate_i(as_alternate),
      .as_plain_i(as_plain),
      .seed_o(found_seed_o),
      .sure_o(seed_sure_o)
  );

  logic [6:0] marks;
  logic [31:0] stamp;
  logic [15:0] width, height;
  logic known, differs;

  edp_stream u_stream (
      .unscrambled_i(find_seed_i ? found_seed_o == edp_pkg::SeedNone && seed_sure_o :
                                   seed_i == edp_pkg::SeedNone),
      .usable_i(known && link_up_i),
      .eventful_i(eventful),
      .vbid_slots_i(vbid_slots),
      .mvid_slots_i(mvid_slots),
      .copy_slots_i(copy_slots),
      .line_start_i(line_start),
      .line_end_i(line_end),
      .reseed_i(reseed),
      .training_i(training),
      .stamp_i(marker_stamp),
      .data_i(data0),
      .marks_o(marks),
      .stamp_o(stamp),
      .*
  );

  edp_msa u_msa (
      .clk_i,
      .rst_ni,
      .forget_i(marks[video_pkg::MarkAbort]),
      .lanes_i,
      .valid_i(eventful && (synced_o || reseed)),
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

  for (genvar lane = 0; lane < 4; lane++) begin : g_lane
    logic [31:0] first, second, third, fourth;
    logic [2:0] count;

    edp_unpacker u_unpacker (
        .clk_i,
        .enable_i(lanes_i > 3'(lane)),
        .deep_i(deep_o),
        .restart_i(eventful && line_start),
        .slots_i(pixel_slots),
        .data_i(lane == 0 ? data0 : lane == 1 ? data1 : lane == 2 ? data2 : data3),
        .count_o(count),
        .first_o(first),
        .second_o(second),
        .third_o(third),
        .fourth_o(fourth)
    );
  end

  logic [8:0] unused_counts;  // all lanes count alike
  assign unused_counts = {g_lane[1].count, g_lane[2].count, g_lane[3].count};

  edp_pixel_merge u_merge (
      .width_i(width),
      .height_i(height),
      .marks_i(marks),
      .stamp_i(stamp),
      .count_i(g_lane[0].count),
      .lane0_i({g_lane[0].fourth, g_lane[0].third, g_lane[0].second, g_lane[0].first}),
      .lane1_i({g_lane[1].fourth, g_lane[1].third, g_lane[1].second, g_lane[1].first}),
      .lane2_i({g_lane[2].fourth, g_lane[2].third, g_lane[2].second, g_lane[2].first}),
      .lane3_i({g_lane[3].fourth, g_lane[3].third, g_lane[3].second, g_lane[3].first}),
      .differs_o(differs),
      .*
  );

  assign valid_o = link_up_i && !differs;
endmodule
