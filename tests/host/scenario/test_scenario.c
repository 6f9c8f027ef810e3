#include <unistd.h>

#include "scenario/outcome.h"
#include "scenario/range.h"
#include "support/program.h"

#define HEAD "[scenario]\nversion = 1\npanel = p\n"

static pool memory;

static scenario_case *parse(const char *text)
{
    panelsim_error error;
    scenario_case *cases = scenario_parse("dir/s.ini", text, &memory, &error);
    cr_assert_not_null(cases, "%s", error.message);
    return cases;
}

static const char *joined(string_list list, const char *between)
{
    const char *text = "";
    for (size_t i = 0; i < list.count; i++) {
        text = scratch_format("%s%s%s", text, i ? between : "", list.items[i]);
    }
    return text;
}

Test(scenario, keys_become_a_command_line)
{
    scenario_case *one = parse(HEAD "Video_Only = yes\n--frames = 2\nsource.T12 = 300 ms\n"
                                    "fault = dead-lane\nfault = jitter=1ps\ntimeout = 2 s\n");
    cr_assert_str_eq(joined(one->words, "|"), "run|p|--video-only|--frames|2|--set|source.T12=300 "
                                              "ms|--fault|dead-lane|--fault|jitter=1ps|--headless");
    cr_assert_str_eq(one->folder, "dir");
    cr_assert_eq(one->timeout, 2);
    cr_assert_null(one->next);
}

Test(scenario, the_command_follows_from_the_keys)
{
    cr_assert_str_eq(joined(parse(HEAD "capture = -a b.fst\n")->words, "|"),
                     "replay|p|./-a b.fst|--headless");
    cr_assert_str_eq(joined(parse(HEAD "files = a.sv b.sv\nfile = c d.sv\nD = X=1\n")->words, "|"),
                     "attach|p|a.sv|b.sv|c d.sv|-D|X=1|--headless");
    cr_assert_str_eq(joined(parse(HEAD "command = check\n")->words, "|"), "check|p");
}

Test(scenario, a_matrix_unfolds_with_an_outcome_for_each_case)
{
    scenario_case *one = parse(HEAD "[matrix]\nbpc = 6, 8\nfault = default | a,b\n"
                                    "[outcome]\nframes = 1\n"
                                    "[outcome bpc=8, fault=default]\nframes = 3\n"
                                    "[outcome bpc = 8]\nframes = 2\n");
    static const char *const wanted[][3] = {
        {"dir/s.ini [bpc=6, fault=default]", "run p --bpc 6 --headless", "1"},
        {"dir/s.ini [bpc=6, fault=a,b]", "run p --bpc 6 --fault a,b --headless", "1"},
        {"dir/s.ini [bpc=8, fault=default]", "run p --bpc 8 --headless", "3"},
        {"dir/s.ini [bpc=8, fault=a,b]", "run p --bpc 8 --fault a,b --headless", "2"},
    };
    for (size_t i = 0; i < COUNT_OF(wanted); i++, one = one->next) {
        cr_assert_str_eq(one->name, wanted[i][0]);
        cr_assert_str_eq(joined(one->words, " "), wanted[i][1]);
        cr_assert_str_eq(one->outcome->value, wanted[i][2]);
    }
    cr_assert_null(one);
}

