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

static survey take_survey(const frame_evidence *evidence)
{
    survey found = {.left = evidence->got.width, .top = -1, .flat = true};
    uint32_t mask = depth_mask(evidence->bpc), seen[RICH_COLOURS];
    for (int y = evidence->top; y <= evidence->bottom; y++) {
        const uint32_t *got = row_of(&evidence->got, y), *wanted = row_of(&evidence->wanted, y);
        for (int x = 0; x < evidence->got.width; x++) {
            uint32_t apart = (got[x] ^ wanted[x]) & mask;
            found.flat &= got[x] == row_of(&evidence->got, evidence->top)[0];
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
static theory_score add_misses(theory_search *search, const picture_theory *theory,
                               int64_t patience, size_t room)
{
    room = room < SPOTS_MAX - search->spot_count ? room : SPOTS_MAX - search->spot_count;
    theory_score score =
        theory_test(search->evidence, theory, patience, search->spots + search->spot_count, room);
    search->spot_count += (uint64_t)score.wrong < room ? (size_t)score.wrong : room;
    return score;
}

static void choose_spots(theory_search *search)
{
    const frame_evidence *evidence = search->evidence;
    picture_theory plain = theory_plain();
    add_misses(search, &plain, INT64_MAX, FIRST_SPOTS);
    int columns = (evidence->got.width - evidence->left + evidence->step - 1) / evidence->step;
    int rows = evidence->bottom - evidence->top + 1;
    for (uint64_t i = 0; i < FIRST_SPOTS; i++) {
        int column = (int)(scatter(2 * i) % (uint64_t)columns);
        int row = (int)(scatter(2 * i + 1) % (uint64_t)rows);
        search->spots[search->spot_count++] =
            (spot){evidence->left + column * evidence->step, evidence->top + row};
    }
}

/* A shift says nothing of what comes in from the edge, and any blank area fits it. */
static bool is_supported(const suspect *one, const theory_score *score)
{
    return score->explained >= SUPPORT_MIN && score->explained >= score->open / 2 &&
           (movement_is_none(&one->theory.moved) || score->edges >= SUPPORT_MIN);
}

/* Tests the suspects on every pixel and keeps the best, if they leave no more than `allowed` wrong.
 * Returns how many those leave. */
static int64_t sift(theory_search *search, int64_t allowed)
{
    size_t kept = 0;
    for (size_t i = 0; i < search->suspect_count; i++) {
        const suspect *one = &search->suspects[i];
        theory_score score =
            add_misses(search, &one->theory, allowed + COUNTER_SPOTS, COUNTER_SPOTS);
        if (score.wrong <= allowed && is_supported(one, &score)) {
            kept = score.wrong < allowed ? 0 : kept;
            allowed = score.wrong;
            search->suspects[kept++] = *one;
        }
    }
    search->suspect_count = kept;
    return allowed;
}

/* Leaves the suspects that stand, and returns how many pixels they get wrong. */
static int64_t investigate(theory_search *search, const survey *found)
{
    int cost_max = found->colours < RICH_COLOURS ? MISTAKE_COST + 1 : 3 * MISTAKE_COST;
    choose_spots(search);
    size_t first_spots = search->spot_count;
    for (int round = 0; round < ROUNDS_MAX; round++) {
        size_t spots = search->spot_count;
        search->cost_max = cost_max;
        search_suspects(search);
        sift(search, 0);
        if (search->suspect_count > 0) {
            return 0;
        }
        if (search->spot_count == spots) {
            break;
        }
    }
    search->spot_count = first_spots;
    search->tolerance = (int)(first_spots - FIRST_SPOTS) / SPOT_TOLERANCE;
    search->cost_max = cost_max;
    search_suspects(search);
    return sift(search, found->count / NEARLY_ALL);
}

static void tell_scope(const frame_evidence *evidence, cause_finding *finding)
{
    if (evidence->top == evidence->bottom) {
        CAUSE(" in line %d", evidence->top);
    } else if (evidence->bottom - evidence->top + 1 < evidence->got.height) {
        CAUSE(" in lines %d to %d", evidence->top, evidence->bottom);
    }
    if (evidence->step == 2) {
        CAUSE(" on the %s link", evidence->left ? "second" : "first");
    }
}

static certainty tell_suspects(const theory_search *search, const survey *found, int64_t left_over,
                               cause_finding *finding)
{
    const frame_evidence *evidence = search->evidence;
    if (search->suspect_count == 1 && found->colours > 1) {
        CAUSE("Cause");
        tell_scope(evidence, finding);
        CAUSE(": ");
        suspect_describe(evidence, &search->suspects[0], finding);
        if (left_over > 0) {
            CAUSE(". That explains nearly all: %" PRId64 " pixel%s still wrong", left_over,
                  left_over == 1 ? " is" : "s are");
        }
        return CAUSE_NAMED;
    }
    CAUSE("The cause");
    tell_scope(evidence, finding);
    CAUSE(" is ambiguous in so plain a picture. It may be that ");
    for (size_t i = 0; i < search->suspect_count && i < ALTERNATIVES_SHOWN; i++) {
        CAUSE("%s", i == 0 ? "" : "; or ");
        suspect_describe(evidence, &search->suspects[i], finding);
    }
    CAUSE("%s", search->suspect_count > ALTERNATIVES_SHOWN ? "; or something else" : "");
    finding->remedy[0] = '\0';
    text_append(finding->remedy, sizeof finding->remedy,
                "Send a picture with more detail, such as random pixels, to tell.");
    return CAUSE_AMBIGUOUS;
}

static certainty explain_part(const frame_evidence *evidence, const survey *found,
                              cause_finding *finding)
{
    theory_search *search = calloc(1, sizeof *search);
    miswiring *wirings = search ? miswiring_list(evidence, &search->wiring_count) : NULL;
    certainty result = CAUSE_UNKNOWN;
    if (wirings) {
        search->evidence = evidence;
        search->wirings = wirings;
        int64_t left_over = investigate(search, found);
        if (search->suspect_count > 0) {
            result = tell_suspects(search, found, left_over, finding);
        }
    }
    free(wirings);
    free(search);
    return result;
}

static void tell_survey(const frame_evidence *evidence, const survey *found, cause_finding *finding)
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
        name_colour_bit(__builtin_ctz(found->bits), evidence->bpc, finding->cause,
                        sizeof finding->cause);
    }
}

/* A blank picture is more likely to have been meant than to come of a mistake that wipes it. */
static bool is_worth_explaining(const survey *found)
{
    return found->count >= SUPPORT_MIN && (!found->flat || found->colours == 1);
}

certainty explain_difference(frame_evidence evidence, cause_finding *finding)
{
    evidence.top = evidence.left = 0;
    evidence.bottom = evidence.got.height - 1;
    evidence.step = 1;
    survey whole = take_survey(&evidence);
    certainty result = CAUSE_UNKNOWN;
    if (is_worth_explaining(&whole)) {
        result = explain_part(&evidence, &whole, finding);
        bool dual = evidence.info->link == PANELSIM_LVDS && evidence.info->links == 2;
        if (result == CAUSE_UNKNOWN && dual && whole.parities != 3) {
            evidence.step = 2;
            evidence.left = whole.parities == 2;
            result = explain_part(&evidence, &whole, finding);
        }
    }
    /* A fault that lasts for only some lines. */
    if (result == CAUSE_UNKNOWN && whole.bottom - whole.top + 1 < evidence.got.height) {
        evidence.top = whole.top;
        evidence.bottom = whole.bottom;
        survey band = take_survey(&evidence);
        if (is_worth_explaining(&band) && band.colours >= RICH_COLOURS) {
            result = explain_part(&evidence, &band, finding);
        }
    }
    if (result == CAUSE_UNKNOWN && whole.count > 1) {
        tell_survey(&evidence, &whole, finding);
    }
    return result;
}
