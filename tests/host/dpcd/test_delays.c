#include "support/program.h"

#define MODE(name)                                                                               \
    "static const struct drm_display_mode " name                                                 \
    " = { .clock = 141000, .hdisplay = 1920, .hsync_start = 1936, .hsync_end = 1952, .htotal = " \
    "2104, .vdisplay = 1080, .vsync_start = 1083, .vsync_end = 1097, .vtotal = 1116 };\n"
#define DESC(members) \
    "static const struct panel_desc mine = { .bpc = 6, .delay = { " members " }, };\n"
#define ROW(label, t1, t10, t12)                                                                \
    "[    1.946014] [drm:pps_init_delays [i915]] " label " t1_t3 " t1 " t8 10 t9 2000 t10 " t10 \
    " t11_t12 " t12 "\n"

static outcome check(const char *panel, const char *text, const char *suffix)
{
    return PANELSIM("check", panel, "--mode",
                    scratch_format("%s%s", scratch_write("in.c", text), suffix), "--json",
                    "r.json");
}

Test(delays, each_is_judged_just_inside_and_outside_its_limit)
{
    static const char *const cases[][4] = {
        /* The panel, the text, the rules that fail and those that warn. */
        {"b140han03.3", DESC(".hpd_absent = 200, .unprepare = 500"), "", ""},
        {"b140han03.3", DESC(".hpd_absent = 199, .unprepare = 499,"), "power.T3 power.T12", ""},
        {"b140han03.3", DESC(".enable = 50"), "power.T12", ""},
        {"b140han03.3", DESC(".hpd_absent = 50, .hpd_reliable = 200, .unprepare = 500"), "", ""},
        {"b140han03.3",
         "#define OFF 400\n" DESC(".prepare = 50, .hpd_absent_delay = 150, .unprepare = OFF + 100"),
         "", ""},
        {"b154ew01-v9", DESC(".prepare = 50, .enable = 200, .disable = 200, .unprepare = 400"), "",
         ""},
        {"b154ew01-v9", DESC(".prepare = 51, .enable = 199, .disable = 199, .unprepare = 400"),
         "power.T2 power.T5 power.T6", ""},
        {"b140xw03-v1", DESC(".enable = 321, .disable = 210, .unprepare = 400"), "", ""},
        {"b140xw03-v1", DESC(".enable = 320, .disable = 209, .unprepare = 400"), "power.T10",
         "power.T3"},
        {"b140xw03-v1", DESC(".enable = 200, .disable = 210, .unprepare = 400"), "power.T3", ""},
        {"b140han03.3", "struct panel_desc d = { .delay.unprepare = 499 };", "power.T12", ""},
        {"b140han03.3",
         "static const struct panel_delay d = { .hpd_absent = 80, .unprepare = 500 };", "power.T3",
         ""},
        {"b140han03.3", ROW("bios", "1", "5000", "5000") ROW("vbt", "2000", "1", "1"), "", ""},
        {"b140han03.3", ROW("cur", "1999", "5001", "1") ROW("vbt", "1", "1", "4999"),
         "power.T3 power.T10 power.T12", ""},
        {"b140han03.3",
         ROW("bios", "0", "0", "0") ROW("vbt", "0", "0", "0") ROW("spec", "2100", "5000", "4000"),
         "power.T12", ""},
        {"b140han03.3",
         "> [drm] vbt power_up 100 backlight_on 1 backlight_off\n> 1 power_down 500 power_cycle "
         "6000\n",
         "power.T3", ""},
        {"b140han03.3",
         "[drm] panel power up delay 200, power down delay 50, power cycle delay 400\n",
         "power.T12", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        outcome run = check(cases[i][0], cases[i][1], "");
        assert_status(run, *cases[i][2] != '\0');
        assert_contains(run.out, "Delays");
        json_t *report = read_json("r.json");
        cr_assert_str_eq(report_rules_with(report, "fail"), cases[i][2], "%s\n%s", cases[i][1],
                         run.out);
        cr_assert_str_eq(report_rules_with(report, "warn"), cases[i][3], "%s\n%s", cases[i][1],
                         run.out);
    }
}

Test(delays, those_of_the_chosen_panel_are_taken)
{
    const char *text = MODE("a_mode") MODE("b_mode") MODE("c_mode")
        MODE("d_mode") "static const struct panel_delay quick = { .unprepare = 100 };\n"
                       "static const struct panel_desc a = { .modes = &a_mode, .delay = { "
                       ".unprepare = 500 } };\n"
                       "static const struct panel_desc b = { .delay = { .unprepare = 150 }, .modes "
                       "= &b_mode };\n"
                       "static const struct panel_desc c = { .modes = &c_mode, .delay = &quick };\n"
                       "static const struct panel_desc d = { .modes = &d_mode };\n";
    assert_status(check("b140han03.3", text, ":a_mode"), 0);
    assert_contains(check("b140han03.3", text, ":b_mode").out,
                    "waits 150 ms with VDD off (unprepare); B140HAN03.3 needs at least 500 ms");
    assert_contains(check("b140han03.3", text, ":c_mode").out, "waits 100 ms");
    assert_contains(check("b140han03.3", text, ":quick").out, "waits 100 ms");
    cr_assert_null(strstr(check("b140han03.3", text, ":d_mode").out, "Delays"));
    assert_status(check("b140han03.3", text, ":nothing"), 2);
}

Test(delays, what_is_not_judged_is_said)
{
    assert_contains(check("b140han03.3", DESC(".unprepare = T12_MS"), "").out,
                    "unprepare on line 1 is not judged");
    assert_contains(check("generic-edp", DESC(".unprepare = 5"), "").out,
                    "no limit for these delays: unprepare 5 ms");
    assert_contains(
        check("b140han03.3",
              "struct panel_delay a = { .enable = 1 };\nstruct panel_delay b = { .enable = 2 };",
              "")
            .err,
        "2 sets of delays");
}
