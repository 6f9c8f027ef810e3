/* Each fault trips the rule meant for it, and the picture comes back after a passing one. */
#include "playback.h"

#include "source/faults.h"
#include "source/source.h"

#define ROOMY_MODE " --mode '60 66 74 82 160 24 26 28 32' --video-only --pattern noise"
#define LVDS "generic-lvds" ROOMY_MODE
#define EDP \
    "generic-edp --rate rbr --set source.edid=off --set source.training_patience=0.3ms" ROOMY_MODE

/* With no rule, the fault breaks nothing but the picture. A passing one is tried in frame 4. */
static const struct fault_case {
    const char *panel, *fault, *rule;
    panelsim_status status;
    bool passing;
} cases[] = {
    {EDP, "bit-errors=1e-4", "link.symbols", PANELSIM_FAIL, true},
    {LVDS, "bit-errors=1e-3", NULL, 0, true},
    {EDP, "lane-skew@4-", "link.skew", PANELSIM_FAIL, false},
    {LVDS, "lane-skew", "lvds.skew", PANELSIM_FAIL, true},
    {LVDS, "lane-skew=d0:-1.3ns", "lvds.skew", PANELSIM_FAIL, false},
    {EDP, "swapped-lanes", "link.msa", PANELSIM_FAIL, false},
    {LVDS, "swapped-lanes", NULL, 0, true},
    {LVDS " --set panel.links=2", "swapped-links", NULL, 0, true},
    {EDP, "inverted-pair", "link.polarity", PANELSIM_FAIL, false},
    {LVDS, "inverted-pair=d0", NULL, 0, true},
    {EDP, "dead-lane", "link.lanes", PANELSIM_FAIL, false},
    {LVDS, "dead-lane=d1:1", NULL, 0, true},
    {EDP, "clock-stop", "link.lock", PANELSIM_FAIL, true},
    {LVDS, "clock-stop", "lvds.lock", PANELSIM_FAIL, true},
    {LVDS, "clock-pattern", "lvds.clock_pattern", PANELSIM_WARN, true},
    {EDP, "jitter", "link.symbols", PANELSIM_FAIL, true},
    {LVDS, "jitter=800ps", "lvds.skew", PANELSIM_FAIL, true},
    {EDP, "spread-spectrum", "link.rate", PANELSIM_FAIL, false},
    {LVDS, "spread-spectrum", "timing.stability", PANELSIM_WARN, false},
    {EDP, "stuck-bit", NULL, 0, true},
    {LVDS, "crossed-bit=G0:G1", NULL, 0, true},
    {LVDS, "late-bit=r5", NULL, 0, true},
    {LVDS, "late-colour", NULL, 0, true},
    {EDP, "bad-pixel=65", NULL, 0, true},
    {LVDS, "wrong-mapping", NULL, 0, true},
    {EDP, "line-width", "link.msa_timing", PANELSIM_FAIL, true},
    {EDP, "short-line", "timing.h_active", PANELSIM_FAIL, true},
    {LVDS, "short-line=1", "timing.h_active", PANELSIM_FAIL, true},
    {EDP, "short-blanking", "timing.stability", PANELSIM_WARN, true},
    {LVDS, "short-blanking=-2", "timing.stability", PANELSIM_WARN, true},
    {EDP, "dropped-line", "link.msa_timing", PANELSIM_FAIL, true},
    {LVDS, "dropped-line", "timing.stability", PANELSIM_WARN, true},
    {EDP, "dropped-frame", "link.msa_timing", PANELSIM_FAIL, true},
    {LVDS, "dropped-frame", "timing.stability", PANELSIM_WARN, true},
    {EDP, "wrong-seed", "link.scrambler", PANELSIM_FAIL, false},
    {EDP, "wrong-framing", "link.framing", PANELSIM_FAIL, true},
    {EDP " --set source.packets=on", "bad-packet", "link.packets", PANELSIM_WARN, false},
    {EDP, "wrong-msa", "link.msa_timing", PANELSIM_FAIL, true},
    {EDP, "wrong-mvid", "link.mvid", PANELSIM_FAIL, true},
    {EDP, "no-msa", "pixel.picture", PANELSIM_FAIL, false},
    {EDP, "no-sr", "pixel.picture", PANELSIM_FAIL, false},
    {EDP, "wrong-rate", "link.rate", PANELSIM_FAIL, false},
    {EDP, "wrong-lane-count", "link.lanes", PANELSIM_FAIL, false},
    {EDP, "unoffered-rate", "link.rate", PANELSIM_FAIL, false},
    {SMALL_EDP, "unpowered-aux", "aux.ready", PANELSIM_FAIL, false},
    {SMALL_EDP, "early-aux", "aux.ready", PANELSIM_WARN, false},
    {EDP, "malformed-aux", "aux.request", PANELSIM_FAIL, false},
};

