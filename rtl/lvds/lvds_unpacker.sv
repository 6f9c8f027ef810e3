// Turns the words of four pixel clocks into pixels, in any of the three mappings, from the first
// that has DE. With two links, the first link carries the leftmost pixel.
// Latency: one clock. No reset.
module lvds_unpacker (
    input logic clk_i,

    input logic [1:0] cfg_mapping_i,
    input logic       cfg_dual_i,

    input logic         locked_i,
    input lvds_de_t     de_i,
    input logic [127:0] a_i,       // of each link, as in lvds_link
    input logic [127:0] b_i,

    output logic [  4:0] count_o,
    output logic [255:0] pixels_o
);
  // Lanes 0 to 2 read {DE, VS, HS, B, G, R} from the left, and lane 3 holds two more bits of each
  // colour: the low ones in jeida-24, the high ones in vesa-24.
  localparam int Red = 0, Green = 6, Blue = 12, ExtraRed = 21, ExtraGreen = 23, ExtraBlue = 25;

  function automatic logic [31:0] pixel_of(input logic [1:0] mapping, input logic [31:0] word);
    case (mapping)
      lvds_pkg::Jeida18:
      pixel_of = {8'b0, word[Red+:6], word[Red+4+:2], word[Green+:6], word[Green+4+:2],
                  word[Blue+:6], word[Blue+4+:2]};
      lvds_pkg::Jeida24:
      pixel_of = {8'b0, word[Red+:6], word[ExtraRed+:2], word[Green+:6], word[ExtraGreen+:2],
                  word[Blue+:6], word[ExtraBlue+:2]};
      default:
      pixel_of = {8'b0, word[ExtraRed+:2], word[Red+:6], word[ExtraGreen+:2], word[Green+:6],
                  word[ExtraBlue+:2], word[Blue+:6]};
    endcase
  endfunction

  function automatic logic [127:0] from_first(input logic [127:0] words, input logic [1:0] first);
    from_first = words;
    if (first[0]) from_first = from_first >> 32;
    if (first[1]) from_first = from_first >> 64;
  endfunction

  // A word for each pixel, from the left.
  logic [127:0] left, right;

  always_comb begin
    left  = from_first(a_i, de_i.first[1:0]);
    right = '0;
    if (cfg_dual_i) begin
      right = from_first(b_i, de_i.first[1:0]);
      {right, left} = {
        right[96+:32], left[96+:32], right[64+:32], left[64+:32],
        right[32+:32], left[32+:32], right[0+:32], left[0+:32]
      };
    end
  end

  always_ff @(posedge clk_i) begin
    count_o <= locked_i ? 5'(3'(de_i.past - de_i.first)) << cfg_dual_i : '0;
  end

  for (genvar half = 0; half < 2; half++) begin : g_half
    always_ff @(posedge clk_i) begin
      if (de_i.first != 3'd4 && (half == 0 || cfg_dual_i)) begin
        for (int mapping = 0; mapping < 3; mapping++) begin
          if (cfg_mapping_i == 2'(mapping)) begin
            for (int i = 0; i < 4; i++) begin
              pixels_o[128*half+32*i+:32] <=
                  pixel_of(2'(mapping), half == 0 ? left[32*i+:32] : right[32*i+:32]);
            end
          end
        end
      end
    end
  end

  invariant u_beat_fits (
      .clk_i,
      .rst_ni(locked_i),
      .holds_i(count_o <= 5'd8)
  );
endmodule
