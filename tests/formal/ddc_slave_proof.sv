// Whatever state the DDC slave is in, a STOP leaves it idle with SDA released. And it never holds SDA
// low for more than nine clocks of SCL, so a master can always clear the bus and send that STOP.
module ddc_slave_proof (
    input logic       clk_i,
    input logic       rst_ni,
    input logic       scl_i,
    input logic       sda_i,
    input logic       present_i,
    input logic [7:0] read_data_i,
    input logic [2:0] u_slave__state_q,
    input logic [3:0] u_slave__bits_q,
    input logic       u_slave__scl_q,
    input logic       u_slave__scl
);
  localparam logic [2:0] Idle = 3'd0;
  localparam logic [2:0] Read = 3'd4;

  logic released;
  logic [9:0] scl_history_q = '0, sda_history_q = '0;
  logic [3:0] held_q = '0;  // rising edges of SCL, after the spike filter, with SDA held low

  ddc_slave u_slave (
      .clk_i,
      .rst_ni,
      .scl_i,
      .sda_i,
      .sda_o(released),
      .device_o(),
      .reading_o(),
      .present_i,
      .point_o(),
      .advance_o(),
      .read_data_i,
      .start_o(),
      .stop_o(),
      .byte_o(),
      .data_o(),
      .acked_o(),
      .cut_o()
  );

  always_ff @(posedge clk_i) begin
    scl_history_q <= {scl_history_q[8:0], scl_i};
    sda_history_q <= {sda_history_q[8:0], sda_i};
    if (released || !rst_ni) held_q <= '0;
    else if (u_slave__scl && !u_slave__scl_q) held_q <= held_q + 4'd1;
  end

  always_comb begin
    if (scl_history_q == '1 && sda_history_q == 10'b0000011111) begin
      assert (u_slave__state_q == Idle && released);
    end
  end

  invariant u_nine_clocks (.clk_i, .rst_ni, .holds_i(held_q <= 4'd9));

  // For the induction.
  invariant u_held_since_the_acknowledge (
      .clk_i,
      .rst_ni,
      .holds_i(released || (u_slave__bits_q == 4'd9 ? held_q <= 4'd1 :
               u_slave__state_q == Read ? held_q <= u_slave__bits_q + 4'd1 &&
                                          (u_slave__bits_q < 4'd8 || u_slave__scl_q) :
               u_slave__bits_q == 4'd8 && !u_slave__scl_q && held_q == '0))
  );
endmodule
