#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/program.h"
#include "support/trace_file.h"
#include "waves/savefile.h"

#define WAVES SOURCE_DIR "/waves/"

/* Only the LVDS run goes through the power sequence, which a slow pixel clock makes cheap. */
static const trace_file *trace_of(const char *panel, const char *mode, const char *sequence)
{
    assert_status(PANELSIM("run", panel, "--headless", "--frames", "1", "--mode", mode, "--wave",
                           "t.fst", "--wave-time", "0s..1us", sequence),
                  0);
    return read_trace("t.fst");
}

static char *copy_of(const char *path)
{
    return (char *)scratch_format("%s", scratch_read(path, NULL));
}

static int check_signals(const char *path, const trace_file *lvds, const trace_file *edp)
{
    int count = 0;
    char *rest = NULL;
    for (char *word = strtok_r(copy_of(path), " \n)", &rest); word;
         word = strtok_r(NULL, " \n)", &rest)) {
        if (strncmp(word, "panelsim.", strlen("panelsim.")) == 0) {
            cr_expect((lvds && trace_has(lvds, word)) || (edp && trace_has(edp, word)),
                      "%s names %s", path, word);
            count++;
        } else if (strncmp(word, "filters/", strlen("filters/")) == 0) {
            cr_expect(scratch_exists(scratch_format(WAVES "%s", word)), "%s names %s", path, word);
        }
    }
    return count;
}

Test(views, every_signal_that_one_names_is_in_a_real_trace)
{
    const trace_file *lvds = trace_of("generic-lvds", "2 64 72 80 160 24 26 28 200", NULL);
    const trace_file *edp = trace_of("generic-edp", "25 64 72 80 160 24 26 28 40", "--video-only");
    glob_t views;
    cr_assert_eq(glob(WAVES "*.gtkw", 0, NULL, &views), 0);
    for (size_t i = 0; i < views.gl_pathc; i++) {
        const char *path = views.gl_pathv[i], *file = path + strlen(WAVES);
        const char *name = scratch_format("%.*s", (int)strcspn(file, "."), file);
        cr_assert(savefile_check_view(name, NULL), "--wave-view does not know %s", name);
        bool lvds_only = strstr("lvds ddc", name), edp_only = strstr("aux link stream", name);
        cr_assert_gt(check_signals(path, edp_only ? NULL : lvds, lvds_only ? NULL : edp), 8);
    }
    globfree(&views);
}

/* The value of a name in one of the file's enums, or -1. */
static int enum_value(const char *path, const char *name)
{
    char *rtl = copy_of(path);
    for (char *comment = rtl; (comment = strstr(comment, "//"));) {
        memset(comment, ' ', strcspn(comment, "\n"));
    }
    for (char *list = rtl; (list = strstr(list, "typedef enum"));) {
        strsep(&list, "{");
        char *members = strsep(&list, "}");
        for (int value = 0; members; value++) {
            char *member = strsep(&members, ","), *number = strstr(member, "'d");
            value = number ? (int)strtol(number + 2, NULL, 10) : value;
            member += strspn(member, " \n");
            if (strcmp(strsep(&member, " \n"), name) == 0) {
                return value;
            }
        }
    }
    return -1;
}

Test(views, the_names_of_states_are_those_of_the_rtl)
{
    glob_t filters;
    cr_assert_eq(glob(WAVES "filters/*-states.txt", 0, NULL, &filters), 0);
    for (size_t i = 0; i < filters.gl_pathc; i++) {
        char *rest = NULL, *heading = strtok_r(copy_of(filters.gl_pathv[i]), "\n", &rest);
        const char *path = scratch_format(SOURCE_DIR "/%s", strrchr(heading, ' ') + 1);
        for (char *row; (row = strtok_r(NULL, "\n", &rest));) {
            cr_expect_eq(enum_value(path, row + 2), row[0] - '0', "%s: %s", heading, row);
        }
    }
    globfree(&filters);
}

