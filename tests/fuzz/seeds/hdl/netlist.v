component b generic (r : real); end component; with s select n <= (3 downto 0 => 'X') when others;
module t (inout p); localparam z = 1'bZ;
  assign p = a; assign a = s ? "01" : 1'bZ; assign m = a % b; // smod
  always @* case (s) 1'b1: n <= a; endcase
  b #(.r(64'b01)) u (.x(z));
endmodule
