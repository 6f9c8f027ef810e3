// The pixel stream that each link hands to the timing controller.
//
// A beat holds up to sixteen pixels of one line, the leftmost in the low bits, each as 00RRGGBB.
// Six-bit codes are widened by repeating their top bits. The marks of a beat that starts a line
// take effect in the order of their bit numbers, with the pixels before MarkLineEnd. In any other
// beat the pixels and MarkLineEnd come first.
package video_pkg;
  localparam int MarkFrameEnd = 0;
  localparam int MarkAbort = 1;  // the stream is gone, and any frame with it
  localparam int MarkTick = 2;  // once a line: DE rises on LVDS, a marker on eDP
  localparam int MarkFrameStart = 3;
  localparam int MarkUsable = 4;  // with MarkFrameStart: the pixel format is known
  localparam int MarkLineStart = 5;
  localparam int MarkLineEnd = 6;

  // Takes the top six bits of each colour and repeats the top two of those below them.
  function automatic logic [31:0] widen(input logic [31:0] pixel);
    widen = (pixel & 32'h00FCFCFC) | ((pixel >> 6) & 32'h00030303);
  endfunction

  // Gives each six-bit colour a byte of its own, in its low bits.
  function automatic logic [31:0] spread(input logic [5:0] red, input logic [5:0] green,
                                         input logic [5:0] blue);
    spread = {10'b0, red, 2'b0, green, 2'b0, blue};
  endfunction
endpackage
