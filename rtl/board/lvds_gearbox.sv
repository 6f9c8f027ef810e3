// Gathers the words of four pixel clocks for lvds_panel, and makes its link clock. That clock rises
// two pixel clocks after words_o changes and two before it changes again, so the skew between the
// two clocks may be nearly as large. No reset.
module lvds_gearbox (
    input logic        clk_i,   // the pixel clock
    input logic [34:0] words_i, // {clock, d3, d2, d1, d0}, the earliest bit of each highest

    output logic         link_clk_o,
    output logic [159:0] words_o      // the low 28 of 32 bits a lane
);
  logic [1:0] phase_q = '0;
  logic last_word;

  always_ff @(posedge clk_i) phase_q <= phase_q + 2'd1;
  assign link_clk_o = phase_q[1];
  assign last_word  = phase_q == 2'd3;

  for (genvar lane = 0; lane < 5; lane++) begin : g_lane
    logic [20:0] earlier_q;

    always_ff @(posedge clk_i) begin
      earlier_q <= {earlier_q[13:0], words_i[7*lane+:7]};
      if (last_word) words_o[32*lane+:32] <= {4'b0, earlier_q, words_i[7*lane+:7]};
    end
  end

  invariant #(.FromPowerUp(1'b1)) u_words_change_as_the_clock_falls (
      .clk_i,
      .rst_ni(1'b1),
      .holds_i(!last_word || (link_clk_o && phase_q[0]))
  );
endmodule
