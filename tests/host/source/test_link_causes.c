/* Random faults of the eDP link, single and in pairs: every cause that the report states is one
 * that was injected. PANELSIM_CAUSE_RUNS sets the number of runs of each kind, and --verbose prints
 * the shares. */
#include <stdlib.h>

#include "playback.h"

enum {
    ERRORS = 1 << 0,
    SKEW = 1 << 1,
    SWAP = 1 << 2,
    INVERTED = 1 << 3,
    DEAD = 1 << 4,
    STOP = 1 << 5,
    RATE = 1 << 6,
    UNOFFERED = 1 << 7,
    COUNT = 1 << 8,
    SEED = 1 << 9,
    FRAMING = 1 << 10,
    NO_SR = 1 << 11,
    NO_MSA = 1 << 12,
    MVID = 1 << 13,
    DEPTH = 1 << 14,
    HTOTAL = 1 << 15,
    WIDTH = 1 << 16,
    HEIGHT = 1 << 17,
    SYNCS = 1 << 18,
    MALFORMED = 1 << 19,
    SWING = 1 << 20,
    /* These are made over AUX, or are faults only against what the DPCD says. */
    NEED_AUX = UNOFFERED | COUNT | SEED | FRAMING | MALFORMED | SWING,
    SYMPTOM = -1 /* says what was seen, and claims no cause */
};

/* A # stands for a lane, and a * for a number from `least` to `most`. */
static const struct link_fault {
    const char *words;
    int kind;
    bool timed;
    int least, most;
} link_faults[] = {
    {"--fault bit-errors=1e-*", ERRORS, true, 2, 4},
    {"--fault jitter=*ps", ERRORS, true, 80, 120},
    {"--fault lane-skew=#:*", SKEW, true, 30, 44},
    {"--fault swapped-lanes=0:*", SWAP, false, 1, 1},
    {"--fault inverted-pair=#", INVERTED, true},
    {"--fault dead-lane=#:*", DEAD, true, 0, 1},
    {"--fault clock-stop=*us@3", STOP, false, 5, 300},
    {"--fault wrong-rate=*%", RATE, false, 3, 30},
    {"--fault spread-spectrum=*%", RATE, false, 3, 10},
    {"--fault unoffered-rate=2.16Gb/s", UNOFFERED},
    {"--fault wrong-lane-count=1", COUNT},
    {"--fault wrong-seed", SEED},
    {"--fault wrong-framing", FRAMING, true},
    {"--fault no-sr", NO_SR},
    {"--fault no-msa", NO_MSA, true},
    {"--fault wrong-mvid=*%", MVID, true, 5, 500},
    {"--fault wrong-msa=nvid:*", MVID, true, 0, 2},
    {"--fault wrong-msa=bpc:6", DEPTH, true},
    {"--fault wrong-msa=bpc:10", DEPTH, true},
    {"--fault wrong-msa=h_total:*", HTOTAL, true, 402, 700},
    {"--fault line-width=*", WIDTH, true, 236, 244},
    {"--fault wrong-msa=h_active:*", WIDTH, true, 200, 318},
    {"--fault wrong-msa=v_active:*", HEIGHT, true, 2, 5},
    {"--fault wrong-msa=h_start:*", SYNCS, true, 90, 900},
    {"--fault malformed-aux", MALFORMED},
    {"--set panel.min_swing=2 --set source.max_swing=1", SWING},
};

/* What the messages can say, and the faults that make it true. Where the words have a lane, it must
 * be the fault's. */
