// An eDP panel, from its connector to the column codes.
//
// link_clk_i is the recovered clock and takes eight symbols of every lane. watch_clk_i is the same
// clock, for the logic that has nothing to do while plain pixels pass: tie the two together, or
// leave out its edges while watch_wanted_o is low, which changes no result. side_clk_i (40 MHz)
// runs the AUX channel and may stop while side_busy_o is low; slow_clk_i (100 kHz) runs HPD and the
// self test. rst_ni is asynchronous, and each domain leaves reset two of its clocks after it rises.
// The cfg_* ports are static while their clock runs. In each four-bit port, bit n is lane n.
module edp_full_panel #(
    parameter int Lanes = 4  // that are built: 1, 2 or 4, and no fewer than cfg_lanes_i
) (
    input logic link_clk_i,
    input logic watch_clk_i,
    input logic side_clk_i,
    input logic slow_clk_i,
    input logic rst_ni,

    output logic watch_wanted_o,  // the next edge of watch_clk_i must not be left out
    output logic restless_o,      // the part of that which does not depend on the next word

    // What the DPCD offers.
    input logic [7:0] cfg_revision_i,         // the value of DPCD 000
    input logic [7:0] cfg_edp_revision_i,     // of 700
    input logic [7:0] cfg_max_rate_i,         // of 001: the highest rate, in 0.27 Gb/s
    input logic [2:0] cfg_lanes_i,            // 1, 2 or 4
    input logic       cfg_enhanced_i,         // enhanced framing
    input logic       cfg_tps3_i,             // training pattern 3
    input logic       cfg_assr_i,             // the alternate scrambler seed
    input logic       cfg_no_aux_training_i,  // the link comes up without a handshake
    input logic       cfg_aux_backlight_i,    // backlight control through 720 to 728

    input logic        cfg_bytes_i,        // a word of lanes_i is not coded: {1, K, byte}, or 0 for none
    input logic        cfg_frc_i,          // dither eight bits to six, instead of truncating
    input logic        cfg_black_video_i,  // drive black in place of missing or invalid video
    input logic [31:0] cfg_timeout_i,      // link_clk_i cycles without a line until video is lost
    input logic [ 3:0] cfg_edid_blocks_i,  // of 128 bytes
    input logic [ 5:0] cfg_half_i,         // side_clk_i cycles in half a bit of a reply
    input logic [23:0] cfg_hpd_delay_i,    // slow_clk_i cycles from reset to HPD

    // A difficult panel. An easy one has cfg_i2c_limit_i at 16, and 0 for the rest.
    input logic [31:0] cfg_lock_clocks_i,   // link_clk_i cycles of TPS1 that clock recovery needs
    input logic [ 3:0] cfg_bad_lanes_i,     // these never equalise
    input logic [ 1:0] cfg_min_swing_i,     // the level that clock recovery needs
    input logic [ 1:0] cfg_min_emphasis_i,  // the level that equalisation needs; the sum is at most 3
    input logic [ 7:0] cfg_defers_i,        // DEFER replies before each native request is served
    input logic [ 7:0] cfg_i2c_defers_i,    // likewise for I2C
    input logic [ 7:0] cfg_nacks_i,         // the first so many native writes are refused
    input logic [ 4:0] cfg_i2c_limit_i,     // most bytes in the reply to an I2C read
    input logic [23:0] cfg_glitch_at_i,     // HPD drops so many slow_clk_i cycles after it rose,
    input logic [23:0] cfg_glitch_for_i,    // for so many
    input logic [23:0] cfg_unplug_at_i,     // the same, and AUX and the DPCD go with it
    input logic [23:0] cfg_unplug_for_i,

    input logic       edid_load_i,  // writes edid_data_i at edid_address_i, on side_clk_i
    input logic       dpcd_load_i,  // likewise for dpcd_capabilities
    input logic [9:0] edid_address_i,
    input logic [7:0] edid_data_i,

    // Each lane takes 128 bits, lane 0 lowest: two halves of 64, each with four ten-bit words in
    // its low 40, bit 0 first on the wire.
    input  logic [511:0] lanes_i,
    input  logic [  3:0] signal_i,     // the lane is not quiet
    input  logic [  7:0] real_rate_i,  // of the recovered clock, coded as in DPCD 100; else 0
    input  logic         aux_i,        // from the source; 0 when released
    output logic         aux_o,        // to the source; likewise
    output logic         hpd_o,
    input  logic         self_test_i,  // the connector's pin

    // The picture, a beat of up to 16 pixels each clock. A pixel is 32 bits, 00RRGGBB, the first
    // lowest. A tick is the marker of a line of video, blank or not. Periods are in symbols.
    output logic [511:0] received_o,      // as it came off the link
    output logic [511:0] driven_o,        // the six-bit column codes, widened to eight
    output logic         shown_o,         // the panel shows the source's picture
    output logic [  6:0] marks_o,         // from the left: line end, line start, usable frame,
                                          // frame start, tick, video lost, frame end
    output logic [  4:0] count_o,         // pixels in this beat
    output logic [ 15:0] width_o,         // pixels so far in this line
    output logic [ 15:0] height_o,        // lines so far in this frame
    output logic [ 31:0] stamp_o,         // symbols from reset to the last tick
    output logic [ 31:0] line_period_o,   // between the last two ticks
    output logic [ 31:0] end_period_o,    // between the last two frame ends,
    output logic [ 15:0] end_ticks_o,     // and the same in lines
    output logic [ 31:0] start_period_o,  // between the last two frame starts,
    output logic [ 15:0] start_ticks_o,   // and the same in lines
    output logic         testing_o,       // the panel shows its self test,
    output logic [  2:0] test_rgb_o,      // in this colour

    // The lanes.
    output logic [ 3:0] healthy_o,    // most words are valid symbols
    output logic [ 3:0] recovered_o,  // clock recovery is done, as DPCD 202 and 203 report it
    output logic [ 3:0] equalised_o,  // likewise equalisation
    output logic [ 3:0] locked_o,     // likewise symbol lock: a BS, SR or K28.5 has come
    output logic [ 3:0] aligned_o,    // in step with lane 0
    output logic [ 3:0] inverted_o,   // TPS2 or TPS3 came with the pair's wires crossed
    output logic [23:0] delays_o,     // the deskew, in symbols, six bits a lane; lane 0 has 38
    output logic [ 2:0] lanes_o,      // in use
    output logic        link_up_o,    // all of those are good, and training is over

    // The stream.
    output logic        synced_o,        // the descrambler is in step
    output logic        video_o,         // and the VB-ID's no-video flag is clear
    output logic [ 7:0] vbid_o,          // of the last marker
    output logic [ 7:0] mvid_o,          // the byte after it
    output logic        enhanced_o,      // the last marker had enhanced framing
    output logic [ 1:0] found_seed_o,    // what fits the stream: 0 FFFF, 1 FFFE, 2 no scrambling
    output logic        seed_sure_o,     // it has fitted the last several markers
    output logic        deep_o,          // the MSA in force has eight bits a colour, not six
    output logic [15:0] sent_o,          // pixels of the last line, less those that fill the lanes
    output logic        msa_taken_o,     // the last MSA had the right length and a possible size
    output logic [ 5:0] msa_length_o,    // its bytes on each lane
    output logic [71:0] msa_a_o,         // Mvid, Htotal, Vtotal, HSP and HSW; the first byte highest
    output logic [71:0] msa_b_o,         // Mvid, Hstart, Vstart, VSP and VSW
    output logic [71:0] msa_c_o,         // Mvid, Hwidth, Vheight, two zeros
    output logic [71:0] msa_d_o,         // Mvid, Nvid, MISC0, MISC1, a zero
    output logic [ 8:0] stray_symbol_o,  // with that strobe: {it is missing, its byte}

    // Strobes of the main link, from the left: lane differs (4), symbol error (4), zeros, SR, MSA,
    // training pattern, stray symbol, crowded lines, secondary packet, wrong VB-ID copy.
    output logic [15:0] strobes_o,

    // Secondary packets, some time after they came.
    output logic [ 5:0] packet_strobes_o,  // from the left: lost, ragged, ended, bad, word, started
    output logic [31:0] packet_word_o,     // a code word, less its parity
    output logic [31:0] packet_stamp_o,    // symbols from reset to the packet's start

    // The DPCD's settings and the AUX traffic, on side_clk_i but for the first.
    output logic        ready_o,           // AUX answers; on slow_clk_i
    output logic        side_busy_o,       // a request or a reply is under way
    output logic [ 7:0] rate_o,            // DPCD 100, or the rate that 115 picks
    output logic [ 7:0] lane_set_o,        // 101
    output logic [ 7:0] training_o,        // 102
    output logic [ 7:0] edp_set_o,         // 10A
    output logic        asleep_o,          // 600 is 02 or 05
    output logic [ 7:0] display_o,         // 720
    output logic [ 7:0] light_mode_o,      // 721
    output logic [15:0] brightness_o,      // 722 and 723
    output logic        request_start_o,   // strobe: a request's sync is over
    output logic [ 5:0] request_zeros_o,   // in its preamble; saturates
    output logic [ 8:0] request_period_o,  // side_clk_i cycles in four of its bits
    output logic        request_byte_o,    // strobe: request_data_o is its next byte
    output logic [ 7:0] request_data_o,
    output logic        request_done_o,    // strobe: it has ended with a stop
    output logic        request_broken_o,  // strobe: it has no stop, or is not of whole bytes
    output logic        replying_o,        // the panel drives AUX
    output logic        reply_byte_o,      // strobe: reply_data_o is the reply's next byte
    output logic [ 7:0] reply_data_o
);
  localparam int Pixels = 4 * Lanes;  // in a beat, at most

  logic link_rst_n, side_rst_n, slow_rst_n;

  reset_sync u_link_reset (.clk_i(watch_clk_i), .rst_ni, .rst_no(link_rst_n));
  reset_sync u_side_reset (.clk_i(side_clk_i), .rst_ni, .rst_no(side_rst_n));
  reset_sync u_slow_reset (.clk_i(slow_clk_i), .rst_ni, .rst_no(slow_rst_n));

  logic [127:0] errors;
  logic [47:0] crc;
  logic [3:0] crc_updates, swing_ok, emphasis_ok;
  logic unplugged, all_aligned, trained, crc_wanted, ever_trained, settled;
  logic [23:0] only_nvid;
  logic [15:0] spike_at, spike_for, wake_time;
  logic offers_tps4, rate_offered, aux_asleep;

  edp_sideband u_sideband (
      .clk_i(side_clk_i),
      .rst_ni(side_rst_n),
      .line_i(aux_i),
      .line_o(aux_o),
      .busy_o(side_busy_o),
      .ready_i(ready_o),
      .unplugged_i(unplugged),
      .recovered_i(recovered_o),
      .equalised_i(equalised_o),
      .locked_i(locked_o),
      .aligned_i(all_aligned),
      .in_sync_i(shown_o),
      .errors_i(errors),
      .crc_i(crc),
      .crc_updates_i(crc_updates),
      .crc_o(crc_wanted),
      .swing_ok_o(swing_ok),
      .emphasis_ok_o(emphasis_ok),
      .ever_trained_o(ever_trained),
      .settled_o(settled),
      .rate_offered_o(rate_offered),
      .aux_asleep_o(aux_asleep),
      .tps4_o(offers_tps4),
      .only_nvid_o(only_nvid),
      .spike_at_o(spike_at),
      .spike_for_o(spike_for),
      .wake_time_o(wake_time),
      .*
  );

  edp_hot_plug u_hot_plug (
      .clk_i(slow_clk_i),
      .rst_ni(slow_rst_n),
      .cfg_delay_i(cfg_hpd_delay_i),
      .cfg_spike_at_i(spike_at),
      .cfg_spike_for_i(spike_for),
      .cfg_wake_time_i(wake_time),
      .settled_i(settled),
      .trained_i(trained),
      .asleep_i(aux_asleep),
      .unplugged_o(unplugged),
      .*
  );

  edp_self_test u_self_test (
      .clk_i(slow_clk_i),
      .rst_ni(slow_rst_n),
      .requests_i({self_test_i, edp_set_o[7]}),
      .active_o(testing_o),
      .rgb_o(test_rgb_o)
  );

  logic [3:0] enable, can_recover, can_equalise, lane_recovered, lane_equalised;
  logic [2:0] pattern;
  logic [1:0] counted, seed;
  logic [3:0] fill;
  logic bypassed, crc_enable, control_settling, nvid_refused, msa_seen;

  edp_link_control u_control (
      .clk_i(watch_clk_i),
      .rst_ni(link_rst_n),
      .cfg_tps4_i(offers_tps4),
      .cfg_only_nvid_i(only_nvid),
      .msa_i(msa_seen && msa_taken_o),
      .nvid_i(msa_d_o[47:24]),
      .nvid_refused_o(nvid_refused),
      .rate_i(rate_o),
      .rate_offered_i(rate_offered),
      .lane_count_i(lane_set_o[4:0]),
      .pattern_i(training_o[3:0]),
      .scrambling_off_i(training_o[5]),
      .count_i(training_o[7:6]),
      .assr_i(edp_set_o[0]),
      .crc_i(crc_wanted),
      .asleep_i(asleep_o),
      .ever_trained_i(ever_trained),
      .swing_ok_i(swing_ok),
      .emphasis_ok_i(emphasis_ok),
      .black_i(display_o[1]),
      .ready_i(ready_o),
      .testing_i(testing_o),
      .test_rgb_i(test_rgb_o),
      .healthy_i(healthy_o),
      .recovered_i(lane_recovered),
      .equalised_i(lane_equalised),
      .locked_i(locked_o),
      .aligned_i(aligned_o),
      .enable_o(enable),
      .pattern_o(pattern),
      .count_o(counted),
      .can_recover_o(can_recover),
      .can_equalise_o(can_equalise),
      .bypassed_o(bypassed),
      .seed_o(seed),
      .crc_o(crc_enable),
      .fill_o(fill),
      .settling_o(control_settling),
      .aligned_o(all_aligned),
      .trained_o(trained),
      .up_o(link_up_o),
      .*
  );

  logic [64*Lanes-1:0] data;
  logic [63:0] flags;
  logic [28:0] now;
  logic [3:0] symbol_error, lane_differs;
  logic special, phy_settling;

  edp_phy #(.Lanes(Lanes)) u_phy (
      .clk_i(link_clk_i),
      .rst_ni(link_rst_n),
      .enable_i(enable),
      .bypass_i(cfg_bytes_i),
      .pattern_i(pattern),
      .count_i(counted),
      .can_recover_i(can_recover),
      .can_equalise_i(can_equalise),
      .now_o(now),
      .flags_o(flags),
      .data_o(data),
      .recovered_o(lane_recovered),
      .equalised_o(lane_equalised),
      .error_o(symbol_error),
      .differs_o(lane_differs),
      .errors_o(errors),
      .special_o(special),
      .settling_o(phy_settling),
      .*
  );

  marks_t marks;
  edp_strobes_t strobes;
  logic [32*Pixels-1:0] pixels;
  logic [31:0] stamp;
  logic [4:0] count;
  logic valid, video_busy, video_settling;

  edp_video #(.Lanes(Lanes)) u_video (
      .clk_i(link_clk_i),
      .rst_ni(link_rst_n),
      .lanes_i(lanes_o),
      .healthy_i(healthy_o[0]),
      .link_up_i(link_up_o),
      .find_seed_i(bypassed),
      .seed_i(seed),
      .now_i(now),
      .flags_i(flags),
      .data_i(data),
      .marks_o(marks),
      .stamp_o(stamp),
      .count_o(count),
      .pixels_o(pixels),
      .valid_o(valid),
      .busy_o(video_busy),
      .settling_o(video_settling),
      .strobes_o(strobes),
      .*
  );

  assign strobes_o = {lane_differs, symbol_error, strobes};
  assign msa_seen  = strobes.msa;

  edp_frame_crc #(.Pixels(Pixels)) u_crc (
      .clk_i(watch_clk_i),
      .rst_ni(link_rst_n),
      .enable_i(crc_enable),
      .deep_i(deep_o),
      .marks_i(marks),
      .count_i(count),
      .pixels_i(pixels),
      .crc_o(crc),
      .updates_o(crc_updates)
  );

  tcon #(.Pixels(Pixels)) u_tcon (
      .clk_i(link_clk_i),
      .rst_ni(link_rst_n),
      .frc_i(cfg_frc_i && deep_o),
      .black_video_i(cfg_black_video_i),
      .timeout_i(cfg_timeout_i),
      .fill_i(fill[3]),
      .fill_rgb_i(fill[2:0]),
      .marks_i(marks),
      .count_i(count),
      .pixels_i(pixels),
      .stamp_i(stamp),
      .valid_i((valid || !cfg_black_video_i) && !nvid_refused),
      .received_o(received_o[32*Pixels-1:0]),
      .driven_o(driven_o[32*Pixels-1:0]),
      .*
  );

  if (Pixels < 16) begin : g_narrow
    assign received_o[511:32*Pixels] = '0;
    assign driven_o[511:32*Pixels]   = '0;
  end

  // The watch clock runs while any block has work, and then until that has left the pipeline. Where
  // it is tied to the link clock, none of this is built.
  localparam int LingerClocks = 6;

  logic [LingerClocks-1:0] linger_q;
  logic settling;

  assign settling = !link_rst_n || phy_settling || video_settling || control_settling || crc_enable;

  always_ff @(posedge watch_clk_i) begin
    linger_q <= {linger_q[LingerClocks-2:0], special || video_busy || settling};
  end

  assign restless_o = settling || linger_q != '0;
  assign watch_wanted_o = special || video_busy || restless_o;
endmodule
