// Holds the measurements of the last frame, and counts frames and errors, for the register port.
// Latency: one clock. Synchronous reset.
module video_statistics (
    input logic clk_i,
    input logic rst_ni,

    input logic clear_i,  // holds the counts at 0

    // From lvds_panel.
    input marks_t      marks_i,
    input logic [15:0] width_i,
    input logic [15:0] height_i,
    input logic [31:0] line_period_i,
    input logic        locked_i,
    input logic        shown_i,
    input logic [ 6:0] clock_word_i,
    input logic        de_glitch_i,

    output logic [31:0] size_o,         // {height, width of the last line}
    output logic [31:0] line_period_o,  // inside a frame
    output logic [15:0] frames_o,       // wraps
    // A byte each, which stops at 255: {odd clock words, DE glitches, video lost, lock lost}.
    output logic [31:0] errors_o
);
  localparam logic [6:0] ClockWord = 7'b1100011;

  logic [31:0] size_q;  // at the end of the last line
  logic locked_q, shown_q;
  logic [3:0] errors;

  assign errors = {
    locked_i && clock_word_i != ClockWord, de_glitch_i, shown_q && !shown_i, locked_q && !locked_i
  };

  always_ff @(posedge clk_i) begin
    locked_q <= locked_i;
    shown_q  <= shown_i;
    if (marks_i.line_end) size_q <= {height_i, width_i};
    if (marks_i.line_start && !marks_i.frame_start) line_period_o <= line_period_i;
    if (marks_i.frame_end) begin
      size_o   <= size_q;
      frames_o <= frames_o + 16'd1;
    end
    for (int i = 0; i < 4; i++) begin
      if (errors[i] && errors_o[8*i+:8] != '1) errors_o[8*i+:8] <= errors_o[8*i+:8] + 8'd1;
    end

    if (!rst_ni || clear_i) {frames_o, errors_o} <= '0;
    if (!rst_ni) {locked_q, shown_q, size_o, line_period_o} <= '0;
  end

  invariant u_a_lost_lock_is_no_odd_clock_word (
      .clk_i,
      .rst_ni,
      .holds_i(!(errors[0] && errors[3]))
  );
endmodule
