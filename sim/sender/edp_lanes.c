#include "sender/edp_lanes.h"

#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/units.h"
#include "sender/edp_packet.h"

enum {
    MARKERS_PER_RESET = 512,
    IDLE_PIECES = 8,
    VB_ID_BLANKING = 0x01,
    VB_ID_NO_VIDEO = 0x08,
    NVID = 0x8000,
    MSA_GROUP_BYTES = 9,
    TRAINING_WORDS = 680, /* a whole number of TPS1, TPS2 and TPS3 */
    TPS4_WORDS = 252,
    BLANK_SYMBOLS_MIN = 12,
    LINE_SYMBOLS_MAX = 1 << 18
};

enum { D10_2 = 0x4A, D11_6 = 0xCB, D30_3 = 0x7E, K28_5 = SYMBOL_BS };

edp_framing edp_plan_framing(const lane_plan *plan)
{
    const panelsim_mode *mode = &plan->mode;
    /* A slow pixel clock needs a finer fraction to stay within 0.1 %. */
    int nvid = plan->nvid ? plan->nvid : plan_words_per_pixel(plan) > 16 ? NVID * 256 : NVID;
    edp_attributes attributes = {{
        [MSA_H_ACTIVE] = mode->h_active,
        [MSA_H_TOTAL] = mode->h_total,
        [MSA_H_START] = mode->h_total - mode->h_active - mode->h_front_porch,
        [MSA_H_SYNC] = mode->h_sync,
        [MSA_V_ACTIVE] = mode->v_active,
        [MSA_V_TOTAL] = mode->v_total,
        [MSA_V_START] = mode->v_total - mode->v_active - mode->v_front_porch,
        [MSA_V_SYNC] = mode->v_sync,
        [MSA_BPC] = plan->bpc,
        [MSA_MVID] = plan->mvid ? plan->mvid
                                : (int)lround(fmin(nvid / plan_words_per_pixel(plan), 0xFFFFFF)),
        [MSA_NVID] = nvid,
    }};
    return (edp_framing){attributes, plan->seed, plan->enhanced_framing, true, true, false};
}

size_t edp_scratch_words(const lane_plan *plan)
{
    return (size_t)plan->mode.h_total * 3 + EDP_OVERRUN_WORDS;
}

double edp_load(const lane_plan *plan)
{
    return 3.0 * plan->bpc / (8 * plan->lanes * plan_words_per_pixel(plan));
}

static size_t marker_words(bool enhanced)
{
    return enhanced ? 4 : 1;
}

/* The marker and this lane's copies of VB-ID, Mvid and Maud. */
static size_t header_words(int lanes, bool enhanced)
{
    return marker_words(enhanced) + (size_t)(3 * 4 / lanes);
}

static size_t msa_words(int lanes)
{
    return 3 + (size_t)(MSA_GROUP_BYTES * 4 / lanes);
}

bool edp_check_plan(const lane_plan *plan, panelsim_error *error)
{
    const panelsim_mode *mode = &plan->mode;
    double per_pixel = plan_words_per_pixel(plan);
    /* BE, and one symbol for rounding */
    double header = (double)header_words(plan->lanes, plan->enhanced_framing) + 2;
    double blank = (mode->h_total - mode->h_active) * per_pixel;
    double blank_min = fmax(BLANK_SYMBOLS_MIN, header);
    double line_min = header + (double)msa_words(plan->lanes);
    for (int i = 0; i < plan->packet_count; i++) {
        line_min += 1 + (double)edp_packet_words(&plan->packets[i], plan->lanes);
    }
    double line = mode->h_total * per_pixel;
    if (blank < blank_min && edp_load(plan) <= 1) { /* an overload is for the panel to judge */
        return error_set(error,
                         "the mode's horizontal blanking lasts %.1f symbols and a line's marker "
                         "needs %.0f; make the horizontal total at least %.0f",
                         blank, blank_min, mode->h_active + ceil(blank_min / per_pixel));
    }
    if (line < line_min) {
        return error_set(error,
                         "the mode's lines last %.1f symbols and the MSA %s %.0f; make the "
                         "horizontal total at least %.0f",
                         line, plan->packet_count ? "and the packets need" : "needs", line_min,
                         ceil(line_min / per_pixel));
    }
    if (line > LINE_SYMBOLS_MAX) {
        return error_set(error,
                         "the mode's lines last %.0f symbols and the source can send %d; is the "
                         "pixel clock really %s?",
                         line, LINE_SYMBOLS_MAX, units_format(mode->pixel_clock_hz, "Hz").text);
    }
    return true;
}

