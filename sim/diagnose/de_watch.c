#include "diagnose/de_watch.h"

#include <stdlib.h>

#include "diagnose/lvds_rewiring.h"

static void take_change(de_watch *watch, unsigned levels)
{
    unsigned changed = levels ^ watch->before;
    watch->vs_edges += (changed & VS_BIT) != 0;
    watch->hs_edges += (changed & HS_BIT) != 0;
    if (watch->before & DE_BIT && watch->now - watch->rose > watch->longest_pulse) {
        watch->longest_pulse = watch->now - watch->rose;
    }
    if (changed & levels & DE_BIT) {
        int64_t period = watch->now - watch->rose;
        if (llabs(period - watch->period) > period / 4) {
            watch->lines = watch->vs_edges = watch->hs_edges = 0;
        }
        watch->lines++;
        watch->most_lines = watch->lines > watch->most_lines ? watch->lines : watch->most_lines;
        watch->period = period;
        watch->rose = watch->now;
    }
    bool held = levels & watch->before & DE_BIT && !(changed & VS_BIT);
    watch->hs_in_pulse = held ? watch->hs_in_pulse + 1 : 0;
    /* A pulse that spans many of HS is no line. */
    watch->lines = watch->hs_in_pulse >= 2 * STEADY_LINES ? 0 : watch->lines;
    if (watch->hs_in_pulse > watch->most_hs_in_pulse) {
        watch->most_hs_in_pulse = watch->hs_in_pulse;
    }
    watch->before = levels;
}

void de_watch_take(de_watch *watch, const panelsim_info *info, const panelsim_batch *batch)
{
    const uint16_t *words = batch->lanes[DE_LANE], *clocks = batch->lanes[PANELSIM_LANE_CLK];
    for (size_t i = 0; words && clocks && i < batch->count; i++, watch->now++) {
        unsigned pair = watch->last_word | (unsigned)words[i] << SLOTS;
        watch->last_word = words[i] & WORD_MASK;
        if (clocks[i] != watch->clock) {
            watch->clock = clocks[i];
            watch->start = pixel_start_of(clocks[i] & WORD_MASK);
        }
        if (watch->start < 0) {
            continue;
        }
        unsigned word = pair >> watch->start;
        unsigned levels = info->mirror ? reverse_bits(word >> (SLOTS - 3), 3) : word & 7;
        if (levels != watch->before) {
            take_change(watch, levels);
        }
    }
}

bool de_watch_stayed_high(const de_watch *watch, int width)
{
    return watch->longest_pulse > (width ? 2 * width : PANELSIM_SIZE_MAX) ||
           watch->most_hs_in_pulse >= 2 * STEADY_LINES;
}

static void explain_endless_frame(const de_watch *watch, const rewire_case *facts,
                                  cause_finding *finding)
{
    int64_t lines = watch->lines, height = facts->height ? facts->height : PANELSIM_SIZE_MAX / 2;
    bool spans_vs = watch->vs_edges >= (lines > height ? 2 : 3) && watch->vs_edges <= lines / 2;
    /* If HS pauses, it may be that which is DE. */
    bool hs_steady = watch->hs_edges == 0 || watch->hs_edges >= 2 * lines - 4;
    if (hs_steady && (spans_vs || lines > 2 * height)) {
        CAUSE("Cause: DE goes on in the vertical blanking. It has pulsed in %lld lines in a row%s, "
              "and the panel finds a frame's end only by a gap in DE",
              (long long)lines, spans_vs ? ", also during VS" : "");
        REMEDY("Keep DE low in the lines of the vertical blanking.");
        finding->named = true;
    }
}

void de_watch_explain(const de_watch *watch, const rewire_case *facts, bool in_place,
                      cause_finding *finding)
{
    if (in_place) {
        explain_endless_frame(watch, facts, finding);
    } else if (facts->locked && watch->most_lines < STEADY_LINES &&
               watch->most_hs_in_pulse >= 2 * STEADY_LINES && facts->wiring->parallel) {
        CAUSE("Cause: DE stays high in the horizontal blanking. HS pulsed %lld times while it did",
              (long long)watch->most_hs_in_pulse / 2);
        REMEDY("DE must fall after the last pixel of each line.");
        finding->named = true;
    } else if (facts->locked && watch->most_lines < STEADY_LINES &&
               watch->most_hs_in_pulse >= 2 * STEADY_LINES) {
        CAUSE("DE's slot stayed high while that of HS pulsed %lld times",
              (long long)watch->most_hs_in_pulse / 2);
        REMEDY("DE must fall after the last pixel of each line.");
    }
}
