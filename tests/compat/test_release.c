/* What users wrote against a release, or stored with it, works unchanged. Each folder here holds a
 * release's own files, and is never edited. */
#include <glob.h>

#include "support/program.h"

#define RELEASE SOURCE_DIR "/tests/compat/ca9e4af"
#define HEADERS SOURCE_DIR "/sim/include"

static void build(const char *source, const char *headers)
{
    assert_status(PROGRAM("cc", "-std=c11", "-O2", "-Werror", "-I", headers, source, "-o",
                          "program", ("-L" BUILD_DIR), ("-Wl,-rpath," BUILD_DIR), "-lpanelsim",
                          "-lm"),
                  0);
}

static void run_example(const char *headers)
{
    build(RELEASE "/link_training.c", headers);
    outcome run = PROGRAM("./program");
    assert_status(run, 0);
    cr_assert_null(strstr(run.out, "WARN"), "%s", run.out);
    size_t size;
    const uint8_t *file = (const uint8_t *)scratch_read("link_training.ppm", &size);
    cr_assert_eq(size, strlen("P6\n1920 1080\n255\n") + 3 * 1920 * 1080);
    cr_assert_arr_eq(file + size - 3, ((uint8_t[]){1919 / 8, 1079 / 5, (1919 ^ 1079) % 256}), 3);
}

Test(release, its_c_example_compiles_and_passes)
{
    run_example(HEADERS);
}

Test(release, its_c_example_as_it_was_compiled_runs_on_this_library)
{
    run_example(RELEASE "/include");
}

Test(release, an_instance_of_each_of_its_rtl_tops_compiles_with_no_warning)
{
    assert_status(PROGRAM("verilator", "--lint-only", "-F", (SOURCE_DIR "/rtl/edp.f"),
                          (RELEASE "/rtl/edp_user.sv"), "--top-module", "edp_user"),
                  0);
    assert_status(PROGRAM("verilator", "--lint-only", "-F", (SOURCE_DIR "/rtl/lvds.f"),
                          (RELEASE "/rtl/lvds_user.sv"), "--top-module", "lvds_user"),
                  0);
}

/* The size of each of its structures and the value of each of its enumerators, as a program sees
 * them through these headers. */
static const char *layouts(const char *headers)
{
    const char *text =
        PROGRAM("cc", "-E", "-P", ("-I" RELEASE "/include"), (RELEASE "/include/panelsim.h")).out;
    const char *lines = "";
    for (const char *at = text; (at = strcasestr(at + 1, " panelsim_"));) {
        int length = (int)strcspn(at + 1, " ,;()[\n");
        bool type = at[-1] == '}', enumerator = at[1] == 'P' && at[-1] == ' ';
        if (type || enumerator) {
            lines =
                scratch_format("%sSHOW(%s(%.*s));\n", lines, type ? "sizeof" : "", length, at + 1);
        }
    }
    build(scratch_write(
              "layouts.c",
              scratch_format(
                  "#include <stdio.h>\n#include <panelsim.h>\n"
                  "#define SHOW(x) printf(\"%%s %%ld\\n\", #x, (long)(x))\nint main(void) {\n%s}\n",
                  lines)),
          headers);
    return PROGRAM("./program").out;
}

Test(release, its_structures_and_enumerators_are_as_they_were)
{
    const char *released = layouts(RELEASE "/include");
    assert_contains(released, "sizeof(panelsim_report) ");
    assert_contains(released, "(PANELSIM_WIRE_COUNT) 39\n");
    cr_assert_str_eq(layouts(HEADERS), released);
}

Test(release, its_panel_files_open_whole)
{
    glob_t files;
    cr_assert_eq(glob(RELEASE "/panels/*.ini", 0, NULL, &files), 0);
    cr_assert_eq(files.gl_pathc, 7);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i];
        assert_status(PANELSIM("show", path, "--panel-out", "again.ini"), 0);
        const char *again = scratch_read("again.ini", NULL);
        for (const char *at = scratch_read(path, NULL); (at = strstr(at, "\n["));) {
            at++;
            assert_contains(again, scratch_format("%.*s", (int)strcspn(at, "]"), at));
        }
        assert_status(PANELSIM("run", path, "--headless", "--video-only", "--frames", "2",
                               "--expect", "source"),
                      0);
    }
    globfree(&files);
}

Test(release, its_scenarios_pass_on_its_panel_files)
{
    outcome run = run_program(WORDS((PANELSIM_PROGRAM), "test", (RELEASE "/scenarios")),
                              WORDS(("PANELSIM_PATH=" RELEASE "/panels")));
    assert_status(run, 0);
    assert_contains(run.out, "49 passed, 0 failed");
}
