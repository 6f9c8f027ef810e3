// One AUX transaction for edp_tx: sends a request in Manchester code and collects the reply.
module edp_aux #(
    parameter int HALF_BIT = 135  // clocks in 0.5 us
) (
    input  logic        clk_i,
    input  logic        rst_ni,     // synchronous
    input  logic        start_i,
    input  logic [55:0] request_i,  // first byte leftmost
    input  logic [ 2:0] length_i,   // in bytes
    output logic        done_o,     // for one clock, after the reply or 400 us without one
    output logic        acked_o,
    output logic [47:0] data_o,     // last byte rightmost
    input  logic        aux_i,
    output logic        aux_o,
    output logic        aux_oe_o
);
  localparam int ZEROS = 28;
  localparam int DATA = 2 * ZEROS + 8;  // the half bit at which the bytes begin

  typedef enum logic [2:0] {IDLE, SEND, AWAIT, SYNC, RECEIVE, GAP} state_e;

  state_e      state_q;
  logic [16:0] timer_q;
  logic [ 7:0] half_q;  // half bits sent
  logic [55:0] bits_q;
  logic [ 7:0] stop_q;  // the half bit at which the stop begins
  logic [ 7:0] received_q;
  logic [ 2:0] line_q;
  logic        level, turned;

  assign level  = line_q[1];
  assign turned = line_q[2] != line_q[1];

  always_ff @(posedge clk_i) begin
    line_q  <= {line_q[1:0], aux_i};
    timer_q <= timer_q + 1;
    done_o  <= 0;

    case (state_q)
      IDLE:
      if (start_i) begin
        {half_q, received_q, acked_o} <= 0;
        timer_q <= 17'(HALF_BIT - 1);
        bits_q  <= request_i;
        stop_q  <= 8'(DATA + 16 * length_i);
        state_q <= SEND;
      end

      SEND:
      if (timer_q == 17'(HALF_BIT - 1)) begin
        timer_q  <= 0;
        half_q   <= half_q + 1;
        aux_oe_o <= 1;
        if (half_q < 8'(2 * ZEROS)) aux_o <= half_q[0];
        else if (half_q < 8'(DATA)) aux_o <= half_q < 8'(DATA - 4);
        else if (half_q < stop_q) begin
          aux_o <= bits_q[55] ^ half_q[0];
          if (half_q[0]) bits_q <= bits_q << 1;
        end else aux_o <= half_q < stop_q + 4;
        if (half_q == stop_q + 8) begin
          aux_oe_o <= 0;
          state_q  <= AWAIT;
        end
      end

      // The preamble ends with a high far longer than any half bit.
      AWAIT:
      if (turned) begin
        timer_q <= 0;
        if (!level && timer_q > 17'(3 * HALF_BIT)) state_q <= SYNC;
      end else if (timer_q == 17'(800 * HALF_BIT)) begin
        done_o  <= 1;
        state_q <= IDLE;
      end

      // A low of four half bits follows. A first bit of 0 lengthens it by one, and rises in its
      // middle. A first bit of 1 starts no ACK, so it does not matter that it is misread.
      SYNC:
      if (turned) begin
        {timer_q, received_q, acked_o} <= {17'd0, 8'd1, 1'b1};
        state_q <= RECEIVE;
      end else if (timer_q == 17'(8 * HALF_BIT)) state_q <= GAP;

      // Each bit turns in its middle, and the level before that is its value. The stop comes
      // where a middle is missing.
      RECEIVE:
      if (turned && timer_q > 17'(3 * HALF_BIT / 2)) begin
        timer_q <= 0;
        received_q <= received_q + 1;
        data_o <= {data_o[46:0], !level};
        if (received_q < 8 && !level) acked_o <= 0;
      end else if (timer_q == 17'(3 * HALF_BIT)) state_q <= GAP;

      default:
      if (timer_q == 17'(30 * HALF_BIT)) begin
        if (received_q < 8) acked_o <= 0;
        done_o  <= 1;
        state_q <= IDLE;
      end
    endcase

    if (!rst_ni) begin
      {aux_o, aux_oe_o, done_o} <= 0;
      state_q <= IDLE;
    end
  end
endmodule
