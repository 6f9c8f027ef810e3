#include "optics/cells.h"

#define INLINE static inline __attribute__((always_inline))

INLINE void split(const uint32_t *restrict pixels, uint8_t *restrict codes, size_t width)
{
    uint8_t *restrict red = codes, *restrict green = red + width, *restrict blue = green + width;
    for (size_t x = 0; x < width; x++) {
        red[x] = (uint8_t)(pixels[x] >> 18 & CODE_MAX);
        green[x] = (uint8_t)(pixels[x] >> 10 & CODE_MAX);
        blue[x] = (uint8_t)(pixels[x] >> 2 & CODE_MAX);
    }
}

/* Three bits of fraction, and still within 16 bits with a sign. */
INLINE int16_t light_of(uint8_t code)
{
    return (int16_t)(code * code * 8);
}

INLINE int16_t approach(int16_t light, int16_t target, int16_t to_white, int16_t to_black)
{
    int16_t left = (int16_t)(light - target);
    int16_t lag = (int16_t)(left < 0 ? to_white : to_black);
    return (int16_t)(target + (int16_t)(((left * lag >> 14) + 1) >> 1));
}

INLINE uint8_t least(uint8_t a, uint8_t b)
{
    return a < b ? a : b;
}

INLINE uint8_t most(uint8_t a, uint8_t b)
{
    return a > b ? a : b;
}

INLINE uint8_t spread_of(uint8_t a, uint8_t b, uint8_t c, uint8_t d)
{
    return (uint8_t)(most(most(a, b), most(c, d)) - least(least(a, b), least(c, d)));
}

INLINE void shade(const uint8_t *const codes[PANELSIM_FRC_FRAMES], const cell_lag *lags,
                  uint16_t *restrict shades, size_t count)
{
    const uint8_t *restrict first = codes[0], *restrict second = codes[1];
    const uint8_t *restrict third = codes[2], *restrict fourth = codes[3];
    uint8_t widest = 0;
    for (size_t i = 0; i < count; i++) {
        uint8_t a = first[i], b = second[i], c = third[i], d = fourth[i];
        widest = most(widest, spread_of(a, b, c, d));
        shades[i] = (uint16_t)(SHADE_STILL + (uint8_t)(a + b + c + d));
    }
    if (widest <= 1) {
        return;
    }
    const cell_lag lag = *lags;
    for (size_t i = 0; i < count; i++) {
        uint8_t a = first[i], b = second[i], c = third[i], d = fourth[i];

        int16_t light = approach(light_of(a), light_of(b), lag.to_white[1], lag.to_black[1]);
        light = approach(light, light_of(c), lag.to_white[2], lag.to_black[2]);
        light = approach(light, light_of(d), lag.to_white[3], lag.to_black[3]);
        uint16_t moving = (uint16_t)((uint16_t)(light + 4) >> 3);
        shades[i] = spread_of(a, b, c, d) <= 1 ? shades[i] : moving;
    }
}

static void split_portable(const uint32_t *pixels, uint8_t *codes, size_t width)
{
    split(pixels, codes, width);
}

static void shade_portable(const uint8_t *const codes[PANELSIM_FRC_FRAMES], const cell_lag *lag,
                           uint16_t *shades, size_t count)
{
    shade(codes, lag, shades, count);
}

const cell_loops cell_loops_portable = {split_portable, shade_portable};

#ifdef __x86_64__
#define AVX2 __attribute__((target("avx2")))

AVX2 static void split_avx2(const uint32_t *pixels, uint8_t *codes, size_t width)
{
    split(pixels, codes, width);
}

AVX2 static void shade_avx2(const uint8_t *const codes[PANELSIM_FRC_FRAMES], const cell_lag *lag,
                            uint16_t *shades, size_t count)
{
    shade(codes, lag, shades, count);
}

const cell_loops *cell_loops_fastest(void)
{
    static const cell_loops avx2 = {split_avx2, shade_avx2};
    return __builtin_cpu_supports("avx2") ? &avx2 : &cell_loops_portable;
}
#else
const cell_loops *cell_loops_fastest(void)
{
    return &cell_loops_portable;
}
#endif
