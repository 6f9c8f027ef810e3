// The pixel stream that each link hands to the timing controller.
//
// A beat holds up to sixteen pixels of one line, the leftmost in the low bits, each as 00RRGGBB.
// Six-bit codes are widened by repeating their top bits. The marks of a beat that starts a line
// take effect from the lowest bit up, with the pixels before line_end. In any other beat the pixels
// and line_end come first.

// Structs stand outside the packages, where Icarus 11 takes them.
typedef struct packed {
  logic line_end;
  logic line_start;
  logic usable;       // with frame_start: the pixel format is known
  logic frame_start;
  logic tick;         // once a line: DE rises on LVDS, a marker on eDP
  logic aborted;      // the stream is gone, and any frame with it
  logic frame_end;
} marks_t;

package video_pkg;
  // Takes the top six bits of each colour and repeats the top two of those below them.
  function automatic logic [31:0] widen(input logic [31:0] pixel);
    widen = (pixel & 32'h00FCFCFC) | ((pixel >> 6) & 32'h00030303);
  endfunction

  // The pixel that has each colour fully on or off.
  function automatic logic [31:0] primary(input logic [2:0] rgb);
    primary = {8'b0, {8{rgb[2]}}, {8{rgb[1]}}, {8{rgb[0]}}};
  endfunction

  // Gives each six-bit colour a byte of its own, in its low bits.
  function automatic logic [31:0] spread(input logic [5:0] red, input logic [5:0] green,
                                         input logic [5:0] blue);
    spread = {10'b0, red, 2'b0, green, 2'b0, blue};
  endfunction
endpackage
