// An LVDS panel of one link in a Lattice ECP5, with its measurements behind an I2C register port.
// It has been simulated, placed and timed, and has NOT run on a board. See docs/board.md.
//
// There are three clocks: clk_i for the two I2C buses, the pixel clock that the input cells give,
// and the link clock, a quarter of that.
module ecp5_lvds_board (
    input logic clk_i,  // 40 MHz
    input logic rst_ni,

    // The positive side of each pair. The clock lane goes to two pairs, since nextpnr lets an input
    // cell share its pin with nothing.
    input logic       lvds_pll_clock_i,
    input logic       lvds_clock_i,
    input logic [3:0] lvds_data_i,

    input logic ddc_scl_i,
    inout wire  ddc_sda_io,
    input logic host_scl_i,
    inout wire  host_sda_io,

    output logic locked_o,
    output logic shown_o
);
  localparam logic [31:0] LockClocks = 32'd16;
  localparam logic [31:0] TimeoutClocks = 32'd1 << 20;  // 56 ms at a pixel clock of 75 MHz

  typedef struct packed {
    logic [3:0] end_lines;
    logic       clear;
    logic       frc;
    logic [1:0] mapping;
  } settings_t;

  // The link.
  logic side_rst_n, pll_locked, pixel_clk, link_clk, link_rst_n, centred;
  logic [3:0] eye;
  logic [34:0] pixel_words;
  logic [159:0] link_words;

  reset_sync u_side_reset (
      .clk_i,
      .rst_ni,
      .rst_no(side_rst_n)
  );

  ecp5_lvds_input u_input (
      .side_clk_i(clk_i),
      .side_rst_ni(side_rst_n),
      .pll_clock_i(lvds_pll_clock_i),
      .lanes_i({lvds_clock_i, lvds_data_i}),
      .pll_locked_o(pll_locked),
      .pixel_clk_o(pixel_clk),
      .words_o(pixel_words),
      .centred_o(centred),
      .eye_o(eye)
  );

  lvds_gearbox u_gearbox (
      .clk_i(pixel_clk),
      .words_i(pixel_words),
      .link_clk_o(link_clk),
      .words_o(link_words)
  );

  reset_sync u_link_reset (
      .clk_i (link_clk),
      .rst_ni,
      .rst_no(link_rst_n)
  );

  // The panel.
  settings_t settings;
  logic [31:0] probe_place, line_period, frame_period;
  logic [127:0] received, driven;
  logic [15:0] width, height;
  logic [9:0] edid_address;
  logic [7:0] edid_data;
  logic [6:0] marks, clock_word;
  logic [4:0] count;
  logic [3:0] edid_blocks, shift;
  logic edid_load, de_glitch, ddc_sda, ddc_released, locked, shown, unused_locked;

  lvds_panel #(
      .Links (1),
      .Serial(1'b0)
  ) u_panel (
      .link_clk_i(link_clk),
      .bit_clk_i(1'b0),
      .side_clk_i(clk_i),
      .rst_ni(centred),
      .side_rst_ni(rst_ni),
      .cfg_mapping_i(settings.mapping),
      .cfg_dual_i(1'b0),
      .cfg_mirror_i(1'b0),
      .cfg_serial_i(1'b0),
      .cfg_frc_i(settings.frc),
      .cfg_lock_clocks_i(LockClocks),
      .cfg_end_lines_i({4'b0, settings.end_lines}),
      .cfg_timeout_lines_i(16'b0),
      .cfg_timeout_i(TimeoutClocks),
      .cfg_edid_blocks_i(edid_blocks),
      .edid_load_i(edid_load),
      .edid_address_i(edid_address),
      .edid_data_i(edid_data),
      .serial_i(10'b0),
      .words_a_i(link_words),
      .words_b_i(160'b0),
      .scl_i(ddc_scl_i),
      .sda_i(ddc_sda),
      .sda_o(ddc_released),
      .received_o(received),
      .driven_o(driven),
      .shown_o(shown),
      .marks_o(marks),
      .count_o(count),
      .width_o(width),
      .height_o(height),
      .line_period_o(line_period),
      .start_period_o(frame_period),
      .locked_o({unused_locked, locked}),
      .shift_o(shift),
      .clock_word_a_o(clock_word),
      .de_glitch_o(de_glitch)
  );

  BB u_ddc_sda (
      .I(1'b0),
      .T(ddc_released),
      .O(ddc_sda),
      .B(ddc_sda_io)
  );

  // When the clock lane stops, so does the link clock, and what it drives stands still.
  assign locked_o = locked && pll_locked;
  assign shown_o  = shown && pll_locked;

  // The registers.
  logic [31:0] size, frame_line_period, errors, probe_received, probe_driven, register, word;
  logic [31:0] side_probe_place;
  logic [15:0] frames;
  logic [7:0] side_settings;
  logic [3:0] side_eye;
  logic [2:0] side_address, address;
  logic side_centred, fetch, fetched, host_sda, host_released;

  video_statistics u_statistics (
      .clk_i(link_clk),
      .rst_ni(link_rst_n),
      .clear_i(settings.clear),
      .marks_i(marks),
      .width_i(width),
      .height_i(height),
      .line_period_i(line_period),
      .locked_i(locked),
      .shown_i(shown),
      .clock_word_i(clock_word),
      .de_glitch_i(de_glitch),
      .size_o(size),
      .line_period_o(frame_line_period),
      .frames_o(frames),
      .errors_o(errors)
  );

  pixel_probe u_probe (
      .clk_i(link_clk),
      .rst_ni(link_rst_n),
      .column_i(probe_place[15:0]),
      .row_i(probe_place[31:16]),
      .count_i(count),
      .width_i(width),
      .height_i(height),
      .received_i(received),
      .driven_i(driven),
      .received_o(probe_received),
      .driven_o(probe_driven)
  );

  always_comb begin
    case (address)
      3'd2: register = size;
      3'd3: register = frame_line_period;
      3'd4: register = frame_period;
      3'd5: register = errors;
      3'd6: register = probe_received;
      3'd7: register = probe_driven;
      default: register = {frames, 1'b0, clock_word, shift, 2'b0, shown, locked};
    endcase
  end

  cdc_fetch #(.AddressWidth(3)) u_fetch (
      .clk_i,
      .start_i(fetch),
      .address_i(side_address),
      .valid_o(fetched),
      .word_o(word),
      .far_clk_i(link_clk),
      .far_address_o(address),
      .far_word_i(register)
  );

  cdc_settled #(.Width(40)) u_settings (
      .clk_i  (link_clk),
      .value_i({side_probe_place, side_settings}),
      .value_o({probe_place, settings})
  );

  cdc_settled #(.Width(5)) u_eye (
      .clk_i,
      .value_i({centred, eye}),
      .value_o({side_centred, side_eye})
  );

  register_port u_registers (
      .clk_i,
      .rst_ni(side_rst_n),
      .scl_i(host_scl_i),
      .sda_i(host_sda),
      .sda_o(host_released),
      .status_i(pll_locked ? {side_eye, 2'b0, side_centred, 1'b1} : '0),
      .fetch_o(fetch),
      .address_o(side_address),
      .fetched_i(fetched),
      .word_i(word),
      .settings_o(side_settings),
      .edid_blocks_o(edid_blocks),
      .probe_place_o(side_probe_place),
      .edid_load_o(edid_load),
      .edid_address_o(edid_address),
      .edid_data_o(edid_data)
  );

  BB u_host_sda (
      .I(1'b0),
      .T(host_released),
      .O(host_sda),
      .B(host_sda_io)
  );
endmodule
