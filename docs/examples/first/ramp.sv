// A still picture of 320x240 as parallel RGB: red rises to the right, and green downwards. The
// button inverts red, and the switches set blue.
// With COLUMN_BITS=8 it has the bug that docs/debugging.md hunts down.
module ramp #(
    parameter int COLUMN_BITS = 9
) (
    input  logic       pclk,
    input  logic       rst_n,
    input  logic       button,
    input  logic [1:0] sw,
    output logic       de,
    output logic [7:0] r,
    output logic [7:0] g,
    output logic [7:0] b
);
  logic [8:0] x_q, y_q;  // the place in a raster of 400x260, with the blanking first
  logic [COLUMN_BITS-1:0] column_q;  // visible pixels so far in this line
  logic visible;

  assign visible = x_q >= 80 && y_q >= 20;

  always_ff @(posedge pclk) begin
    x_q <= x_q == 399 ? '0 : x_q + 1;
    if (x_q == 399) y_q <= y_q == 259 ? '0 : y_q + 1;
    column_q <= visible ? column_q + 1 : '0;

    de <= visible;
    r <= 8'(column_q >> 1) ^ {8{button}};
    g <= 8'(y_q - 9'd20);
    b <= 8'h80 ^ {sw, 6'd0};
    if (!rst_n) {x_q, y_q, de} <= '0;
  end
endmodule
