// The forms of the modules that the other benches leave out.
`timescale 1ns / 1ps
module other_levels;
  logic clk = 0, word_clk = 0, rst_n = 0;
  always #5 clk = ~clk;
  always @(negedge clk) word_clk <= ~word_clk;
  initial #101 rst_n = 1;

  // Two LVDS links of four lanes, as words, in the vesa-24 mapping.
  function automatic logic [27:0] words(input logic enable, input logic [7:0] r, g, b);
    logic [27:0] slots;  // slot 0 of lane 0 leftmost
    slots = {g[0], r[5:0], b[1:0], g[5:1], enable, 2'b0, b[5:2], 1'b0, b[7:6], g[7:6], r[7:6]};
    for (int i = 0; i < 28; i++) words[i] = slots[27-i];
  endfunction

  wire de, hs, vs;
  wire [23:0] rgb;
  logic [55:0] d;
  raster #(32, 48, 24, 30) video (clk, rst_n, 1'b1, de, hs, vs, rgb);
  always @(posedge clk) d <= {words(de, rgb[23:16], rgb[15:8], rgb[7:0]), d[55:28]};

  // DDC on a wired bus: the address, and then the first two bytes of the EDID.
  logic scl = 1, released = 1;
  logic [26:0] heard;
  wire sda_in;
  wire sda = released && sda_in;
  initial begin
    #5000 released = 0;
    for (int i = 26; i >= 0; i--) begin
      #5000 scl = 0;
      #2500 released = 1'({8'hA1, 1'b1, 8'hFF, 1'b0, 8'hFF, 1'b1} >> i);
      #2500 scl = 1;
      heard[i] = sda;
    end
    $display("ACK %0d, EDID %h %h", !heard[18], heard[17:10], heard[8:1]);
    $finish;
  end

  panelsim_lvds #(
      .PANEL("generic-lvds"), .WIRED("scl sda"), .LANES(4), .LINKS(2), .WORD(7),
      .OPTIONS("--set panel.links=2 --set panel.mapping=vesa-24 --dump lvds")
  ) first (
      .word_clk, .clk({2{7'b1100011}}), .d, .scl, .sda, .sda_in, .vdd(), .vled(), .bl_en(), .pwm()
  );

  // eDP as bytes with K flags, two to a clock, scrambled here.
  logic link_clk = 0, half_clk = 0;
  initial repeat (54000) #1.852 link_clk = ~link_clk;
  always @(negedge link_clk) half_clk <= ~half_clk;
  wire [8:0] symbol0, symbol1;
  logic [15:0] lfsr, lane0, lane1;
  logic [1:0] k = 0;
  edp_stream #(64, 112, 48, 56) stream (link_clk, rst_n, symbol0, symbol1);
  always @(posedge link_clk) begin : scramble
    logic [7:0] mask;
    for (int i = 0; i < 8; i++) begin
      mask[i] = lfsr[15] && !symbol0[8];
      lfsr = lfsr << 1 ^ (lfsr[15] ? 16'h39 : 16'h0);
    end
    if (symbol0 == 9'h11C || !rst_n) lfsr = 16'hFFFF;
    {lane0, lane1, k} <= {symbol0[7:0] ^ mask, lane0[15:8], symbol1[7:0] ^ mask, lane1[15:8],
                          symbol0[8], k[1]};
  end

  panelsim_edp #(
      .PANEL("generic-edp"), .WIRED(""), .SYMBOLS(2), .SYMBOL_BITS(8), .OPTIONS("--png edp.png")
  ) second (
      .link_clk(half_clk), .lanes({lane1, lane0}), .k({k, k}), .aux(), .aux_oe(), .aux_in(), .hpd(),
      .vdd(), .vled(), .bl_en(), .pwm()
  );
endmodule
