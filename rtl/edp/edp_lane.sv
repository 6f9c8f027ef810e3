// One lane of the main link, from unaligned words to deskewed bytes and their flags.
// Latency: 38 symbols on lane 0, and three clocks. The status takes three more, which keeps it in
// step with edp_video's marks. Synchronous reset.
module edp_lane #(
    parameter int Lane = 0
) (
    input logic clk_i,
    input logic watch_clk_i,  // clk_i, but it may pause while special_o and settling_o are low
    input logic rst_ni,

    input logic        enable_i,  // low during reset
    input logic        bypass_i,
    input logic [31:0] cfg_lock_clocks_i,
    input logic [ 2:0] pattern_i,
    input logic [ 1:0] count_i,
    input logic        can_recover_i,
    input logic        can_equalise_i,

    input logic [39:0] early_i,  // the two halves of a word, bit 0 first on the wire
    input logic [39:0] late_i,
    input logic [16:0] now_i,    // counts words

    input logic [63:0] lead_flags_i,  // lane 0's flags_o, seen_o and stamp_o
    input logic        lead_seen_i,
    input logic [19:0] lead_stamp_i,

    output logic [63:0] data_o,
    output logic [63:0] flags_o,
    output logic        seen_o,   // as in edp_deskew
    output logic [19:0] stamp_o,
    output logic [ 5:0] delay_o,

    output edp_lane_status_t status_o,
    output logic      [31:0] errors_o,
    output logic             special_o,  // a word is more than pixels, filler or dummy bytes
    output logic             settling_o
);
  logic [39:0] early, late;
  logic [3:0] boundary, invalid, wrong_disparity;
  logic healthy, recovered, equalised, locked, aligned, inverted, error;
  logic special, marker, tps1, moving, recovering, counting;

  edp_comma_finder u_comma_finder (
      .clk_i(watch_clk_i),
      .search_i(enable_i && !locked && !bypass_i),
      .boundary_o(boundary),
      .*
  );

  edp_aligner u_aligner (
      .turn_i(now_i[2:0]),
      .delay_i(delay_o),
      .boundary_i(boundary),
      .early_o(early),
      .late_o(late),
      .*
  );

  edp_decoder u_decoder (
      .early_i(early),
      .late_i(late),
      .special_o(special),
      .invalid_o(invalid),
      .wrong_disparity_o(wrong_disparity),
      .marker_o(marker),
      .*
  );

  edp_lane_health u_health (
      .clk_i(watch_clk_i),
      .forget_i(tps1),
      .excuse_i(moving),
      .marker_i(marker),
      .invalid_i(invalid),
      .wrong_disparity_i(wrong_disparity),
      .healthy_o(healthy),
      .locked_o(locked),
      .recovering_o(recovering),
      .counting_o(counting),
      .error_o(error),
      .*
  );

  edp_training u_training (
      .clk_i(watch_clk_i),
      .healthy_i(healthy),
      .data_i(data_o),
      .flags_i(flags_o),
      .recovered_o(recovered),
      .equalised_o(equalised),
      .tps1_o(tps1),
      .inverted_o(inverted),
      .*
  );

  edp_deskew #(.Lane(Lane)) u_deskew (
      .clk_i(watch_clk_i),
      .flags_i(flags_o),
      .moving_o(moving),
      .aligned_o(aligned),
      .*
  );

  logic differs_q;  // the last word had control symbols in other slots than lane 0's
  logic [1:0] differed_q;

  always_ff @(posedge clk_i) begin
    differs_q <= Lane != 0 && enable_i && edp_pkg::any(flags_o ^ lead_flags_i, edp_pkg::FlagControl);
  end

  always_ff @(posedge watch_clk_i) begin
    differed_q <= {differed_q[0], differs_q};
    status_o <= {healthy, recovered, equalised, locked, aligned, inverted, error, differed_q[1]};
  end

  assign special_o  = special || differs_q;
  assign settling_o = counting || (enable_i && (!locked || recovering || moving || pattern_i != '0));

  invariant u_a_fault_keeps_the_watch_clock_running (
      .clk_i  (watch_clk_i),
      .rst_ni (enable_i),
      .holds_i(settling_o || (healthy && !error))
  );
endmodule
