#include "pixel/levels.h"

#include <stdlib.h>

enum {
    RUNS = 128, /* places sampled in each frame */
    RUN_LENGTH = 8,
    SAMPLES = RUNS * RUN_LENGTH * 3,
    HISTORY_MIN = 5, /* frames that a dither with a period of four needs to come back */
    HISTORY_MAX = 8,
    SIX_BIT_LEVELS = 64,
    FRC_LEVELS = 253,
    SHADES_OF_A_PICTURE = 16,
};

struct levels {
    const panelsim_info *info;
    rule *depth, *dither;
    int reaching;
    int width, height, frames; /* of the history */
    int64_t last_index;
    uint64_t history[SAMPLES]; /* a byte for each frame, the newest lowest */
};

levels *levels_create(const panelsim_spec *spec, ledger *book)
{
    levels *meter = calloc(1, sizeof *meter);
    if (meter) {
        meter->info = panelsim_spec_info(spec);
        meter->depth = ledger_add(book, "pixel.levels", "no whole frame arrived");
        meter->dither = ledger_add(book, "pixel.dither", "no whole frame arrived");
    }
    return meter;
}

void levels_destroy(levels *meter)
{
    free(meter);
}

int levels_reaching_glass(const levels *meter)
{
    return meter->reaching;
}

/* The same places in each frame, spread evenly by two irrational steps. */
static void take_samples(levels *meter, const panelsim_frame *frame)
{
    const panelsim_picture *picture = &frame->received;
    if (picture->width != meter->width || picture->height != meter->height ||
        frame->index != meter->last_index + 1) {
        meter->frames = 0;
    }
    meter->width = picture->width;
    meter->height = picture->height;
    meter->last_index = frame->index;
    meter->frames += meter->frames < HISTORY_MAX;

    uint64_t *history = meter->history;
    for (uint32_t run = 0; run < RUNS; run++) {
        uint64_t x = (uint64_t)(run * 0xC13FA9A9U) * (uint64_t)picture->width >> 32;
        uint64_t y = (uint64_t)(run * 0x91E10DA6U) * (uint64_t)picture->height >> 32;
        const uint32_t *row = picture->pixels + y * (uint64_t)picture->stride;
        for (int i = 0; i < RUN_LENGTH; i++, x = x + 1 < (uint64_t)picture->width ? x + 1 : 0) {
            for (int shift = 0; shift < 24; shift += 8, history++) {
                *history = *history << 8 | (row[x] >> shift & 0xFF);
            }
        }
    }
}

/* A source that dithers to six bits itself leaves the low two at zero, or copies the top two. A
 * picture of a few flat colours shows nothing either way, and gets the warning for its link. */
static void judge_truncation(levels *meter, const panelsim_frame *frame)
{
    bool zeroed = true, copied = true;
    uint64_t codes = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        unsigned value = meter->history[i] & 0xFF;
        zeroed &= (value & 3) == 0;
        copied &= (value & 3) == value >> 6;
        codes |= UINT64_C(1) << (value >> 2);
    }
    bool reduced = zeroed || copied;
    if (reduced && (meter->depth->result.status == PANELSIM_PASS ||
                    __builtin_popcountll(codes) >= SHADES_OF_A_PICTURE)) {
        rule_pass_with(meter->depth, frame->start, SIX_BIT_LEVELS);
    } else if (zeroed && codes == 1) {
        rule_unchecked(meter->depth, "the picture was black");
    } else if (rule_breach(meter->depth, PANELSIM_WARN, frame->start,
                           "64 of 256 levels are shown: %s has six bits and no FRC, and drops the "
                           "low two of the 8 bpc that arrive",
                           meter->info->name)) {
        meter->depth->result.measured = SIX_BIT_LEVELS;
        rule_locate(meter->depth, frame->index, -1, -1);
        rule_advise(meter->depth, "Gradients will show bands. Dither to 6 bpc in the source.");
    }
}

typedef enum motion { STILL, DITHERING, MOVING } motion;

/* Dither goes back and forth, between two near values or among three neighbours. */
static motion classify(uint64_t history, int frames)
{
    int before = (int)(history & 0xFF), low = before, high = before;
    int heading = 0, changes = 0, turns = 0, last_step = 0;
    bool even_steps = true;
    for (int i = 1; i < frames; i++) {
        int value = (int)(history >> 8 * i & 0xFF), step = value - before;
        if (step != 0) {
            turns += heading * step < 0;
            even_steps &= !changes || step == -last_step;
            heading = last_step = step;
            changes++;
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        before = value;
    }
    if (high - low > (even_steps ? 5 : 2)) {
        return MOVING;
    }
    return turns ? DITHERING : changes > 1 ? MOVING : STILL;
}

static void judge_dither(levels *meter, const panelsim_frame *frame)
{
    /* The panel's FRC rests on values whose low two bits are zero. */
    uint64_t low_bits = UINT64_C(0x0303030303030303) >> 8 * (HISTORY_MAX - meter->frames);
    int beating = 0, moving = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        motion kind = classify(meter->history[i], meter->frames);
        beating += kind == DITHERING && (meter->history[i] & low_bits);
        moving += kind == MOVING;
    }
    /* Parts of a moving picture go back and forth too, but never most of what changes. */
    if (beating < SAMPLES / 20 || (beating < 9 * moving && beating < SAMPLES / 2)) {
        rule_pass(meter->dither);
    } else if (rule_breach(meter->dither, PANELSIM_WARN, frame->start,
                           "The source dithers over time (%d %% of the sampled subpixels go back "
                           "and forth), and that beats against the FRC of %s",
                           100 * beating / SAMPLES, meter->info->name)) {
        rule_locate(meter->dither, frame->index, -1, -1);
        rule_advise(meter->dither, "Two dithers together show as flicker or crawling patterns. "
                                   "Switch the source's temporal dither off, or send 6 bpc.");
    }
}

void levels_add_frame(levels *meter, const panelsim_frame *frame)
{
    if (frame->received.width < 1 || frame->received.height < 1) {
        return;
    }
    bool deep = frame->bpc > 6, dithers = deep && meter->info->frc;
    meter->reaching = dithers ? FRC_LEVELS : SIX_BIT_LEVELS;
    if (deep) {
        take_samples(meter, frame);
    }
    if (deep && !dithers) {
        judge_truncation(meter, frame);
    } else {
        rule_pass_with(meter->depth, frame->start, meter->reaching);
    }
    if (!dithers) {
        rule_unchecked(meter->dither, deep ? "the panel has no FRC" : "FRC rests at 6 bpc");
    } else if (meter->frames < HISTORY_MIN) {
        rule_unchecked(meter->dither, "fewer than %d frames in a row arrived", HISTORY_MIN);
    } else {
        judge_dither(meter, frame);
    }
}
