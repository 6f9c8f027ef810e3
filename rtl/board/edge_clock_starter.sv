// Starts the edge clock of a group of 7:1 input cells. The cells and their clock divider must leave
// reset at the same edge, so the reset is given while that clock is stopped. It starts again
// whenever the PLL loses its lock. Each step takes eight clocks. Synchronous reset.
module edge_clock_starter (
    input logic clk_i,
    input logic rst_ni,

    input logic pll_locked_i,

    output logic stop_o,   // the edge clock
    output logic reset_o,  // the cells and the divider
    output logic ready_o
);
  typedef enum logic [2:0] {
    Unlocked,
    Stopping,
    Resetting,
    Releasing,
    Starting,
    Ready
  } state_e;

  state_e state_d, state_q;
  logic [2:0] clocks_q;

  always_comb begin
    state_d = state_q;
    if (!rst_ni || !pll_locked_i) begin
      state_d = Unlocked;
    end else if (clocks_q == '1) begin
      case (state_q)
        Unlocked:  state_d = Stopping;
        Stopping:  state_d = Resetting;
        Resetting: state_d = Releasing;
        Releasing: state_d = Starting;
        default:   state_d = Ready;
      endcase
    end
  end

  always_ff @(posedge clk_i) begin
    state_q  <= state_d;
    clocks_q <= rst_ni && pll_locked_i ? clocks_q + 3'd1 : '0;
    stop_o   <= state_d == Stopping || state_d == Resetting || state_d == Releasing;
    reset_o  <= state_d == Resetting;
    ready_o  <= state_d == Ready;
  end

  invariant u_resets_only_while_stopped (
      .clk_i,
      .rst_ni,
      .holds_i(stop_o || !reset_o)
  );
endmodule
