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
  typedef enum logic [2:0] {
    Idle,
    Address,
    Offset,
    Write,
    Read
  } state_e;

  state_e state_d, state_q;
  logic scl, sda, scl_q, sda_q;
  logic [1:0] pins, pins_late_q, pins_later_q, steady;
  logic [3:0] bits_q;  // rising edges of SCL in this byte
  logic [7:0] outgoing_q;

  cdc_sync #(.Width(2)) u_pins (
      .clk_i,
      .level_i({scl_i, sda_i}),
      .level_o(pins)
  );

  assign steady = ~(pins ^ pins_late_q) & ~(pins ^ pins_later_q) | {2{!rst_ni}};
  assign {scl, sda} = steady & pins | ~steady & {scl_q, sda_q};

  logic idle, start, stop, scl_rises, scl_falls, byte_ends;
  assign idle = state_q == Idle;
  assign start = scl && scl_q && sda_q && !sda;
  assign stop = scl && scl_q && !sda_q && sda;
  assign scl_rises = !idle && scl && !scl_q;
  assign scl_falls = !idle && !scl && scl_q;
  assign byte_ends = scl_rises && bits_q == 4'd8;  // with the acknowledge

  always_comb begin
    state_d = state_q;
    if (start) begin
      state_d = Address;
    end else if (stop) begin
      state_d = Idle;
    end else if (byte_ends) begin
      case (state_q)
        Address:
        if (!present_i) state_d = Idle;
        else if (reading_o) state_d = Read;
        else state_d = Offset;
        Read: if (sda) state_d = Idle;
        default: state_d = Write;
      endcase
    end
  end

  always_ff @(posedge clk_i) begin
    {pins_later_q, pins_late_q} <= {pins_late_q, pins};
    {scl_q, sda_q} <= {scl, sda};
    state_q <= state_d;
    start_o <= start;
    stop_o <= stop;
    cut_o <= (start || stop) && !idle && bits_q > 4'd1 && bits_q < 4'd9;
    byte_o <= byte_ends;
    point_o <= byte_ends && state_q == Offset;
    advance_o <= byte_ends && state_q == Read;

    if (start || stop) begin
      bits_q <= '0;
      sda_o  <= 1'b1;
    end else if (scl_rises) begin
      bits_q <= bits_q + 4'd1;
      if (byte_ends) acked_o <= state_q == Read ? !sda : !sda_o;
      else data_o <= {data_o[6:0], state_q == Read ? sda_o : sda};
      if (state_q == Address && bits_q == 4'd7) {device_o, reading_o} <= {data_o[6:0], sda};
    end else if (scl_falls) begin
      if (bits_q == 4'd8) begin
        sda_o <= state_q == Read || !present_i;
      end else if (bits_q == 4'd9) begin
        bits_q <= '0;
        {sda_o, outgoing_q} <= state_q == Read ? {read_data_i, 1'b1} : '1;
      end else if (state_q == Read) begin
        {sda_o, outgoing_q} <= {outgoing_q, 1'b1};
      end
    end
    // If present_i has fallen since the acknowledge began, nothing else would let go of the line.
    if (state_d == Idle) sda_o <= 1'b1;

    if (!rst_ni) begin
      state_q <= Idle;
      {start_o, stop_o, byte_o, cut_o, point_o, advance_o} <= '0;
      sda_o <= 1'b1;
    end
  end

  invariant u_released_when_idle (.clk_i, .rst_ni, .holds_i(!idle || sda_o));
  invariant u_nine_bits (
      .clk_i,
      .rst_ni,
      .holds_i(idle || bits_q <= (scl_q ? 4'd9 : 4'd8))
  );
endmodule
