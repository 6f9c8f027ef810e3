// An LVDS link moves four pixel clocks per clock. Their DE bits come with that of the pixel clock
// after them, in slot 0 of five seven-bit words, the first highest.
package lvds_pkg;
  localparam logic [34:0] DeSlots = {5{7'b1000000}};

  function automatic logic [3:0] de_of(input logic [34:0] d2);
    de_of = {1'(d2 >> 34), 1'(d2 >> 27), 1'(d2 >> 20), 1'(d2 >> 13)};
  endfunction

  // Of the four, which is the first with DE, and which follows the last.
  function automatic logic [2:0] first_of(input logic [3:0] de);
    first_of = de[3] ? 3'd0 : de[2] ? 3'd1 : de[1] ? 3'd2 : de[0] ? 3'd3 : 3'd4;
  endfunction

  function automatic logic [2:0] past_last_of(input logic [3:0] de);
    past_last_of = de[0] || de == '0 ? 3'd4 : de[1] ? 3'd3 : de[2] ? 3'd2 : 3'd1;
  endfunction
endpackage
