// One LVDS link into an ECP5: a PLL makes the edge clock, at 3.5 times the pixel clock, and the
// part's 7:1 input cells sample each lane on both of its edges. The VCO runs at the bit rate, so
// its range of 400 to 800 MHz needs a pixel clock of 58 MHz or more, and a step of its phase is an
// eighth of a slot. The words come at any alignment.
module ecp5_lvds_input (
    input logic side_clk_i,
    input logic side_rst_ni,

    input logic       pll_clock_i,  // the clock lane
    input logic [4:0] lanes_i,      // {clock, d3, d2, d1, d0}

    output logic pll_locked_o,  // on side_clk_i

    output logic        pixel_clk_o,
    output logic [34:0] words_o,      // seven bits a lane, the earliest highest
    output logic        centred_o,    // as in phase_aligner
    output logic [ 3:0] eye_o
);
  logic feedback, free_edge_clk, edge_clk, pll_locked, step, stop, reset, ready, pixel_rst_n;

  // The attributes set the loop filter.
  (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)
  EHXPLLL #(
      .CLKI_DIV(1),
      .CLKFB_DIV(1),
      .FEEDBK_PATH("CLKOP"),
      .CLKOP_ENABLE("ENABLED"),
      .CLKOP_DIV(7),
      .CLKOP_CPHASE(6),
      .CLKOS_ENABLE("ENABLED"),
      .CLKOS_DIV(2),
      .CLKOS_CPHASE(1),
      .DPHASE_SOURCE("ENABLED"),
      .INT_LOCK_STICKY("DISABLED")
  ) u_pll (
      .CLKI(pll_clock_i),
      .CLKFB(feedback),
      .RST(1'b0),
      .STDBY(1'b0),
      .PLLWAKESYNC(1'b0),
      .PHASESEL1(1'b0),  // CLKOS
      .PHASESEL0(1'b0),
      .PHASEDIR(1'b0),  // later
      .PHASESTEP(step),
      .PHASELOADREG(1'b0),
      .CLKOP(feedback),
      .CLKOS(free_edge_clk),
      .LOCK(pll_locked)
  );

  cdc_sync u_lock (
      .clk_i  (side_clk_i),
      .level_i(pll_locked),
      .level_o(pll_locked_o)
  );

  edge_clock_starter u_starter (
      .clk_i(side_clk_i),
      .rst_ni(side_rst_ni),
      .pll_locked_i(pll_locked_o),
      .stop_o(stop),
      .reset_o(reset),
      .ready_o(ready)
  );

  ECLKSYNCB u_edge_buffer (
      .ECLKI(free_edge_clk),
      .STOP (stop),
      .ECLKO(edge_clk)
  );

  CLKDIVF #(.DIV("3.5")) u_divider (
      .CLKI(edge_clk),
      .RST(reset),
      .ALIGNWD(1'b0),
      .CDIVX(pixel_clk_o)
  );

  for (genvar lane = 0; lane < 5; lane++) begin : g_lane
    logic [6:0] word;

    IDDR71B u_cell (
        .D(lanes_i[lane]),
        .ECLK(edge_clk),
        .SCLK(pixel_clk_o),
        .RST(reset),
        .ALIGNWD(1'b0),
        .Q0(word[6]),
        .Q1(word[5]),
        .Q2(word[4]),
        .Q3(word[3]),
        .Q4(word[2]),
        .Q5(word[1]),
        .Q6(word[0])
    );

    always_ff @(posedge pixel_clk_o) words_o[7*lane+:7] <= word;
  end

  reset_sync u_pixel_reset (
      .clk_i (pixel_clk_o),
      .rst_ni(ready),
      .rst_no(pixel_rst_n)
  );

  phase_aligner u_phase (
      .clk_i (pixel_clk_o),
      .rst_ni(pixel_rst_n),
      .word_i(words_o[28+:7]),
      .step_o(step),
      .centred_o,
      .eye_o
  );
endmodule
