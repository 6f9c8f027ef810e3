// Makes lines and frames of the framer's findings, by the first VB-ID of lane 0. Line 0 is the
// first BE after any marker in vertical blanking. Latency: one clock. Synchronous reset.
module edp_stream (
    input logic clk_i,
    input logic rst_ni,

    input logic healthy_i,    // lane 0 carries symbols
    input logic unscrambled_i,  // so there is no SR to wait for
    input logic usable_i,     // the link is up and the format known

    // From edp_framer.
    input logic        event_valid_i,
    input logic [ 7:0] vbid_slots_i,
    input logic [ 7:0] mvid_slots_i,
    input logic [ 7:0] copy_slots_i,
    input logic        line_start_i,
    input logic        line_end_i,
    input logic        reseed_i,
    input logic        training_i,
    input logic [31:0] stamp_i,
    input logic [63:0] data_i,

    output logic [ 6:0] marks_o,
    output logic [31:0] stamp_o,
    output logic        synced_o,   // the scrambler is in step
    output logic        video_o,    // and the no-video flag is clear
    output logic [ 7:0] vbid_o,
    output logic [ 7:0] mvid_o,
    output logic        bad_copy_o  // strobe: a later copy of the VB-ID differs
);
  localparam int VerticalBlanking = 0;
  localparam int NoVideo = 3;

  logic in_frame_q, in_line_q, blanked_q;
  logic [2:0] grace_q;  // an SR in one of the last clocks, on a lane that was not yet healthy

  always_ff @(posedge clk_i) begin
    grace_q <= healthy_i || !rst_ni ? '0 : {grace_q[1:0], event_valid_i && reseed_i};
  end

  always_ff @(posedge clk_i) begin : follow
    logic [6:0] marks;
    logic [7:0] vbid;
    logic video, in_frame, in_line, blanked;

    marks = '0;
    bad_copy_o <= 1'b0;

    if (!rst_ni || !healthy_i || (event_valid_i && training_i)) begin
      marks[video_pkg::MarkAbort] = rst_ni && video_o;
      {video_o, in_frame_q, in_line_q, blanked_q} <= '0;
      // An SR may follow training at once, or come before a new lane has proved healthy.
      synced_o <= rst_ni && ((event_valid_i && reseed_i) || (grace_q != '0 && !healthy_i));
      if (event_valid_i) vbid_o <= 8'(1 << NoVideo);
    end else if (event_valid_i) begin
      vbid = vbid_o;
      {video, in_frame, in_line, blanked} = {video_o, in_frame_q, in_line_q, blanked_q};
      for (int i = 0; i < 8; i++) begin
        if (vbid_slots_i[i]) vbid = data_i[8*i+:8];
        if (mvid_slots_i[i]) mvid_o <= data_i[8*i+:8];
        if (copy_slots_i[i] && data_i[8*i+:8] != vbid) bad_copy_o <= 1'b1;
      end

      if (line_end_i && !line_start_i) begin
        marks[video_pkg::MarkLineEnd] = in_line;
        in_line = 1'b0;
      end
      if (mvid_slots_i != '0 && (synced_o || reseed_i || unscrambled_i)) begin
        if (vbid[VerticalBlanking] || vbid[NoVideo]) begin
          marks[video_pkg::MarkFrameEnd] = in_frame;
          in_frame = 1'b0;
          blanked  = 1'b1;
        end
        marks[video_pkg::MarkTick] = !vbid[NoVideo];
        marks[video_pkg::MarkAbort] = video && vbid[NoVideo];
        video = !vbid[NoVideo];
        stamp_o <= stamp_i;
      end
      if (line_start_i && video && (in_frame || blanked)) begin
        marks[video_pkg::MarkFrameStart] = !in_frame;
        marks[video_pkg::MarkUsable] = !in_frame && usable_i;
        marks[video_pkg::MarkLineStart] = 1'b1;
        marks[video_pkg::MarkLineEnd] = line_end_i;
        {in_frame, in_line, blanked} = {1'b1, !line_end_i, 1'b0};
      end

      synced_o <= synced_o || reseed_i || unscrambled_i;
      vbid_o <= vbid;
      {video_o, in_frame_q, in_line_q, blanked_q} <= {video, in_frame, in_line, blanked};
    end
    marks_o <= marks;
  end
endmodule
