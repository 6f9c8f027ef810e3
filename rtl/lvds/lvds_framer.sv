// DE-only framing: DE rising starts a line, and a long gap in DE ends the frame. HS and VS play no
// part. Four pixel clocks pass per clock, so a gap of one or two of them cannot always be told
// from none. Latency: one clock. Synchronous reset.
module lvds_framer #(
    parameter logic [31:0] FirstStamp = '0  // of the first pixel clock after reset
) (
    input logic clk_i,
    input logic rst_ni,

    input logic [ 7:0] cfg_end_lines_i,      // a gap of this many lines ends the frame; 0 acts as 1
    input logic [15:0] cfg_timeout_lines_i,  // with no edge of DE for this many, video is lost; or 0
    input logic [31:0] cfg_timeout_i,        // in clocks, where that is 0 or no line is timed yet

    input logic     locked_i,
    input lvds_de_t de_i,

    output marks_t      marks_o,
    output logic [31:0] stamp_o,      // the pixel clock at which DE rose
    output logic        glitch_o,     // strobe: DE was low for fewer than three pixel clocks
    output logic        timed_out_o,  // strobe: cfg_timeout_lines_i have passed
    output logic [31:0] timeout_o     // for the timing controller
);
  localparam logic [3:0] LeastGap = 4'd3;

  typedef enum logic [1:0] {
    Unlocked,
    FrameGap,
    Line,
    LineGap
  } state_e;

  state_e state_d, state_q;
  marks_t marks_d;
  logic has_de, in_line;

  logic [31:0] now_q;  // the first pixel clock of de_i
  lvds_de_t last_de_q;

  // Going by the longer of the last two lines, one short line cannot end the frame.
  logic [31:0] rise, period, period_q;
  logic [31:0] longer_q;  // all ones until a line has been timed
  logic many_lines_q;  // in this frame
  logic trusted_q;  // longer_q may end a frame

  // The time since DE last changed, in lines of that length.
  logic [15:0] line_q;  // counted from 1
  logic [31:0] into_line_q;  // in pixel clocks
  logic [31:0] reached;  // into_line_q when DE rises, or else when this clock ends
  logic line_over;

  assign has_de = de_i.first != 3'd4;
  assign in_line = state_q == Line;
  assign rise = now_q | 32'(de_i.first[1:0]);
  assign period = rise - stamp_o;
  assign reached = into_line_q + (in_line ? 32'd4 : 32'(de_i.first));
  assign line_over = reached >= longer_q;

  always_comb begin
    state_d = state_q;
    marks_d = '0;
    if (!locked_i) begin
      state_d = Unlocked;
      marks_d.aborted = state_q != Unlocked;
    end else if (!in_line || !de_i.goes_on) begin
      marks_d.frame_end = state_q == LineGap && trusted_q && line_over &&
                          line_q >= 16'(cfg_end_lines_i);
      if (state_q == Unlocked || marks_d.frame_end) state_d = FrameGap;

      if (has_de) begin
        marks_d.tick = !in_line;
        marks_d.line_start = !in_line;
        marks_d.frame_start = state_d == FrameGap;
        marks_d.usable = state_d == FrameGap;
        marks_d.line_end = !de_i.goes_on;
        if (de_i.goes_on) state_d = Line;
        else state_d = LineGap;
      end
    end
  end

  always_ff @(posedge clk_i) begin
    state_q <= state_d;
    marks_o <= marks_d;
    now_q <= now_q + 32'd4;
    last_de_q <= de_i;
    glitch_o <= locked_i && de_i.broken;
    timed_out_o <= 1'b0;

    if (line_over) begin
      line_q <= line_q + 16'd1;
      into_line_q <= reached - longer_q;
      timed_out_o <= line_q == cfg_timeout_lines_i && line_q != '0 && !marks_d.line_start;
    end else begin
      into_line_q <= reached;
    end

    if (marks_d != '0) begin
      if (marks_d.line_start || marks_d.line_end) begin
        line_q <= 16'd1;
        into_line_q <= 32'(3'(3'd4 - (marks_d.line_end ? de_i.past : de_i.first)));
      end
      // A frame of one line means that lines have become longer than we think.
      if (marks_d.frame_end && !many_lines_q) trusted_q <= 1'b0;
      if (marks_d.line_start) begin
        stamp_o <= rise;
        many_lines_q <= !marks_d.frame_start;
      end
      if (marks_d.line_start && !marks_d.frame_start) begin
        period_q  <= period;
        longer_q  <= period > period_q ? period : period_q;
        trusted_q <= 1'b1;
        if (cfg_timeout_lines_i != '0) timeout_o <= '1;
        if (last_de_q.first != 3'd4 && 4'd4 + 4'(de_i.first) < 4'(last_de_q.past) + LeastGap) begin
          glitch_o <= 1'b1;
        end
      end
    end

    if (!rst_ni || !locked_i) begin
      period_q  <= '0;
      longer_q  <= '1;
      trusted_q <= 1'b0;
      timeout_o <= cfg_timeout_i;
    end
    if (!rst_ni) begin
      state_q <= Unlocked;
      marks_o <= '0;
      now_q <= FirstStamp;
      {glitch_o, timed_out_o} <= '0;
    end
  end

  invariant u_line_has_de (
      .clk_i,
      .rst_ni,
      .holds_i(!locked_i || !in_line || de_i.first == '0)
  );
  invariant u_trusts_only_a_timed_line (
      .clk_i,
      .rst_ni,
      .holds_i(!trusted_q || longer_q >= period_q && period_q != '0)
  );
  invariant u_abort_comes_alone (
      .clk_i,
      .rst_ni,
      .holds_i(!marks_o.aborted || marks_o == 7'b0000010)
  );
endmodule
