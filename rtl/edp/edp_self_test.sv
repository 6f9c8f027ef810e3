// The self test's colours, on a 100 kHz clock: white, red, green, blue and black, for half a second
// each. The datasheets name the pin but not its pattern. Synchronous reset.
module edp_self_test (
    input logic clk_i,
    input logic rst_ni,

    input logic [1:0] requests_i,  // either will do; each from any clock domain

    output logic       active_o,
    output logic [2:0] rgb_o
);
  localparam logic [15:0] ClocksPerColour = 16'd50000;

  logic [15:0] clocks_q;
  logic [1:0] requests;

  cdc_sync #(.Width(2)) u_requests (
      .clk_i,
      .level_i(requests_i),
      .level_o(requests)
  );

  always_ff @(posedge clk_i) begin
    active_o <= rst_ni && requests != '0;
    clocks_q <= !active_o || clocks_q == ClocksPerColour ? 16'd1 : clocks_q + 16'd1;
    if (!active_o) rgb_o <= 3'b111;
    else if (clocks_q == ClocksPerColour)
      rgb_o <= rgb_o == 3'b111 ? 3'b100 : rgb_o == '0 ? 3'b111 : rgb_o >> 1;
  end

  invariant u_time_is_within_a_colour (
      .clk_i,
      .rst_ni,
      .holds_i(!active_o || (clocks_q != '0 && clocks_q <= ClocksPerColour))
  );
endmodule
