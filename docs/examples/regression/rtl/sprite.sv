// A picture that moves, as parallel RGB of 128x96: a yellow square goes 8 pixels to the right in
// each frame, and 8 down as well while the button is held.
module sprite (
    input  logic       pclk,
    input  logic       rst_n,
    input  logic       button,
    output logic       de,
    output logic [7:0] r,
    output logic [7:0] g,
    output logic [7:0] b
);
  logic [7:0] x, y;
  logic visible, frame_end;
  logic [7:0] left_q, top_q;
  logic in_square;

  scan u_scan (.*);

  assign in_square = x - left_q < 8'd16 && y - top_q < 8'd16;

  always_ff @(posedge pclk) begin
    if (frame_end) left_q <= (left_q + 8) % 128;
    if (frame_end && button) top_q <= (top_q + 8) % 96;
    de <= visible;
    {r, g, b} <= in_square ? 24'hffff00 : {x, y, 8'h80};
    if (!rst_n) {left_q, top_q, de} <= '0;
  end
endmodule
