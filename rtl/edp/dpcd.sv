// The DPCD: the registers that a source writes, the link's status, and the capabilities. Those that
// it lacks read as 0 and ignore writes. data_o follows the address by one clock, and rate_o follows
// a write by up to three. Synchronous reset. In each four-bit port, bit n is lane n.
module dpcd (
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

    // To and from dpcd_capabilities.
    input  logic        load_i,
    input  logic [ 9:0] load_address_i,
    input  logic [ 7:0] load_data_i,
    output logic        tps4_o,
    output logic [23:0] only_nvid_o,
    output logic [15:0] spike_at_o,
    output logic [15:0] spike_for_o,
    output logic [15:0] wake_time_o,

    input  logic [19:0] address_i,
    input  logic        write_i,
    input  logic [ 7:0] data_i,
    input  logic        read_i,  // data_o has been taken
    output logic [ 7:0] data_o,

    input logic [  3:0] recovered_i,
    input logic [  3:0] equalised_i,
    input logic [  3:0] locked_i,
    input logic         aligned_i,
    input logic         in_sync_i,
    input logic [127:0] errors_i,  // 32 bits a lane, counting up
    input logic [ 47:0] crc_i,
    input logic [  3:0] crc_updates_i,

    output logic [ 7:0] rate_o,          // 100, or the entry of the rate table that 115 picks
    output logic        rate_offered_o,
    output logic [ 7:0] lane_set_o,      // 101
    output logic [ 7:0] training_o,      // 102
    output logic [ 7:0] edp_set_o,       // 10A
    output logic        crc_o,           // 270
    output logic        asleep_o,        // 600 is 02 or 05
    output logic        aux_asleep_o,    // 600 is 02
    output logic [ 7:0] display_o,       // 720
    output logic [ 7:0] light_mode_o,    // 721
    output logic [15:0] brightness_o,    // 722, 723
    output logic [ 3:0] swing_ok_o,
    output logic [ 3:0] emphasis_ok_o,
    output logic        ever_trained_o,  // since the rate or the lanes were set
    output logic        settled_o        // the source has finished training and is relying on it
);
  logic [7:0] capability;
  logic [4:0] final_levels, first_pwm_bits, pwm_bits_min, pwm_bits_max;
  logic last_rate_wins, event_status, picks_entry;

  assign picks_entry = write_i && address_i == 20'h115;

  dpcd_capabilities u_capabilities (
      .look_up_i(picks_entry),
      .entry_i(data_i[2:0]),
      .data_o(capability),
      .last_rate_wins_o(last_rate_wins),
      .event_status_o(event_status),
      .final_levels_o(final_levels),
      .pwm_bits_o(first_pwm_bits),
      .pwm_bits_min_o(pwm_bits_min),
      .pwm_bits_max_o(pwm_bits_max),
      .*
  );

  // The link rate.
  logic [7:0] bandwidth_q, entry_rate_q, rate_d;  // the first is 100
  logic [2:0] entry_q;  // 115; it stays 0 on a panel with no rate there
  logic [2:0] picked_q;
  logic looked_up_q, entry_is_last_q, rate_offered_d;

  always_comb begin
    if (bandwidth_q == '0 || (last_rate_wins && entry_is_last_q)) begin
      rate_d = entry_rate_q;
      rate_offered_d = entry_rate_q != '0;
    end else begin
      rate_d = bandwidth_q;
      case (bandwidth_q)
        8'h06, 8'h0A, 8'h14, 8'h1E: rate_offered_d = bandwidth_q <= cfg_max_rate_i;
        default: rate_offered_d = bandwidth_q == cfg_max_rate_i;
      endcase
    end
  end

  always_ff @(posedge clk_i) begin
    picked_q <= data_i[2:0];
    if (!rst_ni) begin
      {bandwidth_q, entry_rate_q, entry_q, looked_up_q, entry_is_last_q} <= '0;
      {rate_o, rate_offered_o} <= '0;
    end else begin
      {rate_o, rate_offered_o} <= {rate_d, rate_offered_d};
      looked_up_q <= picks_entry;
      if (looked_up_q) begin
        entry_rate_q <= capability;
        entry_q <= capability != '0 ? picked_q : '0;
        entry_is_last_q <= 1'b1;
      end
      if (write_i && address_i == 20'h100) {bandwidth_q, entry_is_last_q} <= {data_i, 1'b0};
    end
  end

  // The drive levels.
  logic [31:0] drive_q;  // 103 to 106
  logic [15:0] lane_status, requests;

  // A lane asks for one step more at a time, until it has what it needs. The two levels may add up
  // to 3 at most, so a source that has too much of one is asked for just what is needed of each.
  function automatic logic [3:0] wanted(input logic [1:0] emphasis, input logic more_emphasis,
                                        input logic [1:0] swing, input logic more_swing,
                                        input logic [3:0] needed);
    logic [3:0] levels;
    levels = {emphasis + 2'(more_emphasis), swing + 2'(more_swing)};
    wanted = 3'(levels[3:2]) + 3'(levels[1:0]) > 3'd3 ? needed : levels;
  endfunction

  for (genvar n = 0; n < 4; n++) begin : g_lane
    assign lane_status[4*n+:4] = {1'b0, locked_i[n], equalised_i[n], recovered_i[n]};
    assign requests[4*n+:4] = lane_set_o[4:0] <= 5'(n) ? '0 : final_levels[4] ? final_levels[3:0] :
        wanted(drive_q[8*n+3+:2], !emphasis_ok_o[n] && training_o[1], drive_q[8*n+:2], !swing_ok_o[n],
               {cfg_min_emphasis_i, cfg_min_swing_i});
  end

  always_ff @(posedge clk_i) begin
    for (int n = 0; n < 4; n++) begin
      swing_ok_o[n] <= drive_q[8*n+:2] >= cfg_min_swing_i;
      emphasis_ok_o[n] <= drive_q[8*n+3+:2] >= cfg_min_emphasis_i;
    end
  end

  // Reading.
  logic [7:0] spread_q, coding_q, pwm_divider_q, register_q, register_d;
  logic [4:0] pwm_bits_q;
  logic [23:0] source_oui_q;
  logic [127:0] errors_read_q;
  logic [6:0] errors_high_q;
  logic [12:0] status, status_read_q;
  logic [19:0] read_address;
  logic [31:0] lane_errors, errors;
  logic [14:0] shown_errors;
  logic [1:0] lane;

  assign status = {aligned_i, locked_i, equalised_i, recovered_i};
  assign lane = address_i[2:1];
  assign lane_errors = errors_i[32*lane+:32];
  assign errors = lane_errors - errors_read_q[32*lane+:32];
  assign shown_errors = errors[31:15] != '0 ? '1 : errors[14:0];

  always_comb begin
    read_address = address_i;
    if (event_status) begin
      case (address_i)
        20'h2002: read_address = 20'h200;
        20'h200C: read_address = 20'h202;
        20'h200D: read_address = 20'h203;
        20'h200E: read_address = 20'h204;
        20'h200F: read_address = 20'h205;
        default:  ;
      endcase
    end
  end

  always_comb begin
    case (read_address)
      20'h100: register_d = bandwidth_q;
      20'h101: register_d = lane_set_o;
      20'h102: register_d = training_o;
      20'h103: register_d = drive_q[7:0];
      20'h104: register_d = drive_q[15:8];
      20'h105: register_d = drive_q[23:16];
      20'h106: register_d = drive_q[31:24];
      20'h107: register_d = spread_q;
      20'h108: register_d = coding_q;
      20'h10A: register_d = edp_set_o;
      20'h115: register_d = 8'(entry_q);
      20'h200: register_d = 8'h01;  // one sink
      20'h202: register_d = lane_status[7:0];
      20'h203: register_d = lane_status[15:8];
      20'h204: register_d = {status != status_read_q, 6'b000000, aligned_i};
      20'h205: register_d = 8'(in_sync_i);
      20'h206: register_d = requests[7:0];
      20'h207: register_d = requests[15:8];
      20'h210, 20'h212, 20'h214, 20'h216: register_d = shown_errors[7:0];
      20'h211, 20'h213, 20'h215, 20'h217: register_d = {locked_i[lane], errors_high_q};
      20'h240: register_d = crc_i[7:0];
      20'h241: register_d = crc_i[15:8];
      20'h242: register_d = crc_i[23:16];
      20'h243: register_d = crc_i[31:24];
      20'h244: register_d = crc_i[39:32];
      20'h245: register_d = crc_i[47:40];
      20'h246: register_d = {4'b0010, crc_updates_i};
      20'h270: register_d = 8'(crc_o);
      20'h300: register_d = source_oui_q[7:0];
      20'h301: register_d = source_oui_q[15:8];
      20'h302: register_d = source_oui_q[23:16];
      20'h600: register_d = aux_asleep_o ? 8'h02 : asleep_o ? 8'h05 : 8'h01;
      20'h720: register_d = display_o;
      20'h721: register_d = light_mode_o;
      20'h722: register_d = brightness_o[15:8];
      20'h723: register_d = brightness_o[7:0];
      20'h724: register_d = 8'(pwm_bits_q);
      20'h728: register_d = pwm_divider_q;
      default: register_d = '0;
    endcase
  end

  // The capabilities are loaded with 0 wherever there is a register.
  always_ff @(posedge clk_i) register_q <= register_d;
  assign data_o = register_q | capability;

  // Reading a count's low byte holds its high byte and clears it.
  logic reads_errors;
  assign reads_errors = read_i && address_i[19:3] == 17'(20'h210 >> 3) && !address_i[0];

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {errors_high_q, status_read_q} <= '0;
    end else begin
      if (read_i && read_address == 20'h204) status_read_q <= status;
      if (reads_errors) errors_high_q <= shown_errors[14:8];
    end
    for (int n = 0; n < 4; n++) begin
      if (!rst_ni || (reads_errors && lane == 2'(n))) errors_read_q[32*n+:32] <= errors_i[32*n+:32];
    end
  end

  // Writing.
  logic [4:0] held_pwm_bits;
  logic sleeps;

  assign held_pwm_bits = data_i[4:0] < pwm_bits_min ? pwm_bits_min :
                         data_i[4:0] > pwm_bits_max ? pwm_bits_max : data_i[4:0];
  assign sleeps = data_i[1:0] == 2'd2 || data_i[2:0] == 3'd5;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {lane_set_o, training_o, edp_set_o, crc_o, asleep_o, aux_asleep_o} <= '0;
      {display_o, light_mode_o, brightness_o, pwm_divider_q} <= '0;
      {drive_q, spread_q, source_oui_q} <= '0;
      coding_q <= 8'h01;
      pwm_bits_q <= first_pwm_bits;
    end else if (write_i) begin
      case (address_i)
        20'h101: lane_set_o <= data_i;
        20'h102: training_o <= data_i;
        20'h103: drive_q[7:0] <= data_i;
        20'h104: drive_q[15:8] <= data_i;
        20'h105: drive_q[23:16] <= data_i;
        20'h106: drive_q[31:24] <= data_i;
        20'h107: spread_q <= data_i;
        20'h108: coding_q <= data_i;
        20'h10A: edp_set_o <= data_i;
        20'h270: crc_o <= data_i[0];
        20'h300: source_oui_q[7:0] <= data_i;
        20'h301: source_oui_q[15:8] <= data_i;
        20'h302: source_oui_q[23:16] <= data_i;
        20'h600: {asleep_o, aux_asleep_o} <= {sleeps, data_i[1:0] == 2'd2};
        20'h720: if (cfg_aux_backlight_i) display_o <= data_i;
        20'h721: if (cfg_aux_backlight_i) light_mode_o <= data_i;
        20'h722: if (cfg_aux_backlight_i) brightness_o[15:8] <= data_i;
        20'h723: if (cfg_aux_backlight_i) brightness_o[7:0] <= data_i;
        20'h724: pwm_bits_q <= held_pwm_bits;
        20'h728: if (cfg_aux_backlight_i) pwm_divider_q <= data_i;
        default: ;
      endcase
    end
  end

  // How far the source has got with training, at this rate and lane count.
  typedef enum logic [1:0] {
    Untrained,
    Training,
    Settled
  } progress_e;

  progress_e progress_q, progress_d;

  always_comb begin
    progress_d = progress_q;
    if (rate_d != rate_o) progress_d = Untrained;
    if (write_i) begin
      case (address_i)
        20'h101: if (data_i[4:0] != lane_set_o[4:0]) progress_d = Untrained;
        20'h102: begin
          if (data_i[1:0] != '0) progress_d = Training;
          else if (training_o[1:0] != '0) progress_d = Settled;
        end
        20'h600: if (sleeps) progress_d = Untrained;
        default: ;
      endcase
    end
  end

  // The outputs cross to other clocks, so each is a register of its own.
  always_ff @(posedge clk_i) begin
    if (!rst_ni) progress_q <= Untrained;
    else progress_q <= progress_d;
    ever_trained_o <= rst_ni && progress_d != Untrained;
    settled_o <= rst_ni && progress_d == Settled;
  end

  invariant u_a_rate_on_offer_is_not_zero (
      .clk_i,
      .rst_ni,
      .holds_i(!rate_offered_o || rate_o != '0)
  );

  invariant u_settled_without_a_pattern (
      .clk_i,
      .rst_ni,
      .holds_i(!settled_o || training_o[1:0] == '0)
  );
endmodule