/* Whether ASSR's seed applies to its zeros is not known; this takes the standard one. */
static size_t spell_tps4(const symbol_coder *coder, uint16_t *symbols)
{
    static const uint16_t opening[] = {SYMBOL_SR, K28_5, K28_5, SYMBOL_SR};
    memset(symbols, 0, TPS4_WORDS * sizeof *symbols);
    memcpy(symbols, opening, sizeof opening);
    symbol_coder_scramble(coder, symbol_coder_phase(coder, SEED_STANDARD),
                          symbols + COUNT_OF(opening), TPS4_WORDS - COUNT_OF(opening));
    return TPS4_WORDS;
}

static size_t spell_plain_pattern(int pattern, uint16_t *symbols)
{
    static const struct {
        int symbol, count;
    } runs[3][5] = {{{D10_2, 10}},
                    {{K28_5, 1}, {D11_6, 1}, {K28_5, 1}, {D11_6, 1}, {D10_2, 6}},
                    {{K28_5, 4}, {D10_2, 8}, {K28_5, 2}, {D30_3, 20}}};
    for (size_t at = 0, run = 0; at < TRAINING_WORDS; run = (run + 1) % 5) {
        for (int i = 0; i < runs[pattern - 1][run].count; i++) {
            symbols[at++] = (uint16_t)runs[pattern - 1][run].symbol;
        }
    }
    return TRAINING_WORDS;
}

size_t edp_write_training(const edp_writer *out, int pattern)
{
    uint16_t *first = out->lanes[0];
    size_t count =
        pattern == 4 ? spell_tps4(out->coder, first) : spell_plain_pattern(pattern, first);
    /* Every pattern begins and ends at negative disparity, and the first marker after is an SR. */
    *out->state = (edp_state){.markers_until_reset = 0};
    symbol_coder_encode(out->coder, &out->state->positive[0], first, count);
    for (int lane = 1; lane < out->plan->lanes; lane++) {
        memcpy(out->lanes[lane], first, count * sizeof *first);
    }
    return count;
}

/* Returns the number of symbols. */
static size_t write_header(const edp_writer *out, int vb_id, int mvid)
{
    edp_state *state = out->state;
    bool reset = state->markers_until_reset == 0;
    state->markers_until_reset = (reset ? MARKERS_PER_RESET : state->markers_until_reset) - 1;
    reset = reset && out->framing.send_sr;
    size_t marker = marker_words(out->framing.enhanced);
    size_t count = header_words(out->plan->lanes, out->framing.enhanced);
    if (reset) { /* so that the symbol after the marker takes the seed's first mask */
        size_t phase = symbol_coder_phase(out->coder, out->framing.seed);
        state->scrambler_phase = (phase + SCRAMBLER_PERIOD - marker) % SCRAMBLER_PERIOD;
    }
    const uint16_t triple[3] = {(uint16_t)vb_id, (uint16_t)(mvid & 0xFF), 0};
    for (int lane = 0; lane < out->plan->lanes; lane++) {
        uint16_t *symbols = out->lanes[lane];
        for (size_t i = 0; i < count; i++) {
            symbols[i] = i < marker ? SYMBOL_BF : triple[(i - marker) % 3];
        }
        symbols[0] = symbols[marker - 1] = reset ? SYMBOL_SR : SYMBOL_BS;
    }
    return count;
}

static void write_dummy(const edp_writer *out, size_t from, size_t to)
{
    for (int lane = 0; lane < out->plan->lanes; lane++) {
        memset(out->lanes[lane] + from, 0, (to - from) * sizeof **out->lanes);
    }
}

static size_t scramble_and_encode(const edp_writer *out, size_t count)
{
    edp_state *state = out->state;
    for (int lane = 0; lane < out->plan->lanes; lane++) {
        if (out->plan->scrambling) {
            symbol_coder_scramble(out->coder, state->scrambler_phase, out->lanes[lane], count);
        }
        symbol_coder_encode(out->coder, &state->positive[lane], out->lanes[lane], count);
    }
    state->scrambler_phase = (state->scrambler_phase + count) % SCRAMBLER_PERIOD;
    return count;
}

size_t edp_write_idle(const edp_writer *out)
{
    bool first = out->state->idle_pieces == 0;
    out->state->idle_pieces = (out->state->idle_pieces + 1) % IDLE_PIECES;
    size_t used = first ? write_header(out, VB_ID_BLANKING | VB_ID_NO_VIDEO, 0) : 0;
    write_dummy(out, used, EDP_IDLE_WORDS);
    return scramble_and_encode(out, EDP_IDLE_WORDS);
}

static uint16_t *put_bytes(uint16_t *symbols, int value, int count)
{
    while (count-- > 0) {
        *symbols++ = (uint16_t)((unsigned)value >> 8 * count & 0xFF);
    }
    return symbols;
}

