/* No output replaces a file that the command read, however it reached that file. */
#include <unistd.h>

#include "support/program.h"

#define SMALL "25 32 40 44 60 16 18 20 24"
#define RUN "run", "generic-lvds", "--video-only", "--headless", "--frames", "1"

static const char tree[] = "timing { clock-frequency = <25000000>; hactive = <32>; vactive = <16>;"
                           "hfront-porch = <8>; hsync-len = <4>; hback-porch = <16>;"
                           "vfront-porch = <2>; vsync-len = <2>; vback-porch = <4>; };\n";

static void assert_kept(outcome run, const char *file, const char *text)
{
    assert_status(run, 2);
    assert_contains(run.err, "would overwrite the input");
    cr_assert_str_eq(scratch_read(file, NULL), text);
}

Test(inputs_kept, a_mode_file_with_a_node)
{
    scratch_write("b.dts", tree);
    assert_kept(PANELSIM("check", "generic-lvds", "--mode", "b.dts:timing", "--json", "./b.dts"),
                "b.dts", tree);
    assert_kept(PANELSIM(RUN, "--mode", "b.dts:timing", "--log", "b.dts"), "b.dts", tree);
    assert_kept(PANELSIM(RUN, "--frames", "2", "--mode", SMALL, "--set", "source.next_mode=b.dts",
                         "--html", "b.dts"),
                "b.dts", tree);
    assert_status(PANELSIM(RUN, "--mode", "b.dts:timing", "--log", "other.dts"), 0);
}

Test(inputs_kept, through_a_link)
{
    scratch_write("b.dts", tree);
    cr_assert_eq(symlink("b.dts", scratch_path("soft")), 0);
    cr_assert_eq(link(scratch_path("b.dts"), scratch_path("hard")), 0);
    assert_kept(PANELSIM(RUN, "--mode", "soft", "--log", "hard"), "b.dts", tree);
    assert_kept(PANELSIM(RUN, "--mode", "hard", "--log", "soft"), "b.dts", tree);
}

Test(inputs_kept, a_panel_on_the_search_path)
{
    const char *text = scratch_read(SOURCE_DIR "/panels/generic-lvds.ini", NULL);
    scratch_write("own/mine.ini", text);
    const char *const *path = WORDS("PANELSIM_PATH=own");
    const char *program = PANELSIM_PROGRAM;
    assert_kept(run_program(WORDS(program, "show", "mine", "--edid-out", "own/mine.ini"), path),
                "own/mine.ini", text);
    assert_kept(run_program(WORDS(program, "check", "mine", "--junit", "own/mine.ini"), path),
                "own/mine.ini", text);
}

Test(inputs_kept, what_a_scenario_reads)
{
    scratch_write("s/b.dts", tree);
    scratch_write("s/node.ini", "[scenario]\nversion = 1\ncommand = check\npanel = generic-lvds\n"
                                "mode = b.dts:timing\n");
    assert_kept(PANELSIM("test", "s/node.ini", "--junit", "s/b.dts"), "s/b.dts", tree);
    assert_status(PANELSIM("test", "s/node.ini", "--junit", "s/results.xml"), 0);

    /* This case stops at its panel, before it reads the mode. */
    scratch_write("s/early.ini", "[scenario]\nversion = 1\ncommand = check\npanel = none\n"
                                 "mode = b.dts\n");
    assert_kept(PANELSIM("test", "s/early.ini", "--junit", "s/b.dts"), "s/b.dts", tree);
}

Test(inputs_kept, a_view_that_the_user_changed)
{
    for (int i = 0; i < 2; i++) {
        assert_contains(PANELSIM(RUN, "--mode", SMALL, "--wave", "w.vcd").out, "w.vcd w.gtkw\n");
    }
    char *view = (char *)scratch_read("w.gtkw", NULL);
    *strstr(view, "1500") = '2';
    scratch_write("w.gtkw", view);
    for (int i = 0; i < 2; i++) {
        outcome run = PANELSIM(RUN, "--mode", SMALL, "--wave", "w.vcd");
        assert_contains(run.out, "w.vcd w.2.gtkw\n");
        assert_contains(run.err, "w.gtkw is not as panelsim wrote it, so it is kept");
    }
    cr_assert_str_eq(scratch_read("w.gtkw", NULL), view);
    assert_contains(scratch_read("w.2.gtkw", NULL), "[size] 1500 900");
}

Test(inputs_kept, a_view_in_a_scenarios_results)
{
    scratch_write("a.ini", "[scenario]\nversion = 1\ncommand = check\npanel = generic-lvds\n");
    scratch_write("panelsim-results/a/wave.gtkw", "[*] mine\n");
    assert_status(PANELSIM("test", "a.ini"), 0);
    cr_assert_str_eq(scratch_read("panelsim-results/a/wave.gtkw", NULL), "[*] mine\n");
}

Test(inputs_kept, an_earlier_result_that_a_scenario_expects)
{
    const char *picture = "P3 1 1 255 0 0 0\n";
    scratch_write("panelsim-results/a/picture.png", picture);
    scratch_write("a.ini", "[scenario]\nversion = 1\npanel = generic-lvds\n"
                           "expect = panelsim-results/a/picture.png\n");
    assert_contains(PANELSIM("test", "a.ini").out, "would overwrite the input");
    cr_assert_str_eq(scratch_read("panelsim-results/a/picture.png", NULL), picture);
}

Test(code_page, gets_a_note)
{
    scratch_write("old.dts", scratch_format("\r\n/* \xEF\xE0\xED\xE5\xEB\xFC */\r\n%s", tree));
    outcome run = PANELSIM("check", "generic-lvds", "--mode", "old.dts");
    assert_status(run, 0);
    assert_contains(run.err, "old.dts:2: this text is not UTF-8, so it was read as Windows-1252");

    scratch_write("new.dts", scratch_format("/* панель */\n%s", tree));
    cr_assert_str_empty(PANELSIM("check", "generic-lvds", "--mode", "new.dts").err);
}
