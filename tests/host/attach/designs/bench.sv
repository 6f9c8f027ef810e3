// A bench that makes its own clock, has no outputs, and ends as `ending` says.
`timescale 1ns / 1ps
module bench (input [2:0] ending);
  reg bit_clock = 0, running = 0;
  wire lvds_clk;
  wire [2:0] lvds_d;

  always #2 bit_clock = ~bit_clock;
  lvds_tx #(32, 48, 24, 30) dut (bit_clock, running, lvds_clk, lvds_d);

  int turns = 1;
  reg ring = 0;
  wire loop = ring && !loop;

  initial begin
    #101 running = 1;
    #140000 $display("the bench is at %0d ns", $time);
    case (ending)
      0: begin $finish; $finish; end
      1: $stop;
      2: $fatal(1, "the FIFO ran dry");
      3: ring = 1;
      4: while (turns != 0) turns += 2;
      default: running = 0;
    endcase
    #10 if (loop) $display("never");
  end

  final $display("the final block ran");
endmodule
