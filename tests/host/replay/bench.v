// The transmission of recording.c, for Icarus and Verilator to record.
`timescale 1ns / 1ps
module bench;
  reg lvds_clk;
  reg [2:0] lvds_d;
  reg [20:0] bits;
  reg [17:0] colour;
  integer pixel, place, x, y;

  initial begin
    $dumpfile("dump.wave");
    $dumpvars;
    for (pixel = 0; pixel < 26 * 20; pixel = pixel + 1) begin
      x = pixel % 20;
      y = (pixel / 20 + 5) % 10;
      colour = 18'(x * 40503 + y * 9973 + 1);
      bits = pixel >= 100 && x < 12 && y < 6 ? {3'b100, colour[5:0], colour[11:6], colour[17:12]} : 0;
      for (place = 6; place >= 0; place = place - 1) begin
        lvds_clk = place > 4 || place < 2;
        lvds_d = {bits[14+place], bits[7+place], bits[place]};
        #2;
      end
    end
    $finish;
  end
endmodule
