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
    input logic       broken_i,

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

  typedef enum logic [2:0] {
    Idle,
    Receive,     // the request's bytes
    Store,       // a native write's, one a clock, while the reply's preamble goes out
    SendStatus,  // the reply's first byte
    SendData     // and the others
  } state_e;

  state_e state_q, state_d;
  logic [3:0] command_q;
  logic [7:0] length_q;  // less one
  logic [7:0] payload_q[0:15];
  logic [4:0] received_q;  // saturates
  logic [4:0] left_q, left_d;  // bytes to store or to send
  logic [3:0] stored_q;
  logic [7:0] status_q, status_d, defers_q, defers_d, nacks_q, nacks_d;

  logic [4:0] count;
  logic [1:0] kind;
  logic native, middle, address_only, well_formed, answers, reachable;

  assign count = 5'(length_q) + 5'd1;
  assign {native, middle, kind} = command_q;  // middle: of an I2C transaction
  assign address_only = !native && received_q == 5'd3;
  assign well_formed = (native ? !middle && kind <= Read : kind != 2'd3) && (address_only ||
      (length_q < 8'd16 && received_q == (kind == Write ? count + 5'd4 : 5'd4)));
  assign reachable = native || i2c_present_i;
  assign answers = state_q == Receive && done_i && ready_i && received_q >= 5'd3;

  always_comb begin
    state_d  = state_q;
    left_d   = left_q;
    status_d = status_q;
    defers_d = defers_q;
    nacks_d  = nacks_q;

    case (state_q)
      Receive: begin
        if (answers) begin
          state_d  = SendStatus;
          status_d = Ack;
          left_d   = '0;
          if (!well_formed) begin
            status_d = Nack;
          end else if (!reachable) begin
            status_d = I2cNack;
          end else if (defers_q < (native ? cfg_defers_i : cfg_i2c_defers_i)) begin
            defers_d = defers_q + 8'd1;
            status_d = native ? Defer : I2cDefer;
          end else begin
            defers_d = '0;
            if (kind == Read && !address_only) begin
              left_d = native || count < cfg_i2c_limit_i ? count : cfg_i2c_limit_i;
            end else if (native && nacks_q < cfg_nacks_i) begin
              nacks_d  = nacks_q + 8'd1;
              status_d = Nack;
              left_d   = 5'd1;  // the count of bytes written, 0
            end else if (native) begin
              state_d = Store;
              left_d  = count;
            end
          end
        end else if (done_i || broken_i) begin
          state_d = Idle;
        end
      end
      Store: begin
        left_d = left_q - 5'd1;
        if (left_d == '0) state_d = SendStatus;
      end
      SendStatus, SendData: begin
        if (taken_i) begin
          left_d = left_q - 5'(state_q == SendData);
          if (left_d == '0) state_d = Idle;
          else state_d = SendData;
        end
      end
      default: state_d = Idle;
    endcase

    if (start_i) state_d = Receive;
  end

  assign busy_o = state_q == Store || reply_o;
  assign more_o = state_q == SendStatus || state_q == SendData;
  assign reply_data_o = state_q == SendStatus ? status_q : status_q != Ack ? '0 :
                        native ? dpcd_data_i : i2c_data_i;
  assign write_data_o = payload_q[stored_q];
  assign dpcd_write_o = state_q == Store;
  assign dpcd_read_o = taken_i && state_q == SendData && native && status_q == Ack;
  assign i2c_reading_o = kind == Read;
  assign i2c_advance_o = taken_i && state_q == SendData && !native;
  assign i2c_stop_o = taken_i && !native && !middle && status_q != I2cDefer && left_d == '0;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      state_q <= Idle;
      {defers_q, nacks_q, reply_o, i2c_point_o} <= '0;
    end else begin
      state_q <= state_d;
      {defers_q, nacks_q} <= {defers_d, nacks_d};
      reply_o <= answers;
      // An I2C write goes ahead even when it is deferred: the source only asks after its status.
      i2c_point_o <= answers && well_formed && !native && reachable && kind == Write && !address_only;
    end
    {left_q, status_q} <= {left_d, status_d};
    stored_q <= state_q == Store ? stored_q + 4'd1 : '0;
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {command_q, address_o} <= '0;
    end else if (start_i) begin
      received_q <= '0;
    end else if (state_q == Receive && byte_i) begin
      received_q <= received_q + 5'(received_q != '1);
      case (received_q)
        5'd0: {command_q, address_o[19:16]} <= data_i;
        5'd1: address_o[15:8] <= data_i;
        5'd2: address_o[7:0] <= data_i;
        5'd3: length_q <= data_i;
        default: payload_q[4'(received_q-5'd4)] <= data_i;
      endcase
    end else if (dpcd_write_o || dpcd_read_o) begin
      address_o <= address_o + 20'd1;
    end
  end

  logic count_is_sound;
  assign count_is_sound = (state_q != Store && state_q != SendData) || (left_q != '0 && left_q <= 5'd16);

  invariant u_one_to_sixteen_bytes_are_left (
      .clk_i,
      .rst_ni,
      .holds_i(count_is_sound)
  );
endmodule
