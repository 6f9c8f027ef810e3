// The video stream of edp_tx on two lanes, before scrambling: enhanced framing, transfer units of
// 40 symbols with 32 pixel bytes in each, and the main stream attributes once a frame.
module edp_stream #(
    parameter int H_ACTIVE = 1920,
    parameter int H_TOTAL  = 2160,
    parameter int V_ACTIVE = 1080,
    parameter int V_TOTAL  = 1111
) (
    input  logic       clk_i,
    input  logic       run_i,    // low holds it at the start of the vertical blanking
    output logic [8:0] lane0_o,  // bit 8 marks a control symbol
    output logic [8:0] lane1_o
);
  localparam logic [8:0] BS = 9'h1BC, BE = 9'h1FB, FS = 9'h1FE, FE = 9'h1F7;
  localparam logic [8:0] SS = 9'h15C, SE = 9'h1FD, SR = 9'h11C, BF = 9'h17C;

  // A line begins with its marker, and ends with its pixels, if it has any.
  localparam int LINE = H_TOTAL * 15 / 8;
  localparam int BYTES = H_ACTIVE / 2 * 3;
  localparam int FIRST_PIXEL = LINE - BYTES - (BYTES - 1) / 32 * 8;

  localparam logic [23:0] MVID = 24'h040000, NVID = 24'h078000;
  localparam logic [15:0] H_SYNC = 16, V_SYNC = 2;
  localparam logic [15:0] H_START = 16'(H_TOTAL - H_ACTIVE - 8);
  localparam logic [15:0] V_START = 16'(V_TOTAL - V_ACTIVE - 1);
  localparam logic [7:0] MISC0 = 8'h21;  // 8 bits a colour; the pixel clock follows the link's
  localparam logic [18*8-1:0] MSA0 = {
    MVID, 16'(H_TOTAL), 16'(V_TOTAL), H_SYNC, MVID, 16'(H_ACTIVE), 16'(V_ACTIVE), 16'h0
  };
  localparam logic [18*8-1:0] MSA1 = {MVID, H_START, V_START, V_SYNC, MVID, NVID, MISC0, 16'h0};

  logic [15:0] slot_q;
  logic [12:0] x_q, y_q;
  logic [ 8:0] markers_q;  // one marker in 512 reseeds the scrambler
  logic [ 7:0] frame_q;
  logic [ 5:0] unit_q;     // the place in a transfer unit
  logic [ 1:0] colour_q;   // 2 red, 1 green, 0 blue
  logic [23:0] even, odd;
  logic        active, pixels;

  assign active = y_q < 13'(V_ACTIVE);
  assign pixels = active && slot_q >= 16'(FIRST_PIXEL);

  test_card #(.WIDTH(H_ACTIVE), .HEIGHT(V_ACTIVE)) card0 (
      .x_i(x_q), .y_i(y_q), .frame_i(frame_q), .rgb_o(even)
  );
  test_card #(.WIDTH(H_ACTIVE), .HEIGHT(V_ACTIVE)) card1 (
      .x_i(x_q + 13'd1), .y_i(y_q), .frame_i(frame_q), .rgb_o(odd)
  );

  always_ff @(posedge clk_i) begin
    {lane0_o, lane1_o} <= 0;
    if (pixels) begin
      if (unit_q < 32) {lane0_o, lane1_o} <= {1'b0, even[8*colour_q+:8], 1'b0, odd[8*colour_q+:8]};
      else if (unit_q == 32) {lane0_o, lane1_o} <= {2{FS}};
      else if (unit_q == 39) {lane0_o, lane1_o} <= {2{FE}};
    end else if (run_i) begin
      if (slot_q == 0 || slot_q == 3) {lane0_o, lane1_o} <= {2{markers_q == 0 ? SR : BS}};
      else if (slot_q < 3) {lane0_o, lane1_o} <= {2{BF}};
      // VB-ID, Mvid and Maud, twice. VB-ID has "vertical blanking" and "audio muted".
      else if (slot_q == 4 || slot_q == 7) {lane0_o, lane1_o} <= {2{8'h08, !active}};
      else if (slot_q == 5 || slot_q == 8) {lane0_o, lane1_o} <= {2{1'b0, MVID[7:0]}};
      else if (active && slot_q == 16'(FIRST_PIXEL - 1)) {lane0_o, lane1_o} <= {2{BE}};
      else if (y_q == 13'(V_ACTIVE + 1)) begin
        if (slot_q == 16 || slot_q == 17) {lane0_o, lane1_o} <= {2{SS}};
        else if (slot_q == 36) {lane0_o, lane1_o} <= {2{SE}};
        else if (slot_q > 17 && slot_q < 36)
          {lane0_o, lane1_o} <= {1'b0, MSA0[8*(35-slot_q)+:8], 1'b0, MSA1[8*(35-slot_q)+:8]};
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (!pixels) begin
      {x_q, unit_q, colour_q} <= {13'd0, 6'd0, 2'd2};
    end else begin
      unit_q <= unit_q == 39 ? 0 : unit_q + 1;
      if (unit_q < 32) colour_q <= colour_q == 0 ? 2 : colour_q - 1;
      if (unit_q < 32 && colour_q == 0) x_q <= x_q + 2;
    end

    slot_q <= slot_q + 1;
    if (!run_i) begin
      {slot_q, markers_q, y_q, frame_q} <= {16'd0, 9'd0, 13'(V_ACTIVE), 8'hFF};
    end else if (slot_q == 16'(LINE - 1)) begin
      slot_q <= 0;
      markers_q <= markers_q + 1;
      y_q <= y_q + 1;
      if (y_q == 13'(V_TOTAL - 1)) {y_q, frame_q} <= {13'd0, frame_q + 8'd1};
    end
  end
endmodule
