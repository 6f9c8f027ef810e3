#include <stdio.h>
#include <string.h>

#include "attach/toolchain.h"
#include "bench/bench.h"
#include "cli/help.h"
#include "command/parse.h"
#include "console/console.h"
#include "describe/describe.h"
#include "paths/paths.h"
#include "run/outputs.h"
#include "run/reports.h"
#include "run/watch.h"
#include "scenario/suite.h"
#include "view/view.h"

static int list_panels(const invocation *asked)
{
    (void)asked;
    panelsim_error error;
    return describe_list(stdout, &error) ? STATUS_PASS : console_error(&error);
}

static bool check_show_outputs(const invocation *asked, panelsim_error *error)
{
    const char *edid = asked->edid_out;
    const char *panel = asked->panel_out;
    if (edid && panel && path_same_file(edid, panel)) {
        return error_set(error, "--edid-out and --panel-out would both write to %s", edid);
    }
    return (!edid || outputs_check_not_input("--edid-out", edid, error)) &&
           (!panel || outputs_check_not_input("--panel-out", panel, error));
}

static int show_panel(const invocation *asked)
{
    panelsim_error error;
    panelsim_spec *spec = session_load_spec(&asked->plan.request, &error);
    bool ok = spec && check_show_outputs(asked, &error) &&
              describe_show(spec, asked->edid_out, asked->panel_out, stdout, &error);
    panelsim_spec_free(spec);
    return ok ? STATUS_PASS : console_error(&error);
}

static int judge(const session_plan *plan, panelsim_check *check)
{
    panelsim_error error;
    panelsim_check_set_strict(check, plan->strict);
    for (size_t i = 0; i < plan->waivers.count; i++) {
        if (!panelsim_check_waive(check, plan->waivers.items[i], &error)) {
            error_prefix(&error, "--waive: ");
            return console_error(&error);
        }
    }
    return reports_deliver(plan, panelsim_check_report(check));
}

static int check_mode(const invocation *asked)
{
    const session_plan *plan = &asked->plan;
    panelsim_error error;
    panelsim_spec *spec = session_load_spec(&plan->request, &error);
    loaded_mode mode;
    bool ready = spec && describe_find_mode(&plan->request, spec, &mode, &error) &&
                 outputs_check(plan, &error);
    panelsim_check *check =
        ready ? describe_check(&plan->request, spec, &mode, reports_stream(plan), &error) : NULL;
    int status = check ? judge(plan, check) : console_error(&error);
    panelsim_check_free(check);
    panelsim_spec_free(spec);
    return status;
}

static int simulate(const invocation *asked)
{
    session_plan plan = asked->plan;
    plan.window = &sdl_window;
    return plan.watch ? watch_run(&plan) : session_run(&plan, NULL);
}

static int explain(const invocation *asked)
{
    panelsim_error error;
    if (asked->operands.count == 0) {
        help_overview(stdout);
    } else if (!help_topic(stdout, asked->operands.items[0], &error)) {
        return console_error(&error);
    }
    return STATUS_PASS;
}

static int run_command(const char *const *words)
{
    static int (*const actions[COMMAND_COUNT])(const invocation *) = {
        [COMMAND_LIST] = list_panels, [COMMAND_SHOW] = show_panel, [COMMAND_RUN] = simulate,
        [COMMAND_REPLAY] = simulate,  [COMMAND_ATTACH] = simulate, [COMMAND_CHECK] = check_mode,
        [COMMAND_TEST] = suite_run,   [COMMAND_BENCH] = bench_run, [COMMAND_HELP] = explain,
    };
    invocation asked;
    panelsim_error error;
    int status = STATUS_PASS;
    if (!invocation_parse(&asked, words, &error)) {
        status = console_error(&error);
    } else if (asked.help) {
        help_command(stdout, asked.command);
    } else {
        status = actions[asked.command](&asked);
    }
    invocation_free(&asked);
    return status;
}

static int dispatch(const char *const *words)
{
    if (!words[0]) {
        help_overview(stderr);
        return STATUS_ERROR;
    }
    if (strcmp(words[0], "--help") == 0 || strcmp(words[0], "-h") == 0) {
        help_overview(stdout);
    } else if (strcmp(words[0], "--version") == 0) {
        printf("panelsim %s\n", panelsim_version());
        toolchain_print_versions(stdout);
    } else if (strcmp(words[0], "--complete") == 0) {
        help_complete(stdout, words + 1);
    } else {
        return run_command(words);
    }
    return STATUS_PASS;
}

int main(int argc, char **argv)
{
    setvbuf(stderr, NULL, _IOLBF, 0);
    int status = dispatch((const char *const *)argv + (argc > 0));
    panelsim_error error;
    return console_close_output(&error) ? status : console_error(&error);
}
