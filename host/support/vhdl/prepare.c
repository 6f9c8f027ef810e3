#include "base/ascii.h"
#include "project/locate.h"
#include "vhdl/parts.h"

/* Those of Verilog-2005 that VHDL leaves free. */
#define VERILOG_KEYWORDS                                                                          \
    "always assign automatic buf bufif0 bufif1 casex casez cell cmos config deassign default "    \
    "defparam design disable edge endcase endconfig endfunction endgenerate endmodule "           \
    "endprimitive endspecify endtable endtask event force forever fork genvar highz0 highz1 "     \
    "ifnone incdir include initial input instance join large liblist localparam macromodule "     \
    "medium module negedge nmos notif0 notif1 output parameter pmos posedge primitive pull0 "     \
    "pull1 pulldown pullup rcmos realtime reg release repeat rnmos rpmos rtran scalared small "   \
    "specify specparam strong0 strong1 supply0 supply1 table task tran tranif0 tranif1 tri tri0 " \
    "tri1 triand trior trireg uwire vectored wand weak0 weak1 wire wor"

const char *vhdl_without_suffix(pool *memory, const char *name)
{
    if (!ends_with(name, KEYWORD_SUFFIX)) {
        return name;
    }
    char *bare = pool_format(memory, "%.*s", (int)(strlen(name) - strlen(KEYWORD_SUFFIX)), name);
    return hdl_is(hdl_tokenize(memory, bare, true), VERILOG_KEYWORDS) ? bare : name;
}

/* `output` is also the name of a file in std.textio, and `event` that of an attribute. */
static void rename_keywords(pool *memory, hdl_file *file)
{
    for (hdl_token *at = file->tokens; at->kind; at++) {
        if (at->kind == HDL_WORD && hdl_is(at, VERILOG_KEYWORDS) && !hdl_is(at - 1, "'") &&
            !hdl_is(at - 2, "write writeline readline")) {
            hdl_surround(memory, at, "", KEYWORD_SUFFIX);
        }
    }
}

static bool has_package(const hdl_library *library, const char *name)
{
    for (size_t i = 0; i < library->unit_count; i++) {
        if (library->units[i]->kind == HDL_PACKAGE && ascii_same(library->units[i]->name, name)) {
            return true;
        }
    }
    return false;
}

/* Every library becomes `work`, and a vendor's package of components becomes ours. */
static void merge_libraries(const hdl_library *library, hdl_file *file)
{
    string_list names = {0};
    for (hdl_token *at = file->tokens; at->kind; at++) {
        if (hdl_is(at, "library")) {
            for (; hdl_is(at, "library ,") && at[1].kind == HDL_WORD; at += 2) {
                if (!hdl_is(at + 1, "ieee std work")) {
                    pool_add(library->memory, &names, at[1].key);
                    at[1].replacement = "work";
                }
            }
            at--;
            at += hdl_is(at + 1, "library");
        } else if (hdl_match(at, "_ . _") && !hdl_is(at - 1, ".") && list_has(&names, at->key)) {
            at->replacement = "work";
            if (strstr(at[2].key, "components") && !has_package(library, at[2].key)) {
                at[2].replacement = "panelsim_components";
            }
        }
    }
}

/* `entity work.name` may mean a Verilog module, which GHDL can take only as a component. */
static void use_components(const hdl_library *library, const hdl_unit *unit)
{
    for (size_t i = 0; i < unit->instance_count; i++) {
        const hdl_instance *instance = &unit->instances[i];
        const hdl_unit *target = hdl_library_find(library, instance->module->text, true);
        if (instance->entity && target && target->kind == HDL_MODULE) {
            hdl_replace(instance->entity, instance->module, "work.panelsim_components.");
            if (hdl_is(instance->module + 1, "(")) {
                hdl_replace(instance->module + 1, hdl_after(instance->module + 1), "");
            }
        }
    }
}

/* GHDL opens a ROM's file from the current folder. */
static void locate_files(const hdl_library *library, hdl_file *file)
{
    for (hdl_token *at = file->tokens; at->kind; at++) {
        if (at->kind == HDL_STRING && strchr(at->text, '.') && !is_plain_file(at->text)) {
            const char *path = locate_data(library->memory, &library->folders, at->text);
            if (path && !strpbrk(path, "\"\n")) {
                at->replacement = pool_format(library->memory, "\"%s\"", path);
            }
        }
    }
}

