// Cuts the lanes' pixel bytes into pixels of 18 or 24 bits and puts them in line order. Each lane
// is a string of bits, high bit first, that starts anew with each line; pixel x is on lane
// x mod lanes. What lies beyond the MSA's width is dropped. Latency: one clock. No reset.
module edp_unpacker (
    input logic clk_i,

    input logic [ 2:0] lanes_i,
    input logic        deep_i,   // 24 bits
    input logic [15:0] width_i,

    input logic        restart_i,  // a line starts in this word
    input logic [ 7:0] slots_i,    // which bytes are pixel data
    input logic [63:0] data0_i,
    input logic [63:0] data1_i,
    input logic [63:0] data2_i,
    input logic [63:0] data3_i,

    output logic [  4:0] count_o,
    output logic [511:0] pixels_o,
    output logic [ 15:0] sent_o     // pixels so far in this line, kept or not; saturates
);
  logic [31:0] held0_q, held1_q, held2_q, held3_q;  // the start of a lane's next pixel, from the left
  logic [4:0] held_bits_q;

  function automatic logic [3:0] ones(input logic [7:0] bits);
    logic [7:0] pairs, nibbles;
    pairs = bits - ((bits >> 1) & 8'h55);
    nibbles = (pairs & 8'h33) + ((pairs >> 2) & 8'h33);
    ones = nibbles[3:0] + nibbles[7:4];
  endfunction

  // The bytes in the given slots, closed up, the first on the left.
  function automatic logic [63:0] gather(input logic [63:0] data, input logic [7:0] slots);
    gather = '0;
    for (int i = 7; i >= 0; i--) if (slots[i]) gather = {data[8*i+:8], gather[63:8]};
  endfunction

  function automatic logic [63:0] first_byte_left(input logic [63:0] data);
    first_byte_left = {
      data[7:0], data[15:8], data[23:16], data[31:24], data[39:32], data[47:40], data[55:48], data[63:56]
    };
  endfunction

  function automatic logic [31:0] shallow(input logic [17:0] bits);
    shallow = video_pkg::widen(video_pkg::spread(bits[17:12], bits[11:6], bits[5:0]) << 2);
  endfunction

  // One lane's share: its pixels go to places lane, lane + lanes, and so on.
  task automatic unpack_lane(input int lane, input int lanes, input int depth, input logic [63:0] fresh,
                             input logic [4:0] held_bits, input logic [6:0] used,
                             input logic [31:0] held, output logic [31:0] left);
    logic [63:0] rest;
    logic [31:0] head;

    head = held | (fresh[63:32] >> held_bits);
    rest = fresh << 6'(depth - 32'(held_bits));
    if (depth == 24) begin
      pixels_o[32*lane+:32] <= head >> 8;
      pixels_o[32*(lane+lanes)+:32] <= 32'(rest >> 40);
      pixels_o[32*(lane+2*lanes)+:32] <= 32'(rest[39:16]);
    end else begin
      pixels_o[32*lane+:32] <= shallow(head[31:14]);
      pixels_o[32*(lane+lanes)+:32] <= shallow(rest[63:46]);
      pixels_o[32*(lane+2*lanes)+:32] <= shallow(rest[45:28]);
      pixels_o[32*(lane+3*lanes)+:32] <= shallow(rest[27:10]);
    end
    left = used == '0 ? head : 32'((rest << 6'(32'(used) - depth)) >> 32);
  endtask

  task automatic unpack(input int lanes, input int depth);
    logic [63:0] fresh0, fresh1, fresh2, fresh3, keep;
    logic [31:0] held0, held1, held2, held3, x, past;
    logic [6:0] bits, used;
    logic [5:0] skip;
    logic [4:0] held_bits;
    logic [2:0] whole;

    {held0, held1, held2, held3} = '0;
    held_bits = '0;
    x = '0;
    if (!restart_i) begin
      held0 = held0_q;
      held1 = held1_q;
      held2 = held2_q;
      held3 = held3_q;
      held_bits = held_bits_q;
      x = 32'(sent_o);
    end

    fresh0 = first_byte_left(data0_i);
    fresh1 = first_byte_left(data1_i);
    fresh2 = first_byte_left(data2_i);
    fresh3 = first_byte_left(data3_i);
    bits = 7'd64;
    if (slots_i != '1) begin
      bits = {ones(slots_i), 3'b000};
      // Filler nearly always takes one end of a word.
      if (slots_i[0] ? (slots_i & (slots_i + 8'd1)) == '0 : (slots_i ^ (slots_i - 8'd1) | slots_i) == '1) begin
        skip = slots_i[0] ? '0 : 6'(-bits);
        keep = ~({64{1'b1}} >> 6'(bits));
        fresh0 = (fresh0 << skip) & keep;
        fresh1 = (fresh1 << skip) & keep;
        fresh2 = (fresh2 << skip) & keep;
        fresh3 = (fresh3 << skip) & keep;
      end else begin
        fresh0 = gather(data0_i, slots_i);
        fresh1 = gather(data1_i, slots_i);
        fresh2 = gather(data2_i, slots_i);
        fresh3 = gather(data3_i, slots_i);
      end
    end

    bits  = bits + 7'(held_bits);
    whole = 3'((32'(bits) * (1024 / depth + 1)) >> 10);  // exact for up to 87 bits
    used  = 7'(32'(whole) * depth);
    unpack_lane(0, lanes, depth, fresh0, held_bits, used, held0, held0);
    held0_q <= held0;
    if (lanes > 1) begin
      unpack_lane(1, lanes, depth, fresh1, held_bits, used, held1, held1);
      held1_q <= held1;
    end
    if (lanes > 2) begin
      unpack_lane(2, lanes, depth, fresh2, held_bits, used, held2, held2);
      unpack_lane(3, lanes, depth, fresh3, held_bits, used, held3, held3);
      held2_q <= held2;
      held3_q <= held3;
    end
    held_bits_q <= 5'(bits - used);

    past = x + 32'(whole) * lanes;
    if (past <= 32'(width_i)) count_o <= 5'(32'(whole) * lanes);
    else count_o <= x < 32'(width_i) ? 5'(32'(width_i) - x) : '0;
    sent_o <= 16'(x[15] ? x : past);
  endtask

  // A task too, since Verilator 5.050 takes a block and a task that write one variable for two drivers.
  task automatic step;
    if (slots_i == '0 && !restart_i) count_o <= '0;
    else if (lanes_i == 3'd2 && deep_i) unpack(2, 24);
    else if (lanes_i == 3'd2) unpack(2, 18);
    else if (lanes_i == 3'd1 && deep_i) unpack(1, 24);
    else if (lanes_i == 3'd1) unpack(1, 18);
    else if (deep_i) unpack(4, 24);
    else unpack(4, 18);
  endtask

  always_ff @(posedge clk_i) step();
endmodule
