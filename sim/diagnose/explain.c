#include "diagnose/explain.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    FIRST_SPOTS = 512,   /* of each kind: those that differ, and any */
    COUNTER_SPOTS = 64,  /* added where a suspect has failed */
    ROUNDS_MAX = 6,      /* of suspects that fit the sample but not the picture */
    NEARLY_ALL = 100,    /* a cause may leave one difference in this many */
    SPOT_TOLERANCE = 16, /* and each bit may be wrong at one of the first spots in this many */
    RICH_COLOURS = 8,    /* a picture with fewer fits too much to support a combination */
    ALTERNATIVES_SHOWN = 3
};

/* What the differences have in common. */
typedef struct survey {
    int64_t count;
    uint32_t bits;
    int left, right, top, bottom;
    int largest;       /* in one colour, of 255 */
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

static int largest_difference(uint32_t first, uint32_t second, int largest)
{
    for (int shift = 0; shift < COLOUR_BITS; shift += 8) {
        int apart = abs((int)(first >> shift & 0xFF) - (int)(second >> shift & 0xFF));
        largest = apart > largest ? apart : largest;
    }
    return largest;
}

static survey take_survey(const frame_evidence *evidence)
{
    survey found = {.left = evidence->got.width, .top = -1, .flat = true};
    uint32_t mask = evidence->mask, seen[RICH_COLOURS];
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
                found.largest = largest_difference(got[x] & mask, wanted[x] & mask, found.largest);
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

/* A shift says nothing of what comes in from the edge, and needs detail in its own direction. */
static bool is_supported(const suspect *one, const theory_score *score)
{
    const movement *moved = &one->theory.moved;
    bool down = moved->down != 0 || moved->kind == MOVE_FLIP_DOWN;
    bool across = moved->right != 0 || (!down && moved->kind != MOVE_SHIFT);
    return score->explained >= SUPPORT_MIN && score->explained >= score->open / 2 &&
           (!across || score->edges_across >= SUPPORT_MIN) &&
           (!down || score->edges_down >= SUPPORT_MIN);
}

/* Tests the suspects on every pixel and keeps the best, if they leave no more than `allowed` wrong.
 * Returns how many those leave. */
static int64_t sift(theory_search *search, int64_t allowed)
{
    size_t kept = 0;
    for (size_t i = 0; i < search->suspect_count; i++) {
        const suspect *one = &search->suspects[i];
        theory_score score = add_misses(search, &one->theory, allowed + COUNTER_SPOTS,
                                        search->tolerance ? 0 : COUNTER_SPOTS);
        if (score.wrong <= allowed && is_supported(one, &score)) {
            kept = score.wrong < allowed ? 0 : kept;
            allowed = score.wrong;
            search->suspects[kept++] = *one;
        }
    }
    search->suspect_count = kept;
    return allowed;
}

/* Searches until some suspects stand on all the pixels, or the sample has nothing more to learn. */
static int64_t search_and_sift(theory_search *search, int cost_max, int64_t allowed)
{
    for (int round = 0; round < ROUNDS_MAX; round++) {
        size_t spots = search->spot_count;
        search->cost_max = cost_max;
        search_suspects(search);
        int64_t left_over = sift(search, allowed);
        if (search->suspect_count > 0 || search->spot_count == spots) {
            return left_over;
        }
    }
    return allowed;
}

/* What fits the pixels. */
typedef struct explanations {
    suspect list[2 * SUSPECTS_MAX];
    size_t count;
    bool alike;        /* they are one cause, which can be put in several ways */
    int64_t left_over; /* pixels that they get wrong */
} explanations;

/* A shift goes first. Of other delays the narrowest is kept, since it holds if a wider one does. */
static void keep_simplest(const theory_search *search, explanations *found)
{
    uint32_t mask = search->evidence->mask;
    const suspect *suspects = search->suspects;
    for (size_t i = 0; i < search->suspect_count; i++) {
        bool shift = suspects[i].theory.moved.right != 0;
        bool wider = false;
        for (size_t j = 0; j < search->suspect_count; j++) {
            wider |= suspect_includes(&suspects[i], &suspects[j], mask) &&
                     !suspect_includes(&suspects[j], &suspects[i], mask);
        }
        if (shift || !wider) {
            size_t place = shift ? 0 : found->count;
            found->list[found->count++] = found->list[place];
            found->list[place] = suspects[i];
        }
    }
    found->alike = found->count <= ALTERNATIVES_SHOWN;
    for (size_t i = 1; i < found->count; i++) {
        found->alike &= suspect_includes(&found->list[0], &found->list[i], mask);
    }
}

/* The simplest explanation is the cause only if no two other mistakes together fit as well. */
static void look_for_others(theory_search *search, explanations *found)
{
    int cost = found->list[0].cost;
    search->known = found->list;
    search->known_count = found->count;
    search_and_sift(search, cost > 2 * MISTAKE_COST ? cost : 2 * MISTAKE_COST, found->left_over);
    for (size_t i = 0; i < search->suspect_count; i++) {
        found->list[found->count++] = search->suspects[i];
        found->alike = false;
    }
}

static void investigate(theory_search *search, const survey *seen, explanations *found)
{
    int cost_max = seen->colours < RICH_COLOURS ? MISTAKE_COST + 1 : 3 * MISTAKE_COST;
    choose_spots(search);
    size_t first_spots = search->spot_count;
    search_and_sift(search, cost_max, 0);
    if (search->suspect_count == 0 && seen->count >= NEARLY_ALL) {
        search->spot_count = first_spots;
        search->tolerance = (int)(first_spots - FIRST_SPOTS) / SPOT_TOLERANCE;
        found->left_over = search_and_sift(search, cost_max, seen->count / NEARLY_ALL);
    }
    keep_simplest(search, found);
    found->alike &= found->count > 0 && seen->colours > 1;
    if (found->alike) {
        look_for_others(search, found);
    }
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
    } else if (evidence->left > 0) {
        CAUSE(" from x=%d on", evidence->left);
    }
}

static void tell_explanations(const frame_evidence *evidence, const explanations *found,
                              cause_finding *finding)
{
    CAUSE("%s", found->alike ? "Cause" : "The cause");
    tell_scope(evidence, finding);
    CAUSE("%s", found->alike ? ": " : " is ambiguous with this picture. It may be that ");
    for (size_t i = 0; i < found->count && i < ALTERNATIVES_SHOWN; i++) {
        cause_finding words = {0};
        suspect_describe(evidence, &found->list[i], &words);
        CAUSE("%s%s",
              i == 0         ? ""
              : found->alike ? "; or, with the same effect, "
                             : "; or ",
              words.cause);
        if (i == 0 && found->alike &&
            evidence->bottom - evidence->top + 1 == evidence->got.height) {
            REMEDY("%s", words.remedy);
        }
        finding->wrong_mapping |= words.wrong_mapping;
        finding->stuck_lane |= words.stuck_lane;
    }
    finding->named = found->alike;
    if (!found->alike) {
        CAUSE("%s", found->count > ALTERNATIVES_SHOWN ? "; or something else" : "");
        REMEDY("Send a picture with more detail, such as random pixels, to tell.");
    } else if (found->left_over > 0) {
        CAUSE(". That explains nearly all: %" PRId64 " pixel%s still wrong", found->left_over,
              found->left_over == 1 ? " is" : "s are");
    }
}

/* False if nothing fits. */
static bool explain_part(const frame_evidence *evidence, const survey *seen, cause_finding *finding)
{
    theory_search *search = calloc(1, sizeof *search);
    miswiring *wirings = search ? miswiring_list(evidence, &search->wiring_count) : NULL;
    explanations found = {.count = 0};
    if (wirings) {
        search->evidence = evidence;
        search->wirings = wirings;
        investigate(search, seen, &found);
    }
    free(wirings);
    free(search);
    if (found.count > 0) {
        tell_explanations(evidence, &found, finding);
    }
    return found.count > 0;
}

static void tell_survey(const frame_evidence *evidence, const survey *seen, cause_finding *finding)
{
    static const char *const colours[] = {"blue", "green", "red"};
    int lowest = __builtin_ctz(seen->bits), colour = lowest / 8;
    CAUSE("No usual cause explains them");
    if (seen->flat) {
        CAUSE("; the whole frame is one colour");
        return;
    }
    if (seen->top == seen->bottom) {
        CAUSE("; all lie in that line, up to x=%d", seen->right);
    } else if (seen->left == seen->right) {
        CAUSE("; all lie in that column");
    }
    if (seen->bits == 1U << lowest) {
        CAUSE("; all are in ");
        name_colour_bit(lowest, colour_width(evidence, colour), finding);
    } else if (seen->bits >> 8 * colour <= 0xFF) {
        CAUSE("; all are in %s", colours[colour]);
    }
    if (seen->largest == 1 << (8 - evidence->bpc)) {
        CAUSE("; none is more than one level off");
    }
}

/* A blank picture is more likely to have been meant than to come of a mistake that wipes it. */
static bool is_worth_explaining(const survey *seen)
{
    return seen->count >= SUPPORT_MIN && (!seen->flat || seen->colours == 1);
}

static bool explain_one_link(frame_evidence *evidence, const survey *whole, cause_finding *finding)
{
    if (evidence->info->link != PANELSIM_LVDS || evidence->info->links < 2 ||
        evidence->wiring->parallel || whole->parities == 3) {
        return false;
    }
    evidence->step = 2;
    evidence->left = whole->parities == 2;
    return explain_part(evidence, whole, finding);
}

/* A fault that lasts for only some lines, or for the rest of one. */
static bool explain_band(frame_evidence evidence, const survey *whole, cause_finding *finding)
{
    if (whole->bottom - whole->top + 1 == evidence.got.height) {
        return false;
    }
    evidence.top = whole->top;
    evidence.bottom = whole->bottom;
    survey band = take_survey(&evidence);
    if (!is_worth_explaining(&band) || band.colours < RICH_COLOURS) {
        return false;
    }
    if (explain_part(&evidence, &band, finding)) {
        return true;
    }
    evidence.left = whole->left;
    return band.top == band.bottom && evidence.step == 1 && evidence.left > 0 &&
           explain_part(&evidence, &band, finding);
}

static uint32_t mask_of(const frame_evidence *evidence)
{
    int widths[3];
    for (int colour = 0; colour < 3; colour++) {
        int width = colour_width(evidence, colour);
        widths[colour] = width < evidence->bpc ? width : evidence->bpc;
    }
    return top_bits(widths[2], widths[1], widths[0]);
}

void explain_difference(frame_evidence evidence, cause_finding *finding)
{
    evidence.top = evidence.left = 0;
    evidence.bottom = evidence.got.height - 1;
    evidence.step = 1;
    evidence.mask = mask_of(&evidence);
    survey whole = take_survey(&evidence);
    if (whole.count == 0) {
        CAUSE("Cause: the design's red, green and blue have %d, %d and %d bits, which panelsim "
              "widens by repeating them. Only the bits below those differ",
              colour_width(&evidence, 2), colour_width(&evidence, 1), colour_width(&evidence, 0));
        REMEDY("Widen the expected picture in the same way.");
        finding->named = true;
        return;
    }
    bool explained = is_worth_explaining(&whole) && (explain_tone(&evidence, finding) ||
                                                     explain_part(&evidence, &whole, finding) ||
                                                     explain_one_link(&evidence, &whole, finding));
    if (!explained && !explain_band(evidence, &whole, finding) && whole.count > 1) {
        tell_survey(&evidence, &whole, finding);
    }
}
