// 64x48 in 80x400, with the blanking first. Red shows a button, green the switches, and blue a
// level from an include and a memory file. At 2 MHz a frame takes 16 ms, and pixel (x, y) of the
// first is registered by the clock edge at 1 ns + (28192 + 80 y + x) * 500 ns.
`include "buttons.svh"
module buttons (
    input  logic       pclk,
    input  logic       rst_n,
    input  logic       button,
    input  logic       enable,
    input  logic [4:1] sw,
    output logic       de,
    output logic [5:0] r,
    output logic [5:0] g,
    output logic [5:0] b
);
  logic [8:0] x_q, y_q;
  logic [7:0] unrelated_q;
  logic [5:0] levels[2];
  logic [5:0] blue;
  initial $readmemh("buttons.hex", levels);
  assign blue = levels[1] + `BLUE_STEP;

  always_ff @(posedge pclk) begin
    x_q <= x_q == 79 ? '0 : x_q + 1;
    if (x_q == 79) y_q <= y_q == 399 ? '0 : y_q + 1;
    unrelated_q <= unrelated_q + 1;
    de <= x_q >= 16 && y_q >= 352;
    r <= {6{button}};
    g <= {sw, 2'b00};
    b <= enable ? blue : '0;
    if (!rst_n) {x_q, y_q, de} <= '0;
  end
endmodule
