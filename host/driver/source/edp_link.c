#include "source/edp_link.h"

#include <math.h>
#include <string.h>

#include "source/dpcd.h"
#include "source/edid_fetch.h"
#include "source/training.h"

enum { POWER_ON = 1, POWER_ASLEEP = 2, PLUG_TRIES = 8, LEVEL_FROM_DPCD = 2 };
enum { HAS_EXTENDED = 0x80, EDP_1_4 = 3 }; /* in DPCD 00E and 700 */

static bool has_aux(const source_run *run)
{
    return settings_int(run->set, SETTING_AUX);
}

/* The copy at 2200 holds unless its revision is lower. */
static bool read_capabilities(source_run *run, uint8_t dpcd[OFFER_CAPABILITY_BYTES])
{
    uint8_t extended[OFFER_CAPABILITY_BYTES] = {0};
    if (!dpcd_read(run, DPCD_CAPABILITIES, dpcd, OFFER_CAPABILITY_BYTES) ||
        (dpcd[0xE] & HAS_EXTENDED &&
         !dpcd_read(run, DPCD_EXTENDED_CAPABILITIES, extended, sizeof extended))) {
        return false;
    }
    if (dpcd[0xE] & HAS_EXTENDED && extended[0] >= dpcd[0]) {
        memcpy(dpcd, extended, sizeof extended);
    }
    return true;
}

static bool read_rate_table(source_run *run, link_offer *offer)
{
    uint8_t revision = 0;
    uint8_t table[OFFER_TABLE_BYTES] = {0};
    bool good =
        dpcd_read(run, DPCD_EDP_CAPABILITIES, &revision, 1) &&
        (revision < EDP_1_4 || dpcd_read(run, DPCD_SUPPORTED_LINK_RATES, table, sizeof table));
    offer_add_table(offer, table);
    return good;
}

static bool read_offer(source_run *run, link_offer *offer)
{
    uint8_t dpcd[OFFER_CAPABILITY_BYTES];
    uint8_t features = 0;
    if (!read_capabilities(run, dpcd)) {
        return false;
    }
    *offer = offer_from_capabilities(dpcd);
    if ((offer->has_edp_block && settings_int(run->set, SETTING_RATE_TABLE) &&
         !read_rate_table(run, offer)) ||
        (settings_int(run->set, SETTING_ADAPTIVE_SYNC) &&
         !dpcd_read(run, DPCD_FEATURE_LIST, &features, 1))) {
        return false;
    }
    offer->takes_sync_packet = features & 0x01;
    return true;
}

static bool wake_panel(source_run *run)
{
    if (!dpcd_write_byte(run, DPCD_SET_POWER, POWER_ON)) {
        return false;
    }
    source_run_wait(run, run->panel_sleeps ? settings_time(run->set, SETTING_WAKE_TIME) : 0);
    run->panel_sleeps = false;
    return true;
}

/* Returns what went wrong, or NULL. */
static const char *probe(source_run *run, link_offer *offer)
{
    *offer = config_offer(run->config);
    if (source_run_now(run) <= run->power_good) {
        source_run_wait_until(run, run->power_good);
        if (faults_find(&run->config->faults, FAULT_EARLY_AUX)) {
            edid_ask_blindly(run);
        }
    }
    source_run_wait_until(run, run->power_good + settings_time(run->set, SETTING_HPD_RELIABLE));
    if (!source_run_await_hpd(run)) {
        return "HPD did not rise";
    }
    run->hpd.interrupted = run->hpd.unplugged = false;
    if (!has_aux(run)) {
        return NULL;
    }
    if (!wake_panel(run) || !read_offer(run, offer)) {
        return "the panel's DPCD could not be read";
    }
    if ((offer->lanes != 1 && offer->lanes != 2 && offer->lanes != 4) ||
        offer_highest_rate(offer) == 0) {
        return "the panel's DPCD offers no link that the source can use";
    }
    if (faults_find(&run->config->faults, FAULT_MALFORMED_AUX) && !run->edid_read) {
        const uint8_t two_of_four[] = {0x80, 0x03, 0x00, 0x03, 0x00, 0xAA};
        uint8_t reply[PANELSIM_AUX_DATA_MAX + 1];
        panelsim_aux_exchange(&run->master, two_of_four, sizeof two_of_four, reply);
    }
    edid_fetch(run);
    return NULL;
}

static void give_up(const source_run *run, const char *problem)
{
    if (!source_run_over(run)) {
        host_note(run->host, "the source gave up: %s", problem);
    }
}

void edp_link_probe(source_run *run)
{
    link_offer offer;
    run->edid_read = false;
    const char *problem = probe(run, &offer);
    if (problem) {
        give_up(run, problem);
    }
}

