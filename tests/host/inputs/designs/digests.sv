// Uses VHDL entities, one of them with two sets of generics, and prints what they have worked out.
module digests #(parameter BASE = 4) (input pclk, output de, output [5:0] r, g, b);
  wire [39:0] plain, set;
  wire [15:0] counted;
  operators first (.clk(pclk), .digest(plain));
  operators #(.seed(2 * BASE + 1), .SCALE(2.75), .name("panel"), .invert("TRUE"), .mask(12))
      second (.clk(pclk), .digest(set));
  counters third (pclk, counted);

  reg [15:0] n = 0;
  always @(posedge pclk) begin
    n <= n + 1;
    if (n == 300) $display("digests %b%b%b", plain, set, counted);
  end
  assign {de, r, g, b} = {n[4] && n[8], 18'b0};
endmodule
