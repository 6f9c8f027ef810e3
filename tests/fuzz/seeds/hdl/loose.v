module m #(parameter real P = 1.0,) (input c, output q); reg q = 4'h1F; tri1 q;
  always @(posedge c) if (q) q = 1'bz; else case (c) 0: q[0] <= q; endcase
  e #(.n(3)) u (.q(0)); `include "a.vh"
endmodule
`pragma protect begin_protected x end_protected
