/* Wires rtl/edp_panel.sv to the connector. */
#include "link/edp_receiver.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"

enum { SYMBOL_BITS = 10, BYTE_PRESENT = 0x200, SLOW_CLOCKS_MAX = (1 << 24) - 1 };

/* Wide enough for spread spectrum and a test bench's rounded clock period. */
static const double rate_tolerance = 0.02;

static receiver *create(link_context *context)
{
    edp_receiver *link = calloc(1, sizeof *link);
    if (link) {
        link->context = context;
        edp_add_rules(link);
        aux_monitor_init(&link->aux, context);
    }
    return (receiver *)link;
}

static void tune(receiver *self, panelsim_format format, unsigned present)
{
    edp_receiver *link = edp_of(self);
    const edp_ports *ports = &link->context->rtl->edp;
    double code = link->context->lanes.unit_rate / DPCD_SYMBOL_RATE_STEP;
    bool near = code < UINT8_MAX && fabs(code - round(code)) <= rate_tolerance * code;
    *ports->signal_i = (uint8_t)(present & edp_lane_mask(EDP_LANES));
    *ports->real_rate_i = near ? (uint8_t)lround(code) : 0;
    *ports->cfg_bytes_i = format == PANELSIM_BYTES;
    for (size_t lane = 0; lane < EDP_LANES; lane++) {
        if (!(present >> lane & 1)) {
            memset(ports->lanes_i + 4 * lane, 0, 2 * sizeof(uint64_t));
        }
    }
    link_set_timers(link->context, EDP_SYMBOLS_PER_CLOCK);
}

static uint32_t slow_clocks(double seconds)
{
    return (uint32_t)fmin(ceil(seconds / seconds_of(SLOW_CLOCK_PERIOD) - 1e-6), SLOW_CLOCKS_MAX);
}

static void configure_difficulty(const panelsim_info *info, const edp_ports *ports)
{
    *ports->cfg_bad_lanes_i = (uint8_t)(info->bad_lane >= 0 ? 1U << info->bad_lane : 0);
    *ports->cfg_min_swing_i = (uint8_t)info->min_swing;
    *ports->cfg_min_emphasis_i = (uint8_t)info->min_pre_emphasis;
    *ports->cfg_defers_i = (uint8_t)info->aux_defers;
    *ports->cfg_i2c_defers_i = (uint8_t)info->i2c_defers;
    *ports->cfg_nacks_i = (uint8_t)info->aux_nacks;
    *ports->cfg_i2c_limit_i = (uint8_t)(info->i2c_read_limit > 0 ? info->i2c_read_limit : 16);
    *ports->cfg_glitch_at_i = slow_clocks(info->hpd_glitch_at);
    *ports->cfg_glitch_for_i = slow_clocks(info->hpd_glitch_for);
    *ports->cfg_unplug_at_i = slow_clocks(info->unplug_at);
    *ports->cfg_unplug_for_i = slow_clocks(info->unplug_for);
}

static void configure(receiver *self, bool settled)
{
    edp_receiver *link = edp_of(self);
    link_context *context = link->context;
    const panelsim_info *info = context->info;
    const edp_ports *ports = &context->rtl->edp;
    *context->rtl->ports.cfg_frc_i = info->frc;
    *ports->cfg_revision_i = (uint8_t)info->dpcd_revision;
    *ports->cfg_edp_revision_i = (uint8_t)info->edp_revision;
    *ports->cfg_max_rate_i = (uint8_t)info->max_rate;
    *ports->cfg_lanes_i = (uint8_t)info->lanes;
    *ports->cfg_enhanced_i = info->enhanced_framing;
    *ports->cfg_tps3_i = info->tps3;
    *ports->cfg_assr_i = info->assr;
    *ports->cfg_no_aux_training_i = info->no_aux_training;
    *ports->cfg_aux_backlight_i = info->aux_backlight;
    *ports->cfg_black_video_i = info->black_video;
    *ports->cfg_half_i = (uint8_t)lround(info->aux_half_bit / seconds_of(SIDE_CLOCK_PERIOD));
    /* The first cycle after reset counts too. */
    uint32_t delay = settled ? 0 : slow_clocks(info->hpd_delay);
    *ports->cfg_hpd_delay_i = delay - (delay > 0);
    configure_difficulty(info, ports);

    double last_change =
        fmax(info->hpd_glitch_at + info->hpd_glitch_for, info->unplug_at + info->unplug_for);
    context->slow_until = context->now + time_of(fmin(info->hpd_delay + last_change, 200));
    context->services->set_output(context->panel, PANELSIM_PIN_AUX_IN, false);
    link->up = link->asleep = false;
}

