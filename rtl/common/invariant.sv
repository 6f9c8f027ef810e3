// An assertion: holds_i is true at every clock outside reset, from the first reset on. The instance
// names the rule:
//
//   invariant u_never_overfull (.clk_i, .rst_ni, .holds_i(count_q <= 3'd4));
//
// With CHECK_INVARIANTS defined a breach ends the simulation, and with FORMAL it is a property to
// prove. Otherwise the module does nothing, and the logic in front of it is optimised away.
module invariant #(
    parameter logic FromPowerUp = 1'b0  // for a module with no reset, which ties rst_ni high
) (
    input logic clk_i,
    input logic rst_ni,
    input logic holds_i
);
`ifdef FORMAL
  logic was_reset_q = FromPowerUp;

  always_ff @(posedge clk_i) if (!rst_ni) was_reset_q <= 1'b1;
  always_comb if (was_reset_q && rst_ni) assert (holds_i);
`elsif CHECK_INVARIANTS
  logic was_reset_q = FromPowerUp;

  always @(posedge clk_i) begin
    if (!rst_ni) was_reset_q <= 1'b1;
    else if (was_reset_q && !holds_i) $fatal(1, "the invariant %m does not hold");
  end
`else
  // Yosys would take an empty module for a black box.
  logic unused;
  assign unused = &{FromPowerUp, clk_i, rst_ni, holds_i};
`endif
endmodule
