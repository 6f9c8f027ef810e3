// Tells which seed a stream is scrambled with. Five bits of a VB-ID are 0 on any progressive link
// without HDCP, so a wrong seed gives itself away 31 times in 32.
// Latency: one clock. Synchronous reset.
module edp_seed_finder (
    input logic clk_i,
    input logic rst_ni,

    input logic        valid_i,
    input logic        training_i,  // what follows may have another seed
    input logic [ 7:0] vbid_slots_i,
    input logic [63:0] as_standard_i,
    input logic [63:0] as_alternate_i,
    input logic [63:0] as_plain_i,

    output logic [1:0] seed_o,  // the likeliest
    output logic       sure_o   // it has fitted the last several markers
);
  localparam logic [7:0] ZeroBits = 8'hE6;
  localparam logic [2:0] TopScore = 3'd7;

  logic [2:0] standard_q, alternate_q, plain_q;
  logic [7:0] mvid_slots;
  logic mvid_next_q;

  assign mvid_slots = {vbid_slots_i[6:0], mvid_next_q};

  always_ff @(posedge clk_i) mvid_next_q <= rst_ni && valid_i && vbid_slots_i[7];

  function automatic logic [2:0] rescored(input logic [2:0] score, input logic [63:0] word,
                                          input logic [7:0] slots);
    logic fits;
    fits = 1'b1;
    for (int i = 0; i < 8; i++) if (slots[i] && (word[8*i+:8] & ZeroBits) != '0) fits = 1'b0;
    rescored = slots == '0 ? score : fits ? score + 3'(score != TopScore) : score > 3'd3 ? score - 3'd3 : '0;
  endfunction

  // The idle pattern's spacing hides a wrong seed from its VB-ID, but not from its Mvid of 0.
  function automatic logic idles(input logic [63:0] word, input logic [7:0] slots);
    idles = 1'b0;
    for (int i = 0; i < 8; i++) if (slots[i] && word[8*i+:8] == '0) idles = 1'b1;
  endfunction

  always_ff @(posedge clk_i) begin : score
    logic [2:0] standard, alternate, plain, best;

    if (!rst_ni || (valid_i && training_i)) begin
      {standard_q, alternate_q, plain_q, sure_o} <= '0;
      seed_o <= edp_pkg::SeedStandard;
    end else if (valid_i && (vbid_slots_i != '0 || mvid_next_q)) begin
      standard = rescored(standard_q, as_standard_i, vbid_slots_i);
      alternate = rescored(alternate_q, as_alternate_i, vbid_slots_i);
      plain = rescored(plain_q, as_plain_i, vbid_slots_i);
      if (standard == alternate && standard != '0) begin
        if (idles(as_alternate_i, mvid_slots)) standard = standard - 3'd1;
        if (idles(as_standard_i, mvid_slots)) alternate = alternate - 3'd1;
      end
      best = seed_o == edp_pkg::SeedStandard ? standard :
             seed_o == edp_pkg::SeedAlternate ? alternate : plain;
      sure_o <= best == TopScore;
      if (standard > best) seed_o <= edp_pkg::SeedStandard;
      else if (alternate > best) seed_o <= edp_pkg::SeedAlternate;
      else if (plain > best) seed_o <= edp_pkg::SeedNone;
      {standard_q, alternate_q, plain_q} <= {standard, alternate, plain};
    end
  end
endmodule
