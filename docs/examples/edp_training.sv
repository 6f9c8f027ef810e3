// Link training for edp_tx, on two HBR lanes. A request that gets no ACK is repeated, the drive
// levels follow the panel's requests, and any drop of HPD starts it all again. It has no fallback.
module edp_training #(
    parameter int MICROSECOND = 270  // in clocks
) (
    input  logic       clk_i,
    input  logic       rst_ni,     // synchronous
    input  logic       hpd_i,
    input  logic       aux_i,
    output logic       aux_o,
    output logic       aux_oe_o,
    output logic [1:0] pattern_o,  // the training pattern to send, or 0
    output logic       trained_o
);
  typedef enum logic [3:0] {
    READ_CAPABILITIES, WAKE, SET_LINK, SET_CODING, SET_PATTERN, READ_STATUS, END_TRAINING,
    TRAINED, FAILED
  } step_e;

  step_e step_q;
  logic [1:0] hpd_q;
  logic [16:0] pause_q;  // clocks until the next request, which starts at 1
  logic [7:0] requested_q;  // DPCD 206
  logic [3:0] rounds_q;
  logic [55:0] request;
  logic [2:0] length;
  logic [47:0] reply;
  logic running, start, done, acked, phase_done;
  logic unused_reply;
  logic [15:0] drives;

  // A nibble of DPCD 206 as a byte for DPCD 103, with the flags for "no higher".
  function automatic logic [7:0] drive(input logic [3:0] wish);
    drive = {2'b00, wish[3:2] == 3, wish[3:2], wish[1:0] == 3, wish[1:0]};
  endfunction

  assign drives = {drive(requested_q[3:0]), drive(requested_q[7:4])};

  // Command and address, length less one, data.
  always_comb begin
    case (step_q)
      READ_CAPABILITIES: {length, request} = {3'd4, 32'h9_00000_02, 24'h0};
      WAKE:              {length, request} = {3'd5, 32'h8_00600_00, 24'h01_0000};
      SET_LINK:          {length, request} = {3'd6, 32'h8_00100_01, 24'h0A_82_00};
      SET_CODING:        {length, request} = {3'd6, 32'h8_00107_01, 24'h00_01_00};
      SET_PATTERN:       {length, request} = {3'd7, 32'h8_00102_02, 6'b001000, pattern_o, drives};
      READ_STATUS:       {length, request} = {3'd4, 32'h9_00202_05, 24'h0};
      default:           {length, request} = {3'd5, 32'h8_00102_00, 24'h00_0000};
    endcase
  end

  assign running = rst_ni && hpd_q[1];
  assign start = pause_q == 1 && step_q < TRAINED;
  // The reply to READ_STATUS is DPCD 202 to 207.
  assign phase_done = pattern_o == 1 ? (reply[47:40] & 8'h11) == 8'h11
                                     : reply[47:40] == 8'h77 && reply[24];
  assign trained_o = step_q == TRAINED;
  assign unused_reply = ^{reply[39:25], reply[23:16], reply[6:5]};

  edp_aux #(.HALF_BIT(MICROSECOND / 2)) channel (
      .clk_i, .rst_ni(running), .start_i(start), .request_i(request),
      .length_i(length), .done_o(done), .acked_o(acked), .data_o(reply), .aux_i, .aux_o, .aux_oe_o
  );

  always_ff @(posedge clk_i) begin
    hpd_q <= {hpd_q[0], hpd_i};
    if (pause_q != 0) pause_q <= pause_q - 1;
    if (done) pause_q <= 17'(10 * MICROSECOND);

    if (done && acked) begin
      case (step_q)
        READ_CAPABILITIES: begin
          if (reply[15:8] >= 8'h0A && reply[4:0] >= 2 && reply[7]) step_q <= WAKE;
          else step_q <= FAILED;
        end
        WAKE:     step_q <= SET_LINK;
        SET_LINK: step_q <= SET_CODING;
        SET_CODING: begin
          pattern_o <= 1;
          step_q <= SET_PATTERN;
        end
        SET_PATTERN: begin
          pause_q <= pattern_o == 1 ? 17'(100 * MICROSECOND) : 17'(400 * MICROSECOND);
          step_q  <= READ_STATUS;
        end
        READ_STATUS: begin
          requested_q <= reply[15:8];
          rounds_q <= phase_done ? 0 : rounds_q + 1;
          step_q   <= SET_PATTERN;
          if (phase_done && pattern_o == 1) pattern_o <= 2;
          else if (phase_done) step_q <= END_TRAINING;
          else if (rounds_q == 9) step_q <= FAILED;
        end
        default: begin
          pattern_o <= 0;
          step_q <= TRAINED;
        end
      endcase
    end

    if (!running) begin
      {pattern_o, requested_q, rounds_q} <= 0;
      pause_q <= 17'(10 * MICROSECOND);
      step_q  <= READ_CAPABILITIES;
    end
  end
endmodule