Test(scenario, each_mistake_is_named_with_its_line)
{
    static const char *const mistakes[][2] = {
        {HEAD "patern = x\n", "s.ini:4: unknown key 'patern'; did you mean 'pattern'"},
        {HEAD "source.pwm_frequncy = 1Hz\n", "s.ini:4: unknown setting"},
        {HEAD "[matrix]\nbpc = 6, 7\n", "s.ini:5: --bpc: '7'"},
        {HEAD "frames = 1\nframes = 2\n", "s.ini:5: frames is already given on line 4"},
        {HEAD "capture = c\nbpc = 6\n", "s.ini:5: --bpc does not apply to replay"},
        {HEAD "png = ../x.png\n", "s.ini:4: png must be a plain name"},
        {HEAD "command = bench\n", "s.ini:4: the command must be"},
        {HEAD "[outcom]\nverdict = pass\n", "did you mean 'outcome'"},
        {HEAD "[outcome]\nverdit = pass\n",
         "s.ini:5: unknown key 'verdit'; did you mean 'verdict'"},
        {HEAD "[outcome]\npower.T1.mesage = x\n", "'power.T1.message'"},
        {HEAD "[outcome]\nverdict = fail\n", "s.ini:5: name the rule that must fail"},
        {HEAD "[outcome]\nverdict = error\n", "s.ini:5: name the error"},
        {HEAD "[outcome]\nverdict = error\noutput = x\nframes = 1\n", "s.ini:7: frames cannot"},
        {HEAD "[outcome]\nframes = many\n", "s.ini:5: "},
        {HEAD "[matrix]\nbpc = 6\n[outcome bpc=8]\nframes = 1\n",
         "no case of [matrix] has bpc = 8"},
        {"[scenario]\npanel = p\n", "needs 'version = 1'"},
        {"[scenario]\nversion = 2\n", "s.ini:2: this panelsim reads scenarios of version 1"},
        {"[scenario]\nversion = 1\n", "needs a panel"},
        {"version = 1\n", "s.ini:1: version comes before any section"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        panelsim_error error;
        cr_assert_null(scenario_parse("s.ini", mistakes[i][0], &memory, &error), "%s",
                       mistakes[i][0]);
        assert_contains(error.message, mistakes[i][1]);
    }
}

Test(scenario, a_huge_matrix_is_refused_before_it_unfolds)
{
    const char *text = HEAD "[matrix]\n";
    for (int i = 0; i < 16; i++) {
        text = scratch_format("%sfault = a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p\n", text);
    }
    panelsim_error error;
    cr_assert_null(scenario_parse("s.ini", text, &memory, &error));
    assert_contains(error.message, "s.ini:8: a matrix has at most 10000 cases");
}

Test(range, reads_values_tolerances_and_spans)
{
    static const struct {
        const char *text, *unit;
        double low, high;
    } ranges[] = {
        {"1366", "", 1366, 1366},
        {"768 lines", "lines", 768, 768},
        {"300 ms", "s", 0.2997, 0.3003},
        {"60 +- 5 %", "Hz", 57, 63},
        {"0.3 s ± 5 ms", "s", 0.295, 0.305},
        {"50 % +- 1 %", "%", 49, 51},
        {"290 .. 310 ms", "s", 0.29, 0.31},
        {"1ms..2s", "s", 0.001, 2},
    };
    expected_range found;
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        cr_assert(range_parse(ranges[i].text, ranges[i].unit, &found, NULL), "%s", ranges[i].text);
        cr_assert_float_eq(found.low, ranges[i].low, 1e-9, "%s", ranges[i].text);
        cr_assert_float_eq(found.high, ranges[i].high, 1e-9, "%s", ranges[i].text);
    }
    cr_assert(range_parse("2 ..", "", &found, NULL) && found.low == 2 && found.high > 1e300);
    cr_assert_not(range_parse("3 .. 2", "", &found, NULL));
    cr_assert_not(range_parse("..", "", &found, NULL));
    cr_assert_not(range_parse("5 V", "s", &found, NULL));
}

static const char *judged(const char *wanted, int status)
{
    static const char report[] =
        "{\"frames\": 2, \"measured\": {\"h_active\": 1366}, \"rules\": ["
        "{\"id\": \"power.T13\", \"status\": \"fail\", \"measured\": 0.3, \"unit\": \"s\","
        " \"message\": \"too short\", \"advice\": \"Wait.\"},"
        "{\"id\": \"link.idle\", \"status\": \"warn\", \"message\": \"odd\"},"
        "{\"id\": \"power.T2\", \"status\": \"fail\", \"waived\": true},"
        "{\"id\": \"power.T1\", \"status\": \"pass\"}]}";
    const case_evidence found = {status,
                                 status == 2 ? NULL : scratch_keep(json_loads(report, 0, NULL)),
                                 "a note\npanelsim: no such file\n"};
    const scenario_case *one = parse(scratch_format(HEAD "[outcome]\n%s", wanted));
    return joined(outcome_judge(one->outcome, &found, &memory), "\n");
}

