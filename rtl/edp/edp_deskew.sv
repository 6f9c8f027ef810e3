// Brings one lane into step with lane 0, whose delay is fixed so that the framing never slips.
//
// Each lane stamps the first K28.5 or SR of every group, in training and in video alike, and this
// lane's delay moves by the difference from lane 0's stamp. TPS2 repeats every ten symbols, so
// training can leave the lane a period out; the first marker after it mends that.
// Range: 25 symbols either way. Latency: two clocks. enable_i is its reset.
module edp_deskew #(
    parameter int Lane = 1
) (
    input logic clk_i,

    input logic        enable_i,
    input logic [16:0] now_i,     // counts words
    input logic [63:0] flags_i,

    input logic        lead_seen_i,  // lane 0's seen_o and stamp_o
    input logic [19:0] lead_stamp_i,

    output logic        seen_o,    // strobe
    output logic [19:0] stamp_o,   // in symbols; it starts 128 back, where no marker can reach it
    output logic [ 5:0] delay_o,   // for edp_aligner
    output logic        moving_o,  // symbols from before a change of delay are still on their way
    output logic        aligned_o
);
  localparam logic [5:0] LeadDelay = 6'd38;
  localparam logic [5:0] LeastDelay = 6'd13;
  localparam logic [5:0] UsualDelay = LeadDelay - 6'(2 * Lane);
  localparam logic [5:0] MostReach = 6'd50;
  localparam logic [2:0] MostMisses = 3'd7;
  localparam logic [3:0] SettleClocks = 4'd8;

  // Stage 1: the stamp.

  logic [ 8:0] recent_q;  // which of the last nine symbols were commas, the latest highest
  logic [19:0] former_stamp_q;

  // Commas up to four symbols apart are one group: TPS2's pair, TPS3's run, an enhanced marker.
  // TPS3 has a second run, which begins nine symbols after the end of its first. It is not stamped,
  // or the lanes could pair one run with the other.
  function automatic logic [7:0] group_starts(input logic [7:0] commas);
    logic [16:0] all;
    logic [7:0] near, far;
    all = {commas, recent_q};
    near = all[15:8] | all[14:7] | all[13:6] | all[12:5];
    far = all[11:4] | all[10:3] | all[9:2] | all[8:1];
    group_starts = all[16:9] & ~near & (far | ~all[7:0]);
  endfunction

  always_ff @(posedge clk_i) begin : stamp
    logic [7:0] commas, starts;

    commas = edp_pkg::slots_with(flags_i, edp_pkg::FlagMarker);
    starts = group_starts(commas);
    recent_q <= enable_i ? {commas, recent_q[8]} : '0;
    seen_o <= enable_i && starts != '0;
    if (!enable_i) begin
      stamp_o <= {now_i - 17'd16, 3'd0};
    end else if (starts != '0) begin
      stamp_o <= {now_i, edp_pkg::last_of(starts)};
      former_stamp_q <= stamp_o;
    end
  end

  // Stage 2: the delay.

  typedef enum logic [1:0] {
    Comparing,
    Moving,
    Stale  // stamp_o is from before the last move
  } state_e;

  state_e state_q, state_d;
  logic [5:0] delay_q, delay_d;
  logic [3:0] settle_q, settle_d;
  logic [2:0] misses_q, misses_d;
  logic aligned_d;

  logic [19:0] early, period;
  logic [7:0] wanted;
  logic [6:0] distance;
  logic within_reach;  // of half the time between groups

  assign early = lead_stamp_i - stamp_o;
  assign period = stamp_o - former_stamp_q;
  assign distance = early[19] ? -early[6:0] : early[6:0];
  assign within_reach = early[19:6] == {14{early[19]}} && distance <= 7'(MostReach) &&
                        (period[19:8] != '0 || {distance, 1'b0} <= period[7:0]);
  assign wanted = 8'(delay_q) + early[7:0];

  always_comb begin
    state_d = state_q;
    {delay_d, settle_d, misses_d, aligned_d} = {delay_q, settle_q, misses_q, aligned_o};
    if (Lane == 0) begin
      aligned_d = 1'b1;
    end else if (state_q == Moving) begin
      settle_d = settle_q - 4'd1;
      if (settle_q == 4'd1) state_d = Stale;
    end else if (seen_o || (lead_seen_i && state_q == Comparing)) begin
      state_d = Comparing;
      if (early == '0) begin
        aligned_d = 1'b1;
        misses_d  = '0;
      end else begin
        if (misses_q == MostMisses) aligned_d = 1'b0;
        else misses_d = misses_q + 3'd1;
        if (within_reach) begin
          // Out of range: a repeating pattern may still fit from the middle.
          delay_d  = wanted >= 8'(LeastDelay) && wanted < 8'd64 ? 6'(wanted) : LeadDelay;
          settle_d = SettleClocks;
          state_d  = Moving;
        end
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (!enable_i) begin
      state_q <= Comparing;
      delay_q <= UsualDelay;
      {settle_q, misses_q, aligned_o} <= '0;
    end else begin
      state_q <= state_d;
      {delay_q, settle_q, misses_q, aligned_o} <= {delay_d, settle_d, misses_d, aligned_d};
    end
  end

  assign delay_o  = Lane == 0 ? LeadDelay : delay_q;
  assign moving_o = state_q == Moving;

  invariant u_delay_fits_the_buffer (.clk_i, .rst_ni(enable_i), .holds_i(delay_o >= LeastDelay));
  invariant u_a_move_ends (.clk_i, .rst_ni(enable_i), .holds_i(moving_o == (settle_q != '0)));
endmodule
