-- For GHDL's own simulator: what digests.sv must print.
library ieee;
use ieee.std_logic_1164.all;

entity digests is
end;

architecture bench of digests is
  signal clk : std_logic := '0';
  signal plain, set : std_logic_vector(39 downto 0);
  signal counted : std_logic_vector(15 downto 0);
begin
  a : entity work.operators port map (clk => clk, digest => plain);
  b : entity work.operators generic map (9, 2.75, "panel", true, x"0c") port map (clk, '1', set);
  c : entity work.counters port map (clk, counted);
  process begin
    for i in 1 to 600 loop
      wait for 5 ns;
      clk <= not clk;
    end loop;
    std.textio.write(std.textio.output, "digests " & to_string(plain & set & counted));
    wait;
  end process;
end;
