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
  localparam logic [2:0] Idle = 3'd0;
  localparam logic [2:0] Pause = 3'd1;  // lets the source release the line
  localparam logic [2:0] Zeros = 3'd2;
  localparam logic [2:0] Sync = 3'd3;
  localparam logic [2:0] Byte = 3'd4;
  localparam logic [2:0] Stop = 3'd5;

  logic [2:0] state_q;
  logic [5:0] clocks_q;
  logic [5:0] halves_q;  // left in this state, less one
  logic [7:0] byte_q;

  assign busy_o = state_q != Idle;

  always_ff @(posedge clk_i) begin
    take_o <= 1'b0;
    case (state_q)
      Zeros: line_o <= !halves_q[0];
      Sync, Stop: line_o <= halves_q[2];
      Byte: line_o <= byte_q[halves_q[3:1]] == halves_q[0];
      default: line_o <= 1'b0;
    endcase

    if (!rst_ni) begin
      state_q <= Idle;
    end else if (start_i) begin
      state_q  <= Pause;
      halves_q <= 6'd5;
      clocks_q <= 6'd1;
    end else if (state_q != Idle) begin
      clocks_q <= clocks_q == cfg_half_i ? 6'd1 : clocks_q + 6'd1;
      if (clocks_q == cfg_half_i) begin
        halves_q <= halves_q - 6'd1;
        if (halves_q == '0) begin
          case (state_q)
            Pause: {state_q, halves_q} <= {Zeros, 6'd51};
            Zeros: {state_q, halves_q} <= {Sync, 6'd7};
            Stop:  state_q <= Idle;
            default: begin
              {state_q, halves_q} <= more_i ? {Byte, 6'd15} : {Stop, 6'd7};
              byte_q <= data_i;
              take_o <= more_i;
            end
          endcase
        end
      end
    end
  end
endmodule
