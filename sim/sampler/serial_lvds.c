#include "sampler/serial_lvds.h"

#include <string.h>

#include "sampler/sample.h"

/* Two links rarely start or stop on the same word; so few lone words are not a dead link. */
#define UNPAIRED_DROPPED 4

unsigned serial_lvds_init(serial_lvds *lvds, outbox *box, const panelsim_hookup *hookup)
{
    unsigned lanes = 0;
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        lanes |= hookup->bits[lane] ? 1U << lane : 0;
    }
    lvds->box = box;
    lvds->link_count = lanes >> LVDS_LINK_LANES ? 2 : 1;
    lvds->shared_clock = !hookup->bits[PANELSIM_WIRE_CLK_B];
    lvds->unpaired = 1;
    for (int link = 0; link < lvds->link_count; link++) {
        lvds->links[link].skew = (skew_meter){.box = box, .first_lane = link * LVDS_LINK_LANES};
    }
    return lvds->link_count == 2 ? lanes | 1U << PANELSIM_LANE_CLK_B : lanes;
}

static unsigned levels_of(const serial_lvds *lvds, int link, unsigned levels)
{
    unsigned clock = lvds->shared_clock ? levels & 1U << PANELSIM_LANE_CLK : 0;
    return (levels >> link * LVDS_LINK_LANES & 31) | clock;
}

void serial_lvds_start(serial_lvds *lvds, unsigned levels)
{
    for (int link = 0; link < lvds->link_count; link++) {
        lvds->links[link].levels = levels_of(lvds, link, levels);
    }
}

static inline void put_word(uint16_t *const *lanes, size_t at, uint64_t word)
{
    for (int lane = 0; lane < LVDS_LINK_LANES; lane++) {
        if (lanes[lane]) {
            lanes[lane][at] = word >> 8 * lane & 0x7F;
        }
    }
}

static void add_word(serial_lvds *lvds, const link_word *timing, uint64_t first, uint64_t second)
{
    size_t at;
    if (!outbox_add_words(lvds->box, timing->start, timing->end, 1, &at)) {
        return;
    }
    put_word(lvds->box->lanes, at, first);
    if (lvds->link_count == 2) {
        put_word(lvds->box->lanes + LVDS_LINK_LANES, at, second);
    }
}

static link_word take_word(pll *link)
{
    link_word word = link->words[0];
    if (--link->word_count) {
        memmove(link->words, link->words + 1, (size_t)link->word_count * sizeof word);
    }
    return word;
}

static void add_lone_word(serial_lvds *lvds, int link)
{
    link_word word = take_word(&lvds->links[link]);
    if (lvds->link_count == 2 && lvds->unpaired <= UNPAIRED_DROPPED) {
        lvds->unpaired++;
    } else {
        add_word(lvds, &word, link == 0 ? word.lanes : 0, link == 1 ? word.lanes : 0);
    }
}

/* Words pair with the nearest of the other link, and stay paired while the links drift. */
static void pair_words(serial_lvds *lvds)
{
    const link_word *first = lvds->links[0].words;
    double offset = (double)(lvds->links[1].words[0].start - first->start) /
                    (double)(first->end - first->start);
    double reach = lvds->unpaired ? 0.5 : 0.85;
    if (offset > 0.05 + reach || offset < 0.05 - reach) {
        add_lone_word(lvds, offset < 0);
        return;
    }
    link_word word = take_word(&lvds->links[0]);
    add_word(lvds, &word, word.lanes, take_word(&lvds->links[1]).lanes);
    lvds->unpaired = 0;
}

static bool partner_may_come(serial_lvds *lvds, int link, panelsim_time now)
{
    const pll *own = &lvds->links[link];
    pll *other = &lvds->links[!link];
    return lvds->link_count == 2 && own->word_count < PLL_WORDS - 2 &&
           (pll_horizon(other, now) < own->words[0].end || other->word_count);
}

static void pass_words_on(serial_lvds *lvds, panelsim_time now)
{
    const pll *links = lvds->links;
    while (links[0].word_count || links[1].word_count) {
        int link = links[0].word_count == 0;
        if (links[0].word_count && links[1].word_count) {
            pair_words(lvds);
        } else if (!partner_may_come(lvds, link, now)) {
            add_lone_word(lvds, link);
        } else if (!links[!link].word_count) {
            break;
        }
    }
}

static void take_change(serial_lvds *lvds, panelsim_time time, unsigned levels)
{
    for (int link = 0; link < lvds->link_count; link++) {
        unsigned own = levels_of(lvds, link, levels);
        if (own != lvds->links[link].levels && !pll_note_change(&lvds->links[link], time, own)) {
            pll_change(&lvds->links[link], time, own);
        }
    }
    pass_words_on(lvds, time);
}

size_t serial_lvds_changes(serial_lvds *lvds, const uint64_t *samples, size_t count)
{
    pll *only = lvds->link_count == 1 && !lvds->box->due ? lvds->links : NULL;
    for (size_t index = 0; index < count; index++) {
        panelsim_time time = sample_time(samples + 2 * index);
        unsigned levels = (unsigned)samples[2 * index + 1];
        if (only && (levels == only->levels || pll_note_change(only, time, levels))) {
            continue;
        }
        take_change(lvds, time, levels);
        if (lvds->box->due) {
            return index + 1;
        }
    }
    return count;
}

panelsim_time serial_lvds_horizon(serial_lvds *lvds, panelsim_time now)
{
    panelsim_time horizon = now;
    for (int link = 0; link < lvds->link_count; link++) {
        panelsim_time own = pll_horizon(&lvds->links[link], now);
        horizon = own < horizon ? own : horizon;
    }
    pass_words_on(lvds, now);
    for (int link = 0; link < lvds->link_count; link++) {
        if (lvds->links[link].word_count && lvds->links[link].words[0].start < horizon) {
            horizon = lvds->links[link].words[0].start;
        }
    }
    return horizon;
}

void serial_lvds_finish(serial_lvds *lvds, panelsim_time now)
{
    for (int link = 0; link < lvds->link_count; link++) {
        pll_finish(&lvds->links[link], now);
    }
    pass_words_on(lvds, now);
}
