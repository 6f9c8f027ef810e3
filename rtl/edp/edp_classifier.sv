// The framer's first stage: sorts lane 0's control symbols by kind, and marks the slots that lie in a
// line, which runs from a BE to the next marker. Latency: one clock. Synchronous reset.
module edp_classifier (
    input logic clk_i,
    input logic rst_ni,

    input logic [63:0] data_i,  // still scrambled
    input logic [63:0] flags_i,

    output edp_controls_t controls_o,
    output logic    [8:0] in_line_o    // as edp_pkg::follow gives it
);
  always_ff @(posedge clk_i) begin : classify
    logic [7:0] control, filler, marker, reseed, be, ss, se, enhancer;
    logic [8:0] in_line;

    if (!rst_ni) begin
      controls_o <= '0;
      in_line_o  <= '0;
    end else begin
      control = edp_pkg::slots_with(flags_i, edp_pkg::FlagControl);
      filler = control & edp_pkg::slots_with(~flags_i, edp_pkg::FlagFraming);
      marker = edp_pkg::slots_with(flags_i, edp_pkg::FlagMarker);
      reseed = edp_pkg::slots_with(flags_i, edp_pkg::FlagReseed);
      be = control & edp_pkg::slots_equal(data_i, edp_pkg::SymBE);
      ss = control & edp_pkg::slots_equal(data_i, edp_pkg::SymSS);
      se = control & edp_pkg::slots_equal(data_i, edp_pkg::SymSE);
      enhancer = control & (edp_pkg::slots_equal(data_i, edp_pkg::SymBF) |
                            edp_pkg::slots_equal(data_i, edp_pkg::SymCP));
      in_line = edp_pkg::follow(in_line_o[8], be, marker);

      in_line_o <= in_line;
      controls_o <= {control, marker, reseed, enhancer, be & ~in_line[7:0], ss & ~in_line[7:0], se, filler & in_line[7:0]};
    end
  end

  invariant u_lines_run_from_a_be_to_a_marker (
      .clk_i,
      .rst_ni,
      .holds_i((in_line_o[8:1] ^ in_line_o[7:0]) ==
               (controls_o.line_start | (controls_o.marker & in_line_o[7:0])))
  );
endmodule
