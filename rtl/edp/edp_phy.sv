// The lanes of the main link. Latency: as edp_lane. Synchronous reset.
// In each four-bit port, bit n is lane n; the lanes that are not built read as quiet.
module edp_phy #(
    parameter int Lanes = 4
) (
    input logic clk_i,
    input logic watch_clk_i,
    input logic rst_ni,

    input logic [ 3:0] enable_i,  // low during reset
    input logic        bypass_i,
    input logic [31:0] cfg_lock_clocks_i,
    input logic [ 2:0] pattern_i,
    input logic [ 1:0] count_i,
    input logic [ 3:0] can_recover_i,
    input logic [ 3:0] can_equalise_i,

    input logic [511:0] lanes_i,  // as in edp_full_panel

    output logic [        28:0] now_o,    // counts words from reset
    output logic [        63:0] flags_o,  // of lane 0
    output logic [64*Lanes-1:0] data_o,   // a word of each lane

    output logic special_o,  // as in edp_lane, on any lane
    output logic settling_o,

    output logic [  3:0] healthy_o,
    output logic [  3:0] recovered_o,
    output logic [  3:0] equalised_o,
    output logic [  3:0] locked_o,
    output logic [  3:0] aligned_o,
    output logic [  3:0] inverted_o,
    output logic [  3:0] error_o,    // strobe: a symbol error
    output logic [  3:0] differs_o,  // strobe: control symbols in other slots than on lane 0
    output logic [ 23:0] delays_o,   // six bits a lane
    output logic [127:0] errors_o    // 32 bits a lane
);
  logic [19:0] lead_stamp;
  logic lead_seen;

  for (genvar lane = 0; lane < 4; lane++) begin : g_lane
    edp_lane_status_t status;
    logic special, settling;

    if (lane < Lanes) begin : g_built
      logic [63:0] data, flags;
      logic [19:0] stamp;
      logic seen;

      edp_lane #(.Lane(lane)) u_lane (
          .enable_i(enable_i[lane]),
          .can_recover_i(can_recover_i[lane]),
          .can_equalise_i(can_equalise_i[lane]),
          .early_i(lanes_i[128*lane+:40]),
          .late_i(lanes_i[128*lane+64+:40]),
          .now_i(now_o[16:0]),
          .lead_flags_i(flags_o),
          .lead_seen_i(lead_seen),
          .lead_stamp_i(lead_stamp),
          .data_o(data),
          .flags_o(flags),
          .seen_o(seen),
          .stamp_o(stamp),
          .delay_o(delays_o[6*lane+:6]),
          .status_o(status),
          .errors_o(errors_o[32*lane+:32]),
          .special_o(special),
          .settling_o(settling),
          .*
      );

      assign data_o[64*lane+:64] = data;

      logic unused;  // but for lane 0
      assign unused = ^{flags, seen, stamp};
    end else begin : g_absent
      assign {status, special, settling, delays_o[6*lane+:6], errors_o[32*lane+:32]} = '0;
    end

    assign {healthy_o[lane], recovered_o[lane], equalised_o[lane], locked_o[lane], aligned_o[lane],
            inverted_o[lane], error_o[lane], differs_o[lane]} = status;
  end

  assign flags_o = g_lane[0].g_built.flags;
  assign lead_seen = g_lane[0].g_built.seen;
  assign lead_stamp = g_lane[0].g_built.stamp;
  assign special_o = g_lane[0].special || g_lane[1].special || g_lane[2].special || g_lane[3].special;
  assign settling_o = g_lane[0].settling || g_lane[1].settling || g_lane[2].settling || g_lane[3].settling;

  always_ff @(posedge clk_i) now_o <= rst_ni ? now_o + 29'd1 : '0;

  logic unused;  // the gaps in lanes_i, and whatever is for lanes that are not built
  assign unused = ^{lanes_i, enable_i, can_recover_i, can_equalise_i};
endmodule
