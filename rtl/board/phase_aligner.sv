// Puts the sampling clock in the middle of the bit slot, by watching the clock lane while a PLL
// delays that clock in steps of an eighth of a slot.
//
// It stays at each phase for 64 clocks. The eye is the run of phases that all give one steady word.
// Since the eyes repeat every eight steps, it measures one and then goes on to the middle of the
// next. It starts again if the word is wrong in two stays running. Synchronous reset.
module phase_aligner (
    input logic clk_i,  // the pixel clock
    input logic rst_ni,

    input logic [6:0] word_i,  // of the clock lane, at any alignment

    output logic       step_o,     // high for eight clocks; the PLL steps as it falls
    output logic       centred_o,
    output logic [3:0] eye_o       // with centred_o: its width in steps, 3 to 8
);
  localparam logic [3:0] SlotSteps = 4'd8;
  localparam logic [3:0] LeastEye = 4'd3;
  localparam logic [5:0] Stepped = 6'd8;
  localparam logic [5:0] Settled = 6'd24;

  typedef enum logic [2:0] {
    Starting,
    Skipping,   // the rest of an eye whose beginning was not seen
    Crossing,   // between two eyes
    Measuring,
    Moving,
    Centred,
    Doubting
  } state_e;

  state_e state_d, state_q;
  logic [5:0] clocks_q;
  logic [6:0] word_q, last_word_q;  // of this stay, and of the one before
  logic steady_q;
  logic [3:0] steps_left_q;
  logic stay_over, same_eye, at_rest;

  assign stay_over = clocks_q == '1;
  assign same_eye = steady_q && word_q == last_word_q;
  assign at_rest = state_q == Centred || state_q == Doubting;

  always_comb begin
    case (state_q)
      Starting:
      if (steady_q) state_d = Skipping;
      else state_d = Crossing;
      Skipping:
      if (same_eye) state_d = Skipping;
      else if (steady_q) state_d = Measuring;
      else state_d = Crossing;
      Crossing:
      if (steady_q) state_d = Measuring;
      else state_d = Crossing;
      Measuring:
      if (same_eye && eye_o != SlotSteps) state_d = Measuring;
      else if (!same_eye && eye_o >= LeastEye) state_d = Moving;
      else state_d = Starting;
      Moving:
      if (steps_left_q == 4'd1) state_d = Centred;
      else state_d = Moving;
      Centred:
      if (same_eye) state_d = Centred;
      else state_d = Doubting;
      default:
      if (same_eye) state_d = Centred;
      else state_d = Starting;
    endcase
  end

  always_ff @(posedge clk_i) begin
    clocks_q  <= clocks_q + 6'd1;
    step_o    <= clocks_q < Stepped && !at_rest;
    centred_o <= at_rest;

    if (clocks_q == Settled) begin
      word_q   <= word_i;
      steady_q <= 1'b1;
    end else if (word_i != word_q) begin
      steady_q <= 1'b0;
    end

    if (stay_over) begin
      state_q <= state_d;
      if (!at_rest) last_word_q <= word_q;
      if (state_d == Measuring) eye_o <= state_q == Measuring ? eye_o + 4'd1 : 4'd1;
      steps_left_q <= state_q == Moving ? steps_left_q - 4'd1 : SlotSteps - ((eye_o + 4'd1) >> 1);
    end

    if (!rst_ni) begin
      state_q <= Starting;
      {clocks_q, step_o, centred_o, eye_o} <= '0;
    end
  end

  invariant u_rests_only_in_a_wide_eye (
      .clk_i,
      .rst_ni,
      .holds_i(!at_rest || (eye_o >= LeastEye && eye_o <= SlotSteps))
  );
endmodule
