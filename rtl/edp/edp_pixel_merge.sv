// Puts the lanes' pixels in line order, pixel x coming from lane x mod lanes, and drops what lies
// beyond the MSA's width. It also compares what was sent with the MSA.
// Latency: one clock. Synchronous reset.
module edp_pixel_merge (
    input logic clk_i,
    input logic rst_ni,

    input logic [ 2:0] lanes_i,
    input logic [15:0] width_i,  // from the MSA
    input logic [15:0] height_i,

    input logic [  6:0] marks_i,
    input logic [ 31:0] stamp_i,
    input logic [  2:0] count_i,  // on each lane
    input logic [127:0] lane0_i,  // four pixels, the first lowest
    input logic [127:0] lane1_i,
    input logic [127:0] lane2_i,
    input logic [127:0] lane3_i,

    output logic [  6:0] marks_o,
    output logic [ 31:0] stamp_o,
    output logic [  4:0] count_o,
    output logic [511:0] pixels_o,
    output logic [ 15:0] sent_o,    // pixels of the last line, less its padding
    output logic         differs_o  // the last frame was not of the MSA's size
);
  logic [15:0] x_q, lines_q;
  logic [15:0] limit_q;  // 0 outside a line
  logic fitted_q;  // some line of this frame had the MSA's width

  always_ff @(posedge clk_i) begin : merge
    logic [15:0] x, limit, past;
    logic [4:0] count;
    logic fits;

    x = marks_i[video_pkg::MarkLineStart] ? '0 : x_q;
    limit = marks_i[video_pkg::MarkLineStart] ? width_i : limit_q;
    count = 5'(count_i) * 5'(lanes_i);
    past = x[15] ? x : x + 16'(count);
    count_o <= past <= limit ? count : x < limit ? 5'(limit - x) : '0;
    x_q <= past;

    if (count_i != '0) begin
      for (int i = 0; i < 4; i++) begin
        if (lanes_i == 3'd2) begin
          pixels_o[64*i+:32] <= lane0_i[32*i+:32];
          pixels_o[64*i+32+:32] <= lane1_i[32*i+:32];
        end else if (lanes_i == 3'd1) begin
          pixels_o[32*i+:32] <= lane0_i[32*i+:32];
        end else begin
          pixels_o[128*i+:32] <= lane0_i[32*i+:32];
          pixels_o[128*i+32+:32] <= lane1_i[32*i+:32];
          pixels_o[128*i+64+:32] <= lane2_i[32*i+:32];
          pixels_o[128*i+96+:32] <= lane3_i[32*i+:32];
        end
      end
    end

    if (marks_i != '0) begin
      fits = marks_i[video_pkg::MarkLineEnd] && past - limit < 16'(lanes_i);
      if (marks_i[video_pkg::MarkLineEnd]) sent_o <= fits ? limit : past;
      if (marks_i[video_pkg::MarkAbort]) differs_o <= 1'b0;
      else if (marks_i[video_pkg::MarkFrameEnd]) differs_o <= !(fitted_q || fits) || lines_q != height_i;
      fitted_q <= fits || (fitted_q && !marks_i[video_pkg::MarkFrameStart]);
      if (marks_i[video_pkg::MarkFrameStart]) lines_q <= 16'd1;
      else if (marks_i[video_pkg::MarkLineStart]) lines_q <= lines_q + 16'd1;
      limit_q <= marks_i[video_pkg::MarkLineEnd] || marks_i[video_pkg::MarkAbort] ? '0 : limit;
      stamp_o <= stamp_i;
    end
    marks_o <= marks_i;

    if (!rst_ni) {differs_o, limit_q, x_q} <= '0;
  end
endmodule
