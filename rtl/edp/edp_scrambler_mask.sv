// The eight mask bytes of the scrambler, x^16 + x^5 + x^4 + x^3 + 1, for the word whose flags are
// given. Combinational from flags_i. An SR is its only reset.
//
// The eighth power of that polynomial has the same terms with bytes in place of bits, so each mask
// byte is the XOR of those 16, 13, 12 and 11 before it. The state is the next sixteen mask bytes.
module edp_scrambler_mask #(
    parameter logic [15:0] Seed = 16'hFFFF
) (
    input logic clk_i,

    input  logic        enable_i,  // else it stands still, and is right again after the next SR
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

  function automatic logic [2:0] last_reseed(input logic [63:0] flags);
    int i;  // declared in the loop, it would be a latch to Yosys
    last_reseed = '0;
    for (i = 1; i < 8; i++) if (flags[8*i+edp_pkg::FlagReseed]) last_reseed = 3'(i);
  endfunction

  function automatic logic [63:0] mask(input logic [63:0] running, input logic [63:0] flags);
    logic [5:0] at;
    at   = '0;
    mask = running;
    if (edp_pkg::any(flags, edp_pkg::FlagReseed)) begin
      at   = {last_reseed(flags), 3'b000};
      mask = (running & ~({64{1'b1}} << at)) | ((First << 8) << at);
    end
  endfunction

  logic [63:0] now_q, next_q;

  initial {next_q, now_q} = {Second, First};

  assign mask_o = mask(now_q, flags_i);

  task automatic step;
    logic [63:0] now, next;
    logic [2:0] used;

    if (enable_i) begin
      now  = next_q;
      next = now_q ^ from(now_q, next_q, 3'd3) ^ from(now_q, next_q, 3'd4) ^ from(now_q, next_q, 3'd5);
      if (edp_pkg::any(flags_i, edp_pkg::FlagReseed)) begin
        used = ~last_reseed(flags_i);
        now  = from(First, Second, used);
        next = from(Second, Third, used);
      end
      now_q  <= now;
      next_q <= next;
    end
  endtask

  always_ff @(posedge clk_i) step();
endmodule
