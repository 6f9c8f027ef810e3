/* Wires rtl/edp_full_panel.sv to the connector. */
#include "link/edp_receiver.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"

enum { SYMBOL_BITS = 10, BYTE_PRESENT = 0x200 };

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

static void configure(receiver *self, bool settled)
{
    edp_receiver *link = edp_of(self);
    link_context *context = link->context;
    const panelsim_info *info = context->info;
    const edp_ports *ports = &context->rtl->edp;
    *context->rtl->ports.cfg_frc_i = info->frc;
    *ports->cfg_black_video_i = info->black_video;
    edp_configure_offer(context, settled);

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
    if (*rtl->edp.packet_strobes_o) {
        edp_take_packet_strobes(link);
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
                prefetch_beyond(lanes[lane] + at);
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
    edp_follow_backlight(link);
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
    .narrow_model = model_edp_narrow,
    .probed_model = model_edp_probed,
    .create = create,
    .load = edp_load_capabilities,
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
