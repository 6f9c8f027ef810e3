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
  localparam logic [2:0] Preamble = 3'd0;
  localparam logic [2:0] SyncLow = 3'd1;
  localparam logic [2:0] Data = 3'd2;
  localparam logic [2:0] StopHigh = 3'd3;
  localparam logic [2:0] StopLow = 3'd4;
  localparam logic [7:0] ShortestHalf = 8'd10;
  localparam logic [7:0] LongestHalf = 8'd32;

  logic line, line_q;
  logic [2:0] state_q;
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

  assign busy_o = run_q != '1 || state_q != Preamble;

  always_ff @(posedge clk_i) begin : receive
    logic [7:0] half;
    logic edge_seen, long_run, overdue;

    half = 8'(period_o >> 3);
    edge_seen = line != line_q;
    long_run = run_q > half + (half >> 1);
    overdue = run_q > (half << 1) + half - (half >> 2);

    line_q <= line;
    run_q <= edge_seen ? 8'd1 : run_q + 8'(run_q != '1);
    {start_o, byte_o, done_o, broken_o} <= '0;

    if (!rst_ni) begin
      state_q <= Preamble;
      run_q <= '1;
      halves_q <= '0;
      sum_q <= '0;
      period_o <= 9'd160;
    end else begin
      case (state_q)
        Preamble:
        if (edge_seen && run_q >= ShortestHalf && run_q <= LongestHalf) begin
          halves_q <= halves_q == '1 ? 7'd120 : halves_q + 7'd1;
          if (halves_q[2:0] == '1) period_o <= sum_q + 9'(run_q);
          sum_q <= halves_q[2:0] == '1 ? '0 : sum_q + 9'(run_q);
        end else if (edge_seen) begin
          if (!line && overdue && run_q != '1 && halves_q >= 7'd8) state_q <= SyncLow;
          // The first zero's low half looks like the idle line, and the last one's high half has
          // run into the sync.
          zeros_o <= halves_q >= 7'd120 ? '1 : 6'(halves_q >> 1) + 6'd1;
          sync_high_q <= run_q;
          halves_q <= '0;
          sum_q <= '0;
        end

        // The sync's high was half a bit longer than its low, unless a 0 follows.
        SyncLow:
        if (edge_seen) begin
          mid_bit_q <= run_q > sync_high_q - (half >> 1);
          bits_q <= 3'(run_q > sync_high_q - (half >> 1));
          data_o <= '0;
          start_o <= 1'b1;
          state_q <= Data;
        end else if (run_q == '1) begin
          broken_o <= 1'b1;
          state_q  <= Preamble;
        end

        Data:
        if (overdue) begin
          broken_o <= !line_q || bits_q != '0;
          state_q  <= !line_q || bits_q != '0 ? Preamble : StopHigh;
        end else if (edge_seen && long_run && !mid_bit_q) begin
          broken_o <= 1'b1;
          state_q  <= Preamble;
        end else if (edge_seen) begin
          mid_bit_q <= long_run || !mid_bit_q;
          if (long_run || !mid_bit_q) begin
            data_o <= {data_o[6:0], line_q};
            bits_q <= bits_q + 3'd1;
            byte_o <= bits_q == '1;
          end
        end

        StopHigh:
        if (!line) begin
          state_q <= StopLow;
        end else if (run_q == '1) begin
          broken_o <= 1'b1;
          state_q  <= Preamble;
        end

        default:
        if (edge_seen || run_q >= half << 2) begin
          done_o  <= 1'b1;
          state_q <= Preamble;
        end
      endcase
    end
  end
endmodule