Test(views, every_state_machine_of_the_two_tops_is_shown_by_name)
{
    const char *headings = "";
    glob_t files;
    cr_assert_eq(glob(WAVES "filters/*-states.txt", 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *filter = files.gl_pathv[i];
        assert_status(PROGRAM("grep", "-rqF", filter + strlen(WAVES), (WAVES)), 0);
        headings = scratch_format("%s%s", headings, scratch_read(filter, NULL));
    }
    globfree(&files);
    cr_assert_eq(glob(SOURCE_DIR "/rtl/{edp,lvds,tcon}/*.sv", GLOB_BRACE, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i];
        cr_expect_eq(occurrences(headings, path + strlen(SOURCE_DIR "/")),
                     occurrences(scratch_read(path, NULL), "typedef enum"), "%s", path);
    }
    globfree(&files);
}

Test(views, gtkwave_opens_a_moved_trace_with_its_marker_and_its_filters)
{
    assert_status(PANELSIM("run", "generic-edp", "--headless", "--video-only", "--frames", "2",
                           "--mode", "25 64 72 80 160 24 26 28 40", "--wave", "t.fst",
                           "--wave-lines", "5"),
                  0);
    scratch_write(
        "ask.tcl",
        "puts \"marker [gtkwave::getMarker]\"\n"
        "puts \"shown [gtkwave::getDisplayedSignals]\"\n"
        "puts \"line [gtkwave::getTraceValueAtMarkerFromName {panelsim.status.line[15:0]}]\"\n"
        "puts \"seed [gtkwave::getTraceValueAtMarkerFromName {panelsim.rtl.found_seed_o[1:0]}]\"\n"
        "gtkwave::/File/Quit\n");
    /* As a CI job's files are: moved, and opened from another folder. */
    assert_status(PROGRAM("sh", "-ec", "mkdir moved; mv t.* moved"), 0);
    const char *view = scratch_read("moved/t.gtkw", NULL);
    cr_assert(!strstr(view, " /") && !strstr(view, "\"/"), "%s", view);
    outcome run =
        PROGRAM("timeout", "100", "xvfb-run", "-a", "gtkwave", "-S", "ask.tcl", "moved/t.gtkw");
    assert_contains(run.out,
                    scratch_format("marker %lld\n", (long long)read_marker("moved/t.gtkw")));
    assert_contains(run.out, "u_phy.data_o");
    assert_contains(run.out, "line 5\n");
    assert_contains(run.out, "seed FFF");
}

Test(views, the_colours_are_in_the_depth_of_the_link_beside_those_expected)
{
    static const struct {
        const char *panel, *bpc;
        int full;
    } links[] = {{"generic-lvds", "6", 63}, {"generic-edp", "8", 255}};
    for (size_t i = 0; i < sizeof links / sizeof *links; i++) {
        assert_status(PANELSIM("run", links[i].panel, "--headless", "--video-only", "--frames", "3",
                               "--mode", "25 64 72 80 160 24 26 28 40", "--bpc", links[i].bpc,
                               "--pattern", "white", "--fault", "bad-pixel=9@1:5", "--wave",
                               "t.fst", "--wave-failure"),
                      1);
        const trace_file *trace = read_trace("t.fst");
        panelsim_time marker = read_marker("t.gtkw"), pixel = 40 * PANELSIM_NS;
        cr_assert_eq(trace_number(trace, "panelsim.status.green", marker), 0);
        cr_assert_eq(trace_number(trace, "panelsim.status.expected_green", marker), links[i].full);
        cr_assert_eq(trace_number(trace, "panelsim.status.wrong", marker), 1);
        cr_assert_eq(trace_number(trace, "panelsim.status.green", marker + 2 * pixel),
                     links[i].full);
        cr_assert_eq(trace_number(trace, "panelsim.status.wrong", marker + 2 * pixel), 0);
        cr_assert_eq(trace_number(trace, "panelsim.status.de", marker + 50 * pixel), 1);
        cr_assert_eq(trace_number(trace, "panelsim.status.de", marker + 60 * pixel), 0);
        cr_assert_eq(trace_number(trace, "panelsim.status.blue", marker + 60 * pixel), -1);
        assert_contains(scratch_read("t.sucl", NULL),
                        "variable_add panelsim.status.expected_green\n");
        assert_contains(scratch_read("t.sucl", NULL),
                        scratch_format("cursor_set %lld\n", (long long)marker));
    }
}