static void set_up_backlight(source_run *run, const link_offer *offer)
{
    uint8_t edp[3];
    uint8_t bits = 0;
    run->aux_backlight = offer->has_edp_block && !run->config->request->video_only &&
                         settings_int(run->set, SETTING_AUX_BACKLIGHT) &&
                         dpcd_read(run, DPCD_EDP_CAPABILITIES, edp, sizeof edp) && edp[1] & 0x01 &&
                         edp[2] & 0x02 && dpcd_read(run, DPCD_PWM_BIT_COUNT, &bits, 1);
    if (!run->aux_backlight) {
        return;
    }
    run->aux_backlight = edp[1] & 0x04; /* some panels take the level there, but not the enable */
    size_t size = edp[2] & 0x04 ? 2 : 1;
    size_t width = bits > 0 && bits < 8 * size ? bits : 8 * size;
    long level = lround(run->set->value[SETTING_PWM_DUTY] / 100 * ((1 << width) - 1));
    uint8_t bytes[] = {(uint8_t)(level >> 8), (uint8_t)level};
    dpcd_write_byte(run, DPCD_BACKLIGHT_MODE_SET, LEVEL_FROM_DPCD);
    dpcd_write(run, DPCD_BACKLIGHT_LEVEL, bytes + 2 - size, size);
}

void edp_link_light(source_run *run, bool on)
{
    if (run->aux_backlight) {
        dpcd_write_byte(run, DPCD_DISPLAY_CONTROL, on);
    }
}

/* Returns what went wrong, or NULL. */
static const char *try_link(source_run *run, const link_offer *offer, link_choice choice,
                            int attempts)
{
    training_job job = {config_edp_plan(run->config, &run->modes[run->mode_index], *offer, choice),
                        choice, offer};
    const fault *miscount = faults_find(&run->config->faults, FAULT_WRONG_LANE_COUNT);
    job.declared.lanes = miscount ? (int)miscount->value : choice.lanes;
    const char *problem = NULL;
    int made = 0;
    do {
        problem = training_attempt(run, &job);
    } while (problem && ++made < attempts && !source_run_unplugged(run));
    if (problem && !source_run_over(run) && !source_run_unplugged(run)) {
        host_note(run->host, "training %d lane%s at %.2f Gb/s failed: %s", choice.lanes,
                  choice.lanes == 1 ? "" : "s", choice.rate * 0.27, problem);
    }
    return problem;
}

static const char *train(source_run *run, const link_offer *offer)
{
    link_choice choices[LINK_CHOICES_MAX];
    size_t count = config_link_choices(run->config, &run->modes[run->mode_index], *offer, choices);
    const fault *unoffered = faults_find(&run->config->faults, FAULT_UNOFFERED_RATE);
    if (unoffered && !try_link(run, offer, (link_choice){choices[0].lanes, unoffered->target}, 1)) {
        return NULL;
    }
    bool fallback = settings_int(run->set, SETTING_FALLBACK);
    int attempts = settings_int(run->set, SETTING_TRAINING_ATTEMPTS);
    for (size_t i = 0; i < (fallback ? count : 1) && !source_run_unplugged(run); i++) {
        if (!try_link(run, offer, choices[i], attempts)) {
            return NULL;
        }
    }
    return fallback ? "no link that carries the mode would train" : "the link would not train";
}

bool edp_link_up(source_run *run)
{
    const char *problem = "the panel keeps being unplugged";
    for (int tries = 0; tries < PLUG_TRIES && !source_run_over(run); tries++) {
        link_offer offer;
        const char *outcome = probe(run, &offer);
        if (!outcome) {
            set_up_backlight(run, &offer);
            outcome = train(run, &offer);
        }
        if (!outcome && !source_run_unplugged(run)) {
            return !source_run_over(run);
        }
        sender_stop(&run->sender);
        bool waited_in_vain =
            source_run_now(run) - run->hpd.fell >= settings_time(run->set, SETTING_HPD_TIMEOUT);
        if (!source_run_unplugged(run) || (!run->hpd.high && waited_in_vain)) {
            problem = outcome ? outcome : problem;
            break;
        }
    }
    give_up(run, problem);
    return false;
}

bool edp_link_lost(source_run *run)
{
    if (source_run_unplugged(run)) {
        return true;
    }
    if (!run->hpd.interrupted) {
        return false;
    }
    run->hpd.interrupted = false;
    return has_aux(run) && !training_link_holds(run);
}

void edp_link_down(source_run *run)
{
    if (has_aux(run) && run->hpd.high) {
        dpcd_write_byte(run, DPCD_SET_POWER, POWER_ASLEEP);
        run->panel_sleeps = true;
    }
    sender_stop(&run->sender);
}
