// The DPCD registers of an eDP 1.3 panel. Those that it lacks read as 0 and ignore writes.
// data_o follows the address by one clock.
// Synchronous reset. In each four-bit port, bit n is lane n.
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

    output logic [ 7:0] rate_o,        // 100
    output logic [ 7:0] lane_set_o,    // 101
    output logic [ 7:0] training_o,    // 102
    output logic [ 7:0] edp_set_o,     // 10A
    output logic        crc_o,         // 270
    output logic        asleep_o,      // 600
    output logic [ 7:0] display_o,     // 720
    output logic [ 7:0] light_mode_o,  // 721
    output logic [15:0] brightness_o,  // 722, 723
    output logic [ 3:0] swing_ok_o,
    output logic [ 3:0] emphasis_ok_o,
    output logic        ever_trained_o,  // since the rate or the lanes were set
    output logic        settled_o        // the source has finished training and is relying on it
);
  logic [31:0] drive_q;  // 103 to 106
  logic [7:0] spread_q, coding_q, pwm_bits_q, pwm_divider_q;
  logic [23:0] source_oui_q;
  logic [127:0] errors_read_q;
  logic [6:0] errors_high_q;
  logic [12:0] status_read_q;
  logic aux_on_q;  // 600 is 05: asleep, with AUX at full power

  logic [12:0] status;
  logic [15:0] lane_status, requests;
  logic [1:0] lane;
  logic [31:0] errors;
  logic [14:0] shown_errors;
  logic sleeps;  // data_i, written to 600

  assign status = {aligned_i, locked_i, equalised_i, recovered_i};
  assign sleeps = data_i[1:0] == 2'd2 || data_i[2:0] == 3'd5;
  assign lane = address_i[2:1];
  assign errors = errors_i[32*lane+:32] - errors_read_q[32*lane+:32];
  assign shown_errors = errors > 32'h7FFF ? '1 : errors[14:0];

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
    assign requests[4*n+:4] = lane_set_o[4:0] <= 5'(n) ? '0 :
        wanted(drive_q[8*n+3+:2], !emphasis_ok_o[n] && training_o[1], drive_q[8*n+:2], !swing_ok_o[n],
               {cfg_min_emphasis_i, cfg_min_swing_i});
  end

  always_ff @(posedge clk_i) begin
    for (int n = 0; n < 4; n++) begin
      swing_ok_o[n] <= drive_q[8*n+:2] >= cfg_min_swing_i;
      emphasis_ok_o[n] <= drive_q[8*n+3+:2] >= cfg_min_emphasis_i;
    end
  end

  function automatic logic [7:0] byte_of(input logic [47:0] bytes, input logic [2:0] index);
    byte_of = 8'(bytes >> {index, 3'b000});
  endfunction

  always_ff @(posedge clk_i) begin
    case (address_i)
      20'h000: data_o <= cfg_revision_i;
      20'h001: data_o <= cfg_max_rate_i;
      20'h002: data_o <= {cfg_enhanced_i, cfg_tps3_i, 3'b000, cfg_lanes_i};
      20'h003: data_o <= {1'b0, cfg_no_aux_training_i, 6'b000001};
      20'h006: data_o <= 8'h01;  // 8b/10b
      20'h008: data_o <= 8'h02;  // has an EDID
      20'h00D: data_o <= {4'h0, cfg_edp_revision_i != '0 || cfg_aux_backlight_i, 2'b00, cfg_assr_i};
      20'h100: data_o <= rate_o;
      20'h101: data_o <= lane_set_o;
      20'h102: data_o <= training_o;
      20'h103, 20'h104, 20'h105, 20'h106: data_o <= byte_of(48'(drive_q), address_i[2:0] - 3'd3);
      20'h107: data_o <= spread_q;
      20'h108: data_o <= coding_q;
      20'h10A: data_o <= edp_set_o;
      20'h200: data_o <= 8'h01;  // one sink
      20'h202: data_o <= lane_status[7:0];
      20'h203: data_o <= lane_status[15:8];
      20'h204: data_o <= {status != status_read_q, 6'b000000, aligned_i};
      20'h205: data_o <= 8'(in_sync_i);
      20'h206: data_o <= requests[7:0];
      20'h207: data_o <= requests[15:8];
      20'h210, 20'h212, 20'h214, 20'h216: data_o <= shown_errors[7:0];
      20'h211, 20'h213, 20'h215, 20'h217: data_o <= {locked_i[lane], errors_high_q};
      20'h240, 20'h241, 20'h242, 20'h243, 20'h244, 20'h245: data_o <= byte_of(crc_i, address_i[2:0]);
      20'h246: data_o <= {4'b0010, crc_updates_i};
      20'h270: data_o <= 8'(crc_o);
      20'h300, 20'h301, 20'h302: data_o <= byte_of(48'(source_oui_q), address_i[2:0]);
      20'h600: data_o <= aux_on_q ? 8'h05 : asleep_o ? 8'h02 : 8'h01;
      20'h700: data_o <= cfg_edp_revision_i;
      20'h701: data_o <= cfg_aux_backlight_i ? 8'h9F : 8'h9B;  // bits 3 and 4: the self test
      20'h702: data_o <= cfg_aux_backlight_i ? 8'h07 : 8'h01;
      20'h720: data_o <= display_o;
      20'h721: data_o <= light_mode_o;
      20'h722: data_o <= brightness_o[15:8];
      20'h723: data_o <= brightness_o[7:0];
      20'h724: data_o <= pwm_bits_q;
      20'h725, 20'h726: data_o <= cfg_aux_backlight_i ? 8'd16 : '0;
      20'h728: data_o <= pwm_divider_q;
      default: data_o <= '0;
    endcase
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {rate_o, lane_set_o, training_o, edp_set_o, crc_o, asleep_o, aux_on_q} <= '0;
      {display_o, light_mode_o, brightness_o, pwm_divider_q} <= '0;
      {drive_q, spread_q, source_oui_q} <= '0;
      {ever_trained_o, settled_o, errors_high_q, status_read_q} <= '0;
      errors_read_q <= errors_i;
      coding_q <= 8'h01;
      pwm_bits_q <= cfg_aux_backlight_i ? 8'd16 : '0;
    end else if (write_i) begin
      case (address_i)
        20'h100: begin
          rate_o <= data_i;
          if (data_i != rate_o) {ever_trained_o, settled_o} <= '0;
        end
        20'h101: begin
          lane_set_o <= data_i;
          if (data_i[4:0] != lane_set_o[4:0]) {ever_trained_o, settled_o} <= '0;
        end
        20'h102: begin
          training_o <= data_i;
          ever_trained_o <= ever_trained_o || data_i[1:0] != '0;
          settled_o <= data_i[1:0] == '0 && (settled_o || training_o[1:0] != '0);
        end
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
        20'h600: begin
          asleep_o <= sleeps;
          aux_on_q <= data_i[2:0] == 3'd5;
          if (sleeps) {ever_trained_o, settled_o} <= '0;
        end
        20'h720: if (cfg_aux_backlight_i) display_o <= data_i;
        20'h721: if (cfg_aux_backlight_i) light_mode_o <= data_i;
        20'h722: if (cfg_aux_backlight_i) brightness_o[15:8] <= data_i;
        20'h723: if (cfg_aux_backlight_i) brightness_o[7:0] <= data_i;
        20'h728: if (cfg_aux_backlight_i) pwm_divider_q <= data_i;
        default: ;
      endcase
    end else if (read_i) begin
      if (address_i == 20'h204) status_read_q <= status;
      // Reading a count's low byte holds its high byte and clears it.
      if (address_i[19:3] == 17'(20'h210 >> 3) && !address_i[0]) begin
        errors_high_q <= shown_errors[14:8];
        errors_read_q[32*lane+:32] <= errors_i[32*lane+:32];
      end
    end
  end
endmodule
