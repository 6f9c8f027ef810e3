#include <math.h>
#include <string.h>

#include "transmitter.h"

uint64_t mix(uint64_t number)
{
    number = (number ^ number >> 30) * UINT64_C(0xBF58476D1CE4E5B9) + 1;
    number = (number ^ number >> 27) * UINT64_C(0x94D049BB133111EB);
    return number ^ number >> 31;
}

const test_mistake *mistake_of(const test_design *design, mistake_kind kind)
{
    for (int i = 0; i < design->count; i++) {
        if (design->mistakes[i].kind == kind) {
            return &design->mistakes[i];
        }
    }
    return NULL;
}

static uint32_t paint(const test_design *design, int x, int y)
{
    uint32_t noise = mix(design->seed * CLOCKS + (uint64_t)(y * H_TOTAL + x)) & RGB, photo = 0;
    for (int shift = 0; shift < 24 && design->picture == PHOTO; shift += 8) {
        double wave = sin(x / 11.0 + shift + (double)(design->seed % 7)) * cos(y / 5.0 + shift);
        photo |= ((uint32_t)(126 + 125 * wave) + (noise >> shift & 3)) << shift;
    }
    int bar = x * 8 / WIDTH;
    const uint32_t colours[TEST_PICTURES] = {
        [NOISE] = noise,
        [PHOTO] = photo,
        [COUNTERS] = (x * 4 & 0xFF) << 16 | (y * 16 & 0xFF) << 8 | ((x ^ y) * 4 & 0xFF),
        [GREY_RAMP] = (x * 255 / (WIDTH - 1) & 0xFF) * 0x010101,
        [BARS] = (bar & 2 ? 0 : 0xFF0000) | (bar & 4 ? 0 : 0xFF00) | (bar & 1 ? 0 : 0xFF)};
    return colours[design->picture];
}

void make_expected(const test_design *design, uint32_t pixels[WIDTH * HEIGHT])
{
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        pixels[i] = paint(design, i % WIDTH, i / WIDTH);
    }
}

static uint32_t blend(uint32_t pixel, uint32_t other, uint32_t bits)
{
    return (pixel & ~bits) | (other & bits);
}

static uint32_t swap_bits(uint32_t pixel, uint32_t first, uint32_t second)
{
    return !(pixel & first) == !(pixel & second) ? pixel : pixel ^ first ^ second;
}

static uint32_t change_levels(const test_design *design, test_mistake mistake, uint32_t pixel)
{
    uint32_t result = 0;
    for (int colour = 0; colour < 3; colour++) {
        int source =
            mistake.kind == SWAP_COLOURS && colour != mistake.a ? 3 - mistake.a - colour : colour;
        uint32_t level = pixel >> 8 * (2 - source) & 0xFF;
        if (mistake.kind == LIMITED_RANGE) {
            level = 16 + level * 219 / 255;
        } else if (mistake.kind == REVERSE_COLOUR && (mistake.a == 3 || mistake.a == colour)) {
            for (int i = 0; i < design->port_bits / 2; i++) {
                level = swap_bits(level, 0x80U >> i, 0x100U >> design->port_bits << i);
            }
        }
        result |= level << 8 * (2 - colour);
    }
    return blend(pixel, result, RGB);
}

static uint32_t spoil(const test_design *design, test_mistake mistake, const uint32_t *video,
                      int at)
{
#define EARLIER(clocks) video[(at + CLOCKS - (clocks)) % CLOCKS]
    int x = at % H_TOTAL, y = at / H_TOTAL, a = mistake.a, b = mistake.b;
    uint32_t pixel = video[at], bit = 0x800000U >> (a & 31);
    switch (mistake.kind) {
    case SHIFT_RIGHT:
        return blend(pixel, EARLIER(a), RGB);
    case SHIFT_DOWN:
        return blend(pixel, EARLIER(a * H_TOTAL), RGB);
    case FLIP:
        return blend(pixel, EARLIER(a ? (2 * y + 1 - HEIGHT) * H_TOTAL : 2 * x + 1 - WIDTH), RGB);
    case SWAP_PIXELS:
        return blend(pixel, video[at ^ 1], RGB);
    case LIMITED_RANGE:
    case SWAP_COLOURS:
    case REVERSE_COLOUR:
        return change_levels(design, mistake, pixel);
    case RGB565:
        return pixel & ~0x070307U;
    case NEGATIVE:
        return pixel ^ RGB;
    case LATE_COLOURS:
        return blend(pixel, EARLIER(b),
                     (a & 4 ? 0xFF0000 : 0) | (a & 2 ? 0xFF00 : 0) | (a & 1) * 0xFF);
    case LATE_LOW_BITS:
        return blend(pixel, EARLIER(b), ((1U << (8 - design->port_bits + a)) - 1) * 0x010101);
    case STUCK_BIT:
        return blend(pixel, b ? RGB : 0, bit);
    case INVERT_BIT:
        return pixel ^ bit;
    case LATE_BIT:
        return blend(pixel, EARLIER(b), bit);
    case SWAP_BITS:
        return swap_bits(pixel, bit, 0x800000U >> b);
    case DE_ALL_LINES:
        return pixel | (x < WIDTH ? DE : 0);
    case DE_WHOLE_LINES:
        return pixel | (video[at - x] & DE);
    case INVERT_DE:
        return pixel ^ DE;
    case SWAP_DE_SYNC:
        return swap_bits(pixel, DE, a ? HS : VS);
    default:
        return pixel;
    }
}

void make_video(const test_design *design, uint32_t video[CLOCKS])
{
    uint32_t resting = design->seed % 2 ? HS | VS : 0, before[CLOCKS];
    for (int at = 0; at < CLOCKS; at++) {
        int x = at % H_TOTAL, y = at / H_TOTAL;
        bool active = x < WIDTH && y < HEIGHT;
        uint32_t syncs = (x >= 72 && x < 80 ? HS : 0) | (y == HEIGHT + 2 ? VS : 0);
        video[at] = (active || !design->black_blanking ? paint(design, x, y) : 0) |
                    (active ? DE : 0) | (design->syncs ? syncs ^ resting : 0);
    }
    for (int i = 0; i < design->count; i++) {
        memcpy(before, video, sizeof before);
        for (int at = 0; at < CLOCKS; at++) {
            video[at] = spoil(design, design->mistakes[i], before, at);
        }
    }
}
