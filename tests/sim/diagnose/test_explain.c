/* Causes, on pictures that are spoilt here by plain arithmetic on their colours. */
#include <stdlib.h>

#include "diagnose/explain.h"
#include "support/program.h"

enum { WIDTH = 72, HEIGHT = 20 };

typedef uint32_t painter(int x, int y);

static const panelsim_info lvds18 = {
    .link = PANELSIM_LVDS, .mapping = PANELSIM_JEIDA_18, .links = 1};
static const panelsim_info vesa24 = {
    .link = PANELSIM_LVDS, .mapping = PANELSIM_VESA_24, .links = 1};
static const panelsim_info dual24 = {
    .link = PANELSIM_LVDS, .mapping = PANELSIM_JEIDA_24, .links = 2};
static const panelsim_info edp = {.link = PANELSIM_EDP};

static uint64_t seed;

static uint32_t noise(int x, int y)
{
    return scatter(seed << 32 | (uint64_t)(y + 100) << 16 | (uint64_t)(x + 100)) & 0xFFFFFF;
}

static panelsim_picture paint(painter *colour)
{
    uint32_t *pixels = scratch_keep(malloc(sizeof *pixels * WIDTH * HEIGHT));
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        pixels[i] = colour(i % WIDTH, i / WIDTH) & 0xFFFFFF;
    }
    return (panelsim_picture){pixels, WIDTH, HEIGHT, WIDTH};
}

typedef enum certainty { CAUSE_UNKNOWN, CAUSE_AMBIGUOUS, CAUSE_NAMED } certainty;

static source_wiring wiring;

static const char *explain(const panelsim_info *info, painter *wanted, painter *got, certainty sure)
{
    cause_finding finding = {0};
    frame_evidence evidence = {paint(got), paint(wanted), info == &lvds18 ? 6 : 8,
                               info,       &wiring,       .lanes = 4};
    explain_difference(evidence, &finding);
    bool ambiguous = strstr(finding.cause, "ambiguous");
    cr_expect_eq(finding.named ? CAUSE_NAMED : ambiguous, sure, "%s", finding.cause);
    return scratch_format("%s", finding.cause);
}

static uint32_t with_bit(uint32_t pixel, int bit, uint32_t from, int from_bit)
{
    return (pixel & ~(1U << bit)) | (from >> from_bit & 1) << bit;
}

static uint32_t reverse_colours(uint32_t pixel)
{
    uint32_t result = 0;
    for (int bit = 0; bit < 24; bit++) {
        result = with_bit(result, bit, pixel, bit ^ 7);
    }
    return result;
}

#define PAINTER(name, colour)          \
    static uint32_t name(int x, int y) \
    {                                  \
        (void)x, (void)y;              \
        return colour;                 \
    }
#define P noise(x, y)

PAINTER(low_six, P << 2 & 0xFCFCFC)
PAINTER(top_six, P >> 2 & 0x3F3F3F)
PAINTER(turned_right, top_six(x, y) | (P << 6 & 0xC0C0C0))
PAINTER(turned_left, low_six(x, y) | (P >> 6 & 0x030303))
PAINTER(bgr, (P >> 16) | (P & 0xFF00) | (P << 16))
PAINTER(reversed, reverse_colours(P))
PAINTER(negative, ~P)
PAINTER(d0_inverted, P ^ 0x3F0100)
PAINTER(d3_high, P | 0xC0C0C0)
PAINTER(d3_b_low, x % 2 ? P & 0xFCFCFC : P)
PAINTER(pairs, noise(x ^ 1, y))
PAINTER(lanes_2_3, noise(x & 2 ? x ^ 1 : x, y))
PAINTER(stuck, P | 0x000020)
PAINTER(late, with_bit(P, 23, noise(x - 1, y), 23))
PAINTER(carrying, with_bit(P, 10, P, 11))
PAINTER(exchanged, with_bit(with_bit(P, 16, P, 3), 3, P, 16))
PAINTER(far_right, noise(x - 17, y))
PAINTER(diagonal, noise(x + 2, y - 1))
PAINTER(upside_down, noise(x, HEIGHT - 1 - y))
PAINTER(three_at_once, bgr(x - 1, y) & ~0x008000U)
PAINTER(for_a_while, y >= 4 && y <= 6 ? stuck(x, y) : P)
PAINTER(late_blue, (P & 0xFFFF00) | (noise(x - 1, y) & 0xFF))
PAINTER(late_low_red, (P & ~0x070000U) | (noise(x - 1, y) & 0x070000))
PAINTER(rgb565, P & 0xF8FCF8)
PAINTER(rest_of_line, y == 7 && x >= 30 ? late_blue(x, y) : P)
PAINTER(limited, (16 + (P >> 16) * 219 / 255) << 16 | (16 + (P >> 8 & 255) * 219 / 255) << 8 |
                     (16 + (P & 255) * 219 / 255))