Test(faults, every_fault_has_a_case)
{
    for (size_t kind = 0; source_fault_help(kind); kind++) {
        const char *name = source_fault_help(kind)->name;
        bool found = false;
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            found = found || strncmp(cases[i].fault, name, strlen(name)) == 0;
        }
        cr_expect(found, "%s", name);
    }
}

Test(faults, each_trips_its_rule_or_spoils_the_picture)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const playback *run = play("%s --frames 8 --fault %s", cases[i].panel, cases[i].fault);
        if (cases[i].rule) {
            assert_rule(run, cases[i].rule, cases[i].status);
        } else {
            cr_assert(strchr(run->frames, 'x'), "%s: %s", run->command, run->frames);
        }
    }
}

/* Frames are so short here that noticing a lost link takes many of them. */
Test(faults, the_picture_is_exact_again_within_two_frames_of_a_passing_one)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        if (!cases[i].passing) {
            continue;
        }
        const playback *run = play("%s --frames 60 --fault %s@4", cases[i].panel, cases[i].fault);
        bool retrained = strstr(run->notes, "bringing the link up again");
        size_t count = strlen(run->frames);
        cr_assert(count >= (retrained ? 30 : 58) && strspn(run->frames, "=") >= 4 &&
                      !strchr(run->frames + 6, 'x'),
                  "%s: %s", run->command, run->frames);
        if (cases[i].rule) {
            assert_rule(run, cases[i].rule, cases[i].status);
        }
    }
}

Test(faults, a_fault_keeps_to_its_frames_and_lines)
{
    static const char *const spans[][2] = {{"@2", "==x====="},    {"@2-4", "==xxx==="},
                                           {"@5-", "=====xxx"},   {"@3:23", "===x===="},
                                           {"@3:24", "========"}, {"@1:24-2:0", "==x====="}};
    for (size_t i = 0; i < COUNT_OF(spans); i++) {
        const playback *run = play(EDP " --frames 8 --fault late-colour%s", spans[i][0]);
        cr_assert_str_eq(run->frames, spans[i][1]);
    }
    const playback *run = play(LVDS " --frames 8 --fault short-line=3@6:17");
    const panelsim_rule *rule = assert_rule(run, "timing.h_active", PANELSIM_FAIL);
    cr_assert(rule->frame == 6 && rule->line == 17 && rule->measured == 63 && rule->count == 1);
}

Test(faults, a_fault_with_no_frame_comes_in_the_second_lit_one_on_a_line_from_the_seed)
{
    const playback *run = play(SMALL_LVDS " --frames 3 --fault short-line --seed 1");
    const panelsim_rule *rule = assert_rule(run, "timing.h_active", PANELSIM_FAIL);
    cr_assert_gt(rule->frame, 1);
    assert_contains(run->notes,
                    scratch_format("frame %lld, line %d\n", (long long)rule->frame, rule->line));
    cr_assert_str_neq(play(SMALL_LVDS " --frames 3 --fault short-line --seed 2")->notes,
                      run->notes);
    assert_contains(play(SMALL_LVDS " --frames 3 --fault short-line@9999")->notes,
                    "never happened");
}

/* A slot of this mode lasts 2.38 ns. */
Test(faults, lvds_bits_slip_only_past_half_a_slot)
{
    cr_assert_str_eq(play(LVDS " --frames 2 --fault lane-skew=d1:1.18ns")->frames, "==");
    cr_assert_str_eq(play(LVDS " --frames 2 --fault lane-skew=d1:-1.18ns")->frames, "==");
    cr_assert_str_eq(play(LVDS " --frames 2 --fault lane-skew=d1:1.2ns")->frames, "xx");
    cr_assert_str_eq(play(LVDS " --frames 2 --fault lane-skew=d1:-1.2ns")->frames, "xx");
    const playback *run = play("b154ew01-v9 --video-only --frames 1 --fault lane-skew=d2:600ps");
    cr_assert_float_eq(assert_rule(run, "lvds.skew", PANELSIM_FAIL)->measured, 600e-12, 1e-15);
    cr_assert_str_eq(run->frames, "=");
}

Test(faults, modest_skew_and_spread_on_edp_do_no_harm)
{
    assert_clean(play(EDP " --frames 3 --fault lane-skew=2:3.3 --fault lane-skew=lane1:-4ns"));
    assert_clean(play(EDP " --frames 9 --set source.spread=0.5%%"));
}
