`define BLUE_STEP 6'd1
