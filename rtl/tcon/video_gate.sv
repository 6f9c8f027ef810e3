// Decides whether the source's picture is on the glass: from the start of a usable frame until the
// video turns invalid or no line has come for a time. Latency: one clock. Synchronous reset.
// A receiver that loses its clock runs free for long enough to send the mark `aborted`.
module video_gate (
    input logic clk_i,
    input logic rst_ni,

    input logic [31:0] timeout_i,  // clocks without a line; those with other marks do not count
    input marks_t      marks_i,
    input logic        valid_i,    // the link finds nothing wrong with the video

    output logic shown_o
);
  logic [31:0] clocks_left_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni || !valid_i || marks_i.aborted) shown_o <= 1'b0;
    else if (marks_i.frame_start) shown_o <= marks_i.usable;
    else if (marks_i == '0 && clocks_left_q == '0) shown_o <= 1'b0;

    // It may run past 0, since only a frame, and so a line, shows the picture again.
    if (marks_i == '0) clocks_left_q <= clocks_left_q - 32'd1;
    else if (marks_i.line_start) clocks_left_q <= timeout_i;
  end

  invariant u_dark_before_the_count_wraps (
      .clk_i,
      .rst_ni,
      .holds_i(!shown_o || clocks_left_q != '1 || timeout_i == '1 || marks_i.aborted)
  );
endmodule
