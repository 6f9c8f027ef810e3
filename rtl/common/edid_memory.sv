// The EDID EEPROM as an I2C device sees it: a byte offset that counts up and outlives a
// transaction, and the E-DDC segment pointer, which does not. data_o follows the offset by one
// clock. Reset is synchronous and leaves the contents alone.
module edid_memory (
    input logic clk_i,
    input logic rst_ni,

    input logic [3:0] cfg_blocks_i,   // of 128 bytes, 1 to 8
    input logic       load_i,         // programs one byte
    input logic [9:0] load_address_i,
    input logic [7:0] load_data_i,

    input  logic [6:0] device_i,   // I2C address of the transaction
    input  logic       reading_i,  // its direction
    output logic       present_o,  // that address is acknowledged
    input  logic       point_i,    // data_i is the first byte of a write
    input  logic [7:0] data_i,
    input  logic       advance_i,  // data_o has been taken
    input  logic       stop_i,
    output logic [7:0] data_o
);
  localparam logic [6:0] DeviceEdid = 7'h50;
  localparam logic [6:0] DeviceSegment = 7'h30;

  logic [7:0] bytes_q[0:1023];
  logic [7:0] offset_q;
  logic [1:0] segment_q;

  assign present_o = device_i == DeviceEdid ||
                     (device_i == DeviceSegment && !reading_i && cfg_blocks_i > 4'd2);

  always_ff @(posedge clk_i) begin
    // A one-block part has no eighth address bit.
    data_o <= bytes_q[{segment_q, offset_q[7] && cfg_blocks_i > 4'd1, offset_q[6:0]}];
    if (load_i) bytes_q[load_address_i] <= load_data_i;

    if (!rst_ni) offset_q <= '0;
    else if (point_i && device_i == DeviceEdid) offset_q <= data_i;
    else if (advance_i) offset_q <= offset_q + 8'd1;

    if (!rst_ni || stop_i) segment_q <= '0;
    else if (point_i && device_i == DeviceSegment) segment_q <= data_i[1:0];
  end

  invariant u_the_offset_is_set_or_advanced (
      .clk_i,
      .rst_ni,
      .holds_i(!(point_i && advance_i))
  );
endmodule
