/* Over random mistakes, single and in pairs, a cause that is stated is one that was made.
 * PANELSIM_CAUSE_TRIALS sets the number of runs at each level, and has the shares printed.
 * PANELSIM_CAUSE_SEED draws other runs. */
#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "mistakes.h"

typedef enum trial_result { UNSEEN, UNNAMED, NAMED, WRONG, TRIAL_RESULTS } trial_result;

static void cut_at(char *text, const char *mark)
{
    char *found = strstr(text, mark);
    if (found) {
        *found = '\0';
    }
}

/* Cuts off and returns the text up to the mark; `*rest` is NULL after the last part. */
static char *take_part(char **rest, const char *mark)
{
    char *part = *rest, *found = strstr(part, mark);
    *rest = found ? found + strlen(mark) : NULL;
    cut_at(part, mark);
    return part;
}

/* A cause may be put in several ways that have the same effect. All of one must be true. */
static bool is_true(const test_design *design, const char *cause)
{
    char copy[1024] = "", *ways = copy;
    text_append(copy, sizeof copy, "%s", strstr(cause, ": ") + 2);
    cut_at(copy, ". ");
    bool any = false;
    while (ways) {
        char *clauses = take_part(&ways, "; or, with the same effect, ");
        bool all = true;
        while (clauses) {
            char *clause = take_part(&clauses, ", and ");
            cut_at(clause, " on both links");
            cut_at(clause, " (on both links)");
            all &= is_true_of(design, clause);
        }
        any |= all;
    }
    return any;
}

static trial_result judge(const test_design *design, const panelsim_report *report,
                          const char **said)
{
    trial_result result = UNSEEN;
    int causes = 0;
    for (size_t i = 0; i < report->rule_count && result != WRONG; i++) {
        const panelsim_rule *rule = report->rules[i];
        const char *cause = strstr(rule->message, ". Cause");
        if (rule->status < PANELSIM_WARN) {
            continue;
        }
        bool names_lanes = (cause && (strstr(cause, "lane") || strstr(cause, "slot"))) ||
                           strstr(rule->advice, "lane") || strstr(rule->advice, "slot");
        bool blames_mapping = strcmp(rule->id, "pixel.mapping") == 0;
        bool wrong = (blames_mapping && !mistake_of(design, OTHER_MAPPING)) ||
                     (cause && (++causes > 1 || !is_true(design, cause))) ||
                     (design->level == PARALLEL_RGB && names_lanes);
        result = wrong ? WRONG : cause || result == NAMED ? NAMED : UNNAMED;
        *said = rule->message;
    }
    return result;
}

/* Of what the panel takes in from random pixels, away from the picture's edges. */
static uint64_t fingerprint(test_design design)
{
    design.picture = NOISE;
    design.black_blanking = false;
    design.syncs = true;
    uint8_t slots[2][7 * CLOCKS];
    make_slots(&design, slots);
    uint64_t hash = 0;
    for (int y = 4; y < 8; y++) {
        for (int at = 7 * 8; at < 7 * (WIDTH - 8) / design.links; at++) {
            unsigned ignored = design.mapping == PANELSIM_JEIDA_18 || at % 7 == 0 ? 8 : 0;
            hash = mix(hash + (slots[0][7 * y * H_TOTAL / design.links + at] & ~ignored));
        }
    }
    return hash;
}

/* Two mistakes can put on the wire exactly what a third does alone, and then they are that one. */
static bool reduce_to_one(test_design *design, const panelsim_report *report)
{
    uint64_t state = 1, pair = fingerprint(*design);
    for (int i = 0; i < 3000 && design->count == 2; i++) {
        test_design single = *design;
        single.count = 0;
        draw_mistake(&single, &state);
        const char *said;
        if (judge(&single, report, &said) == NAMED && fingerprint(single) == pair) {
            *design = single;
        }
    }
    return design->count == 1;
}

static trial_result run_trial(test_design design)
{
    panelsim_panel *panel = run_design(&design);
    const panelsim_report *report = panelsim_get_report(panel);
    const char *said = "";
    trial_result result = judge(&design, report, &said);
    if (result == WRONG && design.count == 2 && reduce_to_one(&design, report)) {
        result = NAMED;
    }
    const test_mistake *made = design.mistakes;
    cr_expect(result != WRONG && (design.count > 0 || result == UNSEEN),
              "level %d mapping %d links %d lanes %d bits %d picture %d seed %d black %d syncs %d "
              "expect %d, %d mistakes {%d, %d, %d} {%d, %d, %d}: %s",
              design.level, design.mapping, design.links, design.lanes, design.port_bits,
              design.picture, (int)design.seed, design.black_blanking, design.syncs, design.expect,
              design.count, made[0].kind, made[0].a, made[0].b, made[1].kind, made[1].a, made[1].b,
              said);
    panelsim_close(panel);
    return result;
}

static void run_level(test_level level, const char *name)
{
    const char *asked = getenv("PANELSIM_CAUSE_TRIALS");
    long trials = asked ? strtol(asked, NULL, 10) : 30;
    const char *seed = getenv("PANELSIM_CAUSE_SEED");
    uint64_t state = ((uint64_t)level << 32) + (seed ? strtoull(seed, NULL, 10) : 0);
    int counts[3][TRIAL_RESULTS] = {{0}};
    for (long trial = 0; trial < trials; trial++) {
        test_design design = draw_design(level, &state);
        for (int i = 0; i < (trial % 15 == 0 ? 0 : 1 + trial % 2); i++) {
            draw_mistake(&design, &state);
        }
        counts[design.count][run_trial(design)]++;
    }
    for (int made = 1; made <= 2 && asked; made++) {
        printf("%s, %d at a time: %d named, %d unnamed, %d wrong; %d broke no rule\n", name, made,
               counts[made][NAMED], counts[made][UNNAMED], counts[made][WRONG],
               counts[made][UNSEEN]);
    }
    /* Saying nothing would be never wrong too. */
    cr_expect_geq(2 * (counts[1][NAMED] + counts[2][NAMED]),
                  counts[1][UNNAMED] + counts[2][UNNAMED]);
}

#define LEVEL_TEST(name, level)  \
    Test(random_mistakes, name)  \
    {                            \
        run_level(level, #name); \
    }

LEVEL_TEST(lvds_serial, LVDS_SERIAL)
LEVEL_TEST(lvds_words, LVDS_WORDS)
LEVEL_TEST(parallel_rgb, PARALLEL_RGB)
LEVEL_TEST(edp_serial, EDP_SERIAL)
LEVEL_TEST(edp_words, EDP_WORDS)
LEVEL_TEST(edp_bytes, EDP_BYTES)
