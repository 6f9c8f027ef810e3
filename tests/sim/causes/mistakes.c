#include "mistakes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

static int draw(uint64_t *state, int count)
{
    *state += UINT64_C(0x9E3779B97F4A7C15);
    return (int)(mix(*state) % (uint64_t)count);
}

/* Not 0. */
static int draw_signed(uint64_t *state, int most)
{
    int size = 1 + draw(state, most);
    return draw(state, 2) ? size : -size;
}

test_design draw_design(test_level level, uint64_t *state)
{
    test_design design = {.level = level, .links = 1, .mapping = PANELSIM_VESA_24};
    if (level < EDP_SERIAL) {
        design.mapping = (panelsim_mapping)draw(state, 3);
        design.links = 1 + (draw(state, 4) == 0);
    }
    design.lanes = 1 << draw(state, 3);
    bool narrow = design.mapping == PANELSIM_JEIDA_18 && (level != PARALLEL_RGB || draw(state, 2));
    design.port_bits = narrow ? 6 : 8;
    design.picture = (test_picture)draw(state, TEST_PICTURES);
    design.seed = (uint64_t)draw(state, 1000000);
    design.black_blanking = draw(state, 2);
    design.syncs = draw(state, 4);
    design.expect = draw(state, 4);
    return design;
}

static bool is_possible(const test_design *design, mistake_kind kind)
{
    test_level level = design->level;
    bool coded = level == EDP_SERIAL || level == EDP_WORDS;
    if (level >= EDP_SERIAL) {
        return kind < DE_ALL_LINES || (kind == SWAP_LANES && design->lanes > 1) ||
               (coded && (kind == INVERT_LANE || kind == REVERSE_SYMBOLS));
    }
    return kind < OTHER_MAPPING || (level != PARALLEL_RGB && kind < BITS_A_CLOCK) ||
           (level == LVDS_SERIAL && kind == BITS_A_CLOCK);
}

static int draw_bit(const test_design *design, uint64_t *state)
{
    int colour = draw(state, 3);
    return 8 * colour + draw(state, design->port_bits);
}

static test_mistake draw_details(const test_design *design, mistake_kind kind, uint64_t *state)
{
    int lanes =
        design->level >= EDP_SERIAL ? design->lanes : 3 + (design->mapping != PANELSIM_JEIDA_18);
    int lane = draw(state, lanes), bit = draw_bit(design, state), coin = draw(state, 2);
    int near = draw_signed(state, 2), far = draw_signed(state, 3);
    int other_lane = draw(state, lanes), other_bit = draw_bit(design, state);
    switch (kind) {
    case SHIFT_RIGHT:
    case LATE_DATA:
        return (test_mistake){kind, far, 0};
    case SHIFT_DOWN:
        return (test_mistake){kind, near, 0};
    case SWAP_COLOURS:
    case OTHER_MAPPING:
        return (test_mistake){kind, draw(state, 3), 0};
    case REVERSE_COLOUR:
        return (test_mistake){kind, draw(state, 4), 0};
    case LATE_COLOURS:
        return (test_mistake){kind, 1 + draw(state, 6), near};
    case LATE_LOW_BITS:
        return (test_mistake){kind, 2 + draw(state, 4), coin ? 1 : -1};
    case STUCK_BIT:
    case INVERT_BIT:
        return (test_mistake){kind, bit, coin};
    case LATE_BIT:
        return (test_mistake){kind, bit, near};
    case SWAP_BITS:
        return (test_mistake){kind, bit < other_bit ? bit : other_bit,
                              bit < other_bit ? other_bit : bit};
    case SWAP_LANES:
        return (test_mistake){kind, lane < other_lane ? lane : other_lane,
                              lane < other_lane ? other_lane : lane};
    case ROTATE_LANES:
        return (test_mistake){kind, 1 + lane % (lanes - 1), 0};
    case INVERT_LANE:
    case STUCK_LANE:
    case SWAP_CLOCK:
        return (test_mistake){kind, lane, coin};
    case LATE_LANE:
        return (test_mistake){kind, lane, far};
    case BITS_A_CLOCK:
        return (test_mistake){kind, (const int[]){5, 6, 8, 10, 14}[draw(state, 5)], 0};
    default:
        return (test_mistake){kind, coin, 0};
    }
}

