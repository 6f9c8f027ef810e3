// Decides from the decoder's faults whether a lane carries symbols and is cut at the right
// boundary, and counts the faults while it is. Latency: one clock. Synchronous reset.
module edp_lane_health (
    input logic clk_i,
    input logic rst_ni,

    input logic       enable_i,
    input logic       forget_i,  // the lane carries TPS1, which fits any boundary
    input logic       excuse_i,  // the deskew has just skipped or repeated symbols
    input logic [1:0] count_i,   // DPCD 102 bits 7:6: 0 both kinds, 1 disparity, 2 invalid codes

    input logic [63:0] flags_i,
    input logic [ 3:0] invalid_i,
    input logic [ 3:0] wrong_disparity_i,

    output logic        healthy_o,  // most words are free of faults
    output logic        locked_o,   // and a BS, SR or K28.5 has confirmed the boundary
    output logic        recovering_o,  // recent faults still weigh on it
    output logic        error_o,    // strobe: a word had faults while the lane was locked
    output logic [31:0] errors_o    // the symbols counted
);
  // A bad word weighs two and a good one takes one off, so lock outlasts any bit error rate at
  // which a picture can still be made out.
  localparam logic [4:0] TooBad = 5'd16;

  logic [4:0] badness_q;

  assign recovering_o = badness_q != '0;

  always_ff @(posedge clk_i) begin : watch
    logic faulty;

    faulty = (invalid_i | wrong_disparity_i) != '0 && !excuse_i;
    error_o <= 1'b0;
    if (!enable_i) begin
      {healthy_o, locked_o} <= '0;
      badness_q <= 5'd1;
      if (!rst_ni) errors_o <= '0;
    end else if (!faulty) begin
      badness_q <= badness_q - 5'(recovering_o);
      locked_o <= healthy_o && !forget_i && (locked_o || edp_pkg::any(flags_i, edp_pkg::FlagMarker));
      if (!recovering_o) healthy_o <= 1'b1;
    end else if (!healthy_o || badness_q >= TooBad) begin
      {healthy_o, locked_o} <= '0;
      badness_q <= 5'd1;
    end else begin
      badness_q <= badness_q + 5'd2;
      error_o <= locked_o;
      if (locked_o) begin
        errors_o <= errors_o + (count_i == 2'd1 ? '0 : 32'(invalid_i)) +
                    (count_i == 2'd2 ? '0 : 32'(wrong_disparity_i));
      end
    end
  end
endmodule
