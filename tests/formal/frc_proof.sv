// For any level of any colour, in beats of any length: one pixel's codes over four frames, and the
// codes of a 2 x 2 block in one frame, sum to the level, or to 252 above that. Each is one of the two
// codes nearest to it. The solver picks the pixels.
module frc_proof (
    input logic         clk_i,
    input logic         rst_ni,
    input marks_t       marks_i,
    input logic [  4:0] count_i,
    input logic [127:0] pixels_i,
    input logic [  1:0] pick_i,
    input logic [  1:0] u_codes__frame_q,
    input logic         u_codes__odd_row_q,
    input logic [ 31:0] u_codes__even_q,
    input logic [  3:0] u_codes__fill_q
);
  (* anyconst *) logic [7:0] level;
  (* anyconst *) logic [1:0] colour;
  (* anyconst *) logic over_frames;  // or else over a block
  (* anyconst *) logic [1:0] fixed;  // the place in the block, or else the frame

  logic [127:0] driven;

  column_codes #(.Pixels(4)) u_codes (
      .clk_i,
      .rst_ni,
      .frc_i(1'b1),
      .fill_i(1'b0),
      .fill_rgb_i(3'b0),
      .marks_i,
      .count_i,
      .pixels_i,
      .received_o(),
      .driven_o(driven)
  );

  logic [1:0] frame, frame_q, place, slot_q, pick_q;
  logic row, row_q, column, column_q, begun_q, picked_q;
  logic [3:0] seen_q;
  logic [23:0] codes_q;

  assign frame = frame_q + 2'(marks_i.line_start && marks_i.frame_start);
  assign row = marks_i.line_start ? !marks_i.frame_start && !row_q : row_q;
  assign column = !marks_i.line_start && column_q;
  assign place = {row, column ^ pick_i[0]};

  always_comb assume (count_i <= 5'd4 && colour <= 2'd2);

  always_ff @(posedge clk_i) begin
    {frame_q, row_q, column_q} <= {frame, row, column ^ count_i[0]};
    begun_q <= begun_q || marks_i.line_start;
    picked_q <= (begun_q || marks_i.line_start) && 5'(pick_i) < count_i &&
                pixels_i[{pick_i, colour, 3'd0}+:8] == level && (over_frames ? place : frame) == fixed;
    slot_q <= over_frames ? frame : place;
    pick_q <= pick_i;
    for (int i = 0; i < 4; i++) begin
      if (picked_q && slot_q == 2'(i)) begin
        seen_q[i] <= 1'b1;
        codes_q[6*i+:6] <= driven[{pick_q, colour, 3'd2}+:6];
      end
    end
    if (!rst_ni) {frame_q, row_q, begun_q, picked_q, seen_q} <= '0;
  end

  logic [7:0] sum;
  assign sum = 8'(codes_q[0+:6]) + 8'(codes_q[6+:6]) + 8'(codes_q[12+:6]) + 8'(codes_q[18+:6]);
  invariant u_sum (.clk_i, .rst_ni, .holds_i(seen_q != '1 || sum == (level > 8'd252 ? 8'd252 : level)));

  // The induction needs to know the thresholds; the sum above does not.
  function automatic logic [1:0] red_threshold(input logic [1:0] of_frame, input logic [1:0] at);
    red_threshold = {at[1] ^ at[0] ^ of_frame[0], at[1] ^ of_frame[1]};
  endfunction

  for (genvar i = 0; i < 4; i++) begin : g_slot
    logic [5:0] code;
    logic [1:0] red;
    logic up;
    assign code = codes_q[6*i+:6];
    assign red = over_frames ? red_threshold(2'(i), fixed) : red_threshold(fixed, 2'(i));
    assign up = level < 8'd252 && 3'(level[1:0]) + {1'b0, colour == 2'd1 ? ~red : red} >= 3'd4;
    invariant u_nearest (.clk_i, .rst_ni, .holds_i(!seen_q[i] || code == level[7:2] + 6'(up)));
  end

  logic [1:0] next;
  assign next = red_threshold(frame_q, {row_q, column_q});
  invariant u_in_step (
      .clk_i,
      .rst_ni,
      .holds_i(u_codes__frame_q == frame_q && u_codes__odd_row_q == row_q && (!begun_q ||
               (u_codes__fill_q == '0 && u_codes__even_q == {14'b0, next, 6'b0, ~next, 6'b0, next})))
  );
endmodule
