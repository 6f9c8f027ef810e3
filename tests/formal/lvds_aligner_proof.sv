// For any lock time and any phase: a good clock lane is locked to, at its own pixel boundaries, within
// two clocks of the lock time, whatever came before. And a lock is never reported unless the lane has
// risen at each slot 5, and nowhere else, throughout the lock time.
module lvds_aligner_proof (
    input logic        clk_i,
    input logic        rst_ni,
    input logic [55:0] bits_i,
    input logic [31:0] u_aligner__good_clocks_q
);
  localparam logic [6:0] ClockWord = 7'b1100011;

  (* anyconst *) logic [31:0] lock_clocks;
  (* anyconst *) logic [3:0] least_shift;
  (* anyconst *) logic [3:0] phase;

  logic [3:0] shift;
  logic [6:0] clock_word;
  logic locked;

  lvds_aligner u_aligner (
      .clk_i,
      .rst_ni,
      .enable_i(1'b1),
      .cfg_lock_clocks_i(lock_clocks),
      .least_shift_i(least_shift),
      .bits_i,
      .shift_o(shift),
      .locked_o(locked),
      .clock_word_o(clock_word)
  );

  logic [27:0] words;
  logic ideal, in_place;
  assign words = 28'(bits_i >> 7 >> shift);
  assign ideal = bits_i == 56'({9{ClockWord}} << phase >> 7);

  always_comb begin
    assume (least_shift <= 4'd6 && phase <= 4'd6);
    in_place = 1'b1;
    for (int i = 0; i < 27; i++) if ((words[i] && !words[i+1]) != (i % 7 == 1)) in_place = 1'b0;
  end

  // How long each has lasted.
  logic [32:0] ideal_q, in_place_q, good;
  always_ff @(posedge clk_i) begin
    ideal_q <= rst_ni && ideal ? ideal_q + 33'(ideal_q != '1) : '0;
    in_place_q <= rst_ni && in_place ? in_place_q + 33'(in_place_q != '1) : '0;
  end

  invariant u_locks_in_time (
      .clk_i,
      .rst_ni,
      .holds_i(ideal_q < 33'(lock_clocks) + 33'd2 ||
               (locked && (shift == phase || shift == phase + 4'd7) && clock_word == ClockWord))
  );
  invariant u_never_early (.clk_i, .rst_ni, .holds_i(!locked || in_place_q > 33'(lock_clocks)));

  // For the induction.
  assign good = 33'(u_aligner__good_clocks_q);
  invariant u_counts_in_step (
      .clk_i,
      .rst_ni,
      .holds_i(good <= in_place_q && good <= 33'(lock_clocks) && (locked || ideal_q <= good + 33'd1))
  );
endmodule
