// Scans the test card: one pixel for each clock with `step_i` high. It starts in the vertical
// blanking, so that a panel has locked before the first line.
module raster #(
    parameter int H_ACTIVE = 1366,
    parameter int H_TOTAL  = 1436,
    parameter int V_ACTIVE = 768,
    parameter int V_TOTAL  = 803
) (
    input  logic        clk_i,
    input  logic        rst_ni,  // synchronous
    input  logic        step_i,
    output logic        de_o,
    output logic        hs_o,
    output logic        vs_o,
    output logic [23:0] rgb_o
);
  logic [12:0] x_q, y_q;
  logic [ 7:0] frame_q;
  logic [23:0] colour;

  test_card #(.WIDTH(H_ACTIVE), .HEIGHT(V_ACTIVE)) card (
      .x_i(x_q), .y_i(y_q), .frame_i(frame_q), .rgb_o(colour)
  );

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      x_q <= 0;
      y_q <= 13'(V_ACTIVE);
      frame_q <= 8'hFF;
      {de_o, hs_o, vs_o, rgb_o} <= 0;
    end else if (step_i) begin
      de_o  <= x_q < 13'(H_ACTIVE) && y_q < 13'(V_ACTIVE);
      hs_o  <= x_q >= 13'(H_ACTIVE + 4) && x_q < 13'(H_ACTIVE + 12);
      vs_o  <= y_q == 13'(V_ACTIVE + 1);
      rgb_o <= colour;

      x_q <= x_q + 1;
      if (x_q == 13'(H_TOTAL - 1)) begin
        x_q <= 0;
        y_q <= y_q + 1;
        if (y_q == 13'(V_TOTAL - 1)) begin
          y_q <= 0;
          frame_q <= frame_q + 1;
        end
      end
    end
  end
endmodule
