// Compares the lines and frames that were sent with the MSA. A line is padded to fill the lanes. At
// 18 bits, where four pixels make nine whole bytes, each lane may also be padded to a group of four.
// Latency: one clock. Synchronous reset.
module edp_size_check (
    input logic clk_i,
    input logic rst_ni,

    input logic  [2:0] lanes_i,
    input edp_format_t format_i,

    input marks_t      marks_i,
    input logic [15:0] sent_i,   // pixels so far in this line

    output logic [15:0] sent_o,    // pixels of the last line, less those that fill the lanes
    output logic        differs_o  // the last frame was not of the MSA's size
);
  logic [15:0] lines_q;
  logic usable_q;  // this frame had an MSA to be compared with
  logic fitted_q;  // some line of this frame had the MSA's width

  logic [15:0] group, grouped, exact_end;  // a group's pixels less one, and the width in whole groups

  assign group = 16'({lanes_i, 2'b00}) - 16'd1;
  assign grouped = (format_i.width + group) & ~group;
  assign exact_end = format_i.width + 16'(lanes_i);

  function automatic logic is_exact(input logic [15:0] sent);
    is_exact = sent >= format_i.width && sent < exact_end;
  endfunction

  function automatic logic line_fits(input logic [15:0] sent);
    line_fits = marks_i.line_end && (is_exact(sent) || (!format_i.deep && sent == grouped));
  endfunction

  always_ff @(posedge clk_i) begin
    if (marks_i.line_end) sent_o <= is_exact(sent_i) ? format_i.width : sent_i;

    if (!rst_ni || marks_i.aborted) differs_o <= 1'b0;
    else if (marks_i.frame_end)
      differs_o <= usable_q && (!(fitted_q || line_fits(sent_i)) || lines_q != format_i.height);

    fitted_q <= line_fits(sent_i) || (fitted_q && !marks_i.frame_start);
    if (marks_i.frame_start) usable_q <= marks_i.usable;
    if (marks_i.frame_start) lines_q <= 16'd1;
    else if (marks_i.line_start) lines_q <= lines_q + 16'd1;
  end

  logic unused;
  assign unused = ^{marks_i.tick, format_i.known};

  invariant u_lanes_are_a_power_of_two (
      .clk_i,
      .rst_ni,
      .holds_i(lanes_i == 3'd1 || lanes_i == 3'd2 || lanes_i == 3'd4)
  );
endmodule
