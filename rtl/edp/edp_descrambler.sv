// Descrambles all lanes, which share one scrambler once they are deskewed. Control symbols come out
// spoilt; the framer reads them ahead of this stage. Latency: one clock. No reset.
module edp_descrambler (
    input logic clk_i,
    input logic watch_clk_i,  // clk_i, at least for the words that hold a VB-ID

    input logic [ 1:0] seed_i,   // as in edp_pkg
    input logic [ 1:0] running_i,  // the scramblers to keep in step: bit n for seed n
    input logic [63:0] flags_i,  // of lane 0
    input logic [63:0] data0_i,
    input logic [63:0] data1_i,
    input logic [63:0] data2_i,
    input logic [63:0] data3_i,

    output logic [63:0] data0_o,
    output logic [63:0] data1_o,
    output logic [63:0] data2_o,
    output logic [63:0] data3_o,

    // Lane 0 under each seed, from which edp_stream tells the one in use.
    output logic [63:0] as_standard_o,
    output logic [63:0] as_alternate_o,
    output logic [63:0] as_plain_o
);
  logic [63:0] standard, alternate;

  edp_scrambler_mask #(.Seed(16'hFFFF)) u_standard (
      .enable_i(running_i[0]),
      .mask_o(standard),
      .*
  );
  edp_scrambler_mask #(.Seed(16'hFFFE)) u_alternate (
      .enable_i(running_i[1]),
      .mask_o(alternate),
      .*
  );

  always_ff @(posedge clk_i) begin : descramble
    logic [63:0] mask;
    mask = seed_i == edp_pkg::SeedStandard ? standard :
           seed_i == edp_pkg::SeedAlternate ? alternate : '0;
    data0_o <= data0_i ^ mask;
    data1_o <= data1_i ^ mask;
    data2_o <= data2_i ^ mask;
    data3_o <= data3_i ^ mask;
  end

  always_ff @(posedge watch_clk_i) begin
    as_standard_o <= data0_i ^ standard;
    as_alternate_o <= data0_i ^ alternate;
    as_plain_o <= data0_i;
  end
endmodule
