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

struct level_counter {
    const panelsim_info *info;
    rule *depth, *dither;
    int reaching;
    int width, height, frames; /* of the history */
    int64_t last_index;
    uint64_t history[SAMPLES]; /* a byte for each frame, the newest lowest */
};

level_counter *levels_create(const panelsim_spec *spec, rule_ledger *ledger)
{
    level_counter *counter = calloc(1, sizeof *counter);
    if (counter) {
        counter->info = panelsim_spec_info(spec);
        counter->depth = ledger_add(ledger, "pixel.levels", "no whole frame arrived");
        counter->dither = ledger_add(ledger, "pixel.dither", "no whole frame arrived");
    }
    return counter;
}

void levels_destroy(level_counter *counter)
{
    free(counter);
}

int levels_reaching_glass(const level_counter *counter)
{
    return counter->reaching;
}

/* The same places in each frame, spread evenly by two irrational steps. */
static void take_samples(level_counter *counter, const panelsim_frame *frame)
{
    const panelsim_picture *picture = &frame->received;
    if (picture->width != counter->width || picture->height != counter->height ||
        frame->index != counter->last_index + 1) {
        counter->frames = 0;
    }
    counter->width = picture->width;
    counter->height = picture->height;
    counter->last_index = frame->index;
    counter->frames += counter->frames < HISTORY_MAX;

    uint64_t *history = counter->history;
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
static void judge_truncation(level_counter *counter, const panelsim_frame *frame)
{
    bool zeroed = true, copied = true;
    uint64_t codes = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        unsigned value = counter->history[i] & 0xFF;
        zeroed &= (value & 3) == 0;
        copied &= (value & 3) == value >> 6;
        codes |= UINT64_C(1) << (value >> 2);
    }
    bool reduced = zeroed || copied;
    if (reduced && (counter->depth->result.status == PANELSIM_PASS ||
                    __builtin_popcountll(codes) >= SHADES_OF_A_PICTURE)) {
        rule_pass_with(counter->depth, frame->start, SIX_BIT_LEVELS);
    } else if (zeroed && codes == 1) {
        rule_unchecked(counter->depth, "the picture was black");
    } else if (rule_breach(counter->depth, PANELSIM_WARN, frame->start,
                           "64 of 256 levels are shown: %s has six bits and no FRC, and drops the "
                           "low two of the 8 bpc that arrive",
                           counter->info->name)) {
        counter->depth->result.measured = SIX_BIT_LEVELS;
        rule_locate(counter->depth, frame->index, -1, -1);
        rule_advise(counter->depth, "Gradients will show bands. Dither to 6 bpc in the source.");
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

static void judge_dither(level_counter *counter, const panelsim_frame *frame)
{
    /* The panel's FRC is inactive on values whose low two bits are zero. */
    uint64_t low_bits = UINT64_C(0x0303030303030303) >> 8 * (HISTORY_MAX - counter->frames);
    int beating = 0, moving = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        motion kind = classify(counter->history[i], counter->frames);
        beating += kind == DITHERING && (counter->history[i] & low_bits);
        moving += kind == MOVING;
    }
    /* Parts of a moving picture go back and forth too, but never most of what changes. */
    if (beating < SAMPLES / 20 || (beating < 9 * moving && beating < SAMPLES / 2)) {
        rule_pass(counter->dither);
    } else if (rule_breach(counter->dither, PANELSIM_WARN, frame->start,
                           "The source dithers over time (%d %% of the sampled subpixels go back "
                           "and forth), and that beats against the FRC of %s",
                           100 * beating / SAMPLES, counter->info->name)) {
        rule_locate(counter->dither, frame->index, -1, -1);
        rule_advise(counter->dither, "Two dithers together show as flicker or crawling patterns. "
                                     "Switch the source's temporal dither off, or send 6 bpc.");
    }
}

void levels_add_frame(level_counter *counter, const panelsim_frame *frame)
{
    if (frame->received.width < 1 || frame->received.height < 1) {
        return;
    }
    bool deep = frame->bpc > 6, dithers = deep && counter->info->frc;
    counter->reaching = dithers ? FRC_LEVELS : SIX_BIT_LEVELS;
    if (deep) {
        take_samples(counter, frame);
    }
    if (deep && !dithers) {
        judge_truncation(counter, frame);
    } else {
        rule_pass_with(counter->depth, frame->start, counter->reaching);
    }
    if (!dithers) {
        rule_unchecked(counter->dither, deep ? "the panel has no FRC" : "FRC is inactive at 6 bpc");
    } else if (counter->frames < HISTORY_MIN) {
        rule_unchecked(counter->dither, "fewer than %d frames in a row arrived", HISTORY_MIN);
    } else {
        judge_dither(counter, frame);
    }
}
