// 8b/10b decoding of eight symbols, with the running disparity.
// Latency: one clock. The disparity needs no reset: the first symbol that shows one sets it.
module edp_decoder #(
    parameter bit Lead = 1'b0  // this is lane 0
) (
    input logic clk_i,

    input logic enable_i,
    input logic bypass_i,  // the symbols are not coded: each is {1, K, byte}, or 0 for none

    input logic [39:0] early_i,  // four symbols each, the first lowest, code bit a in bit 0
    input logic [39:0] late_i,
    input logic [63:0] lead_flags_i,  // lane 0's flags_o

    output logic [63:0] data_o,
    output logic [63:0] flags_o,            // as in edp_pkg
    output logic [ 3:0] invalid_o,          // how many symbols are no code, or a K that does not exist
    output logic [ 3:0] wrong_disparity_o,  // how many are a code of the other running disparity
    output logic        differs_o,          // the word before had control symbols unlike lane 0's
    output logic        special_o           // any of those, or a control symbol but FS and FE
);
  // The sub-blocks at RD-, for 0 upwards, written as they are sent: abcdei, and fghj.
  localparam logic [191:0] SixBits = {
    48'b100111_011101_101101_110001_110101_101001_011001_111000,
    48'b111001_100101_010101_110100_001101_101100_011100_010111,
    48'b011011_100011_010011_110010_001011_101010_011010_111010,
    48'b110011_100110_010110_110110_001110_101110_011110_101011
  };
  localparam logic [31:0] FourBits = 32'b1011_1001_0101_1100_1101_1010_0110_1110;

  // A block is at most one bit off balance, so its parity tells whether it is balanced.
  function automatic logic [9:0] code_of(input logic control, input logic [7:0] value,
                                         input logic positive);
    logic [5:0] six;
    logic [3:0] four;
    logic [9:0] sent;
    logic start, middle, long_run;
    // A K code at RD+ is the complement of its form at RD-.
    start = positive && !control;
    six = control && value[4:0] == 5'd28 ? 6'b001111 : SixBits[6*(31-32'(value[4:0]))+:6];
    middle = start == ^six;
    if (start && (~^six || value[4:0] == 5'd7)) six = ~six;
    // D.x.7 has a second form, for where the first would give five equal bits in a row.
    long_run = six[1:0] == {2{!middle}};
    four = value[7:5] == 3'd7 && (control || long_run) ? 4'b0111 : FourBits[4*(7-32'(value[7:5]))+:4];
    if (middle && (^four || value[7:5] == 3'd3)) four = ~four;
    sent = {six, four} ^ {10{positive && control}};
    code_of = {sent[0], sent[1], sent[2], sent[3], sent[4], sent[5], sent[6], sent[7], sent[8], sent[9]};
  endfunction

  function automatic logic [15:0] meaning(input logic control, input logic [7:0] value);
    meaning = 16'(value);
    meaning[8+edp_pkg::FlagControl] = control;
    meaning[8+edp_pkg::FlagMarker] = control && (value == edp_pkg::SymBS || value == edp_pkg::SymSR);
    meaning[8+edp_pkg::FlagFraming] = control && value != edp_pkg::SymFS && value != edp_pkg::SymFE;
    meaning[8+edp_pkg::FlagReseed] = control && value == edp_pkg::SymSR;
  endfunction

  // K28.0 to K28.7, then K23.7, K27.7, K29.7 and K30.7.
  function automatic logic [7:0] control_value(input int index);
    control_value = index < 8 ? {3'(index), 5'd28} : 8'(32'hFEFDFBF7 >> 8 * (index - 8));
  endfunction

  localparam logic [15:0] NoCode = 16'h300 << edp_pkg::FlagNotMinus;

  // {flags, byte} for each code, or for each symbol that bypasses the coding. As constants, the tables
  // take Yosys seconds; filled in entry by entry, they take it minutes.
  function automatic logic [16383:0] table_of(input logic plain);
    logic [9:0] minus, plus;
    logic [15:0] entry;
    logic [7:0] value;
    int control, i;
    table_of = {1024{NoCode}};
    // A K that does not exist keeps its byte, so that the framer can name it.
    for (i = 0; i < (plain ? 256 : 0); i++) table_of[16*(768+i)+:16] = NoCode | meaning(1'b1, 8'(i));
    for (control = 0; control < 2; control++) begin
      for (i = 0; i < (control == 0 ? 256 : 12); i++) begin
        value = control == 0 ? 8'(i) : control_value(i);
        entry = meaning(1'(control), value);
        if (plain) begin
          table_of[16*(512+256*control+32'(value))+:16] = entry;
        end else begin
          minus = code_of(1'(control), value, 1'b0);
          plus = code_of(1'(control), value, 1'b1);
          entry[8+edp_pkg::FlagFlips+:2] = {2{~^minus}};
          table_of[16*minus+:16] = entry | (minus == plus ? '0 : 16'h100 << edp_pkg::FlagNotPlus);
          table_of[16*plus+:16] = entry | (minus == plus ? '0 : 16'h100 << edp_pkg::FlagNotMinus);
        end
      end
    end
  endfunction

  localparam logic [16383:0] Coded = table_of(1'b0);
  localparam logic [16383:0] Plain = table_of(1'b1);

  logic [15:0] coded_q[0:1023];
  logic [15:0] plain_q[0:1023];

  initial begin
    for (int i = 0; i < 1024; i++) begin
      coded_q[i] = Coded[16*i+:16];
      plain_q[i] = Plain[16*i+:16];
    end
  end

  localparam logic [63:0] EvenBytes = {4{16'h00FF}};
  localparam logic [63:0] NotMinus = {8{8'h01}} << edp_pkg::FlagNotMinus;
  localparam logic [63:0] NotPlus = {8{8'h01}} << edp_pkg::FlagNotPlus;

  logic plus_q;  // the running disparity

  initial {plus_q, data_o, flags_o, invalid_o, wrong_disparity_o, differs_o} = '0;

  // After a fault, each symbol that shows a disparity sets it anew.
  task automatic count_faults(input logic [63:0] flags, output logic plus);
    logic [3:0] invalid, wrong;
    logic [1:0] barred;

    plus = plus_q;
    {invalid, wrong} = '0;
    for (int i = 0; i < 8; i++) begin
      barred = flags[8*i+edp_pkg::FlagNotMinus+:2];
      if (barred == 2'b11) begin
        invalid = invalid + 4'd1;
      end else if (barred != 2'b00) begin
        wrong = wrong + 4'(barred[plus]);
        plus  = barred[0] ^ flags[8*i+edp_pkg::FlagFlips];
      end
    end
    invalid_o <= invalid;
    wrong_disparity_o <= wrong;
  endtask

  task automatic decode;
    logic [63:0] even, odd, flags, flips, plus_before;
    logic plus, differs;

    if (bypass_i) begin
      even = {plain_q[late_i[29:20]], plain_q[late_i[9:0]], plain_q[early_i[29:20]], plain_q[early_i[9:0]]};
      odd = {plain_q[late_i[39:30]], plain_q[late_i[19:10]], plain_q[early_i[39:30]], plain_q[early_i[19:10]]};
    end else begin
      even = {coded_q[late_i[29:20]], coded_q[late_i[9:0]], coded_q[early_i[29:20]], coded_q[early_i[9:0]]};
      odd = {coded_q[late_i[39:30]], coded_q[late_i[19:10]], coded_q[early_i[39:30]], coded_q[early_i[19:10]]};
    end
    differs = !Lead && edp_pkg::any(flags_o ^ lead_flags_i, edp_pkg::FlagControl);
    flags = ((even >> 8) & EvenBytes) | (odd & ~EvenBytes);
    data_o <= (even & EvenBytes) | ((odd & EvenBytes) << 8);
    flags_o <= flags;
    differs_o <= differs;

    // The disparity before a symbol is the XOR of the word's first disparity and the FlagFlips of
    // the symbols ahead of it; three shifts work that out for all eight at once. FlagFlips is stored
    // twice, so the result fills two adjacent bits. Shifted onto FlagNotMinus and FlagNotPlus, with
    // the first of them inverted, they select the flag that bars the symbol at that disparity. One
    // AND then shows whether the word is clean, and only a faulty word is gone through slot by slot.
    plus = plus_q;
    flips = flags ^ (flags << 8);
    flips = flips ^ (flips << 16);
    flips = flips ^ (flips << 32) ^ {64{plus}};
    plus_before = (flips ^ flags) >> (edp_pkg::FlagFlips - edp_pkg::FlagNotMinus);
    if ((flags & (plus_before ^ NotMinus) & (NotMinus | NotPlus)) == '0) begin
      plus = flips[56+edp_pkg::FlagFlips];
      {invalid_o, wrong_disparity_o} <= '0;
      special_o <= differs || edp_pkg::any(flags, edp_pkg::FlagFraming);
    end else begin
      count_faults(flags, plus);
      special_o <= 1'b1;
    end
    plus_q <= plus;
  endtask

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      decode();
    end else begin
      special_o <= 1'b0;
      if (Lead) flags_o <= '0;  // or the framer would take the last word again and again
    end
  end
endmodule
