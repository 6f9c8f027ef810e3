#include "diagnose/mapping_hint.h"

#include <stdlib.h>

#include "base/names.h"
#include "diagnose/theory.h"

enum {
    FIRST_ROWS = 48, /* looked at in the first frame, with an eighth as many columns */
    LATER_ROWS = 2,
    SMALL_STEP = 8,
    JUMP = 48,
    CODES = 64,
    WRAPS = 3,       /* of a full ramp that has lost its top two bits */
    FULL_RAMP = 240, /* levels */
    HEALED_MIN = 8,
    HEALED_RATIO = 4,
    SMOOTH_SHARE = 3, /* one change in so many; in random pixels it is one in sixteen */
    LEVELS_MIN = 32
};

/* One colour of a row or a column. */
typedef struct strip {
    const uint32_t *pixels;
    size_t stride;
    int length;
    int shift;
} strip;

static int level_at(const strip *line, int index)
{
    return (int)(line->pixels[(size_t)index * line->stride] >> line->shift & 0xFF);
}

static void end_ramp(mapping_hint *self, int climb, int wraps)
{
    self->fourfold += wraps == WRAPS && abs(climb) >= FULL_RAMP;
    self->endless += wraps > WRAPS && abs(climb) > 4 * CODES;
}

/* Follows runs of small steps in one direction, taking 63 to 0 as such a step. */
static void find_ramps(mapping_hint *self, const strip *line)
{
    int before = level_at(line, 0) >> 2, climb = 0, wraps = 0;
    for (int i = 1; i < line->length; i++) {
        int code = level_at(line, i) >> 2;
        if (code == before) {
            continue;
        }
        int step = (code - before + CODES + CODES / 2) % CODES - CODES / 2;
        if (abs(step) > SMALL_STEP || step * climb < 0) {
            end_ramp(self, climb, wraps);
            climb = wraps = 0;
        }
        bool wrapped = step != code - before;
        /* The edges of a whole ramp, against black or white, are no part of it. */
        bool edge = wrapped && (climb == 0 || (wraps == WRAPS && abs(step) == 1 &&
                                               level_at(line, line->length - 1) >> 2 == code));
        if (abs(step) <= SMALL_STEP && !edge) {
            climb += step;
            wraps += wrapped;
        }
        before = code;
    }
    end_ramp(self, climb, wraps);
}

/* The two 24-bit mappings differ by a rotation of each colour by two bits. */
static int as_other_mapping(const mapping_hint *self, int level)
{
    int left = self->mapping == PANELSIM_VESA_24 ? 2 : 6;
    return (level << left | level >> (8 - left)) & 0xFF;
}

static void weigh_steps(mapping_hint *self, const strip *line)
{
    int before = level_at(line, 0);
    for (int i = 1; i < line->length; i++) {
        int level = level_at(line, i), other = as_other_mapping(self, level);
        int step = abs(level - before), other_step = abs(other - as_other_mapping(self, before));
        bool smooth = other_step <= SMALL_STEP && step != 0;
        bool healed = smooth && step >= JUMP;
        self->changes[line->shift / 8] += step != 0;
        self->smooth[line->shift / 8] += smooth;
        self->healed += healed;
        self->broken += step <= SMALL_STEP && other_step >= JUMP;
        /* Read as jeida-24, a vesa-24 ramp jumps at only three levels. The reverse jumps at all,
         * and must, or flat colours such as 0, 128 and 192 would pass for it. */
        bool counts = self->mapping == PANELSIM_VESA_24 ? healed : smooth;
        self->levels[other / 64] |= (uint64_t)counts << other % 64;
        before = level;
    }
}

static void look_along(mapping_hint *self, strip line)
{
    for (line.shift = 0; line.shift < COLOUR_BITS; line.shift += 8) {
        if (self->mapping == PANELSIM_JEIDA_18) {
            find_ramps(self, &line);
        } else {
            weigh_steps(self, &line);
        }
    }
}

/* The index-th of `count` evenly spaced places, which move from frame to frame. */
static int spaced(int index, int count, int length, int64_t frame)
{
    uint64_t offset = scatter((uint64_t)frame) % (uint64_t)length;
    return (int)(((uint64_t)index * (uint64_t)length + offset) / (uint64_t)count);
}

static bool has_four_ramps(const mapping_hint *self)
{
    return self->fourfold > 0 && self->endless == 0;
}

