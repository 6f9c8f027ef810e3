// The unpacker's first stage: drops the filler, and closes up each lane's pixel bytes with the first
// on the left. What lies to the right of the last is undefined. Latency: one clock. No reset.
module edp_compactor #(
    parameter int Lanes = 4
) (
    input logic clk_i,

    input logic [         2:0] lanes_i,
    input logic [         7:0] slots_i,  // which bytes are pixel data
    input logic [64*Lanes-1:0] data_i,

    output logic [         3:0] count_o,  // bytes on each lane
    output logic [64*Lanes-1:0] bytes_o
);
  // Each byte must move down by the number of gaps below it. It does so in three steps, by one, two
  // and four slots, as the bits of that number say. In this order no two bytes meet.
  logic [63:0] takes_one, takes_two, takes_four;  // the slots that a byte moves into at each step
  logic [63:0] kept, gaps, odd;
  logic [3:0] count_d;

  // In each slot, whether an odd number of slots up to it are set.
  function automatic logic [63:0] parities(input logic [63:0] slots);
    parities = slots ^ (slots << 8);
    parities = parities ^ (parities << 16);
    parities = parities ^ (parities << 32);
  endfunction

  always_comb begin
    {takes_one, takes_two, takes_four, kept, gaps, odd} = 'x;
    count_d = {slots_i[0], 3'b000};
    if (slots_i != '1 && slots_i != '0) begin
      count_d = edp_pkg::count_of(slots_i);
      kept = edp_pkg::bytes_at(slots_i);
      gaps = ~kept << 8;

      odd = parities(gaps);
      takes_one = (kept & odd) >> 8;
      kept = (kept & ~odd) | takes_one;
      gaps = gaps & ~odd;  // every second one

      odd = parities(gaps);
      takes_two = (kept & odd) >> 16;
      kept = (kept & ~odd) | takes_two;
      gaps = gaps & ~odd;

      takes_four = (kept & parities(gaps)) >> 32;
    end
  end

  function automatic logic [63:0] closed_up(input logic [63:0] data);
    closed_up = data ^ ((data ^ (data >> 8)) & takes_one);
    closed_up = closed_up ^ ((closed_up ^ (closed_up >> 16)) & takes_two);
    closed_up = closed_up ^ ((closed_up ^ (closed_up >> 32)) & takes_four);
  endfunction

  function automatic logic [63:0] first_on_the_left(input logic [63:0] data);
    first_on_the_left = {
      data[7:0], data[15:8], data[23:16], data[31:24], data[39:32], data[47:40], data[55:48], data[63:56]
    };
  endfunction

  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    logic [63:0] word, bytes_q;

    assign word = data_i[64*lane+:64];

    always_ff @(posedge clk_i) begin
      if (lanes_i > 3'(lane)) begin
        if (slots_i == '1) bytes_q <= first_on_the_left(word);
        else if (slots_i != '0) bytes_q <= first_on_the_left(closed_up(word));
      end
    end

    assign bytes_o[64*lane+:64] = bytes_q;
  end

  always_ff @(posedge clk_i) count_o <= count_d;
endmodule
