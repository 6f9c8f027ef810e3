-- The operators that GHDL 2.0 writes wrongly as Verilog. `digest` depends on every result.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
library video;
use video.settings.all;

entity Operators is
  generic (Seed : natural := 1; Scale : real := 1.0; Name : string := "none";
           Invert : boolean := false; Mask : std_logic_vector(7 downto 0) := x"00");
  port (Clk : in std_logic; Enable : in std_logic := '1'; Digest : out std_logic_vector(39 downto 0));
end;

architecture rtl of Operators is
  type table is array (0 to 3) of signed(7 downto 0);
  constant rom : table := (x"11", x"82", x"33", x"f4");
  signal input : unsigned(7 downto 0) := to_unsigned(Seed, 8);
  signal reg : unsigned(39 downto 0) := x"123456789a";
  signal a, b, wire, chosen : signed(7 downto 0) := x"01";
  signal sum : signed(7 downto 0);
begin
  a <= signed(input);
  b <= signed(reg(7 downto 1)) & '1';
  with input(1 downto 0) select wire <= a when "00", b when "01", x"5a" when others;
  with input(3 downto 2) select chosen <= x"07" when "10", a when "11", b when others;
  sum <= a / b + (a mod b) + shift_left(a rem b, 1) + abs a + minimum(a, b) + maximum(a, wire)
         + shift_right(a, to_integer(reg(2 downto 0))) + chosen + rom(to_integer(input(5 downto 4)))
         + integer(Scale * 4.0) + Name'length + character'pos(Name(Name'left)) / 2 + signed(Mask) + offset;
  process (Clk) begin
    if rising_edge(Clk) then
      if Enable = '1' then
        input <= input + 37;
        reg <= (rotate_left(reg, 7) xor x"f00f00f00f") + unsigned(sum);
      end if;
    end if;
  end process;
  Digest <= not std_logic_vector(reg) when Invert else std_logic_vector(reg);
end;
