#include "diagnose/lvds_rewiring.h"

enum { LEAST_WORDS = 64, LEAST_WIDTH = 8, LINES_COMPARED = 12 };

int pixel_start_of(unsigned clock)
{
    unsigned rises = clock & ~(clock << 1 | clock >> (SLOTS - 1)) & WORD_MASK;
    /* A pixel begins two slots after the clock rises. */
    return __builtin_popcount(rises) == 1 ? (__builtin_ctz(rises) + 2) % SLOTS : -1;
}

unsigned steady_clock_word(const stretch *part, int lane)
{
    if (part->count < LEAST_WORDS) {
        return 0;
    }
    unsigned word = part->lanes[lane][part->count / 2] & WORD_MASK;
    size_t others = 0;
    for (size_t i = 0; i < part->count; i++) {
        others += (part->lanes[lane][i] & WORD_MASK) != word;
    }
    return pixel_start_of(word) >= 0 && others <= part->count / 16 ? word : 0;
}

bool lvds_reader_open(lvds_reader *reader, const panelsim_info *info, const stretch *part, int link,
                      const lvds_rewiring *wrong)
{
    if (part->count < LEAST_WORDS) {
        return false;
    }
    const uint16_t *const *lanes = (const uint16_t *const *)part->lanes + link * PANELSIM_LANE_D0_B;
    unsigned clock = lanes[wrong->clock_lane][part->count / 2] ^ (wrong->clock_inverted ? ~0U : 0);
    *reader = (lvds_reader){info, wrong, lanes, part->count - 3, pixel_start_of(clock & WORD_MASK)};
    return reader->start >= 0;
}

unsigned lvds_reader_word(const lvds_reader *reader, int lane, size_t pixel)
{
    const lvds_rewiring *wrong = reader->wrong;
    int carrier = wrong->lanes.from[lane];
    const uint16_t *words =
        reader->lanes[carrier == wrong->clock_lane ? PANELSIM_LANE_CLK : carrier];
    int bit = SLOTS + reader->start + (lane == DE_LANE || wrong->all_late ? wrong->late : 0);
    words += pixel + (size_t)(bit / SLOTS);
    unsigned word =
        ((words[0] & WORD_MASK) | (unsigned)words[1] << SLOTS) >> bit % SLOTS & WORD_MASK;
    word = wrong->mirrored != reader->info->mirror ? reverse_bits(word, SLOTS) : word;
    if (lane != DE_LANE) {
        return word;
    }
    unsigned apart = (word ^ word >> wrong->de_slot) & DE_BIT;
    word ^= apart | apart << wrong->de_slot;
    return word ^ (wrong->lane_inverted ? WORD_MASK : wrong->de_inverted ? DE_BIT : 0);
}

typedef struct pulse_count {
    de_pulses found;
    int period, unlike;
    int rose, fell;           /* -1 before the first */
    int longest[2];           /* time low, and high */
    int sync_edges[2];        /* in this blanking, of each sync slot */
    int sync_began[2];        /* the first of those */
    int sync_pulses[2];       /* blankings that had two */
    int restless;             /* and those that had more */
    int own_pulses, too_wide; /* of those, the ones that are not a copy of DE, and wider than it */
} pulse_count;

static void end_pulse(pulse_count *seen, int width, int period)
{
    bool pause = seen->period > 0 && (period >= 2 * seen->period || seen->period >= 2 * period);
    bool alike =
        width == seen->found.width && (period == seen->period || seen->period == 0 || pause);
    seen->found.lines += alike;
    seen->unlike += !alike && seen->found.width != 0;
    seen->found.width = width;
    seen->period = period;
}

static void take_sync_edges(pulse_count *seen, unsigned changed, bool de_rises, int at)
{
    for (int sync = 0; sync < 2; sync++) {
        if (!(changed >> (VS_SLOT + sync) & 1)) {
            continue;
        }
        if (++seen->sync_edges[sync] == 1) {
            seen->sync_began[sync] = at;
        } else if (seen->sync_edges[sync] == 2 && seen->fell >= 0) {
            bool copy = de_rises && seen->sync_began[sync] == seen->fell;
            seen->sync_pulses[sync]++;
            seen->own_pulses += !copy;
            seen->too_wide += !copy && at - seen->sync_began[sync] > seen->found.width;
        }
        seen->restless += seen->sync_edges[sync] == 3;
    }
}

