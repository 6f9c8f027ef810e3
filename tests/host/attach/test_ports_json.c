/* The tree that --json-only writes, in the forms of Verilator 5.032 and 5.048. */
#include "attach/ports.h"
#include "support/program.h"

static pool memory;
static top_module top;
static panelsim_error error;

static void release(void)
{
    pool_free(&memory);
}

TestSuite(ports_json, .fini = release);

/* The text has ' for ". */
static bool read_tree(const char *statements, const char *modules)
{
    char *text = pool_format(
        &memory,
        "{'type':'NETLIST','modulesp':[{'type':'MODULE','name':'to.p','origName':'to__02ep',"
        "'addr':'(E)','stmtsp':[%s]}%s],'miscsp':[{'type':'TYPETABLE','typesp':["
        "{'type':'BASICDTYPE','addr':'(M)','keyword':'logic','range':'0:3'},"
        "{'type':'BASICDTYPE','addr':'(U)','keyword':'logic','range':'6:0'},"
        "{'type':'BASICDTYPE','addr':'(S)','keyword':'real'},"
        "{'type':'UNPACKARRAYDTYPE','addr':'(Q)','declRange':'[-1:2]','refDTypep':'(U)'}]}]}",
        statements, modules);
    for (char *quote; (quote = strchr(text, '\''));) {
        *quote = '"';
    }
    return ports_read_json(&top, &memory, text, &error);
}

Test(ports_json, gives_directions_ranges_and_variables)
{
    cr_assert(
        read_tree(
            "{'type':'VAR','name':'a$b','origName':'a__024b','direction':'INOUT','dtypep':'(M)'},"
            "{'type':'VAR','name':'un','origName':'un','direction':'OUTPUT','dtypep':'(Q)'},"
            "{'type':'VAR','name':'r','origName':'r','direction':'INPUT','dtypep':'(S)'},"
            "{'type':'VAR','origName':'P','direction':'NONE','varType':'LPARAM'},"
            "{'type':'VAR','origName':'v','direction':'NONE','varType':'VAR'}",
            ""),
        "%s", error.message);
    cr_assert_str_eq(top.name, "to.p");
    cr_assert_eq(top.count, 3);
    cr_assert_str_eq(top.ports[0].member, "a__024b");
    cr_assert(top.ports[0].ascending && top.ports[0].direction == WIRING_INOUT);
    cr_assert(top.ports[1].shape == PORT_UNPACKED_ARRAY && !top.ports[1].ascending);
    cr_assert(top.ports[1].left == -1 && top.ports[1].right == 2);
    cr_assert(top.ports[2].real && top.ports[2].direction == WIRING_INPUT);
    cr_assert_str_eq(pool_join(&memory, &top.variables, " "), "v");
}

Test(ports_json, the_top_is_what_nothing_instantiates)
{
    static const char other[] = ",{'type':'MODULE','name':'sub','addr':'(K)'}";
    cr_assert(read_tree("{'type':'BEGIN','stmtsp':[{'type':'CELL','modp':'(K)'}]}", other));
    cr_assert_not(read_tree("", other));
    cr_assert_str_eq(error.message, "choose the top module with --top: to.p, sub");
}

Test(ports_json, takes_deep_expressions_and_any_bytes_in_a_string)
{
    const char *node = "{'name':'\xe9 \\351 \\' ] \\\\'}";
    for (int i = 0; i < 1500; i++) {
        node = pool_format(&memory, "{'l':[%s]}", node);
    }
    cr_assert(read_tree(pool_format(&memory, "{'name':'\xe9 \\351 \\' ]'},%s,%s", node,
                                    "{'type':'VAR','name':'clk','direction':'INPUT'}"),
                        ""),
              "%s", error.message);
    cr_assert_str_eq(top.ports[0].name, "clk");
}