/* Two reorderings of the lanes are one. */
static mistake_kind group_of(mistake_kind kind)
{
    return kind == ROTATE_LANES ? SWAP_LANES : kind;
}

/* To move or invert a bit that another mistake has spoilt makes a different mistake of both. */
static bool is_on_spoilt_bit(test_mistake first, test_mistake second)
{
    bool swap = second.kind == SWAP_BITS;
    if (first.kind == RGB565) {
        return (swap || second.kind == INVERT_BIT) &&
               (second.a % 8 >= 5 || (swap && second.b % 8 >= 5));
    }
    return first.kind >= STUCK_BIT && first.kind < second.kind && second.kind <= SWAP_BITS &&
           (first.a == second.a || (swap && first.a == second.b));
}

void draw_mistake(test_design *design, uint64_t *state)
{
    test_mistake mistake;
    for (bool found = false; !found;) {
        mistake_kind kind = (mistake_kind)draw(state, MISTAKE_KINDS);
        if (!is_possible(design, kind) ||
            (design->count > 0 && group_of(kind) == group_of(design->mistakes[0].kind))) {
            continue;
        }
        mistake = draw_details(design, kind, state);
        found = kind == SWAP_BITS || kind == SWAP_LANES ? mistake.a != mistake.b
                : kind == OTHER_MAPPING                 ? mistake.a != (int)design->mapping
                : kind == SWAP_DE_SYNC                  ? design->syncs
                                                        : true;
        found &= design->count == 0 || (!is_on_spoilt_bit(design->mistakes[0], mistake) &&
                                        !is_on_spoilt_bit(mistake, design->mistakes[0]));
    }
    design->mistakes[design->count++] = mistake;
    if (design->count == 2 && mistake.kind < design->mistakes[0].kind) {
        design->mistakes[1] = design->mistakes[0];
        design->mistakes[0] = mistake;
    }
}

/* The whole clause, or its start if the words end in '*'. */
static bool says(const char *clause, const char *format, ...) PRINTF_LIKE(2, 3);

static bool says(const char *clause, const char *format, ...)
{
    char words[200] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(words, sizeof words, format, arguments);
    va_end(arguments);
    size_t length = strlen(words);
    return strncmp(clause, words, words[length - 1] == '*' ? length - 1 : length + 1) == 0;
}

typedef struct short_text {
    char text[32];
} short_text;

static short_text bit_name(const test_design *design, int bit)
{
    const test_mistake *other = mistake_of(design, OTHER_MAPPING);
    int width = !other ? design->port_bits : other->a == PANELSIM_JEIDA_18 ? 6 : 8;
    short_text name;
    snprintf(name.text, sizeof name.text, "%c%d", "RGB"[bit / 8], width - 1 - bit % 8);
    return name;
}

static short_text distance(int count, const char *unit, bool in_words)
{
    short_text words = {""};
    const char *number = abs(count) == 1 ? "one" : in_words ? "two" : abs(count) == 2 ? "2" : "3";
    text_append(words.text, sizeof words.text, "%s %s%s", number, unit, abs(count) == 1 ? "" : "s");
    return words;
}

static const char *side(int late)
{
    return late > 0 ? "late" : "early";
}

static const char *const colours[] = {"red", "green", "blue", "each colour"};
static const char *const counts[] = {"", "", "two", "three", "four", "five", "six", "seven"};

