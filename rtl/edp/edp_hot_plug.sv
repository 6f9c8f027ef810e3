// HPD, on a 100 kHz clock: it rises when the panel is ready, pulses low for an IRQ when a trained
// link fails, and on a difficult panel glitches or goes away. Times are in clocks, those of the
// glitch and the unplug counted from when HPD rose. Synchronous reset.
module edp_hot_plug (
    input logic clk_i,
    input logic rst_ni,

    input logic [23:0] cfg_delay_i,
    input logic [23:0] cfg_glitch_at_i,
    input logic [23:0] cfg_glitch_for_i,
    input logic [23:0] cfg_unplug_at_i,
    input logic [23:0] cfg_unplug_for_i,

    input logic failed_i,  // from another clock domain

    output logic hpd_o,
    output logic ready_o,  // AUX answers
    output logic unplugged_o
);
  localparam logic [8:0] IrqLow = 9'd75;
  localparam logic [8:0] IrqPause = 9'd200;

  logic [25:0] age_q;  // saturates
  logic [8:0] irq_q;  // counts down through the pulse and the pause after it
  logic failed, reported_q;

  cdc_sync u_failed (
      .clk_i,
      .level_i(failed_i),
      .level_o(failed)
  );

  function automatic logic during(input logic [23:0] start, input logic [23:0] length);
    during = age_q - 26'(cfg_delay_i) - 26'(start) < 26'(length);
  endfunction

  always_ff @(posedge clk_i) begin : signal
    logic awake, unplugged;

    awake = rst_ni && age_q >= 26'(cfg_delay_i);
    unplugged = awake && during(cfg_unplug_at_i, cfg_unplug_for_i);
    ready_o <= awake && !unplugged;
    unplugged_o <= unplugged;
    hpd_o <= awake && !unplugged && !during(cfg_glitch_at_i, cfg_glitch_for_i) && irq_q <= IrqPause;
    age_q <= rst_ni ? age_q + 26'(age_q != '1) : '0;

    if (!ready_o) begin
      {irq_q, reported_q} <= '0;
    end else if (irq_q != '0) begin
      irq_q <= irq_q - 9'd1;
      if (!failed) reported_q <= 1'b0;
    end else begin
      if (failed && !reported_q) irq_q <= IrqLow + IrqPause;
      reported_q <= failed;
    end
  end
endmodule
