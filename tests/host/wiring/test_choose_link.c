/* Which generic panel a design gets when none is named. */
#include "try_wiring.h"

Test(choose_link, the_ports_tell_lvds_from_edp)
{
    static const struct {
        const char *signals, *map;
        panelsim_link link;
    } designs[] = {
        {"<clk >tx_clk_p >tx_clk_n >tx_d_p/3:0 >tx_d_n/3:0", NULL, PANELSIM_LVDS},
        {"<clk >lane0/6:0 >lane1/6:0 >lane2/6:0 >lane3/6:0", NULL, PANELSIM_LVDS},
        {"<clk >de >r/7:0 >g/7:0 >b/7:0 <hdmi_hpd", NULL, PANELSIM_LVDS},
        {"<clk >hs >vs >r/3:0 >g/3:0 >b/3:0 >dp >seg/6:0 >uart_tx", NULL, PANELSIM_LVDS},
        {"<clk >hs >vs >rgb/11:0 >tx_data/7:0 >aux", NULL, PANELSIM_LVDS},
        {"<clk >gpio/7:0", NULL, PANELSIM_LVDS},
        {"<clk >tx_p/3:0 >tx_n/3:0", NULL, PANELSIM_LVDS},
        {"<clk >lane0/9:0 >lane1/9:0", NULL, PANELSIM_EDP},
        {"<clk >lane0/15:0 >k0/1:0 >de >r/7:0 >g/7:0 >b/7:0", NULL, PANELSIM_EDP},
        {"<clk >tx_p/1:0 >tx_n/1:0", NULL, PANELSIM_EDP},
        {"<clk >tx_p/3:0 >tx_n/3:0 =aux <hpd", NULL, PANELSIM_EDP},
        {"<clk >dp_lane_p/3:0", NULL, PANELSIM_EDP},
        {"<clk >tx_data/39:0 =aux <hpd", NULL, PANELSIM_EDP},
        {"<clk >a/9:0", "lane0=a,link_clk=clk", PANELSIM_EDP},
        {"<clk >lane0/9:0 >q/3:0", "clk=q[3],d0=q[0],d1=q[1],d2=q[2]", PANELSIM_LVDS},
    };
    for (size_t i = 0; i < COUNT_OF(designs); i++) {
        wiring_signal signals[SIGNALS_MAX];
        size_t count = read_signals(designs[i].signals, signals);
        const char *map = designs[i].map;
        const wiring_request asked = {.maps = {&map, map != NULL}};
        cr_expect_eq(wiring_choose_link(&asked, signals, count), designs[i].link, "%s",
                     designs[i].signals);
    }
}
