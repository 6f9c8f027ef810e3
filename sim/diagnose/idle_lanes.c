#include "diagnose/idle_lanes.h"

#include "base/names.h"
#include "base/pins.h"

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

/* Bit n is lane n of that link. */
static unsigned resting_lanes(const idle_lanes *self, int link)
{
    unsigned lanes = 0;
    for (int lane = 0; lane < mapping_lanes(self->info->mapping); lane++) {
        lanes |= resting_level(self, link, lane) >= 0 ? 1U << lane : 0;
    }
    return lanes;
}

/* A narrow colour leaves its low bits at rest, and a dark one its top bits. None leaves both. */
static bool has_middle_bits_only(uint32_t changing, uint32_t carried)
{
    bool found = false;
    for (int shift = 0; shift < COLOUR_BITS; shift += 8) {
        uint32_t bits = changing >> shift & 0xFF, ends = 0x80 | (carried & (~carried + 1));
        found |= bits != 0 && !(bits & ends);
    }
    return found;
}

/* Black, pure colours and dark pictures rest a lane too, but not while they use every other bit.
 * The fourth lane of vesa-24 holds the top bits, so there the picture must also reach the level at
 * which those would change. That of jeida-24 is rightly at 0 under any six-bit picture. */
static unsigned stuck_lanes(const idle_lanes *self, int link)
{
    const link_activity *seen = &self->links[link];
    panelsim_mapping mapping = self->info->mapping;
    unsigned resting = resting_lanes(self, link);
    int last_level = resting >> LAST_LANE ? resting_level(self, link, LAST_LANE) : -1;
    bool six_bits =
        mapping == PANELSIM_JEIDA_18 || (mapping == PANELSIM_JEIDA_24 && last_level == 0);
    uint32_t carried = depth_mask(six_bits ? 6 : 8), others = carried;
    resting &= six_bits ? ~(1U << LAST_LANE) : ~0U;
    for (int lane = 0; lane < DATA_LANES; lane++) {
        others &= resting >> lane & 1 ? ~self->lane_bits[lane] : ~0U;
    }
    if ((seen->ones & seen->zeros & others) != others) {
        return 0;
    }
    if (resting & (resting - 1)) {
        return has_middle_bits_only(others, carried) ? resting : 0;
    }
    bool top_bits_rest = mapping == PANELSIM_VESA_24 && last_level >= 0;
    return !top_bits_rest || (last_level ? seen->empty : seen->full) == ALL_COLOURS ? resting : 0;
}

/* The same over both links, as the connector numbers the lanes. */
static unsigned find_lanes(const idle_lanes *self, unsigned (*of_link)(const idle_lanes *, int))
{
    return of_link(self, 0) | (self->info->links == 2 ? of_link(self, 1) << PANELSIM_LANE_D0_B : 0);
}

/* "Lanes d0 and d3 are " */
static void name_lanes(unsigned lanes, char *text, size_t size)
{
    bool several = lanes & (lanes - 1);
    text_append(text, size, "%s%s", text[0] ? ", and lane" : "Lane", several ? "s " : " ");
    while (lanes) {
        int lane = __builtin_ctz(lanes);
        lanes &= lanes - 1;
        text_append(text, size, "%s%s", lane_name(PANELSIM_LVDS, lane),
                    !lanes                ? ""
                    : lanes & (lanes - 1) ? ", "
                                          : " and ");
    }
    text_append(text, size, several ? " are " : " is ");
}

static void warn(idle_lanes *self, panelsim_time time, unsigned low, unsigned high,
                 const char *reason)
{
    char text[160] = "";
    if (low) {
        name_lanes(low, text, sizeof text);
        text_append(text, sizeof text, "idle");
    }
    if (high) {
        name_lanes(high, text, sizeof text);
        text_append(text, sizeof text, "stuck at 1");
    }
    panelsim_mapping mapping = self->info->mapping;
    bool three_lanes =
        !high && !(low & ~(1U << LAST_LANE | 1U << (PANELSIM_LANE_D0_B + LAST_LANE)));
    const char *effect = mapping == PANELSIM_VESA_24 ? ", so white is a dark grey, 63 of 255"
                                                     : ", so white is 252 of 255";
    if (!rule_breach(self->entry, PANELSIM_WARN, time, "%s%s%s", text, reason,
                     three_lanes ? effect : "")) {
        return;
    }
    if (three_lanes) {
        rule_advise(self->entry,
                    "This panel takes %s on four lanes. Send that, or if the panel is to take "
                    "three, give --set panel.mapping=jeida-18.",
                    mapping_name(mapping));
    } else {
        rule_advise(self->entry, "Check what drives each such lane, and --map.");
    }
}

static unsigned all_lanes(const idle_lanes *self, int link)
{
    (void)link;
    return (1U << mapping_lanes(self->info->mapping)) - 1;
}

bool idle_lanes_check_connected(idle_lanes *self, const panelsim_frame *frame, unsigned connected)
{
    unsigned open = find_lanes(self, all_lanes) & ~connected;
    if (open) {
        warn(self, frame->start, open, 0, " and not connected");
    }
    return !open;
}

void idle_lanes_take_frame(idle_lanes *self, const panelsim_frame *frame)
{
    if (self->entry->result.status != PANELSIM_UNCHECKED) {
        return;
    }
    int step = frame->received.height / (frame->index == 0 ? FIRST_ROWS : ROWS_A_FRAME) + 1;
    take_rows(self, &frame->received, (int)(frame->index % step), step);
    if (self->suspected < 0 && find_lanes(self, stuck_lanes)) {
        take_rows(self, &frame->received, 0, 1);
        self->suspected = frame->start;
    }
    unsigned resting = find_lanes(self, resting_lanes);
    if (!resting) {
        rule_pass(self->entry);
    } else {
        rule_unchecked(self->entry, "lane %s never changed, but the picture may not need it",
                       lane_name(PANELSIM_LVDS, __builtin_ctz(resting)));
    }
}

void idle_lanes_conclude(idle_lanes *self)
{
    unsigned stuck = self->suspected < 0 ? 0 : find_lanes(self, stuck_lanes), high = 0;
    for (unsigned rest = stuck; rest; rest &= rest - 1) {
        int lane = __builtin_ctz(rest);
        high |= (unsigned)resting_level(self, lane / PANELSIM_LANE_D0_B, lane % PANELSIM_LANE_D0_B)
                << lane;
    }
    if (stuck) {
        warn(self, self->suspected, stuck & ~high, high,
             " while every colour bit of the other lanes changes");
    }
}