/* One lane of lanes_i, on a little-endian machine. */
typedef uint64_t lane_port __attribute__((vector_size(16)));
typedef uint32_t edp_word_pairs __attribute__((vector_size(16)));

static inline void put_words(uint32_t *port, const uint16_t *words, uint32_t flags)
{
    edp_word_pairs pairs;
    memcpy(&pairs, words, sizeof pairs);
    pairs = (pairs & 0x3FF) | (pairs >> 6 & 0xFFC00) | flags;
    lane_port fours = (lane_port)pairs;
    fours = (fours & 0xFFFFF) | (fours >> 32 << 20);
    memcpy(port, &fours, sizeof fours);
}

unsigned edp_idle_lanes(const edp_receiver *link)
{
    const uint64_t each_word = 0x40100401, all_ones = 0x3FF * each_word;
    const edp_ports *ports = &link->context->rtl->edp;
    uint64_t low = *ports->cfg_bytes_i ? BYTE_PRESENT * each_word : 0;
    unsigned idle = ~(unsigned)*ports->signal_i;
    for (size_t lane = 0; lane < EDP_LANES; lane++) {
        uint64_t halves[2];
        memcpy(halves, ports->lanes_i + 4 * lane, sizeof halves);
        idle |= (unsigned)(halves[0] == halves[1] && (halves[0] == low || halves[0] == all_ones))
                << lane;
    }
    return idle & edp_lane_mask(EDP_LANES);
}

/* The SERDES, which knows nothing of symbol boundaries. */
static void put_bits(uint32_t *port, const uint16_t *slots, int lane)
{
    enum { HALF = CLOCK_ENTRIES_MAX / 2 };
    lane_port fours = {0, 0};
    for (int i = 0; i < CLOCK_ENTRIES_MAX; i++) {
        fours[i / HALF] |= (uint64_t)(slots[i] >> lane & 1) << i % HALF;
    }
    memcpy(port, &fours, sizeof fours);
}

static inline void clock_once(edp_receiver *link, link_context *context, const rtl_model *rtl)
{
    link_clock(context);
    if (*rtl->edp.strobes_o) {
        edp_take_strobes(link);
    }
    if (!frames_take_plain(context->frames, &rtl->ports)) {
        edp_take_marks(link);
    }
}

static inline void run_words(edp_receiver *link, const uint16_t *const lanes[], int lane_count,
                             size_t clocks)
{
    link_context *context = link->context;
    const rtl_model *rtl = context->rtl;
    bool bytes = context->lanes.format == PANELSIM_BYTES && !context->lanes.draining;
    uint32_t flags = bytes ? BYTE_PRESENT << SYMBOL_BITS | BYTE_PRESENT : 0;
    for (size_t at = 0; at < clocks * EDP_SYMBOLS_PER_CLOCK && !context->stopped;
         at += EDP_SYMBOLS_PER_CLOCK) {
        for (int lane = 0; lane < lane_count; lane++) {
            if (lanes[lane]) {
                put_words(rtl->edp.lanes_i + 4 * lane, lanes[lane] + at, flags);
            }
        }
        clock_once(link, context, rtl);
    }
}

static void run(receiver *self, const uint16_t *const lanes[PANELSIM_LANES_MAX], size_t clocks)
{
    edp_receiver *link = edp_of(self);
    link_context *context = link->context;
    if (context->lanes.format == PANELSIM_SERIAL) {
        for (size_t clock = 0; clock < clocks && !context->stopped; clock++) {
            for (int lane = 0; lanes[0] && lane < EDP_LANES; lane++) {
                put_bits(context->rtl->edp.lanes_i + 4 * lane, lanes[0] + clock * CLOCK_ENTRIES_MAX,
                         lane);
            }
            clock_once(link, context, context->rtl);
        }
    } else if (lanes[2] || lanes[3]) {
        run_words(link, lanes, EDP_LANES, clocks);
    } else {
        run_words(link, lanes, 2, clocks);
    }
}

static double tick_latency(const receiver *self)
{
    (void)self;
    return EDP_STAMP_LATENCY;
}

static void set_pin(receiver *self, panelsim_time time, panelsim_pin pin, bool edge)
{
    edp_receiver *link = edp_of(self);
    link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    context->services->wake_slow(context->panel, 0);
    if (pin == PANELSIM_PIN_SELF_TEST) {
        *ports->self_test_i = context->level[pin];
        return;
    }
    bool line = context->level[PANELSIM_PIN_AUX] && context->level[PANELSIM_PIN_AUX_OE];
    if (edge && line != *ports->aux_i) {
        aux_monitor_edge(&link->aux, time, line);
    }
    *ports->aux_i = line;
    if (context->powered) {
        context->services->wake_side(context->panel);
    }
}

