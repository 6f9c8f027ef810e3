#include "diagnose/explain.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    FIRST_SPOTS = 512,   /* of each kind: those that differ, and any */
    COUNTER_SPOTS = 64,  /* added where a suspect has failed */
    ROUNDS_MAX = 6,      /* of suspects that fit the sample but not the picture */
    SUPPORT_MIN = 16,    /* differences that a cause must explain */
    NEARLY_ALL = 20,     /* a cause may leave one difference in this many */
    SPOT_TOLERANCE = 16, /* likewise, of the first spots, for each bit */
    RICH_COLOURS = 8,    /* a picture with fewer fits too much to support a combination */
    ALTERNATIVES_SHOWN = 3
};

/* What the differences have in common. */
typedef struct survey {
    int64_t count;
    uint32_t bits;
    int left, right, top, bottom;
    unsigned parities; /* of x */
    bool flat;         /* the received picture is one colour */
    int colours;       /* in the expected one, up to RICH_COLOURS */
} survey;

static void count_colour(survey *found, uint32_t *seen, uint32_t colour)
{
    for (int i = 0; i < found->colours; i++) {
        if (seen[i] == colour) {
            return;
        }
    }
    seen[found->colours++] = colour;
}

static survey take_survey(const evidence *facts)
{
    survey found = {.left = facts->got.width, .top = -1, .flat = true};
    uint32_t mask = depth_mask(facts->bpc), seen[RICH_COLOURS];
    for (int y = facts->top; y <= facts->bottom; y++) {
        const uint32_t *got = row_of(&facts->got, y), *wanted = row_of(&facts->wanted, y);
        for (int x = 0; x < facts->got.width; x++) {
            uint32_t apart = (got[x] ^ wanted[x]) & mask;
            found.flat &= got[x] == row_of(&facts->got, facts->top)[0];
            if (found.colours < RICH_COLOURS) {
                count_colour(&found, seen, wanted[x] & mask);
            }
            if (apart) {
                found.count++;
                found.bits |= apart;
                found.left = x < found.left ? x : found.left;
                found.right = x > found.right ? x : found.right;
                found.top = found.top < 0 ? y : found.top;
                found.bottom = y;
                found.parities |= 1U << x % 2;
            }
        }
    }
    return found;
}

/* Adds up to `room` of the pixels that the theory gets wrong to the sample. */
static theory_score add_misses(inquiry *work, const theory *idea, int64_t patience, size_t room)
{
    room = room < SPOTS_MAX - work->spot_count ? room : SPOTS_MAX - work->spot_count;
    theory_score score =
        theory_test(work->facts, idea, patience, work->spots + work->spot_count, room);
    work->spot_count += (uint64_t)score.wrong < room ? (size_t)score.wrong : room;
    return score;
}

static void choose_spots(inquiry *work)
{
    const evidence *facts = work->facts;
    theory plain = theory_plain();
    add_misses(work, &plain, INT64_MAX, FIRST_SPOTS);
    int columns = (facts->got.width - facts->left + facts->step - 1) / facts->step;
    int rows = facts->bottom - facts->top + 1;
    for (uint64_t i = 0; i < FIRST_SPOTS; i++) {
        int column = (int)(scatter(2 * i) % (uint64_t)columns);
        int row = (int)(scatter(2 * i + 1) % (uint64_t)rows);
        work->spots[work->spot_count++] =
            (spot){facts->left + column * facts->step, facts->top + row};
    }
}

/* A shift says nothing of what comes in from the edge, and any blank area fits it. */
static bool is_supported(const suspect *one, const theory_score *score)
{
    return score->explained >= SUPPORT_MIN && score->explained >= score->open / 2 &&
           (movement_is_none(&one->idea.moved) || score->edges >= SUPPORT_MIN);
}

/* Tests the suspects on every pixel and keeps the best, if they leave no more than `allowed` wrong.
 * Returns how many those leave. */
static int64_t sift(inquiry *work, int64_t allowed)
{
    size_t kept = 0;
    for (size_t i = 0; i < work->suspect_count; i++) {
        const suspect *one = &work->suspects[i];
        theory_score score = add_misses(work, &one->idea, allowed + COUNTER_SPOTS, COUNTER_SPOTS);
        if (score.wrong <= allowed && is_supported(one, &score)) {
            kept = score.wrong < allowed ? 0 : kept;
            allowed = score.wrong;
            work->suspects[kept++] = *one;
        }
    }
    work->suspect_count = kept;
    return allowed;
}

