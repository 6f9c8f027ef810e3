// The four lanes of the main link, and the status that they give together.
// Latency: as edp_lane. Synchronous reset. In each four-bit port, bit n is lane n.
module edp_phy (
    input logic clk_i,
    input logic watch_clk_i,
    input logic rst_ni,

    input logic [ 3:0] enable_i,  // low during reset
    input logic        bypass_i,
    input logic [31:0] cfg_lock_clocks_i,
    input logic [ 1:0] pattern_i,
    input logic [ 1:0] count_i,
    input logic [ 3:0] can_recover_i,
    input logic [ 3:0] can_equalise_i,

    input logic [511:0] lanes_i,  // as in edp_panel

    output logic [31:0] now_o,    // counts symbols from reset
    output logic [63:0] flags_o,  // of lane 0
    output logic [63:0] data0_o,
    output logic [63:0] data1_o,
    output logic [63:0] data2_o,
    output logic [63:0] data3_o,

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
  for (genvar lane = 0; lane < 4; lane++) begin : g_lane
    logic [63:0] data, flags;
    logic [19:0] stamp;
    logic seen, special, settling;

    edp_lane #(.Lane(lane)) u_lane (
        .enable_i(enable_i[lane]),
        .can_recover_i(can_recover_i[lane]),
        .can_equalise_i(can_equalise_i[lane]),
        .now_i(now_o),
        .lead_flags_i(flags_o),
        .lead_seen_i(g_lane[0].seen),
        .lead_stamp_i(g_lane[0].stamp),
        .data_o(data),
        .flags_o(flags),
        .seen_o(seen),
        .stamp_o(stamp),
        .delay_o(delays_o[6*lane+:6]),
        .healthy_o(healthy_o[lane]),
        .recovered_o(recovered_o[lane]),
        .equalised_o(equalised_o[lane]),
        .locked_o(locked_o[lane]),
        .aligned_o(aligned_o[lane]),
        .inverted_o(inverted_o[lane]),
        .special_o(special),
        .settling_o(settling),
        .differs_o(differs_o[lane]),
        .error_o(error_o[lane]),
        .errors_o(errors_o[32*lane+:32]),
        .*
    );

    logic unused;  // but on lane 0
    assign unused = ^{seen, stamp, flags};
  end

  assign special_o = g_lane[0].special || g_lane[1].special || g_lane[2].special || g_lane[3].special;
  assign settling_o = g_lane[0].settling || g_lane[1].settling || g_lane[2].settling || g_lane[3].settling;
  assign flags_o = g_lane[0].flags;
  assign data0_o = g_lane[0].data;
  assign data1_o = g_lane[1].data;
  assign data2_o = g_lane[2].data;
  assign data3_o = g_lane[3].data;

  always_ff @(posedge clk_i) now_o <= rst_ni ? now_o + 32'd8 : '0;
endmodule
