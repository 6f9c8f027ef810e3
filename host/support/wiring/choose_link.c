/* Guesses the wiring for each kind of panel, and sees which the signals fit. */
#include <stdlib.h>

#include "wiring/guesser.h"

typedef struct link_fit {
    bool takes_map;
    int lane_bits; /* of the first data lane; 0 if there is none */
    bool has_pixels, has_clock_lane, has_aux, has_few_lanes;
    bool names_dp; /* by "aux", or by "dp" on a vector: one bit may be a decimal point */
} link_fit;

static link_fit try_link(panelsim_link link, const wiring_request *request,
                         const wiring_signal *signals, size_t count)
{
    const panelsim_info info = {.link = link, .generic = true, .links = 1};
    plan draft = {.request = request,
                  .info = &info,
                  .links_max = 2,
                  .wires = memory_alloc(1, sizeof(wiring))};
    catalog_init(&draft.names, signals, count);
    link_fit fit = {.takes_map = true};
    for (size_t i = 0; i < request->maps.count; i++) {
        fit.takes_map &= plan_read_map(&draft, request->maps.items[i], NULL);
    }
    /* A guess that fails halfway has still shown what it found. */
    plan_guess(&draft, NULL);
    fit.lane_bits =
        plan_width(&draft, link == PANELSIM_LVDS ? PANELSIM_WIRE_D0 : PANELSIM_WIRE_LANE0);
    fit.has_pixels = plan_width(&draft, PANELSIM_WIRE_G);
    fit.has_clock_lane = plan_width(&draft, PANELSIM_WIRE_CLK);
    fit.has_aux = plan_width(&draft, PANELSIM_WIRE_AUX);
    fit.has_few_lanes = !plan_width(&draft, PANELSIM_WIRE_LANE2);
    for (size_t i = 0; i < draft.names.count; i++) {
        const named_net *net = &draft.names.nets[i];
        const name_reading name = read_name(net->leaf);
        fit.names_dp |= (name.says & SAYS_DP && net->width > 1) || starts_with(name.key, "aux");
    }
    wiring_free(draft.wires);
    plan_free(&draft);
    return fit;
}

panelsim_link wiring_choose_link(const wiring_request *request, const wiring_signal *signals,
                                 size_t count)
{
    const link_fit lvds = try_link(PANELSIM_LVDS, request, signals, count);
    const link_fit edp = try_link(PANELSIM_EDP, request, signals, count);
    bool is_edp;
    if (lvds.takes_map != edp.takes_map) {
        is_edp = edp.takes_map;
    } else if (lvds.lane_bits > 1 || lvds.has_clock_lane) {
        is_edp = edp.lane_bits && edp.has_aux;
    } else if (edp.lane_bits) {
        /* Four serial lanes may as well be LVDS, with the clock among them. */
        is_edp = edp.lane_bits > 1 || edp.has_aux ||
                 (!lvds.has_pixels && (edp.has_few_lanes || edp.names_dp));
    } else {
        is_edp = !lvds.has_pixels && !lvds.lane_bits && (edp.has_aux || edp.names_dp);
    }
    return is_edp ? PANELSIM_EDP : PANELSIM_LVDS;
}