static void follow_backlight(edp_receiver *link)
{
    enum { FROM_PIN, FROM_PRESET, FROM_DPCD, FROM_BOTH };
    const link_context *context = link->context;
    const edp_ports *ports = &context->rtl->edp;
    uint8_t light[sizeof link->light] = {*ports->display_o, *ports->light_mode_o,
                                         (uint8_t)(*ports->brightness_o >> 8),
                                         (uint8_t)*ports->brightness_o};
    if (memcmp(light, link->light, sizeof light) == 0) {
        return;
    }
    /* Until the source first uses the enable bit, the pin is in charge. */
    link->aux_enables = context->powered && (link->aux_enables || *ports->display_o & 1);
    memcpy(link->light, light, sizeof light);
    unsigned from = *ports->light_mode_o & 3;
    double level = from == FROM_PIN      ? -1
                   : from == FROM_PRESET ? 1
                                         : *ports->brightness_o / (double)UINT16_MAX;
    power_set_aux_backlight(context->power, context->now,
                            link->aux_enables ? *ports->display_o & 1 : -1, level,
                            from == FROM_BOTH);
}

static bool side_step(receiver *self)
{
    edp_receiver *link = edp_of(self);
    const edp_ports *ports = &link->context->rtl->edp;
    bool was_replying = link->aux.replying;
    link->context->services->set_output(link->context->panel, PANELSIM_PIN_AUX_IN, *ports->aux_o);
    aux_monitor_step(&link->aux);
    if (*ports->request_done_o || *ports->reply_byte_o || was_replying != link->aux.replying) {
        edp_follow_training(link);
    }
    return *ports->side_busy_o;
}

static void poll(receiver *self)
{
    edp_receiver *link = edp_of(self);
    edp_follow_link(link);
    edp_follow_training(link);
    edp_follow_seed(link);
    aux_monitor_poll(&link->aux);
    follow_backlight(link);
    if (*link->context->rtl->edp.testing_o) {
        link->context->services->wake_slow(link->context->panel, 0);
    }
}

static void conclude(receiver *self)
{
    edp_receiver *link = edp_of(self);
    edp_conclude_training(link);
    aux_monitor_conclude(&link->aux);
    edp_conclude_seed(link);
    edp_conclude_msa(link);
    edp_conclude_stream(link);
    edp_conclude_link(link);
}

static bool own_colour(const receiver *self, uint32_t *colour)
{
    enum { BLACK_VIDEO = 0x02 }; /* in DPCD 720 */
    const edp_ports *ports = &const_edp_of(self)->context->rtl->edp;
    unsigned rgb = *ports->testing_o ? *ports->test_rgb_o : 0;
    *colour = (rgb & 4 ? 0xFF0000U : 0) | (rgb & 2 ? 0xFF00U : 0) | (rgb & 1 ? 0xFFU : 0);
    return *ports->testing_o || *ports->display_o & BLACK_VIDEO;
}

const receiver_kind edp_receiver_kind = {
    .pins = 1U << PANELSIM_PIN_VDD | 1U << PANELSIM_PIN_VLED | 1U << PANELSIM_PIN_BL_EN |
            1U << PANELSIM_PIN_PWM | 1U << PANELSIM_PIN_SELF_TEST | 1U << PANELSIM_PIN_AUX |
            1U << PANELSIM_PIN_AUX_OE,
    .lanes = EDP_LANES,
    .units_per_clock = EDP_SYMBOLS_PER_CLOCK,
    .bits_per_unit = SYMBOL_BITS,
    .line_jitter = 16,
    .pixel_latency = (double)EDP_MARK_LATENCY / EDP_SYMBOLS_PER_CLOCK,
    .has_slow_clock = true,
    .plain_model = model_edp_plain,
    .probed_model = model_edp_probed,
    .create = create,
    .configure = configure,
    .tune = tune,
    .run = run,
    .tick_latency = tick_latency,
    .set_pin = set_pin,
    .side_step = side_step,
    .poll = poll,
    .begin_frame = edp_begin_frame,
    .line_sent = edp_line_sent,
    .measure = edp_measure,
    .judge_frame = edp_judge_frame,
    .conclude = conclude,
    .describe = edp_describe,
    .progress = edp_progress,
    .own_colour = own_colour,
};
