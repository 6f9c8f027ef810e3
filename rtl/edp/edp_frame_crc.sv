// The sink CRC: one per colour over a frame's pixels.
// Latency: three clocks after the frame ends. Synchronous reset.
module edp_frame_crc #(
    parameter int Pixels = 16  // in a beat, at most
) (
    input logic clk_i,
    input logic rst_ni,

    input logic enable_i,  // DPCD 270 bit 0
    input logic deep_i,    // eight bits a colour, not six

    input marks_t               marks_i,
    input logic [          4:0] count_i,
    input logic [32*Pixels-1:0] pixels_i,

    output logic [47:0] crc_o,     // {B, G, R}
    output logic [ 3:0] updates_o
);
  logic frame_start_q, frame_end_q, usable_q;
  logic counting_q;  // the frame is usable, and began while the CRC was on
  logic ended_q, ending, done;

  for (genvar colour = 0; colour < 3; colour++) begin : g_colour
    edp_colour_crc #(
        .Pixels(Pixels),
        .Lowest(16 - 8 * colour)
    ) u_crc (
        .restart_i(frame_start_q),
        .take_i(done),
        .crc_o(crc_o[16*colour+:16]),
        .*
    );
  end

  // A beat that ends a frame holds that frame's last pixels, unless it also starts the next one.
  assign ending = frame_end_q && counting_q;
  assign done   = ended_q || (ending && frame_start_q);

  always_ff @(posedge clk_i) begin
    if (!rst_ni || !enable_i) begin
      {frame_start_q, frame_end_q, usable_q, counting_q, ended_q, updates_o} <= '0;
    end else begin
      {frame_start_q, frame_end_q, usable_q} <= {marks_i.frame_start, marks_i.frame_end, marks_i.usable};
      if (frame_start_q) counting_q <= usable_q;
      ended_q <= ending && !frame_start_q;
      updates_o <= updates_o + 4'(done);
    end
  end

  logic unused;
  assign unused = ^marks_i;

  invariant u_a_beat_fits (.clk_i, .rst_ni, .holds_i(!counting_q || count_i <= 5'(Pixels)));
endmodule
