// The framer's second stage: two state machines that follow the blanking, one through a marker and
// one through an MSA or a secondary packet. Each takes a step for every slot.
// Latency: one clock. Synchronous reset.
module edp_blanking (
    input logic clk_i,
    input logic rst_ni,

    input edp_controls_t controls_i,

    output edp_places_t places_o,
    output logic        busy_o     // one of them waits for more symbols
);
  typedef enum logic [2:0] {
    NoMarker,
    PlainVbid,     // after BS or SR: the VB-ID is due, or the BF of an enhanced marker
    PlainMvid,
    InMarker,      // between the ends of an enhanced marker
    EnhancedVbid,
    EnhancedMvid
  } marker_state_e;

  typedef enum logic [1:0] {
    NoPacket,
    Opening,  // after one SS; a second makes it an MSA
    InMsa,
    InPacket
  } packet_state_e;

  marker_state_e marker_q, marker_d;
  packet_state_e packet_q, packet_d;

  // Icarus 11 cannot index the member of a struct.
  logic [7:0] control, marker, reseed, enhancer, line_start, data_start, data_end, unused_filler;
  logic [7:0] in_marker, at_vbid, at_mvid, after_plain, opening, in_msa, in_packet;

  assign {control, marker, reseed, enhancer, line_start, data_start, data_end, unused_filler} = controls_i;

  always_comb begin
    marker_d = marker_q;
    for (int i = 0; i < 8; i++) begin
      in_marker[i] = marker_d == InMarker;
      at_vbid[i] = marker_d == PlainVbid || marker_d == EnhancedVbid;
      at_mvid[i] = marker_d == PlainMvid || marker_d == EnhancedMvid;
      after_plain[i] = marker_d == PlainVbid || marker_d == PlainMvid;

      if (!control[i]) begin
        if (marker_d == PlainVbid) marker_d = PlainMvid;
        else if (marker_d == EnhancedVbid) marker_d = EnhancedMvid;
        else marker_d = NoMarker;
      end else if (marker[i]) begin
        if (in_marker[i]) marker_d = EnhancedVbid;
        else if (after_plain[i] && !reseed[i]) marker_d = NoMarker;  // a training pattern
        else marker_d = PlainVbid;
      end else if (enhancer[i] && at_vbid[i]) begin
        marker_d = InMarker;
      end else if (line_start[i] || data_start[i]) begin
        marker_d = NoMarker;
      end
    end
  end

  always_comb begin
    packet_d = packet_q;
    for (int i = 0; i < 8; i++) begin
      opening[i] = packet_d == Opening;
      in_msa[i] = packet_d == InMsa;
      in_packet[i] = packet_d == InPacket;

      if (marker[i] || line_start[i] || (data_end[i] && !opening[i])) packet_d = NoPacket;
      else if (data_start[i] && opening[i]) packet_d = InMsa;
      else if (data_start[i]) packet_d = Opening;
      else if (!control[i] && opening[i]) packet_d = InPacket;
    end
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      marker_q <= NoMarker;
      packet_q <= NoPacket;
      places_o <= '0;
    end else begin
      marker_q <= marker_d;
      packet_q <= packet_d;
      places_o <= {in_marker, at_vbid, at_mvid, after_plain, opening, in_msa, in_packet};
    end
  end

  logic marker_open, packet_open;

  assign marker_open = marker_q != NoMarker;
  assign packet_open = packet_q != NoPacket;
  assign busy_o = marker_open || packet_open;

  invariant u_one_at_a_time (.clk_i, .rst_ni, .holds_i(!(marker_open && packet_open)));
endmodule
