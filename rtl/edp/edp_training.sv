// One lane's training status, from what is really on the lane. The clock is recovered after enough
// words of the pattern that the source has declared, and the lane is equalised after 64 symbols of
// exactly TPS2 or TPS3, or a whole period of TPS4. Both last while the lane stays healthy.
// Latency: two clocks from the symbols, and one from the other inputs. enable_i is its reset.
module edp_training (
    input logic clk_i,

    input logic        enable_i,
    input logic [31:0] cfg_lock_clocks_i,
    input logic [ 2:0] pattern_i,       // DPCD 102, where 7 is TPS4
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
  localparam logic [2:0] Tps1 = 3'd1, Tps3 = 3'd3, Tps4 = 3'd7;

  // Where a period has K28.5 and D10.2, from the right. The rest is D11.6 in TPS2 and D30.3 in TPS3.
  localparam logic [9:0] Tps2Commas = 10'b000000_0101;
  localparam logic [9:0] Tps2Clocks = 10'b111111_0000;
  localparam logic [33:0] Tps3Commas = 34'b11_00000000_1111;
  localparam logic [33:0] Tps3Clocks = 34'b00_11111111_0000;

  // Stage 1: the slots that hold each of the patterns' symbols.

  logic [7:0] commas_q, clocks_q, crossed_q, others_q;

  always_ff @(posedge clk_i) begin : sort
    logic [7:0] bytes;

    if (!enable_i || pattern_i == '0) begin
      {commas_q, clocks_q, crossed_q, others_q} <= '0;
    end else begin
      bytes = edp_pkg::slots_with(~flags_i, edp_pkg::FlagControl);
      commas_q  <= ~bytes & edp_pkg::slots_equal(data_i, edp_pkg::SymBS);
      clocks_q  <= bytes & edp_pkg::slots_equal(data_i, D10_2);
      crossed_q <= bytes & edp_pkg::slots_equal(data_i, D21_5);
      others_q  <= bytes & edp_pkg::slots_equal(data_i, pattern_i == Tps3 ? D30_3 : D11_6);
    end
  end

  logic is_tps4;

  edp_tps4_check u_tps4 (
      .enable_i(enable_i && pattern_i == Tps4),
      .matched_o(is_tps4),
      .*
  );

  // Stage 2: the word against the pattern, and the status.

  typedef enum logic [1:0] {
    Untrained = 2'd0,
    Recovered = 2'd1,
    Equalised = 2'd3
  } state_e;

  state_e state_q, state_d;
  logic [2:0] pattern_q;
  logic [5:0] phase_q, phase_d;  // of the word's first symbol in the period
  logic [5:0] matches_q, matches_d;
  logic [31:0] run_q, run_d;  // words of the pattern without a break
  logic tps1_d, inverted_d;

  logic [7:0] wanted_commas, wanted_clocks;
  logic [5:0] length;
  logic is_tps1, matched, steady;

  function automatic logic [5:0] wrapped(input logic [5:0] position, input logic [5:0] period);
    wrapped = position < period ? position : position - period;
  endfunction

  always_comb begin
    state_d = state_q;
    inverted_d = inverted_o;
    {phase_d, matches_d, tps1_d} = '0;
    run_d = '0;

    {length, wanted_commas, wanted_clocks, matched} = 'x;
    is_tps1 = clocks_q == '1 || crossed_q == '1;
    steady = matches_q >= (pattern_i == Tps4 ? 6'd32 : 6'd8);

    if (!enable_i || (pattern_i == Tps1 && pattern_q != Tps1)) begin
      state_d = Untrained;
      inverted_d = 1'b0;
    end else if (!healthy_i || !can_recover_i) begin
      state_d = Untrained;
    end else if (pattern_i != '0 && pattern_i == pattern_q) begin  // each pattern is counted afresh
      tps1_d = is_tps1 && pattern_i == Tps1;  // TPS3 has a word of D10.2 too

      length = pattern_i == Tps3 ? 6'd34 : 6'd10;
      wanted_commas = 8'((pattern_i == Tps3 ? 42'({2{Tps3Commas}}) : 42'({2{Tps2Commas}})) >> phase_q);
      wanted_clocks = 8'((pattern_i == Tps3 ? 42'({2{Tps3Clocks}}) : 42'({2{Tps2Clocks}})) >> phase_q);
      matched = pattern_i != Tps1 && commas_q == wanted_commas && clocks_q == wanted_clocks &&
                (commas_q | clocks_q | others_q) == '1;
      if (pattern_i == Tps4) matched = is_tps4;
      // On a mismatch the phase slips by a symbol, until it finds the pattern's.
      phase_d = matched ? wrapped(phase_q + 6'd8, length) : wrapped(phase_q + 6'd9, length);
      matches_d = matched ? matches_q + 6'(!steady) : '0;

      if (state_q != Untrained) begin
        if (can_equalise_i && steady) state_d = Equalised;
      end else if (pattern_i == Tps1 ? is_tps1 : steady) begin
        if (run_q > cfg_lock_clocks_i) state_d = Recovered;
        run_d = run_q + 32'd1;
      end

      // Both patterns have a run of D10.2 ahead of a comma, and one of two slots sees each period.
      if (steady) inverted_d = 1'b0;
      else if ((commas_q[4] && crossed_q[3:0] == '1) || (commas_q[5] && crossed_q[4:1] == '1))
        inverted_d = 1'b1;
    end
  end

  always_ff @(posedge clk_i) begin
    state_q <= state_d;
    {phase_q, matches_q, tps1_o, inverted_o} <= {phase_d, matches_d, tps1_d, inverted_d};
    run_q <= run_d;
    pattern_q <= pattern_i;
  end

  assign recovered_o = state_q != Untrained;
  assign equalised_o = state_q == Equalised;

  invariant u_phase_in_a_period (.clk_i, .rst_ni(enable_i), .holds_i(phase_q < 6'd34));
  invariant u_matches_saturate (.clk_i, .rst_ni(enable_i), .holds_i(matches_q <= 6'd32));
endmodule
