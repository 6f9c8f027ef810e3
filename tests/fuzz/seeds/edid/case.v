case (a[6:0])
0, 7: q <= #1 8'h00;
1,2,3,4,5,6: q <= 8'b1111_1111;
18: q <= 8'd1;
default: q <= '0;
endcase
x = {8'h0, {6{8'hff}}, b"\x00\n", -1};
.INIT_00(256'h0100ffffffffffff00)