/* A colour with few changes, such as the edges of text, says nothing against it. */
static bool is_smooth_as_other(const mapping_hint *self)
{
    int64_t all = self->changes[0] + self->changes[1] + self->changes[2];
    bool smooth = true;
    for (int colour = 0; colour < 3; colour++) {
        smooth &= self->smooth[colour] * SMOOTH_SHARE >= self->changes[colour] ||
                  8 * self->changes[colour] < all;
    }
    return smooth;
}

static void judge(mapping_hint *self, const panelsim_frame *frame)
{
    int levels = 0;
    for (size_t i = 0; i < COUNT_OF(self->levels); i++) {
        levels += __builtin_popcountll(self->levels[i]);
    }
    rule *entry = self->entry;
    /* The top bits of vesa-24 are on d3, and change less often than the low ones. */
    bool has_top_bits = self->lane_changes[1] > 0 && self->lane_changes[1] < self->lane_changes[0];
    if (has_four_ramps(self) && !has_top_bits) {
        rule_unchecked(entry, "ramps repeat four times, but lane d3 shows no sign of vesa-24; "
                              "--expect tells whether they should");
    } else if (has_four_ramps(self)) {
        rule_breach(entry, PANELSIM_WARN, frame->start,
                    "Ramps repeat four times, as they do when vesa-24 is sent to this jeida-18 "
                    "panel. The top two bits of each colour are then on lane d3, which carries "
                    "data that the panel ignores");
        rule_advise(entry, "Unless that is the picture meant, send jeida-18 or jeida-24.");
    } else if (self->healed >= HEALED_MIN && self->healed >= HEALED_RATIO * self->broken &&
               is_smooth_as_other(self) && levels >= LEVELS_MIN) {
        const char *own = mapping_name(self->mapping);
        const char *other =
            mapping_name(self->mapping == PANELSIM_VESA_24 ? PANELSIM_JEIDA_24 : PANELSIM_VESA_24);
        rule_breach(entry, PANELSIM_WARN, frame->start,
                    "The picture is broken as %s, which this panel takes, and smooth as %s", own,
                    other);
        rule_advise(entry, "Send %s, or if the panel is to take %s, give --set panel.mapping=%s.",
                    own, other, other);
    } else if (self->mapping == PANELSIM_JEIDA_18 || self->broken > 0) {
        rule_pass(entry);
    } else {
        rule_unchecked(entry, "the picture has no gradient that would show a wrong mapping");
    }
    if (entry->result.status == PANELSIM_WARN) {
        rule_locate(entry, frame->index, -1, -1);
    }
}

void mapping_hint_init(mapping_hint *self, rule_ledger *ledger, panelsim_mapping mapping)
{
    *self = (mapping_hint){.entry = ledger_add(ledger, "pixel.mapping", "no whole frame has come"),
                           .mapping = mapping};
}

bool mapping_hint_wants_words(const mapping_hint *self, int64_t frames)
{
    return self->mapping == PANELSIM_JEIDA_18 && !rule_is_broken(self->entry) &&
           (frames == 0 || has_four_ramps(self));
}

void mapping_hint_take_words(mapping_hint *self, const panelsim_batch *batch)
{
    for (int which = 0; which < 2 && batch->lanes[0] && batch->lanes[DATA_LANES - 1]; which++) {
        const uint16_t *words = batch->lanes[which ? DATA_LANES - 1 : 0];
        for (size_t i = 0; i < batch->count; i++) {
            self->lane_changes[which] += words[i] != self->last_words[which];
            self->last_words[which] = words[i];
        }
    }
}

void mapping_hint_take_frame(mapping_hint *self, const panelsim_frame *frame)
{
    const panelsim_picture *image = &frame->received;
    if (self->entry->result.status == PANELSIM_WARN) {
        return;
    }
    int rows = frame->index == 0 ? FIRST_ROWS : LATER_ROWS, columns = (rows + 7) / 8;
    rows = rows < image->height ? rows : image->height;
    for (int i = 0; i < rows; i++) {
        int y = spaced(i, rows, image->height, frame->index);
        look_along(self, (strip){row_of(image, y), 1, image->width, 0});
    }
    for (int i = 0; i < columns; i++) {
        int x = spaced(i, columns, image->width, frame->index);
        look_along(self, (strip){image->pixels + x, (size_t)image->stride, image->height, 0});
    }
    judge(self, frame);
}
