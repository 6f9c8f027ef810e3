/* The 8b/10b code, 32 symbols at a time. Whether a symbol turns the disparity does not depend on
 * the disparity, so a running XOR of those turns gives each symbol's disparity at once. */
#include "sender/symbol_coder.h"

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

enum { WIDTH = 32, SIX_BITS = 0x3F, FOUR_BITS = 0x0F, SEVEN_TO_ALTERNATE = 0x9 };

AVX2 static __m256i all(int byte)
{
    return _mm256_set1_epi8((char)byte);
}

AVX2 static __m256i look_up(const uint8_t table[16], __m256i index)
{
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)table)),
                               index);
}

AVX2 static __m256i has(__m256i bytes, int flag)
{
    return _mm256_cmpeq_epi8(bytes & all(flag), all(flag));
}

/* A byte of ones for each bit that is set. */
AVX2 static __m256i spread_bits(uint32_t bits)
{
    const long long each = 0x0101010101010101;
    __m256i bytes = _mm256_shuffle_epi8(_mm256_set1_epi32((int)bits),
                                        _mm256_setr_epi64x(0, each, 2 * each, 3 * each));
    __m256i place = _mm256_set1_epi64x((long long)0x8040201008040201);
    return _mm256_cmpeq_epi8(bytes & place, place);
}

/* Ones where the disparity ahead of a symbol is positive. `carry` is all ones or all zeros. */
AVX2 static __m256i disparities(__m256i turns, uint32_t *carry)
{
    uint32_t after = (uint32_t)_mm256_movemask_epi8(turns);
    for (int distance = 1; distance < WIDTH; distance *= 2) {
        after ^= after << distance;
    }
    __m256i positive = spread_bits(after << 1 ^ *carry);
    *carry ^= 0 - (after >> (WIDTH - 1));
    return positive;
}

AVX2 static void encode_block(const symbol_coder *coder, uint32_t *carry, uint16_t *symbols)
{
    /* Packing works within each half of a register, so the halves are loaded crosswise. */
    __m128i *quarters = (void *)symbols;
    __m256i even = _mm256_loadu2_m128i(quarters + 2, quarters);
    __m256i odd = _mm256_loadu2_m128i(quarters + 3, quarters + 1);
    __m256i low = _mm256_set1_epi16(0xFF);
    __m256i bytes = _mm256_packus_epi16(even & low, odd & low);
    __m256i control =
        _mm256_packs_epi16(_mm256_cmpgt_epi16(even, low), _mm256_cmpgt_epi16(odd, low));

    __m256i x = bytes & all(31);
    __m256i y = _mm256_srli_epi16(bytes, 5) & all(7);
    __m256i six =
        _mm256_blendv_epi8(look_up(coder->sixes, x), look_up(coder->sixes + 16, x), has(x, 16));
    six = _mm256_blendv_epi8(six, all(coder->sixes[32]), control & _mm256_cmpeq_epi8(x, all(28)));
    __m256i four = look_up(coder->fours, y | (control & all(8)));

    __m256i positive = disparities(has(six ^ four, BLOCK_UNBALANCED), carry);
    __m256i first = (six ^ (positive & has(six, BLOCK_INVERTS))) & all(SIX_BITS);
    positive ^= has(six, BLOCK_UNBALANCED);
    __m256i long_run = _mm256_cmpeq_epi8((first ^ positive) & all(0x30), all(0x30)) &
                       _mm256_cmpeq_epi8(y, all(7)) & ~control;
    __m256i second =
        (four ^ (long_run & all(SEVEN_TO_ALTERNATE)) ^ (positive & has(four, BLOCK_INVERTS))) &
        all(FOUR_BITS);

    __m256i weights = _mm256_set1_epi16(64 << 8 | 1);
    _mm256_storeu2_m128i(quarters + 2, quarters,
                         _mm256_maddubs_epi16(_mm256_unpacklo_epi8(first, second), weights));
    _mm256_storeu2_m128i(quarters + 3, quarters + 1,
                         _mm256_maddubs_epi16(_mm256_unpackhi_epi8(first, second), weights));
}

AVX2 static size_t encode_blocks(const symbol_coder *restrict coder, bool *positive,
                                 uint16_t *restrict symbols, size_t count)
{
    uint32_t carry = *positive ? UINT32_MAX : 0;
    size_t done = 0;
    for (; done + WIDTH <= count; done += WIDTH) {
        encode_block(coder, &carry, symbols + done);
    }
    *positive = carry != 0;
    return done;
}

size_t symbol_coder_encode_wide(const symbol_coder *coder, bool *positive, uint16_t *symbols,
                                size_t count)
{
    return __builtin_cpu_supports("avx2") ? encode_blocks(coder, positive, symbols, count) : 0;
}

#else

size_t symbol_coder_encode_wide(const symbol_coder *coder, bool *positive, uint16_t *symbols,
                                size_t count)
{
    (void)coder, (void)positive, (void)symbols, (void)count;
    return 0;
}

#endif
