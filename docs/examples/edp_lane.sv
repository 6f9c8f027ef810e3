// One lane of edp_tx: training patterns, scrambling and 8b/10b coding, in two clocks.
module edp_lane (
    input  logic       clk_i,
    input  logic       on_i,       // low: the lane is quiet, and is reset
    input  logic [1:0] pattern_i,  // 1 or 2 sends that training pattern; 0 sends symbol_i
    input  logic [8:0] symbol_i,   // bit 8 marks a control symbol
    output logic [9:0] code_o      // bit 0 goes first
);
  localparam logic [8:0] K28_5 = 9'h1BC, SR = 9'h11C, D10_2 = 9'h04A, D11_6 = 9'h0CB;

  // The sub-blocks for a negative running disparity, first bit leftmost, from 0 up.
  localparam logic [32*6-1:0] SIX = {
    6'b100111, 6'b011101, 6'b101101, 6'b110001, 6'b110101, 6'b101001, 6'b011001, 6'b111000,
    6'b111001, 6'b100101, 6'b010101, 6'b110100, 6'b001101, 6'b101100, 6'b011100, 6'b010111,
    6'b011011, 6'b100011, 6'b010011, 6'b110010, 6'b001011, 6'b101010, 6'b011010, 6'b111010,
    6'b110011, 6'b100110, 6'b010110, 6'b110110, 6'b001110, 6'b101110, 6'b011110, 6'b101011
  };
  localparam logic [8*4-1:0] FOUR_DATA = 32'b1011_1001_0101_1100_1101_1010_0110_1110;
  localparam logic [8*4-1:0] FOUR_CONTROL = 32'b1011_0110_1010_1100_1101_0101_1001_0111;

  // Gives {the running disparity afterwards, the code}; a disparity of 1 is positive.
  function automatic logic [10:0] encode(input logic [8:0] symbol, input logic disparity);
    logic [5:0] six;
    logic [3:0] four;
    logic control, uneven, positive;

    control = symbol[8];
    six = control && symbol[4:0] == 28 ? 6'b001111 : SIX[6*(31-symbol[4:0])+:6];
    uneven = ~^six;  // four ones, not three
    if (disparity && (uneven || symbol[4:0] == 7)) six = ~six;
    positive = disparity ^ uneven;

    four = control ? FOUR_CONTROL[4*(7-32'(symbol[7:5]))+:4] : FOUR_DATA[4*(7-32'(symbol[7:5]))+:4];
    // D.x.7 has a second form, which avoids five equal bits in a row.
    if (symbol[7:5] == 7 && six[1:0] == {2{~positive}}) four = 4'b0111;
    uneven = ^four;  // three ones, not two
    if (positive && (uneven || control || symbol[7:5] == 3)) four = ~four;

    encode = {positive ^ uneven, four[0], four[1], four[2], four[3],
              six[0], six[1], six[2], six[3], six[4], six[5]};
  endfunction

  logic [15:0] lfsr_q;
  logic [ 7:0] mask;
  logic [ 3:0] place_q;  // in training pattern 2
  logic [ 8:0] plain_q;
  logic        positive_q;

  // The register shifts eight times a symbol. Its taps are too low to reach the top byte in that
  // time, so the top byte is the mask, and is fed back as a whole.
  assign mask = {lfsr_q[8], lfsr_q[9], lfsr_q[10], lfsr_q[11],
                 lfsr_q[12], lfsr_q[13], lfsr_q[14], lfsr_q[15]};

  always_ff @(posedge clk_i) begin
    lfsr_q <= (lfsr_q << 8) ^ (lfsr_q >> 8) ^ (lfsr_q >> 8 << 3) ^ (lfsr_q >> 8 << 4)
                            ^ (lfsr_q >> 8 << 5);
    if (symbol_i == SR || !on_i) lfsr_q <= 16'hFFFF;

    place_q <= pattern_i != 2 || place_q == 9 ? 0 : place_q + 1;
    if (pattern_i == 2 && place_q < 4) plain_q <= place_q[0] ? D11_6 : K28_5;
    else if (pattern_i != 0 || !on_i) plain_q <= D10_2;
    else plain_q <= symbol_i[8] ? symbol_i : symbol_i ^ 9'(mask);

    {positive_q, code_o} <= on_i ? encode(plain_q, positive_q) : 0;
  end
endmodule
