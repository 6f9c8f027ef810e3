#include "diagnose/idle_lanes.h"

#include "base/names.h"

enum { ROWS_A_FRAME = 8, FIRST_ROWS = 96, ALL_COLOURS = 0xFFFFFF, LAST_LANE = DATA_LANES - 1 };

void idle_lanes_init(idle_lanes *self, rule_ledger *ledger, const panelsim_info *info)
{
    *self = (idle_lanes){.entry = ledger_add(ledger, "lvds.lanes", "no whole frame has come"),
                         .info = info,
                         .suspected = -1};
    for (int at = 0; at < mapping_lanes(info->mapping) * SLOTS; at++) {
        int bit = slot_content(info->mapping, at / SLOTS, at % SLOTS);
        self->lane_bits[at / SLOTS] |= bit < COLOUR_BITS ? 1U << bit : 0;
    }
}

/* 0xFF for each colour whose low six bits are all ones. */
static uint32_t full_colours(uint32_t pixel)
{
    return (((pixel & 0x3F3F3F) + 0x010101) >> 6 & 0x010101) * 0xFF;
}

static void take_rows(idle_lanes *self, const panelsim_picture *image, int first, int step)
{
    int links = self->info->links;
    for (int link = 0; link < links; link++) {
        link_activity seen = self->links[link];
        for (int y = first; y < image->height; y += step) {
            const uint32_t *row = row_of(image, y);
            for (int x = link; x < image->width; x += links) {
                seen.ones |= row[x];
                seen.zeros |= ~row[x];
                seen.full |= full_colours(row[x]);
                seen.empty |= full_colours(~row[x]);
            }
        }
        self->links[link] = seen;
    }
}

/* The level at which all the lane's colour bits have stayed, or -1. */
static int resting_level(const idle_lanes *self, int link, int lane)
{
    const link_activity *seen = &self->links[link];
    if (lane == DE_LANE) {
        return -1;
    }
    if (!(seen->ones & self->lane_bits[lane])) {
        return 0;
    }
    return seen->zeros & self->lane_bits[lane] ? -1 : 1;
}

/* Black, pure colours and dark pictures rest a lane too, but not while they use every other bit.
 * The fourth lane of vesa-24 holds the top bits, so there the picture must also press against the
 * limit that its rest sets. That of jeida-24 is rightly at 0 under any six-bit picture. */
static bool is_stuck(const idle_lanes *self, int link, int lane)
{
    const link_activity *seen = &self->links[link];
    int level = resting_level(self, link, lane);
    uint32_t others =
        depth_mask(self->info->mapping == PANELSIM_JEIDA_18 ? 6 : 8) & ~self->lane_bits[lane];
    if (level < 0 || (seen->ones & seen->zeros & others) != others) {
        return false;
    }
    if (lane != LAST_LANE) {
        return true;
    }
    return self->info->mapping == PANELSIM_VESA_24
               ? (level ? seen->empty : seen->full) == ALL_COLOURS
               : level == 1;
}

static bool is_resting(const idle_lanes *self, int link, int lane)
{
    return resting_level(self, link, lane) >= 0;
}

/* The connector's number for the first lane of which this holds, or -1. */
static int find_lane(const idle_lanes *self, bool (*holds)(const idle_lanes *, int, int))
{
    for (int link = 0; link < self->info->links; link++) {
        for (int lane = 0; lane < mapping_lanes(self->info->mapping); lane++) {
            if (holds(self, link, lane)) {
                return link * PANELSIM_LANE_D0_B + lane;
            }
        }
    }
    return -1;
}

static void warn(idle_lanes *self, panelsim_time time, int number, const char *state, bool low)
{
    int lane = number % PANELSIM_LANE_D0_B;
    panelsim_mapping mapping = self->info->mapping;
    bool three_lanes = lane == LAST_LANE && low;
    const char *effect = mapping == PANELSIM_VESA_24 ? ", so white is a dark grey, 63 of 255"
                                                     : ", so white is 252 of 255";
    if (!rule_breach(self->entry, PANELSIM_WARN, time, "Lane d%d%s %s%s", lane,
                     number >= PANELSIM_LANE_D0_B ? "_b" : "", state, three_lanes ? effect : "")) {
        return;
    }
    if (three_lanes) {
        rule_advise(self->entry,
                    "This panel takes %s on four lanes. Send that, or if the panel is to take "
                    "three, give --set panel.mapping=jeida-18.",
                    mapping_name(mapping));
    } else {
        rule_advise(self->entry, "Check what drives that lane, and --map.");
    }
}

void idle_lanes_take_frame(idle_lanes *self, const panelsim_frame *frame, unsigned connected)
{
    for (int link = 0; link < self->info->links; link++) {
        for (int lane = 0; lane < mapping_lanes(self->info->mapping); lane++) {
            int number = link * PANELSIM_LANE_D0_B + lane;
            if (!(connected >> number & 1)) {
                warn(self, frame->start, number, "is idle: nothing is connected to it", true);
                return;
            }
        }
    }
    if (self->entry->result.status != PANELSIM_UNCHECKED) {
        return;
    }
    int step = frame->received.height / (frame->index == 0 ? FIRST_ROWS : ROWS_A_FRAME) + 1;
    take_rows(self, &frame->received, (int)(frame->index % step), step);
    if (self->suspected < 0 && find_lane(self, is_stuck) >= 0) {
        take_rows(self, &frame->received, 0, 1);
        self->suspected = frame->start;
    }
    int resting = find_lane(self, is_resting);
    if (resting < 0) {
        rule_pass(self->entry);
    } else {
        rule_unchecked(self->entry, "the picture may not need lane d%d%s, which rests",
                       resting % PANELSIM_LANE_D0_B, resting >= PANELSIM_LANE_D0_B ? "_b" : "");
    }
}

void idle_lanes_conclude(idle_lanes *self)
{
    int number = self->suspected < 0 ? -1 : find_lane(self, is_stuck);
    if (number >= 0) {
        bool low =
            resting_level(self, number / PANELSIM_LANE_D0_B, number % PANELSIM_LANE_D0_B) == 0;
        warn(self, self->suspected, number,
             low ? "is idle: it stays at 0 while every bit of the other lanes changes"
                 : "is stuck at 1 while every bit of the other lanes changes",
             low);
    }
}
