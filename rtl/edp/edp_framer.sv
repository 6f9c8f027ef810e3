// Follows lane 0's control symbols, in either framing, and says what each of the word's eight slots
// holds. Most words hold only pixels and filler, or only dummy bytes, and take a short path.
// Latency: one clock. Synchronous reset.
module edp_framer (
    input logic clk_i,
    input logic rst_ni,

    input logic [ 2:0] lanes_i,
    input logic [31:0] now_i,    // counts symbols
    input logic [63:0] data_i,   // still scrambled
    input logic [63:0] flags_i,

    output logic [7:0] pixel_slots_o,
    output logic       line_start_o,
    output logic       event_valid_o,  // the outputs below are valid

    output logic [ 7:0] vbid_slots_o,  // the first VB-ID after a marker
    output logic [ 7:0] mvid_slots_o,  // the byte after it, which confirms the marker
    output logic [ 7:0] copy_slots_o,  // where the VB-ID should be repeated
    output logic [ 7:0] msa_slots_o,
    output logic        msa_start_o,
    output logic        msa_end_o,
    output logic        packet_o,      // a secondary packet begins, and will be skipped
    output logic        line_end_o,
    output logic        reseed_o,
    output logic        enhanced_o,    // of the last marker
    output logic [31:0] stamp_o,       // likewise
    output logic        training_o,    // K28.5 is here as part of TPS2 or TPS3
    output logic        stray_o,       // a control symbol is out of place, or missing
    output logic [ 8:0] stray_symbol_o,  // the word's first such: {it is missing, its byte}
    output logic        crowded_o      // a line starts within the word in which one ended
);
  localparam logic [2:0] Blank = 3'd0;
  localparam logic [2:0] Marker = 3'd1;  // between the ends of an enhanced marker
  localparam logic [2:0] Header = 3'd2;  // VB-ID, Mvid and Maud, repeated
  localparam logic [2:0] Opening = 3'd3;  // after one SS
  localparam logic [2:0] Msa = 3'd4;
  localparam logic [2:0] Packet = 3'd5;
  localparam logic [2:0] Pixels = 3'd6;
  localparam logic [2:0] Filler = 3'd7;

  logic [2:0] state_q;
  logic [3:0] header_q;  // bytes since the marker
  logic unclosed_q;  // in this line, an FS has followed an FS with no FE between them

  localparam logic [8:0] MissingBS = {1'b1, edp_pkg::SymBS};
  localparam logic [8:0] MissingFE = {1'b1, edp_pkg::SymFE};
  localparam logic [8:0] MissingSE = {1'b1, edp_pkg::SymSE};

  // Of the faults in a word, each {valid, stray_symbol_o}, keeps the first.
  function automatic logic [9:0] first_of(input logic [9:0] earlier, input logic [8:0] symbol);
    first_of = earlier[9] ? earlier : {1'b1, symbol};
  endfunction

  task automatic frame;
    logic [7:0] pixel_slots, vbid_slots, mvid_slots, copy_slots, msa_slots, symbol;
    logic [3:0] header, header_length;
    logic [2:0] state;
    logic [7:0] controls, starts;
    logic [8:0] sum;
    logic [9:0] stray;
    logic in_line, line_end, enhanced, unclosed;

    state = state_q;
    pixel_slots = '0;
    event_valid_o <= 1'b0;
    line_start_o <= 1'b0;

    if (!rst_ni) begin
      state = Blank;
    end else if (!edp_pkg::any(flags_i, edp_pkg::FlagControl) && (state >= Packet || state == Blank)) begin
      pixel_slots = {8{state == Pixels}};
    end else if (!edp_pkg::any(flags_i, edp_pkg::FlagFraming) && state >= Pixels) begin
      // The only control symbols here are FS and FE, and of those FS has an even byte. An adder
      // finds the filler in one step: an FS adds 1 + 1 and starts a carry, a data slot adds 1 + 0
      // and passes it on, and an FE adds 0 + 0 and ends it. So the carry into a slot says that it
      // lies in filler: the sum's bit is then 0 for data, and 1 for a second FS.
      controls = edp_pkg::slots_of(flags_i >> edp_pkg::FlagControl);
      starts = edp_pkg::slots_of(~data_i) & controls;
      sum = {1'b0, ~controls | starts} + {1'b0, starts} + 9'(state == Filler);
      pixel_slots = ~controls & sum[7:0];
      if ((starts & sum[7:0]) != '0) unclosed_q <= 1'b1;
      state = sum[8] ? Filler : Pixels;
    end else begin
      {vbid_slots, mvid_slots, copy_slots, msa_slots} = '0;
      {msa_start_o, msa_end_o, packet_o, training_o, crowded_o} <= '0;
      stray = '0;
      unclosed = unclosed_q;
      line_end = 1'b0;
      enhanced = enhanced_o;
      header = header_q;
      header_length = lanes_i == 3'd1 ? 4'd12 : lanes_i == 3'd2 ? 4'd6 : 4'd3;

      for (int i = 0; i < 8; i++) begin
        symbol  = data_i[8*i+:8];
        in_line = state >= Pixels;
        if (!flags_i[8*i+edp_pkg::FlagControl]) begin
          pixel_slots[i] = state == Pixels;
          msa_slots[i]   = state == Msa;
          if (state == Header) begin
            vbid_slots[i] = header == 4'd0;
            mvid_slots[i] = header == 4'd1;
            copy_slots[i] = header == 4'd3 || header == 4'd6 || header == 4'd9;
            header = header + 4'd1;
            if (header >= header_length) state = Blank;
          end else if (state == Opening) begin
            packet_o <= 1'b1;
            state = Packet;
          end else if (state == Marker) begin
            stray = first_of(stray, MissingBS);
            state = Blank;
          end
        end else if (flags_i[8*i+edp_pkg::FlagMarker]) begin
          if (state == Marker) begin
            state = Header;
          end else if (state == Header && header < 4'd2 && !enhanced && symbol == edp_pkg::SymBS) begin
            training_o <= 1'b1;
            state = Blank;
          end else begin
            if (state == Opening || state == Msa || state == Packet) stray = first_of(stray, MissingSE);
            if (state == Filler || (in_line && unclosed)) stray = first_of(stray, MissingFE);
            line_end = line_end || in_line;
            stamp_o <= now_i + 32'(i);
            enhanced = 1'b0;
            header = '0;
            state = Header;
          end
        end else if (symbol == edp_pkg::SymBE && !in_line) begin
          if (state != Blank && state != Header) stray = first_of(stray, state == Marker ? MissingBS : MissingSE);
          unclosed = 1'b0;
          line_start_o <= 1'b1;
          crowded_o <= line_end;
          state = Pixels;
        end else if (symbol == edp_pkg::SymFS && in_line) begin
          unclosed = unclosed || state == Filler;
          state = Filler;
        end else if (symbol == edp_pkg::SymFE && in_line) begin
          state = Pixels;
        end else if ((symbol == edp_pkg::SymBF || symbol == edp_pkg::SymCP) &&
                     (state == Marker || (state == Header && header == '0))) begin
          enhanced = 1'b1;
          state = Marker;
        end else if (symbol == edp_pkg::SymSS && !in_line) begin
          if (state == Msa || state == Packet) stray = first_of(stray, MissingSE);
          if (state == Opening) msa_start_o <= 1'b1;
          state = state == Opening ? Msa : Opening;
        end else if (symbol == edp_pkg::SymSE && (state == Msa || state == Packet)) begin
          if (state == Msa) msa_end_o <= 1'b1;
          state = Blank;
        end else begin
          stray = first_of(stray, {1'b0, symbol});
        end
      end

      event_valid_o <= 1'b1;
      {vbid_slots_o, mvid_slots_o} <= {vbid_slots, mvid_slots};
      {copy_slots_o, msa_slots_o} <= {copy_slots, msa_slots};
      line_end_o <= line_end;
      reseed_o <= edp_pkg::any(flags_i, edp_pkg::FlagReseed);
      enhanced_o <= enhanced;
      header_q <= header;
      unclosed_q <= unclosed;
      {stray_o, stray_symbol_o} <= stray;
    end
    pixel_slots_o <= pixel_slots;
    state_q <= state;
  endtask

  always_ff @(posedge clk_i) frame();
endmodule
