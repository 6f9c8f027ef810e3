-- A VHDL top with vendor primitives, a Clocking Wizard, a Verilog module and open-drain pins.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
library UNISIM;
use UNISIM.VComponents.all;

entity Board is
  generic (Multiply : real := 10.0; Bright : boolean := false);
  port (OSC : in std_logic; PCLK, DE : out std_logic; R, G, B : out std_logic_vector(5 downto 0);
        Pad_One, Pad_Two : inout std_logic);
end;

architecture rtl of Board is
  component wizard
    port (CLK_IN1 : in std_logic; FAST : out std_logic; RESETN : in std_logic);
  end component;
  constant divider : integer := 25;
  signal fast, feedback, raw, pixel, seen : std_logic;
  signal n : unsigned(8 downto 0) := (others => '0');
begin
  first : wizard port map (OSC, fast, '1');
  second : mmcme2_base
    generic map (clkin1_period => 12.5, clkfbout_mult_f => Multiply, clkout1_divide => divider,
                 clkout1_phase => -45.0, startup_wait => false, bandwidth => "OPTIMIZED")
    port map (clkin1 => fast, clkfbin => feedback, clkfbout => feedback, clkout1 => raw, rst => '0');
  buffered : bufg port map (i => raw, o => pixel);
  tint : entity work.tint generic map (level => -2) port map (shade => G);
  driver : iobuf port map (io => Pad_Two, i => '0', t => n(0), o => seen);
  Pad_One <= '0' when n(0) = '1' else 'Z';

  n <= n + 1 when rising_edge(pixel);
  PCLK <= pixel;
  DE <= n(4) and n(8);
  R <= "111111" when Bright else "000001";
  B <= "0000" & Pad_One & seen;
end;