Test(outcome, what_was_expected_raises_no_complaint)
{
    cr_assert_str_empty(judged("fail = power.t13\npower.T13.measured = 300 ms\nframes = 2\n"
                               "power.T13.message = short Wait\nmeasured.h_active = 1366\n"
                               "pass = power.T1\nwarn = link.idle\noutput = a note\n",
                               1));
    cr_assert_str_empty(judged("verdict = fail\nwarn = link.idle\nallow = power.*\n", 1));
    cr_assert_str_empty(judged("verdict = error\noutput = no such file\n", 2));
}

Test(outcome, each_difference_is_a_complaint)
{
    static const char *const differences[][2] = {
        {"", "the verdict is 'fail', not 'pass'"},
        {"fail = power.T1\n", "power.T1 is 'pass', not 'fail'"},
        {"fail = power.T1\n", "power.T13 is 'fail', which was not expected: too short"},
        {"fail = power.T133\n", "did you mean 'power.T13'"},
        {"fail = power.T13\nwarn = none\n", "link.idle is 'warn', which was not expected"},
        {"fail = power.T13\npower.T13.measured = 301 ms\n", "is 300 ms, not 301 ms"},
        {"fail = power.T13\npower.T1.measured = 1 ms\n", "is not in the report"},
        {"fail = power.T13\npower.T13.message = long\n", "does not say \"long\""},
        {"fail = power.T13\nmeasured.h_active = 1365\n", "is 1366, not 1365"},
        {"fail = power.T13\noutput = else\n", "the output does not say"},
        {"verdict = error\noutput = no such file\n", "the verdict is 'fail', not 'error'"},
    };
    for (size_t i = 0; i < COUNT_OF(differences); i++) {
        assert_contains(judged(differences[i][0], 1), differences[i][1]);
    }
    assert_contains(judged("fail = power.T13\n", 2), "status 2 and no verdict: no such file");
    assert_contains(judged("fail = power.T13\n", 139), "status 139 and no verdict");
}

static const char *command_for(const char *keys)
{
    panelsim_error error;
    scenario_case *one =
        scenario_parse(scratch_path("t[1]/s.ini"),
                       scratch_format("[scenario]\nversion = 1\n%s\n", keys), &memory, &error);
    return one ? joined(one->words, "|") : scratch_format("%s", error.message);
}

Test(scenario, patterns_find_files_from_the_scenarios_folder)
{
    for (const char *const *name =
             WORDS("rtl/b.sv", "rtl/a b.sv", "rtl/.#b.sv", "rtl/pkg.sv", "rtl/io/deep/c.sv",
                   "rtl/old.sv/x", "t[1]/m[0].v", "t[1]/m0.v");
         *name; name++) {
        scratch_write(*name, "");
    }
    cr_assert_eq(symlink("..", scratch_path("rtl/io/up")), 0);
    cr_assert_str_eq(command_for("files = ../rtl/pkg.sv ../rtl/*.sv"),
                     "attach|../rtl/pkg.sv|../rtl/a b.sv|../rtl/b.sv|--headless");
    cr_assert_str_eq(command_for("files = ../**/[bc].?v"),
                     "attach|../rtl/b.sv|../rtl/io/deep/c.sv|--headless");
    cr_assert_str_eq(command_for("files = ../rtl/io/**"), "attach|../rtl/io/deep/c.sv|--headless");
    cr_assert_str_eq(command_for("files = m[0].v"), "attach|m[0].v|--headless");
    assert_contains(command_for("files = *.vhd"), "s.ini:3: no file in ");
}

Test(scenario, a_design_may_be_a_project_or_a_list_with_inputs_to_drive)
{
    cr_assert_str_eq(command_for("project = my top.xpr\ndrive = a=1@1ms\ndrive = a=0@2ms"),
                     "attach|my top.xpr|--drive|a=1@1ms|--drive|a=0@2ms|--headless");
    cr_assert_str_eq(command_for("files = rtl/all.f"), "attach|-F|rtl/all.f|--headless");
    assert_contains(command_for("files = a.v\naccept = yes"),
                    "s.ini:4: a scenario cannot have accept");
    assert_contains(command_for("frames = 1"), "needs a panel");
}
