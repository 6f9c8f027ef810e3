// The sink CRC: one per colour over a frame's pixels, x^16 + x^15 + x^2 + 1, each colour entering
// as sixteen bits from the left. Latency: one clock after the frame ends. Synchronous reset.
module edp_frame_crc (
    input logic clk_i,
    input logic rst_ni,

    input logic enable_i,  // DPCD 270 bit 0
    input logic deep_i,    // eight bits a colour, not six

    input logic [  6:0] marks_i,
    input logic [  4:0] count_i,
    input logic [511:0] pixels_i,

    output logic [47:0] crc_o,     // {B, G, R}
    output logic [ 3:0] updates_o
);
  logic [47:0] running_q;
  logic counting_q;

  // Sixteen steps of the shift register at once. The polynomial is (x + 1)(x^15 + x + 1), which
  // turns the quotient into a running parity from the left.
  function automatic logic [15:0] advanced(input logic [15:0] crc, input logic [7:0] colour);
    logic [15:0] entered, quotient;
    entered  = crc ^ {colour[7:2], colour[1:0] & {2{deep_i}}, 8'h00};
    quotient = entered ^ (entered >> 1);
    quotient = quotient ^ (quotient >> 2);
    quotient = quotient ^ (quotient >> 4);
    quotient = quotient ^ (quotient >> 8);
    quotient = quotient ^ {14'b0, quotient[15], quotient[15] ^ quotient[14]};
    advanced = quotient ^ (quotient << 2) ^ (quotient << 15);
  endfunction

  always_ff @(posedge clk_i) begin : sum
    logic [15:0] red, green, blue;

    if (!rst_ni || !enable_i) begin
      counting_q <= 1'b0;
      updates_o  <= '0;
      if (!rst_ni) crc_o <= '0;
    end else begin
      {blue, green, red} = marks_i[video_pkg::MarkFrameStart] ? '0 : running_q;
      for (int i = 0; i < 16; i++) begin
        if (count_i > 5'(i)) begin
          red   = advanced(red, pixels_i[32*i+16+:8]);
          green = advanced(green, pixels_i[32*i+8+:8]);
          blue  = advanced(blue, pixels_i[32*i+:8]);
        end
      end
      if (marks_i[video_pkg::MarkFrameEnd] && counting_q) begin
        crc_o <= marks_i[video_pkg::MarkFrameStart] ? running_q : {blue, green, red};
        updates_o <= updates_o + 4'd1;
      end
      running_q <= {blue, green, red};
      if (marks_i[video_pkg::MarkFrameStart]) counting_q <= marks_i[video_pkg::MarkUsable];
    end
  end
endmodule