PAINTER(nearly, bgr(x, y) ^ (x == 5 && y < 3 ? 0x100U : 0))

Test(explain, each_cause_is_named)
{
    static const struct {
        const panelsim_info *info;
        painter *got;
        const char *cause;
    } cases[] = {
        {&lvds18, low_six,
         "Cause: the source sends the mapping vesa-24 to a jeida-18 panel; or, with the same "
         "effect, the low six bits of each colour are sent in place of the top six"},
        {&vesa24, turned_right, "Cause: the source sends the mapping jeida-24 to a vesa-24 panel"},
        {&dual24, turned_left, "Cause: the source sends the mapping vesa-24 to a jeida-24 panel"},
        {&vesa24, top_six,
         "Cause: the source sends the mapping jeida-18 to a vesa-24 panel, which leaves lane d3 "
         "idle; or, with the same effect, each colour is sent two bits too low, at a quarter of "
         "its level"},
        {&edp, top_six, "Cause: each colour is sent two bits too low, at a quarter of its level"},
        {&edp, bgr, "Cause: red and blue are exchanged"},
        {&edp, reversed, "Cause: the bit order of each colour is reversed"},
        {&edp, negative, "Cause: every colour bit is inverted"},
        {&vesa24, d0_inverted, "Cause: the polarity of lane d0 is inverted"},
        {&vesa24, d3_high, "Cause: lane d3 is stuck at 1"},
        {&dual24, pairs, "Cause: the odd and even links are swapped"},
        {&edp, lanes_2_3, "Cause: the pixels of lanes 2 and 3 are swapped"},
        {&edp, stuck, "Cause: B5 is stuck at 1"},
        {&lvds18, stuck, "Cause: B3 is stuck at 1"},
        {&edp, late, "Cause: R7 is one pixel late"},
        {&lvds18, carrying, "Cause: G0 carries G1"},
        {&edp, exchanged, "Cause: R0 is exchanged with B3"},
        {&edp, far_right, "Cause: the picture is shifted by 17 pixels to the right"},
        {&edp, diagonal, "Cause: the picture is shifted by 2 pixels to the left and one line down"},
        {&edp, upside_down, "Cause: the picture is upside down"},
        {&edp, three_at_once,
         "Cause: the picture is shifted by one pixel to the right, and red and blue are exchanged, "
         "and G7 is stuck at 0"},
        {&edp, late_blue, "Cause: blue is one pixel late"},
        {&edp, late_low_red, "Cause: the low three bits of red are one pixel late"},
        {&edp, rgb565,
         "Cause: only the top bits of each colour are sent (RGB565), with zeros below"},
        {&edp, limited,
         "Cause: the levels are squeezed into 16 to 235, the limited range of video"},
        {&lvds18, limited,
         "Cause: the levels are squeezed into 16 to 235, the limited range of video"},
        {&edp, rest_of_line, "Cause in line 7 from x=30 on: blue is one pixel late"},
        {&edp, for_a_while, "Cause in lines 4 to 6: B5 is stuck at 1"},
        {&edp, nearly,
         "Cause: red and blue are exchanged. That explains nearly all: 3 pixels are still wrong"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        seed = i;
        cr_expect_str_eq(explain(cases[i].info, noise, cases[i].got, CAUSE_NAMED), cases[i].cause);
    }
    assert_contains(explain(&dual24, noise, d3_b_low, CAUSE_NAMED), "on the second link");
}

PAINTER(widened_565, rgb565(x, y) | (P >> 5 & 0x070007) | (P >> 6 & 0x000300))
PAINTER(red_msb_stuck, widened_565(x, y) | 0x840000)

Test(explain, a_parallel_design_has_its_own_bits_and_no_lanes)
{
    wiring = (source_wiring){.parallel = true, .colour_bits = {8, 8, 8}};
    explain(&vesa24, noise, d0_inverted, CAUSE_UNKNOWN);
    explain(&vesa24, noise, turned_right, CAUSE_UNKNOWN);
    cr_expect_str_eq(explain(&dual24, noise, pairs, CAUSE_NAMED),
                     "Cause: the odd and even pixels are swapped");
    cr_expect_str_eq(explain(&lvds18, noise, stuck, CAUSE_NAMED), "Cause: B5 is stuck at 1");
    wiring = (source_wiring){.parallel = true, .colour_bits = {5, 6, 5}};
    cr_expect_str_eq(explain(&vesa24, widened_565, red_msb_stuck, CAUSE_NAMED),
                     "Cause: R4 is stuck at 1");
    assert_contains(explain(&vesa24, noise, widened_565, CAUSE_NAMED), "have 5, 6 and 5 bits");
}

PAINTER(ramp, (uint32_t)(x + 60) * 0x010101)
PAINTER(ramp_low_late, (ramp(x, y) & 0xF0F0F0) | (ramp(x - 1, y) & 0x0F0F0F))
PAINTER(ramp_and_specks, ramp(x - 1, y) ^ (x % 24 == 5 && y >= HEIGHT / 2 ? 0x80U : 0))

Test(explain, equal_rows_support_no_vertical_shift)
{
    cr_expect_str_eq(explain(&vesa24, ramp, ramp_low_late, CAUSE_NAMED),
                     "Cause: the low four bits of each colour are one pixel late");
    explain(&vesa24, ramp, ramp_and_specks, CAUSE_UNKNOWN);
}

PAINTER(white, 0xFFFFFF)
PAINTER(black, 0)
PAINTER(nearly_white, 0xFFEFFF)
PAINTER(checker, (x ^ y) & 1 ? 0 : 0xFFFFFF)
PAINTER(other_checker, checker(x + 1, y))

Test(explain, a_plain_picture_is_called_ambiguous)
{
    assert_contains(explain(&edp, white, nearly_white, CAUSE_AMBIGUOUS),
                    "G4 is stuck at 0; or G4 is inverted");
    assert_contains(explain(&edp, checker, other_checker, CAUSE_AMBIGUOUS), "ambiguous");
    assert_contains(explain(&edp, black, white, CAUSE_AMBIGUOUS), "ambiguous");
}

PAINTER(unrelated, noise(x, y + 1000))
PAINTER(sparse, P ^ (unrelated(x, y) % 16 ? 0 : 1U << unrelated(y, x) % 24))
PAINTER(sparse_in_one_bit, P &(unrelated(x, y) % 4 ? ~0U : ~0x80U))
PAINTER(half_exchanged, x < WIDTH / 2 ? bgr(x, y) : P)
PAINTER(dark_edge, x == 0 ? 0 : 0xFFFFFF)
PAINTER(logo_left, x < 9 && y < 9 ? P : 0)
PAINTER(logo_right, x > WIDTH - 9 && y < 9 ? P : 0)

Test(explain, no_cause_is_named_without_evidence)
{
    painter *const pairs_of[][2] = {
        {noise, unrelated}, {noise, sparse}, {noise, sparse_in_one_bit}, {noise, half_exchanged},
        {noise, black},     {black, noise},  {white, dark_edge},         {logo_right, logo_left}};
    for (size_t i = 0; i < 2 * COUNT_OF(pairs_of); i++) {
        seed = i;
        const char *words =
            explain(i % 2 ? &edp : &lvds18, pairs_of[i / 2][0], pairs_of[i / 2][1], CAUSE_UNKNOWN);
        assert_contains(words, "No usual cause");
    }
}

static const char *explain_cut(painter *got, int width, int height)
{
    cause_finding finding = {0};
    frame_evidence evidence = {paint(got), paint(noise), 8, &vesa24, &wiring};
    evidence.got.width = width;
    evidence.got.height = height;
    explain_size(&evidence, &finding);
    return scratch_format("%s", finding.cause);
}

PAINTER(from_second, noise(x + 1, y + 2))
PAINTER(six_in_seven, noise(x * 7 / 6, y))

Test(explain, a_frame_of_another_size_is_matched_with_the_picture)
{
    cr_expect_str_eq(
        explain_cut(from_second, WIDTH - 1, HEIGHT - 2),
        "It is the expected picture without its first column and without its first 2 lines");
    cr_expect_str_eq(explain_cut(noise, WIDTH - 1, HEIGHT),
                     "It is the expected picture without its last column");
    assert_contains(explain_cut(six_in_seven, WIDTH * 6 / 7, HEIGHT), "dropped evenly");
    cr_expect_str_empty(explain_cut(unrelated, WIDTH * 6 / 7, HEIGHT));
}
