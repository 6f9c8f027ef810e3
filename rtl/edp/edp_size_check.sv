// Compares the lines and frames that were sent with the MSA. Latency: one clock. Synchronous reset.
module edp_size_check (
    input logic clk_i,
    input logic rst_ni,

    input logic [ 2:0] lanes_i,
    input logic [15:0] width_i,  // from the MSA
    input logic [15:0] height_i,

    input logic [ 6:0] marks_i,
    input logic [15:0] sent_i,  // pixels so far in this line

    output logic [15:0] sent_o,    // pixels of the last line, less its padding
    output logic        differs_o  // the last frame was not of the MSA's size
);
  logic [15:0] lines_q;
  logic fitted_q;  // some line of this frame had the MSA's width

  always_ff @(posedge clk_i) begin : check
    logic fits;

    fits = marks_i[video_pkg::MarkLineEnd] && sent_i - width_i < 16'(lanes_i);
    if (marks_i[video_pkg::MarkLineEnd]) sent_o <= fits ? width_i : sent_i;

    if (!rst_ni || marks_i[video_pkg::MarkAbort]) differs_o <= 1'b0;
    else if (marks_i[video_pkg::MarkFrameEnd]) differs_o <= !(fitted_q || fits) || lines_q != height_i;

    fitted_q <= fits || (fitted_q && !marks_i[video_pkg::MarkFrameStart]);
    if (marks_i[video_pkg::MarkFrameStart]) lines_q <= 16'd1;
    else if (marks_i[video_pkg::MarkLineStart]) lines_q <= lines_q + 16'd1;
  end
endmodule
