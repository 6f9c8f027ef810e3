// Reduces pixels to the six-bit codes of the column drivers, by truncation or by frame rate
// control (FRC), or puts one colour in their place. Latency: one clock. Synchronous reset.
//
// FRC adds a threshold of 0 to 3 before it truncates. Each 2 x 2 block holds all four thresholds,
// and each pixel goes through all four in four frames, so both the block and the cycle sum to the
// input. The top four inputs all give 63, which leaves 253 levels.
module column_codes #(
    parameter int Pixels = 16  // in a beat, at most; a multiple of 4
) (
    input logic clk_i,
    input logic rst_ni,

    // These three are taken as a line starts.
    input logic       frc_i,
    input logic       fill_i,      // show fill_rgb_i instead of the line
    input logic [2:0] fill_rgb_i,  // each colour fully on or off

    input marks_t               marks_i,
    input logic [          4:0] count_i,
    input logic [32*Pixels-1:0] pixels_i,

    output logic [32*Pixels-1:0] received_o,  // pixels_i, in step with driven_o
    output logic [32*Pixels-1:0] driven_o
);
  localparam int Half = Pixels / 2;
  localparam logic [31:0] TopBits = 32'h00808080;

  // Of the line: the place in the FRC cycle, and what was taken as it started.
  logic [1:0] frame_q;
  logic odd_row_q;
  logic [3:0] fill, fill_q;  // {fill_i, fill_rgb_i}

  // A threshold for each colour, of the pixels at even and at odd places in the beat.
  logic [31:0] even, odd, even_q, odd_q;

  // Low and high thresholds lie on the diagonals of a block and change places in every frame,
  // which keeps flicker at the highest frequency in space and in time. Green runs opposite to red
  // and blue, to even out the brightness.
  function automatic logic [31:0] thresholds(input logic [1:0] frame, input logic odd_row,
                                             input logic odd_column);
    logic [1:0] red;
    red = {odd_row ^ odd_column ^ frame[0], odd_row ^ frame[1]};
    thresholds = {14'b0, red, 6'b0, ~red, 6'b0, red};
  endfunction

  always_comb begin
    even = even_q;
    odd  = odd_q;
    fill = fill_q;
    if (marks_i.line_start) begin
      fill = {fill_i, fill_rgb_i};
      if (!frc_i) begin
        even = '0;
        odd  = '0;
      end else if (marks_i.frame_start) begin
        even = thresholds(frame_q + 2'd1, 1'b0, 1'b0);
        odd  = thresholds(frame_q + 2'd1, 1'b0, 1'b1);
      end else begin
        even = thresholds(frame_q, !odd_row_q, 1'b0);
        odd  = thresholds(frame_q, !odd_row_q, 1'b1);
      end
    end
  end

  // The top bit of each colour is added apart, so that an overflow stays in its byte and fills it.
  function automatic logic [31:0] reduced(input logic [31:0] pixel, input logic [31:0] added);
    logic [31:0] sum, full;
    sum = (pixel & 32'h007F7F7F) + added;
    full = sum & pixel & TopBits;
    full = full | (full >> 1);
    reduced = video_pkg::widen(sum | (pixel & TopBits) | full | (full >> 2) | (full >> 4));
  endfunction

  always_ff @(posedge clk_i) begin
    even_q <= count_i[0] ? odd : even;
    odd_q  <= count_i[0] ? even : odd;
    fill_q <= fill;
    if (marks_i.line_start) begin
      frame_q   <= frame_q + 2'(marks_i.frame_start);
      odd_row_q <= !marks_i.frame_start && !odd_row_q;
    end
    if (!rst_ni) {frame_q, odd_row_q, even_q, odd_q} <= '0;
  end

  // Each half of a beat has an enable of its own: with fewer lanes or links, one is always idle.
  for (genvar half = 0; half < 2; half++) begin : g_half
    localparam int First = half * Half;

    always_ff @(posedge clk_i) begin
      if (count_i > 5'(First)) begin
        for (int i = First; i < First + Half; i++) begin
          received_o[32*i+:32] <= pixels_i[32*i+:32];
          driven_o[32*i+:32] <= reduced(pixels_i[32*i+:32], i % 2 == 0 ? even : odd);
        end
        if (fill[3]) driven_o[32*First+:32*Half] <= {Half{video_pkg::primary(fill[2:0])}};
      end
    end
  end

  invariant u_neighbours_lie_two_apart (
      .clk_i,
      .rst_ni,
      .holds_i((even_q | odd_q) == '0 || (even_q ^ odd_q) == 32'h020202)
  );
endmodule
