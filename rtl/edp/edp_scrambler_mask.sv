// The eight mask bytes of the scrambler, x^16 + x^5 + x^4 + x^3 + 1, for the word whose flags are
// given. Latency: one clock. An SR is its only reset, and has the mask 0.
//
// The eighth power of that polynomial has the same terms with bytes in place of bits, so each mask
// byte is the XOR of those 16, 13, 12 and 11 before it. The state is the next sixteen mask bytes.
module edp_scrambler_mask #(
    parameter logic [15:0] Seed = 16'hFFFF
) (
    input logic clk_i,

    input  logic [63:0] flags_i,
    output logic [63:0] mask_o
);
  // The given word of masks after an SR, from the shift register itself.
  function automatic logic [63:0] seeded(input int word);
    logic [15:0] lfsr;
    lfsr   = Seed;
    seeded = '0;
    for (int i = 0; i < 64 * (word + 1); i++) begin
      seeded = {lfsr[15], seeded[63:1]};
      lfsr   = {lfsr[14:0], 1'b0} ^ (lfsr[15] ? 16'h0039 : 16'h0000);
    end
  endfunction

  localparam logic [63:0] First = seeded(0);
  localparam logic [63:0] Second = seeded(1);
  localparam logic [63:0] Third = seeded(2);

  // Eight bytes of {later, earlier}, from byte 0 to 7 on.
  function automatic logic [63:0] from(input logic [63:0] earlier, input logic [63:0] later,
                                       input logic [2:0] skipped);
    from = (earlier >> {skipped, 3'b000}) | ((later << 8) << {~skipped, 3'b000});
  endfunction

  // The last SR of the word. Only BF may lie between two of them.
  function automatic logic [2:0] reseed_slot(input logic [63:0] flags);
    logic [7:0] slots;
    slots = edp_pkg::slots_with(flags, edp_pkg::FlagReseed);
    reseed_slot = edp_pkg::last_of(slots);
  endfunction

  function automatic logic [63:0] restarted(input logic [63:0] masks, input logic [2:0] slot);
    restarted = (masks & ~({64{1'b1}} << {slot, 3'b000})) | ((First << 8) << {slot, 3'b000});
  endfunction

  logic [63:0] now_q = First, next_q = Second;

  always_ff @(posedge clk_i) begin : step
    logic [63:0] following;

    if (edp_pkg::any(flags_i, edp_pkg::FlagReseed)) begin
      mask_o <= restarted(now_q, reseed_slot(flags_i));
      now_q  <= from(First, Second, ~reseed_slot(flags_i));
      next_q <= from(Second, Third, ~reseed_slot(flags_i));
    end else begin
      following = now_q ^ from(now_q, next_q, 3'd3) ^ from(now_q, next_q, 3'd4) ^ from(now_q, next_q, 3'd5);
      mask_o <= now_q;
      now_q  <= next_q;
      next_q <= following;
    end
  end

  invariant u_the_masks_obey_the_polynomial_bit_by_bit (
      .clk_i,
      .rst_ni (!edp_pkg::any(flags_i, edp_pkg::FlagReseed)),
      .holds_i(now_q[47:0] == (now_q[50:3] ^ now_q[51:4] ^ now_q[52:5] ^ now_q[63:16]) && now_q != '0)
  );
endmodule
