// The 7:1 deserializer of one link: gathers serial bits into four seven-bit words a lane, the
// earliest bit highest, at whatever alignment they come. It samples on both edges of bit_clk_i,
// the falling one first, so the words are whole after every fourteenth rising edge. No reset.
module lvds_deserializer (
    input logic       bit_clk_i,
    input logic       enable_i,
    input logic [4:0] serial_i,   // {clock, d3, d2, d1, d0}

    output logic [159:0] words_o  // 32 bits a lane, of which the low 28 are new
);
  logic [4:0] early_q;

  always_ff @(negedge bit_clk_i) early_q <= serial_i;

  function automatic logic [31:0] shifted(input logic [31:0] bits, input logic [2:0] lane);
    shifted = (bits << 2) | {30'b0, early_q[lane], serial_i[lane]};
  endfunction

  task automatic shift_in;
    logic [31:0] d0, d1, d2, d3, clock;
    {clock, d3, d2, d1, d0} = words_o;
    words_o[0+:32] <= shifted(d0, 0);
    words_o[32+:32] <= shifted(d1, 1);
    words_o[64+:32] <= shifted(d2, 2);
    words_o[96+:32] <= shifted(d3, 3);
    words_o[128+:32] <= shifted(clock, 4);
  endtask

  always_ff @(posedge bit_clk_i) if (enable_i) shift_in();
endmodule