static const struct claim {
    const char *words;
    int kinds;
} claims[] = {
    {"ane # has a symbol that is no 8b/10b code", SYMPTOM},
    {"so many symbol errors", ERRORS},
    {"more than 25 symbols from lane 0", SKEW},
    {"over 25 symbols apart", SKEW},
    {"not in step with lane 0", SKEW},
    {"lanes are not in step", SKEW},
    {"control symbols in step with lane 0", SYMPTOM},
    {"are swapped", SWAP},
    {"lane # never equalised: its polarity is inverted", INVERTED},
    {"polarity of lane", INVERTED},
    {"lane # is idle", DEAD},
    {"are idle", DEAD},
    {"no valid 8b/10b symbols", SYMPTOM},
    {"bit order", 0},
    {"lost its lock", SYMPTOM},
    {"a clock that stops or slips", STOP | RATE},
    {"but the lanes run at", RATE},
    {"drift", RATE},
    {"(08), which is not offered", UNOFFERED},
    {"Gb/s, which is not offered", RATE},
    {"descrambler is not in step", SYMPTOM},
    {"no BS or SR has come", 0},
    {"its length shows that the source uses", COUNT | DEAD},
    {"decodes with the other seed", SEED},
    {"not scrambled", 0},
    {"framing, but LANE_COUNT_SET", FRAMING},
    {"no SR has come", NO_SR},
    {"without an SR", NO_SR},
    {"no MSA", NO_MSA},
    {"before the first MSA", NO_MSA},
    {"Mvid/Nvid (", SYMPTOM},
    {"but pixels come at", MVID},
    {"gives no pixel clock", MVID},
    {"Htotal should be", HTOTAL | MVID},
    {"but the MSA's Htotal is", HTOTAL},
    {"but each line has the bytes of", DEPTH},
    {"asks for RGB at 10 bits", DEPTH},
    {"asks for YCbCr", SYMPTOM},
    {"a reserved depth", SYMPTOM},
    {"the one that Mvid/Nvid states", SYMPTOM},
    {"asks for wide-gamut", SYMPTOM},
    {"makes no sense", SYMPTOM},
    {"bytes on each lane", SYMPTOM},
    {"copies of Mvid", SYMPTOM},
    {"The Mvid byte after the VB-ID", SYMPTOM},
    {"but the MSA's Hwidth is", SYMPTOM},
    {"The padding after", SYMPTOM},
    {"but the MSA's Vheight is", SYMPTOM},
    {"but the MSA's Vtotal is", SYMPTOM},
    {"Hstart of", SYNCS},
    {"does not have the length that its header gives", MALFORMED},
    {"the source stayed at 1", SWING},
    {"does not carry TPS", SYMPTOM},
    {"where it does not belong", SYMPTOM},
    {"is not repeated", SYMPTOM},
    {"no line (BE)", SYMPTOM},
    {"no usable MSA", SYMPTOM},
    {"among symbol errors", SYMPTOM},
    {"is now idle", SYMPTOM},
    {"after the source's last read", SYMPTOM},
    {"not from the start of a frame", SYMPTOM},
    {"did not keep its clock", SYMPTOM},
    {"the link is up and idle", 0},
    {"did not go on to TPS2", 0},
    {"no common width", SYMPTOM},
    {"lines into a frame", SYMPTOM},
    {"has not ended after", SYMPTOM},
};

typedef struct injection {
    char words[400];
    int kinds;
    int lanes[4]; /* the kinds on each */
} injection;

static int draw(unsigned *seed, int least, int most)
{
    *seed = *seed * 1664525U + 1013904223U;
    return least + (int)((*seed >> 8) % (unsigned)(most - least + 1));
}

static void inject(injection *faults, unsigned *seed, const struct link_fault *fault, int lanes)
{
    faults->kinds |= fault->kind;
    text_append(faults->words, sizeof faults->words, " ");
    for (const char *at = fault->words; *at; at++) {
        if (*at == '#') {
            int lane = draw(seed, 0, lanes - 1);
            faults->lanes[lane] |= fault->kind;
            text_append(faults->words, sizeof faults->words, "%d", lane);
        } else if (*at == '*') {
            text_append(faults->words, sizeof faults->words, "%d",
                        draw(seed, fault->least, fault->most));
        } else {
            text_append(faults->words, sizeof faults->words, "%c", *at);
        }
    }
    if (fault->timed && draw(seed, 0, 2) == 0) {
        text_append(faults->words, sizeof faults->words, "@3-");
    }
}

