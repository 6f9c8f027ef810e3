# The timing and I/O standards of board_top.sv. Add the PACKAGE_PIN of each port for your board.
create_clock -name sys_clk -period 10.000 [get_ports sys_clk]

set_property IOSTANDARD LVCMOS33 [get_ports {sys_clk rst_n}]
set_property IOSTANDARD LVDS_25 [get_ports {lvds_clk_p lvds_clk_n lvds_d_p[*] lvds_d_n[*]}]
