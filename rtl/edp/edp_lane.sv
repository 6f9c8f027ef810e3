// One lane of the main link, from unaligned words to deskewed bytes and their flags.
// Latency: 38 symbols on lane 0, and two clocks. Synchronous reset.
module edp_lane #(
    parameter int Lane = 0
) (
    input logic clk_i,
    input logic rst_ni,

    input logic        enable_i,  // low during reset
    input logic        bypass_i,
    input logic [31:0] cfg_lock_clocks_i,
    input logic [ 1:0] pattern_i,
    input logic [ 1:0] count_i,
    input logic        can_recover_i,
    input logic        can_equalise_i,

    input logic [39:0] early_i,
    input logic [39:0] late_i,
    input logic [19:0] now_i,
    input logic        lead_seen_i,
    input logic [19:0] lead_stamp_i,

    output logic [63:0] data_o,
    output logic [63:0] flags_o,
    output logic        seen_o,
    output logic [19:0] stamp_o,
    output logic [ 5:0] delay_o,

    output logic        healthy_o,
    output logic        recovered_o,
    output logic        equalised_o,
    output logic        locked_o,
    output logic        aligned_o,
    output logic        inverted_o,
    output logic        error_o,
    output logic [31:0] errors_o
);
  logic [39:0] early, late;
  logic [3:0] invalid, wrong_disparity;
  logic tps1, moving;

  edp_aligner u_aligner (
      .search_i(!locked_o && !bypass_i),
      .delay_i (delay_o),
      .early_o (early),
      .late_o  (late),
      .*
  );

  edp_decoder u_decoder (
      .early_i(early),
      .late_i(late),
      .invalid_o(invalid),
      .wrong_disparity_o(wrong_disparity),
      .*
  );

  edp_lane_health u_health (
      .forget_i(tps1),
      .excuse_i(moving),
      .flags_i(flags_o),
      .invalid_i(invalid),
      .wrong_disparity_i(wrong_disparity),
      .*
  );

  edp_training u_training (
      .healthy_i(healthy_o),
      .data_i(data_o),
      .flags_i(flags_o),
      .tps1_o(tps1),
      .*
  );

  edp_deskew #(.Lane(Lane)) u_deskew (
      .flags_i (flags_o),
      .moving_o(moving),
      .*
  );
endmodule
