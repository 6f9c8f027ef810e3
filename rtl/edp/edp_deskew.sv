// Brings one lane into step with lane 0, whose delay is fixed so that the framing never slips.
//
// Each lane stamps the first K28.5 or SR of every group, in training and in video alike, and this
// lane's delay moves by the difference from lane 0's stamp. TPS2 repeats every ten symbols, so
// training can leave the lane a period out; the first marker after it mends that.
// Range: 25 symbols either way. Latency: two clocks.
module edp_deskew #(
    parameter int Lane = 1
) (
    input logic clk_i,

    input logic        enable_i,
    input logic [19:0] now_i,     // counts symbols
    input logic [63:0] flags_i,

    input logic        lead_seen_i,  // lane 0's seen_o and stamp_o
    input logic [19:0] lead_stamp_i,

    output logic        seen_o,    // strobe
    output logic [19:0] stamp_o,
    output logic [ 5:0] delay_o,   // for edp_aligner
    output logic        moving_o,  // symbols from before a change of delay are still on their way
    output logic        aligned_o
);
  localparam logic [5:0] LeadDelay = 6'd38;
  localparam logic [5:0] LeastDelay = 6'd13;
  localparam logic [5:0] UsualDelay = LeadDelay - 6'(2 * Lane);
  localparam logic [2:0] MostMisses = 3'd7;

  logic [19:0] last_q;  // of any K28.5 or SR
  logic [ 5:0] reach_q;  // half the time between groups, at most the whole range
  logic [ 2:0] misses_q;
  logic [ 2:0] settle_q;
  logic stale_q;  // stamp_o is from before the last change of delay

  assign moving_o = settle_q != '0;

  always_ff @(posedge clk_i) begin : stamp
    logic [19:0] last, at, apart;

    seen_o <= 1'b0;
    if (!enable_i) begin
      last_q  <= now_i - 20'd64;
      stamp_o <= now_i - 20'd128;
    end else if (edp_pkg::any(flags_i, edp_pkg::FlagMarker)) begin
      last = last_q;
      for (int i = 0; i < 8; i++) begin
        if (flags_i[8*i+edp_pkg::FlagMarker]) begin
          at = now_i + 20'(i);
          // Commas up to four symbols apart are one group: TPS2's pair, TPS3's run, an enhanced
          // marker. TPS3 has a second run, which begins nine symbols after the end of its first.
          // It is not stamped, or the lanes could pair one run with the other.
          if (at - last > 20'd4 && at - last != 20'd9) begin
            apart = at - stamp_o;
            seen_o  <= 1'b1;
            stamp_o <= at;
            reach_q <= apart < 20'd100 ? 6'(apart >> 1) : 6'd50;
          end
          last = at;
        end
      end
      last_q <= last;
    end
  end

  always_ff @(posedge clk_i) begin : follow
    logic [19:0] early, distance, delay;

    if (!enable_i) begin
      delay_o <= UsualDelay;
      aligned_o <= 1'b0;
      {misses_q, settle_q, stale_q} <= '0;
    end else if (Lane == 0) begin
      aligned_o <= 1'b1;
    end else if (settle_q != '0) begin
      settle_q <= settle_q - 3'd1;
    end else if (seen_o || (lead_seen_i && !stale_q)) begin
      stale_q <= 1'b0;
      early = lead_stamp_i - stamp_o;
      distance = early[19] ? -early : early;
      delay = 20'(delay_o) + early;
      if (early == '0) begin
        aligned_o <= 1'b1;
        misses_q <= '0;
      end else begin
        if (misses_q == MostMisses) aligned_o <= 1'b0;
        else misses_q <= misses_q + 3'd1;
        if (distance <= 20'(reach_q)) begin
          // Out of range: a repeating pattern may still fit from the middle.
          delay_o  <= delay >= 20'(LeastDelay) && delay < 20'd64 ? delay[5:0] : LeadDelay;
          settle_q <= 3'd6;
          stale_q  <= 1'b1;
        end
      end
    end
  end
endmodule
