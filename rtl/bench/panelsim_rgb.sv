// A panel behind a serializer or an eDP bridge, for a test bench with parallel video;
// docs/benches.md describes it. Not for synthesis.
/* verilator lint_off TIMESCALEMOD */
module panelsim_rgb #(
    parameter PANEL = "b140xw03-v1",
    parameter OPTIONS = "",  // as on the command line: "--frames 2 --png last.png"
    parameter WIRED = "",    // which of "vdd vled bl_en pwm" are connected
    parameter BPC = 8        // bits of each colour
) (
    input wire           pclk,  // the others are taken just before its rising edge
    input wire           de,
    input wire           hs,
    input wire           vs,
    input wire [BPC-1:0] r,
    input wire [BPC-1:0] g,
    input wire [BPC-1:0] b,
    input wire           vdd,
    input wire           vled,
    input wire           bl_en,
    input wire           pwm
);
  wire unused_hpd, unused_aux, unused_sda;

  panelsim_connector #(
      .PANEL(PANEL), .OPTIONS(OPTIONS), .WIRED(WIRED),
      .NAMES("vdd vled bl_en pwm pclk de hs vs r g b"),
      .WIDTHS(256'({{8{8'd1}}, {3{8'(BPC)}}})),
      .USED(32'b111_1111),
      .BITS(8 + 3 * BPC)
  ) connector (
      .pins({vdd, vled, bl_en, pwm, pclk, de, hs, vs, r, g, b}),
      .hpd(unused_hpd), .aux_in(unused_aux), .sda_in(unused_sda)
  );
endmodule
/* verilator lint_on TIMESCALEMOD */
