#include <math.h>

#include "panelsim.h"
#include "rules/ledger.h"
#include "support/program.h"

static rule_ledger ledger;

static panelsim_report *sample(void)
{
    static const panelsim_limit off_time = {
        .id = "power.T13", .unit = "s", .min = 0.4, .max = NAN, .cites = "B140XW03 V1 §6.5"};
    static const panelsim_limit clock = {
        .id = "timing.pixel_clock", .unit = "Hz", .min = 65e6, .max = 75e6, .cites = "Sheet §6.4"};
    static panelsim_report report;
    rule_pass_with(ledger_add_limit(&ledger, &clock, ""), 0, 69.3e6);
    rule_breach(ledger_add(&ledger, "link.idle", ""), PANELSIM_WARN, PANELSIM_MS, "odd idle bytes");
    rule *broken = ledger_add_limit(&ledger, &off_time, "");
    rule_breach(broken, PANELSIM_FAIL, 1021300 * PANELSIM_US,
                "VDD was off for 300.0 ms; B140XW03 V1 needs at least 400 ms (§6.5)");
    rule_advise(broken, "Wait 100 ms longer before switching VDD on again.");
    broken->result.measured = 0.1 + 0.2;
    ledger_add(&ledger, "backlight.pwm_duty", "PWM is not connected");
    ledger_add(&ledger, "backlight.pwm_frequency", "PWM is not connected");
    report = (panelsim_report){
        .panel = "b140xw03-v1",
        .frames = 64,
        .end = 2 * PANELSIM_S,
        .measured = {69300000.004, 60.09838, 6, 1366, 1436, 768, 803, 3, 485.1e6, 64},
        .rule_count = ledger.count,
        .rules = ledger.results};
    return &report;
}

static const char *text_of(const panelsim_report *report, unsigned flags)
{
    return scratch_keep(panelsim_report_text(report, flags));
}

static json_t *json_of(const panelsim_report *report)
{
    cr_assert(panelsim_report_save_json(report, scratch_path("r.json"), NULL));
    return read_json("r.json");
}

/* Read by libxml2, which also refuses XML that is not well formed. */
static const char *xpath(const panelsim_report *report, const char *expression)
{
    cr_assert(panelsim_report_save_junit(report, scratch_path("r.xml"), NULL));
    outcome run = PROGRAM("xmllint", "--xpath", expression, "r.xml");
    assert_status(run, 0);
    return scratch_format("%.*s", (int)strlen(run.out) - 1, run.out);
}

Test(text, failures_come_first_and_the_verdict_last)
{
    cr_assert_str_eq(
        text_of(sample(), 0),
        "FAIL  power.T13  VDD was off for 300.0 ms; B140XW03 V1 needs at least 400 ms (§6.5)\n"
        "      at 1.0213 s. Wait 100 ms longer before switching VDD on again.\n"
        "WARN  link.idle  odd idle bytes\n"
        "      at 1 ms.\n"
        "\n"
        "Measured   1366x768 in 1436x803, 69.3 MHz, 60.098 Hz, 6 bpc, 3 x 485.1 Mb/s, "
        "64 of 256 levels\n"
        "Passed     1 rule: timing 1\n"
        "Unchecked  backlight.pwm_duty, backlight.pwm_frequency: PWM is not connected\n"
        "Verdict    FAIL on b140xw03-v1, 64 frames in 2 s, 1 rule failed, 1 warning\n");
}

Test(text, failures_are_in_time_order_with_their_count_and_place)
{
    panelsim_report *report = sample();
    rule *early = ledger_add(&ledger, "timing.h_total", "");
    rule_breach(early, PANELSIM_FAIL, PANELSIM_US, "short line");
    rule_breach(early, PANELSIM_FAIL, PANELSIM_S, "another");
    rule_locate(early, 3, 17, -1);
    report->rule_count = ledger.count;
    assert_contains(text_of(report, 0), "FAIL  timing.h_total  short line\n"
                                        "      2 times, first at 1 us, frame 3, line 17.\n"
                                        "FAIL  power.T13");
}

Test(text, verbose_lists_every_rule_and_colour_is_opt_in)
{
    const panelsim_report *report = sample();
    const char *text = text_of(report, PANELSIM_TEXT_VERBOSE);
    assert_contains(text, "69.3 MHz, within 65 MHz to 75 MHz (Sheet §6.4)");
    assert_contains(text, "unchecked  backlight.pwm_frequency  PWM is not connected");
    cr_assert_null(strchr(text, '\033'));
    assert_contains(text_of(report, PANELSIM_TEXT_COLOR), "\033[1;31mFAIL\033[0m");
}

Test(json, has_the_keys_of_schema_1_with_rounded_numbers)
{
    json_t *root = json_of(sample());
    cr_assert_eq(json_integer_value(json_object_get(root, "schema")), 1);
    cr_assert_str_eq(json_string_value(json_object_get(root, "verdict")), "fail");
    cr_assert_eq(json_integer_value(json_object_get(root, "frames")), 64);
    const char *text = scratch_read("r.json", NULL);
    assert_contains(text, "\"pixel_clock_hz\": 69300000,");
    assert_contains(text, "\"frame_rate_hz\": 60.098,");
    assert_contains(text, "\"measured\": 0.3,");
    assert_contains(text, "\"time_s\": 1.0213,");
    cr_assert_eq(report_rule_number(root, "power.T13", "min"), 0.4);
    cr_assert_null(json_object_get(report_rule(root, "power.T13"), "max"));
    cr_assert_str_eq(report_rule_text(root, "power.T13", "cites"), "B140XW03 V1 §6.5");
    cr_assert_str_eq(report_rules_with(root, "warn"), "link.idle");
}

Test(junit, counts_follow_strictness_and_waivers)
{
    panelsim_report *report = sample();
    const char *counts = "concat(//@tests, ' ', //@failures, ' ', count(//failure), ' ', "
                         "//@skipped, ' ', count(//skipped))";
    cr_assert_str_eq(xpath(report, counts), "5 1 1 2 2");
    report->strict = true;
    cr_assert_str_eq(xpath(report, counts), "5 2 2 2 2");
    ledger_find(&ledger, "power.T13")->result.waived = true;
    cr_assert_str_eq(xpath(report, counts), "5 1 1 3 3");
    assert_contains(text_of(report, 0), "WAIVED  power.T13");
}

Test(formats, odd_bytes_in_a_name_spoil_nothing)
{
    panelsim_report *report = sample();
    report->panel = "<a&\"b'>]]>\033\xFF\xC0\x80\xED\xA0\x80é";
    const char *clean = "<a&\"b'>]]>\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD\uFFFDé";
    cr_assert_str_eq(json_string_value(json_object_get(json_of(report), "panel")), clean);
    cr_assert_str_eq(xpath(report, "string(//testsuite/@name)"), clean);
    assert_contains(text_of(report, 0), clean);
}

Test(formats, a_full_disk_names_the_file)
{
    panelsim_error error;
    cr_assert_not(panelsim_report_save_json(sample(), "/dev/full", &error));
    cr_assert_str_eq(error.message, "cannot write /dev/full: No space left on device");
}
