// Tells which seed a stream is scrambled with. Five bits of a VB-ID are 0 on any progressive link
// without HDCP, so a wrong seed gives itself away 31 times in 32. Two stages: the evidence, and the
// scores. Synchronous reset.
module edp_seed_finder (
    input logic clk_i,
    input logic rst_ni,

    input logic        training_i,  // what follows may have another seed
    input logic [ 7:0] vbid_slots_i,  // a clock after their word
    input logic [63:0] as_standard_i,
    input logic [63:0] as_alternate_i,
    input logic [63:0] as_plain_i,

    output logic [1:0] seed_o,  // the likeliest
    output logic       sure_o   // it has fitted the last several markers
);
  localparam logic [63:0] ZeroBits = {8{8'hE6}};
  localparam logic [2:0] TopScore = 3'd7;

  // Stage 1: under each seed, the slots that could be a VB-ID, and those that are 0.

  logic [7:0] standard_fits_q, alternate_fits_q, plain_fits_q, standard_zeros_q, alternate_zeros_q;

  always_ff @(posedge clk_i) begin
    standard_fits_q <= edp_pkg::slots_equal(as_standard_i & ZeroBits, '0);
    alternate_fits_q <= edp_pkg::slots_equal(as_alternate_i & ZeroBits, '0);
    plain_fits_q <= edp_pkg::slots_equal(as_plain_i & ZeroBits, '0);
    standard_zeros_q <= edp_pkg::slots_equal(as_standard_i, '0);
    alternate_zeros_q <= edp_pkg::slots_equal(as_alternate_i, '0);
  end

  // Stage 2.

  logic [2:0] standard_q, alternate_q, plain_q, standard_d, alternate_d, plain_d, best;
  logic [7:0] mvid_slots;
  logic [1:0] seed_d;
  logic mvid_next_q;

  assign mvid_slots = {vbid_slots_i[6:0], mvid_next_q};

  function automatic logic [2:0] rescored(input logic [2:0] score, input logic [7:0] fits,
                                          input logic [7:0] slots);
    if (slots == '0) rescored = score;
    else if ((slots & ~fits) == '0) rescored = score + 3'(score != TopScore);
    else rescored = score > 3'd3 ? score - 3'd3 : '0;
  endfunction

  always_comb begin
    standard_d = rescored(standard_q, standard_fits_q, vbid_slots_i);
    alternate_d = rescored(alternate_q, alternate_fits_q, vbid_slots_i);
    plain_d = rescored(plain_q, plain_fits_q, vbid_slots_i);

    // The idle pattern's spacing hides a wrong seed from its VB-ID, but not from its Mvid of 0.
    if (standard_d == alternate_d && standard_d != '0) begin
      if ((alternate_zeros_q & mvid_slots) != '0) standard_d = standard_d - 3'd1;
      if ((standard_zeros_q & mvid_slots) != '0) alternate_d = alternate_d - 3'd1;
    end

    best = seed_o == edp_pkg::SeedStandard ? standard_d :
           seed_o == edp_pkg::SeedAlternate ? alternate_d : plain_d;
    seed_d = standard_d > best ? edp_pkg::SeedStandard :
             alternate_d > best ? edp_pkg::SeedAlternate : plain_d > best ? edp_pkg::SeedNone : seed_o;
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni || training_i) begin
      {standard_q, alternate_q, plain_q, sure_o} <= '0;
      seed_o <= edp_pkg::SeedStandard;
    end else if (vbid_slots_i != '0 || mvid_next_q) begin
      {standard_q, alternate_q, plain_q} <= {standard_d, alternate_d, plain_d};
      sure_o <= best == TopScore;
      seed_o <= seed_d;
    end
    mvid_next_q <= rst_ni && vbid_slots_i[7];
  end

  invariant u_one_of_three_seeds (.clk_i, .rst_ni, .holds_i(seed_o <= edp_pkg::SeedNone));
endmodule