static size_t write_msa(const edp_writer *out, size_t at)
{
    const int *msa = out->framing.attributes.values;
    const panelsim_mode *mode = &out->plan->mode;
    int depth = msa[MSA_BPC] == 16 ? 4 : (msa[MSA_BPC] - 6) / 2 & 7;
    const int groups[4][3] = {{msa[MSA_H_TOTAL], msa[MSA_V_TOTAL],
                               !mode->h_sync_positive << 15 | (msa[MSA_H_SYNC] & 0x7FFF)},
                              {msa[MSA_H_START], msa[MSA_V_START],
                               !mode->v_sync_positive << 15 | (msa[MSA_V_SYNC] & 0x7FFF)},
                              {msa[MSA_H_ACTIVE], msa[MSA_V_ACTIVE], 0},
                              {msa[MSA_NVID] >> 8,
                               (msa[MSA_NVID] & 0xFF) << 8 | depth << 5 | out->plan->misc0,
                               out->plan->misc1 << 8}};
    int lanes = out->plan->lanes;
    for (int lane = 0; lane < lanes; lane++) {
        uint16_t *symbols = out->lanes[lane] + at;
        *symbols++ = SYMBOL_SS;
        *symbols++ = SYMBOL_SS;
        for (int group = lane; group < 4; group += lanes) {
            symbols = put_bytes(symbols, msa[MSA_MVID], 3);
            for (int i = 0; i < 3; i++) {
                symbols = put_bytes(symbols, groups[group][i], 2);
            }
        }
        *symbols = SYMBOL_SE;
    }
    return msa_words(lanes);
}

/* Its payload has the byte values of control symbols, which a sink must not take for them. */
static const panelsim_secondary_packet extension_packet = {
    {0x00, 0x04}, {0xBC, 0xFB, 0x5C, 0xFD, 0x1C, 0xFE, 0xF7, 0x7C, 0x5C, 0x5C, 0xBC, 0xBC}, 32};

/* One symbol after `used`, if it fits before `end`. Returns the symbols then used. */
static size_t write_packet(const edp_writer *out, const panelsim_secondary_packet *packet,
                           size_t used, size_t end)
{
    size_t words = edp_packet_words(packet, out->plan->lanes);
    if (used + 1 + words > end) {
        return used;
    }
    edp_packet_write(packet, out->plan->lanes, out->lanes, used + 1);
    if (out->framing.spoil_packets) { /* in the last byte of payload on lane 0 */
        out->lanes[0][used + words - 2] ^= 0x01;
    }
    return used + 1 + words;
}

/* Ends the line at `end` with BE and the pixels, in at most `room` symbols after the BE. Returns
 * where the BE is. */
static size_t write_pixels(const edp_writer *out, const video_line *line, size_t room, size_t end)
{
    const lane_plan *plan = out->plan;
    size_t bytes = edp_lane_bytes(line->width, plan->lanes, plan->bpc);
    bytes = bytes < room ? bytes : room;
    double load = fmin(1, fmax(edp_load(plan), (double)bytes / (double)room));
    edp_units units = edp_plan_units(bytes, plan->tu_size, load);
    size_t start = end - units.span;
    for (int lane = 0; lane < plan->lanes; lane++) {
        edp_pack_lane(line, lane, plan->lanes, plan->bpc, out->scratch);
        out->lanes[lane][start - 1] = SYMBOL_BE;
        edp_write_units(units, out->scratch, out->lanes[lane] + start);
    }
    return start - 1;
}

size_t edp_write_line(const edp_writer *out, const video_line *line)
{
    double exact = out->state->line_remainder + line->total * plan_words_per_pixel(out->plan);
    size_t count = (size_t)exact;
    out->state->line_remainder = exact - (double)count;
    return edp_write_timed_line(out, line, count);
}

size_t edp_write_timed_line(const edp_writer *out, const video_line *line, size_t count)
{
    const lane_plan *plan = out->plan;
    out->state->idle_pieces = 0;

    /* The flag stays set in the marker ahead of the first active line. */
    int vb_id = line->pixels && line->y > 0 ? 0 : VB_ID_BLANKING;
    size_t used = write_header(out, vb_id, out->framing.attributes.values[MSA_MVID]);
    if (line->y == plan->mode.v_active && out->framing.send_msa) {
        used += write_msa(out, used);
    }
    count = count > used + 2 ? count : used + 2; /* a fault may ask for less */
    size_t blank_end = line->pixels ? write_pixels(out, line, count - used - 1, count) : count;
    write_dummy(out, used, blank_end);
    for (int i = 0; line->y == plan->mode.v_active && i < plan->packet_count; i++) {
        used = write_packet(out, &plan->packets[i], used, blank_end);
    }
    if (plan->packet_each_line) {
        write_packet(out, &extension_packet, used, blank_end);
    }
    return scramble_and_encode(out, count);
}
