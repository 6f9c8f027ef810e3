// Makes lines and frames of the framer's findings, by the first VB-ID of lane 0. Line 0 is the
// first BE after any marker in vertical blanking. Latency: one clock. Synchronous reset.
module edp_stream (
    input logic clk_i,
    input logic rst_ni,

    input logic healthy_i,      // lane 0 carries symbols
    input logic unscrambled_i,  // so there is no SR to wait for
    input logic usable_i,       // the link is up and the format known

    input edp_events_t events_i,
    input logic [31:0] stamp_i,
    input logic [63:0] data_i,

    output marks_t      marks_o,
    output logic [31:0] stamp_o,
    output logic        synced_o,   // the scrambler is in step
    output logic        video_o,    // and the no-video flag is clear
    output logic [ 7:0] vbid_o,
    output logic [ 7:0] mvid_o,
    output logic        bad_copy_o  // strobe: a later copy of the VB-ID differs
);
  localparam int VerticalBlanking = 0;
  localparam int NoVideo = 3;

  typedef enum logic [2:0] {
    Unknown,   // no marker has been read
    Idle,      // the no-video flag is set
    Joined,    // inside a frame whose start was missed
    Blanking,  // vertical
    Active
  } state_e;

  state_e state_q, state_d;
  marks_t marks_d;
  logic in_line_q, in_line_d, synced_d;
  logic [2:0] grace_q;  // an SR in one of the last clocks, on a lane that was not yet healthy
  logic [7:0] vbid_d;
  logic in_frame, broken, has_marker;

  function automatic logic [7:0] last_byte(input logic [63:0] data, input logic [7:0] slots);
    logic [2:0] slot;
    slot = edp_pkg::last_of(slots);
    last_byte = data[8*slot+:8];
  endfunction

  // A copy follows its VB-ID, and only a training pattern has two VB-IDs ahead of one.
  function automatic logic copy_differs(input logic [7:0] vbid_slots, input logic [7:0] copy_slots);
    logic [8:0] renewed;
    logic [7:0] as_old, as_new;
    renewed = edp_pkg::follow(1'b0, vbid_slots, '0);
    as_old = edp_pkg::slots_equal(data_i, vbid_o);
    as_new = edp_pkg::slots_equal(data_i, vbid_d);
    copy_differs = (9'(copy_slots) & ~(renewed & 9'(as_new) | ~renewed & 9'(as_old))) != '0;
  endfunction

  assign video_o = state_q != Unknown && state_q != Idle;
  assign in_frame = state_q == Active;
  assign broken = !healthy_i || events_i.training;
  assign vbid_d = events_i.vbid != '0 ? last_byte(data_i, events_i.vbid) : vbid_o;
  // An SR may follow training at once, or come before a new lane has proved healthy.
  assign synced_d = events_i.reseed ||
                    (broken ? grace_q != '0 && !healthy_i : synced_o || (unscrambled_i && events_i.valid));
  assign has_marker = events_i.mvid != '0 && synced_d;

  always_comb begin
    state_d = state_q;
    in_line_d = in_line_q;
    marks_d = '0;

    if (broken) begin
      marks_d.aborted = video_o;
      state_d = Unknown;
      in_line_d = 1'b0;
    end else begin
      if (events_i.line_end && !events_i.line_start) begin
        marks_d.line_end = in_line_q;
        in_line_d = 1'b0;
      end

      if (has_marker) begin
        if (vbid_d[NoVideo]) state_d = Idle;
        else if (vbid_d[VerticalBlanking] || state_q == Idle) state_d = Blanking;
        else if (state_q == Unknown) state_d = Joined;
        marks_d.frame_end = in_frame && state_d != Active;
        marks_d.tick = state_d != Idle;
        marks_d.aborted = video_o && state_d == Idle;
      end

      if (events_i.line_start && (state_d == Blanking || state_d == Active)) begin
        marks_d.frame_start = state_d == Blanking;
        marks_d.usable = state_d == Blanking && usable_i;
        marks_d.line_start = 1'b1;
        marks_d.line_end = events_i.line_end;
        in_line_d = !events_i.line_end;
        state_d = Active;
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      state_q <= Unknown;
      {marks_o, in_line_q, synced_o, grace_q, bad_copy_o} <= '0;
    end else begin
      state_q <= state_d;
      {marks_o, in_line_q, synced_o} <= {marks_d, in_line_d, synced_d};
      grace_q <= healthy_i ? '0 : {grace_q[1:0], events_i.reseed};
      bad_copy_o <= !broken && copy_differs(events_i.vbid, events_i.copy);
    end

    if (events_i.valid) vbid_o <= broken ? 8'(1 << NoVideo) : vbid_d;
    if (!broken && events_i.mvid != '0) mvid_o <= last_byte(data_i, events_i.mvid);
    if (!broken && has_marker) stamp_o <= stamp_i;
  end

  logic unused;
  assign unused = ^events_i;

  invariant u_video_needs_sync (.clk_i, .rst_ni, .holds_i(!video_o || synced_o));
  invariant u_lines_lie_in_frames (.clk_i, .rst_ni, .holds_i(!marks_o.line_start || in_frame));
  invariant u_frames_start_with_a_line (.clk_i, .rst_ni, .holds_i(!marks_o.frame_start || marks_o.line_start));
endmodule
