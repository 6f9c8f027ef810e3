#include "base/pins.h"

#define LVDS .lvds = true
#define EDP .edp = true
#define BOTH LVDS, EDP
#define LVDS_BITS "1, or 7n with word_clk"
#define LANE_BITS "1, 10n, or 8n with K flags"
#define VOLTS "1, or volts"

const panelsim_wire_info wire_table[PANELSIM_WIRE_COUNT] = {
    [PANELSIM_WIRE_D0] = {"d0", LVDS_BITS, "LVDS data lane 0", LVDS},
    [PANELSIM_WIRE_D1] = {"d1", LVDS_BITS, "LVDS data lane 1", LVDS},
    [PANELSIM_WIRE_D2] = {"d2", LVDS_BITS, "LVDS data lane 2, which carries DE", LVDS},
    [PANELSIM_WIRE_D3] = {"d3", LVDS_BITS, "LVDS data lane 3, for 24-bit mappings", LVDS},
    [PANELSIM_WIRE_CLK] = {"clk", LVDS_BITS, "LVDS clock lane", LVDS},
    [PANELSIM_WIRE_D0_B] = {"d0_b", LVDS_BITS, "Data lane 0 of the second link", LVDS},
    [PANELSIM_WIRE_D1_B] = {"d1_b", LVDS_BITS, "Data lane 1 of the second link", LVDS},
    [PANELSIM_WIRE_D2_B] = {"d2_b", LVDS_BITS, "Data lane 2 of the second link", LVDS},
    [PANELSIM_WIRE_D3_B] = {"d3_b", LVDS_BITS, "Data lane 3 of the second link", LVDS},
    [PANELSIM_WIRE_CLK_B] = {"clk_b", LVDS_BITS, "Clock lane of the second link", LVDS},
    [PANELSIM_WIRE_WORD_CLK] = {"word_clk", "1", "Clock of LVDS SERDES words", LVDS},
    [PANELSIM_WIRE_LINK_CLK] = {"link_clk", "1", "Clock of eDP words", EDP},
    [PANELSIM_WIRE_LANE0] = {"lane0", LANE_BITS, "Main link lane 0", EDP},
    [PANELSIM_WIRE_LANE1] = {"lane1", LANE_BITS, "Main link lane 1", EDP},
    [PANELSIM_WIRE_LANE2] = {"lane2", LANE_BITS, "Main link lane 2", EDP},
    [PANELSIM_WIRE_LANE3] = {"lane3", LANE_BITS, "Main link lane 3", EDP},
    [PANELSIM_WIRE_K0] = {"k0", "n", "K flags of the bytes on lane0", EDP},
    [PANELSIM_WIRE_K1] = {"k1", "n", "K flags of the bytes on lane1", EDP},
    [PANELSIM_WIRE_K2] = {"k2", "n", "K flags of the bytes on lane2", EDP},
    [PANELSIM_WIRE_K3] = {"k3", "n", "K flags of the bytes on lane3", EDP},
    [PANELSIM_WIRE_PCLK] = {"pclk", "1", "Pixel clock of parallel video", BOTH},
    [PANELSIM_WIRE_DE] = {"de", "1", "Data enable, high on active pixels", BOTH},
    [PANELSIM_WIRE_HS] = {"hs", "1", "Horizontal sync", BOTH},
    [PANELSIM_WIRE_VS] = {"vs", "1", "Vertical sync", BOTH},
    [PANELSIM_WIRE_R] = {"r", "1 to 16", "Red", BOTH},
    [PANELSIM_WIRE_G] = {"g", "1 to 16", "Green", BOTH},
    [PANELSIM_WIRE_B] = {"b", "1 to 16", "Blue", BOTH},
    [PANELSIM_WIRE_VDD] = {"vdd", VOLTS, "Logic supply", BOTH, .analog = true},
    [PANELSIM_WIRE_VLED] = {"vled", VOLTS, "Backlight supply", BOTH, .analog = true},
    [PANELSIM_WIRE_BL_EN] = {"bl_en", VOLTS, "Backlight enable, or lamp on", BOTH, .analog = true},
    [PANELSIM_WIRE_PWM] = {"pwm", VOLTS, "Backlight dimming", BOTH, .analog = true},
    [PANELSIM_WIRE_SELF_TEST] = {"self_test", "1", "Self-test enable", EDP},
    [PANELSIM_WIRE_AUX] = {"aux", "1", "AUX, as the source drives it", EDP},
    [PANELSIM_WIRE_AUX_OE] = {"aux_oe", "1", "High while the source drives AUX", EDP},
    [PANELSIM_WIRE_SCL] = {"scl", "1", "DDC clock", LVDS, .pulled_up = true},
    [PANELSIM_WIRE_SDA] = {"sda", "1", "DDC data from the source, 1 for released", LVDS,
                           .pulled_up = true},
    [PANELSIM_WIRE_AUX_IN] = {"aux_in", "1", "AUX, as the panel drives it", EDP, .output = true},
    [PANELSIM_WIRE_HPD] = {"hpd", "1", "Hot plug detect", EDP, .output = true},
    [PANELSIM_WIRE_SDA_IN] = {"sda_in", "1", "DDC data from the panel, 1 for released", LVDS,
                              .output = true, .pulled_up = true},
};
