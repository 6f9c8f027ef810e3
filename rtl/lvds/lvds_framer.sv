// DE-only framing: DE rising starts a line, and a long gap in DE ends the frame. HS and VS play no
// part. Four pixel clocks pass per clock, so a gap of one or two of them cannot always be told
// from none. Latency: one clock. Synchronous reset.
module lvds_framer (
    input logic clk_i,
    input logic rst_ni,

    input logic [ 7:0] cfg_end_lines_i,      // a gap of this many lines ends the frame; 0 acts as 1
    input logic [15:0] cfg_timeout_lines_i,  // with no DE for this many, video is lost; or 0
    input logic [31:0] cfg_timeout_i,        // in clocks, where that is 0

    input logic        locked_i,
    input logic [34:0] d2_i,      // from lvds_aligner

    output logic [ 6:0] marks_o,
    output logic [31:0] stamp_o,    // the pixel clock, counted from reset, at which DE rose
    output logic        glitch_o,   // DE was low for fewer than three pixel clocks
    output logic [31:0] timeout_o   // for the timing controller
);
  localparam logic [31:0] LeastGap = 32'd3;

  logic [31:0] now_q, fall_q;
  logic [31:0] period_q;  // of the last line
  logic [31:0] end_gap_q;  // 0 while no line has been timed
  logic locked_q, in_line_q, in_frame_q, many_lines_q;

  // A clock in which DE is not high throughout.
  task automatic follow_de(output logic [6:0] marks, output logic in_frame);
    logic [31:0] rise, gap, period, longer;
    logic [3:0] de;
    logic [2:0] first, past, span;
    logic goes_on, glitch;

    marks = '0;
    in_frame = in_frame_q;
    de = lvds_pkg::de_of(d2_i);
    first = lvds_pkg::first_of(de);
    past = lvds_pkg::past_last_of(de);
    rise = now_q + 32'(first);
    gap = rise - fall_q;
    glitch = 1'b0;
    if (in_frame && !in_line_q && end_gap_q != '0 && gap >= end_gap_q) begin
      marks[video_pkg::MarkFrameEnd] = 1'b1;
      in_frame = 1'b0;
      // A frame of one line means that lines have become longer than we think.
      if (!many_lines_q) end_gap_q <= '0;
    end

    if (de != '0 && !in_line_q) begin
      marks[video_pkg::MarkTick] = 1'b1;
      marks[video_pkg::MarkLineStart] = 1'b1;
      marks[video_pkg::MarkFrameStart] = !in_frame;
      marks[video_pkg::MarkUsable] = !in_frame;
      if (in_frame) begin
        // Going by the longer of two lines, one short line cannot end the frame.
        period = rise - stamp_o;
        longer = period > period_q ? period : period_q;
        period_q  <= period;
        end_gap_q <= cfg_end_lines_i == '0 ? longer : longer * 32'(cfg_end_lines_i);
        if (cfg_timeout_lines_i != '0) timeout_o <= (longer * 32'(cfg_timeout_lines_i)) >> 2;
        glitch = gap < LeastGap;
      end
      many_lines_q <= in_frame;
      in_frame = 1'b1;
      stamp_o <= rise;
    end

    if (de != '0) begin
      goes_on = de[0] && d2_i[6];
      span = past - first;
      marks[video_pkg::MarkLineEnd] = !goes_on;
      in_line_q <= goes_on;
      fall_q <= now_q + 32'(past);
      glitch_o <= glitch || 3'(de[3]) + 3'(de[2]) + 3'(de[1]) + 3'(de[0]) != span;
    end
  endtask

  task automatic frame;
    logic [6:0] marks;
    logic in_frame;

    marks = '0;
    in_frame = in_frame_q;
    glitch_o <= 1'b0;
    if (!rst_ni || !locked_i) begin
      marks[video_pkg::MarkAbort] = rst_ni && locked_q;
      in_frame = 1'b0;
      in_line_q <= 1'b0;
      period_q <= '0;
      end_gap_q <= '0;
      timeout_o <= cfg_timeout_i;
    end else if (!in_line_q || (d2_i & lvds_pkg::DeSlots) != lvds_pkg::DeSlots) begin
      follow_de(marks, in_frame);
    end
    marks_o <= marks;
    in_frame_q <= in_frame;
    locked_q <= locked_i;
    now_q <= rst_ni ? now_q + 32'd4 : '0;
  endtask

  always_ff @(posedge clk_i) frame();
endmodule
