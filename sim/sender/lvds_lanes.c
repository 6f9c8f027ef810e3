#include "sender/lvds_lanes.h"

#include <string.h>

#include "base/error.h"

enum { DATA_LANES = 4, SLOTS = 7, BLANK_CLOCKS_MIN = 3 };

/* Slots 0 to 6 of each lane, with the bits of an eight-bit colour. jeida-18 is the first three
 * lanes of jeida-24. */
static const char *const jeida[DATA_LANES] = {"G2 R7 R6 R5 R4 R3 R2", "B3 B2 G7 G6 G5 G4 G3",
                                              "DE VS HS B7 B6 B5 B4", "-- B1 B0 G1 G0 R1 R0"};
static const char *const vesa[DATA_LANES] = {"G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1",
                                             "DE VS HS B5 B4 B3 B2", "-- B7 B6 G7 G6 R7 R6"};

static void assign_slot(lvds_slots *slots, const char *name, uint64_t slot)
{
    static const char colours[] = "RGB";
    const char *colour = strchr(colours, name[0]);
    for (int level = 0; colour && level < 256; level++) {
        slots->colour[colour - colours][level] |= level >> (name[1] - '0') & 1 ? slot : 0;
    }
    slots->de |= name[0] == 'D' ? slot : 0;
    slots->hs |= name[0] == 'H' ? slot : 0;
    slots->vs |= name[0] == 'V' ? slot : 0;
}

void lvds_slots_init(lvds_slots *slots, panelsim_mapping mapping, bool mirror)
{
    memset(slots, 0, sizeof *slots);
    for (int lane = 0; lane < (mapping == PANELSIM_JEIDA_18 ? 3 : DATA_LANES); lane++) {
        const char *names = (mapping == PANELSIM_VESA_24 ? vesa : jeida)[lane];
        for (int slot = 0; slot < SLOTS; slot++) {
            int bit = 16 * lane + (mirror ? SLOTS - 1 - slot : slot);
            assign_slot(slots, names + 3 * slot, UINT64_C(1) << bit);
        }
    }
}

static void fill(uint16_t *words, int from, int to, uint64_t value)
{
    for (int i = from; i < to; i++) {
        words[i] = (uint16_t)value;
    }
}

static inline uint64_t words_of(const lvds_slots *slots, uint32_t pixel)
{
    return slots->colour[0][pixel >> 16] | slots->colour[1][pixel >> 8 & 0xFF] |
           slots->colour[2][pixel & 0xFF];
}

typedef uint64_t two_pixels __attribute__((vector_size(16)));
typedef uint16_t word_vector __attribute__((vector_size(16)));

/* Four pixels at a time, turned from words by pixel into words by lane. */
static void write_pixels(const lvds_slots *slots, uint64_t control, const uint32_t *pixels,
                         int step, int count, uint16_t *const lanes[])
{
    uint16_t *const own[DATA_LANES] = {lanes[0], lanes[1], lanes[2], lanes[3]};
    int i = 0;
    for (; i + 4 <= count; i += 4, pixels += 4 * step) {
        two_pixels even = {words_of(slots, pixels[0]), words_of(slots, pixels[2 * step])};
        two_pixels odd = {words_of(slots, pixels[step]), words_of(slots, pixels[3 * step])};
        word_vector a = (word_vector)(even | control);
        word_vector b = (word_vector)(odd | control);
        word_vector first = __builtin_shufflevector(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
        word_vector second = __builtin_shufflevector(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
        two_pixels low =
            (two_pixels)__builtin_shufflevector(first, second, 0, 1, 8, 9, 2, 3, 10, 11);
        two_pixels high =
            (two_pixels)__builtin_shufflevector(first, second, 4, 5, 12, 13, 6, 7, 14, 15);
        const uint64_t by_lane[DATA_LANES] = {low[0], low[1], high[0], high[1]};
        for (int lane = 0; lane < DATA_LANES; lane++) {
            memcpy(own[lane] + i, &by_lane[lane], sizeof *by_lane);
        }
    }
    for (; i < count; i++, pixels += step) {
        for (int lane = 0; lane < DATA_LANES; lane++) {
            own[lane][i] = (uint16_t)((control | words_of(slots, *pixels)) >> 16 * lane);
        }
    }
}

/* HS at rest, and VS as it is on this line. */
static uint64_t sync_levels(const lane_plan *plan, const lvds_slots *slots, int y)
{
    const panelsim_mode *mode = &plan->mode;
    int since_sync = y - mode->v_active - mode->v_front_porch;
    bool in_sync = since_sync >= 0 && since_sync < mode->v_sync;
    uint64_t levels = (mode->h_sync_positive ? 0 : slots->hs) |
                      (in_sync == mode->v_sync_positive ? slots->vs : 0);
    return plan->syncs ? levels : 0;
}

size_t lvds_write_line(const lane_plan *plan, const lvds_slots *slots, const video_line *line,
                       uint16_t *const lanes[PANELSIM_LANES_MAX])
{
    const panelsim_mode *mode = &plan->mode;
    int clocks = line->total / plan->links;
    int active = line->pixels ? (line->width + plan->links - 1) / plan->links : 0;
    int sync_start = (mode->h_active + mode->h_front_porch) / plan->links;
    int sync_end = plan->syncs ? sync_start + (mode->h_sync + plan->links - 1) / plan->links : 0;
    uint64_t control = sync_levels(plan, slots, line->y);
    for (int link = 0; link < plan->links; link++) {
        uint16_t *const *own = lanes + link * PANELSIM_LANE_D0_B;
        if (line->pixels) {
            write_pixels(slots, control | slots->de, line->pixels + link, plan->links, active, own);
        }
        for (int lane = 0; lane < DATA_LANES; lane++) {
            fill(own[lane], active, clocks, control >> 16 * lane);
        }
        for (int i = sync_start; i < sync_end && i < clocks; i++) {
            own[2][i] ^= (uint16_t)(slots->hs >> 32);
        }
        fill(own[PANELSIM_LANE_CLK], 0, clocks, LVDS_CLOCK_WORD);
    }
    return (size_t)clocks;
}

bool lvds_check_plan(const lane_plan *plan, panelsim_error *error)
{
    const panelsim_mode *mode = &plan->mode;
    if (mode->h_active % plan->links || mode->h_total % plan->links) {
        return error_set(error,
                         "two LVDS links carry pixels in pairs, so a line of %d pixels in a total "
                         "of %d cannot be sent; make both even",
                         mode->h_active, mode->h_total);
    }
    int blank = (mode->h_total - mode->h_active) / plan->links;
    if (blank < BLANK_CLOCKS_MIN) {
        return error_set(error,
                         "the mode leaves %d clocks of horizontal blanking and LVDS needs %d; make "
                         "the horizontal total at least %d",
                         blank, BLANK_CLOCKS_MIN, mode->h_active + BLANK_CLOCKS_MIN * plan->links);
    }
    return true;
}
