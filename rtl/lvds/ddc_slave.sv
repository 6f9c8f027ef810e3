// The I2C slave in front of the EDID. It oversamples the bus, never stretches the clock, and
// acknowledges written data without storing it, as a write-protected EEPROM does.
// It ignores a pulse that lasts fewer than three clocks (50 ns at 40 MHz), and SDA changes five
// clocks after SCL falls. Synchronous reset.
module ddc_slave (
    input logic clk_i,
    input logic rst_ni,

    input  logic scl_i,
    input  logic sda_i,
    output logic sda_o,  // 0 pulls the line low

    // To edid_memory.
    output logic [6:0] device_o,
    output logic       reading_o,
    input  logic       present_i,
    output logic       point_o,
    output logic       advance_o,
    input  logic [7:0] read_data_i,

    // Strobes that tell what is on the bus.
    output logic       start_o,
    output logic       stop_o,
    output logic       byte_o,  // data_o and acked_o are valid
    output logic [7:0] data_o,
    output logic       acked_o,
    output logic       cut_o    // with start_o or stop_o: it came inside a byte
);
  localparam logic [2:0] Idle = 3'd0;
  localparam logic [2:0] Address = 3'd1;
  localparam logic [2:0] Offset = 3'd2;
  localparam logic [2:0] Write = 3'd3;
  localparam logic [2:0] Read = 3'd4;

  logic scl, sda, scl_q, sda_q;
  logic [1:0] pins, pins_late_q, pins_later_q, steady;
  logic [2:0] state_q;
  logic [3:0] bits_q;  // rising edges of SCL in this byte
  logic [7:0] outgoing_q;

  cdc_sync #(.Width(2)) u_pins (
      .clk_i,
      .level_i({scl_i, sda_i}),
      .level_o(pins)
  );

  assign steady = ~(pins ^ pins_late_q) & ~(pins ^ pins_later_q) | {2{!rst_ni}};
  assign {scl, sda} = steady & pins | ~steady & {scl_q, sda_q};

  always_ff @(posedge clk_i) begin
    {pins_later_q, pins_late_q} <= {pins_late_q, pins};
    {scl_q, sda_q} <= {scl, sda};
    {start_o, stop_o, byte_o, cut_o, point_o, advance_o} <= '0;

    if (!rst_ni) begin
      state_q <= Idle;
      sda_o <= 1'b1;
      bits_q <= '0;
    end else if (scl && scl_q && sda != sda_q) begin
      start_o <= !sda;
      stop_o <= sda;
      cut_o <= state_q != Idle && bits_q > 4'd1 && bits_q < 4'd9;
      state_q <= sda ? Idle : Address;
      bits_q <= '0;
      sda_o <= 1'b1;
    end else if (state_q != Idle && scl && !scl_q) begin
      bits_q <= bits_q + 4'd1;
      if (bits_q < 4'd8) begin
        data_o <= {data_o[6:0], state_q == Read ? sda_o : sda};
        if (state_q == Address && bits_q == 4'd7) {device_o, reading_o} <= {data_o[6:0], sda};
      end else begin
        byte_o <= 1'b1;
        acked_o <= state_q == Read ? !sda : !sda_o;
        point_o <= state_q == Offset;
        advance_o <= state_q == Read;
        case (state_q)
          Address: state_q <= !present_i ? Idle : reading_o ? Read : Offset;
          Read:    state_q <= sda ? Idle : Read;
          default: state_q <= Write;
        endcase
      end
    end else if (state_q != Idle && !scl && scl_q) begin
      if (bits_q == 4'd8) begin
        sda_o <= state_q == Read || !present_i;
      end else if (bits_q == 4'd9) begin
        bits_q <= '0;
        {sda_o, outgoing_q} <= state_q == Read ? {read_data_i, 1'b1} : '1;
      end else if (state_q == Read) begin
        {sda_o, outgoing_q} <= {outgoing_q, 1'b1};
      end
    end
  end
endmodule
