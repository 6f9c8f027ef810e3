-- Synopsys's packages, with operations on constants that GHDL 2.0's synthesis lacks.
library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_arith.all;
use ieee.std_logic_unsigned.all;

entity counters is
  port (clk : in std_logic; digest : out std_logic_vector(15 downto 0));
end;

architecture rtl of counters is
  constant total : std_logic_vector(4 downto 0) := conv_std_logic_vector(23, 5);
  signal x : std_logic_vector(4 downto 0) := "00000";
  signal y : std_logic_vector(15 downto 0) := x"0001";
begin
  process (clk) begin
    if rising_edge(clk) then
      if x = total - 1 then x <= (others => '0'); else x <= x + '1'; end if;
      if x > 11 and (x < 20 or x < 100) then y <= y + x * x; else y <= y - conv_integer(x) + (-700); end if;
    end if;
  end process;
  digest <= y;
end;
