/* The parts that need no compiled design. */
#include <stdlib.h>

#include "attach/sources.h"
#include "support/program.h"

static pool memory;

static void free_memory(void)
{
    pool_free(&memory);
}

TestSuite(parts, .fini = free_memory);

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
        pool_add(&memory, &words, pool_format(&memory, "%c:%s", "ofdl"[all.words[i].kind], text));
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

Test(parts, file_lists_from_windows_find_their_files)
{
    scratch_write("sub/rtl/top.v", "");
    cr_assert_str_eq(gather(".\\RTL\\top.v\r\n+incdir+..\\sub\r\n"),
                     "f:sub/rtl/top.v|d:sub/../sub|d:.|d:sub/rtl");
}

Test(parts, bad_file_lists_are_refused)
{
    scratch_write("sub/top.bd", "");
    assert_contains(gather("gone.v"), "sub/gone.v: No such file");
    assert_contains(gather("-F list.f"), "nest more than");
    assert_contains(gather("\"open.v"), "unclosed quote");
    assert_contains(gather("-y"), "-y needs a value");
    assert_contains(gather("top.bd"), "a block design");
    assert_contains(gather(".\\rtl\\gone.v"), "sub/.\\rtl\\gone.v: No such file");
    assert_contains(gather("."), "not a plain file");
    assert_contains(gather(""), "needs the design's");
}
