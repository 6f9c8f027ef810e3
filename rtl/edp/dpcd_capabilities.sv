// The read-only bytes of the DPCD, in a block RAM that is loaded as the EDID is. Until the first
// byte has been loaded, they are those of an eDP 1.3 panel with what the cfg_* ports offer, and
// every option is off. data_o follows its inputs by one clock. No reset.
//
//   000-0FF  DPCD 000 to 0FF      300-37F  DPCD 2200 to 227F
//   100-1FF  DPCD 400 to 4FF      380-387  the rate of each entry of 010 to 01F, coded as in 100
//   200-2FF  DPCD 700 to 7FF      390-39D  the options, as they are listed below
module dpcd_capabilities (
    input logic clk_i,

    input logic [7:0] cfg_revision_i,
    input logic [7:0] cfg_edp_revision_i,
    input logic [7:0] cfg_max_rate_i,
    input logic [2:0] cfg_lanes_i,
    input logic       cfg_enhanced_i,
    input logic       cfg_tps3_i,
    input logic       cfg_assr_i,
    input logic       cfg_no_aux_training_i,
    input logic       cfg_aux_backlight_i,

    input logic       load_i,  // programs one byte
    input logic [9:0] load_address_i,
    input logic [7:0] load_data_i,

    input  logic [19:0] address_i,
    input  logic        look_up_i,  // read the rate of entry_i instead
    input  logic [ 2:0] entry_i,
    output logic [ 7:0] data_o,

    // The options, each at its address and with its low byte first. They are static.
    output logic        tps4_o,            // 390 bit 0
    output logic        last_rate_wins_o,  // 390 bit 1: of 100 and 115; else 100 does, unless it is 0
    output logic        event_status_o,    // 390 bit 2: 2002 and 200C to 200F repeat the status
    output logic [ 4:0] final_levels_o,    // 391: {ask for these alone, pre-emphasis, swing}
    output logic [ 4:0] pwm_bits_o,        // 392: DPCD 724 after reset,
    output logic [ 4:0] pwm_bits_min_o,    // 393: and its bounds
    output logic [ 4:0] pwm_bits_max_o,    // 394
    output logic [23:0] only_nvid_o,       // 395: video with another Nvid is not shown; 0 for any
    output logic [15:0] spike_at_o,        // 398: these three are those of edp_hot_plug
    output logic [15:0] spike_for_o,       // 39A
    output logic [15:0] wake_time_o        // 39C
);
  localparam logic [9:0] Rates = 10'h380;
  localparam logic [9:0] Options = 10'h390;

  logic [7:0] bytes_q[0:1023];
  logic [7:0] stored_q, configured_q, configured_d;
  logic [9:0] location;
  logic is_stored, is_stored_q;

  // Loading comes before the reset, so these have first values, as an FPGA's registers do.
  logic loaded_q = 1'b0;
  logic [2:0] switches_q = '0;
  logic [4:0] final_levels_q = '0;
  logic [23:0] only_nvid_q = '0;
  logic [47:0] times_q = '0;
  logic [14:0] pwm_bits_q;

  assign {event_status_o, last_rate_wins_o, tps4_o} = switches_q;
  assign final_levels_o = final_levels_q;
  assign only_nvid_o = only_nvid_q;
  assign {wake_time_o, spike_for_o, spike_at_o} = times_q;
  assign {pwm_bits_max_o, pwm_bits_min_o, pwm_bits_o} =
      loaded_q ? pwm_bits_q : {3{cfg_aux_backlight_i, 4'd0}};

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      loaded_q <= 1'b1;
      case (load_address_i)
        Options + 10'h0: switches_q <= load_data_i[2:0];
        Options + 10'h1: final_levels_q <= load_data_i[4:0];
        Options + 10'h2: pwm_bits_q[4:0] <= load_data_i[4:0];
        Options + 10'h3: pwm_bits_q[9:5] <= load_data_i[4:0];
        Options + 10'h4: pwm_bits_q[14:10] <= load_data_i[4:0];
        Options + 10'h5: only_nvid_q[7:0] <= load_data_i;
        Options + 10'h6: only_nvid_q[15:8] <= load_data_i;
        Options + 10'h7: only_nvid_q[23:16] <= load_data_i;
        Options + 10'h8: times_q[7:0] <= load_data_i;
        Options + 10'h9: times_q[15:8] <= load_data_i;
        Options + 10'hA: times_q[23:16] <= load_data_i;
        Options + 10'hB: times_q[31:24] <= load_data_i;
        Options + 10'hC: times_q[39:32] <= load_data_i;
        Options + 10'hD: times_q[47:40] <= load_data_i;
        default: ;
      endcase
    end
  end

  always_comb begin
    is_stored = 1'b1;
    location  = {2'd0, address_i[7:0]};
    if (look_up_i) location = Rates | 10'(entry_i);
    else if (address_i[19:8] == 12'h004) location[9:8] = 2'd1;
    else if (address_i[19:8] == 12'h007) location[9:8] = 2'd2;
    else if (address_i[19:7] == {12'h022, 1'b0}) location[9:8] = 2'd3;
    else is_stored = address_i[19:8] == '0;
  end

  always_comb begin
    case (address_i)
      20'h000: configured_d = cfg_revision_i;
      20'h001: configured_d = cfg_max_rate_i;
      20'h002: configured_d = {cfg_enhanced_i, cfg_tps3_i, 3'b000, cfg_lanes_i};
      20'h003: configured_d = {1'b0, cfg_no_aux_training_i, 6'b000001};
      20'h006: configured_d = 8'h01;  // 8b/10b
      20'h008: configured_d = 8'h02;  // has an EDID
      20'h00D: configured_d = {4'h0, cfg_edp_revision_i != '0 || cfg_aux_backlight_i, 2'b00, cfg_assr_i};
      20'h700: configured_d = cfg_edp_revision_i;
      20'h701: configured_d = cfg_aux_backlight_i ? 8'h9F : 8'h9B;  // bits 3 and 4: the self test
      20'h702: configured_d = cfg_aux_backlight_i ? 8'h07 : 8'h01;
      20'h725, 20'h726: configured_d = cfg_aux_backlight_i ? 8'd16 : '0;
      default: configured_d = '0;
    endcase
  end

  always_ff @(posedge clk_i) begin
    if (load_i) bytes_q[load_address_i] <= load_data_i;
    stored_q <= bytes_q[location];
    is_stored_q <= is_stored;
    configured_q <= configured_d;
  end

  assign data_o = !loaded_q ? configured_q : is_stored_q ? stored_q : '0;

  invariant #(.FromPowerUp(1'b1)) u_no_address_reaches_the_rates_or_options (
      .clk_i,
      .rst_ni(1'b1),
      .holds_i(!is_stored || look_up_i || location < Rates)
  );
endmodule
