/* What a frame of the wrong size has to do with the expected picture. */
#include <stdlib.h>

#include "diagnose/explain.h"

static bool same_colour(const frame_evidence *evidence, uint32_t first, uint32_t second)
{
    return ((first ^ second) & depth_mask(evidence->bpc)) == 0;
}

/* Whether they agree where they overlap, with the frame's corner at this place of the expected. */
static bool matches_at(const frame_evidence *evidence, spot corner)
{
    const panelsim_picture *got = &evidence->got, *wanted = &evidence->wanted;
    for (int y = corner.y < 0 ? -corner.y : 0; y < got->height && y + corner.y < wanted->height;
         y++) {
        const uint32_t *row = row_of(got, y), *other = row_of(wanted, y + corner.y);
        for (int x = corner.x < 0 ? -corner.x : 0; x < got->width && x + corner.x < wanted->width;
             x++) {
            if (!same_colour(evidence, row[x], other[x + corner.x])) {
                return false;
            }
        }
    }
    return true;
}

static void tell_edge(int missing, bool first, const char *unit, cause_finding *finding)
{
    if (missing == 1) {
        CAUSE(" without its %s %s", first ? "first" : "last", unit);
    } else if (missing > 0) {
        CAUSE(" without its %s %d %ss", first ? "first" : "last", missing, unit);
    } else if (missing < 0) {
        CAUSE(" with %d more %s%s %s it", -missing, unit, plural_s(missing),
              first ? "before" : "after");
    }
}

static bool explain_edges(const frame_evidence *evidence, cause_finding *finding)
{
    spot missing = {evidence->wanted.width - evidence->got.width,
                    evidence->wanted.height - evidence->got.height};
    spot found = {0, 0};
    int matches = 0;
    for (int i = 0; i < 4; i++) {
        spot corner = {i % 2 * missing.x, i / 2 * missing.y};
        bool distinct = (i % 2 == 0 || missing.x != 0) && (i / 2 == 0 || missing.y != 0);
        if (distinct && matches_at(evidence, corner)) {
            found = corner;
            matches++;
        }
    }
    if (matches == 1) {
        CAUSE("It is the expected picture");
        tell_edge(missing.x, found.x != 0, "column", finding);
        CAUSE("%s", missing.x != 0 && missing.y != 0 ? " and" : "");
        tell_edge(missing.y, found.y != 0, "line", finding);
    }
    return matches > 0;
}

/* Only detail tells dropped pixels from a picture that was drawn at another width. */
static bool is_resampled(const frame_evidence *evidence)
{
    const panelsim_picture *got = &evidence->got, *wanted = &evidence->wanted;
    int reach = 1 + wanted->width / got->width;
    int64_t changes = 0;
    for (int y = 0; y < got->height; y++) {
        const uint32_t *row = row_of(got, y), *other = row_of(wanted, y);
        for (int x = 1; x + 1 < got->width; x++) {
            int middle = x * wanted->width / got->width;
            bool found = false;
            for (int at = middle - reach; at <= middle + reach && !found; at++) {
                found = at >= 0 && at < wanted->width && same_colour(evidence, row[x], other[at]);
            }
            if (!found) {
                return false;
            }
            changes += !same_colour(evidence, row[x], row[x - 1]);
        }
    }
    return changes >= (int64_t)got->width * got->height / 4;
}

void explain_size(const frame_evidence *evidence, cause_finding *finding)
{
    const panelsim_picture *got = &evidence->got, *wanted = &evidence->wanted;
    if (explain_edges(evidence, finding) || got->height != wanted->height ||
        abs(got->width - wanted->width) < 4 || !is_resampled(evidence)) {
        return;
    }
    double ratio = (double)got->width / wanted->width;
    CAUSE(
        "It is the expected picture with pixels %s evenly, as when the link's clock is %.3g times "
        "the clock that makes the pixels",
        ratio < 1 ? "dropped" : "repeated", ratio);
    if (evidence->info->link == PANELSIM_LVDS && !evidence->wiring->parallel) {
        REMEDY("Check the PLL's dividers: the bit clock must be 7 times the pixel clock.");
    }
}
