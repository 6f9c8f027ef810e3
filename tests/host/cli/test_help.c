#include <sys/stat.h>

#include "command/options.h"
#include "support/program.h"

Test(help, each_command_lists_its_own_options_and_no_others)
{
    for (size_t id = 0; command_at(id); id++) {
        outcome run = PANELSIM(command_at(id)->help.name, "--help");
        assert_status(run, 0);
        size_t listed = 0;
        for (const char *at = run.out; (at = strstr(at, "\n  -")); at++) {
            listed++;
        }
        for (size_t i = 0; option_at(i); i++) {
            if (option_at(i)->commands >> id & 1) {
                assert_contains(run.out, scratch_format("\n  %s ", option_at(i)->help.name));
                listed--;
            }
        }
        cr_assert_eq(listed, 0, "%s", run.out);
    }
}

Test(help, topics_come_from_their_owners)
{
    assert_contains(PANELSIM("help", "patterns").out, "noise");
    assert_contains(PANELSIM("help", "faults").out, "dead-lane");
    assert_contains(PANELSIM("run", "--help").out, "dead-lane");
    assert_contains(PANELSIM("help", "pins").out, "link_clk");
    const char *settings = PANELSIM("help", "settings").out;
    assert_contains(settings, "panel.mapping");
    assert_contains(settings, "source.pwm_frequency");
}

Test(help, no_arguments_is_bad_usage_but_asking_is_not)
{
    assert_status(PROGRAM(PANELSIM_PROGRAM), 2);
    assert_status(PANELSIM("--help"), 0);
}

/* A Verilator that runs from its own tree, as far as panelsim looks before it starts one. */
static outcome version_with(const char *number)
{
    cr_assert_eq(chmod(scratch_write("v/bin/verilator", ""), 0755), 0);
    cr_assert_eq(chmod(scratch_write("v/bin/verilator_bin", ""), 0755), 0);
    scratch_write("v/include/verilated_config.h",
                  scratch_format("#define VERILATOR_VERSION \"%s\"\n", number));
    return run_program(WORDS((PANELSIM_PROGRAM), "--version"),
                       WORDS(scratch_format("PATH=%s", scratch_path("v/bin")), "VERILATOR_ROOT"));
}

Test(help, the_version_names_both_verilators)
{
    outcome run = version_with("5.020 2024-01-01");
    assert_status(run, 0);
    cr_assert_eq(strstr(run.out, "panelsim " PANELSIM_VERSION "\n"), run.out);
    assert_contains(run.out, "was built with Verilator 5.0");
    assert_contains(run.out, "attach would use Verilator 5.020, ");
    assert_contains(run.out, "/v/bin/verilator_bin.\n");
    assert_contains(version_with("5.49").out, "attach would use Verilator 5.049, ");
    assert_contains(version_with("5.006").out, "attach would use Verilator 5.006, ");
    assert_contains(version_with("5.004").out, "verilator_bin is older");
    assert_contains(version_with("4.228 2022-10-01").out, "verilator_bin is older");
    run =
        run_program(WORDS((PANELSIM_PROGRAM), "--version"), WORDS("PATH=/none", "VERILATOR_ROOT"));
    assert_status(run, 0);
    assert_contains(run.out, "which is not in PATH");
}

static const char *markdown_cell(const char *text)
{
    const char *bar = strchr(text, '|');
    return bar ? scratch_format("%.*s\\|%s", (int)(bar - text), text, markdown_cell(bar + 1))
               : text;
}

Test(help, the_manual_has_a_row_for_each_option_and_no_others)
{
    const char *page = scratch_read(SOURCE_DIR "/docs/command-line.md", NULL);
    size_t rows = 0;
    for (const char *at = page; (at = strstr(at, "\n| `-")); at++) {
        rows++;
    }
    for (size_t i = 0; option_at(i); i++, rows--) {
        const help_entry *help = &option_at(i)->help;
        char names[128];
        command_names(option_at(i)->commands, names, sizeof names);
        const char *row = scratch_format(
            "| `%s%s%s` | %s | %s |", help->name, help->argument ? " " : "",
            markdown_cell(help->argument ? help->argument : ""), help->summary, names);
        cr_expect_not_null(strstr(page, row), "docs/command-line.md lacks this row:\n%s", row);
    }
    cr_assert_eq(rows, 0);
}

Test(help, the_man_page_is_clean_roff_with_every_option)
{
    scratch_write("panelsim.1", PANELSIM("help", "man").out);
    outcome page = PROGRAM("groff", "-k", "-man", "-ww", "-Tutf8", "-P-cbou", "panelsim.1");
    assert_status(page, 0);
    cr_assert_str_empty(page.err);
    for (size_t i = 0; option_at(i); i++) {
        assert_contains(page.out, option_at(i)->help.name);
    }
}

/* What bash would offer at the end of this line. */
static const char *complete(const char *line)
{
    static const char script[] = "source \"$1\"; COMP_LINE=$3 COMP_POINT=${#3}; _panelsim \"$2\"; "
                                 "echo \"${COMPREPLY[*]}\"";
    return PROGRAM("bash", "-c", script, "bash", SOURCE_DIR "/host/front/cli/panelsim.bash",
                   PANELSIM_PROGRAM, line)
        .out;
}

Test(help, bash_completes_from_the_tables)
{
    cr_assert_str_eq(complete("panelsim r"), "run replay\n");
    cr_assert_str_eq(complete("panelsim run --frames 2 generic"), "generic-edp generic-lvds\n");
    cr_assert_str_eq(complete("panelsim attach --to"), "--top\n");
    cr_assert_str_eq(complete("panelsim run --to"), "\n");
    cr_assert_str_eq(complete("panelsim run --rate "), "rbr hbr hbr2 hbr3\n");
    cr_assert_str_eq(complete("panelsim run --pattern noi"), "noise\n");
    cr_assert_str_eq(complete("panelsim run --set panel.mapp"), "panel.mapping=\n");
    cr_assert_str_eq(complete("panelsim replay generic-lvds gen"), "\n");
}
