// The 8b/10b code as a ROM, read for eight symbols at once. Each entry is {flags, byte}, with the
// flags of edp_pkg. On an ECP5 it is eight block RAMs. Latency: one clock. No reset.
module edp_code_table (
    input logic clk_i,

    input logic enable_i,
    input logic bypass_i,  // the symbols are not coded: each is {1, K, byte}, or 0 for none

    input logic [39:0] early_i,  // four symbols each, the first lowest, code bit a in bit 0
    input logic [39:0] late_i,

    output logic [63:0] even_o,  // the entries of slots 0, 2, 4 and 6
    output logic [63:0] odd_o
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

  localparam logic [15:0] KeepsPlus = 16'h100 << edp_pkg::FlagKeepsPlus;
  localparam logic [15:0] LeavesPlus = KeepsPlus | 16'h100 << edp_pkg::FlagSetsPlus;
  localparam logic [15:0] NotMinus = 16'h100 << edp_pkg::FlagNotMinus;
  localparam logic [15:0] NotPlus = 16'h100 << edp_pkg::FlagNotPlus;
  localparam logic [15:0] NoCode = NotMinus | NotPlus | KeepsPlus;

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
          table_of[16*(512+256*control+32'(value))+:16] = entry | KeepsPlus;
        end else begin
          minus = code_of(1'(control), value, 1'b0);
          plus = code_of(1'(control), value, 1'b1);
          // A code with five ones leaves the disparity as it was.
          table_of[16*minus+:16] = entry | NotPlus | (^minus ? '0 : LeavesPlus);
          table_of[16*plus+:16] = entry | (minus == plus ? KeepsPlus : NotMinus | (^plus ? LeavesPlus : '0));
        end
      end
    end
  endfunction

  localparam logic [16383:0] Coded = table_of(1'b0);
  localparam logic [16383:0] Plain = table_of(1'b1);

  logic [15:0] entries[0:1][0:1023];

  initial begin
    for (int i = 0; i < 1024; i++) begin
      entries[0][i] = Coded[16*i+:16];
      entries[1][i] = Plain[16*i+:16];
    end
  end

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      even_o <= {
        entries[bypass_i][late_i[29:20]], entries[bypass_i][late_i[9:0]],
        entries[bypass_i][early_i[29:20]], entries[bypass_i][early_i[9:0]]
      };
      odd_o <= {
        entries[bypass_i][late_i[39:30]], entries[bypass_i][late_i[19:10]],
        entries[bypass_i][early_i[39:30]], entries[bypass_i][early_i[19:10]]
      };
    end
  end
endmodule
