// Turns the lanes' seven-bit words into pixels, in any of the three mappings. With two links, the
// first link carries the leftmost pixel. Latency: one clock. No reset.
module lvds_unpacker (
    input logic clk_i,

    input logic [1:0] cfg_mapping_i,
    input logic       cfg_dual_i,

    input logic [1:0] first_i,  // from lvds_framer
    input logic [2:0] span_i,

    // Four pixels a lane, the first highest.
    input logic [27:0] a0_i,
    input logic [27:0] a1_i,
    input logic [27:0] a2_i,
    input logic [27:0] a3_i,
    input logic [27:0] b0_i,
    input logic [27:0] b1_i,
    input logic [27:0] b2_i,
    input logic [27:0] b3_i,

    output logic [  4:0] count_o,
    output logic [255:0] pixels_o
);
  localparam logic [1:0] Jeida18 = 2'd0;
  localparam logic [1:0] Jeida24 = 2'd1;

  // Lanes 0 to 2 read {DE, VS, HS, B, G, R} from the left, and lane 3 holds two more bits of each
  // colour: the low ones in jeida-24, the high ones in vesa-24.
  function automatic logic [31:0] pixel(input logic [27:0] d0, input logic [27:0] d1,
                                        input logic [27:0] d2, input logic [27:0] d3,
                                        input logic [4:0] at);
    logic [17:0] main;
    logic [ 5:0] extra;
    logic [31:0] six, two;
    main = {4'(d2 >> at), 7'(d1 >> at), 7'(d0 >> at)};
    six  = video_pkg::spread(main[5:0], main[11:6], main[17:12]);
    if (cfg_mapping_i == Jeida18) begin
      pixel = video_pkg::widen(six << 2);
    end else begin
      extra = 6'(d3 >> at);
      two   = video_pkg::spread(6'(extra[1:0]), 6'(extra[3:2]), 6'(extra[5:4]));
      pixel = cfg_mapping_i == Jeida24 ? (six << 2) | two : (two << 6) | six;
    end
  endfunction

  task automatic unpack;
    logic [4:0] at;

    count_o <= 5'(span_i) << cfg_dual_i;
    if (span_i != '0) begin
      at = 5'd21 - 5'd7 * 5'(first_i);
      for (int i = 0; i < 4; i++) begin
        if (cfg_dual_i) begin
          pixels_o[64*i+:32] <= pixel(a0_i, a1_i, a2_i, a3_i, at);
          pixels_o[64*i+32+:32] <= pixel(b0_i, b1_i, b2_i, b3_i, at);
        end else begin
          pixels_o[32*i+:32] <= pixel(a0_i, a1_i, a2_i, a3_i, at);
        end
        at = at - 5'd7;
      end
    end
  endtask

  always_ff @(posedge clk_i) unpack();
endmodule
