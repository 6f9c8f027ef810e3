// Tells a line's pixel bytes from the filler between FS and FE. It is the one part of the framer
// that works on every word. It needs no reset, since filler ends with its line.
module edp_filler (
    input logic clk_i,

    input logic [63:0] data_i,  // of lane 0, still scrambled
    input logic [63:0] flags_i,

    // A clock after the word.
    input  logic [7:0] in_line_i,
    output logic [7:0] filling_o,  // the slots that come while filler is open
    output logic [7:0] doubled_o,  // those of them that hold another FS

    // Two clocks after it.
    output logic [7:0] pixel_slots_o
);
  logic [7:0] control_q, fs_q, fe_q;
  logic open_q;

  // FS and FE differ in their lowest bit.
  function automatic logic [7:0] filler_slots(input logic [63:0] low_bits);
    filler_slots = edp_pkg::slots_with(flags_i & ~(flags_i >> edp_pkg::FlagFraming) & low_bits,
                                       edp_pkg::FlagControl);
  endfunction

  always_ff @(posedge clk_i) begin
    control_q <= edp_pkg::slots_with(flags_i, edp_pkg::FlagControl);
    fs_q <= filler_slots(~data_i);
    fe_q <= filler_slots(data_i);
  end

  logic [8:0] filling;

  assign filling   = edp_pkg::follow(open_q, fs_q & in_line_i, fe_q | ~in_line_i);
  assign filling_o = filling[7:0];
  assign doubled_o = filling[7:0] & fs_q;

  always_ff @(posedge clk_i) begin
    pixel_slots_o <= in_line_i & ~control_q & ~filling[7:0];
    open_q <= filling[8] && in_line_i[7];
  end

  invariant u_fs_and_fe_are_distinct_control_symbols (
      .clk_i,
      .rst_ni (in_line_i != '0),
      .holds_i((fs_q & fe_q) == '0 && ((fs_q | fe_q) & ~control_q) == '0)
  );
endmodule
