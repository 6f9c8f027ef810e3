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
    output logic [64*Lanes-1:0] bytes_o   // a lane that is not in use keeps its last
);
  // Each byte must move down by the number of gaps below it. It does so in three steps, by one, two
  // and four slots, as the bits of that number say. In this order no two bytes meet.
  // For each set of slots, a ROM holds all ones in the bytes that take another's place at each step.
  logic [63:0] by_one[0:255], by_two[0:255], by_four[0:255];
  logic [3:0] counts[0:255];

  // Each entry is {the count, by four, by two, by one}.
  function automatic logic [256*196-1:0] table_of(input int sets);
    logic [191:0] moves;
    int slots, slot, gaps;
    for (slots = 0; slots < sets; slots++) begin
      moves = '0;
      gaps  = 0;
      for (slot = 0; slot < 8; slot++) begin
        if (!slots[slot]) begin
          gaps++;
        end else begin
          if (gaps[0]) moves[8*(slot-1)+:8] = 8'hFF;
          if (gaps[1]) moves[64+8*(slot-gaps%4)+:8] = 8'hFF;
          if (gaps[2]) moves[128+8*(slot-gaps)+:8] = 8'hFF;
        end
      end
      table_of[196*slots+:196] = {4'(8 - gaps), moves};
    end
  endfunction

  localparam logic [256*196-1:0] Moves = table_of(256);

  initial begin
    for (int i = 0; i < 256; i++) begin
      by_one[i]  = Moves[196*i+:64];
      by_two[i]  = Moves[196*i+64+:64];
      by_four[i] = Moves[196*i+128+:64];
      counts[i]  = Moves[196*i+192+:4];
    end
  end

  logic [63:0] takes_one, takes_two, takes_four;

  assign takes_one  = by_one[slots_i];
  assign takes_two  = by_two[slots_i];
  assign takes_four = by_four[slots_i];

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

    always_ff @(posedge clk_i) if (lanes_i > 3'(lane)) bytes_q <= first_on_the_left(closed_up(word));

    assign bytes_o[64*lane+:64] = bytes_q;
  end

  always_ff @(posedge clk_i) count_o <= counts[slots_i];

  invariant u_no_byte_comes_from_beyond_the_word (
      .clk_i,
      .rst_ni (slots_i != '0),
      .holds_i({takes_one[63:56], takes_two[63:48], takes_four[63:32]} == '0 && count_o <= 4'd8)
  );
endmodule
