// Decides from the decoder's faults whether a lane carries symbols and is cut at the right
// boundary, and counts the faults while it is. Latency: one clock. Synchronous reset.
module edp_lane_health (
    input logic clk_i,
    input logic rst_ni,

    input logic       enable_i,
    input logic       forget_i,  // the lane carries TPS1, which fits any boundary
    input logic       excuse_i,  // the deskew has just skipped or repeated symbols
    input logic [1:0] count_i,   // DPCD 102 bits 7:6: 0 both kinds, 1 disparity, 2 invalid codes

    input logic       marker_i,
    input logic [3:0] invalid_i,
    input logic [3:0] wrong_disparity_i,

    output logic        healthy_o,     // most words are free of faults
    output logic        locked_o,      // and a BS, SR or K28.5 has confirmed the boundary
    output logic        recovering_o,  // recent faults still weigh on it
    output logic        error_o,       // strobe: a word had faults while the lane was locked
    output logic [31:0] errors_o,      // the symbols counted; it changes once in eight clocks at most
    output logic        counting_o     // errors_o has just changed, or has yet to
);
  typedef enum logic [1:0] {
    Garbled = 2'd0,
    Healthy = 2'd1,
    Locked  = 2'd3
  } state_e;

  // A bad word weighs two and a good one takes one off, so lock outlasts any bit error rate at
  // which a picture can still be made out.
  localparam logic [4:0] TooBad = 5'd16;

  state_e state_q, state_d;
  logic [4:0] badness_q, badness_d;
  logic [3:0] counted;
  logic faulty, error_d;

  assign healthy_o = state_q != Garbled;
  assign locked_o = state_q == Locked;
  assign recovering_o = badness_q != '0;
  assign faulty = (invalid_i | wrong_disparity_i) != '0 && !excuse_i;
  assign counted = (count_i == 2'd1 ? '0 : invalid_i) + (count_i == 2'd2 ? '0 : wrong_disparity_i);

  always_comb begin
    state_d = state_q;
    error_d = 1'b0;
    if (!enable_i || (faulty && (state_q == Garbled || badness_q >= TooBad))) begin
      state_d   = Garbled;
      badness_d = 5'd1;
    end else if (faulty) begin
      badness_d = badness_q + 5'd2;
      error_d   = state_q == Locked;
    end else begin
      badness_d = badness_q - 5'(recovering_o);
      if (state_q == Garbled ? !recovering_o : forget_i) state_d = Healthy;
      else if (state_q == Healthy && marker_i) state_d = Locked;
    end
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      state_q <= Garbled;
      badness_q <= 5'd1;
      error_o <= 1'b0;
    end else begin
      state_q <= state_d;
      badness_q <= badness_d;
      error_o <= error_d;
    end
  end

  // The count crosses to a slower clock, so each value must last. Faults that come meanwhile wait.
  logic [6:0] pending_q, pending_d;
  logic [2:0] hold_q;  // clocks until errors_o may change again

  assign pending_d  = pending_q + (error_d ? 7'(counted) : '0);
  assign counting_o = {pending_q, hold_q} != '0;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      errors_o <= '0;
      {pending_q, hold_q} <= '0;
    end else if (hold_q != '0) begin
      pending_q <= pending_d;
      hold_q <= hold_q - 3'd1;
    end else if (pending_d != '0) begin
      errors_o <= errors_o + 32'(pending_d);
      pending_q <= '0;
      hold_q <= 3'd7;
    end
  end

  invariant u_badness_is_bounded (.clk_i, .rst_ni, .holds_i(badness_q <= (healthy_o ? TooBad + 5'd1 : 5'd1)));
  invariant u_errors_need_lock (.clk_i, .rst_ni, .holds_i(!error_o || locked_o));
  invariant u_a_clock_adds_eight_faults_at_most (.clk_i, .rst_ni, .holds_i(pending_q <= {1'b0, ~hold_q, 3'd0}));
endmodule
