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

    input logic       frc_i,
    input logic       fill_i,      // show fill_rgb_i instead of the line that starts
    input logic [2:0] fill_rgb_i,  // each colour fully on or off

    input logic [          6:0] marks_i,
    input logic [          4:0] count_i,
    input logic [32*Pixels-1:0] pixels_i,

    output logic [32*Pixels-1:0] received_o,  // pixels_i, in step with driven_o
    output logic [32*Pixels-1:0] driven_o
);
  localparam int Group = Pixels / 2;  // the second half is mostly idle

  logic [1:0] frame_q;
  logic odd_row_q, filling_q;
  logic [2:0] fill_rgb_q;
  logic [31:0] first_q, second_q;  // the thresholds of the next two pixels

  // Low and high thresholds lie on the diagonals of a block and change places in every frame,
  // which keeps flicker at the highest frequency in space and in time. Green runs opposite to red
  // and blue, to even out the brightness.
  function automatic logic [31:0] threshold(input logic [1:0] frame, input logic odd_row,
                                            input logic odd_column);
    logic [1:0] step;
    step = {odd_row ^ odd_column ^ frame[0], odd_row ^ frame[1]};
    threshold = {14'b0, step, 6'b0, ~step, 6'b0, step};
  endfunction

  function automatic logic [31:0] reduce(input logic [31:0] pixel, input logic [31:0] thresholds);
    logic [31:0] low, full;
    // The top bit of each colour is added apart, so that an overflow stays in its byte.
    low = (pixel & 32'h007F7F7F) + thresholds;
    full = low & pixel & 32'h00808080;
    reduce = video_pkg::widen(low | (pixel & 32'h00808080) | (full - (full >> 7)));
  endfunction

  task automatic drive;
    logic [31:0] first, second;
    logic [2:0] rgb;
    logic [1:0] frame;
    logic odd_row, filling;

    first = first_q;
    second = second_q;
    filling = filling_q;
    rgb = fill_rgb_q;
    if (marks_i[video_pkg::MarkLineStart]) begin
      frame = frame_q + 2'(marks_i[video_pkg::MarkFrameStart]);
      odd_row = !marks_i[video_pkg::MarkFrameStart] && !odd_row_q;
      first = frc_i ? threshold(frame, odd_row, 1'b0) : '0;
      second = frc_i ? threshold(frame, odd_row, 1'b1) : '0;
      filling = fill_i;
      rgb = fill_rgb_i;
      frame_q <= frame;
      odd_row_q <= odd_row;
      filling_q <= filling;
      fill_rgb_q <= rgb;
    end

    for (int group = 0; group < Pixels; group = group + Group) begin
      if (group == 0 || count_i > 5'(group)) begin
        for (int i = group; i < group + Group; i++) begin
          received_o[32*i+:32] <= pixels_i[32*i+:32];
          driven_o[32*i+:32]   <= reduce(pixels_i[32*i+:32], i % 2 == 0 ? first : second);
        end
      end
    end
    if (filling) driven_o <= {Pixels{8'b0, {8{rgb[2]}}, {8{rgb[1]}}, {8{rgb[0]}}}};

    if (count_i[0] || marks_i[video_pkg::MarkLineStart]) begin
      first_q  <= count_i[0] ? second : first;
      second_q <= count_i[0] ? first : second;
    end
  endtask

  always_ff @(posedge clk_i) begin
    if (count_i != '0 || marks_i != '0) drive();
    if (!rst_ni) {frame_q, odd_row_q} <= '0;
  end
endmodule