/* Leaves the suspects that stand, and returns how many pixels they get wrong. */
static int64_t investigate(inquiry *work, const survey *found)
{
    int cost_max = found->colours < RICH_COLOURS ? MISTAKE_COST + 1 : 3 * MISTAKE_COST;
    choose_spots(work);
    size_t first_spots = work->spot_count;
    for (int round = 0; round < ROUNDS_MAX; round++) {
        size_t spots = work->spot_count;
        work->cost_max = cost_max;
        search_suspects(work);
        sift(work, 0);
        if (work->suspect_count > 0) {
            return 0;
        }
        if (work->spot_count == spots) {
            break;
        }
    }
    work->spot_count = first_spots;
    work->tolerance = (int)(first_spots - FIRST_SPOTS) / SPOT_TOLERANCE;
    work->cost_max = cost_max;
    search_suspects(work);
    return sift(work, found->count / NEARLY_ALL);
}

static void tell_scope(const evidence *facts, finding *words)
{
    if (facts->top == facts->bottom) {
        CAUSE(" in line %d", facts->top);
    } else if (facts->bottom - facts->top + 1 < facts->got.height) {
        CAUSE(" in lines %d to %d", facts->top, facts->bottom);
    }
    if (facts->step == 2) {
        CAUSE(" on the %s link", facts->left ? "second" : "first");
    }
}

static certainty tell_suspects(const inquiry *work, const survey *found, int64_t left_over,
                               finding *words)
{
    const evidence *facts = work->facts;
    if (work->suspect_count == 1 && found->colours > 1) {
        CAUSE("Cause");
        tell_scope(facts, words);
        CAUSE(": ");
        suspect_describe(facts, &work->suspects[0], words);
        if (left_over > 0) {
            CAUSE(". That explains nearly all: %" PRId64 " pixel%s still wrong", left_over,
                  left_over == 1 ? " is" : "s are");
        }
        return CAUSE_NAMED;
    }
    CAUSE("The cause");
    tell_scope(facts, words);
    CAUSE(" is ambiguous in so plain a picture. It may be that ");
    for (size_t i = 0; i < work->suspect_count && i < ALTERNATIVES_SHOWN; i++) {
        CAUSE("%s", i == 0 ? "" : "; or ");
        suspect_describe(facts, &work->suspects[i], words);
    }
    CAUSE("%s", work->suspect_count > ALTERNATIVES_SHOWN ? "; or something else" : "");
    words->remedy[0] = '\0';
    text_append(words->remedy, sizeof words->remedy,
                "Send a picture with more detail, such as random pixels, to tell.");
    return CAUSE_AMBIGUOUS;
}

static certainty explain_part(const evidence *facts, const survey *found, finding *words)
{
    inquiry *work = calloc(1, sizeof *work);
    miswiring *wirings = work ? miswiring_list(facts, &work->wiring_count) : NULL;
    certainty result = CAUSE_UNKNOWN;
    if (wirings) {
        work->facts = facts;
        work->wirings = wirings;
        int64_t left_over = investigate(work, found);
        if (work->suspect_count > 0) {
            result = tell_suspects(work, found, left_over, words);
        }
    }
    free(wirings);
    free(work);
    return result;
}

static void tell_survey(const evidence *facts, const survey *found, finding *words)
{
    CAUSE("No usual cause explains them");
    if (found->flat) {
        CAUSE("; the whole frame is one colour");
    } else if (found->top == found->bottom) {
        CAUSE("; all lie in that line, up to pixel %d", found->right);
    } else if (found->left == found->right) {
        CAUSE("; all lie in that column");
    } else if ((found->bits & (found->bits - 1)) == 0) {
        CAUSE("; all are in ");
        name_colour_bit(__builtin_ctz(found->bits), facts->bpc, words->cause, sizeof words->cause);
    }
}

/* A blank picture is more likely to have been meant than to come of a mistake that wipes it. */
static bool is_worth_explaining(const survey *found)
{
    return found->count >= SUPPORT_MIN && (!found->flat || found->colours == 1);
}

certainty explain_difference(evidence facts, finding *words)
{
    facts.top = facts.left = 0;
    facts.bottom = facts.got.height - 1;
    facts.step = 1;
    survey whole = take_survey(&facts);
    certainty result = CAUSE_UNKNOWN;
    if (is_worth_explaining(&whole)) {
        result = explain_part(&facts, &whole, words);
        bool dual = facts.info->link == PANELSIM_LVDS && facts.info->links == 2;
        if (result == CAUSE_UNKNOWN && dual && whole.parities != 3) {
            facts.step = 2;
            facts.left = whole.parities == 2;
            result = explain_part(&facts, &whole, words);
        }
    }
    /* A fault that lasts for only some lines. */
    if (result == CAUSE_UNKNOWN && whole.bottom - whole.top + 1 < facts.got.height) {
        facts.top = whole.top;
        facts.bottom = whole.bottom;
        survey band = take_survey(&facts);
        if (is_worth_explaining(&band) && band.colours >= RICH_COLOURS) {
            result = explain_part(&facts, &band, words);
        }
    }
    if (result == CAUSE_UNKNOWN && whole.count > 1) {
        tell_survey(&facts, &whole, words);
    }
    return result;
}
