// Code that synthesis tools accept and Verilator refuses. The top shows what each part gives.
module loose #(parameter UNUSED = 0,) (input pclk, output de, output [5:0] r, g, b);
  reg [5:0] r = 0;
  wire [5:0] g;
  reg [8:0] n = 0;
  reg [5:0] mixed, late, memory[0:99];
  integer i;
  wire stop, go, clock, pin;
  initial late <= 6'bzzzzzz;
  BUFG buffer (.I(pclk), .O(clock),);
  wizard_made pulled (.areset(0), .enable(1), .stop(stop), .go(go), .pins(pin));
  always @(posedge clock) begin : count
    if (!stop && go && pin) n <= n + 1;
    if (n[0]) mixed = 6'd10;
    else if (n[1]) mixed <= 6'd30;
    else mixed[2:0] = 3'd5;
    r <= mixed;
    g <= 6'hC7 + `STEP + memory[99];
    for (i = 0; i < 100; i = i + 1) memory[i] <= 1;
    late <= mixed;
  end
  assign {de, b} = {n[4] && n[8], late};
endmodule

module wizard_made (areset, enable, stop, go, pins);
  inout [3:0] pins;
  assign pins = areset ? 4'bz : 4'b0001;
  input areset, enable;
  output stop, go;
  tri0 areset;
  tri1 enable;
  assign {stop, go} = {areset, enable};
endmodule

(* black_box *) module BUFG (O, I);
  output O;
  input I;
endmodule
