/* Wires rtl/lvds_panel.sv to the connector. */
#include "link/lvds_receiver.h"

#include <math.h>
#include <stdlib.h>

#include "base/names.h"

enum { LANES_PER_LINK = 5 };

static receiver *create(link_context *context)
{
    lvds_receiver *link = calloc(1, sizeof *link);
    if (link) {
        link->context = context;
        link->all_links = context->info->links == 2 ? 3 : 1;
        lvds_add_rules(link);
        ddc_monitor_init(&link->ddc, context);
    }
    return (receiver *)link;
}

static void tune(receiver *self, panelsim_format format, unsigned present)
{
    lvds_receiver *link = lvds_of(self);
    (void)present;
    *link->context->rtl->lvds.cfg_serial_i = format == PANELSIM_SERIAL;
    link_set_timers(link->context, LVDS_PIXELS_PER_CLOCK);
    if (link->context->lanes.rate_measured) {
        lvds_judge_early_skews(link);
    }
}

static void reset_ddc(rtl_model *rtl)
{
    *rtl->lvds.side_rst_ni = 0;
    for (int i = 0; i < RESET_CLOCKS; i++) {
        rtl->cycle(rtl, rtl->ports.side_clk_i);
    }
    *rtl->lvds.side_rst_ni = 1;
}

static void configure(receiver *self, bool settled)
{
    (void)settled;
    lvds_receiver *link = lvds_of(self);
    const link_context *context = link->context;
    const panelsim_info *info = context->info;
    const lvds_ports *ports = &context->rtl->lvds;
    *context->rtl->ports.cfg_frc_i = info->frc;
    *ports->cfg_mapping_i = (uint8_t)info->mapping;
    *ports->cfg_dual_i = info->links == 2;
    *ports->cfg_mirror_i = info->mirror;
    *ports->cfg_end_lines_i = (uint8_t)info->end_of_frame_lines;
    *ports->cfg_timeout_lines_i = (uint16_t)info->de_timeout_lines;
    *ports->scl_i = context->level[PANELSIM_PIN_SCL];
    *ports->sda_i = context->level[PANELSIM_PIN_SDA];
    if (!*ports->side_rst_ni) {
        reset_ddc(context->rtl);
    }
    link->locked = 0;
    link->odd_clock = link->glitch = link->differs = (lvds_suspicion){0, 0};
}

typedef uint16_t eight_words __attribute__((vector_size(16)));
typedef uint32_t lvds_word_pairs __attribute__((vector_size(16)));
typedef uint64_t lane_pair __attribute__((vector_size(16)));

/* Four words of each of two lanes. The RTL wants the earliest bit highest, as the datasheets draw
 * it. For a little-endian machine. */
static inline lane_pair pack_words(const uint16_t *first, const uint16_t *second)
{
    uint64_t loaded[2];
    memcpy(&loaded[0], first, sizeof *loaded);
    memcpy(&loaded[1], second, sizeof *loaded);
    eight_words words = (eight_words)(lane_pair){loaded[0], loaded[1]};
    words = (words & 0x07) << 4 | (words & 0x08) | (words >> 4 & 0x07);
    words = (words & 0x11) << 2 | (words & 0x2A) | (words >> 2 & 0x11);
    lvds_word_pairs pairs = (lvds_word_pairs)words;
    lane_pair lanes = (lane_pair)((pairs << 7 | pairs >> 16) & 0x3FFF);
    return lanes << 14 | lanes >> 32;
}

/* Where one link's lanes are read; a quiet lane stays on the same zeros. */
typedef struct link_cursor {
    const uint16_t *lanes[LANES_PER_LINK];
    size_t moving[LANES_PER_LINK]; /* all ones, or 0 for a quiet lane */
} link_cursor;

static const uint16_t quiet[MODEL_SERIAL_SLOTS];

static link_cursor cursor_on(const uint16_t *const lanes[])
{
    link_cursor cursor;
    for (int lane = 0; lane < LANES_PER_LINK; lane++) {
        cursor.lanes[lane] = lanes[lane] ? lanes[lane] : quiet;
        cursor.moving[lane] = lanes[lane] ? SIZE_MAX : 0;
    }
    return cursor;
}

static inline void put_two(uint32_t *port, const link_cursor *cursor, size_t at, int first,
                           int second)
{
    lane_pair packed = pack_words(cursor->lanes[first] + (at & cursor->moving[first]),
                                  cursor->lanes[second] + (at & cursor->moving[second]));
    port[first] = (uint32_t)packed[0];
    port[second] = (uint32_t)packed[1];
}

static inline void put_words(uint32_t *port, const link_cursor *cursor, size_t at)
{
    put_two(port, cursor, at, 0, 1);
    put_two(port, cursor, at, 2, PANELSIM_LANE_CLK);
    if (cursor->moving[3]) {
        put_two(port, cursor, at, 3, 3);
    } else {
        port[3] = 0;
    }
}

static inline bool has_strobes(const lvds_receiver *link, const rtl_model *rtl)
{
    return *rtl->ports.locked_o != link->locked || *rtl->lvds.de_glitch_o ||
           *rtl->lvds.clock_word_a_o != LVDS_CLOCK_WORD ||
           (link->all_links > 1 &&
            (*rtl->lvds.de_differs_o || *rtl->lvds.clock_word_b_o != LVDS_CLOCK_WORD));
}

