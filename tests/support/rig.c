#include "support/rig.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/panels.h"
#include "support/scratch.h"

enum {
    BS = 0x1BC,
    BE = 0x1FB,
    FS = 0x1FE,
    FE = 0x1F7,
    SS = 0x15C,
    SE = 0x1FD,
    SR = 0x11C,
    BF = 0x17C
};

static panelsim_time time_at(const rig *bench, int64_t words)
{
    return bench->origin + llround((double)words * 1e15 / bench->rate);
}

static bool is_edp(const rig *bench)
{
    return panelsim_spec_info(panelsim_panel_spec(bench->panel))->link == PANELSIM_EDP;
}

void rig_flush(rig *bench)
{
    panelsim_batch batch = {.format = is_edp(bench) ? PANELSIM_BYTES : PANELSIM_WORDS,
                            .start = time_at(bench, bench->sent - (int64_t)bench->count),
                            .end = time_at(bench, bench->sent),
                            .count = bench->count};
    for (int lane = 0; lane < bench->lanes; lane++) {
        batch.lanes[lane] = bench->words[lane];
    }
    static const uint16_t zeros[sizeof bench->words[0] / sizeof(uint16_t)];
    for (int lane = 0; lane < 4; lane++) {
        batch.lanes[lane] = bench->tied_lanes >> lane & 1 ? zeros : batch.lanes[lane];
    }
    bench->count = 0;
    panelsim_send(bench->panel, &batch);
}

static void next_word(rig *bench)
{
    if (bench->sent++ == 0) {
        bench->origin = panelsim_now(bench->panel);
    }
    if (++bench->count == bench->batch_size) {
        rig_flush(bench);
    }
}

static void put_pair(rig *bench, uint16_t even, uint16_t odd)
{
    uint16_t mask = 0;
    for (int bit = 0; bit < 8; bit++) {
        mask |= (bench->lfsr >> 15) << bit;
        bench->lfsr = bench->lfsr << 1 ^ (bench->lfsr & 0x8000 ? 0x39 : 0);
    }
    bool scrambled = !(even & PANELSIM_K) && !bench->unscrambled && bench->pattern != RIG_TPS1 &&
                     bench->pattern != RIG_TPS2;
    for (int lane = 0; lane < bench->lanes; lane++) {
        bench->words[lane][bench->count] = (lane % 2 ? odd : even) ^ (scrambled ? mask : 0);
    }
    if (even == SR) {
        bench->lfsr = bench->seed;
    }
    next_word(bench);
}

void rig_symbol(rig *bench, uint16_t symbol)
{
    put_pair(bench, symbol, symbol);
}

static void marker(rig *bench, uint8_t vbid, uint8_t mvid, bool once)
{
    bool reseeds = bench->markers % 512 == 0 && !(bench->never_reseed && bench->markers > 0);
    bench->markers++;
    uint16_t symbol = !reseeds ? BS : bench->false_sr ? bench->false_sr : SR;
    rig_symbol(bench, symbol);
    if (bench->enhanced) {
        rig_symbol(bench, BF);
        rig_symbol(bench, BF);
        rig_symbol(bench, symbol);
    }
    for (int copy = 0; copy < 4 / bench->lanes; copy++) {
        rig_symbol(bench, once && copy > 0 ? 0 : vbid);
        rig_symbol(bench, mvid);
        rig_symbol(bench, 0);
    }
}

static void run_lanes(void *context, panelsim_time until)
{
    static const uint16_t tps2[10] = {BS, 0xCB, BS, 0xCB, 0x4A, 0x4A, 0x4A, 0x4A, 0x4A, 0x4A};
    rig *bench = context;
    if (bench->pattern == RIG_QUIET) {
        rig_flush(bench);
        bench->sent = 0;
        return;
    }
    while (bench->sent == 0 || time_at(bench, bench->sent) < until) {
        if (bench->pattern != RIG_IDLE) {
            bench->markers = 0;
            rig_symbol(bench, bench->pattern == RIG_TPS1 ? 0x4A : tps2[bench->sent % 10]);
        } else if (bench->markers == 0 || bench->sent % 8192 == 0) {
            marker(bench, 0x09, 0, false);
        } else {
            rig_symbol(bench, 0);
        }
    }
    rig_flush(bench);
}

void rig_wait(rig *bench, panelsim_time duration)
{
    rig_flush(bench);
    panelsim_master_wait(&bench->master, duration);
}