/* What is true of all of a picture's bits is true of some. */
static bool says_part_is_late(const test_design *design, const char *clause, int set, int low_bits,
                              int pixels)
{
    static const char *const sets[] = {
        "",       "blue is",          "green is",         "green and blue are",
        "red is", "red and blue are", "red and green are"};
    char delay[48] = "";
    text_append(delay, sizeof delay, "%s %s", distance(pixels, "pixel", true).text, side(pixels));
    bool found = false;
    for (int part = 1; part < 7 && low_bits == 8; part++) {
        found |= !(part & ~set) && says(clause, "%s %s", sets[part], delay);
    }
    for (int colour = 0; colour < 4; colour++) {
        for (int bits = 2;
             bits <= low_bits && bits < 8 && (colour < 3 ? set & 4 >> colour : set == 7); bits++) {
            found |=
                says(clause, "the low %s bits of %s are %s", counts[bits], colours[colour], delay);
        }
    }
    for (int bit = 0; bit < 24; bit++) {
        found |= set & 4 >> bit / 8 && design->port_bits - 1 - bit % 8 < low_bits &&
                 says(clause, "%s is %s", bit_name(design, bit).text, delay);
    }
    return found;
}

static bool says_of_colour(const test_design *design, const char *clause, test_mistake mistake)
{
    int a = mistake.a, b = mistake.b;
    short_text first = bit_name(design, abs(a) % 24), second = bit_name(design, abs(b) % 24);
    switch (mistake.kind) {
    case SHIFT_RIGHT:
        return says_part_is_late(design, clause, 7, 8, a) ||
               says(clause, "the picture is shifted by %s to the %s",
                    distance(a, "pixel", false).text, a > 0 ? "right" : "left");
    case SHIFT_DOWN:
        return says(clause, "the picture is shifted by %s %s", distance(a, "line", false).text,
                    a > 0 ? "down" : "up");
    case FLIP:
        return says(clause, "the picture is %s", a ? "upside down" : "flipped left to right");
    case SWAP_PIXELS:
        return says(clause, "the odd and even *") ||
               says(clause, "the pixels of lanes 0 and 1 are swapped") ||
               says(clause,
                    "the pixels of the lanes are swapped (0 carries 1, 1 carries 0, 2 carries 3*");
    case LIMITED_RANGE:
        return says(clause, "the levels are squeezed into 16 to 235*");
    case RGB565:
        return says(clause, "only the top bits of each colour are sent (RGB565), with zeros below");
    case SWAP_COLOURS:
        return says(clause, "%s and %s are exchanged", colours[a == 0], colours[a == 2 ? 1 : 2]);
    case REVERSE_COLOUR:
        return says(clause, "the bit order of %s is reversed", colours[a]);
    case NEGATIVE:
        return says(clause, "every colour bit is inverted");
    case LATE_COLOURS:
        return says_part_is_late(design, clause, a, 8, b);
    case LATE_LOW_BITS:
        return says_part_is_late(design, clause, 7, a, b);
    case STUCK_BIT:
        return says(clause, "%s is stuck at %d", first.text, b);
    case INVERT_BIT:
        return says(clause, "%s is inverted", first.text);
    case LATE_BIT:
        return says(clause, "%s is %s %s", first.text, distance(b, "pixel", true).text, side(b));
    default:
        return says(clause, "%s is exchanged with %s", first.text, second.text) ||
               says(clause, "%s carries %s", first.text, second.text) ||
               says(clause, "%s carries %s", second.text, first.text);
    }
}

/* The lane of the connector that carries the source's `lane`, or -1 if the clock has taken it. */
static int carrier_of(const test_design *design, int lane)
{
    const test_mistake *swap = mistake_of(design, SWAP_LANES),
                       *turn = mistake_of(design, ROTATE_LANES);
    if (swap && (lane == swap->a || lane == swap->b)) {
        return swap->a + swap->b - lane;
    }
    return turn ? (lane + turn->a) % (3 + (design->mapping != PANELSIM_JEIDA_18)) : lane;
}