static bool is_de(const pulse_count *seen, int shortest_period)
{
    int lines = seen->found.lines;
    return lines >= STEADY_LINES && seen->unlike <= lines / 8 + 1 &&
           seen->found.width >= LEAST_WIDTH && seen->longest[1] < shortest_period + LEAST_WIDTH &&
           seen->too_wide <= lines / 2 && seen->restless <= lines / 2 &&
           (seen->sync_pulses[0] <= lines / 2 || seen->sync_pulses[1] <= lines / 2);
}

de_pulses find_de_pulses(const lvds_reader *reader)
{
    pulse_count seen = {.rose = -1, .fell = -1};
    int period = 0, shortest = (int)reader->count, since = 0;
    unsigned before = lvds_reader_word(reader, DE_LANE, 0);
    for (int at = 1; at < (int)reader->count; at++) {
        unsigned word = lvds_reader_word(reader, DE_LANE, (size_t)at), changed = word ^ before;
        since = changed & DE_BIT ? 0 : since + 1;
        int *longest = &seen.longest[word & DE_BIT];
        *longest = since > *longest ? since : *longest;
        if (word & before & DE_BIT && changed & (VS_BIT | HS_BIT) && seen.rose >= 0) {
            return (de_pulses){0};
        }
        if (changed & before & DE_BIT) {
            if (seen.rose >= 0) {
                end_pulse(&seen, at - seen.rose, period);
            }
            seen.fell = at;
            seen.sync_edges[0] = seen.sync_edges[1] = 0;
        }
        take_sync_edges(&seen, changed, changed & word & DE_BIT, at);
        if (changed & word & DE_BIT) {
            period = seen.rose < 0 ? 0 : at - seen.rose;
            shortest = period > 0 && period < shortest ? period : shortest;
            seen.rose = at;
        }
        before = word;
    }
    seen.found.narrow = 4 * seen.found.width < shortest;
    seen.found.pauses = seen.longest[0] > shortest;
    seen.found.has_sync = seen.own_pulses > seen.found.lines / 2;
    return is_de(&seen, shortest) ? seen.found : (de_pulses){0};
}

static uint32_t read_colour(const lvds_reader *reader, size_t pixel)
{
    uint32_t colour = 0;
    for (int lane = 0; lane < mapping_lanes(reader->info->mapping); lane++) {
        for (unsigned word = lvds_reader_word(reader, lane, pixel); word; word &= word - 1) {
            colour |= 1U << slot_content(reader->info->mapping, lane, __builtin_ctz(word));
        }
    }
    return colour & 0xFFFFFF;
}

static bool is_expected_line(const lvds_reader *reader, size_t first, int width,
                             const panelsim_picture *expected)
{
    int links = reader->info->links;
    uint32_t mask = depth_mask(reader->info->mapping == PANELSIM_JEIDA_18 ? 6 : 8);
    for (int y = 0; y < expected->height && width * links == expected->width; y++) {
        const uint32_t *row = row_of(expected, y);
        int x = 0;
        while (x < width && read_colour(reader, first + (size_t)x) == (row[x * links] & mask)) {
            x++;
        }
        if (x == width) {
            return true;
        }
    }
    return false;
}

colour_signs find_colour_signs(const lvds_reader *reader, const panelsim_picture *expected)
{
    colour_signs signs = {.black_blanking = true, .expected = expected != NULL};
    size_t rose = 0;
    int lines = 0, pixels = 0, changes = 0;
    bool was_active = true;
    uint32_t before = 0;
    for (size_t at = 0; at < reader->count && lines < LINES_COMPARED; at++) {
        bool active = lvds_reader_word(reader, DE_LANE, at) & DE_BIT;
        rose = active && !was_active ? at : rose;
        uint32_t colour = rose > 0 ? read_colour(reader, at) : 0;
        signs.black_blanking &= active || colour == 0;
        if (active && was_active && rose > 0) {
            signs.moving |= colour ^ before;
            changes += colour != before;
            pixels++;
        }
        if (!active && was_active && rose > 0) {
            lines++;
            signs.expected =
                signs.expected && is_expected_line(reader, rose, (int)(at - rose), expected);
        }
        was_active = active;
        before = colour;
    }
    signs.detailed = 2 * changes >= pixels;
    return signs;
}