typedef enum outcome_kind { UNNAMED, NAMED, WRONG, OUTCOME_KINDS } outcome_kind;

/* The worst outcome of its claims; -1 if it makes none that is known. */
static int judge_text(const char *text, const injection *faults)
{
    int worst = -1;
    for (size_t i = 0; i < COUNT_OF(claims) * 4; i++) {
        const struct claim *claim = &claims[i / 4];
        char words[96] = "";
        text_append(words, sizeof words, "%s", claim->words);
        char *lane = strchr(words, '#');
        if (lane) {
            *lane = (char)('0' + i % 4);
        }
        int present = lane && !(faults->kinds & SWAP) ? faults->lanes[i % 4] : faults->kinds;
        int result = claim->kinds == SYMPTOM ? UNNAMED : claim->kinds & present ? NAMED : WRONG;
        worst = strstr(text, words) && result > worst ? result : worst;
    }
    return worst;
}

static outcome_kind judge_run(const playback *run, const injection *faults)
{
    int worst = UNNAMED;
    for (const panelsim_rule *rule = NULL; (rule = panelsim_next_breach(run->report, rule));) {
        if (strncmp(rule->id, "link.", 5) != 0 && strncmp(rule->id, "aux.", 4) != 0 &&
            strcmp(rule->id, "pixel.picture") != 0) {
            continue;
        }
        int result = judge_text(scratch_format("%s. %s", rule->message, rule->advice), faults);
        cr_expect(result == UNNAMED || result == NAMED, "%s: %s says \"%s. %s\"\n%s",
                  result < 0 ? "not among the claims" : "wrong", rule->id, rule->message,
                  rule->advice, run->command);
        worst = result > worst ? result : worst;
    }
    return worst;
}

static void ask_for_all(driver *source, panelsim_panel *panel, const panelsim_frame *frame)
{
    (void)source, (void)frame;
    panelsim_ask_frames(panel, 7);
}

static void try_faults(unsigned seed, int each_run, int runs)
{
    const char *asked = getenv("PANELSIM_CAUSE_RUNS");
    runs = asked ? (int)strtol(asked, NULL, 10) : runs;
    int counts[OUTCOME_KINDS] = {0};
    for (int i = 0; i < runs; i++) {
        int lanes = 2 << draw(&seed, 0, 1);
        injection faults = {""};
        inject(&faults, &seed, &link_faults[(size_t)i % COUNT_OF(link_faults)], lanes);
        for (int count = 1; count < each_run;) {
            const struct link_fault *other =
                &link_faults[draw(&seed, 0, COUNT_OF(link_faults) - 1)];
            if (!(other->kind & faults.kinds)) {
                inject(&faults, &seed, other, lanes);
                count++;
            }
        }
        bool aux = faults.kinds & NEED_AUX || draw(&seed, 0, 1);
        const playback *run = play_with(
            ask_for_all,
            scratch_format(
                "generic-edp --mode '60 322 330 340 400 6 7 9 11' --video-only --pattern noise "
                "--frames 7 --threads 1 --rate rbr --lanes %d --seed %d --set source.edid=off "
                "--set source.training_patience=0.3ms --set source.training_attempts=1 "
                "--set source.aux_half_bit=400ns --set source.fallback=off --set "
                "source.recoveries=1 --set source.aux=%s%s",
                lanes, i, aux ? "on" : "off", faults.words));
        cr_expect(panelsim_next_breach(run->report, NULL), "nothing is broken: %s", run->command);
        counts[judge_run(run, &faults)]++;
    }
    cr_log_info("%d runs of %d: %d named, %d unnamed, %d wrong", runs, each_run, counts[NAMED],
                counts[UNNAMED], counts[WRONG]);
    cr_assert_eq(counts[WRONG], 0);
    cr_assert_gt(counts[NAMED], runs / 2);
}

Test(link_causes, of_single_faults_are_true)
{
    try_faults(1, 1, COUNT_OF(link_faults));
}

Test(link_causes, of_pairs_of_faults_are_true)
{
    try_faults(2, 2, COUNT_OF(link_faults));
}
