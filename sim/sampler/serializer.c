#include "sampler/serializer.h"

#define DE_SLOT (1U << 16) /* slot 0 of lane 2 */

unsigned serializer_init(lvds_serializer *serializer, outbox *box, const panelsim_hookup *hookup,
                         const panelsim_info *info)
{
    *serializer = (lvds_serializer){.box = box,
                                    .hookup = hookup,
                                    .mapping = info->mapping,
                                    .links = info->links,
                                    .mirror = info->mirror};
    unsigned lanes = (info->mapping == PANELSIM_JEIDA_18 ? 0x7U : 0xFU) | 1U << PANELSIM_LANE_CLK;
    return info->links == 2 ? lanes | lanes << LVDS_LINK_LANES : lanes;
}

/* A narrow colour repeats its bits, so that white stays white. */
static unsigned eight_bits(const lvds_serializer *serializer, const wire_value *values, int wire)
{
    unsigned value = (unsigned)values[wire].limbs[0];
    int bits = serializer->hookup->bits[wire];
    for (; bits < 8; bits *= 2) {
        value |= value << bits;
    }
    return value >> (bits - 8);
}

/* The 28 inputs of such a chip, dealt out seven to a lane; each lane sends its highest first. */
static uint32_t pack_pixel(const lvds_serializer *serializer, const wire_value *values)
{
    uint32_t inputs = 0;
    for (int colour = 0; colour < 3; colour++) {
        unsigned value = eight_bits(serializer, values, PANELSIM_WIRE_R + colour);
        bool low_first = serializer->mapping == PANELSIM_VESA_24;
        inputs |= (low_first ? value & 63 : value >> 2) << 6 * colour;
        inputs |= (low_first ? value >> 6 : value & 3) << (21 + 2 * colour);
    }
    inputs |= (uint32_t)(values[PANELSIM_WIRE_HS].limbs[0] << 18 |
                         values[PANELSIM_WIRE_VS].limbs[0] << 19 |
                         values[PANELSIM_WIRE_DE].limbs[0] << 20);
    uint32_t pixel = (inputs & 0x7F) | (inputs << 1 & 0x7F00) | (inputs << 2 & 0x7F0000) |
                     (inputs << 3 & 0x7F000000);
    pixel = (pixel & 0x0F0F0F0F) << 4 | (pixel >> 4 & 0x0F0F0F0F);
    pixel = (pixel & 0x33333333) << 2 | (pixel >> 2 & 0x33333333);
    pixel = (pixel & 0x55555555) << 1 | (pixel >> 1 & 0x55555555);
    return pixel >> 1;
}

static void put_pixel(const lvds_serializer *serializer, int link, size_t at, uint32_t pixel)
{
    uint16_t *const *lanes = serializer->box->lanes + link * LVDS_LINK_LANES;
    for (int lane = 0; lane < PANELSIM_LANE_CLK; lane++) {
        unsigned word = pixel >> 8 * lane & 0x7F;
        if (lanes[lane]) {
            lanes[lane][at] =
                (uint16_t)(serializer->mirror ? reverse_bits(word, LVDS_SLOTS) : word);
        }
    }
    lanes[PANELSIM_LANE_CLK][at] = LVDS_CLOCK_WORD;
}

static void add_to_pair(lvds_serializer *serializer, uint32_t pixel, panelsim_time start,
                        panelsim_time end)
{
    serializer->has_left &= serializer->left_end == start;
    if (pixel & ~serializer->previous & DE_SLOT) {
        serializer->delayed = serializer->has_left;
    }
    uint32_t next = serializer->delayed ? serializer->previous : pixel;
    serializer->previous = pixel;
    size_t at;
    if (!serializer->has_left) {
        serializer->left = next;
        serializer->left_start = start;
        serializer->left_end = end;
    } else if (outbox_add_words(serializer->box, serializer->left_start, end, 1, &at)) {
        put_pixel(serializer, 0, at, serializer->left);
        put_pixel(serializer, 1, at, next);
    }
    serializer->has_left = !serializer->has_left;
}

void serializer_add(lvds_serializer *serializer, const wire_value *values, panelsim_time start,
                    panelsim_time end)
{
    uint32_t pixel = pack_pixel(serializer, values);
    size_t at;
    if (serializer->links == 2) {
        add_to_pair(serializer, pixel, start, end);
    } else if (outbox_add_words(serializer->box, start, end, 1, &at)) {
        put_pixel(serializer, 0, at, pixel);
    }
}

panelsim_time serializer_horizon(const lvds_serializer *serializer, panelsim_time next)
{
    return serializer->has_left && serializer->left_end == next ? serializer->left_start : next;
}
