/* What a trace's view and its copies of the sources are made from. */
#include "attach/dependencies.h"
#include "attach/kept_sources.h"
#include "support/program.h"

static const char *read_lines(pool *memory, const char *code)
{
    string_list lines = {0}, tidy = {0};
    dependencies_read(&lines, memory, code);
    for (size_t i = 0; i < lines.count; i++) {
        string_list names = pool_split(memory, lines.items[i], " ");
        pool_add(memory, &tidy, pool_join(memory, &names, " "));
    }
    return pool_join(memory, &tidy, "|");
}

Test(dependencies, an_assignment_depends_on_its_right_side_and_on_the_conditions_around_it)
{
    pool memory = {0};
    cr_assert_str_eq(
        read_lines(&memory,
                   "void Vdesign___024root___nba_sequent__TOP__0(Vdesign___024root* vlSelf) {\n"
                   "    VL_DEBUG_IF(VL_DBG_MSGF(\"+ { vlSelf->no = 1;\\n\"); ); // vlSelf->no = }\n"
                   "    if (vlSelf->rst) {\n"
                   "        __Vdly__t__DOT__a = 0U;\n"
                   "    } else if ((1U == vlSelf->t__DOT__g__BRA__1__KET____DOT__c)) {\n"
                   "        vlSelfRef.t__DOT__b = vlSymsp->TOP__t__DOT__u.__PVT__q;\n"
                   "    }\n"
                   "    vlSelf->out = vlSelf->t__DOT__b;\n"
                   "}\n"
                   "void Vdesign_m___nba_sequent__TOP__t__DOT__u2__10(Vdesign_m* vlSelf) {\n"
                   "    VL_ADD_W(3, vlSelf->q, vlSelf->d_i);\n"
                   "}\n"),
        "t.a rst|t.b t.u.q t.g[1].c rst|out t.b|t.u2.q t.u2.d_i");
    pool_free(&memory);
}

Test(kept_sources, copies_are_as_the_files_were_and_stay_inside_their_folder)
{
    pool memory = {0};
    const char *climbing = scratch_format("/../../../../../../..%s", scratch_write("a.v", "old"));
    string_list paths = {0};
    POOL_ADD(&memory, &paths, climbing, scratch_path("absent.v"));
    kept_sources kept = kept_sources_read(&memory, &paths);
    cr_assert(kept_sources_are_current(&kept));
    scratch_write("absent.v", "");
    cr_assert_not(kept_sources_are_current(&kept));
    scratch_write("a.v", "new");
    cr_assert_not(kept_source_is_current(&kept.files[0]));

    sources input = {.words = &(source_word){SOURCE_FILE, climbing}, .count = 1};
    cr_assert(kept_sources_restore(&kept, &memory, scratch_path("kept"), &input, NULL));
    cr_assert(starts_with(input.words[0].text, scratch_path("kept/")));
    cr_assert_str_eq(scratch_read(input.words[0].text, NULL), "old");
    cr_assert_str_eq(scratch_read("a.v", NULL), "new");
    pool_free(&memory);
}
