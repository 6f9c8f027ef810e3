// The place in a raster of 160x100, of which 128x96 is visible. It starts in the vertical blanking.
module scan (
    input  logic       pclk,
    input  logic       rst_n,
    output logic [7:0] x,
    output logic [7:0] y,
    output logic       visible,
    output logic       frame_end  // the clock after the last visible pixel
);
  assign visible   = x < 128 && y < 96;
  assign frame_end = x == 128 && y == 95;

  always_ff @(posedge pclk) begin
    x <= x == 159 ? '0 : x + 1;
    if (x == 159) y <= y == 99 ? '0 : y + 1;
    if (!rst_n) {x, y} <= {8'd0, 8'd96};
  end
endmodule
