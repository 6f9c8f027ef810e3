// Measures lines and frames from the marks of a pixel stream. Periods are in the link's own unit,
// the one that stamp_i counts. Each result is valid with the mark named beside it.
// Latency: one clock. Synchronous reset.
module video_timing (
    input logic clk_i,
    input logic rst_ni,

    input logic [ 6:0] marks_i,
    input logic [ 4:0] count_i,  // pixels in this beat
    input logic [31:0] stamp_i,  // position on the link of a MarkTick

    output logic [ 6:0] marks_o,
    output logic [ 4:0] count_o,
    output logic [15:0] width_o,         // pixels so far in this line; saturates
    output logic [15:0] height_o,        // lines so far in this frame; saturates
    output logic [31:0] stamp_o,         // MarkTick
    output logic [31:0] line_period_o,   // MarkTick: since the one before; 0 for the first
    output logic [31:0] end_period_o,    // MarkFrameEnd: since the one before; 0 for the first
    output logic [15:0] end_ticks_o,     // MarkFrameEnd: the ticks in that time
    output logic [31:0] start_period_o,  // MarkFrameStart: likewise
    output logic [15:0] start_ticks_o
);
  logic ticked_q, ended_q, started_q;
  logic [15:0] ticks_q, ticks_at_end_q, ticks_at_start_q;
  logic [31:0] stamp_at_end_q, stamp_at_start_q;

  task automatic measure;
    logic [15:0] width, ticks;
    logic [31:0] stamp;

    width = width_o;
    if (marks_i != '0) begin
      stamp = stamp_o;
      ticks = ticks_q;
      if (marks_i[video_pkg::MarkFrameEnd]) begin
        end_period_o <= ended_q ? stamp - stamp_at_end_q : '0;
        end_ticks_o <= ticks - ticks_at_end_q;
        stamp_at_end_q <= stamp;
        ticks_at_end_q <= ticks;
      end
      if (marks_i[video_pkg::MarkTick]) begin
        line_period_o <= ticked_q ? stamp_i - stamp : '0;
        stamp = stamp_i;
        ticks = ticks + 16'd1;
      end
      if (marks_i[video_pkg::MarkFrameStart]) begin
        start_period_o <= started_q ? stamp - stamp_at_start_q : '0;
        start_ticks_o <= ticks - ticks_at_start_q;
        stamp_at_start_q <= stamp;
        ticks_at_start_q <= ticks;
      end
      if (marks_i[video_pkg::MarkLineStart]) begin
        width = '0;
        height_o <= marks_i[video_pkg::MarkFrameStart] ? 16'd1 : height_o + 16'(height_o != '1);
      end
      stamp_o <= stamp;
      ticks_q <= ticks;
      ticked_q <= !marks_i[video_pkg::MarkAbort] && (ticked_q || marks_i[video_pkg::MarkTick]);
      ended_q <= !marks_i[video_pkg::MarkAbort] && (ended_q || marks_i[video_pkg::MarkFrameEnd]);
      started_q <= !marks_i[video_pkg::MarkAbort] &&
                   (started_q || marks_i[video_pkg::MarkFrameStart]);
    end
    width_o <= width[15] ? width : width + 16'(count_i);
    marks_o <= marks_i;
    count_o <= count_i;

    if (!rst_ni) begin
      {ticked_q, ended_q, started_q} <= '0;
      {ticks_q, width_o, height_o} <= '0;
      stamp_o <= '0;
    end
  endtask

  always_ff @(posedge clk_i) measure();
endmodule
