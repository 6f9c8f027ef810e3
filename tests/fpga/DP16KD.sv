// The ECP5's block RAM, for simulating netlists: Yosys has no model of it. It has the modes that
// Yosys uses, and ends the simulation if it is given another. Only one port may write in a clock.
`define BITS_9(p) p``8, p``7, p``6, p``5, p``4, p``3, p``2, p``1, p``0
`define BITS_14(p) p``13, p``12, p``11, p``10, p``9, `BITS_9(p)
`define BITS_18(p) p``17, p``16, p``15, p``14, `BITS_14(p)
`define SIXTEEN(t, p, v) \
  t p``F v, t p``E v, t p``D v, t p``C v, t p``B v, t p``A v, t p``9 v, t p``8 v, \
  t p``7 v, t p``6 v, t p``5 v, t p``4 v, t p``3 v, t p``2 v, t p``1 v, t p``0 v
`define INITVALS(t, v) \
  `SIXTEEN(t, INITVAL_3, v), `SIXTEEN(t, INITVAL_2, v), `SIXTEEN(t, INITVAL_1, v), `SIXTEEN(t, INITVAL_0, v)

module DP16KD #(
    parameter int DATA_WIDTH_A = 18, DATA_WIDTH_B = 18,  // at 36, A writes and B reads, on both ports' pins
    parameter logic [127:0] WRITEMODE_A = "NORMAL",
    parameter logic [127:0] WRITEMODE_B = "NORMAL",
    parameter REGMODE_A = "NOREG", REGMODE_B = "NOREG", CLKAMUX = "CLKA", CLKBMUX = "CLKB",
    parameter logic [127:0] RESETMODE = "SYNC",
    parameter ASYNC_RESET_RELEASE = "SYNC", GSR = "AUTO",
    parameter CSDECODE_A = "0b000", CSDECODE_B = "0b000",
    `INITVALS(parameter logic [319:0], = '0)
) (
    input logic CLKA, CEA, OCEA, WEA, RSTA, CSA2, CSA1, CSA0, `BITS_14(ADA), `BITS_18(DIA),
    input logic CLKB, CEB, OCEB, WEB, RSTB, CSB2, CSB1, CSB0, `BITS_14(ADB), `BITS_18(DIB),
    output logic `BITS_18(DOA), `BITS_18(DOB)
);
  // verilator lint_off MULTIDRIVEN
  logic [35:0] rows[0:511];  // of four words of nine bits
  // verilator lint_on MULTIDRIVEN
  logic [20479:0] contents;  // half a row in each 20 bits
  logic [35:0] a_q = '0, b_q = '0;

  initial begin
    contents = {`INITVALS(,)};
    for (int i = 0; i < 512; i++) rows[i] = {contents[40*i+20+:18], contents[40*i+:18]};
    if (REGMODE_A != "NOREG" || REGMODE_B != "NOREG" || CLKAMUX != "CLKA" || CLKBMUX != "CLKB" ||
        CSDECODE_A != "0b000" || CSDECODE_B != "0b000" ||
        WRITEMODE_A == "WRITETHROUGH" || WRITEMODE_B == "WRITETHROUGH")
      $fatal(1, "%m is in a mode that this model lacks");
  end

  // Where a port's data begin in a row. A narrow port leaves out each word's ninth bit.
  function automatic int lowest(input int width, input logic [4:0] address);
    if (width < 9) lowest = 9 * 32'(address[4:3]) + 32'(address[2:0]) / width * width;
    else lowest = 9 * 32'(address[4:3]) / width * width;
  endfunction

  function automatic logic [35:0] read(input int width, input logic [13:0] address);
    read = rows[address[13:5]] >> lowest(width, address[4:0]);
  endfunction

  // A port of several words has their enables on its lowest address pins.
  function automatic logic [35:0] written(input int width, input logic [13:0] address, input logic [35:0] data);
    logic [35:0] mask;
    mask = ~({36{1'b1}} << width);
    if (width > 9) mask = mask & {{9{address[3]}}, {9{address[2]}}, {9{address[1]}}, {9{address[0]}}};
    mask = mask << lowest(width, address[4:0]);
    written = (rows[address[13:5]] & ~mask) | ((data << lowest(width, address[4:0])) & mask);
  endfunction

  logic [13:0] a_address, b_address;
  logic a_selected, b_selected;

  assign {a_address, b_address} = {`BITS_14(ADA), `BITS_14(ADB)};
  assign a_selected = CEA && {CSA2, CSA1, CSA0} == '0;
  assign b_selected = CEB && {CSB2, CSB1, CSB0} == '0;

  always @(posedge RSTA or posedge RSTB) if (RESETMODE != "SYNC") $fatal(1, "%m lacks an asynchronous reset");

  always @(posedge CLKA) begin
    if (RSTA) a_q <= '0;
    else if (a_selected && (!WEA || WRITEMODE_A != "NORMAL")) a_q <= read(DATA_WIDTH_A, a_address);
    if (a_selected && WEA && !RSTA)
      rows[a_address[13:5]] <= written(DATA_WIDTH_A, a_address, {`BITS_18(DIB), `BITS_18(DIA)});
  end

  always @(posedge CLKB) begin
    if (RSTB) b_q <= '0;
    else if (b_selected && (!WEB || WRITEMODE_B != "NORMAL")) b_q <= read(DATA_WIDTH_B, b_address);
    if (b_selected && WEB && !RSTB)
      rows[b_address[13:5]] <= written(DATA_WIDTH_B, b_address, {18'b0, `BITS_18(DIB)});
  end

  assign {`BITS_18(DOB), `BITS_18(DOA)} = DATA_WIDTH_B == 36 ? b_q : {b_q[17:0], a_q[17:0]};

  logic unused;
  assign unused = ^{OCEA, OCEB, a_q[35:18], GSR, ASYNC_RESET_RELEASE};
endmodule
