// Parallel video, 32x24 in 44x32, with habits of board tops. The pixels come at half the rate of a
// clock whose name gives no frequency. The reset button is active low, and while it is pressed the
// counters rest on the first pixel with DE high. `key` is a second reset that no name gives away.
module habits (
    input logic xtal_in,
    input logic reset_button,
    input logic [1:0] key,
    input logic needs_key,
    output logic lcd_de,
    output logic lcd_hs,
    output logic lcd_vs,
    output logic [5:0] lcd_r,
    output logic [5:0] lcd_g,
    output logic [5:0] lcd_b
);
  logic half;
  logic [5:0] x, y;
  wire running = reset_button && (&key || !needs_key);
  wire active = x < 32 && y < 24;

  always_ff @(posedge xtal_in) begin
    half <= !half;
    if (!running) begin
      {x, y} <= 0;
    end else if (half) begin
      x <= x == 43 ? 0 : x + 1;
      if (x == 43) y <= y == 31 ? 0 : y + 1;
    end
    if (half) begin
      {lcd_de, lcd_hs, lcd_vs} <= {active, x >= 36 && x < 40, y >= 26 && y < 28};
      {lcd_r, lcd_g, lcd_b} <= active ? {x, y, 6'd63} : 0;
    end
  end
endmodule
