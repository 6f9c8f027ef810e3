// Collects the main stream attributes from the lanes and keeps what the unpacker needs.
// Latency: two clocks after the SE. Synchronous reset.
module edp_msa (
    input logic clk_i,
    input logic rst_ni,

    input logic       forget_i,  // the stream that the attributes describe is over
    input logic [2:0] lanes_i,

    input logic        synced_i,  // the scrambler is in step
    input logic        valid_i,   // from edp_framer
    input logic        reseed_i,
    input logic [ 7:0] slots_i,
    input logic        start_i,
    input logic        end_i,
    input logic [63:0] data0_i,
    input logic [63:0] data1_i,
    input logic [63:0] data2_i,
    input logic [63:0] data3_i,

    // An MSA as it came: its four groups of nine bytes, the first byte highest.
    output logic        seen_o,    // strobe
    output logic [ 5:0] length_o,  // bytes on each lane; saturates
    output logic [71:0] group_a_o,
    output logic [71:0] group_b_o,
    output logic [71:0] group_c_o,
    output logic [71:0] group_d_o,
    output logic        taken_o,   // with seen_o: it made sense, and the outputs below follow it

    output logic        known_o,  // the format is RGB of six or eight bits
    output logic        deep_o,   // eight bits
    output logic [15:0] width_o,
    output logic [15:0] height_o
);
  logic ended_q;

  always_ff @(posedge clk_i) begin : collect
    logic [71:0] a, b, c, d;
    logic [15:0] width, height;
    logic [5:0] length;
    logic whole, legible;

    seen_o <= ended_q;
    if (!rst_ni || forget_i) known_o <= 1'b0;
    if (ended_q) begin
      {width, height} = group_c_o[47:16];
      whole = 8'(length_o) * 8'(lanes_i) == 8'd36 &&
              width != '0 && width <= group_a_o[47:32] && height != '0 && height <= group_a_o[31:16];
      taken_o <= whole;
      if (whole) begin
        {width_o, height_o} <= {width, height};
        deep_o  <= group_d_o[21];
        known_o <= group_d_o[23:22] == '0 && group_d_o[18:17] == '0;
      end
    end

    legible = valid_i && (synced_i || reseed_i);
    ended_q <= rst_ni && legible && end_i;
    if (legible && (start_i || slots_i != '0)) begin
      {a, b, c, d} = {group_a_o, group_b_o, group_c_o, group_d_o};
      length = start_i ? '0 : length_o;
      for (int i = 0; i < 8; i++) begin
        if (slots_i[i]) begin
          // The groups form one, two or four shift registers, each fed by a lane.
          a = {a[63:0], lanes_i == 3'd1 ? b[71:64] : lanes_i == 3'd2 ? c[71:64] : data0_i[8*i+:8]};
          b = {b[63:0], lanes_i == 3'd1 ? c[71:64] : lanes_i == 3'd2 ? d[71:64] : data1_i[8*i+:8]};
          c = {c[63:0], lanes_i == 3'd1 ? d[71:64] : lanes_i == 3'd2 ? data0_i[8*i+:8] : data2_i[8*i+:8]};
          d = {d[63:0], lanes_i == 3'd1 ? data0_i[8*i+:8] : lanes_i == 3'd2 ? data1_i[8*i+:8] : data3_i[8*i+:8]};
          length = length + 6'(length != '1);
        end
      end
      group_a_o <= a;
      group_b_o <= b;
      group_c_o <= c;
      group_d_o <= d;
      length_o  <= length;
    end
  end
endmodule
