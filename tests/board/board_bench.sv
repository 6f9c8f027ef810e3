// ecp5_lvds_board with the models of rtl/vendor, as a source and a host would meet it: only its
// pins are driven and read. Around each edge, the lanes carry noise for CLOSED of a slot.
// LATE and CLOSED are above 0, and less than 1 together.
module board_bench #(
    parameter real MHZ    = 75.0,
    parameter real LATE   = 0.3,  // in slots, of all lanes against the PLL's pin
    parameter real CLOSED = 0.4,
    parameter bit  QUICK  = 0     // ends after the first checks of the picture
);
  localparam int Width = 21, Height = 4, HTotal = 30, VTotal = 8;
  localparam real Slot = 1e3 / MHZ / 7;  // ns
  localparam real Quarter = 125.0;  // of an I2C bit, in ns

  logic clk = 0, rst_n = 0, sending = 0, pll_clock = 0, glitch = 0;
  logic [4:0] lanes = 0;
  logic [1:0] scl = '1, sda_out = '1;  // {host, DDC}
  tri1 ddc_sda, host_sda;
  wire locked, shown;

  assign ddc_sda  = sda_out[0] ? 1'bz : 1'b0;
  assign host_sda = sda_out[1] ? 1'bz : 1'b0;
  always #12.5 clk <= !clk;

  ecp5_lvds_board board (
      .clk_i(clk), .rst_ni(rst_n), .lvds_pll_clock_i(pll_clock), .lvds_clock_i(lanes[4]),
      .lvds_data_i(lanes[3:0]), .ddc_scl_i(scl[0]), .ddc_sda_io(ddc_sda), .host_scl_i(scl[1]),
      .host_sda_io(host_sda), .locked_o(locked), .shown_o(shown)
  );

  // The source, in vesa-24.
  function automatic logic [23:0] colour(input int x, input int y);
    colour = 24'((x + 1) * 32'h3779B1 ^ (y + 1) * 32'h9E85EB);
  endfunction

  task automatic send_pixel(input logic de, input logic [23:0] rgb);
    logic [7:0] r, g, b;
    logic [34:0] slots;
    {r, g, b} = rgb;
    slots = {7'b1100011, 1'b0, b[7:6], g[7:6], r[7:6], de, 2'b0, b[5:0], g[5:0], r[5:0]};
    for (int slot = 6; slot >= 0; slot--) begin
      pll_clock = slots[28+slot];
      #(LATE * Slot) lanes = 5'($random);
      #(CLOSED * Slot) for (int lane = 0; lane < 5; lane++) lanes[lane] = slots[7*lane+slot];
      #((1 - CLOSED - LATE) * Slot);
    end
  endtask

  initial
    forever begin
      wait (sending);
      for (int y = 0; y < VTotal; y++) begin
        for (int x = 0; x < HTotal; x++) begin
          send_pixel(x < Width && y < Height && !(glitch && x == 9 && y == 1), colour(x, y));
        end
      end
    end

  // The I2C masters.
  localparam logic Ddc = 0, Host = 1;
  logic bus = Host, heard;
  logic [31:0] word;

  task automatic clock_bit(input logic first, input logic second, input logic ends_high);
    #(Quarter) sda_out[bus] = first;
    #(Quarter) scl[bus] = 1;
    #(Quarter) heard = bus ? host_sda : ddc_sda;
    sda_out[bus] = second;
    #(Quarter) scl[bus] = ends_high;
  endtask

  task automatic put(input logic [7:0] data);
    for (int i = 7; i >= 0; i--) clock_bit(data[i], data[i], 0);
    clock_bit(1, 1, 0);
    if (heard !== 0) $display("FAILED: no acknowledge of %h", data);
  endtask

  task automatic point(input logic [6:0] device, input logic [7:0] offset);
    clock_bit(1, 0, 0);
    put({device, 1'b0});
    put(offset);
  endtask

  task automatic write(input logic [7:0] register, input int count, input logic [31:0] data);
    point(7'h2A, register);
    for (int i = 0; i < count; i++) put(data[8*i+:8]);
    clock_bit(0, 1, 1);
  endtask

  task automatic read(input logic [7:0] offset, input int count);
    point(bus ? 7'h2A : 7'h50, offset);
    clock_bit(1, 0, 0);
    put(bus ? 8'h55 : 8'hA1);
    word = 0;
    for (int i = 0; i < 8 * count; i++) begin
      clock_bit(1, 1, 0);
      word[i^7] = heard;
      if (i % 8 == 7) clock_bit(i == 8 * count - 1, i == 8 * count - 1, 0);
    end
    clock_bit(0, 1, 1);
  endtask

  expect_values check ();

  task automatic expect_register(input string what, input logic [7:0] register, input int count,
                                 input logic [31:0] mask, input logic [31:0] value);
    read(register, count);
    check.same(what, {32'b0, word & mask}, 64'(value));
  endtask

  function automatic logic [31:0] cut_to_six_bits(input logic [31:0] rgb);
    cut_to_six_bits = rgb & 32'hFCFCFC | rgb >> 6 & 32'h030303;
  endfunction

  task automatic finish;
    $display("end");
    $finish;
  endtask

  initial begin
    #200 rst_n = 1;
    write(8'h10, 1, 32'h22);  // vesa-24; two lines end a frame
    write(8'h14, 4, {16'd2, 16'd13});
    write(8'h20, 3, 32'h3CA55A);
    bus = Ddc;
    expect_register("EDID", 1, 2, '1, 32'h3CA5);
    bus = Host;
    expect_register("no PLL", 0, 1, '1, 0);
    expect_register("no link clock", 2, 1, '1, 32'hFF);

    sending = 1;
    wait (shown);
    #(2 * VTotal * HTotal * 7 * Slot);
    expect_register("size", 2, 3, '1, {16'(Height), 16'(Width)});
    expect_register("received", 6, 3, '1, 32'(colour(13, 2)));
    if (QUICK) finish();
    expect_register("PLL and phase", 0, 1, 32'hF, 3);
    check.same("eye", 64'(word[7:4] >= 4'(int'($floor(8 * (1 - CLOSED))))), 1);
    check.same("eye", 64'(word[7:4] <= 4'(int'($ceil(8 * (1 - CLOSED))))), 1);
    expect_register("link", 1, 2, 32'h7F03, 32'h6303);
    expect_register("line period", 3, 1, '1, HTotal);
    expect_register("frame period", 4, 2, '1, HTotal * VTotal);
    expect_register("driven", 7, 3, '1, cut_to_six_bits(32'(colour(13, 2))));
    expect_register("no errors", 5, 4, '1, 0);

    glitch = 1;
    #(VTotal * HTotal * 7 * Slot) glitch = 0;
    sending = 0;
    wait (!locked);
    check.same("dark", 64'(shown), 0);
    #1000 sending = 1;
    wait (shown);
    #2000 wait (shown);
    expect_register("errors", 5, 3, 32'hFF00FF, 32'h010001);
    finish();
  end

  initial begin
    #2e6 $display("FAILED: out of time");
    $finish;
  end
endmodule
