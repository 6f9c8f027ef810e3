#include "support/program.h"
#include "wiring/port_roles.h"

Test(port_roles, names_give_away_clocks_resets_enables_and_buttons)
{
    static const char *const names[] = {
        [ROLE_UNKNOWN] = "burst first data clk_sel test_en hpd aux_in block ack sck_out ps2_clk "
                         "cmos_pclk clk_div fifo_ready uart_cts",
        [ROLE_CLOCK] = "clk i_clk CLOCK_50 PixelClk sys_clk_p clk25 osc_in pck lvds_clk_in XTAL_IN "
                       "CLK100MHZ mgtrefclk1_p MAX10_CLK1_50 gclk EXT_CLK freqgen",
        [ROLE_RESET] = "rst RESET i_rst rst_i rst_in sys_rst areset srst aRst main_reset "
                       "Reset_Button btn_rst rst_100m btnCpuReset",
        [ROLE_RESET_LOW] = "rst_n rstn aresetn rst_ni nreset n_rst i_rst_n RESET_B rst_pix_n nRst "
                           "i_resetn btn_rst_n CPU_RESETN RstN sys_rst_l nRST",
        [ROLE_ENABLE] = "en enable i_ce pll_locked locked tx_ready enable_i ena clk_en",
        [ROLE_RESTS_HIGH] = "uart_rx UART_RXD BTN_N key_n",
        [ROLE_BUTTON] = "KEY btn User_Button BTN_S1 sw btnC",
    };
    pool memory = {0};
    for (port_role role = 0; role < COUNT_OF(names); role++) {
        string_list list = pool_split(&memory, names[role], " ");
        for (size_t i = 0; i < list.count; i++) {
            cr_expect_eq(name_role(list.items[i]), role, "%s", list.items[i]);
        }
    }
    pool_free(&memory);
}

Test(port_roles, names_give_away_frequencies_and_rates)
{
    static const struct {
        const char *name;
        double mhz, cycles;
    } cases[] = {{"clk25", 25},         {"CLOCK_50", 50},      {"clk_100mhz", 100},
                 {"clk_74p25m", 74.25}, {"clk_200_p", 200},    {"clk2", 0},
                 {"clk_x7", 0, 7},      {"clk_35x", 0, 3.5},   {"CLOCK2_50", 50},
                 {"clk2_50m", 50},      {"MAX10_CLK1_50", 50}, {"clk_25_175", 25.175},
                 {"clk_720p", 0},       {"clk_640", 0},        {"clk_50_1", 50},
                 {"CLK12MHZ", 12},      {"clk_pix", 0, 1},     {"bit_clk", 0, 7},
                 {"clk_3_5x", 0, 3.5},  {"clk_50_main", 50},   {"clk_32k", 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect_float_eq(name_frequency(cases[i].name), cases[i].mhz * 1e6, 1e-3, "%s",
                           cases[i].name);
        cr_expect_eq(name_cycles_per_pixel(cases[i].name), cases[i].cycles, "%s", cases[i].name);
    }
}
