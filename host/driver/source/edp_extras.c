#include "source/edp_extras.h"

#include <string.h>

#include "base/ascii.h"
#include "base/mode_limits.h"
#include "base/refresh_range.h"
#include "base/units.h"

/* Pairs of digits, with or without blanks, commas or colons between them. */
static bool read_packet(const char *text, panelsim_secondary_packet *packet, panelsim_error *error)
{
    uint8_t bytes[sizeof packet->header + sizeof packet->payload];
    size_t count = 0;
    while (*(text += strspn(text, " \t,:"))) {
        int high = ascii_hex(text[0]);
        int low = high < 0 ? -1 : ascii_hex(text[1]);
        if (low < 0) {
            return error_set(error, "byte %zu, at '%.8s', is not two hexadecimal digits", count + 1,
                             text);
        }
        if (count == sizeof bytes) {
            return error_set(error, "a packet has at most %zu bytes of payload",
                             sizeof packet->payload);
        }
        bytes[count++] = (uint8_t)(high << 4 | low);
        text += 2;
    }
    if (count < sizeof packet->header) {
        return error_set(error, "a packet begins with four bytes of header, as in 00 07 02 08");
    }
    packet->size = count - sizeof packet->header;
    memcpy(packet->header, bytes, sizeof packet->header);
    memcpy(packet->payload, bytes + sizeof packet->header, packet->size);
    return true;
}

static double slowest_refresh(const source_config *config)
{
    return config->set.given[SETTING_SLOWEST_REFRESH]
               ? config->set.value[SETTING_SLOWEST_REFRESH]
               : edid_refresh_range(config->info->edid, config->info->edid_size).min_hz;
}

static int most_extra_lines(const source_config *config, const panelsim_mode *mode)
{
    double lines = floor(mode->pixel_clock_hz / mode->h_total / slowest_refresh(config));
    return (int)fmax(0, fmin(lines, MODE_TOTAL_MAX) - mode->v_total);
}

static bool check_adaptive_sync(const source_config *config, panelsim_error *error)
{
    if (slowest_refresh(config) == 0) {
        return error_set(
            error, "the EDID of %s gives no range of refresh rates; give source.slowest_refresh",
            config->info->name);
    }
    const panelsim_mode *mode = &config->modes[0].mode;
    return most_extra_lines(config, mode) > 0 ||
           error_set(error, "the mode runs at %s, which leaves no room to slow down to %s",
                     units_format(mode_frame_rate(mode), "Hz").text,
                     units_format(slowest_refresh(config), "Hz").text);
}

static bool check_refresh_change(const source_config *config, panelsim_error *error)
{
    static const setting rivals[] = {SETTING_MODE_CHANGE_AFTER, SETTING_ADAPTIVE_SYNC};
    for (size_t i = 0; i < COUNT_OF(rivals); i++) {
        if (settings_int(&config->set, rivals[i])) {
            return error_set(error, "this cannot be combined with %s", setting_name(rivals[i]));
        }
    }
    const panelsim_mode *first = &config->modes[0].mode, *next = &config->modes[1].mode;
    bool same_raster = first->h_active == next->h_active && first->h_total == next->h_total &&
                       first->v_active == next->v_active && first->v_total == next->v_total;
    return (same_raster && first->pixel_clock_hz != next->pixel_clock_hz) ||
           error_set(error,
                     "the next mode must differ from the first in its pixel clock alone; for any "
                     "other, use %s",
                     setting_name(SETTING_MODE_CHANGE_AFTER));
}

bool extras_open(source_config *config, panelsim_error *error)
{
    const settings *set = &config->set;
    lane_plan *plan = &config->plan;
    if (set->packet && !read_packet(set->packet, &plan->packets[plan->packet_count++], error)) {
        return error_prefix(error, "%s: ", setting_name(SETTING_PACKET));
    }
    if (settings_int(set, SETTING_REFRESH_CHANGE_AFTER) && !check_refresh_change(config, error)) {
        return error_prefix(error, "%s: ", setting_name(SETTING_REFRESH_CHANGE_AFTER));
    }
    return !settings_int(set, SETTING_ADAPTIVE_SYNC) || check_adaptive_sync(config, error) ||
           error_prefix(error, "%s: ", setting_name(SETTING_ADAPTIVE_SYNC));
}

void extras_plan_adaptive_sync(const source_config *config, const link_offer *offer,
                               lane_plan *plan)
{
    if (!settings_int(&config->set, SETTING_ADAPTIVE_SYNC)) {
        return;
    }
    static const int thirds[PLAN_BLANKINGS] = {1, 3, 0, 2};
    for (int i = 0; i < PLAN_BLANKINGS; i++) {
        plan->extra_lines[i] = most_extra_lines(config, &plan->mode) * thirds[i] / 3;
    }
    if (offer->takes_sync_packet) { /* DB0 of 00 stands for a Vtotal that varies */
        int v_total = plan->mode.v_total;
        plan->packets[plan->packet_count++] = (panelsim_secondary_packet){
            {0x00, 0x22, 0x02, 0x09}, {0x00, (uint8_t)v_total, (uint8_t)(v_total >> 8)}, 32};
    }
}
