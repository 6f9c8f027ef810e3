#include <glob.h>
#include <stdlib.h>

#include "dpcd/dump.h"
#include "support/panels.h"
#include "support/program.h"
#include "support/rig.h"
#include "support/shared.h"

/* Reads the rows by itself, so that a slip of the reader under test shows. */
static void expect_rows_over_aux(rig *bench, const char *text, const char *notes)
{
    for (const char *line = text; *line && *line != '[';
         line += strcspn(line, "\n"), line += *line != '\0') {
        char *at;
        uint32_t address = (uint32_t)strtoul(line, &at, 16);
        for (at = *line != '\n' && *at == ':' ? at + 1 : NULL; at && *at == ' '; address++) {
            unsigned long byte = strtoul(at, &at, 16);
            bool is_psr = address - 0x070 < 5;
            cr_assert_eq(rig_read(bench, address), is_psr ? 0 : byte, "DPCD %03X", address);
            assert_contains(notes, is_psr ? "(PSR) at 070 to 074" : "");
        }
    }
}

static void try_dump(const char *argument, const char *text)
{
    outcome run =
        PANELSIM("run", "generic-edp", "--dpcd", argument, "--headless", "--frames", "1", "--mode",
                 "10 64 72 80 160 16 18 20 30", "--expect", "source", "--json", "r.json");
    assert_status(run, 0);
    cr_assert_str_eq(report_rule_text(read_json("r.json"), "link.training", "status"), "pass", "%s",
                     argument);
    cr_assert_str_empty(report_rules_with(read_json("r.json"), "warn"), "%s\n%s", argument,
                        run.out);

    panelsim_spec *spec = load_panel("generic-edp");
    cr_assert(dpcd_load(spec, argument, NULL));
    rig *bench =
        rig_open(scratch_write("laptop.ini", scratch_keep(panelsim_spec_text(spec, NULL))), NULL);
    panelsim_master_connect(&bench->master);
    expect_rows_over_aux(bench, text, run.err);
}

Test(field_dpcds, each_loads_trains_and_reads_back_over_aux)
{
    glob_t files;
    cr_assert_eq(glob(scratch_format("%s/*.hex", shared_path("field/dpcd")), 0, NULL, &files), 0);
    cr_assert_geq(files.gl_pathc, 7);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        try_dump(files.gl_pathv[i], scratch_read(files.gl_pathv[i], NULL));
    }
    globfree(&files);
    const char *path = scratch_format("%s", shared_path("field/dpcd/more-dumps.txt"));
    for (const char *at = scratch_read(path, NULL); (at = strstr(at, "\n["));) {
        at += 2;
        try_dump(scratch_format("%s:%.*s", path, (int)strcspn(at, "]"), at), strchr(at, '\n'));
    }
    try_dump(scratch_format("%s", shared_path("field/logs/lenovo-82mg-probe.log")),
             "0: 11 0a 82 41 00 00 01 c0 02 00 00 00 0f 0b 00\n400: 00 1c f8\n40a: 01 10\n700: 01 "
             "fb fd\n");
}

Test(field_dpcds, both_logs_replay)
{
    static const char *const cases[][3] = {
        {"generic-edp", "field/logs/xps13-9360-training.log", "link.training"},
        {"b140han03.3", "field/logs/xps13-9360-training.log", "aux.training_wait"},
        {"generic-edp", "field/logs/lenovo-82mg-probe.log", "aux.ready"},
        {"b140han03.3", "field/logs/lenovo-82mg-probe.log", "power.T12"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_status(PANELSIM("replay", cases[i][0], shared_path(cases[i][1]), "--strict",
                               "--json", "r.json"),
                      0);
        cr_assert_str_eq(report_rule_text(read_json("r.json"), cases[i][2], "status"), "pass");
    }
}

Test(field_dpcds, a_short_off_time_in_a_panel_description_fails)
{
    outcome run =
        PANELSIM("check", "b140han03.3", "--mode", shared_path("faults/drivers/panel-delays.c"));
    assert_status(run, 1);
    assert_contains(run.out, "power.T12");
}
