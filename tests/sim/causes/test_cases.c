/* Particular mistakes, and what must be said of them. */
#include "support/program.h"
#include "transmitter.h"

static const test_design words = {
    .level = LVDS_WORDS, .mapping = PANELSIM_VESA_24, .links = 1, .port_bits = 8, .syncs = true};

static panelsim_panel *run_with(test_design design, test_level level, test_mistake mistake)
{
    design.level = level;
    design.count = 1;
    design.mistakes[0] = mistake;
    return run_design(&design);
}

static void expect_said(panelsim_panel *panel, const char *id, const char *message,
                        const char *advice)
{
    const panelsim_rule *rule = panelsim_find_rule(panelsim_get_report(panel), id);
    cr_expect(strstr(rule->message, message) && strstr(rule->advice, advice), "%s: %s. %s", id,
              rule->message, rule->advice);
    panelsim_close(panel);
}

Test(cases, de_out_of_place_is_named_in_the_terms_of_the_connection)
{
    static const struct {
        test_level level;
        test_mistake mistake;
        const char *message, *advice;
    } cases[] = {
        {LVDS_WORDS,
         {SWAP_DE_SYNC, 1, 0},
         "Cause: DE is in slot 2 of lane d2, where HS belongs.",
         "DE, VS and HS"},
        {PARALLEL_RGB, {SWAP_DE_SYNC, 1, 0}, "Cause: DE and HS are exchanged.", "de and hs"},
        {PARALLEL_RGB, {INVERT_DE, 0, 0}, "Cause: DE is inverted.", "Make de high"},
        {LVDS_WORDS,
         {INVERT_DE, 0, 0},
         "Cause: the polarity of d2, or of DE, is inverted.",
         "four blue bits"},
        {PARALLEL_RGB,
         {DE_ALL_LINES, 0, 0},
         "Cause: DE goes on in the vertical blanking.",
         "Keep DE low"},
        {PARALLEL_RGB, {DE_WHOLE_LINES, 0, 0}, "Cause: DE stays high in the horizontal", "fall"},
        {LVDS_WORDS, {MIRROR, 0, 0}, "Cause: the slots are mirrored.", "wiring.msb_first=on"},
        {LVDS_SERIAL, {MIRROR, 0, 0}, "Cause: the slots are mirrored.", "serializer's inputs. For"},
        {LVDS_SERIAL, {SWAP_CLOCK, 1, 0}, "Cause: the clock is on lane d1.", "to clk"},
        {LVDS_SERIAL,
         {BITS_A_CLOCK, 8, 0},
         "190.5 Mb/s and the clock lane repeats at 23.81 MHz, which is every 8 bits",
         "PLL"},
        {LVDS_SERIAL, {BITS_A_CLOCK, 8, 0}, "the lanes change, but clk has no steady period", ""},
        {LVDS_SERIAL, {BITS_A_CLOCK, 14, 0}, "every 14 bits", "PLL"},
        {LVDS_WORDS,
         {ROTATE_LANES, 1, 0},
         "or the lanes are in another order that puts DE on d3.",
         ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_said(run_with(words, cases[i].level, cases[i].mistake), "pixel.picture",
                    cases[i].message, cases[i].advice);
    }
}

Test(cases, the_colours_tell_what_came_along_with_de)
{
    test_design expected = words, black = words;
    expected.expect = black.black_blanking = true;
    expect_said(run_with(black, LVDS_WORDS, (test_mistake){INVERT_DE, 0, 0}), "pixel.picture",
                "Cause: DE is inverted.", "The rest of lane d2 is right");
    expect_said(run_with(expected, LVDS_WORDS, (test_mistake){INVERT_LANE, 2, 0}), "pixel.picture",
                "Cause: the polarity of lane d2 is inverted.", "two wires");
    expect_said(run_with(expected, LVDS_WORDS, (test_mistake){ROTATE_LANES, 1, 0}), "pixel.picture",
                "(d0 carries d3, d1 carries d0, d2 carries d1, d3 carries d2).", "of d3 to d2");
}

Test(cases, an_inverted_de_hides_an_inverted_d2_but_for_its_blue)
{
    test_design design = words;
    design.expect = true;
    design.count = 2;
    design.mistakes[0] = (test_mistake){INVERT_DE, 0, 0};
    design.mistakes[1] = (test_mistake){INVERT_LANE, 2, 0};
    expect_said(run_design(&design), "pixel.expect", "Cause: the polarity of lane d2 is inverted",
                "undo that too");
}

Test(cases, a_root_cause_comes_ahead_of_its_consequence)
{
    test_design design = words;
    design.expect = true;
    panelsim_panel *panel = run_with(design, LVDS_WORDS, (test_mistake){STUCK_LANE, 1, 1});
    const panelsim_report *report = panelsim_get_report(panel);
    cr_expect_eq(panelsim_rule_follows(panelsim_find_rule(report, "lvds.lanes")),
                 panelsim_find_rule(report, "pixel.expect"));
    expect_said(panel, "pixel.expect", "Cause: lane d1 is stuck at 1", "");
}

Test(cases, a_parallel_design_is_not_asked_about_its_lanes)
{
    expect_said(run_with(words, PARALLEL_RGB, (test_mistake){NEGATIVE, 0, 0}), "lvds.lanes",
                "the lanes are not its own", "");
}

/* The ramp's top bit first rises at x=32. The run begins five lines before a frame. */
Test(cases, a_wrong_pixel_has_its_own_time_and_colours)
{
    for (int links = 1; links <= 2; links++) {
        test_design design = words;
        design.links = links;
        design.picture = GREY_RAMP;
        design.expect = true;
        panelsim_panel *panel = run_with(design, LVDS_SERIAL, (test_mistake){STUCK_BIT, 8, 0});
        const panelsim_report *report = panelsim_get_report(panel);
        const panelsim_rule *rule = panelsim_find_rule(report, "pixel.expect");
        panelsim_time sent = 42 * PANELSIM_NS * (5 * H_TOTAL + 32) / links;
        cr_expect_lt(llabs(rule->time - sent), 3 * PANELSIM_NS, "%lld", (long long)rule->time);
        cr_assert(panelsim_report_save_json(report, scratch_path("r.json"), NULL));
        const json_t *entry = report_rule(read_json("r.json"), "pixel.expect");
        cr_expect_eq(json_integer_value(json_object_get(entry, "x")), 32);
        cr_expect_eq(json_integer_value(json_object_get(json_object_get(entry, "received"), "g")),
                     1);
        cr_expect_eq(json_integer_value(json_object_get(json_object_get(entry, "expected"), "g")),
                     129);
        expect_said(panel, "pixel.expect",
                    "at x=32, y=0 in frame 0, is R=129 G=1 B=129 and should be R=129 G=129 B=129",
                    "");
    }
}
