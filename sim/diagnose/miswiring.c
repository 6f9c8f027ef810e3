#include "diagnose/miswiring.h"

#include <stdlib.h>

/* The lanes' kinds are numbered first. */
enum {
    MAPPING_KIND = 0,
    KINDS = LANE_SLIP_KINDS + COLOUR_SLIP_KINDS,
    DELAY_KIND = KINDS - 1,
    SINGLES_MAX = 256
};

static const slip_kind *kind_at(int kind)
{
    return kind < LANE_SLIP_KINDS ? &lane_slips[kind] : &colour_slips[kind - LANE_SLIP_KINDS];
}

void slip_describe(const frame_evidence *evidence, slip mistake, cause_finding *finding)
{
    kind_at(mistake.kind)->tell(evidence, mistake.choice, finding);
}

/* Those whose kinds are from `first` up to `past`. */
static bool act_all(const miswiring *wiring, int first, int past, transit *pixel)
{
    for (const slip *one = wiring->slips; one < wiring->slips + wiring->count; one++) {
        if (one->kind >= first && one->kind < past) {
            transit before = *pixel;
            if (!kind_at(one->kind)->act(&before, one->choice, pixel)) {
                return false;
            }
        }
    }
    return true;
}

static bool follow_lanes(const miswiring *wiring, transit *pixel, origin *route)
{
    panelsim_mapping taken = pixel->mapping;
    act_all(wiring, MAPPING_KIND, MAPPING_KIND + 1, pixel);
    for (int at = 0; at < DATA_LANES * SLOTS; at++) {
        pixel->wire[at / SLOTS][at % SLOTS] =
            (origin){.bit = (uint8_t)slot_content(pixel->mapping, at / SLOTS, at % SLOTS)};
    }
    if (!act_all(wiring, MAPPING_KIND + 1, LANE_SLIP_KINDS, pixel)) {
        return false;
    }
    for (int at = 0; at < DATA_LANES * SLOTS; at++) {
        int bit = slot_content(taken, at / SLOTS, at % SLOTS);
        if (bit < COLOUR_BITS) {
            route[bit] = pixel->wire[at / SLOTS][at % SLOTS];
        }
    }
    return true;
}

bool miswiring_follow(const frame_evidence *evidence, const miswiring *wiring,
                      wiring_stages *stages)
{
    transit pixel = {.evidence = evidence, .mapping = evidence->info->mapping};
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        pixel.colour[bit] = stages->route[bit] = (origin){.bit = (uint8_t)bit};
    }
    bool on_lanes = wiring->count > 0 && wiring->slips[0].kind < LANE_SLIP_KINDS;
    bool possible = act_all(wiring, LANE_SLIP_KINDS, KINDS, &pixel) &&
                    (!on_lanes || follow_lanes(wiring, &pixel, stages->route));
    memcpy(stages->colour, pixel.colour, sizeof stages->colour);
    for (int colour = 0; colour < 3; colour++) {
        stages->widths[colour] = pixel.mapping == evidence->info->mapping
                                     ? colour_width(evidence, colour)
                                 : pixel.mapping == PANELSIM_JEIDA_18 ? 6
                                                                      : 8;
    }
    return possible;
}

/* Fills in the bits. False if the slips are impossible, or change nothing. */
static bool fill_bits(const frame_evidence *evidence, miswiring *wiring)
{
    wiring_stages stages;
    bool possible = miswiring_follow(evidence, wiring, &stages), changes = false;
    for (int bit = 0; bit < COLOUR_BITS && possible; bit++) {
        origin *from = &wiring->bits[bit];
        *from = (origin){.bit = (uint8_t)bit};
        if (evidence->mask >> bit & 1) {
            possible = origin_through(stages.route[bit], stages.colour, from);
            changes |= from->bit != bit || from->pixel != PIXEL_OWN || from->inverted;
        }
    }
    return possible && changes;
}

static size_t list_singles(const frame_evidence *evidence, miswiring *list)
{
    bool has_lanes = evidence->info->link == PANELSIM_LVDS && !evidence->wiring->parallel;
    size_t count = 0;
    for (int kind = has_lanes ? 0 : LANE_SLIP_KINDS; kind < KINDS; kind++) {
        for (int choice = 0; choice < kind_at(kind)->choices && count < SINGLES_MAX; choice++) {
            list[count] = (miswiring){.count = 1, .slips = {{(uint8_t)kind, (uint8_t)choice}}};
            count += fill_bits(evidence, &list[count]);
        }
    }
    return count;
}

miswiring *miswiring_list(const frame_evidence *evidence, size_t *count)
{
    miswiring singles[SINGLES_MAX];
    size_t single_count = list_singles(evidence, singles);
    miswiring *list = malloc((1 + single_count * (single_count + 1) / 2) * sizeof *list);
    if (!list) {
        return NULL;
    }
    list[0] = (miswiring){.count = 0};
    fill_bits(evidence, &list[0]);
    memcpy(list + 1, singles, single_count * sizeof *list);
    *count = 1 + single_count;
    for (size_t i = 0; i < single_count; i++) {
        for (size_t j = i + 1; j < single_count; j++) {
            slip first = singles[i].slips[0], second = singles[j].slips[0];
            if (first.kind != second.kind || first.kind == DELAY_KIND) {
                list[*count] = (miswiring){.count = 2, .slips = {first, second}};
                *count += fill_bits(evidence, &list[*count]);
            }
        }
    }
    return list;
}