void vhdl_prepare(hdl_library *library)
{
    hdl_file *components = hdl_outline(library->memory, "the declarations of Verilog modules",
                                       vhdl_components(library), true);
    components->origin = HDL_GENERATED;
    hdl_library_add(library, components);
    for (size_t i = 0; i < library->file_count; i++) {
        hdl_file *file = library->files[i];
        if (file->vhdl) {
            rename_keywords(library->memory, file);
            merge_libraries(library, file);
            locate_files(library, file);
            for (size_t j = 0; j < file->unit_count; j++) {
                use_components(library, &file->units[j]);
            }
        }
    }
}

static void add_function(pool *memory, string_list parts[2], const char *name, const char *operands,
                         const char *result, const char *value)
{
    const char *head = pool_format(memory, "function %s (%s) return %s", name, operands, result);
    pool_add(memory, &parts[0], pool_format(memory, "%s;", head));
    pool_add(memory, &parts[1], pool_format(memory, "%s is begin return %s; end;", head, value));
}

const char *vhdl_synopsys_package(pool *memory, const char *sign)
{
    /* The operands, and each as a number for a sum and for a comparison. Synopsys's cut an
     * integer to the size of the vector in both. */
    static const char *const forms[][5] = {
        {"l, r : vector", "num(l)", "num(r)", "whole(l)", "whole(r)"},
        {"l : vector; r : integer", "num(l)", "cut(r, l'length)", "whole(l)",
         "signed(cut(r, l'length + sign_bit))"},
        {"l : integer; r : vector", "cut(l, r'length)", "num(r)",
         "signed(cut(l, r'length + sign_bit))", "whole(r)"},
        {"l : vector; r : std_logic", "num(l)", "cut(r, l'length)", NULL, NULL},
        {"l : std_logic; r : vector", "cut(l, r'length)", "num(r)", NULL, NULL}};
    static const char *const operators[] = {"+", "-", "<", "<=", ">", ">=", "=", "/="};
    string_list parts[2] = {{0}};
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        bool sum = i < 2;
        for (size_t j = 0; j < COUNT_OF(forms) && (sum || forms[j][3]); j++) {
            add_function(memory, parts, pool_format(memory, "\"%s\"", operators[i]), forms[j][0],
                         sum ? "vector" : "boolean",
                         pool_format(memory, "%s(%s %s %s)", sum ? "vector" : "",
                                     forms[j][sum ? 1 : 3], operators[i], forms[j][sum ? 2 : 4]));
        }
    }
    add_function(memory, parts, "\"*\"", "l, r : vector", "vector", "vector(num(l) * num(r))");
    add_function(memory, parts, "\"-\"", "l : vector", "vector", "vector(-signed(l))");
    add_function(memory, parts, "conv_integer", "l : vector", "integer", "to_integer(num(l))");
    add_function(memory, parts, "shl", "l, r : vector", "vector",
                 "vector(shift_left(num(l), to_integer(unsigned(r))))");
    add_function(memory, parts, "shr", "l, r : vector", "vector",
                 "vector(shift_right(num(l), to_integer(unsigned(r))))");
    const char *text = pool_format(
        memory,
        "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"
        "package panelsim_std_logic_%s is\n%s\nend;\npackage body panelsim_std_logic_%s is\n"
        "subtype num is %s; constant sign_bit : natural := %d;\n"
        "function whole (l : vector) return signed is\n"
        "  begin return signed(resize(num(l), l'length + 1)); end;\n"
        "function cut (l : integer; size : natural) return num is\n"
        "  begin return num(resize(unsigned(to_signed(l, size + 32)), size)); end;\n"
        "function cut (l : std_logic; size : natural) return num is\n"
        "  begin return num(resize(unsigned'(0 => l), size)); end;\n%s\nend;\n",
        sign, pool_join(memory, &parts[0], "\n"), sign, sign, *sign == 'u',
        pool_join(memory, &parts[1], "\n"));
    hdl_token *tokens = hdl_tokenize(memory, text, true);
    for (hdl_token *at = tokens; at->kind; at++) {
        at->replacement = hdl_is(at, "vector") ? "std_logic_vector" : NULL;
    }
    return hdl_render(memory, text, tokens);
}
