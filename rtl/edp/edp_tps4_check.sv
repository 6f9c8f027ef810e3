// Tells whether one lane carries TPS4: SR BS BS SR, and then 248 scrambled zeros.
//
// Those are the scrambler's masks, each the XOR of the bytes 16, 13, 12 and 11 before it. So the
// check needs no scrambler and no deskew, and takes either seed. Stage 1 sorts the slots, and
// matched_o follows from its registers. enable_i is its reset.
module edp_tps4_check (
    input logic clk_i,

    input logic        enable_i,
    input logic [63:0] data_i,
    input logic [63:0] flags_i,

    output logic matched_o  // the word of a clock ago continues the pattern
);
  localparam logic [7:0] Period = 8'd252;  // counted from the first zero, so the head comes last

  logic [63:0] last_q, before_last_q;
  logic [7:0] control_q, sr_q, bs_q, follows_q;
  logic [7:0] phase_q;  // of slot 0
  logic [2:0] earlier_sr_q;
  logic [1:0] earlier_bs_q;
  logic silent_q;  // zeros that are not scrambled follow the rule too

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      control_q <= edp_pkg::slots_with(flags_i, edp_pkg::FlagControl);
      sr_q <= edp_pkg::slots_with(flags_i, edp_pkg::FlagReseed);
      bs_q <= edp_pkg::slots_with(flags_i & ~(flags_i >> 2), edp_pkg::FlagMarker);
      follows_q <= edp_pkg::slots_equal(
          data_i ^ before_last_q ^ {last_q[23:0], before_last_q[63:24]} ^
          {last_q[31:0], before_last_q[63:32]} ^ {last_q[39:0], before_last_q[63:40]}, '0);
      silent_q <= data_i == '0;
    end else begin
      {sr_q, bs_q} <= '0;
      silent_q <= 1'b1;
    end
    before_last_q <= last_q;
    last_q <= data_i;
  end

  logic [7:0] heads, wanted_sr, wanted_bs, unchecked, phase_d;
  logic [2:0] head_slot;

  always_comb begin
    {wanted_sr, wanted_bs, unchecked} = '0;
    // The rule does not hold for the head, nor for the 16 bytes after it.
    if (phase_q[7:4] == 4'hF) begin
      wanted_sr = 8'(12'h900 >> phase_q[3:0]);
      wanted_bs = 8'(12'h600 >> phase_q[3:0]);
      unchecked = 8'(20'hFFF00 >> phase_q[3:0]);
    end else if (phase_q[7:4] == '0) begin
      unchecked = 8'(16'hFFFF >> phase_q[3:0]);
    end
    matched_o = !silent_q && (follows_q | unchecked) == '1 &&
                {control_q, sr_q, bs_q} == {wanted_sr | wanted_bs, wanted_sr, wanted_bs};

    heads = edp_pkg::tps4_heads(sr_q, earlier_sr_q, bs_q[6:0], earlier_bs_q);
    head_slot = edp_pkg::last_of(heads);
    if (heads != '0) phase_d = {5'b0, ~head_slot};
    else phase_d = phase_q + (phase_q < Period - 8'd8 ? 8'd8 : 8'd8 - Period);
  end

  always_ff @(posedge clk_i) begin
    phase_q <= enable_i ? phase_d : '0;
    {earlier_sr_q, earlier_bs_q} <= {sr_q[7:5], bs_q[7:6]};
  end

  invariant u_phase_in_a_period (.clk_i, .rst_ni(enable_i), .holds_i(phase_q < Period));
endmodule
