// One lane's training status, from what is really on the lane. The clock is recovered after enough
// words of the pattern that the source has declared, and the lane is equalised after 64 symbols of
// exactly TPS2 or TPS3. Both last while the lane stays healthy. Latency: one clock.
module edp_training (
    input logic clk_i,

    input logic        enable_i,
    input logic [31:0] cfg_lock_clocks_i,
    input logic [ 1:0] pattern_i,       // DPCD 102
    input logic        can_recover_i,   // the rate is as declared and the swing is enough
    input logic        can_equalise_i,  // the pre-emphasis is enough

    input logic        healthy_i,
    input logic [63:0] data_i,
    input logic [63:0] flags_i,

    output logic recovered_o,
    output logic equalised_o,
    output logic tps1_o,     // the last word was TPS1, while the source is training
    output logic inverted_o  // TPS2 or TPS3 came with the pair's wires crossed
);
  localparam logic [7:0] D10_2 = 8'h4A;
  localparam logic [7:0] D21_5 = 8'hB5;  // D10.2 inverted, or cut one bit off
  localparam logic [7:0] D11_6 = 8'hCB;
  localparam logic [7:0] D30_3 = 8'h7E;
  localparam logic [7:0] K28_5 = edp_pkg::SymBS;
  localparam logic [79:0] Tps2 = {{6{D10_2}}, {2{D11_6, K28_5}}};
  localparam logic [271:0] Tps3 = {{20{D30_3}}, {2{K28_5}}, {8{D10_2}}, {4{K28_5}}};
  localparam logic [143:0] Tps2Wrapped = {Tps2[63:0], Tps2};
  localparam logic [335:0] Tps3Wrapped = {Tps3[63:0], Tps3};
  localparam logic [3:0] WordsToEqualise = 4'd8;

  logic [1:0] pattern_q;
  logic [5:0] phase_q;
  logic [3:0] matches_q;
  logic [31:0] clocks_q;

  always_ff @(posedge clk_i) begin : train
    logic [63:0] expected;
    logic [5:0] length, phase;
    logic tps1, matched;

    if (!enable_i || (pattern_i == 2'd1 && pattern_q != 2'd1)) begin
      {recovered_o, equalised_o, tps1_o, inverted_o} <= '0;
      {phase_q, matches_q} <= '0;
      clocks_q <= '0;
    end else if (!healthy_i || !can_recover_i) begin
      {recovered_o, equalised_o, tps1_o} <= '0;
      clocks_q <= '0;
    end else if (pattern_i == '0) begin
      tps1_o <= 1'b0;
    end else begin
      tps1 = !edp_pkg::any(flags_i, edp_pkg::FlagControl) &&
             (data_i == {8{D10_2}} || data_i == {8{D21_5}});
      tps1_o <= tps1 && pattern_i == 2'd1;  // TPS3 has a word of D10.2 too

      // On a mismatch the phase slips by a symbol, until it finds the pattern's.
      length = pattern_i == 2'd3 ? 6'd34 : 6'd10;
      phase = phase_q < length ? phase_q : '0;
      expected = pattern_i == 2'd3 ? Tps3Wrapped[8*phase+:64] : Tps2Wrapped[8*phase[3:0]+:64];
      matched = pattern_i != 2'd1 && data_i == expected;
      for (int i = 0; i < 8; i++) begin
        if (flags_i[8*i+edp_pkg::FlagControl] != (expected[8*i+:8] == K28_5)) matched = 1'b0;
      end
      phase = phase + (matched ? 6'd8 : 6'd9);
      phase_q   <= phase < length ? phase : phase - length;
      matches_q <= matched ? matches_q + 4'(matches_q != WordsToEqualise) : '0;

      if (pattern_i == 2'd1 ? tps1 : matches_q == WordsToEqualise) begin
        if (clocks_q > cfg_lock_clocks_i) recovered_o <= 1'b1;
        else clocks_q <= clocks_q + 32'd1;
      end else if (!recovered_o) begin
        clocks_q <= '0;
      end
      if (recovered_o && can_equalise_i && matches_q == WordsToEqualise) equalised_o <= 1'b1;

      if (matches_q == WordsToEqualise) inverted_o <= 1'b0;
      else if (data_i[39:0] == {K28_5, {4{D21_5}}} || data_i[47:8] == {K28_5, {4{D21_5}}})
        inverted_o <= 1'b1;
    end
    pattern_q <= pattern_i;
  end
endmodule
