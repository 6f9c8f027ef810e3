/* Wires rtl/lvds_panel.sv to the connector. */
#include "link/lvds_receiver.h"

#include <math.h>
#include <stdlib.h>

#include "base/names.h"

enum { LANES_PER_LINK = 5, BLOCK_CLOCKS = 128 };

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
    /* The second half lets the release through its synchroniser. */
    for (int i = 0; i < 2 * RESET_CLOCKS; i++) {
        *rtl->lvds.side_rst_ni = i >= RESET_CLOCKS;
        rtl->cycle(rtl, rtl->ports.side_clk_i);
    }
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

/* The lanes of a block of clocks, in the form of the RTL's ports. */
typedef struct packed_lanes {
    uint32_t words[PANELSIM_LANES_MAX][BLOCK_CLOCKS];
} packed_lanes;

/* Packs each four words into 28 bits. The RTL wants the earliest bit highest, as the datasheets
 * draw it. For a little-endian machine. */
static inline void pack_lane(uint32_t *restrict packed, const uint16_t *restrict words,
                             size_t clocks)
{
    const uint32_t each = 0x204081; /* of the four packed words */
    for (size_t clock = 0; clock < clocks; clock++) {
        uint32_t pairs[2];
        memcpy(&pairs[0], words + clock * LVDS_PIXELS_PER_CLOCK, sizeof *pairs);
        memcpy(&pairs[1], words + clock * LVDS_PIXELS_PER_CLOCK + 2, sizeof *pairs);
        uint32_t first = pairs[0] & 0x7F007F, second = pairs[1] & 0x7F007F;
        uint32_t four =
            first << 21 | (first >> 2 & 0x1FC000) | (second << 7 & 0x3F80) | second >> 16;
        four = (four & 0x07 * each) << 4 | (four & 0x08 * each) | (four >> 4 & 0x07 * each);
        packed[clock] =
            (four & 0x11 * each) << 2 | (four & 0x2A * each) | (four >> 2 & 0x11 * each);
    }
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static void pack_lane_avx2(uint32_t *packed, const uint16_t *words,
                                                           size_t clocks)
{
    pack_lane(packed, words, clocks);
}
#endif

static void pack_block(packed_lanes *packed, const uint16_t *const lanes[], int lane_count,
                       size_t first, size_t clocks)
{
    for (int lane = 0; lane < lane_count; lane++) {
        if (!lanes[lane]) {
            memset(packed->words[lane], 0, clocks * sizeof(uint32_t));
            continue;
        }
        const uint16_t *words = lanes[lane] + first * LVDS_PIXELS_PER_CLOCK;
#ifdef __x86_64__
        if (__builtin_cpu_supports("avx2")) {
            pack_lane_avx2(packed->words[lane], words, clocks);
            continue;
        }
#endif
        pack_lane(packed->words[lane], words, clocks);
    }
}

static inline void put_words(uint32_t *port, const packed_lanes *packed, int first, size_t clock)
{
    for (int lane = 0; lane < LANES_PER_LINK; lane++) {
        port[lane] = packed->words[first + lane][clock];
    }
}

static inline bool has_strobes(const lvds_receiver *link, const rtl_model *rtl, bool dual)
{
    return *rtl->ports.locked_o != link->locked || *rtl->lvds.de_glitch_o ||
           *rtl->lvds.clock_word_a_o != LVDS_CLOCK_WORD ||
           (dual && (*rtl->lvds.de_differs_o || *rtl->lvds.clock_word_b_o != LVDS_CLOCK_WORD));
}

static inline void take_clock(lvds_receiver *link, const common_ports *ports, bool dual)
{
    link_context *context = link->context;
    link_clock(context);
    if (has_strobes(link, context->rtl, dual)) {
        lvds_take_strobes(link);
    }
    if (!frames_take_plain(context->frames, ports)) {
        context->services->take_marked_beat(context->panel);
    }
}

static void run(receiver *self, const uint16_t *const lanes[PANELSIM_LANES_MAX], size_t clocks)
{
    static const uint16_t quiet[MODEL_SERIAL_SLOTS];
    lvds_receiver *link = lvds_of(self);
    link_context *context = link->context;
    rtl_model *rtl = context->rtl;
    const common_ports ports = rtl->ports;
    const bool dual = link->all_links > 1;
    if (*rtl->lvds.cfg_serial_i) {
        for (size_t clock = 0; clock < clocks && !context->stopped; clock++) {
            rtl->shift_in(rtl, lanes[0] ? lanes[0] + clock * MODEL_SERIAL_SLOTS : quiet);
            take_clock(link, &ports, dual);
        }
        return;
    }
    for (size_t first = 0; first < clocks && !context->stopped; first += BLOCK_CLOCKS) {
        size_t block = clocks - first < BLOCK_CLOCKS ? clocks - first : BLOCK_CLOCKS;
        packed_lanes packed;
        pack_block(&packed, lanes, dual ? 2 * LANES_PER_LINK : LANES_PER_LINK, first, block);
        for (size_t clock = 0; clock < block && !context->stopped; clock++) {
            put_words(rtl->lvds.words_a_i, &packed, 0, clock);
            if (dual) {
                put_words(rtl->lvds.words_b_i, &packed, LANES_PER_LINK, clock);
            }
            take_clock(link, &ports, dual);
        }
    }
}

static double tick_latency(const receiver *self)
{
    /* A stamp is two clocks late, and three behind the deserializer. lvds_link cuts five pixels
     * from its last two words, of eight in all, so at a shift of 0 its first pixel lies three
     * pixels (21 bits) into the older word, and is that much younger. Each step of the shift takes
     * it one bit back. */
    enum { UNSHIFTED_OFFSET = (2 * LVDS_PIXELS_PER_CLOCK - 5) * LVDS_SLOTS };
    const lvds_ports *ports = &const_lvds_of(self)->context->rtl->lvds;
    return (2 + *ports->cfg_serial_i) * LVDS_PIXELS_PER_CLOCK -
           ((double)UNSHIFTED_OFFSET - *ports->shift_o) / LVDS_SLOTS;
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
