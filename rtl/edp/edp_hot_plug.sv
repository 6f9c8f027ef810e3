// HPD, on a 100 kHz clock: it rises when the panel is ready, and pulses low for an IRQ when a trained
// link fails. On a difficult panel it spikes, glitches or goes away, and waking takes time. Times
// are in clocks: the delay and the spike count from reset, the glitch and the unplug from the end
// of the delay. Synchronous reset.
module edp_hot_plug (
    input logic clk_i,
    input logic rst_ni,

    input logic [23:0] cfg_delay_i,
    input logic [15:0] cfg_spike_at_i,  // HPD is high before the panel is ready
    input logic [15:0] cfg_spike_for_i,
    input logic [23:0] cfg_glitch_at_i,
    input logic [23:0] cfg_glitch_for_i,
    input logic [23:0] cfg_unplug_at_i,
    input logic [23:0] cfg_unplug_for_i,
    input logic [15:0] cfg_wake_time_i,  // not ready for so long after asleep_i falls

    // From other clock domains.
    input logic settled_i,  // the source relies on the link
    input logic trained_i,  // and it is good
    input logic asleep_i,

    output logic hpd_o,
    output logic ready_o,  // AUX answers
    output logic unplugged_o
);
  localparam logic [8:0] IrqLow = 9'd75;
  localparam logic [8:0] IrqPause = 9'd200;

  typedef enum logic [1:0] {
    Starting,
    Present,
    Unplugged
  } state_e;

  state_e state_q, state_d;
  logic [24:0] age_q, age;  // since reset, and then since the end of the delay; saturates
  logic [8:0] irq_q, irq_d;  // counts down through the pulse and the pause after it
  logic [15:0] waking_q, waking_d;  // counts down
  logic settled, trained, failed, asleep, reported_q, reported_d, hpd_d;

  // Retraining lowers both, and must not look like a failure on the way.
  cdc_settled #(.Width(2)) u_link (
      .clk_i,
      .value_i({settled_i, trained_i}),
      .value_o({settled, trained})
  );

  cdc_sync u_asleep (
      .clk_i,
      .level_i(asleep_i),
      .level_o(asleep)
  );

  assign failed = settled && !trained;

  function automatic logic during(input logic [24:0] now, input logic [23:0] start,
                                  input logic [23:0] length);
    during = 26'(now) - 26'(start) < 26'(length);
  endfunction

  always_comb begin
    age = age_q;
    state_d = Starting;
    if (state_q != Starting || age_q >= 25'(cfg_delay_i)) begin
      if (state_q == Starting) age = '0;
      if (during(age, cfg_unplug_at_i, cfg_unplug_for_i)) state_d = Unplugged;
      else state_d = Present;
    end

    case (state_d)
      Starting: hpd_d = during(age, 24'(cfg_spike_at_i), 24'(cfg_spike_for_i));
      Present:  hpd_d = !during(age, cfg_glitch_at_i, cfg_glitch_for_i) && irq_q <= IrqPause;
      default:  hpd_d = 1'b0;
    endcase

    if (state_q != Present) waking_d = '0;
    else if (asleep) waking_d = cfg_wake_time_i;
    else waking_d = waking_q - 16'(waking_q != '0);

    irq_d = '0;
    reported_d = ready_o && failed;
    if (ready_o && irq_q != '0) begin
      irq_d = irq_q - 9'd1;
      reported_d = reported_q && failed;
    end else if (ready_o && failed && !reported_q) begin
      irq_d = IrqLow + IrqPause;
    end
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      state_q <= Starting;
      {age_q, irq_q, waking_q, reported_q, hpd_o, ready_o, unplugged_o} <= '0;
    end else begin
      state_q <= state_d;
      age_q <= age + 25'(age != '1);
      {irq_q, waking_q, reported_q, hpd_o} <= {irq_d, waking_d, reported_d, hpd_d};
      ready_o <= state_d == Present && (asleep || waking_q == '0);
      unplugged_o <= state_d == Unplugged;
    end
  end

  invariant u_silent_while_unplugged (
      .clk_i,
      .rst_ni,
      .holds_i(!unplugged_o || !(hpd_o || ready_o))
  );
endmodule
