/* The parts that need no compiled design. */
#include <stdlib.h>

#include "attach/names.h"
#include "attach/sources.h"
#include "support/program.h"

static pool memory;

static void free_memory(void)
{
    pool_free(&memory);
}

TestSuite(parts, .fini = free_memory);

Test(parts, names_give_away_clocks_resets_and_enables)
{
    static const char *const names[] = {
        [ROLE_UNKNOWN] = "burst first data clk_sel test_en hpd aux_in block ack sck_out",
        [ROLE_CLOCK] = "clk i_clk CLOCK_50 PixelClk sys_clk_p clk25 osc_in pck lvds_clk_in",
        [ROLE_RESET] = "rst RESET i_rst rst_i rst_in sys_rst areset srst aRst main_reset",
        [ROLE_RESET_LOW] = "rst_n rstn aresetn rst_ni nreset n_rst i_rst_n RESET_B rst_pix_n nRst",
        [ROLE_ENABLE] = "en enable i_ce pll_locked locked tx_ready enable_i",
    };
    for (port_role role = 0; role < COUNT_OF(names); role++) {
        string_list list = pool_split(&memory, names[role], " ");
        for (size_t i = 0; i < list.count; i++) {
            cr_expect_eq(name_role(&memory, list.items[i]), role, "%s", list.items[i]);
        }
    }
}

Test(parts, names_give_away_frequencies)
{
    static const struct {
        const char *name;
        double hz;
    } cases[] = {{"clk25", 25e6},         {"CLOCK_50", 50e6},   {"clk_100mhz", 100e6},
                 {"clk_74p25m", 74.25e6}, {"clk_200_p", 200e6}, {"clk2", 0},
                 {"clk_x7", 0},           {"clk_35x", 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect_eq(name_frequency(&memory, cases[i].name), cases[i].hz, "%s", cases[i].name);
    }
}

static const char *gather(const char *list)
{
    const char *options[] = {"-F", scratch_write("sub/list.f", list)};
    sources all;
    panelsim_error error;
    if (!sources_gather(&all, &memory, &(run_request){.verilator_options = {options, 2}}, &error)) {
        return scratch_format("%s", error.message);
    }
    string_list words = {0};
    for (size_t i = 0; i < all.count && !strstr(all.words[i].text, "rtl/vendor"); i++) {
        const char *text = all.words[i].text;
        text += starts_with(text, scratch_folder()) ? strlen(scratch_folder()) + 1 : 0;
        pool_add(&memory, &words, pool_format(&memory, "%c:%s", "ofd"[all.words[i].kind], text));
    }
    return pool_join(&memory, &words, "|");
}

Test(parts, file_lists_are_read_as_people_write_them)
{
    scratch_write("sub/rtl/a b.v", "");
    scratch_write("sub/more.f", "\xEF\xBB\xBF-y lib\r\n");
    setenv("WHERE", "rtl", 1);
    cr_assert_str_eq(gather("# note\n\"${WHERE}/a b.v\" // why\n+incdir+x+y -F more.f\n"
                            "--unroll-count 9 -GS=\\\"t\\\" +define+A=4'hF"),
                     "f:sub/rtl/a b.v|d:sub/x|d:sub/y|d:sub/lib|o:--unroll-count|o:9|o:-GS=\"t\"|"
                     "o:+define+A=4'hF|d:.|d:sub/rtl");
}

Test(parts, bad_file_lists_are_refused)
{
    scratch_write("sub/top.vhd", "");
    assert_contains(gather("gone.v"), "sub/gone.v: No such file");
    assert_contains(gather("-F list.f"), "nest more than");
    assert_contains(gather("\"open.v"), "unclosed quote");
    assert_contains(gather("-y"), "-y needs a value");
    assert_contains(gather("top.vhd"), "ghdl");
    assert_contains(gather("."), "not a plain file");
    assert_contains(gather(""), "needs the design's");
}
