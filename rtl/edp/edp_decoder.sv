// 8b/10b decoding of eight symbols, in three stages: the table, the running disparity, and the count
// of faults. The disparity needs no reset: each symbol that shows one sets it.
module edp_decoder (
    input logic clk_i,
    input logic watch_clk_i,  // clk_i, but it may pause while special_o is low and enable_i is steady

    input logic enable_i,  // else the lane reads as no code
    input logic bypass_i,  // the symbols are not coded: each is {1, K, byte}, or 0 for none

    input logic [39:0] early_i,  // four symbols each, the first lowest, code bit a in bit 0
    input logic [39:0] late_i,

    // After two clocks.
    output logic [63:0] data_o = '0,
    output logic [63:0] flags_o = '0,   // as in edp_pkg
    output logic        special_o = '0, // a fault, or a control symbol other than FS and FE

    // After three.
    output logic [3:0] invalid_o,          // symbols that are no code, or a K that does not exist
    output logic [3:0] wrong_disparity_o,  // symbols that are a code of the other disparity
    output logic       marker_o            // a BS, SR or K28.5 is among them
);
  localparam logic [63:0] EvenBytes = {4{16'h00FF}};
  localparam logic [63:0] NotMinus = {8{8'h01}} << edp_pkg::FlagNotMinus;
  localparam logic [63:0] NotPlus = {8{8'h01}} << edp_pkg::FlagNotPlus;
  localparam logic [63:0] KeepsPlus = {8{8'h01}} << edp_pkg::FlagKeepsPlus;
  localparam logic [63:0] Framing = {8{8'h01}} << edp_pkg::FlagFraming;

  logic [63:0] even, odd;

  edp_code_table u_table (
      .even_o(even),
      .odd_o (odd),
      .*
  );

  logic [1:0] decoded_q = '0;  // the outputs of the first and second stage are of this lane's symbols
  logic plus_q = 1'b0;  // the running disparity
  logic [63:0] barred_q;  // FlagNotMinus or FlagNotPlus, where that was the disparity

  function automatic logic [63:0] flags_of(input logic [63:0] evens, input logic [63:0] odds);
    flags_of = ((evens >> 8) & EvenBytes) | (odds & ~EvenBytes);
  endfunction

  // The disparity runs through the word as an adder's carry, which FlagSetsPlus makes and
  // FlagKeepsPlus passes on. All other bits add 1 + 0, so they come out as 1 wherever it is RD-.
  function automatic logic [63:0] minus_at(input logic [63:0] flags);
    minus_at = (flags | ~KeepsPlus) + ((flags >> 1) & KeepsPlus) + 64'(plus_q);
  endfunction

  function automatic logic [63:0] barred(input logic [63:0] flags);
    barred = flags & (minus_at(flags) ^ NotPlus) & (NotMinus | NotPlus);
  endfunction

  always_ff @(posedge clk_i) begin
    if (decoded_q[0]) begin
      data_o <= (even & EvenBytes) | ((odd << 8) & ~EvenBytes);
      flags_o <= flags_of(even, odd);
      barred_q <= barred(flags_of(even, odd));
      special_o <= (barred(flags_of(even, odd)) | (flags_of(even, odd) & Framing)) != '0;
      plus_q <= minus_at(flags_of(even, odd)) >> 63 == '0;
    end else begin
      flags_o   <= '0;
      special_o <= 1'b0;
    end
  end

  always_ff @(posedge watch_clk_i) decoded_q <= {decoded_q[0], enable_i};

  function automatic logic [3:0] flagged(input logic [63:0] flags);
    logic [7:0] slots;
    slots   = edp_pkg::slots_with(flags, edp_pkg::FlagNotMinus);
    flagged = edp_pkg::count_of(slots);
  endfunction

  always_ff @(posedge watch_clk_i) begin
    if (!decoded_q[1]) begin
      invalid_o <= 4'd8;
      wrong_disparity_o <= '0;
    end else begin
      invalid_o <= flagged(flags_o & (flags_o >> 1));
      wrong_disparity_o <= flagged((barred_q | (barred_q >> 1)) & (flags_o ^ (flags_o >> 1)));
    end
    marker_o <= edp_pkg::any(flags_o, edp_pkg::FlagMarker);
  end

  invariant u_a_symbol_has_one_fault_at_most (
      .clk_i  (watch_clk_i),
      .rst_ni (enable_i),
      .holds_i(5'(invalid_o) + 5'(wrong_disparity_o) <= 5'd8)
  );
endmodule