static void keep_event(void *context, const panelsim_event *event)
{
    rig *bench = context;
    text_append(bench->log, sizeof bench->log, "%s: %s\n", event->topic, event->text);
}

rig *rig_open(const char *panel, const char *const *settings)
{
    panelsim_error error;
    panelsim_spec *spec = load_panel(panel);
    for (; settings && *settings; settings += 2) {
        cr_assert(panelsim_spec_set(spec, settings[0], settings[1], &error), "%s", error.message);
    }
    rig *bench = scratch_keep(calloc(1, sizeof *bench));
    bench->panel = scratch_keep(panelsim_open(spec, &error));
    cr_assert(bench->panel, "%s", error.message);
    bench->master =
        (panelsim_master){.panel = bench->panel, .run_lanes = run_lanes, .context = bench};
    bench->lanes = is_edp(bench) ? 1 : 5;
    bench->rate = is_edp(bench) ? 270e6 : 50e6;
    bench->batch_size = 4096;
    bench->seed = 0xFFFF;
    bench->clock_word = 0x63;
    panelsim_observe(bench->panel, &(panelsim_observer){.context = bench, .on_event = keep_event});
    return bench;
}

uint8_t rig_read(rig *bench, uint32_t address)
{
    uint8_t value = 0;
    rig_flush(bench);
    cr_assert_eq(
        panelsim_aux_transfer(&bench->master, PANELSIM_AUX_NATIVE_READ, address, &value, 1).status,
        PANELSIM_AUX_ACK, "reading %X", address);
    return value;
}

void rig_write(rig *bench, uint32_t address, uint8_t value)
{
    rig_flush(bench);
    cr_assert_eq(
        panelsim_aux_transfer(&bench->master, PANELSIM_AUX_NATIVE_WRITE, address, &value, 1).status,
        PANELSIM_AUX_ACK, "writing %X", address);
}

void rig_train(rig *bench)
{
    panelsim_master_connect(&bench->master);
    rig_write(bench, 0x100, 0x0A);
    rig_write(bench, 0x101, bench->lanes | (bench->enhanced ? 0x80 : 0));
    bench->pattern = RIG_TPS1;
    rig_write(bench, 0x102, 0x21);
    bench->pattern = RIG_TPS2;
    rig_write(bench, 0x102, 0x22);
    rig_write(bench, 0x102, 0x00);
    bench->pattern = RIG_IDLE;
    rig_wait(bench, 100 * PANELSIM_US);
}

uint32_t rig_pixel(int x, int y)
{
    return ((uint32_t)(x + 1) * 0x9E3779B1U ^ (uint32_t)(y + 1) * 0x85EBCA6BU) >> 8;
}

static int given(int value, int otherwise)
{
    return value ? value : otherwise;
}

static void send_msa(rig *bench, const rig_frame *frame, int mvid)
{
    int h_total = given(frame->msa_h_total, frame->line_symbols / 4);
    int v_total = given(frame->msa_v_total, frame->v_total);
    int width = given(frame->msa_width, frame->width),
        height = given(frame->msa_height, frame->height);
    uint8_t groups[4][9] = {
        {mvid >> 16, mvid >> 8, mvid, h_total >> 8, h_total, v_total >> 8, v_total, 0, 1},
        {mvid >> 16, mvid >> 8, mvid, 0, 2, 0, 2, 0, 1},
        {mvid >> 16, mvid >> 8, mvid, width >> 8, width, height >> 8, height, 0, 0},
        {mvid >> 16, mvid >> 8, mvid, 0x08, 0x00, 0x00, given(frame->misc0, 0x20), 0, 0}};
    const rig_msa_patch *patch = &frame->msa_patch;
    for (int i = 0; i < patch->bytes; i++) {
        groups[patch->at / 9][patch->at % 9 + i] = patch->value >> 8 * (patch->bytes - 1 - i);
    }
    rig_symbol(bench, SS);
    rig_symbol(bench, SS);
    for (int group = 0; group < 4; group += bench->lanes) {
        for (int i = 0; i < 9; i++) {
            put_pair(bench, groups[group][i], groups[(group + 1) % 4][i]);
        }
    }
    rig_symbol(bench, SE);
}

