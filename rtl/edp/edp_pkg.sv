// Symbols of the DisplayPort main link, and the bundles that pass between its stages.
//
// The main link moves a word of eight symbols a lane per clock, and a symbol's place in its word is
// its slot. A word of bytes has slot 0 lowest, and so has its word of flags, which gives each symbol
// one byte. A set of slots has one bit for each.
package edp_pkg;
  localparam logic [7:0] SymBS = 8'hBC;  // blanking starts
  localparam logic [7:0] SymBE = 8'hFB;  // blanking ends
  localparam logic [7:0] SymFS = 8'hFE;  // filler starts
  localparam logic [7:0] SymFE = 8'hF7;  // filler ends
  localparam logic [7:0] SymSS = 8'h5C;  // packet starts
  localparam logic [7:0] SymSE = 8'hFD;  // packet ends
  localparam logic [7:0] SymSR = 8'h1C;  // a BS that reseeds the scrambler
  localparam logic [7:0] SymBF = 8'h7C;  // inside an enhanced marker
  localparam logic [7:0] SymCP = 8'h3C;  // the same under HDCP

  localparam int FlagControl = 0;  // a K code
  localparam int FlagNotMinus = 1;  // no code at RD-
  localparam int FlagNotPlus = 2;  // no code at RD+
  localparam int FlagKeepsPlus = 3;  // RD+ before it means RD+ after it
  localparam int FlagSetsPlus = 4;  // RD+ after it in any case
  localparam int FlagMarker = 5;  // BS or SR
  localparam int FlagFraming = 6;  // a K code other than FS and FE
  localparam int FlagReseed = 7;  // SR

  // What a stream is scrambled with.
  localparam logic [1:0] SeedStandard = 2'd0;  // FFFF
  localparam logic [1:0] SeedAlternate = 2'd1;  // FFFE, eDP's ASSR
  localparam logic [1:0] SeedNone = 2'd2;

  // The slots whose byte has this bit set. In hardware it is only wires.
  function automatic logic [7:0] slots_with(input logic [63:0] word, input int flag);
    logic [63:0] bits;
    bits = (word >> flag) & {8{8'h01}};
    bits = bits | (bits >> 7);
    bits = bits | (bits >> 14);
    slots_with = 8'(bits | (bits >> 28));
  endfunction

  function automatic logic any(input logic [63:0] word, input int flag);
    any = (word & ({8{8'h01}} << flag)) != '0;
  endfunction

  // The slots that hold this byte.
  function automatic logic [7:0] slots_equal(input logic [63:0] word, input logic [7:0] value);
    logic [63:0] unlike;
    unlike = word ^ {8{value}};
    unlike = unlike | (unlike >> 4);
    unlike = unlike | (unlike >> 2);
    slots_equal = slots_with(~(unlike | (unlike >> 1)), 0);
  endfunction

  function automatic logic [3:0] count_of(input logic [7:0] slots);
    logic [7:0] pairs, fours;
    pairs = ((slots ^ (slots >> 1)) & 8'h55) | ((slots & (slots >> 1) & 8'h55) << 1);
    fours = (pairs & 8'h33) + ((pairs >> 2) & 8'h33);
    count_of = fours[3:0] + fours[7:4];
  endfunction

  // With no slot, each gives the one at its far end.
  function automatic logic [2:0] first_of(input logic [7:0] slots);
    int i;  // declared in the loop, it would be a latch to Yosys
    first_of = '1;
    for (i = 6; i >= 0; i--) if (slots[i]) first_of = 3'(i);
  endfunction

  function automatic logic [2:0] last_of(input logic [7:0] slots);
    int i;
    last_of = '0;
    for (i = 1; i < 8; i++) if (slots[i]) last_of = 3'(i);
  endfunction

  // Follows a flag through a word. Bit n is its value ahead of slot n, and bit 8 its value after the
  // word. This is an adder's carry: a slot that sets the flag makes one, a slot that clears it ends
  // one, and any other passes it on. No slot may do both.
  function automatic logic [8:0] follow(input logic start, input logic [7:0] sets,
                                        input logic [7:0] clears);
    follow = ({1'b0, ~clears} + {1'b0, sets} + 9'(start)) ^ {1'b0, ~clears ^ sets};
  endfunction

  // The slots that end SR BS BS SR, the head of TPS4. It may begin in the word before.
  function automatic logic [7:0] tps4_heads(input logic [7:0] sr, input logic [2:0] earlier_sr,
                                            input logic [6:0] bs, input logic [1:0] earlier_bs);
    tps4_heads = {sr[4:0], earlier_sr} & {bs[5:0], earlier_bs} & {bs, earlier_bs[1]} & sr;
  endfunction
endpackage

// The types stand outside the package, where Icarus 11 takes them.

// One lane's state, as in the ports of edp_full_panel with these names.
typedef struct packed {
  logic healthy;
  logic recovered;
  logic equalised;
  logic locked;
  logic aligned;
  logic inverted;
  logic error;      // strobe: a symbol error
  logic differs;    // strobe: control symbols in other slots than on lane 0
} edp_lane_status_t;

// The control symbols of a word, as sets of slots.
typedef struct packed {
  logic [7:0] control;      // any
  logic [7:0] marker;       // BS or SR
  logic [7:0] reseed;       // SR
  logic [7:0] enhancer;     // BF or CP
  logic [7:0] line_start;   // a BE outside a line
  logic [7:0] data_start;   // an SS outside a line
  logic [7:0] data_end;     // SE
  logic [7:0] line_filler;  // FS or FE in a line
} edp_controls_t;

// The slots that come while the state machines of edp_blanking are in each state.
typedef struct packed {
  logic [7:0] in_marker;
  logic [7:0] at_vbid;
  logic [7:0] at_mvid;
  logic [7:0] after_plain;  // those of the last two that follow a marker of one symbol
  logic [7:0] opening;
  logic [7:0] in_msa;
  logic [7:0] in_packet;
} edp_places_t;

// What the framer has found in a word.
typedef struct packed {
  logic       valid;         // anything but pixels, filler and dummy bytes
  logic       line_start;
  logic       line_end;
  logic       crowded;       // a line starts after one has ended
  logic       reseed;
  logic       training;      // K28.5 is here as part of a training pattern
  logic       stray;         // a control symbol is out of place, or missing
  logic       msa_start;
  logic       msa_end;
  logic       packet_start;  // of a secondary packet
  logic [7:0] msa;           // the slots of the MSA's bytes,
  logic [7:0] copy;          // of the later copies of the VB-ID,
  logic [7:0] mvid;          // of the byte after the VB-ID, which confirms the marker,
  logic [7:0] vbid;          // and of the first VB-ID after a marker
} edp_events_t;

// The slots of secondary packets in a word.
typedef struct packed {
  logic [7:0] firsts;  // the first byte of each
  logic [7:0] bytes;   // every byte
  logic [7:0] ends;    // the SE of each
} edp_packet_slots_t;

// edp_full_panel's packet_strobes_o.
typedef struct packed {
  logic lost;    // packets came faster than they could be decoded, and some are left out
  logic ragged;  // with ended: the SE came inside the header or a pair of code words
  logic ended;
  logic bad;     // with word: its parity is wrong
  logic word;
  logic started;
} edp_packet_strobes_t;

// What the MSA in force says of the picture.
typedef struct packed {
  logic        known;  // it is RGB of six or eight bits
  logic        deep;   // eight bits
  logic [15:0] height;
  logic [15:0] width;
} edp_format_t;

// The low byte of edp_full_panel's strobes_o.
typedef struct packed {
  logic zeros;     // a word of unscrambled zeros, ahead of the first SR
  logic reseed;
  logic msa;
  logic training;
  logic stray;
  logic crowded;
  logic packet;
  logic bad_copy;  // a later copy of the VB-ID differs
} edp_strobes_t;
