/* What a driver says about its run, and what the reports make of it. */
#include "support/program.h"
#include "support/rig.h"

static rig *after_frames(int count)
{
    rig *bench = rig_open("generic-lvds", NULL);
    for (int i = 0; i < count; i++) {
        rig_send_lvds_frame(bench, (rig_lvds_frame){61, 8, 75, 12});
    }
    rig_send_lvds_blank(bench, count ? 100 : 0);
    return bench;
}

static void expect_in(char *report, const char *words)
{
    assert_contains(report, words);
    free(report);
}

Test(run, the_frames_asked_for_must_come)
{
    rig *enough = after_frames(3), *short_of_one = after_frames(3);
    panelsim_ask_frames(enough->panel, 3);
    panelsim_set_ending(enough->panel, PANELSIM_END_OF_CAPTURE, NULL);
    rig_expect(enough, "run.complete", PANELSIM_PASS, "");
    cr_assert_eq(panelsim_report_verdict(rig_finish(enough)), PANELSIM_VERDICT_PASS);

    panelsim_ask_frames(short_of_one->panel, 4);
    panelsim_set_ending(short_of_one->panel, PANELSIM_GAVE_UP, "no frame came for 1 s");
    rig_expect(short_of_one, "run.complete", PANELSIM_FAIL, "4 frames were asked for, and 3 had");
    cr_assert_eq(panelsim_report_verdict(rig_finish(short_of_one)), PANELSIM_VERDICT_FAIL);
    expect_in(panelsim_report_json(rig_finish(short_of_one)), "no frame came for 1 s");
}

Test(run, an_interrupted_run_passes_in_no_format)
{
    for (int frames = 0; frames < 4; frames += 3) {
        rig *bench = after_frames(frames);
        panelsim_set_ending(bench->panel, PANELSIM_INTERRUPTED, NULL);
        panelsim_set_ending(bench->panel, PANELSIM_END_OF_CAPTURE, NULL);
        const panelsim_report copy = *rig_finish(bench);
        cr_assert_not(copy.passed);
        expect_in(panelsim_report_text(&copy, 0), "Verdict    INCOMPLETE");
        expect_in(panelsim_report_json(&copy), "\"verdict\": \"fail\",\n  \"incomplete\": true");
        expect_in(panelsim_report_junit(&copy), "<error message=\"The run was interrupted");
    }
}

Test(run, a_run_that_checks_nothing_is_incomplete)
{
    rig *bench = rig_open("b140xw03-v1", NULL);
    panelsim_allow_no_picture(bench->panel);
    panelsim_advance(bench->panel, PANELSIM_MS);
    cr_assert_eq(panelsim_report_verdict(rig_finish(bench)), PANELSIM_VERDICT_INCOMPLETE);
}

Test(run, stand_ins_are_in_every_format)
{
    rig *bench = after_frames(2);
    cr_assert(panelsim_add_stand_in(bench->panel, "BUFG", NULL));
    cr_assert(panelsim_add_stand_in(bench->panel, "PLL", "jitter <not> modelled"));
    cr_assert(panelsim_add_stand_in(bench->panel, "BUFG", NULL));
    cr_assert(panelsim_add_stand_in(bench->panel, "ODDR", NULL));
    const panelsim_report *report = rig_finish(bench);
    expect_in(panelsim_report_text(report, 0),
              "Stand-ins  BUFG (2), ODDR\n           PLL: jitter <not> modelled\n");
    expect_in(panelsim_report_json(report), "\"name\": \"BUFG\",\n      \"count\": 2");
    expect_in(panelsim_report_junit(report), "Stand-in: PLL: jitter &#60;not&#62; modelled");
}

Test(run, a_drivers_finding_is_a_rule)
{
    for (int waived = 0; waived < 2; waived++) {
        rig *bench = after_frames(2);
        cr_assert(!waived || panelsim_waive(bench->panel, "design.fatal", NULL));
        panelsim_finding finding = {"design.fatal", PANELSIM_FAIL, 5, "It gave up", "Mend it."};
        cr_assert(panelsim_add_finding(bench->panel, &finding));
        finding.id = "timing.h_total";
        cr_assert_not(panelsim_add_finding(bench->panel, &finding));
        cr_assert_str_eq(rig_expect(bench, "design.fatal", PANELSIM_FAIL, "gave up")->advice,
                         "Mend it.");
        cr_assert_eq(rig_finish(bench)->passed, waived);
    }
}
