// The board's registers, as an I2C device. docs/board.md lists them. The first byte of a write
// names a register, and takes a copy of it that later reads give, low byte first. Further bytes of
// the write go to the settings. Synchronous reset.
module register_port #(
    parameter logic [6:0] Device = 7'h2A
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic scl_i,
    input  logic sda_i,
    output logic sda_o,  // 0 pulls the line low

    input logic [7:0] status_i,  // register 0, which needs no pixel clock

    // The other registers, as in cdc_fetch.
    output logic        fetch_o,
    output logic [ 2:0] address_o,
    input  logic        fetched_i,
    input  logic [31:0] word_i,

    output logic [ 7:0] settings_o,
    output logic [ 3:0] edid_blocks_o,
    output logic [31:0] probe_place_o,
    output logic        edid_load_o,
    output logic [ 9:0] edid_address_o,
    output logic [ 7:0] edid_data_o
);
  localparam logic [7:0] Settings = 8'h10;
  localparam logic [7:0] EdidBlocks = 8'h11;
  localparam logic [7:0] ProbePlace = 8'h14;  // and the three after it
  localparam logic [7:0] Edid = 8'h20;

  logic [6:0] device;
  logic [7:0] data, read_data, register_q;
  logic point, advance, start, byte_done, written;
  logic unused_reading, unused_stop, unused_acked, unused_cut;
  logic pointed_q;  // in this transfer
  logic [1:0] byte_q;
  logic [7:0] status_q;
  logic [31:0] word;

  ddc_slave u_slave (
      .clk_i,
      .rst_ni,
      .scl_i,
      .sda_i,
      .sda_o,
      .device_o(device),
      .reading_o(unused_reading),
      .present_i(device == Device),
      .point_o(point),
      .advance_o(advance),
      .read_data_i(read_data),
      .start_o(start),
      .stop_o(unused_stop),
      .byte_o(byte_done),
      .data_o(data),
      .acked_o(unused_acked),
      .cut_o(unused_cut)
  );

  assign written = byte_done && pointed_q;
  assign fetch_o = point;
  assign address_o = register_q[2:0];
  assign word = register_q == '0 ? 32'(status_q) : fetched_i && register_q < 8'd8 ? word_i : '1;
  assign read_data = word[8*byte_q+:8];
  assign edid_load_o = written && register_q == Edid;
  assign edid_data_o = data;

  always_ff @(posedge clk_i) begin
    if (start) begin
      pointed_q <= 1'b0;
      byte_q <= '0;
    end
    if (advance) byte_q <= byte_q + 2'd1;
    if (point) begin
      pointed_q <= 1'b1;
      register_q <= data;
      status_q <= status_i;
      edid_address_o <= '0;
    end

    if (edid_load_o) begin
      edid_address_o <= edid_address_o + 10'd1;
    end else if (written) begin
      if (register_q == Settings) settings_o <= data;
      if (register_q == EdidBlocks) edid_blocks_o <= data[3:0];
      for (int i = 0; i < 4; i++) if (register_q == ProbePlace + 8'(i)) probe_place_o[8*i+:8] <= data;
      register_q <= register_q + 8'd1;
    end

    if (!rst_ni) begin
      {register_q, status_q, settings_o, probe_place_o} <= '0;
      edid_blocks_o <= 4'd1;
    end
  end

  invariant u_the_byte_that_points_is_not_stored (
      .clk_i,
      .rst_ni,
      .holds_i(!(point && written))
  );
endmodule
