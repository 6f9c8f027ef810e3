#include "sender/line_faults.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int clamp(int value, int min, int max)
{
    return value < min ? min : value > max ? max : value;
}

/* Goes backward, so that each pixel still finds its neighbour as it was. */
static void spoil_bit(const fault *entry, uint32_t *row, int width)
{
    for (int x = width - 1; x >= 0; x--) {
        uint32_t level = entry->value != 0;
        if (entry->kind == FAULT_CROSSED_BIT) {
            level = row[x] >> entry->other & 1;
        } else if (entry->kind == FAULT_LATE_BIT) {
            level = x > 0 && row[x - 1] >> entry->target & 1;
        }
        row[x] = (row[x] & ~(1U << entry->target)) | level << entry->target;
    }
}

static void shift_row(uint32_t *row, int width, int late)
{
    size_t gap = (size_t)clamp(abs(late), 0, width);
    size_t kept = (size_t)width - gap;
    memmove(late > 0 ? row + gap : row, late > 0 ? row : row + gap, kept * sizeof *row);
    memset(late > 0 ? row : row + kept, 0, gap * sizeof *row);
}

static void resize_row(video_line *line, uint32_t *row, int change, int links)
{
    int width = clamp(line->width + change, 1, line->total - links);
    for (int x = line->width; x < width; x++) {
        row[x] = row[x - 1];
    }
    line->width = width;
}

static void spoil_pixels(const fault *entry, const lane_plan *plan, video_line *line, uint32_t *row)
{
    int amount = (int)entry->value;
    switch (entry->kind) {
    case FAULT_STUCK_BIT:
    case FAULT_CROSSED_BIT:
    case FAULT_LATE_BIT:
        spoil_bit(entry, row, line->width);
        break;
    case FAULT_LATE_COLOUR:
        shift_row(row, line->width, amount);
        break;
    case FAULT_BAD_PIXEL:
        row[clamp(amount, 0, line->width - 1)] ^= 0xFFFFFF;
        break;
    case FAULT_LINE_WIDTH:
    case FAULT_SHORT_LINE:
        resize_row(line, row, entry->kind == FAULT_SHORT_LINE ? -amount : amount, plan->links);
        break;
    case FAULT_DROPPED_FRAME:
        line->pixels = NULL;
        break;
    default:
        break;
    }
}

void line_faults_apply(const fault_set *active, const lane_plan *plan, video_line *line,
                       uint32_t *row)
{
    for (size_t i = 0; i < active->count && line->pixels; i++) {
        spoil_pixels(&active->items[i], plan, line, row);
    }
    const fault *cut = faults_find(active, FAULT_SHORT_BLANKING);
    if (cut) { /* what the next line needs to be told apart stays */
        int needed = plan->link == PANELSIM_EDP ? (int)ceil(20 / plan_words_per_pixel(plan))
                                                : 3 * plan->links;
        int total = line->total - (int)cut->value;
        int least = clamp(line->width + needed, 0, line->total);
        line->total = total > least ? total : least;
    }
    /* Blanking is never dropped, so that time moves on even if every line is. */
    if (line->y < plan->mode.v_active && faults_find(active, FAULT_DROPPED_LINE)) {
        line->total = 0;
    }
}

int line_faults_longest(const fault_set *faults, const panelsim_mode *mode)
{
    double stretch = 0;
    for (size_t i = 0; i < faults->count; i++) {
        if (faults->items[i].kind == FAULT_SHORT_BLANKING) {
            stretch = fmax(stretch, -faults->items[i].value);
        }
    }
    return mode->h_total + (int)stretch;
}

edp_framing line_faults_framing(const fault_set *active, const lane_plan *plan)
{
    edp_framing framing = edp_plan_framing(plan);
    int *msa = framing.attributes.values;
    for (size_t i = 0; i < active->count; i++) {
        const fault *entry = &active->items[i];
        switch (entry->kind) {
        case FAULT_WRONG_SEED:
            framing.seed = plan->seed == SEED_ASSR ? SEED_STANDARD : SEED_ASSR;
            break;
        case FAULT_WRONG_FRAMING:
            framing.enhanced = !plan->enhanced_framing;
            break;
        case FAULT_WRONG_MSA:
            msa[entry->target] = (int)entry->value;
            break;
        case FAULT_WRONG_MVID:
            msa[MSA_MVID] = (int)fmin(0xFFFFFF, round(msa[MSA_MVID] * (1 + entry->value / 100)));
            break;
        case FAULT_NO_MSA:
            framing.send_msa = false;
            break;
        case FAULT_BAD_PACKET:
            framing.spoil_packets = true;
            break;
        case FAULT_NO_SR:
            framing.send_sr = false;
            break;
        default:
            break;
        }
    }
    return framing;
}
