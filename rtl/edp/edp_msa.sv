// Collects the main stream attributes from the lanes and keeps what the unpacker needs. Stage 1
// writes each byte at its address, and stage 2 judges the whole. Synchronous reset.
module edp_msa #(
    parameter int Lanes = 4
) (
    input logic clk_i,
    input logic rst_ni,

    input logic       forget_i,  // the stream that the attributes describe is over
    input logic [2:0] lanes_i,
    input logic       synced_i,  // the scrambler is in step

    input edp_events_t         events_i,
    input logic [64*Lanes-1:0] data_i,

    // An MSA as it came: its four groups of nine bytes, the first byte highest. It lasts until the next.
    output logic        seen_o,    // strobe
    output logic [ 5:0] length_o,  // bytes on each lane; saturates
    output logic [71:0] group_a_o,
    output logic [71:0] group_b_o,
    output logic [71:0] group_c_o,
    output logic [71:0] group_d_o,
    output logic        taken_o,   // with seen_o: it made sense, and format_o follows it

    output edp_format_t format_o
);
  localparam int GroupBytes = 9;

  // Stage 1.

  logic [5:0] address;  // on its lane, of this word's first byte
  logic [35:0] unwritten;  // a bit for that address and each later one
  logic [3:0] count;
  logic [2:0] first_slot, turn;
  logic legible, writing, ended_q;

  assign legible = synced_i || events_i.reseed;
  assign writing = legible && (events_i.msa_start || events_i.msa != '0);
  assign address = events_i.msa_start ? '0 : length_o;
  assign unwritten = {36{1'b1}} << address;
  assign count = edp_pkg::count_of(events_i.msa);
  assign first_slot = edp_pkg::first_of(events_i.msa);
  assign turn = first_slot - address[2:0];

  // Turned so that the byte for address n lies in slot n mod 8.
  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    logic [63:0] turned;

    always_comb begin
      turned = data_i[64*lane+:64];
      if (turn[0]) turned = {turned[7:0], turned[63:8]};
      if (turn[1]) turned = {turned[15:0], turned[63:16]};
      if (turn[2]) turned = {turned[31:0], turned[63:32]};
    end
  end

  // The groups are dealt to the lanes in turn. A byte is written until its own word has passed.
  for (genvar group = 0; group < 4; group++) begin : g_group
    localparam int OnOne = GroupBytes * group;  // its first address, by the number of lanes
    localparam int OnTwo = GroupBytes * (group / 2);

    logic [71:0] bytes_q;

    always_ff @(posedge clk_i) begin
      for (int i = 0; i < GroupBytes; i++) begin
        if (writing && Lanes == 4 && lanes_i[2]) begin
          if (unwritten[i]) bytes_q[64-8*i+:8] <= g_lane[group%Lanes].turned[i%8*8+:8];
        end else if (writing && Lanes > 1 && lanes_i[1]) begin
          if (unwritten[OnTwo+i]) bytes_q[64-8*i+:8] <= g_lane[group%2%Lanes].turned[(OnTwo+i)%8*8+:8];
        end else if (writing) begin
          if (unwritten[OnOne+i]) bytes_q[64-8*i+:8] <= g_lane[0].turned[(OnOne+i)%8*8+:8];
        end
      end
    end
  end

  assign group_a_o = g_group[0].bytes_q;
  assign group_b_o = g_group[1].bytes_q;
  assign group_c_o = g_group[2].bytes_q;
  assign group_d_o = g_group[3].bytes_q;

  logic [6:0] length;
  assign length = 7'(address) + 7'(count);

  always_ff @(posedge clk_i) begin
    if (writing) length_o <= length[6] ? '1 : length[5:0];
    ended_q <= rst_ni && legible && events_i.msa_end;
  end

  // Stage 2.

  logic [15:0] h_total, v_total, width, height;
  logic [7:0] misc0;
  logic whole;

  assign {h_total, v_total} = group_a_o[47:16];
  assign {width, height} = group_c_o[47:16];
  assign misc0 = group_d_o[23:16];
  assign whole = length_o == (lanes_i[2] ? 6'd9 : lanes_i[1] ? 6'd18 : 6'd36) &&
                 width != '0 && width <= h_total && height != '0 && height <= v_total;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) format_o <= '0;
    else if (ended_q && whole) format_o <= {misc0[7:6] == '0 && misc0[2:1] == '0, misc0[5], height, width};
    else if (forget_i) format_o.known <= 1'b0;
    if (ended_q) taken_o <= whole;
    seen_o <= ended_q;
  end

  logic unused;
  assign unused = ^{events_i, lanes_i[0], misc0};

  invariant u_a_known_format_has_a_size (
      .clk_i,
      .rst_ni,
      .holds_i(!format_o.known || (format_o.width != '0 && format_o.height != '0))
  );
endmodule
