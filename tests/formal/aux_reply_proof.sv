// Whatever comes on the AUX line, the responder and the transmitter return to idle. The responder
// waits only while the receiver is inside a message, which aux_receiver_proof bounds. After that, a
// measure of the work that is left falls in every clock, until it is done or a new request begins.
module aux_reply_proof (
    input logic       clk_i,
    input logic       rst_ni,
    input logic       line_i,
    input logic [2:0] u_side__u_receiver__state_q,
    input logic [2:0] u_side__u_responder__state_q,
    input logic [4:0] u_side__u_responder__left_q,
    input logic       u_side__u_responder__reply_o,
    input logic [2:0] u_side__u_transmitter__state_q,
    input logic [5:0] u_side__u_transmitter__halves_q,
    input logic [5:0] u_side__u_transmitter__clocks_q
);
  localparam logic [2:0] Idle = 3'd0;
  localparam logic [2:0] ReceiverData = 3'd2;
  localparam logic [2:0] Receive = 3'd1, Store = 3'd2, SendStatus = 3'd3, SendData = 3'd4;
  localparam logic [2:0] Stop = 3'd5;

  (* anyconst *) logic [5:0] half;
  logic start, done, broken, taken;

  // The solver drives the ports that are left out.
  edp_sideband u_side (
      .clk_i,
      .rst_ni,
      .line_i,
      .cfg_half_i(half),
      .request_start_o(start),
      .request_done_o(done),
      .request_broken_o(broken),
      .reply_byte_o(taken)
  );

  logic [2:0] responder, transmitter;
  logic [6:0] left, bytes_due;
  logic [22:0] work, work_q;
  logic reply, working_q;
  assign responder = u_side__u_responder__state_q;
  assign transmitter = u_side__u_transmitter__state_q;
  assign left = 7'(u_side__u_responder__left_q);
  assign reply = u_side__u_responder__reply_o;
  assign bytes_due = responder == Store ? 7'd64 + left :
                     responder == SendStatus ? left + 7'(!taken) :
                     responder == SendData ? left - 7'(taken) : '0;
  assign work = transmitter == Idle ? {bytes_due, reply, 15'b0} : {
    bytes_due,
    reply,
    3'd6 - transmitter,
    u_side__u_transmitter__halves_q,
    half - u_side__u_transmitter__clocks_q
  };

  always_ff @(posedge clk_i) begin
    work_q <= work;
    working_q <= rst_ni && !start && responder != Receive && (responder != Idle || transmitter != Idle);
  end

  invariant u_work_falls (.clk_i, .rst_ni, .holds_i(!working_q || work < work_q));
  invariant u_waits_only_within_a_message (
      .clk_i,
      .rst_ni,
      .holds_i(responder != Receive || u_side__u_receiver__state_q >= ReceiverData || done || broken)
  );

  // For the induction.
  invariant u_bytes_have_a_transmitter (
      .clk_i,
      .rst_ni,
      .holds_i(responder <= Receive || reply || (transmitter != Idle && transmitter != Stop))
  );
  invariant u_known_states (.clk_i, .rst_ni, .holds_i(responder <= SendData && transmitter <= Stop));
  invariant u_at_most_sixteen_bytes (.clk_i, .rst_ni, .holds_i(responder != SendStatus || left <= 7'd16));
endmodule
