// An 18-bit LVDS transmitter, down to the serial pins. `clk` runs at seven times the pixel rate:
// 485.1 MHz for the default mode, which is that of B140XW03 V1.
module lvds_tx #(
    parameter int H_ACTIVE = 1366,
    parameter int H_TOTAL  = 1436,
    parameter int V_ACTIVE = 768,
    parameter int V_TOTAL  = 803
) (
    input  logic       clk,
    input  logic       rst_n,
    output logic       lvds_clk,
    output logic [2:0] lvds_d
);
  logic [2:0] slot_q;
  logic last_slot, de, hs, vs;
  logic [5:0] r, g, b;
  logic [1:0] unused_r, unused_g, unused_b;

  assign last_slot = slot_q == 6;

  raster #(.H_ACTIVE(H_ACTIVE), .H_TOTAL(H_TOTAL), .V_ACTIVE(V_ACTIVE), .V_TOTAL(V_TOTAL)) video (
      .clk_i(clk), .rst_ni(rst_n), .step_i(last_slot), .de_o(de), .hs_o(hs), .vs_o(vs),
      .rgb_o({r, unused_r, g, unused_g, b, unused_b})
  );

  // Four shift registers; the leftmost bit goes first.
  logic [6:0] clock_q, lane0_q, lane1_q, lane2_q;

  always_ff @(posedge clk) begin
    if (!rst_n) begin
      {slot_q, clock_q, lane0_q, lane1_q, lane2_q} <= 0;
    end else if (last_slot) begin
      slot_q  <= 0;
      clock_q <= 7'b1100011;
      lane0_q <= {g[0], r};
      lane1_q <= {b[1:0], g[5:1]};
      lane2_q <= {de, vs, hs, b[5:2]};
    end else begin
      slot_q  <= slot_q + 1;
      clock_q <= clock_q << 1;
      lane0_q <= lane0_q << 1;
      lane1_q <= lane1_q << 1;
      lane2_q <= lane2_q << 1;
    end
  end

  assign lvds_clk = clock_q[6];
  assign lvds_d   = {lane2_q[6], lane1_q[6], lane0_q[6]};
endmodule
