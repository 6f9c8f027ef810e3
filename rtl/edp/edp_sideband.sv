// The AUX channel with the DPCD and the EDID behind it, in one 40 MHz clock domain. The clock may
// stop while busy_o is low and the line is at rest. Synchronous reset. Ports are as in the modules
// that they lead to.
module edp_sideband (
    input logic clk_i,
    input logic rst_ni,

    input logic [7:0] cfg_revision_i,
    input logic [7:0] cfg_edp_revision_i,
    input logic [7:0] cfg_max_rate_i,
    input logic [2:0] cfg_lanes_i,
    input logic       cfg_enhanced_i,
    input logic       cfg_tps3_i,
    input logic       cfg_assr_i,
    input logic       cfg_no_aux_training_i,
    input logic       cfg_aux_backlight_i,
    input logic [1:0] cfg_min_swing_i,
    input logic [1:0] cfg_min_emphasis_i,
    input logic [5:0] cfg_half_i,
    input logic [7:0] cfg_defers_i,
    input logic [7:0] cfg_i2c_defers_i,
    input logic [7:0] cfg_nacks_i,
    input logic [4:0] cfg_i2c_limit_i,
    input logic [3:0] cfg_edid_blocks_i,

    input logic       edid_load_i,
    input logic       dpcd_load_i,
    input logic [9:0] edid_address_i,  // for both memories
    input logic [7:0] edid_data_i,

    // The options of dpcd_capabilities that act elsewhere.
    output logic        tps4_o,
    output logic [23:0] only_nvid_o,
    output logic [15:0] spike_at_o,
    output logic [15:0] spike_for_o,
    output logic [15:0] wake_time_o,

    input  logic line_i,
    output logic line_o,
    output logic busy_o,

    // From other clock domains.
    input logic         ready_i,
    input logic         unplugged_i,
    input logic [  3:0] recovered_i,
    input logic [  3:0] equalised_i,
    input logic [  3:0] locked_i,
    input logic         aligned_i,
    input logic         in_sync_i,
    input logic [127:0] errors_i,
    input logic [ 47:0] crc_i,
    input logic [  3:0] crc_updates_i,

    output logic [ 7:0] rate_o,
    output logic        rate_offered_o,
    output logic [ 7:0] lane_set_o,
    output logic [ 7:0] training_o,
    output logic [ 7:0] edp_set_o,
    output logic        crc_o,
    output logic        asleep_o,
    output logic        aux_asleep_o,
    output logic [ 7:0] display_o,
    output logic [ 7:0] light_mode_o,
    output logic [15:0] brightness_o,
    output logic [ 3:0] swing_ok_o,
    output logic [ 3:0] emphasis_ok_o,
    output logic        ever_trained_o,
    output logic        settled_o,

    // What passes on the channel.
    output logic       request_start_o,
    output logic [5:0] request_zeros_o,
    output logic [8:0] request_period_o,
    output logic       request_byte_o,
    output logic [7:0] request_data_o,
    output logic       request_done_o,
    output logic       request_broken_o,
    output logic       replying_o,
    output logic       reply_byte_o,
    output logic [7:0] reply_data_o
);
  logic [3:0] recovered, equalised, locked, crc_updates;
  logic [127:0] errors;
  logic [47:0] crc;
  logic ready, unplugged, aligned, in_sync;

  cdc_sync #(.Width(16)) u_levels (
      .clk_i,
      .level_i({ready_i, unplugged_i, recovered_i, equalised_i, locked_i, aligned_i, in_sync_i}),
      .level_o({ready, unplugged, recovered, equalised, locked, aligned, in_sync})
  );

  // Each count rests between two changes, but the four need not rest together.
  for (genvar lane = 0; lane < 4; lane++) begin : g_lane
    cdc_settled #(.Width(32)) u_errors (
        .clk_i,
        .value_i(errors_i[32*lane+:32]),
        .value_o(errors[32*lane+:32])
    );
  end

  cdc_settled #(.Width(52)) u_crc (
      .clk_i,
      .value_i({crc_updates_i, crc_i}),
      .value_o({crc_updates, crc})
  );

  logic [19:0] address;
  logic [7:0] write_data, dpcd_data, edid_data;
  logic receiving, serving, reply, more, dpcd_write, dpcd_read;
  logic i2c_reading, i2c_present, i2c_point, i2c_advance, i2c_stop;

  assign busy_o = receiving || serving || replying_o;

  aux_receiver u_receiver (
      .clk_i,
      .rst_ni,
      .line_i,
      .busy_o(receiving),
      .start_o(request_start_o),
      .zeros_o(request_zeros_o),
      .period_o(request_period_o),
      .byte_o(request_byte_o),
      .data_o(request_data_o),
      .done_o(request_done_o),
      .broken_o(request_broken_o)
  );

  aux_responder u_responder (
      .ready_i(ready),
      .start_i(request_start_o),
      .byte_i(request_byte_o),
      .data_i(request_data_o),
      .done_i(request_done_o),
      .broken_i(request_broken_o),
      .reply_o(reply),
      .more_o(more),
      .taken_i(reply_byte_o),
      .busy_o(serving),
      .address_o(address),
      .write_data_o(write_data),
      .dpcd_write_o(dpcd_write),
      .dpcd_read_o(dpcd_read),
      .dpcd_data_i(dpcd_data),
      .i2c_reading_o(i2c_reading),
      .i2c_present_i(i2c_present),
      .i2c_point_o(i2c_point),
      .i2c_advance_o(i2c_advance),
      .i2c_stop_o(i2c_stop),
      .i2c_data_i(edid_data),
      .*
  );

  // A new request ends any reply that is still going out.
  aux_transmitter u_transmitter (
      .clk_i,
      .rst_ni(rst_ni && !request_start_o),
      .cfg_half_i,
      .start_i(reply),
      .more_i(more),
      .data_i(reply_data_o),
      .take_o(reply_byte_o),
      .busy_o(replying_o),
      .line_o
  );

  dpcd u_dpcd (
      .rst_ni(rst_ni && !unplugged),
      .load_i(dpcd_load_i),
      .load_address_i(edid_address_i),
      .load_data_i(edid_data_i),
      .address_i(address),
      .write_i(dpcd_write),
      .data_i(write_data),
      .read_i(dpcd_read),
      .data_o(dpcd_data),
      .recovered_i(recovered),
      .equalised_i(equalised),
      .locked_i(locked),
      .aligned_i(aligned),
      .in_sync_i(in_sync),
      .errors_i(errors),
      .crc_i(crc),
      .crc_updates_i(crc_updates),
      .*
  );

  edid_memory u_edid (
      .clk_i,
      .rst_ni,
      .cfg_blocks_i(cfg_edid_blocks_i),
      .load_i(edid_load_i),
      .load_address_i(edid_address_i),
      .load_data_i(edid_data_i),
      .device_i(address[6:0]),
      .reading_i(i2c_reading),
      .present_o(i2c_present),
      .point_i(i2c_point),
      .data_i(write_data),
      .advance_i(i2c_advance),
      .stop_i(i2c_stop),
      .data_o(edid_data)
  );
endmodule
