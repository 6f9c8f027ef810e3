// The picture that the examples send: colour bars above a texture that uses every colour bit and
// moves four pixels a frame, inside a white border. Combinational.
module test_card #(
    parameter int WIDTH  = 1366,
    parameter int HEIGHT = 768
) (
    input  logic [12:0] x_i,
    input  logic [12:0] y_i,
    input  logic [ 7:0] frame_i,
    output logic [23:0] rgb_o
);
  // Rises from 0 to 255 and falls again.
  function automatic logic [7:0] triangle(input logic [8:0] phase);
    triangle = phase[8] ? ~phase[7:0] : phase[7:0];
  endfunction

  logic       border;
  logic [2:0] bar;
  logic [8:0] moved;

  assign border = x_i == 0 || y_i == 0 || x_i == 13'(WIDTH - 1) || y_i == 13'(HEIGHT - 1);
  assign bar    = 3'(8 * x_i / WIDTH);
  assign moved  = x_i[8:0] + 9'(4 * frame_i);

  assign rgb_o = border                ? 24'hFFFFFF
               : y_i < 13'(HEIGHT / 3) ? {{8{~bar[1]}}, {8{~bar[2]}}, {8{~bar[0]}}}
               : {triangle(moved), triangle(y_i[8:0]), moved[7:0] ^ y_i[7:0]};
endmodule
