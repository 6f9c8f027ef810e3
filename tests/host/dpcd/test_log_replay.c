#include <stdlib.h>

#include "support/program.h"

#define CAPABILITIES "r 000 12 14 82 01 00 00 01 00 02 00 00 00 00 01 00;"
#define RECOVERY "w 100 0a 02;w 102 21 00 00;r 202 11 00 80 00 00 00;"
#define EQUALISED "w 102 22 00 00;r 202 77 00 81 00 00 00;w 102 00;"
#define UNEQUALISED "w 102 22 00 00;r 202 17 00 80 00 40 00;w 102 00;"

/* Each step is r, w or p (a probe), an address and bytes. They are 1 ms apart, or after a number,
 * so many us. */
static const char *write_log(const char *steps)
{
    const char *log = "";
    double stamp = 388.5;
    for (const char *end; (end = strchr(steps, ';')); steps = end + 1) {
        char *kind;
        long pause = strtol(steps, &kind, 10);
        int size = (int)(end - kind - 5);
        stamp += pause ? (double)pause * 1e-6 : 1e-3;
        log = scratch_format("%s[%12.6f] i915 0000:00:02.0: [drm:drm_dp_dpcd_%s] AUX A/DDI A/PHY "
                             "A: 0x00%.3s AUX %s (ret=%3d)%.*s\n",
                             log, stamp,
                             *kind == 'w'   ? "write"
                             : *kind == 'r' ? "read"
                                            : "probe",
                             kind + 2, *kind == 'w' ? "<-" : "->", size ? size / 3 : -110, size,
                             kind + 5);
    }
    return scratch_write("dmesg.txt", log);
}

Test(log_replay, a_conversation_is_judged_by_the_rules_of_the_pins)
{
    static const char *const cases[][5] = {
        {"generic-edp", (CAPABILITIES RECOVERY EQUALISED), "link.training", "pass", ""},
        {"generic-edp", (CAPABILITIES RECOVERY UNEQUALISED), "link.training", "fail",
         ("line 3 of the log on: lane 1 never equalised in TPS2 (202 to 204 read 17 00 80), with "
          "swing 0 and pre-emphasis 0 sent, and 0 and 1 asked for")},
        {"generic-edp", (RECOVERY UNEQUALISED RECOVERY EQUALISED), "link.training", "warn",
         "attempt 2"},
        {"generic-edp", "w 102 21 00 00;r 202 01 00 80;w 102 00;", "link.training", "fail",
         "clock recovery did not finish on lane 1"},
        {"generic-edp", (RECOVERY "w 102 22;r 202 77 00 80;w 102 00;"), "link.training", "fail",
         "never aligned"},
        {"generic-edp", (RECOVERY "w 102 22;r 202 77;r 204 01;w 102 00;"), "link.training", "pass",
         ""},
        {"generic-edp", RECOVERY, "link.training", "unchecked", "ends during training"},
        {"generic-edp", "w 102 21;w 102 22;w 102 00;", "link.training", "unchecked", "no read"},
        {"generic-edp", (CAPABILITIES "w 100 1e 02;w 102 21;r 202 00;"), "link.rate", "fail",
         "8.1 Gb/s"},
        {"generic-edp", (CAPABILITIES "w 100 14 04;w 102 21;r 202 00;"), "link.lanes", "fail",
         "4 lanes"},
        {"b140han03.3", (CAPABILITIES "w 100 14 02;w 102 21;r 202 11;"), "link.rate", "pass", ""},
        {"b140han03.3", "w 100 14 02;w 102 21;r 202 11;", "link.rate", "fail", "5.4 Gb/s"},
        {"generic-edp", "w 100 1e 02;w 102 21;r 202 11;", "link.rate", "unchecked",
         "does not show"},
        {"generic-edp", (CAPABILITIES "w 102 23;"), "aux.capability", "warn",
         "002 bit 6 (line 2 of the log)"},
        {"generic-edp", "r 070 01 00;w 170 05;", "aux.capability", "pass", ""},
        {"generic-edp", "r 070 00 00;w 170 05;", "aux.capability", "warn", "PSR"},
        {"b140han03.3", (CAPABILITIES "w 170 05;"), "aux.capability", "unchecked", "DPCD 070"},
        {"generic-edp", "w 103 1b;", "aux.value", "warn", "sum may be 3"},
        {"generic-edp", "w 102 22;479r 202 77;", "aux.training_wait", "warn", "399 us"},
        {"generic-edp", "w 102 22;480r 202 77;", "aux.training_wait", "pass", ""},
        {"generic-edp", "w 102 22;200p 202 11;400r 202 77;", "aux.training_wait", "pass", ""},
        {"generic-edp", "r 00e 01;w 102 22;r 202 77;", "aux.training_wait", "warn",
         "asks for 4 ms"},
        {"generic-edp", "r 000;r 000 11;", "aux.ready", "warn", "line 1 of the log"},
        {"generic-edp", "r 000 11;", "aux.preamble", "unchecked", "log does not show"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        outcome run = PANELSIM("replay", cases[i][0], write_log(cases[i][1]), "--json", "r.json");
        json_t *report = read_json("r.json");
        cr_assert_str_eq(report_rule_text(report, cases[i][2], "status"), cases[i][3], "%s\n%s",
                         cases[i][1], run.out);
        if (*cases[i][4]) {
            assert_contains(report_rule_text(report, cases[i][2], "message"), cases[i][4]);
        }
        assert_status(run, strcmp(cases[i][3], "fail") == 0);
    }
}

Test(log_replay, each_transfer_is_decoded_in_the_event_log)
{
    write_log(RECOVERY EQUALISED);
    assert_status(PROGRAM("gzip", "dmesg.txt"), 0);
    outcome run = PANELSIM("replay", "generic-edp", "dmesg.txt.gz", "--log", "events.txt");
    assert_status(run, 0);
    cr_assert_null(strstr(run.err, "frame"), "%s", run.err);
    assert_contains(scratch_read("events.txt", NULL),
                    "write 102 TRAINING_PATTERN_SET = 21 00 00 -> ACK (line 2)");
    assert_contains(scratch_read("events.txt", NULL), "done: 2 lanes");
}

Test(log_replay, it_is_found_after_pages_of_prose)
{
    const char *log = scratch_read(write_log(RECOVERY EQUALISED), NULL);
    scratch_write("report.txt", scratch_format("Hello, my panel flickers.%9000s\n%s", "", log));
    assert_status(PANELSIM("replay", "generic-edp", "report.txt"), 0);
}

Test(log_replay, bad_input_says_what_to_do)
{
    scratch_write("quiet.log", "[    0.000000] Linux version 6.1.0, built by gcc\n");
    scratch_write("two.log", "a: 0x00600 AUX <- (ret=1) 01\nb: 0x00600 AUX <- (ret=1) 07\n");
    const char *const cases[][3] = {{"generic-edp", "quiet.log", "boot with drm.debug=0x104"},
                                    {"generic-edp", "two.log", "--set replay.channel=NAME"},
                                    {"generic-lvds", "two.log", "is for eDP panels"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        outcome run = PANELSIM("replay", cases[i][0], cases[i][1]);
        assert_status(run, 2);
        assert_contains(run.err, cases[i][2]);
    }
    assert_status(
        PANELSIM("replay", "generic-edp", "two.log", "--strict", "--set", "replay.channel=a"), 0);
    assert_status(
        PANELSIM("replay", "generic-edp", "two.log", "--strict", "--set", "replay.channel=b"), 1);
}
