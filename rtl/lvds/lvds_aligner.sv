// Finds the pixel boundaries of one link from its clock lane, whose rising edge opens slot 5.
// Like a receiver's PLL it goes by that edge alone, and only reports the duty cycle.
// Latency: one clock, and shift_o + 7 bits. Synchronous reset.
module lvds_aligner (
    input logic clk_i,
    input logic rst_ni,

    input logic        enable_i,
    input logic        cfg_mirror_i,       // slot 6 comes first
    input logic [31:0] cfg_lock_clocks_i,  // of a good clock before the link counts as locked
    input logic [ 3:0] least_shift_i,      // the seven alignments tried begin here; at most 6

    input logic         use_serial_i,
    input logic [159:0] serial_words_i,  // both as lvds_deserializer gives them
    input logic [159:0] words_i,

    // Five pixels a lane, the first highest, slot 0 on the left. The fifth comes again as the
    // first of the next clock.
    output logic [34:0] d0_o,
    output logic [34:0] d1_o,
    output logic [34:0] d2_o,
    output logic [34:0] d3_o,
    output logic [ 3:0] shift_o,
    output logic        locked_o,
    output logic [ 6:0] clock_word_o  // 1100011, or else one of the four words that is not
);
  localparam logic [6:0] ClockWord = 7'b1100011;
  localparam logic [27:0] RisingEdges = {4{7'b0000010}};
  localparam int ClockLane = 4;

  logic [27:0] previous_q[0:4];
  logic [31:0] good_clocks_q;

  function automatic logic [34:0] window(input logic [27:0] previous, input logic [27:0] word,
                                         input logic [3:0] shift);
    window = 35'({previous, word} >> shift);
  endfunction

  function automatic logic [27:0] clock_words(input logic [27:0] previous, input logic [27:0] word,
                                              input logic [3:0] shift);
    clock_words = 28'(window(previous, word, shift) >> 7);
  endfunction

  function automatic logic edges_fit(input logic [27:0] clocks);
    edges_fit = (clocks & ~{1'b1, clocks[27:1]}) == RisingEdges;
  endfunction

  function automatic logic [34:0] in_slot_order(input logic [34:0] words, input logic mirror);
    in_slot_order = words;
    if (mirror) begin
      in_slot_order = '0;
      for (int slot = 0; slot < 7; slot++) begin
        in_slot_order = in_slot_order | (((words >> slot) & {5{7'b1}}) << (6 - slot));
      end
    end
  endfunction

  function automatic logic [27:0] lane_word(input int lane);
    lane_word = 28'(use_serial_i ? serial_words_i[32*lane+:32] : words_i[32*lane+:32]);
  endfunction

  task automatic align;
    logic [3:0] shift;
    logic [27:0] clocks;
    logic steady;

    if (!rst_ni) begin
      for (int lane = 0; lane < 5; lane++) previous_q[lane] <= '0;
      shift_o <= 4'd3;
      good_clocks_q <= '0;
      locked_o <= 1'b0;
    end else if (enable_i) begin
      shift = shift_o;
      clocks = clock_words(previous_q[ClockLane], lane_word(ClockLane), shift);
      steady = edges_fit(clocks) && shift - least_shift_i < 4'd7;
      clock_word_o <= ClockWord;
      if (!steady) begin
        for (int step = 0; step < 7; step++) begin
          clocks = clock_words(previous_q[ClockLane], lane_word(ClockLane), least_shift_i + 4'(step));
          if (edges_fit(clocks)) shift = least_shift_i + 4'(step);
        end
      end else if (clocks != {4{ClockWord}}) begin
        for (int i = 0; i < 4; i++) begin
          if (clocks[7*i+:7] != ClockWord) clock_word_o <= clocks[7*i+:7];
        end
      end
      shift_o <= shift;
      locked_o <= steady && good_clocks_q >= cfg_lock_clocks_i;
      good_clocks_q <= !steady ? '0 : good_clocks_q + 32'(!locked_o);

      d0_o <= in_slot_order(window(previous_q[0], lane_word(0), shift), cfg_mirror_i);
      d1_o <= in_slot_order(window(previous_q[1], lane_word(1), shift), cfg_mirror_i);
      d2_o <= in_slot_order(window(previous_q[2], lane_word(2), shift), cfg_mirror_i);
      d3_o <= in_slot_order(window(previous_q[3], lane_word(3), shift), cfg_mirror_i);
      for (int lane = 0; lane < 5; lane++) previous_q[lane] <= lane_word(lane);
    end
  endtask

  always_ff @(posedge clk_i) align();
endmodule
