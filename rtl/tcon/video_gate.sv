// Decides whether the source's picture is on the glass: from the start of a usable frame until the
// video turns invalid or no line has come for a time. Latency: one clock. Synchronous reset.
// A receiver that loses its clock runs free for long enough to send MarkAbort.
module video_gate (
    input logic clk_i,
    input logic rst_ni,

    input logic [31:0] timeout_i,  // clocks without a line
    input logic [ 6:0] marks_i,
    input logic        valid_i,    // the link finds nothing wrong with the video

    output logic shown_o
);
  logic [31:0] patience_q;

  always_ff @(posedge clk_i) begin
    if (marks_i == '0 && valid_i && rst_ni) begin
      if (patience_q == '0) shown_o <= 1'b0;
      else patience_q <= patience_q - 32'd1;
    end else begin
      if (!rst_ni || !valid_i || marks_i[video_pkg::MarkAbort]) shown_o <= 1'b0;
      else if (marks_i[video_pkg::MarkFrameStart]) shown_o <= marks_i[video_pkg::MarkUsable];
      if (!rst_ni || marks_i[video_pkg::MarkLineStart]) patience_q <= timeout_i;
    end
  end
endmodule
