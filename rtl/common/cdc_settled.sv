// Brings a slowly changing number into a clock domain, passing it on once two samples agree. It
// needs no clock on the far side. Latency: four clocks. No reset.
// Not for a value that must be seen at every step.
module cdc_settled #(
    parameter int Width = 1
) (
    input  logic             clk_i,
    input  logic [Width-1:0] value_i,
    output logic [Width-1:0] value_o
);
  logic [Width-1:0] sample, previous_q;

  cdc_sync #(.Width(Width)) u_sync (
      .clk_i,
      .level_i(value_i),
      .level_o(sample)
  );

  always_ff @(posedge clk_i) begin
    if (sample == previous_q) value_o <= sample;
    previous_q <= sample;
  end
endmodule
