// Symbols of the DisplayPort main link.
//
// The main link moves eight symbols a lane per clock. A word of bytes has the first symbol lowest,
// and so has its word of flags, which gives each symbol one byte.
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
  localparam int FlagFlips = 3;  // changes the running disparity; the next flag is a copy
  localparam int FlagMarker = 5;  // BS or SR
  localparam int FlagFraming = 6;  // a K code other than FS and FE
  localparam int FlagReseed = 7;  // SR

  // What a stream is scrambled with.
  localparam logic [1:0] SeedStandard = 2'd0;  // FFFF
  localparam logic [1:0] SeedAlternate = 2'd1;  // FFFE, eDP's ASSR
  localparam logic [1:0] SeedNone = 2'd2;

  // The low bit of each byte.
  function automatic logic [7:0] slots_of(input logic [63:0] word);
    logic [63:0] bits;
    bits = word & {8{8'h01}};
    bits = bits | (bits >> 7);
    bits = bits | (bits >> 14);
    slots_of = 8'(bits | (bits >> 28));
  endfunction

  function automatic logic any(input logic [63:0] flags, input int flag);
    any = (flags & ({8{8'h01}} << flag)) != '0;
  endfunction
endpackage