static void run(receiver *self, const uint16_t *const lanes[PANELSIM_LANES_MAX], size_t clocks)
{
    lvds_receiver *link = lvds_of(self);
    link_context *context = link->context;
    rtl_model *rtl = context->rtl;
    bool serial = *rtl->lvds.cfg_serial_i;
    const link_cursor first = cursor_on(lanes), second = cursor_on(lanes + LANES_PER_LINK);
    const common_ports ports = rtl->ports;
    for (size_t clock = 0; clock < clocks && !context->stopped; clock++) {
        if (serial) {
            rtl->shift_in(rtl, lanes[0] ? lanes[0] + clock * MODEL_SERIAL_SLOTS : quiet);
        } else {
            put_words(rtl->lvds.words_a_i, &first, clock * LVDS_PIXELS_PER_CLOCK);
            if (link->all_links > 1) {
                put_words(rtl->lvds.words_b_i, &second, clock * LVDS_PIXELS_PER_CLOCK);
            }
        }
        link_clock(context);
        if (has_strobes(link, rtl)) {
            lvds_take_strobes(link);
        }
        if (!frames_take_plain(context->frames, &ports)) {
            context->services->take_marked_beat(context->panel);
        }
    }
}

static double tick_latency(const receiver *self)
{
    /* The aligner and the framer take a clock each. The aligner cuts five pixels from its last two
     * words, of eight in all, so at a shift of 0 its first pixel lies three pixels (21 bits) into
     * the older word, and is that much younger. Each step of the shift takes it one bit back. */
    enum { UNSHIFTED_OFFSET = (2 * LVDS_PIXELS_PER_CLOCK - 5) * LVDS_SLOTS };
    unsigned shift = *const_lvds_of(self)->context->rtl->lvds.shift_o;
    return 2 * LVDS_PIXELS_PER_CLOCK - ((double)UNSHIFTED_OFFSET - shift) / LVDS_SLOTS;
}

static void set_pin(receiver *self, panelsim_time time, panelsim_pin pin, bool edge)
{
    lvds_receiver *link = lvds_of(self);
    link_context *context = link->context;
    *context->rtl->lvds.scl_i = context->level[PANELSIM_PIN_SCL];
    *context->rtl->lvds.sda_i = context->level[PANELSIM_PIN_SDA];
    if (!edge) {
        /* A first level is no edge, and so no START. */
        reset_ddc(context->rtl);
        link->ddc.bus.scl = context->level[PANELSIM_PIN_SCL];
        return;
    }
    int line = pin == PANELSIM_PIN_SCL ? DDC_SCL : DDC_SDA;
    ddc_timing_take_edge(&link->ddc.bus, (ddc_edge){line, context->level[pin], time});
    context->services->wake_side(context->panel);
}

static bool side_step(receiver *self)
{
    lvds_receiver *link = lvds_of(self);
    link->context->services->set_output(link->context->panel, PANELSIM_PIN_SDA_IN,
                                        *link->context->rtl->lvds.sda_o);
    ddc_monitor_step(&link->ddc);
    return false;
}

static void poll(receiver *self)
{
    lvds_receiver *link = lvds_of(self);
    lvds_confirm_suspicions(link);
    lock_watch_poll(&link->lock);
}

static void begin_frame(receiver *self, frame_buffer *frame)
{
    link_context *context = lvds_of(self)->context;
    frame->view.bpc = context->info->mapping == PANELSIM_JEIDA_18 ? 6 : 8;
    if (frame->first) {
        link_tell_power(context, context->frames->tick.tick_time, POWER_PIXELS_ON);
    }
}

static void measure(const receiver *self, const frame_buffer *frame, const frame_periods *periods,
                    timing_sample *sample, panelsim_measured *measured)
{
    const panelsim_info *info = const_lvds_of(self)->context->info;
    const line_record *first = &frame->lines[0], *last = &frame->lines[frame->rows - 1];
    sample->pixel_clock_hz = frame_buffer_unit_rate(frame) * info->links;
    /* The time steps of a capture are rarely coarser than a bit slot. */
    sample->uncertainty = 1e-9 + 1.0 / LVDS_SLOTS / (double)(last->tick - first->tick);
    sample->h_total = (int)fmin((double)frame->line_period * info->links, 1e9);
    sample->v_total = (int)lround(fmin((double)periods->units / frame->line_period, 1e9));
    measured->lanes = (info->mapping == PANELSIM_JEIDA_18 ? 3 : 4) * info->links;
}

static void conclude(receiver *self)
{
    lvds_receiver *link = lvds_of(self);
    lvds_judge_early_skews(link);
    lock_watch_conclude(&link->lock);
}

static void describe(const receiver *self, char *text, size_t size)
{
    const lvds_receiver *link = const_lvds_of(self);
    const link_context *context = link->context;
    text_append(text, size, "%sLVDS %s, %s", link->all_links > 1 ? "dual " : "",
                mapping_name(context->info->mapping),
                !context->powered                 ? "off"
                : link->locked == link->all_links ? "locked"
                : context->lanes.toggling         ? "no lock"
                                                  : "quiet");
}

const receiver_kind lvds_receiver_kind = {
    .pins = 1U << PANELSIM_PIN_VDD | 1U << PANELSIM_PIN_VLED | 1U << PANELSIM_PIN_BL_EN |
            1U << PANELSIM_PIN_PWM | 1U << PANELSIM_PIN_SCL | 1U << PANELSIM_PIN_SDA,
    .lanes = PANELSIM_LANES_MAX,
    .units_per_clock = LVDS_PIXELS_PER_CLOCK,
    .bits_per_unit = LVDS_SLOTS,
    .plain_model = model_lvds_plain,
    .probed_model = model_lvds_probed,
    .create = create,
    .configure = configure,
    .tune = tune,
    .run = run,
    .tick_latency = tick_latency,
    .set_pin = set_pin,
    .declare_skew = lvds_judge_skew,
    .side_step = side_step,
    .poll = poll,
    .begin_frame = begin_frame,
    .measure = measure,
    .judge_frame = lvds_judge_frame,
    .conclude = conclude,
    .describe = describe,
    .progress = lvds_progress,
};
