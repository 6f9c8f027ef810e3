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
static int first_bad_row(const evidence *facts)
{
    for (int y = 0; y < facts->got.height; y++) {
        if (rows_differ(row_of(&facts->got, y), row_of(&facts->wanted, y), facts->got.width,
                        depth_mask(facts->bpc))) {
            return y;
        }
    }
    return -1;
}

static bool is_bad(const evidence *facts, int x, int y)
{
    const panelsim_picture *got = &facts->got, *wanted = &facts->wanted;
    return x >= got->width || y >= got->height || x >= wanted->width || y >= wanted->height ||
           ((row_of(got, y)[x] ^ row_of(wanted, y)[x]) & depth_mask(facts->bpc));
}

static int greater(int first, int second)
{
    return first > second ? first : second;
}

/* Draws the difference, if there is memory for it, and counts the bad pixels. */
static int64_t mark_differences(comparison *self, const evidence *facts)
{
    int width = greater(facts->got.width, facts->wanted.width);
    int height = greater(facts->got.height, facts->wanted.height);
    self->marks = malloc((size_t)width * (size_t)height * sizeof *self->marks);
    self->difference = (panelsim_picture){self->marks, width, height, width};
    int64_t count = 0;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            bool bad = is_bad(facts, x, y);
            count += bad;
            if (self->marks) {
                self->marks[(size_t)y * (size_t)width + (size_t)x] =
                    bad ? MAGENTA : row_of(&facts->got, y)[x] >> 2 & 0x3F3F3F;
            }
        }
    }
    return count;
}

static void judge_size(comparison *self, const panelsim_frame *frame, const evidence *facts)
{
    if (rule_breach(self->entry, PANELSIM_FAIL, frame->start,
                    "The frame is %d x %d pixels, but the expected picture is %d x %d",
                    facts->got.width, facts->got.height, facts->wanted.width,
                    facts->wanted.height)) {
        rule_locate(self->entry, frame->index, -1, -1);
        self->wrong_size = true;
        mark_differences(self, facts);
    }
}

static void add_codes(rule *entry, const char *label, uint32_t pixel, int bpc)
{
    int drop = 8 - bpc;
    text_append(entry->message, sizeof entry->message, "%s (%u, %u, %u)", label,
                (pixel >> 16 & 0xFF) >> drop, (pixel >> 8 & 0xFF) >> drop, (pixel & 0xFF) >> drop);
}

static void judge_pixels(comparison *self, const panelsim_frame *frame, const evidence *facts,
                         int y)
{
    rule *entry = self->entry;
    int x = 0;
    while (!is_bad(facts, x, y)) {
        x++;
    }
    if (!rule_breach(entry, PANELSIM_FAIL, frame->line_starts[y] + x * frame->pixel_time, "%s",
                     "")) {
        return;
    }
    int64_t count = mark_differences(self, facts);
    rule_locate(entry, frame->index, y, x);
    entry->result.measured = (double)count;
    text_append(entry->message, sizeof entry->message,
                "%" PRId64 " of %" PRId64 " pixels differ%s from the expected picture; ", count,
                (int64_t)facts->got.width * facts->got.height, count == 1 ? "s" : "");
    add_codes(entry, count == 1 ? "it is" : "the first is", row_of(&facts->got, y)[x], frame->bpc);
    add_codes(entry, " and should be", row_of(&facts->wanted, y)[x], frame->bpc);
    text_append(entry->message, sizeof entry->message, " at %d bits", frame->bpc);
    finding words = {"", ""};
    explain_difference(*facts, &words);
    finding_add_to(&words, entry);
}

void compare_frame(comparison *self, const panelsim_info *info, int lanes,
                   const panelsim_frame *frame, const panelsim_picture *wanted)
{
    const evidence facts = {
        .got = frame->received, .wanted = *wanted, .bpc = frame->bpc, .info = info, .lanes = lanes};
    self->width = wanted->width;
    if (facts.got.width != wanted->width || facts.got.height != wanted->height) {
        judge_size(self, frame, &facts);
        return;
    }
    int y = first_bad_row(&facts);
    if (y < 0) {
        rule_pass(self->entry);
    } else {
        judge_pixels(self, frame, &facts, y);
    }
}
