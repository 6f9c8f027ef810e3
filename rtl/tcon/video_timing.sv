// Measures lines and frames from the marks of a pixel stream. Periods are in the link's own unit,
// the one that stamp_i counts. Each result is valid with the mark named beside it.
// Latency: one clock. Synchronous reset.
module video_timing (
    input logic clk_i,
    input logic rst_ni,

    input marks_t      marks_i,
    input logic [ 4:0] count_i,  // pixels in this beat
    input logic [31:0] stamp_i,  // position on the link of a tick

    output marks_t      marks_o,
    output logic [ 4:0] count_o,
    output logic [15:0] width_o,         // pixels so far in this line; saturates
    output logic [15:0] height_o,        // lines so far in this frame; saturates
    output logic [31:0] stamp_o,         // tick
    output logic [31:0] line_period_o,   // tick: since the one before; 0 for the first
    output logic [31:0] end_period_o,    // frame_end: since the one before; 0 for the first
    output logic [15:0] end_ticks_o,     // frame_end: the ticks in that time
    output logic [31:0] start_period_o,  // frame_start: likewise
    output logic [15:0] start_ticks_o
);
  logic ticked_q, ended_q, started_q;  // since the stream began
  logic [15:0] ticks_since_end_q, ticks_since_start_q;
  logic [31:0] stamp_at_end_q, stamp_at_start_q;

  // A tick in the same beat comes after frame_end, and before frame_start.
  always_ff @(posedge clk_i) begin
    marks_o <= marks_i;
    count_o <= count_i;
    if (!width_o[15]) width_o <= width_o + 16'(count_i);

    if (marks_i != '0) begin
      if (marks_i.frame_end) begin
        end_period_o <= ended_q ? stamp_o - stamp_at_end_q : '0;
        end_ticks_o <= ticks_since_end_q;
        stamp_at_end_q <= stamp_o;
        ticks_since_end_q <= 16'(marks_i.tick);
        ended_q <= 1'b1;
      end
      if (marks_i.tick) begin
        line_period_o <= ticked_q ? stamp_i - stamp_o : '0;
        stamp_o <= stamp_i;
        if (!marks_i.frame_end) ticks_since_end_q <= ticks_since_end_q + 16'd1;
        ticked_q <= 1'b1;
      end
      if (marks_i.frame_start) begin
        start_period_o <= started_q ? (marks_i.tick ? stamp_i : stamp_o) - stamp_at_start_q : '0;
        start_ticks_o <= ticks_since_start_q + 16'(marks_i.tick);
        stamp_at_start_q <= marks_i.tick ? stamp_i : stamp_o;
        ticks_since_start_q <= '0;
        started_q <= 1'b1;
      end else begin
        ticks_since_start_q <= ticks_since_start_q + 16'(marks_i.tick);
      end
      if (marks_i.line_start) begin
        width_o  <= 16'(count_i);
        height_o <= marks_i.frame_start ? 16'd1 : height_o + 16'(height_o != '1);
      end
      if (marks_i.aborted) {ticked_q, ended_q, started_q} <= '0;
    end

    if (!rst_ni) begin
      {ticked_q, ended_q, started_q} <= '0;
      {ticks_since_end_q, ticks_since_start_q, width_o, height_o} <= '0;
      stamp_o <= '0;
    end
  end

  invariant u_width_saturates (
      .clk_i,
      .rst_ni,
      .holds_i(width_o < 16'h8020)
  );
endmodule
