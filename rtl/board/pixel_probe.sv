// Keeps one pixel of each frame, as it was received and as it is driven. Column and row count from
// 0. Latency: two clocks. Synchronous reset.
module pixel_probe (
    input logic clk_i,
    input logic rst_ni,

    input logic [15:0] column_i,
    input logic [15:0] row_i,

    // From a tcon of four pixels.
    input logic [  4:0] count_i,
    input logic [ 15:0] width_i,
    input logic [ 15:0] height_i,
    input logic [127:0] received_i,
    input logic [127:0] driven_i,

    output logic [31:0] received_o,
    output logic [31:0] driven_o
);
  logic [15:0] from_end;  // of the beat; 0 is its last pixel
  logic [1:0] place_d, place_q;
  logic found_d, found_q;
  logic [127:0] received_q, driven_q;

  assign from_end = width_i + ~column_i;
  assign found_d = height_i - 16'd1 == row_i && from_end < 16'(count_i);
  assign place_d = 2'(count_i) - 2'd1 - from_end[1:0];

  always_ff @(posedge clk_i) begin
    found_q <= found_d;
    place_q <= place_d;
    received_q <= received_i;
    driven_q <= driven_i;

    if (!rst_ni) begin
      {found_q, received_o, driven_o} <= '0;
    end else if (found_q) begin
      received_o <= received_q[32*place_q+:32];
      driven_o   <= driven_q[32*place_q+:32];
    end
  end

  invariant u_place_is_in_the_beat (
      .clk_i,
      .rst_ni,
      .holds_i(!found_d || 5'(place_d) < count_i)
  );
endmodule
