// SERDES words in an array, a pair of clocks, an enable, an asynchronous reset, a supply in volts,
// and DDC on an open-drain port. It sends video only if the panel acknowledges its I2C address.
module words (
    input  logic        pix_clk_p,
    input  logic        pix_clk_n,
    input  logic        i2c_clk,
    input  logic        aresetn,
    input  logic        enable,
    input  logic [ 6:0] address,
    output logic [ 6:0] clk,
    output logic [ 6:0] d        [3],
    output real         vdd,
    output logic        scl,
    inout  wire         sda
);
  wire pixel_clock = pix_clk_p && !pix_clk_n;
  logic [5:0] quarter;
  logic found;
  wire [10:0] message = {1'b0, address, 3'b010};  // START, address, write, ACK, before STOP

  assign vdd = 3.3;
  assign scl = quarter < 3 || quarter >= 41 || quarter[1:0] == 1 || quarter[1:0] == 2;
  assign sda = quarter < 2 || quarter >= 43 || message[10-quarter[5:2]] ? 1'bz : 1'b0;

  always @(posedge i2c_clk or negedge aresetn)
    if (!aresetn) {quarter, found} <= 0;
    else if (quarter < 44) begin
      quarter <= quarter + 1;
      if (quarter == 37) found <= !sda;
    end

  logic de, hs, vs;
  logic [23:0] rgb;
  raster #(32, 48, 24, 30) video (pixel_clock, found && enable, 1'b1, de, hs, vs, rgb);

  assign clk  = 7'b1100011;
  assign d[0] = {<<{rgb[10], rgb[23:18]}};
  assign d[1] = {<<{rgb[3:2], rgb[15:11]}};
  assign d[2] = {<<{de, vs, hs, rgb[7:4]}};
endmodule
