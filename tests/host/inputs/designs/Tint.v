module Tint #(parameter LEVEL = 0) (output [5:0] Shade);
  assign Shade = LEVEL < 0 ? 6'd21 : 6'd0;
endmodule
