// An eDP panel for a test bench; docs/benches.md describes it. Not for synthesis.
/* verilator lint_off TIMESCALEMOD */
module panelsim_edp #(
    parameter PANEL = "b140han03.3",
    parameter OPTIONS = "",          // as on the command line: "--frames 2 --png last.png"
    parameter WIRED = "aux aux_oe",  // which of "aux aux_oe vdd vled bl_en pwm" are connected
    parameter LANES = 2,
    parameter SYMBOLS = 1,           // of each lane in a clock, 1 to 8, the first lowest
    parameter SYMBOL_BITS = 10       // 10: coded, bit 0 first. 8: bytes, with `k`
) (
    input  wire                                 link_clk,
    input  wire [LANES*SYMBOLS*SYMBOL_BITS-1:0] lanes,   // lane 0 lowest
    input  wire [            LANES*SYMBOLS-1:0] k,       // marks control symbols
    input  wire                                 aux,
    input  wire                                 aux_oe,
    output wire                                 aux_in,  // what the panel drives
    output wire                                 hpd,
    input  wire                                 vdd,
    input  wire                                 vled,
    input  wire                                 bl_en,
    input  wire                                 pwm
);
  localparam LANE = SYMBOLS * SYMBOL_BITS;
  localparam [3:0] LANES_USED = 4'((1 << LANES) - 1);

  wire unused_sda;

  panelsim_connector #(
      .PANEL(PANEL), .OPTIONS(OPTIONS), .WIRED(WIRED),
      .NAMES("aux aux_oe vdd vled bl_en pwm link_clk k3 k2 k1 k0 lane3 lane2 lane1 lane0"),
      .WIDTHS(256'({{7{8'd1}}, {4{8'(SYMBOLS)}}, {4{8'(LANE)}}})),
      .USED(32'({1'b1, SYMBOL_BITS == 8 ? LANES_USED : 4'b0, LANES_USED})),
      .BITS(7 + 4 * SYMBOLS + 4 * LANE)
  ) connector (
      .pins({aux, aux_oe, vdd, vled, bl_en, pwm, link_clk, (4 * SYMBOLS)'(k), (4 * LANE)'(lanes)}),
      .hpd(hpd), .aux_in(aux_in), .sda_in(unused_sda)
  );
endmodule
/* verilator lint_on TIMESCALEMOD */
