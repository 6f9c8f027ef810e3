// The timing controller: everything behind the pixel stream, shared by both links.
// Latency: one clock. Synchronous reset.
module tcon #(
    parameter int Pixels = 16  // in a beat, at most; a multiple of 4
) (
    input logic clk_i,
    input logic rst_ni,

    input logic        frc_i,
    input logic        black_video_i,    // drive black in place of missing or invalid video
    input logic [31:0] timeout_i,        // clocks without a line until video is lost
    input logic        fill_i,           // drive one colour, whatever the video
    input logic [ 2:0] fill_rgb_i,

    input marks_t               marks_i,
    input logic [          4:0] count_i,
    input logic [32*Pixels-1:0] pixels_i,
    input logic [         31:0] stamp_i,
    input logic                 valid_i,  // the link finds nothing wrong with the video

    output logic [32*Pixels-1:0] received_o,
    output logic [32*Pixels-1:0] driven_o,
    output logic                 shown_o,  // the source's picture is on the glass

    // As in video_timing.
    output marks_t      marks_o,
    output logic [ 4:0] count_o,
    output logic [15:0] width_o,
    output logic [15:0] height_o,
    output logic [31:0] stamp_o,
    output logic [31:0] line_period_o,
    output logic [31:0] end_period_o,
    output logic [15:0] end_ticks_o,
    output logic [31:0] start_period_o,
    output logic [15:0] start_ticks_o
);
  video_timing u_timing (.*);
  video_gate u_gate (.*);

  // The first beat of a frame comes a clock before shown_o rises.
  logic showing;
  assign showing = valid_i && (shown_o || marks_i.usable);

  column_codes #(.Pixels(Pixels)) u_columns (
      .fill_i(fill_i || (black_video_i && !showing)),
      .fill_rgb_i(fill_i ? fill_rgb_i : 3'b000),
      .*
  );

  // What each link promises of its stream.
  invariant u_beat_fits (
      .clk_i,
      .rst_ni,
      .holds_i(count_i <= 5'(Pixels))
  );
  invariant u_frame_starts_with_a_line (
      .clk_i,
      .rst_ni,
      .holds_i(marks_i.line_start || !marks_i.frame_start)
  );
endmodule
