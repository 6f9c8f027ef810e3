// What panelsim_lvds, panelsim_edp and panelsim_rgb share: it hands every change of `pins` to
// the panel, through DPI-C under Verilator and through the VPI module under Icarus. Not for
// synthesis. It has no timescale, so that it forces none on a bench.
/* verilator lint_off TIMESCALEMOD */
module panelsim_connector #(
    parameter PANEL = "",
    parameter OPTIONS = "",
    parameter WIRED = "",  // the optional pins that are connected, between spaces
    parameter NAMES = "",  // of the fields of `pins`, from the left
    parameter [255:0] WIDTHS = 0,  // of those fields: a byte each, the last rightmost
    parameter [31:0] USED = 0,  // a bit for each that is connected whatever WIRED says
    parameter BITS = 1
) (
    input  wire [BITS-1:0] pins,
    output wire            hpd,
    output wire            aux_in,
    output wire            sda_in
);
  // The Python package reads the higher bits of `answers`, and changes `poke` to bring the panel up
  // to the present time.
  reg [31:0] answers = 32'b100;
  reg poke = 0;
  assign {sda_in, aux_in, hpd} = answers[2:0];

`ifdef VERILATOR
  import "DPI-C" function chandle panelsim_dpi_open(
    input string panel, input string options, input string wired, input string names,
    input bit [255:0] widths, input int used, input int precision);
  // Returns the answers, and bit 3 once the simulation should end.
  import "DPI-C" function int panelsim_dpi_update(
    input chandle handle, input longint now, input bit [383:0] values, output longint due);
  import "DPI-C" function void panelsim_dpi_close(input chandle handle, input longint now);

  chandle handle;
  int precision, result;
  longint due, awaited, alarm;
  realtime delay;
  bit opened, over;

  // In steps of the simulation's precision, whatever timescale this file has inherited.
  function automatic longint ticks();
    return $c64("vlSymsp->_vm_contextp__->time()");
  endfunction

  /* verilator lint_off BLKSEQ */
  task automatic update();
    if (!opened) begin
      opened = 1;
      precision = $c32("vlSymsp->_vm_contextp__->timeprecision()");
      handle = panelsim_dpi_open(PANEL, OPTIONS, WIRED, NAMES, WIDTHS, USED, precision);
    end
    result = panelsim_dpi_update(handle, ticks(), 384'(pins), due);
    if (result[3] && !over) begin
      over = 1;
      $finish;
    end
  endtask

  bit started;
  initial started = 1;

  always @(pins or alarm or started or poke) begin
    update();
    answers <= result;
`ifdef VERILATOR_TIMING
    // Without --timing, the panel's answers wait for the next change of a pin.
    if (due >= 0 && due != awaited) begin
      awaited = due;
      delay = real'(due - ticks()) * 10.0 ** precision * 1s;
      alarm <= #(delay) due;
    end
`endif
  end
  /* verilator lint_on BLKSEQ */

  final begin
    if (!opened) update();
    panelsim_dpi_close(handle, ticks());
  end

  wire unused = ^{answers[31:3], due, awaited};
`ifndef VERILATOR_TIMING
  initial {awaited, alarm} = 0;
`endif
`else
  initial $panelsim_connect(PANEL, OPTIONS, WIRED, NAMES, WIDTHS, USED, pins, answers, poke);
`endif
endmodule
/* verilator lint_on TIMESCALEMOD */
