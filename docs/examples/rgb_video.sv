// Parallel RGB video, as it would go to an LVDS serializer or an eDP bridge, for which panelsim
// stands in. The default mode is that of B154EW01 V9, for which `clk` runs at 68.9 MHz.
module rgb_video #(
    parameter int H_ACTIVE = 1280,
    parameter int H_TOTAL  = 1408,
    parameter int V_ACTIVE = 800,
    parameter int V_TOTAL  = 816
) (
    input  logic       clk,
    input  logic       rst_n,
    output logic       pclk,  // the other outputs are steady at its rising edge
    output logic       de,
    output logic       hs,
    output logic       vs,
    output logic [7:0] r,
    output logic [7:0] g,
    output logic [7:0] b
);
  assign pclk = ~clk;

  raster #(.H_ACTIVE(H_ACTIVE), .H_TOTAL(H_TOTAL), .V_ACTIVE(V_ACTIVE), .V_TOTAL(V_TOTAL)) video (
      .clk_i(clk), .rst_ni(rst_n), .step_i(1'b1), .de_o(de), .hs_o(hs), .vs_o(vs), .rgb_o({r, g, b})
  );
endmodule
