// Descrambles all lanes, which share one scrambler once they are deskewed. Control symbols come out
// spoilt; the framer reads them ahead of this block. Two stages: the masks, and the XOR. No reset.
module edp_descrambler #(
    parameter int Lanes = 4
) (
    input logic clk_i,
    input logic watch_clk_i,  // clk_i, at least for the words that hold a VB-ID

    input logic [         1:0] seed_i,   // as in edp_pkg; for the word of the clock before
    input logic [        63:0] flags_i,  // of lane 0
    input logic [64*Lanes-1:0] data_i,

    output logic [64*Lanes-1:0] data_o,

    // Lane 0 under each seed, from which edp_seed_finder tells the one in use.
    output logic [63:0] as_standard_o,
    output logic [63:0] as_alternate_o,
    output logic [63:0] as_plain_o
);
  logic [63:0] standard, alternate, mask;

  edp_scrambler_mask #(.Seed(16'hFFFF)) u_standard (.mask_o(standard), .*);
  edp_scrambler_mask #(.Seed(16'hFFFE)) u_alternate (.mask_o(alternate), .*);

  assign mask = seed_i == edp_pkg::SeedStandard ? standard :
                seed_i == edp_pkg::SeedAlternate ? alternate : '0;

  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    logic [63:0] word, scrambled_q, plain_q;

    assign word = data_i[64*lane+:64];

    always_ff @(posedge clk_i) begin
      plain_q <= scrambled_q ^ mask;
      scrambled_q <= word;
    end

    assign data_o[64*lane+:64] = plain_q;
  end

  always_ff @(posedge watch_clk_i) begin
    as_standard_o <= g_lane[0].scrambled_q ^ standard;
    as_alternate_o <= g_lane[0].scrambled_q ^ alternate;
    as_plain_o <= g_lane[0].scrambled_q;
  end

  invariant u_the_seeds_never_give_one_word (
      .clk_i,
      .rst_ni (!edp_pkg::any(flags_i, edp_pkg::FlagReseed)),
      .holds_i(standard != alternate)
  );
endmodule
