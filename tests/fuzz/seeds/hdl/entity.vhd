library u; use u.vcomponents.all;
entity e is generic (n : integer := 1; v : bit_vector(n downto 0)); port (q : in bit := '1'); end;
architecture a of e is component b port (input : out bit); end component;
begin i : entity work.m generic map (p => 2.0) port map (c => q); end;
module m #(parameter P = "TRUE") (input [3:0] c); e u (.q()); endmodule
