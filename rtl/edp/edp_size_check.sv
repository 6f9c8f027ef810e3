// Compares the lines and frames that were sent with the MSA. A line is padded to fill the lanes. At
// 18 bits, where four pixels make nine whole bytes, each lane may also be padded to a group of four.
// Latency: one clock. Synchronous reset.
module edp_size_check (
    input logic clk_i,
    input logic rst_ni,

    input logic [ 2:0] lanes_i,
    input logic [15:0] width_i,  // from the MSA
    input logic [15:0] height_i,
    input logic        deep_i,   // 24 bits

    input logic [ 6:0] marks_i,
    input logic [15:0] sent_i,  // pixels so far in this line

    output logic [15:0] sent_o,    // pixels of the last line, less those that fill the lanes
    output logic        differs_o  // the last frame was not of the MSA's size
);
  logic [15:0] lines_q;
  logic usable_q;  // this frame had an MSA to be compared with
  logic fitted_q;  // some line of this frame had the MSA's width

  always_ff @(posedge clk_i) begin : check
    logic [15:0] group;  // less one
    logic exact, fits;

    fits = 1'b0;
    if (marks_i[video_pkg::MarkLineEnd]) begin
      group = 16'({lanes_i, 2'b00}) - 16'd1;
      exact = sent_i - width_i < 16'(lanes_i);
      fits  = exact || (!deep_i && sent_i == ((width_i + group) & ~group));
      sent_o <= exact ? width_i : sent_i;
    end

    if (!rst_ni || marks_i[video_pkg::MarkAbort]) differs_o <= 1'b0;
    else if (marks_i[video_pkg::MarkFrameEnd]) differs_o <= usable_q && (!(fitted_q || fits) || lines_q != height_i);

    fitted_q <= fits || (fitted_q && !marks_i[video_pkg::MarkFrameStart]);
    if (marks_i[video_pkg::MarkFrameStart]) usable_q <= marks_i[video_pkg::MarkUsable];
    if (marks_i[video_pkg::MarkFrameStart]) lines_q <= 16'd1;
    else if (marks_i[video_pkg::MarkLineStart]) lines_q <= lines_q + 16'd1;
  end
endmodule
