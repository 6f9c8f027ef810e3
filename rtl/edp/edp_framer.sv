// Follows lane 0's control symbols, in either framing, and says what each slot of a word holds.
// Stage 1 sorts the symbols, stage 2 follows the filler and the blanking, and stage 3 names what
// they have found. Synchronous reset.
module edp_framer (
    input logic clk_i,
    input logic watch_clk_i,  // clk_i from a word with FlagFraming, or busy_o, until five clocks after
    input logic rst_ni,

    input logic [ 2:0] lanes_i,
    input logic [28:0] now_i,    // counts words
    input logic [63:0] data_i,   // still scrambled
    input logic [63:0] flags_i,

    output logic busy_o,

    // After two clocks.
    output logic [7:0] pixel_slots_o,
    output logic       line_start_o,

    // After three.
    output edp_events_t events_o,
    output edp_packet_slots_t packet_slots_o,
    output logic        enhanced_o,     // of the last marker
    output logic [31:0] stamp_o,        // likewise: now_i at this stage, and its slot
    output logic [ 8:0] stray_symbol_o  // with events_o.stray, the word's first: {it is missing, its byte}
);
  // Stages 1 and 2.

  edp_controls_t controls, controls_q;
  edp_places_t places;
  logic [8:0] in_line;
  logic [7:0] filling, doubled, in_line_q, filling_q, doubled_q;
  logic [63:0] sorted_data_q, placed_data_q;
  logic blanking_busy;

  edp_classifier u_classifier (
      .clk_i(watch_clk_i),
      .controls_o(controls),
      .in_line_o(in_line),
      .*
  );

  edp_filler u_filler (
      .in_line_i(in_line[7:0]),
      .filling_o(filling),
      .doubled_o(doubled),
      .*
  );

  edp_blanking u_blanking (
      .clk_i(watch_clk_i),
      .controls_i(controls),
      .places_o(places),
      .busy_o(blanking_busy),
      .*
  );

  always_ff @(posedge watch_clk_i) begin
    controls_q <= controls;
    in_line_q <= in_line[7:0];
    filling_q <= filling;
    doubled_q <= doubled;
    placed_data_q <= sorted_data_q;
    sorted_data_q <= data_i;
  end

  assign line_start_o = controls_q.line_start != '0;
  assign busy_o = blanking_busy || doubled != '0 ||
                  (!in_line[8] && edp_pkg::any(flags_i, edp_pkg::FlagControl));

  // Stage 3.

  logic [7:0] bytes, training, markers, line_ends, enhancers, in_payload;
  logic [8:0] enhanced, line_ended;

  assign bytes = ~controls_q.control;
  assign training = controls_q.marker & ~controls_q.reseed & places.after_plain;
  assign markers = controls_q.marker & ~places.in_marker & ~training;  // their first symbols
  assign line_ends = controls_q.marker & in_line_q;
  assign enhancers = controls_q.enhancer & (places.in_marker | places.at_vbid);
  assign in_payload = places.in_msa | places.in_packet;
  assign enhanced = edp_pkg::follow(enhanced_o, enhancers, markers);
  assign line_ended = edp_pkg::follow(1'b0, line_ends, '0);

  // A period of TPS4 begins SR BS BS SR, and what follows is no VB-ID.
  logic [7:0] commas, tps4;
  logic [2:0] reseed_q;  // in the last slots of the word before
  logic [1:0] commas_q, tps4_q;

  assign commas = controls_q.marker & ~controls_q.reseed;
  assign tps4 = edp_pkg::tps4_heads(controls_q.reseed, reseed_q, commas[6:0], commas_q);

  // The VB-ID, Mvid and Maud come four times in all, so each copy lies three bytes after the last.
  logic [7:0] vbid, first_copy, second_copy, third_copy, unbroken;
  logic [2:0] vbid_q, first_copy_q, second_copy_q;  // in the last slots of the word before
  logic [1:0] bytes_q;

  assign unbroken = bytes & {bytes[6:0], bytes_q[1]} & {bytes[5:0], bytes_q};
  assign vbid = places.at_vbid & bytes & ~{tps4[6:0], tps4_q[1]};
  assign first_copy = {vbid[4:0], vbid_q} & unbroken;
  assign second_copy = {first_copy[4:0], first_copy_q} & unbroken;
  assign third_copy = {second_copy[4:0], second_copy_q} & unbroken;

  // Faults, each at the slot where it shows.
  logic [7:0] no_bs, no_se, no_fe, out_of_place, faults;
  logic [8:0] unclosed, stray_symbol_d;  // in this line, an FS has followed an FS
  logic [2:0] first_fault;
  logic unclosed_q;

  assign unclosed = edp_pkg::follow(unclosed_q, doubled_q, controls_q.line_start);
  assign no_bs = places.in_marker & (bytes | controls_q.line_start);
  assign no_se = ((in_payload | places.opening) & (controls_q.marker | controls_q.line_start)) |
                 (in_payload & controls_q.data_start);
  assign no_fe = line_ends & (filling_q | unclosed[7:0]);
  assign out_of_place = controls_q.control & ~(controls_q.marker | controls_q.line_start | enhancers |
                        controls_q.line_filler | controls_q.data_start | (controls_q.data_end & in_payload));
  assign faults = no_bs | no_se | no_fe | out_of_place;
  assign first_fault = edp_pkg::first_of(faults);
  assign stray_symbol_d = no_bs[first_fault] ? {1'b1, edp_pkg::SymBS} :
                          no_se[first_fault] ? {1'b1, edp_pkg::SymSE} :
                          no_fe[first_fault] ? {1'b1, edp_pkg::SymFE} :
                                               {1'b0, placed_data_q[8*first_fault+:8]};

  edp_events_t events_d;

  always_comb begin
    events_d.vbid = vbid;
    events_d.mvid = places.at_mvid & bytes & ~{tps4[5:0], tps4_q};
    events_d.copy = lanes_i == 3'd1 ? first_copy | second_copy | third_copy : lanes_i == 3'd2 ? first_copy : '0;
    events_d.msa = places.in_msa & bytes;
    events_d.msa_start = (places.opening & controls_q.data_start) != '0;
    events_d.msa_end = (places.in_msa & controls_q.data_end) != '0;
    events_d.packet_start = (places.opening & bytes) != '0;
    events_d.line_start = line_start_o;
    events_d.line_end = line_ended[8];
    events_d.crowded = (line_ended[7:0] & controls_q.line_start) != '0;
    events_d.reseed = controls_q.reseed != '0;
    events_d.training = (training | tps4) != '0;
    events_d.stray = faults != '0;
    events_d.valid = ((controls_q.control & ~controls_q.line_filler) | events_d.copy) != '0 || places != '0;
  end

  always_ff @(posedge watch_clk_i) begin
    if (!rst_ni) begin
      {events_o, packet_slots_o, enhanced_o, unclosed_q} <= '0;
      {vbid_q, first_copy_q, second_copy_q} <= '0;
    end else begin
      events_o <= events_d;
      packet_slots_o <= {places.opening & bytes, (places.opening | places.in_packet) & bytes,
                         places.in_packet & controls_q.data_end};
      enhanced_o <= enhanced[8];
      unclosed_q <= unclosed[8];
      {vbid_q, first_copy_q, second_copy_q} <= {vbid[7:5], first_copy[7:5], second_copy[7:5]};
    end
    {bytes_q, reseed_q, commas_q, tps4_q} <= {bytes[7:6], controls_q.reseed[7:5], commas[7:6], tps4[7:6]};
    if (markers != '0) stamp_o <= {now_i, edp_pkg::last_of(markers)};
    if (faults != '0) stray_symbol_o <= stray_symbol_d;
  end

  logic unused;
  assign unused = ^enhanced[7:0];

  invariant u_a_slot_has_one_role (
      .clk_i(watch_clk_i),
      .rst_ni,
      .holds_i(((events_d.vbid & events_d.mvid) | ((events_d.vbid | events_d.mvid) & events_d.msa) |
                ((events_d.vbid | events_d.mvid | events_d.msa) & pixel_slots_o)) == '0)
  );
endmodule
