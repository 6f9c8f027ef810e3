// An LVDS panel for a test bench; docs/benches.md describes it. Not for synthesis.
/* verilator lint_off TIMESCALEMOD */
module panelsim_lvds #(
    parameter PANEL = "b140xw03-v1",
    parameter OPTIONS = "",  // as on the command line: "--frames 2 --png last.png"
    parameter WIRED = "",    // which of "scl sda vdd vled bl_en pwm" are connected
    parameter LANES = 3,     // data lanes of each link: 3 or 4
    parameter LINKS = 1,
    parameter WORD = 1       // 1: serial bits. 7: SERDES words, bit 0 first, clocked by word_clk
) (
    input  wire                        word_clk,
    input  wire [      LINKS*WORD-1:0] clk,
    input  wire [LINKS*LANES*WORD-1:0] d,       // lane 0 of the first link lowest
    input  wire                        scl,
    input  wire                        sda,
    output wire                        sda_in,  // low while the panel pulls SDA down
    input  wire                        vdd,
    input  wire                        vled,
    input  wire                        bl_en,
    input  wire                        pwm
);
  localparam LINK = LANES * WORD;
  localparam [4:0] LINK_USED = {1'b1, LANES == 4, 3'b111};

  wire [5*WORD-1:0] link_a = {clk[WORD-1:0], (4 * WORD)'(d[LINK-1:0])};
  wire [5*WORD-1:0] link_b = {clk[LINKS*WORD-1-:WORD], (4 * WORD)'(d[LINKS*LINK-1-:LINK])};
  wire unused_hpd, unused_aux;

  panelsim_connector #(
      .PANEL(PANEL), .OPTIONS(OPTIONS), .WIRED(WIRED),
      .NAMES("scl sda vdd vled bl_en pwm word_clk clk_b d3_b d2_b d1_b d0_b clk d3 d2 d1 d0"),
      .WIDTHS(256'({{7{8'd1}}, {10{8'(WORD)}}})),
      .USED(32'({WORD > 1, LINKS == 2 ? LINK_USED : 5'b0, LINK_USED})),
      .BITS(7 + 10 * WORD)
  ) connector (
      .pins({scl, sda, vdd, vled, bl_en, pwm, word_clk, link_b & {5 * WORD{LINKS == 2}}, link_a}),
      .hpd(unused_hpd), .aux_in(unused_aux), .sda_in(sda_in)
  );
endmodule
/* verilator lint_on TIMESCALEMOD */
