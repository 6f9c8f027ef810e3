#include "command/parse.h"
#include "support/program.h"

static invocation parsed;

static void release(void)
{
    invocation_free(&parsed);
}

TestSuite(parse, .fini = release);

static void parse(const char *const *words)
{
    panelsim_error error;
    cr_assert(invocation_parse(&parsed, words, &error), "%s", error.message);
}

static const char *joined(string_list list)
{
    const char *text = "";
    for (size_t i = 0; i < list.count; i++) {
        text = scratch_format("%s[%s]", text, list.items[i]);
    }
    return text;
}

Test(parse, options_and_operands_come_in_any_order_and_either_form)
{
    parse(WORDS("run", "--frames=3", "--rate", "HBR2", "generic-edp", "--bpc=6", "--serial",
                "--set", "source.T12 = 300ms", "--waive", "a.b,c.d", "--waive=e.f", "--stage",
                "Seen"));
    const run_request *request = &parsed.plan.request;
    cr_assert_str_eq(request->panel, "generic-edp");
    cr_assert_eq(request->frames, 3);
    cr_assert_eq(request->rate, PANELSIM_HBR2);
    cr_assert_eq(request->bpc, 6);
    cr_assert(request->serial);
    cr_assert_str_eq(parsed.plan.stage, "seen");
    cr_assert_str_eq(joined(request->settings), "[source.T12=300ms]");
    cr_assert_str_eq(joined(parsed.plan.waivers), "[a.b][c.d][e.f]");
}

Test(parse, run_has_a_default_panel)
{
    parse(WORDS("run"));
    cr_assert_str_eq(parsed.plan.request.panel, "b140han03.3");
}

Test(parse, verilator_options_keep_their_own_form)
{
    parse(WORDS("attach", "p", "-Iinc dir", "a.sv", "-I", "more", "-DX=1", "-GW=8", "-f", "list.f",
                "+define+Y", "--max-time", "20ms", "--", "-odd.sv"));
    const run_request *request = &parsed.plan.request;
    cr_assert_str_eq(joined(request->verilator_options),
                     "[-Iinc dir][-Imore][-DX=1][-GW=8][-f][list.f][+define+Y]");
    cr_assert_str_eq(joined(request->files), "[a.sv][-odd.sv]");
    cr_assert_float_eq(request->max_time, 0.02, 1e-12);
}

Test(parse, each_mistake_is_named_with_status_2)
{
    const struct {
        const char *const *words;
        const char *message;
    } mistakes[] = {
        {WORDS("rnu"), "unknown command 'rnu'; did you mean 'run'"},
        {WORDS("run", "--frams", "2"), "did you mean '--frames'"},
        {WORDS("run", "-headless"), "did you mean '--headless'"},
        {WORDS("run", "--top", "x"), "--top does not apply to run; it is for attach"},
        {WORDS("replay", "p", "c", "--bpc=6"), "it is for run and check"},
        {WORDS("run", "--json"), "--json needs a value"},
        {WORDS("run", "--json", "--headless"), "--json needs a value"},
        {WORDS("run", "--png="), "--png needs a value"},
        {WORDS("run", "--frames", "0"), "--frames: "},
        {WORDS("run", "--frames", "2x"), "--frames: "},
        {WORDS("run", "--bpc", "7"), "'7' is not one of 6, 8"},
        {WORDS("run", "--set", "panel.frc"), "expected KEY=VALUE"},
        {WORDS("run", "--set", "pannel.frc=on"), "'panel.frc'"},
        {WORDS("run", "--set", "panel.frk=on"), "frc'"},
        {WORDS("replay", "p", "c", "--set", "source.T1=1ms"), "does not apply to replay"},
        {WORDS("replay", "generic-lvds"), "usage: panelsim replay PANEL CAPTURE"},
        {WORDS("list", "extra"), "unexpected 'extra'"},
        {WORDS("run", "b140xw03-v2"), "'b140xw03-v1'"},
        {WORDS("run", "--waive", "timing.h_totl"), "'timing.h_total'"},
        {WORDS("check", "b140xw03-v1", "--waive", "timing.h_totl"), "'timing.h_total'"},
        {WORDS("help", "fault"), "'faults'"},
        {WORDS("bench", "lvsd"), "'lvds'"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        const char *argv[8] = {PANELSIM_PROGRAM};
        for (size_t k = 0; mistakes[i].words[k]; k++) {
            argv[k + 1] = mistakes[i].words[k];
        }
        outcome run = run_program(argv, NULL);
        assert_status(run, 2);
        assert_contains(run.err, mistakes[i].message);
        cr_assert_eq(strchr(run.err, '\n')[1], '\0', "more than one line:\n%s", run.err);
    }
}
