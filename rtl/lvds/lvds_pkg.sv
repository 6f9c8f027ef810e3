// An LVDS link moves four pixel clocks per clock.

// Where DE is high among the four pixel clocks.
typedef struct packed {
  logic       broken;   // it is low somewhere between `first` and `past`
  logic       goes_on;  // it is high in the last of them, and in the one after
  logic [2:0] past;     // the one after the last that has it; 4 if none has
  logic [2:0] first;    // 4 if none has it
} lvds_de_t;

package lvds_pkg;
  localparam logic [1:0] Jeida18 = 2'd0;
  localparam logic [1:0] Jeida24 = 2'd1;
  localparam logic [1:0] Vesa24 = 2'd2;
endpackage
