#include "transmitter/registers.h"

#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/mode_limits.h"

#define DOWNSPREAD 0.005
#define SYMBOL_HZ_PER_RATE 27e6

enum { LEVEL_MAX = 3, LANE_SKEW = 2, M_N_MAX = 0xFFFFFF };

panelsim_registers registers_at_reset(const panelsim_info *info)
{
    return (panelsim_registers){.mapping = info->mapping,
                                .links = info->links,
                                .mirror = info->mirror,
                                .scrambling = true,
                                .bpc = 8,
                                .tu_size = 64};
}

stream_phase registers_phase(const panelsim_registers *registers, panelsim_link link)
{
    bool edp = link == PANELSIM_EDP;
    if (!registers->enabled || (edp && (registers->rate == 0 || registers->lanes == 0))) {
        return STREAM_QUIET;
    }
    if (edp && registers->training_pattern >= STREAM_TPS1 &&
        registers->training_pattern <= STREAM_TPS4) {
        return (stream_phase)registers->training_pattern;
    }
    return registers->video ? STREAM_VIDEO : STREAM_IDLE;
}

static bool check_range(const char *name, long long value, int min, int max, panelsim_error *error)
{
    return (value >= min && value <= max) ||
           error_set(error, "`%s` is %lld, and must be from %d to %d", name, value, min, max);
}

#define CHECK(field, min, max) check_range(#field, (long long)registers->field, min, max, error)

static bool check_picture(const panelsim_registers *registers, panelsim_error *error)
{
    const panelsim_picture *picture = &registers->frame_buffer;
    if (!mode_validate(&registers->mode, error)) {
        return error_prefix(error, "in `mode`, ");
    }
    return !picture->pixels ||
           (CHECK(frame_buffer.width, 0, INT32_MAX) && CHECK(frame_buffer.height, 0, INT32_MAX) &&
            (picture->stride >= picture->width ||
             error_set(error,
                       "`frame_buffer.stride` is %d pixels, which is less than its width of %d",
                       picture->stride, picture->width)));
}

static bool plan_lvds(const panelsim_registers *registers, lane_plan *plan, panelsim_error *error)
{
    *plan = (lane_plan){.link = PANELSIM_LVDS,
                        .mode = registers->mode,
                        .mapping = registers->mapping,
                        .links = registers->links,
                        .mirror = registers->mirror,
                        .syncs = true,
                        .clock_runs_on = true};
    return CHECK(mapping, PANELSIM_JEIDA_18, PANELSIM_VESA_24) && CHECK(links, 1, 2) &&
           check_picture(registers, error) && lvds_check_plan(plan, error);
}

static bool check_edp_link(const panelsim_registers *registers, panelsim_error *error)
{
    if (registers->lanes != 1 && registers->lanes != 2 && registers->lanes != EDP_LANES_MAX) {
        return error_set(error, "`lanes` is %d, and must be 1, 2 or 4", registers->lanes);
    }
    for (int lane = 0; lane < registers->lanes; lane++) {
        if (!CHECK(swing[lane], 0, LEVEL_MAX) || !CHECK(pre_emphasis[lane], 0, LEVEL_MAX)) {
            return error_prefix(error, "on lane %d, ", lane);
        }
    }
    return CHECK(rate, PANELSIM_RBR, PANELSIM_HBR3) && CHECK(training_pattern, 0, STREAM_TPS4);
}

static bool plan_edp_video(const panelsim_registers *registers, lane_plan *plan,
                           panelsim_error *error)
{
    if (registers->bpc != 6 && registers->bpc != 8) {
        return error_set(error, "`bpc` is %d, and must be 6 or 8", registers->bpc);
    }
    if (!check_picture(registers, error) || !CHECK(mvid, 0, M_N_MAX) || !CHECK(nvid, 0, M_N_MAX) ||
        !CHECK(tu_size, 32, 64) || !CHECK(msa_delay, 0, INT16_MAX) ||
        !CHECK(extra_lines, 0, MODE_TOTAL_MAX) || !CHECK(packet_count, 0, PANELSIM_PACKETS_MAX)) {
        return false;
    }
    for (int packet = 0; packet < registers->packet_count; packet++) {
        if (!CHECK(packets[packet].size, 0, (int)sizeof registers->packets->payload)) {
            return false;
        }
    }
    plan->mode = registers->mode;
    plan->bpc = registers->bpc;
    plan->mvid = registers->mvid;
    plan->nvid = registers->nvid;
    if (plan->mvid && !plan->nvid) {
        plan->nvid = (int)lround(fmin(plan->mvid * plan_words_per_pixel(plan), M_N_MAX));
    }
    plan->misc0 = registers->misc0;
    plan->misc1 = registers->misc1;
    plan->tu_size = registers->tu_size;
    plan->msa_delay = registers->msa_delay;
    for (int i = 0; i < PLAN_BLANKINGS; i++) {
        plan->extra_lines[i] = registers->extra_lines;
    }
    plan->packet_count = registers->packet_count;
    memcpy(plan->packets, registers->packets, sizeof plan->packets);
    return edp_check_plan(plan, error);
}

bool registers_plan(const panelsim_registers *registers, panelsim_link link, lane_plan *plan,
                    panelsim_error *error)
{
    if (link == PANELSIM_LVDS) {
        return plan_lvds(registers, plan, error);
    }
    /* Drivers train before they set a mode. Until video, this one only sizes some buffers. */
    static const panelsim_mode no_mode = {.pixel_clock_hz = 100e6, .h_total = 1};
    *plan = (lane_plan){.link = PANELSIM_EDP,
                        .mode = no_mode,
                        .spread = registers->downspread ? DOWNSPREAD : 0,
                        .lanes = registers->lanes,
                        .symbol_hz = registers->rate * SYMBOL_HZ_PER_RATE,
                        .enhanced_framing = registers->enhanced_framing,
                        .scrambling = registers->scrambling,
                        .seed = registers->assr ? SEED_ASSR : SEED_STANDARD,
                        .lane_skew = LANE_SKEW};
    return check_edp_link(registers, error) && (registers_phase(registers, link) != STREAM_VIDEO ||
                                                plan_edp_video(registers, plan, error));
}
