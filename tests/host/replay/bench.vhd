-- The transmission of recording.c as parallel video, for GHDL to record.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity Bench is
end entity;

architecture behaviour of Bench is
  signal LCD_Clk, LCD_DE : std_logic;
  signal LCD_R, LCD_G, LCD_B : std_logic_vector(5 downto 0);
  signal X, Y : integer := 0;
begin
  process
    variable colour : std_logic_vector(17 downto 0);
  begin
    for pixel in 0 to 26 * 20 - 1 loop
      X <= pixel mod 20;
      Y <= (pixel / 20 + 5) mod 10;
      wait for 0 ns;
      colour := std_logic_vector(to_unsigned((X * 40503 + Y * 9973 + 1) mod 2 ** 18, 18));
      LCD_Clk <= '1';
      LCD_DE <= 'L';
      if pixel >= 100 and X < 12 and Y < 6 then
        LCD_DE <= 'H';
        LCD_R <= colour(17 downto 12);
        LCD_G <= colour(11 downto 6);
        LCD_B <= colour(5 downto 0);
      end if;
      wait for 7 ns;
      LCD_Clk <= '0';
      wait for 7 ns;
    end loop;
    wait;
  end process;
end architecture;
