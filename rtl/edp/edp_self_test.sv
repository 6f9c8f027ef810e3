// The self test's colours, on a 100 kHz clock: white, red, green, blue and black, for half a second
// each. The datasheets name the pin but not its pattern. Synchronous reset.
module edp_self_test (
    input logic clk_i,
    input logic rst_ni,

    input logic request_i,  // from any clock domain

    output logic       active_o,
    output logic [2:0] rgb_o
);
  localparam logic [15:0] ClocksPerColour = 16'd50000;

  logic [15:0] clocks_q;

  cdc_sync u_request (
      .clk_i,
      .level_i(request_i && rst_ni),
      .level_o(active_o)
  );

  always_ff @(posedge clk_i) begin
    clocks_q <= !active_o || clocks_q == ClocksPerColour ? 16'd1 : clocks_q + 16'd1;
    if (!active_o) rgb_o <= 3'b111;
    else if (clocks_q == ClocksPerColour)
      rgb_o <= rgb_o == 3'b111 ? 3'b100 : rgb_o == '0 ? 3'b111 : rgb_o >> 1;
  end
endmodule
