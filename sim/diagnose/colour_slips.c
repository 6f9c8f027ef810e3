/* The mistakes that a design makes with its colours, ahead of any serializer. */
#include "diagnose/slips.h"

enum { ALL_COLOURS = 3 };

static const char *const colour_names[] = {"blue", "green", "red", "each colour"};

/* Red, green and blue. */
static const int depths[][3] = {{6, 6, 6}, {5, 6, 5}, {5, 5, 5}, {4, 4, 4}, {3, 3, 3}, {3, 3, 2}};

/* Odd choices repeat the top bits below them. */
static bool act_depth(const transit *before, int choice, transit *after)
{
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        int depth = depths[choice / 2][2 - bit / 8], below_top = 7 - bit % 8;
        if (below_top >= depth) {
            after->colour[bit] = choice % 2 ? before->colour[bit / 8 * 8 + 7 - below_top % depth]
                                            : origin_constant(BIT_LOW);
        }
    }
    return true;
}

static void tell_depth(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    (void)evidence;
    const int *depth = depths[choice / 2];
    if (depth[0] == 6) {
        CAUSE("only the top six bits of each colour are sent");
    } else {
        CAUSE("only the top bits of each colour are sent (RGB%d%d%d)", depth[0], depth[1],
              depth[2]);
    }
    CAUSE("%s", choice % 2 ? ", repeated below" : ", with zeros below");
}

static const struct {
    int up;
    const char *text;
} misplacements[] = {
    {-2, "each colour is sent two bits too low, at a quarter of its level"},
    {-1, "each colour is sent one bit too low, at half its level"},
    {1, "each colour is sent one bit too high, without its top bit"},
    {2, "the low six bits of each colour are sent in place of the top six"},
};

static bool act_misplaced(const transit *before, int choice, transit *after)
{
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        int from = bit % 8 - misplacements[choice].up;
        after->colour[bit] =
            from < 0 || from > 7 ? origin_constant(BIT_LOW) : before->colour[bit / 8 * 8 + from];
    }
    return true;
}

static void tell_misplaced(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    (void)evidence;
    CAUSE("%s", misplacements[choice].text);
}

static bool act_colours(const transit *before, int choice, transit *after)
{
    order colours = order_at(3, choice);
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        after->colour[bit] = before->colour[colours.from[bit / 8] * 8 + bit % 8];
    }
    return true;
}

static void tell_colours(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    (void)evidence;
    order colours = order_at(3, choice);
    if (order_moved(&colours) == 2) {
        int first = colours.from[2] == 2 ? 1 : 2;
        CAUSE("%s and %s are exchanged", colour_names[first], colour_names[colours.from[first]]);
    } else {
        CAUSE("the colours are exchanged (red carries %s, green carries %s, blue carries %s)",
              colour_names[colours.from[2]], colour_names[colours.from[1]],
              colour_names[colours.from[0]]);
    }
}

static bool act_reversed(const transit *before, int choice, transit *after)
{
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        int lowest = 8 - colour_width(before->evidence, bit / 8);
        if (lowest >= 0 && (choice == ALL_COLOURS || choice == bit / 8) && bit % 8 >= lowest) {
            after->colour[bit] = before->colour[bit / 8 * 8 + 7 + lowest - bit % 8];
        }
    }
    return true;
}

static void tell_reversed(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    (void)evidence;
    CAUSE("the bit order of %s is reversed", colour_names[choice]);
}

static bool act_negative(const transit *before, int choice, transit *after)
{
    (void)choice;
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        after->colour[bit] = origin_inverse(before->colour[bit]);
    }
    return true;
}

static void tell_negative(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    (void)evidence;
    (void)choice;
    CAUSE("every colour bit is inverted");
}

static const char *const delay_names[] = {"one pixel late", "one pixel early", "two pixels late",
                                          "two pixels early"};

static int pixels_of(int delay)
{
    return (delay / 2 + 1) * (delay % 2 ? -1 : 1);
}

const char *delay_name(int pixels)
{
    return delay_names[(pixels < 0) + (pixels * pixels > 1 ? 2 : 0)];
}

/* Whole colours, one or two of the three, have four delays each. After those choices come the low
 * bits of one colour or of each, one pixel off. */
enum {
    COLOUR_DELAYS = 6 * COUNT_OF(delay_names),
    LOW_BITS_MIN = 2,
    DELAY_CHOICES = COLOUR_DELAYS + 2 * (ALL_COLOURS + 1) * (8 - LOW_BITS_MIN)
};

typedef struct colour_delay {
    unsigned colours;
    int low_bits; /* 0 for all */
    int pixels;
} colour_delay;

static colour_delay delay_at(int choice)
{
    if (choice < COLOUR_DELAYS) {
        return (colour_delay){(unsigned)choice / 4 + 1, 0, pixels_of(choice % 4)};
    }
    choice -= COLOUR_DELAYS;
    int colour = choice / 2 % (ALL_COLOURS + 1);
    return (colour_delay){colour == ALL_COLOURS ? 7 : 1U << colour,
                          LOW_BITS_MIN + choice / 2 / (ALL_COLOURS + 1), pixels_of(choice % 2)};
}

static bool act_delay(const transit *before, int choice, transit *after)
{
    colour_delay delay = delay_at(choice);
    bool possible = true;
    for (int bit = 0; bit < COLOUR_BITS; bit++) {
        int width = colour_width(before->evidence, bit / 8);
        if (delay.colours >> bit / 8 & 1 &&
            (delay.low_bits == 0 || bit % 8 < 8 - width + delay.low_bits)) {
            possible &= delay.low_bits < width && origin_delay(&after->colour[bit], delay.pixels);
        }
    }
    return possible;
}

static void tell_delay(const frame_evidence *evidence, int choice, cause_finding *finding)
{
    static const char *const counts[] = {"two", "three", "four", "five", "six", "seven"};
    static const char *const sets[] = {"",    "blue",         "green",         "green and blue",
                                       "red", "red and blue", "red and green", "each colour"};
    (void)evidence;
    colour_delay delay = delay_at(choice);
    if (delay.low_bits) {
        CAUSE("the low %s bits of ", counts[delay.low_bits - LOW_BITS_MIN]);
    }
    bool several = delay.low_bits || delay.colours & (delay.colours - 1);
    CAUSE("%s %s %s", sets[delay.colours], several ? "are" : "is", delay_name(delay.pixels));
    REMEDY("Give every colour bit the same number of pipeline stages.");
}

const slip_kind colour_slips[COLOUR_SLIP_KINDS] = {
    {2 * COUNT_OF(depths), act_depth, tell_depth},
    {COUNT_OF(misplacements), act_misplaced, tell_misplaced},
    {6, act_colours, tell_colours},
    {ALL_COLOURS + 1, act_reversed, tell_reversed},
    {1, act_negative, tell_negative},
    {DELAY_CHOICES, act_delay, tell_delay},
};
