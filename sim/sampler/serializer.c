#include "sampler/serializer.h"

enum { SYNCS_PART = 3, HS_INPUT = 18, VS_INPUT, DE_INPUT, LOW_BITS_INPUT };

/* The 28 inputs of such a chip, dealt out seven to a lane; each lane sends its highest first. */
static uint64_t deal_out(uint32_t inputs, bool mirror)
{
    uint64_t pixel = 0;
    for (int lane = 0; lane < PANELSIM_LANE_CLK; lane++) {
        unsigned word = inputs >> LVDS_SLOTS * lane & 0x7F;
        pixel |= (uint64_t)(mirror ? word : reverse_bits(word, LVDS_SLOTS)) << 16 * lane;
    }
    return pixel;
}

static uint32_t colour_inputs(unsigned value, int bits, int colour, panelsim_mapping mapping)
{
    value = sample_widen(value, bits);
    bool low_first = mapping == PANELSIM_VESA_24;
    return (low_first ? value & 63 : value >> 2) << 6 * colour |
           (low_first ? value >> 6 : value & 3) << (LOW_BITS_INPUT + 2 * colour);
}

static uint32_t sync_inputs(unsigned syncs)
{
    return (syncs & 1) << DE_INPUT | (syncs >> (SAMPLE_HS_BIT - SAMPLE_DE_BIT) & 1) << HS_INPUT |
           (syncs >> (SAMPLE_VS_BIT - SAMPLE_DE_BIT) & 1) << VS_INPUT;
}

unsigned serializer_init(lvds_serializer *serializer, outbox *box, const panelsim_hookup *hookup,
                         const panelsim_info *info)
{
    *serializer = (lvds_serializer){.box = box, .links = info->links};
    for (unsigned value = 0; value < 256; value++) {
        for (int colour = 0; colour < 3; colour++) {
            int bits = hookup->bits[PANELSIM_WIRE_R + colour];
            serializer->parts[colour][value] =
                deal_out(colour_inputs(value, bits, colour, info->mapping), info->mirror);
        }
        serializer->parts[SYNCS_PART][value] = deal_out(sync_inputs(value), info->mirror);
    }
    unsigned lanes = (info->mapping == PANELSIM_JEIDA_18 ? 0x7U : 0xFU) | 1U << PANELSIM_LANE_CLK;
    return info->links == 2 ? lanes | lanes << LVDS_LINK_LANES : lanes;
}

static inline uint64_t pixel_of(const lvds_serializer *serializer, const uint64_t *sample)
{
    uint64_t wires = sample[1];
    return serializer->parts[0][wires >> 8 & 0xFF] | serializer->parts[1][wires >> 24 & 0xFF] |
           serializer->parts[2][wires >> 40 & 0xFF] |
           serializer->parts[SYNCS_PART][wires >> SAMPLE_DE_BIT & 0xFF];
}

static inline void put_pixel(uint16_t *const *lanes, size_t at, uint64_t pixel)
{
    lanes[0][at] = (uint16_t)pixel;
    lanes[1][at] = (uint16_t)(pixel >> 16);
    lanes[2][at] = (uint16_t)(pixel >> 32);
    if (lanes[3]) {
        lanes[3][at] = (uint16_t)(pixel >> 48);
    }
    lanes[PANELSIM_LANE_CLK][at] = LVDS_CLOCK_WORD;
}

void serializer_fill(const lvds_serializer *serializer, const uint64_t *samples, size_t count,
                     size_t at)
{
    for (size_t index = 0; index < count; index++) {
        put_pixel(serializer->box->lanes, at + index, pixel_of(serializer, samples + 2 * index));
    }
}

static void add_to_pair(lvds_serializer *serializer, const uint64_t *sample, panelsim_time start,
                        panelsim_time end)
{
    uint64_t pixel = pixel_of(serializer, sample);
    bool de = sample[1] >> SAMPLE_DE_BIT & 1;
    serializer->has_left &= serializer->left_end == start;
    if (de && !serializer->previous_de) {
        serializer->delayed = serializer->has_left;
    }
    uint64_t next = serializer->delayed ? serializer->previous : pixel;
    serializer->previous = pixel;
    serializer->previous_de = de;
    size_t at;
    if (!serializer->has_left) {
        serializer->left = next;
        serializer->left_start = start;
        serializer->left_end = end;
    } else if (outbox_add_words(serializer->box, serializer->left_start, end, 1, &at)) {
        put_pixel(serializer->box->lanes, at, serializer->left);
        put_pixel(serializer->box->lanes + LVDS_LINK_LANES, at, next);
    }
    serializer->has_left = !serializer->has_left;
}

void serializer_add(lvds_serializer *serializer, const uint64_t *sample, panelsim_time start,
                    panelsim_time end)
{
    size_t at;
    if (serializer->links == 2) {
        add_to_pair(serializer, sample, start, end);
    } else if (outbox_add_words(serializer->box, start, end, 1, &at)) {
        serializer_fill(serializer, sample, 1, at);
    }
}

panelsim_time serializer_horizon(const lvds_serializer *serializer, panelsim_time next)
{
    return serializer->has_left && serializer->left_end == next ? serializer->left_start : next;
}
