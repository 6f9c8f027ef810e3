// Cuts one lane's pixel bytes into pixels of 18 or 24 bits. The lane is a string of bits, high bit
// first, that starts anew with each line. Latency: one clock. No reset.
module edp_unpacker (
    input logic clk_i,

    input logic        enable_i,
    input logic        deep_i,     // 24 bits
    input logic        restart_i,  // a line starts in this word
    input logic [ 7:0] slots_i,    // which bytes are pixel data
    input logic [63:0] data_i,

    output logic [ 2:0] count_o,
    output logic [31:0] first_o,
    output logic [31:0] second_o,
    output logic [31:0] third_o,
    output logic [31:0] fourth_o
);
  logic [23:0] held_q;  // the start of a pixel, from the left
  logic [ 4:0] held_bits_q;

  function automatic logic [63:0] first_byte_left(input logic [63:0] word);
    first_byte_left = {
      word[7:0], word[15:8], word[23:16], word[31:24], word[39:32], word[47:40], word[55:48], word[63:56]
    };
  endfunction

  function automatic logic [31:0] shallow(input logic [17:0] bits);
    shallow = video_pkg::widen(video_pkg::spread(bits[17:12], bits[11:6], bits[5:0]) << 2);
  endfunction

  always_ff @(posedge clk_i) begin : unpack
    logic [63:0] bytes, fresh, rest;
    logic [23:0] head;
    logic [6:0] fresh_bits, bits, used;
    logic [4:0] held_bits;
    logic [2:0] count;

    count = '0;
    if (enable_i && (slots_i != '0 || restart_i)) begin
      bytes = data_i;
      fresh_bits = 7'd64;
      if (slots_i != '1) begin
        bytes = '0;
        fresh_bits = '0;
        for (int i = 0; i < 8; i++) begin
          bytes = bytes | ({56'b0, data_i[8*i+:8] & {8{slots_i[i]}}} << fresh_bits[5:0]);
          fresh_bits = fresh_bits + {3'b0, slots_i[i], 3'b0};
        end
      end
      fresh = first_byte_left(bytes);

      held_bits = restart_i ? '0 : held_bits_q;
      head = (restart_i ? '0 : held_q) | (fresh[63:40] >> held_bits);
      bits = 7'(held_bits) + fresh_bits;
      if (deep_i) begin
        rest = fresh << (5'd24 - held_bits);
        count = 3'(bits >= 7'd24) + 3'(bits >= 7'd48) + 3'(bits >= 7'd72);
        used = 7'd24 * 7'(count);
        first_o  <= 32'(head);
        second_o <= 32'(rest >> 40);
        third_o  <= 32'(rest[39:16]);
      end else begin
        rest = fresh << (5'd18 - held_bits);
        count = 3'(bits >= 7'd18) + 3'(bits >= 7'd36) + 3'(bits >= 7'd54) + 3'(bits >= 7'd72);
        used = 7'd18 * 7'(count);
        first_o  <= shallow(head[23:6]);
        second_o <= shallow(rest[63:46]);
        third_o  <= shallow(rest[45:28]);
        fourth_o <= shallow(18'(rest >> 10));
      end
      held_q <= count == '0 ? head : 24'((fresh << (used - 7'(held_bits))) >> 40);
      held_bits_q <= 5'(bits - used);
    end
    count_o <= count;
  end
endmodule
