// Decodes secondary packets into their code words, and checks the parity of each.
//
// Each of the four header bytes, and then each four bytes of payload, makes a code word with one
// parity byte. The words travel in pairs, with their nibbles interleaved over two halves: the two
// lanes of a pair, or on one lane, one half after the other. Four lanes carry two pairs at once.
// Stage 1 gathers the halves, stage 2 parts the words, and stage 3 checks them. Synchronous reset.
module edp_packet_decoder #(
    parameter int Lanes = 4
) (
    input logic clk_i,
    input logic rst_ni,

    input logic [2:0] lanes_i,

    input edp_packet_slots_t   slots_i,
    input logic [        28:0] now_i,    // counts words
    input logic [64*Lanes-1:0] data_i,

    // The word and the stamp last until the next.
    output logic                busy_o,
    output edp_packet_strobes_t strobes_o,
    output logic         [31:0] word_o,    // with strobes_o.word: first byte lowest; a header byte is highest
    output logic         [31:0] stamp_o    // with strobes_o.started: now_i at its first byte, and the slot
);
  localparam logic [39:0] LowNibbles = {5{8'h0F}};

  logic [8*Lanes-1:0] bytes;
  logic [31:0] stamp;
  logic queue_busy, valid, first, last, lost, take;

  edp_packet_queue #(.Lanes(Lanes)) u_queue (
      .busy_o(queue_busy),
      .valid_o(valid),
      .first_o(first),
      .end_o(last),
      .lost_o(lost),
      .bytes_o(bytes),
      .stamp_o(stamp),
      .take_i(take),
      .*
  );

  // Stage 1.

  typedef enum logic [1:0] {
    Waiting,
    FirstHalf,
    SecondHalf,  // on one lane only
    Parting
  } state_e;

  state_e state_q, state_d;
  edp_packet_strobes_t strobes_d, strobes_q;
  logic [2:0] position_q, position_d;  // the byte of a half, or the word that is being parted
  logic [2:0] header_q, header_d;  // words of the header so far
  logic in_header, between_pairs, one_lane, two_pairs, parting, into_first, into_second;

  assign in_header = !header_q[2];
  assign between_pairs = state_q == FirstHalf && position_q == '0;
  assign one_lane = Lanes == 1 || lanes_i == 3'd1;
  assign two_pairs = Lanes == 4 && lanes_i == 3'd4;
  assign parting = state_q == Parting;

  always_comb begin
    state_d = state_q;
    {position_d, header_d} = {position_q, header_q};
    {strobes_d, take, into_first, into_second} = '0;

    if (parting) begin
      strobes_d.word = 1'b1;
      position_d = position_q + 3'd1;
      header_d = header_q + 3'(in_header);
      if (position_q == (two_pairs ? 3'd3 : 3'd1)) begin
        state_d = FirstHalf;
        position_d = '0;
      end
    end else if (valid) begin
      if (state_q == Waiting) begin
        {position_d, header_d} = '0;
        strobes_d.started = first;
        take = !first;
        if (first) state_d = FirstHalf;
      end else if ((first || lost) && !(between_pairs && header_q == '0)) begin
        state_d = Waiting;  // this packet has no SE, which the framer reports
      end else if (last) begin
        {strobes_d.ended, take} = '1;
        strobes_d.ragged = in_header || !between_pairs;
        state_d = Waiting;
      end else begin
        take = 1'b1;
        into_first = state_q == FirstHalf;
        into_second = state_q == SecondHalf || !one_lane;
        position_d = position_q + 3'd1;
        if (position_q == (in_header ? 3'd1 : 3'd4)) begin
          position_d = '0;
          if (into_second) state_d = Parting;
          else state_d = SecondHalf;
        end
      end
      strobes_d.lost = take && lost;
    end
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) state_q <= Waiting;
    else state_q <= state_d;
    {position_q, header_q} <= {position_d, header_d};
    if (strobes_d.started) stamp_o <= stamp;
  end

  // Bytes enter from the top, so the parity ends up there.
  for (genvar pair = 0; pair < (Lanes + 1) / 2; pair++) begin : g_pair
    logic [39:0] first_q, second_q;

    always_ff @(posedge clk_i) begin
      if (into_first) first_q <= {bytes[16*pair+:8], first_q[39:8]};
      if (into_second) second_q <= {pair == 0 && one_lane ? bytes[7:0] : bytes[8*((2*pair+1)%Lanes)+:8], second_q[39:8]};
    end
  end

  // Stage 2.

  logic [39:0] code_q;

  function automatic logic [39:0] parted(input logic [39:0] first_half, input logic [39:0] second_half);
    if (!position_q[0]) parted = (first_half & LowNibbles) | (second_half & ~LowNibbles);
    else if (one_lane) parted = ((first_half >> 4) & LowNibbles) | ((second_half << 4) & ~LowNibbles);
    else parted = (first_half & ~LowNibbles) | (second_half & LowNibbles);
  endfunction

  always_ff @(posedge clk_i) begin
    if (parting) begin
      code_q <= parted(position_q[1] ? g_pair[Lanes/4].first_q : g_pair[0].first_q,
                       position_q[1] ? g_pair[Lanes/4].second_q : g_pair[0].second_q);
      if (in_header) code_q[23:0] <= '0;  // leading zeros do not change the parity
    end
    strobes_q <= rst_ni ? strobes_d : '0;
  end

  // Stage 3. The code is Reed-Solomon (15,13) over GF(16) with x^4 + x + 1, and its generator has
  // the roots 1 and x. So a word is good if its nibbles, as a polynomial, come to 0 at both.
  function automatic logic is_good(input logic [39:0] code);
    logic [3:0] at_one, at_x;
    int i;
    {at_one, at_x} = '0;
    for (i = 0; i < 10; i++) begin
      at_one = at_one ^ code[4*i+:4];
      at_x   = {at_x[2:1], at_x[0] ^ at_x[3], at_x[3]} ^ code[4*i+:4];
    end
    is_good = {at_one, at_x} == '0;
  endfunction

  always_ff @(posedge clk_i) begin
    strobes_o <= strobes_q;
    if (strobes_q.word) strobes_o.bad <= !is_good(code_q);
    word_o <= code_q[31:0];
  end

  assign busy_o = queue_busy || parting;

  invariant u_a_header_has_four_words (.clk_i, .rst_ni, .holds_i(!parting || header_q <= 3'd4));
endmodule
