// The top of an Artix-7 board with an 18-bit LVDS panel, as the synthesis tool gets it: an MMCM,
// four 7:1 serializers and their output buffers. The default mode is that of B140XW03 V1.
module board_top #(
    parameter int H_ACTIVE = 1366,
    parameter int H_TOTAL  = 1436,
    parameter int V_ACTIVE = 768,
    parameter int V_TOTAL  = 803
) (
    input  logic       sys_clk,  // 100 MHz
    input  logic       rst_n,
    output logic       lvds_clk_p,
    output logic       lvds_clk_n,
    output logic [2:0] lvds_d_p,
    output logic [2:0] lvds_d_n
);
  logic feedback, bit_unbuffered, pixel_unbuffered, bit_clk, pixel_clk, locked;

  // The VCO runs at 100 MHz / 5 x 48.5 = 970 MHz: 485 MHz for bits and 69.29 MHz for pixels.
  MMCME2_BASE #(
      .CLKIN1_PERIOD(10.0), .DIVCLK_DIVIDE(5), .CLKFBOUT_MULT_F(48.5),
      .CLKOUT0_DIVIDE_F(2.0), .CLKOUT1_DIVIDE(14)
  ) mmcm (
      .CLKIN1(sys_clk), .RST(!rst_n), .PWRDWN(1'b0), .CLKFBIN(feedback), .CLKFBOUT(feedback),
      .CLKOUT0(bit_unbuffered), .CLKOUT1(pixel_unbuffered), .LOCKED(locked)
  );
  BUFG bit_buffer (.I(bit_unbuffered), .O(bit_clk));
  BUFG pixel_buffer (.I(pixel_unbuffered), .O(pixel_clk));

  logic [1:0] ready_q = 0;
  always_ff @(posedge pixel_clk) ready_q <= {ready_q[0], locked};

  logic de, hs, vs;
  logic [5:0] r, g, b;
  logic [1:0] unused_r, unused_g, unused_b;

  raster #(.H_ACTIVE(H_ACTIVE), .H_TOTAL(H_TOTAL), .V_ACTIVE(V_ACTIVE), .V_TOTAL(V_TOTAL)) video (
      .clk_i(pixel_clk), .rst_ni(ready_q[1]), .step_i(1'b1), .de_o(de), .hs_o(hs), .vs_o(vs),
      .rgb_o({r, unused_r, g, unused_g, b, unused_b})
  );

  // One word for each pair, the clock's first. The leftmost bit of a word leaves first.
  wire [27:0] words = {7'b1100011, {de, vs, hs, b[5:2]}, {b[1:0], g[5:1]}, {g[0], r}};
  wire [3:0] p, n;

  for (genvar i = 0; i < 4; i++) begin : pair
    wire [6:0] word = words[7*i+:7];
    wire serial;

    OSERDESE2 #(
        .DATA_RATE_OQ("SDR"), .DATA_RATE_TQ("SDR"), .DATA_WIDTH(7), .TRISTATE_WIDTH(1)
    ) serializer (
        .CLK(bit_clk), .CLKDIV(pixel_clk), .RST(!ready_q[1]), .OCE(1'b1), .OQ(serial),
        .D1(word[6]), .D2(word[5]), .D3(word[4]), .D4(word[3]), .D5(word[2]), .D6(word[1]), .D7(word[0])
    );
    OBUFDS buffer (.I(serial), .O(p[i]), .OB(n[i]));
  end

  assign {lvds_clk_p, lvds_d_p} = p;
  assign {lvds_clk_n, lvds_d_n} = n;
endmodule
