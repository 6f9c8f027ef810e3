// Manchester-II receiver of the AUX channel, clocked at 40 MHz. It takes the bit rate from the
// preamble and goes by the time between edges, so it follows half bits from 0.25 to 0.8 us.
// done_o comes at the end of the stop condition. Synchronous reset.
module aux_receiver (
    input logic clk_i,
    input logic rst_ni,

    input logic line_i,  // 0 when released

    output logic       busy_o,
    output logic       start_o,   // strobe: the sync is over; zeros_o and period_o are valid
    output logic [5:0] zeros_o,   // of the preamble; saturates
    output logic [8:0] period_o,  // clocks in four bits
    output logic       byte_o,    // strobe
    output logic [7:0] data_o,
    output logic       done_o,    // strobe
    output logic       broken_o   // strobe: a message without a stop, or not of whole bytes
);
  typedef enum logic [2:0] {
    Preamble,
    SyncLow,
    Data,
    StopHigh,
    StopLow
  } state_e;

  localparam logic [7:0] ShortestHalf = 8'd10;
  localparam logic [7:0] LongestHalf = 8'd32;

  state_e state_d, state_q;
  logic line, line_q;
  logic [7:0] run_q;  // clocks since the last edge; saturates
  logic [7:0] sync_high_q;
  logic [6:0] halves_q;
  logic [8:0] sum_q;
  logic [2:0] bits_q;
  logic mid_bit_q;  // the last edge was in the middle of a bit

  cdc_sync u_line (
      .clk_i,
      .level_i(line_i),
      .level_o(line)
  );

  logic [7:0] half;
  logic edge_seen, half_bit, long_run, overdue, silent, zero_first, bit_seen, last_half;
  assign half = 8'(period_o >> 3);
  assign edge_seen = line != line_q;
  assign half_bit = run_q >= ShortestHalf && run_q <= LongestHalf;
  assign long_run = run_q > half + (half >> 1);
  assign overdue = run_q > (half << 1) + half - (half >> 2);
  assign silent = run_q == '1;
  // The sync's high was half a bit longer than its low, unless a 0 follows.
  assign zero_first = run_q > sync_high_q - (half >> 1);
  assign bit_seen = long_run || !mid_bit_q;
  assign last_half = halves_q[2:0] == '1;  // of the eight that period_o sums

  assign busy_o = !silent || state_q != Preamble;

  always_comb begin
    state_d = state_q;
    case (state_q)
      Preamble:
      if (edge_seen && !half_bit && !line && overdue && !silent && halves_q >= 7'd8) begin
        state_d = SyncLow;
      end
      SyncLow:
      if (edge_seen) state_d = Data;
      else if (silent) state_d = Preamble;
      Data:
      if (overdue && line_q && bits_q == '0) state_d = StopHigh;
      else if (overdue || (edge_seen && long_run && !mid_bit_q)) state_d = Preamble;
      StopHigh:
      if (!line) state_d = StopLow;
      else if (silent) state_d = Preamble;
      default: if (edge_seen || run_q >= half << 2) state_d = Preamble;
    endcase
  end

  always_ff @(posedge clk_i) begin
    state_q <= state_d;
    line_q <= line;
    run_q <= edge_seen ? 8'd1 : run_q + 8'(!silent);
    start_o <= state_q == SyncLow && state_d == Data;
    done_o <= state_q == StopLow && state_d == Preamble;
    broken_o <= state_q != Preamble && state_q != StopLow && state_d == Preamble;
    byte_o <= 1'b0;

    if (edge_seen && state_q == Preamble && half_bit) begin
      halves_q <= halves_q == '1 ? 7'd120 : halves_q + 7'd1;
      if (last_half) period_o <= sum_q + 9'(run_q);
      sum_q <= last_half ? '0 : sum_q + 9'(run_q);
    end else if (edge_seen && state_q == Preamble) begin
      // The first zero's low half looks like the idle line, and the last one's high half has run
      // into the sync.
      zeros_o <= halves_q >= 7'd120 ? '1 : 6'(halves_q >> 1) + 6'd1;
      sync_high_q <= run_q;
      halves_q <= '0;
      sum_q <= '0;
    end else if (edge_seen && state_q == SyncLow) begin
      mid_bit_q <= zero_first;
      bits_q <= 3'(zero_first);
      data_o <= '0;
    end else if (edge_seen && state_d == Data) begin
      mid_bit_q <= bit_seen;
      if (bit_seen) begin
        data_o <= {data_o[6:0], line_q};
        bits_q <= bits_q + 3'd1;
        byte_o <= bits_q == '1;
      end
    end

    if (!rst_ni) begin
      state_q <= Preamble;
      {start_o, byte_o, done_o, broken_o} <= '0;
      run_q <= '1;  // so the first edge clears halves_q and sum_q
      period_o <= 9'd160;
    end
  end

  invariant u_one_strobe (
      .clk_i,
      .rst_ni,
      .holds_i(3'(start_o) + 3'(byte_o) + 3'(done_o) + 3'(broken_o) <= 3'd1)
  );
endmodule
