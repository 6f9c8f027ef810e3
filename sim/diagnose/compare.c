#include "diagnose/compare.h"

#include <inttypes.h>
#include <stdlib.h>

#include "diagnose/explain.h"

enum { MAGENTA = 0xFF00FF, BLOCK = 16 };

/* Blocks of a fixed length become vector code without -O3. */
static bool rows_differ(const uint32_t *got, const uint32_t *wanted, int width, uint32_t mask)
{
    uint32_t apart[BLOCK] = {0};
    int x = 0;
    for (; x + BLOCK <= width; x += BLOCK) {
        for (int i = 0; i < BLOCK; i++) {
            apart[i] |= got[x + i] ^ wanted[x + i];
        }
    }
    uint32_t any = 0;
    for (int i = 0; i < BLOCK; i++) {
        any |= apart[i] | (x + i < width ? got[x + i] ^ wanted[x + i] : 0);
    }
    return (any & mask) != 0;
}

/* -1 if there is none. */
static int first_bad_row(const frame_evidence *evidence)
{
    for (int y = 0; y < evidence->got.height; y++) {
        if (rows_differ(row_of(&evidence->got, y), row_of(&evidence->wanted, y),
                        evidence->got.width, depth_mask(evidence->bpc))) {
            return y;
        }
    }
    return -1;
}

static bool is_bad(const frame_evidence *evidence, int x, int y)
{
    const panelsim_picture *got = &evidence->got, *wanted = &evidence->wanted;
    return x >= got->width || y >= got->height || x >= wanted->width || y >= wanted->height ||
           ((row_of(got, y)[x] ^ row_of(wanted, y)[x]) & depth_mask(evidence->bpc));
}

static int greater(int first, int second)
{
    return first > second ? first : second;
}

/* Draws the difference, if there is memory for it, and counts the bad pixels. */
static int64_t mark_differences(comparison *self, const frame_evidence *evidence)
{
    int width = greater(evidence->got.width, evidence->wanted.width);
    int height = greater(evidence->got.height, evidence->wanted.height);
    self->marks = malloc((size_t)width * (size_t)height * sizeof *self->marks);
    self->difference = (panelsim_picture){self->marks, width, height, width};
    int64_t count = 0;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            bool bad = is_bad(evidence, x, y);
            count += bad;
            if (self->marks) {
                self->marks[(size_t)y * (size_t)width + (size_t)x] =
                    bad ? MAGENTA : row_of(&evidence->got, y)[x] >> 2 & 0x3F3F3F;
            }
        }
    }
    return count;
}

static void judge_size(comparison *self, const panelsim_frame *frame,
                       const frame_evidence *evidence)
{
    if (rule_breach(self->entry, PANELSIM_FAIL, frame->start,
                    "The frame is %d x %d pixels, but the expected picture is %d x %d",
                    evidence->got.width, evidence->got.height, evidence->wanted.width,
                    evidence->wanted.height)) {
        rule_locate(self->entry, frame->index, -1, -1);
        self->wrong_size = true;
        mark_differences(self, evidence);
        explain_size(evidence, &self->finding);
        finding_add_to(&self->finding, self->entry);
    }
}

static void add_codes(rule *entry, const char *label, uint32_t pixel, int codes[3])
{
    for (int colour = 0; colour < 3; colour++) {
        codes[colour] = (int)(pixel >> 8 * (2 - colour) & 0xFF) >> (8 - entry->colours.bits);
    }
    text_append(entry->message, sizeof entry->message, "%s R=%d G=%d B=%d", label, codes[0],
                codes[1], codes[2]);
}

static void judge_pixels(comparison *self, const panelsim_frame *frame,
                         const frame_evidence *evidence, int y)
{
    rule *entry = self->entry;
    int x = 0;
    while (!is_bad(evidence, x, y)) {
        x++;
    }
    if (!rule_breach(entry, PANELSIM_FAIL, frame->line_starts[y] + x * frame->pixel_time, "%s",
                     "")) {
        return;
    }
    int64_t count = mark_differences(self, evidence);
    rule_locate(entry, frame->index, y, x);
    entry->result.measured = (double)count;
    text_append(entry->message, sizeof entry->message,
                "%" PRId64 " of %" PRId64
                " pixels differ%s from the expected picture. %s, at x=%d, "
                "y=%d in frame %" PRId64 ",",
                count, (int64_t)evidence->got.width * evidence->got.height, count == 1 ? "s" : "",
                count == 1 ? "That pixel" : "The first", x, y, frame->index);
    entry->colours.bits = frame->bpc;
    add_codes(entry, " is", row_of(&evidence->got, y)[x], entry->colours.received);
    add_codes(entry, " and should be", row_of(&evidence->wanted, y)[x], entry->colours.expected);
    text_append(entry->message, sizeof entry->message, " (%d bits a colour)", frame->bpc);
    explain_difference(*evidence, &self->finding);
    finding_add_to(&self->finding, entry);
}

bool compare_frame(comparison *self, const panelsim_info *info, const source_wiring *wiring,
                   int lanes, const panelsim_frame *frame, const panelsim_picture *wanted)
{
    const frame_evidence evidence = {.got = frame->received,
                                     .wanted = *wanted,
                                     .bpc = frame->bpc,
                                     .info = info,
                                     .wiring = wiring,
                                     .lanes = lanes};
    self->width = wanted->width;
    self->height = wanted->height;
    if (evidence.got.width != wanted->width || evidence.got.height != wanted->height) {
        judge_size(self, frame, &evidence);
        return false;
    }
    int y = first_bad_row(&evidence);
    if (y < 0) {
        rule_pass(self->entry);
    } else {
        judge_pixels(self, frame, &evidence, y);
    }
    return y < 0;
}
