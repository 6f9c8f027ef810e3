// The simplest design worth simulating. How fast Verilator runs it is the unit in which
// `panelsim bench` states speeds, so that figures from different machines can be compared.
module yardstick (
    input  logic        clk_i,
    output logic [31:0] count_o
);
  always_ff @(posedge clk_i) count_o <= count_o + 32'd1;
endmodule
