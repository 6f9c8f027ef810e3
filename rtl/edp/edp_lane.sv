// One lane of the main link, from unaligned words to deskewed bytes and their flags.
// Latency: 38 symbols on lane 0, and two clocks. Synchronous reset.
module edp_lane #(
    parameter int Lane = 0
) (
    input logic clk_i,
    input logic watch_clk_i,  // clk_i, but it may pause while special_o and settling_o are low
    input logic rst_ni,

    input logic        enable_i,  // low during reset
    input logic        bypass_i,
    input logic [31:0] cfg_lock_clocks_i,
    input logic [ 1:0] pattern_i,
    input logic [ 1:0] count_i,
    input logic        can_recover_i,
    input logic        can_equalise_i,

    input logic [511:0] lanes_i,
    input logic [31:0] now_i,
    input logic [63:0] lead_flags_i,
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
    output logic        special_o,
    output logic        settling_o,
    output logic        differs_o,
    output logic        error_o,
    output logic [31:0] errors_o
);
  logic [39:0] early, late;
  logic [3:0] invalid, wrong_disparity;
  logic [3:0] ahead;
  logic [5:0] shift;
  logic tps1, moving, recovering, differs;

  edp_aligner #(.Lane(Lane)) u_aligner (
      .turn_i (now_i[5:3]),
      .ahead_i(ahead),
      .shift_i(shift),
      .early_o(early),
      .late_o (late),
      .*
  );

  edp_decoder #(.Lead(Lane == 0)) u_decoder (
      .early_i(early),
      .late_i(late),
      .invalid_o(invalid),
      .wrong_disparity_o(wrong_disparity),
      .differs_o(differs),
      .*
  );

  edp_comma_finder #(.Lane(Lane)) u_comma_finder (
      .clk_i(watch_clk_i),
      .search_i(enable_i && !locked_o && !bypass_i),
      .delay_i(delay_o),
      .ahead_o(ahead),
      .shift_o(shift),
      .*
  );

  edp_lane_health u_health (
      .clk_i(watch_clk_i),
      .forget_i(tps1),
      .excuse_i(moving),
      .flags_i(flags_o),
      .invalid_i(invalid),
      .wrong_disparity_i(wrong_disparity),
      .recovering_o(recovering),
      .*
  );

  edp_training u_training (
      .clk_i(watch_clk_i),
      .healthy_i(healthy_o),
      .data_i(data_o),
      .flags_i(flags_o),
      .tps1_o(tps1),
      .*
  );

  edp_deskew #(.Lane(Lane)) u_deskew (
      .clk_i(watch_clk_i),
      .now_i(now_i[19:0]),
      .flags_i(flags_o),
      .moving_o(moving),
      .*
  );

  always_ff @(posedge watch_clk_i) differs_o <= enable_i && differs;

  assign settling_o = enable_i && (!locked_o || recovering || moving || pattern_i != '0);

  logic unused_now;
  assign unused_now = ^now_i[31:20];
endmodule