/* Eight pixel times to a transfer unit of 32 symbols. */
static void send_line(rig *bench, int width, int y, bool open_filler)
{
    rig_symbol(bench, BE);
    for (int x = 0; x < width; x += bench->lanes) {
        if (x > 0 && x % 8 == 0) {
            rig_symbol(bench, FS);
            for (int i = 0; i < 30 - 24 / bench->lanes; i++) {
                rig_symbol(bench, 0);
            }
            rig_symbol(bench, open_filler ? 0 : FE);
        }
        uint32_t odd = x + 1 < width ? rig_pixel(x + 1, y) : 0;
        for (int shift = 16; shift >= 0; shift -= 8) {
            put_pair(bench, rig_pixel(x, y) >> shift & 0xFF, odd >> shift & 0xFF);
        }
    }
}

void rig_send_frame(rig *bench, rig_frame frame)
{
    int mvid = given(frame.mvid, 0x20000), blank = frame.v_total - frame.height;
    bench->pattern = RIG_IDLE;
    if (bench->markers == 0) {
        marker(bench, 0x09, 0, false);
    }
    int64_t line_start = bench->sent;
    for (int line = 0; line < frame.v_total; line++) {
        int y = line - blank;
        bool odd = y == frame.odd_line;
        int width = odd ? given(frame.odd_width, frame.width) : frame.width;
        if (line == 1 && !frame.no_msa) {
            send_msa(bench, &frame, mvid);
        }
        if (line == 2 && frame.stray) {
            rig_symbol(bench, frame.stray);
        }
        /* Each turn ends with its marker, which takes the same time whatever came before. */
        int per_unit = 32, units = (width - 1) / 8;
        int active = y < 0 ? 0
                           : 1 + units * per_unit +
                                 3 * ((width - 8 * units + bench->lanes - 1) / bench->lanes);
        line_start += odd ? given(frame.odd_symbols, frame.line_symbols) : frame.line_symbols;
        while (bench->sent < line_start - active - 16) {
            rig_symbol(bench, 0);
        }
        if (y >= 0) {
            send_line(bench, width, y, frame.open_filler);
        }
        marker(bench, y < 0 || y == frame.height - 1, mvid, frame.one_vbid);
    }
    while (bench->sent < line_start) {
        rig_symbol(bench, 0);
    }
}

static void put_lvds(rig *bench, bool de, uint32_t pixel)
{
    uint32_t slots =
        (uint32_t)de << 20 | (pixel >> 2 & 0x3F) << 12 | (pixel >> 10 & 0x3F) << 6 | pixel >> 18;
    for (int lane = 0; lane < 3; lane++) {
        uint16_t word = 0;
        for (int slot = 0; slot < 7; slot++) {
            word |= (slots >> (7 * lane + 6 - slot) & 1) << slot;
        }
        bench->words[lane][bench->count] = word;
    }
    bench->words[PANELSIM_LANE_CLK][bench->count] = bench->clock_word;
    next_word(bench);
}

void rig_send_lvds_blank(rig *bench, int64_t clocks)
{
    for (int64_t i = 0; i < clocks; i++) {
        put_lvds(bench, false, 0);
    }
}

void rig_send_lvds_frame(rig *bench, rig_lvds_frame frame)
{
    rig_send_lvds_blank(bench, (int64_t)(frame.v_total - frame.height) * frame.h_total);
    for (int y = 0; y < frame.height; y++) {
        bool odd = y == frame.odd_line;
        int width = odd ? given(frame.odd_width, frame.width) : frame.width;
        for (int x = 0; x < width; x++) {
            put_lvds(bench, true, rig_pixel(x, y));
        }
        rig_send_lvds_blank(bench,
                            (odd ? given(frame.odd_total, frame.h_total) : frame.h_total) - width);
    }
}

const panelsim_report *rig_finish(rig *bench)
{
    panelsim_error error;
    rig_flush(bench);
    const panelsim_report *report = panelsim_finish(bench->panel, &error);
    cr_assert(report, "%s", error.message);
    return report;
}

const panelsim_rule *rig_expect(rig *bench, const char *id, panelsim_status status,
                                const char *words)
{
    const panelsim_rule *entry = panelsim_find_rule(rig_finish(bench), id);
    cr_assert(entry, "no rule %s", id);
    cr_assert_eq(entry->status, status, "%s has status %d, not %d: %s", id, entry->status, status,
                 entry->message);
    cr_assert(strstr(entry->message, words), "%s says \"%s\", without \"%s\"", id, entry->message,
              words);
    return entry;
}

void rig_expect_clean(rig *bench)
{
    const panelsim_report *report = rig_finish(bench);
    for (size_t i = 0; i < report->rule_count; i++) {
        cr_assert_leq(report->rules[i]->status, PANELSIM_PASS, "%s: %s", report->rules[i]->id,
                      report->rules[i]->message);
    }
}
