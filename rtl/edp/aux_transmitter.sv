// Manchester-II transmitter of the AUX channel: a pause, 26 zeros, the sync, the bytes, the stop.
// It takes data_i at the start of each byte, with take_o, for as long as more_i is high.
// Synchronous reset.
module aux_transmitter (
    input logic clk_i,
    input logic rst_ni,

    input logic [5:0] cfg_half_i,  // clocks in half a bit

    input  logic       start_i,
    input  logic       more_i,
    input  logic [7:0] data_i,
    output logic       take_o,  // strobe: data_i has been taken

    output logic busy_o,
    output logic line_o
);
  typedef enum logic [2:0] {
    Idle,
    Pause,  // lets the source release the line
    Zeros,
    Sync,
    Byte,
    Stop
  } state_e;

  state_e state_d, state_q;
  logic [5:0] clocks_q;  // of this half bit, from 1
  logic [5:0] halves_d, halves_q;  // left in this state, less one
  logic [7:0] byte_q;
  logic half_ends, state_ends, taking;

  assign busy_o = state_q != Idle;
  assign half_ends = busy_o && clocks_q == cfg_half_i;
  assign state_ends = half_ends && halves_q == '0;
  assign taking = state_ends && state_d == Byte;

  always_comb begin
    state_d  = state_q;
    halves_d = halves_q - 6'(half_ends);
    if (start_i) begin
      state_d  = Pause;
      halves_d = 6'd5;
    end else if (state_ends) begin
      halves_d = 6'd7;
      if (state_q == Pause) begin
        state_d  = Zeros;
        halves_d = 6'd51;
      end else if (state_q == Zeros) begin
        state_d = Sync;
      end else if (state_q == Stop) begin
        state_d = Idle;
      end else if (more_i) begin
        state_d  = Byte;
        halves_d = 6'd15;
      end else begin
        state_d = Stop;
      end
    end
  end

  always_ff @(posedge clk_i) begin
    state_q <= state_d;
    halves_q <= halves_d;
    clocks_q <= start_i || half_ends ? 6'd1 : clocks_q + 6'(busy_o);
    take_o <= taking;
    if (taking) byte_q <= data_i;
    case (state_q)
      Zeros: line_o <= !halves_q[0];
      Sync, Stop: line_o <= halves_q[2];
      Byte: line_o <= byte_q[halves_q[3:1]] == halves_q[0];
      default: line_o <= 1'b0;
    endcase

    if (!rst_ni) begin
      state_q <= Idle;
      take_o  <= 1'b0;
    end
  end

  logic byte_begins;
  assign byte_begins = state_q == Byte && halves_q == 6'd15;
  invariant u_taken_as_a_byte_begins (.clk_i, .rst_ni, .holds_i(!take_o || byte_begins));
endmodule