static bool says_of_order(const test_design *design, const char *clause, test_mistake mistake)
{
    const char *prefix = design->level >= EDP_SERIAL ? "" : "d";
    char full[120] = "";
    for (int place = 0, lanes = 3 + (design->mapping != PANELSIM_JEIDA_18); place < lanes;
         place++) {
        text_append(full, sizeof full, "%sd%d carries d%d", place ? ", " : "", place,
                    (place + lanes - mistake.a) % lanes);
    }
    const char *hedge = strstr(clause, ", or the lanes are in another order");
    if (hedge) {
        return says(hedge, ", or the lanes are in another order that puts DE on d%d",
                    carrier_of(design, 2));
    }
    return mistake.kind == ROTATE_LANES ? says(clause, "the lanes are swapped (%s)", full)
                                        : says(clause, "lanes %s%d and %s%d are swapped", prefix,
                                               mistake.a, prefix, mistake.b);
}

static bool says_de_is_late(const char *clause, int slots, const char *along)
{
    char start[80] = "";
    text_append(start, sizeof start, "DE comes %d bit slot%s %s against the clock", abs(slots),
                abs(slots) == 1 ? "" : "s", side(slots));
    return says(clause, "%s", start) || says(clause, "%s, with %s", start, along);
}

static bool says_of_link(const test_design *design, const char *clause, test_mistake mistake)
{
    static const char *const mappings[] = {"jeida-18", "jeida-24", "vesa-24"};
    int a = mistake.a, b = mistake.b;
    bool edp = design->level >= EDP_SERIAL, has_de = !edp && carrier_of(design, 2) == a;
    bool either = says(clause, "the polarity of d2, or of DE, is inverted");
    switch (mistake.kind) {
    case DE_ALL_LINES:
        return says(clause, "DE goes on in the vertical blanking");
    case DE_WHOLE_LINES:
        return says(clause, "DE stays high in the horizontal blanking");
    case INVERT_DE:
        return either || says(clause, "DE is inverted");
    case SWAP_DE_SYNC:
        return says(clause, "DE and %s are exchanged", a ? "HS" : "VS") ||
               says(clause, "DE is in slot %d of lane d2, where %s belongs", a + 1,
                    a ? "HS" : "VS");
    case OTHER_MAPPING:
        return says(clause, "the source sends the mapping %s to *", mappings[a]);
    case MIRROR:
        return says(clause, "the slots are mirrored");
    case SWAP_LANES:
    case ROTATE_LANES:
        return says_of_order(design, clause, mistake);
    case INVERT_LANE:
        return (has_de && either) || says(clause, "the polarity of lane %s%d is inverted",
                                          edp ? "" : "d", has_de ? 2 : a);
    case LATE_LANE:
        return has_de ? says_de_is_late(clause, b, "the rest of lane d2")
                      : says(clause, "lane d%d is %d bit slot%s %s", a, abs(b),
                             abs(b) == 1 ? "" : "s", side(b));
    case STUCK_LANE:
        return says(clause, "lane d%d is stuck at %d", a, b);
    case LATE_DATA:
        return says_de_is_late(clause, a, "all the data lanes");
    case INVERT_CLOCK:
        return says(clause, "the polarity of clk is inverted");
    case SWAP_CLOCK:
        return says(clause, "the clock is on lane d%d", a);
    case BITS_A_CLOCK:
        return says(clause, "the bit clock is not 7 times the pixel clock");
    default:
        return says(clause, "the bit order of the symbols is reversed");
    }
}

bool is_true_of(const test_design *design, const char *clause)
{
    bool found = false;
    for (const test_mistake *one = design->mistakes; one < design->mistakes + design->count;
         one++) {
        found |= (one->kind < DE_ALL_LINES ? says_of_colour : says_of_link)(design, clause, *one);
    }
    const test_mistake *right = mistake_of(design, SHIFT_RIGHT),
                       *down = mistake_of(design, SHIFT_DOWN);
    return found || (right && down &&
                     says(clause, "the picture is shifted by %s to the %s and %s %s",
                          distance(right->a, "pixel", false).text, right->a > 0 ? "right" : "left",
                          distance(down->a, "line", false).text, down->a > 0 ? "down" : "up"));
}
