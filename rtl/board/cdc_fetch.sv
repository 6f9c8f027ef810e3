// Fetches a word from another clock domain, whole, by a request and an acknowledge. It takes three
// clocks of the far side and then three of its own. While the far clock is stopped, the word stays
// invalid; a start in that time is served when the clock is back.
//
// The address and the word cross with no synchroniser, while they rest. Each path may take up to two
// periods of the clock that it goes to. No reset: the two sides begin in agreement at power-up.
module cdc_fetch #(
    parameter int AddressWidth = 4,
    parameter int Width        = 32
) (
    input  logic                    clk_i,
    input  logic                    start_i,
    input  logic [AddressWidth-1:0] address_i,  // rests from start_i until valid_o
    output logic                    valid_o,    // from the clock after start_i on
    output logic [       Width-1:0] word_o,

    input  logic                    far_clk_i,
    output logic [AddressWidth-1:0] far_address_o = '0,
    input  logic [       Width-1:0] far_word_i
);
  logic request_q = 1'b0, acknowledge_q = 1'b0, wanted_q = 1'b0;
  logic far_request, acknowledge, idle;

  cdc_sync u_request (
      .clk_i  (far_clk_i),
      .level_i(request_q),
      .level_o(far_request)
  );

  cdc_sync u_acknowledge (
      .clk_i,
      .level_i(acknowledge_q),
      .level_o(acknowledge)
  );

  assign idle = request_q == acknowledge;
  assign valid_o = idle && !wanted_q;

  always_ff @(posedge clk_i) begin
    if (idle && wanted_q) begin
      far_address_o <= address_i;
      request_q <= !request_q;
      wanted_q <= 1'b0;
    end
    if (start_i) wanted_q <= 1'b1;
  end

  always_ff @(posedge far_clk_i) begin
    if (far_request != acknowledge_q) begin
      word_o <= far_word_i;
      acknowledge_q <= far_request;
    end
  end

  // From the first start on.
  invariant u_valid_only_once_answered (
      .clk_i,
      .rst_ni(!start_i),
      .holds_i(!valid_o || acknowledge_q == request_q)
  );
endmodule
