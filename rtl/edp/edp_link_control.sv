// Applies the DPCD's settings to the main link and sums up its state. Until the source sets a lane
// count, training is bypassed: the lanes that carry symbols are the link, and the seed is found
// from the stream. Latency: one clock. Synchronous reset. In each four-bit port, bit n is lane n.
module edp_link_control (
    input logic clk_i,
    input logic rst_ni,

    input logic [2:0] cfg_lanes_i,
    input logic       cfg_tps3_i,
    input logic       cfg_tps4_i,
    input logic       cfg_assr_i,
    input logic       cfg_no_aux_training_i,
    input logic [3:0] cfg_bad_lanes_i,  // never equalise

    input logic [23:0] cfg_only_nvid_i,  // 0 if any will do
    input logic        msa_i,            // strobe: nvid_i is that of a new MSA
    input logic [23:0] nvid_i,

    input logic [3:0] signal_i,     // the squelch detectors
    input logic [7:0] real_rate_i,  // what the clock recovery sees, coded as in DPCD 100

    // From the DPCD's clock domain. The source leaves each alone for many clocks after a change.
    input logic [7:0] rate_i,
    input logic       rate_offered_i,
    input logic [4:0] lane_count_i,
    input logic [3:0] pattern_i,
    input logic       scrambling_off_i,
    input logic [1:0] count_i,
    input logic       assr_i,
    input logic       crc_i,
    input logic       asleep_i,
    input logic       ever_trained_i,
    input logic [3:0] swing_ok_i,
    input logic [3:0] emphasis_ok_i,
    input logic       black_i,

    // From HPD's clock domain.
    input logic       ready_i,
    input logic       testing_i,
    input logic [2:0] test_rgb_i,

    input logic [3:0] healthy_i,
    input logic [3:0] recovered_i,
    input logic [3:0] equalised_i,
    input logic [3:0] locked_i,
    input logic [3:0] aligned_i,

    output logic [3:0] enable_o,
    output logic [2:0] lanes_o,
    output logic [2:0] pattern_o,  // 7 is TPS4
    output logic [1:0] count_o,
    output logic [3:0] can_recover_o,
    output logic [3:0] can_equalise_o,
    output logic       bypassed_o,
    output logic [1:0] seed_o,
    output logic       crc_o,
    output logic [3:0] fill_o,  // {on, R, G, B}: the panel's own colour
    output logic       nvid_refused_o,
    output logic       settling_o,  // an input has changed, and the outputs have yet to follow

    output logic [3:0] recovered_o,
    output logic [3:0] equalised_o,
    output logic       aligned_o,
    output logic       trained_o,  // every lane in use is good
    output logic       up_o        // and the source has ended training
);
  logic [7:0] rate;
  logic [4:0] lane_count;
  logic [3:0] swing_ok, emphasis_ok;
  logic [3:0] pattern_set;
  logic [2:0] test_rgb;
  logic [1:0] pattern, count;
  logic rate_offered, tps4, scrambling_off, assr, crc, asleep, ready, ever_trained, black, testing;

  logic [38:0] requested, settings;

  assign requested = {
    rate_i, rate_offered_i, lane_count_i, pattern_i, scrambling_off_i, count_i, assr_i,
    crc_i, asleep_i, ever_trained_i, swing_ok_i, emphasis_ok_i, black_i, ready_i, testing_i, test_rgb_i
  };

  // A pattern that went from 3 to 0 by way of 1 would clear the training.
  cdc_settled #(.Width(39)) u_settings (
      .clk_i,
      .value_i(requested),
      .value_o(settings)
  );

  assign {rate, rate_offered, lane_count, pattern_set, scrambling_off, count, assr, crc, asleep,
          ever_trained, swing_ok, emphasis_ok, black, ready, testing, test_rgb} = settings;
  assign pattern = pattern_set[1:0];
  assign tps4 = pattern_set == 4'd7;

  // A spare lane may hold one valid symbol for ever, as a byte lane that is tied to 0 does. It shows
  // by having no marker when lane 0's has had time to come on every lane. The clock runs meanwhile,
  // as a lane without lock is settling.
  logic [3:0] unconfirmed_q, carrying;
  assign carrying = unconfirmed_q == '1 ? healthy_i & locked_i : healthy_i;

  always_ff @(posedge clk_i) begin
    if (!locked_i[0] || (healthy_i & ~locked_i) == '0) unconfirmed_q <= '0;
    else unconfirmed_q <= unconfirmed_q + 4'(unconfirmed_q != '1);
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) nvid_refused_o <= 1'b0;
    else if (msa_i) nvid_refused_o <= cfg_only_nvid_i != '0 && nvid_i != cfg_only_nvid_i;
  end

  // The other outputs depend on nothing else, so the clock may pause while these rest.
  logic [38:0] settings_q;
  logic [35:0] lane_state, lane_state_q;
  assign lane_state = {
    signal_i, real_rate_i, healthy_i, carrying, recovered_i, equalised_i, locked_i, aligned_i
  };
  assign settling_o = requested != settings_q || lane_state != lane_state_q;

  always_ff @(posedge clk_i) begin : control
    logic [3:0] used, recovered, equalised;
    logic [2:0] lanes;
    logic bypassed, offered, trusted, aligned;

    if (!rst_ni) begin
      {enable_o, recovered_o, equalised_o, aligned_o, trained_o, up_o, crc_o, fill_o} <= '0;
      lanes_o <= 3'd1;
      settings_q <= '1;
    end else begin
      settings_q <= settings;
      lane_state_q <= lane_state;
      bypassed = lane_count == '0;
      offered = (lane_count == 5'd1 || lane_count == 5'd2 || lane_count == 5'd4) &&
                lane_count <= 5'(cfg_lanes_i) && rate_offered;
      lanes = !bypassed ? (offered ? 3'(lane_count) : cfg_lanes_i) :
              carrying[3:2] != '0 ? 3'd4 : carrying[1] ? 3'd2 : 3'd1;
      used = ~(4'hF << lanes);
      trusted = bypassed || (cfg_no_aux_training_i && !ever_trained && offered && rate == real_rate_i);
      recovered = trusted ? healthy_i : recovered_i;
      equalised = trusted ? healthy_i & ~cfg_bad_lanes_i : equalised_i;
      aligned = (aligned_i & locked_i & used) == used;

      enable_o <= asleep || !ready ? '0 : signal_i & (bypassed ? ~(4'hF << cfg_lanes_i) : used);
      lanes_o <= lanes;
      pattern_o <= {tps4, pattern};
      count_o <= count;
      can_recover_o <= offered && rate == real_rate_i ? swing_ok : '0;
      can_equalise_o <= pattern != 2'd3 || (tps4 ? cfg_tps4_i : cfg_tps3_i) ?
          emphasis_ok & ~cfg_bad_lanes_i : '0;
      bypassed_o <= bypassed;
      // Bit 5 set during training is about the patterns, not the stream that follows them.
      seed_o <= scrambling_off && pattern == '0 ? edp_pkg::SeedNone :
                assr && cfg_assr_i ? edp_pkg::SeedAlternate : edp_pkg::SeedStandard;
      crc_o <= crc;
      fill_o <= {testing || black, testing ? test_rgb : 3'b000};
      recovered_o <= recovered;
      equalised_o <= equalised;
      aligned_o <= aligned;
      trained_o <= (equalised & aligned_i & used) == used;
      up_o <= (equalised & aligned_i & used) == used && pattern == '0;
    end
  end

  invariant u_up_only_after_training (.clk_i, .rst_ni, .holds_i(!up_o || (trained_o && pattern_o == '0)));
  invariant u_no_lane_beyond_those_offered (.clk_i, .rst_ni, .holds_i(enable_o >> cfg_lanes_i == '0));
endmodule
