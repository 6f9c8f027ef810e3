// Finds the pixel boundaries of one link from its clock lane, whose rising edge opens slot 5.
// Like a receiver's PLL it goes by that edge alone, and only reports the duty cycle.
// Latency: one clock. Synchronous reset.
module lvds_aligner (
    input logic clk_i,
    input logic rst_ni,

    input logic        enable_i,
    input logic [31:0] cfg_lock_clocks_i,  // of a good clock before the link counts as locked
    input logic [ 3:0] least_shift_i,      // the seven shifts tried begin here; at most 6
    input logic [55:0] bits_i,             // of the clock lane, the earliest highest

    output logic [3:0] shift_o,      // four pixel clocks end shift_o + 7 bits from the right
    output logic       locked_o,
    output logic [6:0] clock_word_o  // 1100011, or else one of the four words that is not
);
  localparam logic [6:0] ClockWord = 7'b1100011;
  localparam logic [27:0] RisingEdges = {4{7'b0000010}};
  localparam int Shifts = 13;

  typedef enum logic [1:0] {
    Searching,  // the edges were not where shift_o had them
    Settling,
    Locked
  } state_e;

  state_e state_d, state_q;
  logic [31:0] good_clocks_q;
  logic [27:0] words;  // at shift_o

  function automatic logic [27:0] words_at(input logic [55:0] bits, input logic [3:0] shift);
    words_at = 28'(bits >> 7 >> shift);
  endfunction

  function automatic logic edges_fit(input logic [27:0] four);
    edges_fit = (four & ~{1'b1, four[27:1]}) == RisingEdges;
  endfunction

  function automatic logic is_tried(input logic [3:0] shift, input logic [3:0] least);
    is_tried = 4'(shift - least) < 4'd7;
  endfunction

  always_comb begin
    state_d = Searching;
    words   = '0;
    if (enable_i) begin
      words = words_at(bits_i, shift_o);
      if (edges_fit(words) && is_tried(shift_o, least_shift_i)) begin
        if (state_q == Locked || good_clocks_q >= cfg_lock_clocks_i) state_d = Locked;
        else state_d = Settling;
      end
    end
  end

  always_ff @(posedge clk_i) begin
    state_q <= state_d;
    locked_o <= state_d == Locked;
    clock_word_o <= ClockWord;

    if (state_d == Searching) begin
      good_clocks_q <= '0;
      // All shifts are tried at once. At most one of seven neighbours can fit.
      if (enable_i) begin
        for (int shift = 0; shift < Shifts; shift++) begin
          if (is_tried(4'(shift), least_shift_i) && edges_fit(words_at(bits_i, 4'(shift)))) begin
            shift_o <= 4'(shift);
          end
        end
      end
    end else begin
      if (state_d == Settling) good_clocks_q <= good_clocks_q + 32'd1;
      if (words != {4{ClockWord}}) begin
        for (int i = 0; i < 4; i++) if (words[7*i+:7] != ClockWord) clock_word_o <= words[7*i+:7];
      end
    end

    if (!rst_ni) begin
      state_q <= Searching;
      locked_o <= 1'b0;
      shift_o <= 4'd3;
      good_clocks_q <= '0;
    end
  end

  logic searching, locked;
  assign searching = state_q == Searching;
  assign locked = state_q == Locked;

  invariant u_lock_is_the_state (
      .clk_i,
      .rst_ni,
      .holds_i(locked_o == locked)
  );
  invariant u_shift_in_range (
      .clk_i,
      .rst_ni,
      .holds_i(shift_o < 4'(Shifts))
  );
  invariant u_search_forgets_good_clocks (
      .clk_i,
      .rst_ni,
      .holds_i(!searching || good_clocks_q == '0)
  );
endmodule
