#include "sender/edp_pack.h"

#include <math.h>
#include <string.h>

#include "sender/symbol_coder.h"
#include "sender/vector.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the byte shuffles assume this order");

enum { TU_SIZE_MAX = 64 };

typedef uint32_t four_pixels __attribute__((vector_size(16)));
typedef uint8_t sixteen_bytes __attribute__((vector_size(16)));
typedef uint16_t sixteen_symbols __attribute__((vector_size(32), aligned(2), may_alias));

/* In the shuffles below byte 3 is a pixel's top byte, which is zero. */
#define PICK(bytes, a, b, c, d, e, f, g, h) \
    __builtin_shufflevector(bytes, bytes, a, 3, b, 3, c, 3, d, 3, e, 3, f, 3, g, 3, h, 3)

size_t edp_lane_bytes(int width, int lanes, int bpc)
{
    return (size_t)(((width + lanes - 1) / lanes * 3 * bpc + 7) / 8);
}

/* Two pixels make six bytes. */
VECTORISED static void pack_24(const uint32_t *pixel, int lanes, size_t count, uint16_t *bytes)
{
    for (size_t i = 0; i < count; i += 6, pixel += 2 * lanes) {
        sixteen_bytes pair = (sixteen_bytes)(four_pixels){pixel[0], pixel[lanes]};
        sixteen_bytes packed = PICK(pair, 2, 1, 0, 6, 5, 4, 3, 3);
        memcpy(bytes + i, &packed, sizeof packed);
    }
}

/* Four pixels make nine bytes. Each is shifted to lie across three, and shares the outer two. */
VECTORISED static void pack_18(const uint32_t *pixel, int lanes, size_t count, uint16_t *bytes)
{
    for (size_t i = 0; i < count; i += 9, pixel += 4 * lanes) {
        four_pixels wide = {pixel[0], pixel[lanes], pixel[2 * lanes], pixel[3 * lanes]};
        four_pixels narrow = (wide >> 6 & 0x3F000) | (wide >> 4 & 0xFC0) | (wide >> 2 & 0x3F);
        sixteen_bytes placed = (sixteen_bytes)(narrow << (four_pixels){6, 4, 2, 0});
        sixteen_bytes packed =
            PICK(placed, 2, 1, 0, 5, 4, 9, 8, 13) | PICK(placed, 3, 3, 6, 3, 10, 3, 14, 3);
        memcpy(bytes + i, &packed, sizeof packed);
        bytes[i + 8] = placed[12];
    }
}

void edp_pack_lane(const video_line *line, int lane, int lanes, int bpc, uint16_t *bytes)
{
    size_t count = edp_lane_bytes(line->width, lanes, bpc);
    if (bpc == 8) {
        pack_24(line->pixels + lane, lanes, count, bytes);
    } else {
        pack_18(line->pixels + lane, lanes, count, bytes);
    }
}

/* Rounded up, so that the pixels are never behind. */
static size_t bytes_in_units(size_t count, size_t fill)
{
    return (count * fill + 0xFFFF) >> 16;
}

edp_units edp_plan_units(size_t bytes, int tu_size, double load)
{
    edp_units units = {(size_t)tu_size, (size_t)ceil(load * tu_size * 0x10000), 0};
    size_t whole = ((bytes - 1) << 16) / units.fill;
    units.span = whole * units.size + bytes - bytes_in_units(whole, units.fill);
    return units;
}

/* Copies and clears a longest unit each time; the next unit writes over the excess. */
VECTORISED static void write_units(size_t size, size_t fill, size_t span, const uint16_t *bytes,
                                   uint16_t *symbols)
{
    size_t sent = 0;
    for (size_t unit = 1; (unit - 1) * size < span; unit++, symbols += size) {
        size_t valid = bytes_in_units(unit, fill) - sent;
        for (size_t i = 0; i < TU_SIZE_MAX; i += 16) {
            *(sixteen_symbols *)(symbols + i) = *(const sixteen_symbols *)(bytes + sent + i);
        }
        if (valid < size) {
            for (size_t i = 0; i < TU_SIZE_MAX; i += 16) {
                *(sixteen_symbols *)(symbols + valid + i) = (sixteen_symbols){0};
            }
            symbols[valid] = SYMBOL_FS;
            symbols[size - 1] = SYMBOL_FE; /* alone, if there is one slot to spare */
        }
        sent += valid;
    }
}

void edp_write_units(edp_units units, const uint16_t *bytes, uint16_t *symbols)
{
    write_units(units.size, units.fill, units.span, bytes, symbols);
}
