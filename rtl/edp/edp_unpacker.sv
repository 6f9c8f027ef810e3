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
  logic [127:0] held_q;  // for each lane, the start of a pixel, from the left of 32 bits
  logic [  4:0] held_bits_q;

  function automatic logic [3:0] ones(input logic [7:0] bits);
    logic [7:0] pairs, nibbles;
    pairs = bits - ((bits >> 1) & 8'h55);
    nibbles = (pairs & 8'h33) + ((pairs >> 2) & 8'h33);
    ones = nibbles[3:0] + nibbles[7:4];
  endfunction

  // The bytes in the given slots, closed up, the first on the left. Filler nearly always takes one
  // end of a word.
  function automatic logic [63:0] gather(input logic [63:0] data, input logic [7:0] slots,
                                         input logic [5:0] unused_bits);
    logic [63:0] word;
    word = {
      data[7:0], data[15:8], data[23:16], data[31:24], data[39:32], data[47:40], data[55:48], data[63:56]
    };
    if (slots == '1) begin
      gather = word;
    end else if (slots != '0 && (slots & (slots + 8'd1)) == '0) begin
      gather = word & ({64{1'b1}} << unused_bits);
    end else if (slots != '0 && (slots | (slots - 8'd1)) == '1) begin
      gather = word << unused_bits;
    end else begin
      gather = '0;
      for (int i = 7; i >= 0; i--) if (slots[i]) gather = {data[8*i+:8], gather[63:8]};
    end
  endfunction

  function automatic logic [31:0] shallow(input logic [17:0] bits);
    shallow = video_pkg::widen(video_pkg::spread(bits[17:12], bits[11:6], bits[5:0]) << 2);
  endfunction

  task automatic unpack;
    logic [63:0] fresh, rest;
    logic [31:0] head, first, second, third, fourth;
    logic [15:0] x, past;
    logic [6:0] fresh_bits, bits, used;
    logic [4:0] held_bits, count;
    logic [2:0] whole;

    count = '0;
    if (slots_i != '0 || restart_i) begin
      fresh_bits = slots_i == '1 ? 7'd64 : {ones(slots_i), 3'b000};
      held_bits = restart_i ? '0 : held_bits_q;
      bits = 7'(held_bits) + fresh_bits;
      // Exact quotients by 24 and by 18, for up to 87 bits.
      whole = 3'((13'(bits) * (deep_i ? 13'd43 : 13'd57)) >> 10);
      used = 7'(whole) * (deep_i ? 7'd24 : 7'd18);

      for (int lane = 0; lane < 4; lane++) begin
        if (lane == 0 || lanes_i > 3'(lane)) begin
          fresh = gather(lane == 0 ? data0_i : lane == 1 ? data1_i : lane == 2 ? data2_i : data3_i,
                         slots_i, -6'(fresh_bits));
          head = (restart_i ? '0 : held_q[32*lane+:32]) | (fresh[63:32] >> held_bits);
          if (deep_i) begin
            rest   = fresh << (5'd24 - held_bits);
            first  = head >> 8;
            second = 32'(rest >> 40);
            third  = 32'(rest[39:16]);
            fourth = '0;
          end else begin
            rest   = fresh << (5'd18 - held_bits);
            first  = shallow(head[31:14]);
            second = shallow(rest[63:46]);
            third  = shallow(rest[45:28]);
            fourth = shallow(rest[27:10]);
          end
          held_q[32*lane+:32] <= whole == '0 ? head : 32'((fresh << (used - 7'(held_bits))) >> 32);

          for (int stride = 1; stride <= 4; stride = stride * 2) begin
            if (lane < stride && (lane >= 2 || lanes_i == 3'(stride))) begin
              pixels_o[32*lane+:32] <= first;
              pixels_o[32*(lane+stride)+:32] <= second;
              pixels_o[32*(lane+2*stride)+:32] <= third;
              pixels_o[32*(lane+3*stride)+:32] <= fourth;
            end
          end
        end
      end

      count = 5'(whole) * 5'(lanes_i);
      x = restart_i ? '0 : sent_o;
      past = x + 16'(count);
      if (past > width_i) begin
        count = x < width_i ? 5'(width_i - x) : '0;
        if (x[15]) past = x;
      end
      held_bits_q <= 5'(bits - used);
      sent_o <= past;
    end
    count_o <= count;
  endtask

  always_ff @(posedge clk_i) unpack();
endmodule
