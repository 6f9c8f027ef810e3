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

  logic [27:0] previous0_q, previous1_q, previous2_q, previous3_q, previous_clock_q;
  logic [31:0] good_clocks_q;

  function automatic logic [34:0] window(input logic [27:0] previous, input logic [27:0] word,
                                         input logic [3:0] shift);
    window = 35'({previous, word} >> shift);
  endfunction

  function automatic logic edges_fit(input logic [27:0] clocks);
    edges_fit = (clocks & ~{1'b1, clocks[27:1]}) == RisingEdges;
  endfunction

  function automatic logic [34:0] mirrored(input logic [34:0] words);
    mirrored = '0;
    for (int slot = 0; slot < 7; slot++) begin
      mirrored = mirrored | (((words >> slot) & {5{7'b1}}) << (6 - slot));
    end
  endfunction

  task automatic follow_clock(input logic [27:0] word, output logic [3:0] shift);
    logic [27:0] clocks;
    logic steady, locked;

    shift = shift_o;
    clocks = 28'(window(previous_clock_q, word, shift) >> 7);
    locked = locked_o;
    clock_word_o <= ClockWord;
    if (clocks != {4{ClockWord}} || !locked || shift - least_shift_i >= 4'd7) begin
      steady = edges_fit(clocks) && shift - least_shift_i < 4'd7;
      for (int i = 0; i < 4; i++) begin
        if (steady && clocks[7*i+:7] != ClockWord) clock_word_o <= clocks[7*i+:7];
      end
      for (int step = 0; step < 7; step++) begin
        clocks = 28'(window(previous_clock_q, word, least_shift_i + 4'(step)) >> 7);
        if (edges_fit(clocks)) shift = least_shift_i + 4'(step);
      end
      shift_o <= shift;
      locked_o <= steady && good_clocks_q >= cfg_lock_clocks_i;
      good_clocks_q <= !steady ? '0 : good_clocks_q + 32'(!locked);
    end
    previous_clock_q <= word;
  endtask

  task automatic align(input logic [27:0] word0, input logic [27:0] word1, input logic [27:0] word2,
                       input logic [27:0] word3, input logic [27:0] clock);
    logic [34:0] d0, d1, d2, d3;
    logic [3:0] shift;

    follow_clock(clock, shift);
    d0 = window(previous0_q, word0, shift);
    d1 = window(previous1_q, word1, shift);
    d2 = window(previous2_q, word2, shift);
    d3 = window(previous3_q, word3, shift);
    if (cfg_mirror_i) begin
      d0 = mirrored(d0);
      d1 = mirrored(d1);
      d2 = mirrored(d2);
      d3 = mirrored(d3);
    end
    d0_o <= d0;
    d1_o <= d1;
    d2_o <= d2;
    d3_o <= d3;
    previous0_q <= word0;
    previous1_q <= word1;
    previous2_q <= word2;
    previous3_q <= word3;
  endtask

  always_ff @(posedge clk_i) begin
    if (enable_i && use_serial_i) begin
      align(28'(serial_words_i[0+:32]), 28'(serial_words_i[32+:32]), 28'(serial_words_i[64+:32]),
            28'(serial_words_i[96+:32]), 28'(serial_words_i[128+:32]));
    end else if (enable_i) begin
      align(28'(words_i[0+:32]), 28'(words_i[32+:32]), 28'(words_i[64+:32]), 28'(words_i[96+:32]),
            28'(words_i[128+:32]));
    end
    if (!rst_ni) begin
      {previous0_q, previous1_q, previous2_q, previous3_q, previous_clock_q} <= '0;
      shift_o <= 4'd3;
      good_clocks_q <= '0;
      locked_o <= 1'b0;
    end
  end
endmodule
