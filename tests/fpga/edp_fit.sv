// edp_full_panel for place and route alone. It has more ports than any part has pins, so its inputs come
// from shift registers, which take no LUTs: one stands for the SERDES, and one holds the settings,
// so that none of them is optimised away. ./dev fpga keeps the logic behind the open outputs.
module edp_fit #(
    parameter int Lanes = 2
) (
    input logic link_clk_i,
    input logic side_clk_i,
    input logic slow_clk_i,
    input logic rst_ni,

    input  logic link_bit_i,
    input  logic side_bit_i,
    input  logic aux_i,
    input  logic self_test_i,
    output logic aux_o,
    output logic hpd_o
);
  logic [511:0] lanes_i;
  logic [31:0] cfg_timeout_i, cfg_lock_clocks_i;
  logic [23:0] cfg_hpd_delay_i, cfg_glitch_at_i, cfg_glitch_for_i, cfg_unplug_at_i, cfg_unplug_for_i;
  logic [9:0] edid_address_i;
  logic [7:0] cfg_revision_i, cfg_edp_revision_i, cfg_max_rate_i, cfg_defers_i, cfg_i2c_defers_i;
  logic [7:0] cfg_nacks_i, edid_data_i, real_rate_i;
  logic [5:0] cfg_half_i;
  logic [4:0] cfg_i2c_limit_i;
  logic [3:0] cfg_edid_blocks_i, cfg_bad_lanes_i, signal_i;
  logic [2:0] cfg_lanes_i;
  logic [1:0] cfg_min_swing_i, cfg_min_emphasis_i;
  logic cfg_enhanced_i, cfg_tps3_i, cfg_assr_i, cfg_no_aux_training_i, cfg_aux_backlight_i;
  logic cfg_bytes_i, cfg_frc_i, cfg_black_video_i, edid_load_i, dpcd_load_i;

  logic [80*Lanes+11:0] serdes_q;
  logic [285:0] settings_q;

  always_ff @(posedge link_clk_i) serdes_q <= {serdes_q[80*Lanes+10:0], link_bit_i};
  always_ff @(posedge side_clk_i) settings_q <= {settings_q[284:0], side_bit_i};

  for (genvar half = 0; half < 8; half++) begin : g_half
    assign lanes_i[64*half+:64] = half < 2 * Lanes ? 64'(serdes_q[40*(half%(2*Lanes))+:40]) : '0;
  end

  assign {signal_i, real_rate_i} = serdes_q[80*Lanes+:12];
  assign {cfg_timeout_i, cfg_lock_clocks_i, cfg_hpd_delay_i, cfg_glitch_at_i, cfg_glitch_for_i,
          cfg_unplug_at_i, cfg_unplug_for_i, edid_address_i, cfg_revision_i, cfg_edp_revision_i,
          cfg_max_rate_i, cfg_defers_i, cfg_i2c_defers_i, cfg_nacks_i, edid_data_i, cfg_half_i,
          cfg_i2c_limit_i, cfg_edid_blocks_i, cfg_bad_lanes_i, cfg_lanes_i, cfg_min_swing_i,
          cfg_min_emphasis_i, cfg_enhanced_i, cfg_tps3_i, cfg_assr_i, cfg_no_aux_training_i,
          cfg_aux_backlight_i, cfg_bytes_i, cfg_frc_i, cfg_black_video_i, edid_load_i, dpcd_load_i} = settings_q;

  edp_full_panel #(.Lanes(Lanes)) u_panel (
      .link_clk_i, .watch_clk_i(link_clk_i), .side_clk_i, .slow_clk_i, .rst_ni,
      .lanes_i, .signal_i, .real_rate_i, .aux_i, .aux_o, .hpd_o, .self_test_i,
      .edid_load_i, .dpcd_load_i, .edid_address_i, .edid_data_i,
      .cfg_timeout_i, .cfg_lock_clocks_i, .cfg_hpd_delay_i, .cfg_glitch_at_i, .cfg_glitch_for_i,
      .cfg_unplug_at_i, .cfg_unplug_for_i, .cfg_revision_i, .cfg_edp_revision_i, .cfg_max_rate_i,
      .cfg_defers_i, .cfg_i2c_defers_i, .cfg_nacks_i, .cfg_half_i, .cfg_i2c_limit_i,
      .cfg_edid_blocks_i, .cfg_bad_lanes_i, .cfg_lanes_i, .cfg_min_swing_i, .cfg_min_emphasis_i,
      .cfg_enhanced_i, .cfg_tps3_i, .cfg_assr_i, .cfg_no_aux_training_i, .cfg_aux_backlight_i,
      .cfg_bytes_i, .cfg_frc_i, .cfg_black_video_i
  );
endmodule
