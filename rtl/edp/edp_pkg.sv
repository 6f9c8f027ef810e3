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
  localparam int FlagInvalid = 1;  // no code of 8b/10b
  localparam int FlagPolar = 2;  // valid at one running disparity only
  localparam int FlagPositive = 3;  // and that is RD+
  localparam int FlagFlips = 4;  // changes the running disparity
  localparam int FlagMarker = 5;  // BS or SR
  localparam int FlagFraming = 6;  // a K code other than FS and FE
  localparam int FlagReseed = 7;  // SR

  // What a stream is scrambled with.
  localparam logic [1:0] SeedStandard = 2'd0;  // FFFF
  localparam logic [1:0] SeedAlternate = 2'd1;  // FFFE, eDP's ASSR
  localparam logic [1:0] SeedNone = 2'd2;

  // One flag of every symbol, in the low bit of that symbol's byte.
  function automatic logic [63:0] each(input logic [63:0] flags, input int flag);
    each = (flags >> flag) & {8{8'h01}};
  endfunction

  function automatic logic any(input logic [63:0] flags, input int flag);
    any = (flags & ({8{8'h01}} << flag)) != '0;
  endfunction

  function automatic logic [7:0] byte_at(input logic [63:0] word, input logic [2:0] slot);
    byte_at = 8'(word >> {slot, 3'b000});
  endfunction

  function automatic logic flag_at(input logic [63:0] flags, input logic [2:0] slot,
                                   input logic [2:0] flag);
    flag_at = flags[{slot, flag}];
  endfunction
endpackage
