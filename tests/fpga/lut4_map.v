// For tests/fpga/netlist: a LUT4 as one expression, which compiles far quicker than Yosys's model.
(* techmap_celltype = "LUT4" *)
module lut4_map #(
    parameter [15:0] INIT = 0
) (
    input  A, B, C, D,
    output Z
);
  assign Z = INIT[{D, C, B, A}];
endmodule
