// Serves AUX requests: native ones from the DPCD, and I2C ones from the EDID. A request that is
// malformed gets a NACK, and one that comes too early gets nothing. Synchronous reset.
module aux_responder (
    input logic clk_i,
    input logic rst_ni,

    input logic       ready_i,
    input logic [7:0] cfg_defers_i,      // DEFER replies before each native request is served
    input logic [7:0] cfg_i2c_defers_i,  // likewise for I2C
    input logic [7:0] cfg_nacks_i,       // the first so many native writes are refused
    input logic [4:0] cfg_i2c_limit_i,   // most bytes in the reply to an I2C read

    // From aux_receiver.
    input logic       start_i,
    input logic       byte_i,
    input logic [7:0] data_i,
    input logic       done_i,

    // To aux_transmitter.
    output logic       reply_o,
    output logic       more_o,
    output logic [7:0] reply_data_o,
    input  logic       taken_i,

    output logic        busy_o,
    output logic [19:0] address_o,
    output logic [ 7:0] write_data_o,

    output logic       dpcd_write_o,
    output logic       dpcd_read_o,  // dpcd_data_i has been taken
    input  logic [7:0] dpcd_data_i,

    // To edid_memory.
    output logic       i2c_reading_o,
    input  logic       i2c_present_i,
    output logic       i2c_point_o,
    output logic       i2c_advance_o,
    output logic       i2c_stop_o,
    input  logic [7:0] i2c_data_i
);
  localparam logic [7:0] Ack = 8'h00;
  localparam logic [7:0] Nack = 8'h10;
  localparam logic [7:0] Defer = 8'h20;
  localparam logic [7:0] I2cNack = 8'h40;
  localparam logic [7:0] I2cDefer = 8'h80;
  localparam logic [1:0] Write = 2'd0;
  localparam logic [1:0] Read = 2'd1;

  logic [3:0] command_q;
  logic [7:0] length_q;  // less one
  logic [7:0] payload_q[0:15];
  logic [4:0] received_q;  // saturates
  logic [4:0] to_write_q, to_read_q;
  logic [3:0] written_q;
  logic [7:0] status_q, defers_q, nacks_q;
  logic status_due_q;

  logic native, middle, address_only, well_formed;
  assign native = command_q[3];
  assign middle = command_q[2];  // of an I2C transaction
  assign address_only = !native && received_q == 5'd3;
  assign well_formed = (native ? command_q[2:1] == '0 : command_q[1:0] != 2'd3) && (address_only ||
      (length_q < 8'd16 && received_q == (command_q[1:0] == Write ? 5'(length_q) + 5'd5 : 5'd4)));

  assign busy_o = to_write_q != '0 || reply_o;
  assign more_o = status_due_q || to_read_q != '0;
  assign reply_data_o = status_due_q ? status_q : status_q != Ack ? '0 :
                        native ? dpcd_data_i : i2c_data_i;
  assign write_data_o = payload_q[written_q];
  assign dpcd_write_o = to_write_q != '0;
  assign dpcd_read_o = taken_i && !status_due_q && native && status_q == Ack;
  assign i2c_reading_o = command_q[1:0] == Read;
  assign i2c_advance_o = taken_i && !status_due_q && !native;
  assign i2c_stop_o = taken_i && !native && !middle && status_q != I2cDefer &&
                      to_read_q == 5'(!status_due_q);

  always_ff @(posedge clk_i) begin : serve
    logic [4:0] count;

    count = 5'(length_q) + 5'd1;
    reply_o <= 1'b0;
    i2c_point_o <= 1'b0;

    if (!rst_ni) begin
      {to_write_q, to_read_q, status_due_q, received_q} <= '0;
      {defers_q, nacks_q, command_q, address_o} <= '0;
    end else if (start_i) begin
      {to_read_q, status_due_q, received_q} <= '0;
    end else if (byte_i) begin
      received_q <= received_q + 5'(received_q != '1);
      case (received_q)
        5'd0: {command_q, address_o[19:16]} <= data_i;
        5'd1: address_o[15:8] <= data_i;
        5'd2: address_o[7:0] <= data_i;
        5'd3: length_q <= data_i;
        default: payload_q[4'(received_q-5'd4)] <= data_i;
      endcase
    end else if (done_i && ready_i && received_q >= 5'd3) begin
      reply_o <= 1'b1;
      status_due_q <= 1'b1;
      status_q <= Ack;
      written_q <= '0;
      if (!well_formed) begin
        status_q <= Nack;
      end else if (!native && !i2c_present_i) begin
        status_q <= I2cNack;
      end else begin
        // An I2C write goes ahead even when it is deferred: the source only asks after its status.
        i2c_point_o <= !native && command_q[1:0] == Write && !address_only;
        if (defers_q < (native ? cfg_defers_i : cfg_i2c_defers_i)) begin
          defers_q <= defers_q + 8'd1;
          status_q <= native ? Defer : I2cDefer;
        end else begin
          defers_q <= '0;
          if (command_q[1:0] == Read && !address_only) begin
            to_read_q <= native || count < cfg_i2c_limit_i ? count : cfg_i2c_limit_i;
          end else if (native && nacks_q < cfg_nacks_i) begin
            nacks_q <= nacks_q + 8'd1;
            status_q <= Nack;
            to_read_q <= 5'd1;  // the count of bytes written, 0
          end else if (native) begin
            to_write_q <= count;
          end
        end
      end
    end else if (dpcd_write_o) begin
      to_write_q <= to_write_q - 5'd1;
      written_q  <= written_q + 4'd1;
      address_o  <= address_o + 20'd1;
    end else if (taken_i) begin
      status_due_q <= 1'b0;
      if (!status_due_q) to_read_q <= to_read_q - 5'd1;
      if (dpcd_read_o) address_o <= address_o + 20'd1;
    end
  end
endmodule
