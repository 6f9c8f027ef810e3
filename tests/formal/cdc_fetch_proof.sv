// With two unrelated clocks, either of which may stop: the address rests while the far side may read
// it, the word rests while it is valid, and a valid word is the one at the address that was asked for.
module cdc_fetch_proof (
    input logic       clk_i,
    input logic       far_clk_i,
    input logic       start_i,
    input logic [3:0] next_address_i,
    input logic       u_fetch__wanted_q,
    input logic       u_fetch__request_q,
    input logic       u_fetch__u_request__unstable_q,
    input logic       u_fetch__far_request,
    input logic       u_fetch__acknowledge_q,
    input logic       u_fetch__u_acknowledge__unstable_q,
    input logic       u_fetch__acknowledge
);
  logic [3:0] address_q, far_address, word;
  logic valid, asked_q = 1'b0;

  cdc_fetch #(.Width(4)) u_fetch (
      .clk_i,
      .start_i,
      .address_i(address_q),
      .valid_o(valid),
      .word_o(word),
      .far_clk_i,
      .far_address_o(far_address),
      .far_word_i(~far_address)
  );

  always_ff @(posedge clk_i) begin
    if (start_i) {asked_q, address_q} <= {1'b1, next_address_i};
  end

  // The request's toggle, on its way there and back.
  logic [5:0] ring;
  logic [4:0] steps;
  assign ring = {
    u_fetch__request_q,
    u_fetch__u_request__unstable_q,
    u_fetch__far_request,
    u_fetch__acknowledge_q,
    u_fetch__u_acknowledge__unstable_q,
    u_fetch__acknowledge
  };
  assign steps = ring[5:1] ^ ring[4:0];

  always_comb begin
    // An FPGA's registers start at zero.
    if (!asked_q) assume (ring == '0);
    // One step at most, so the far side acts only while the near side waits.
    assert ((steps & (steps - 5'd1)) == '0);
    if (asked_q && valid) assert (word == ~address_q);
    // For the induction.
    if (asked_q && !u_fetch__wanted_q) begin
      assert (far_address == address_q);
      if (steps[4:2] == '0) assert (word == ~address_q);
    end
  end
endmodule
