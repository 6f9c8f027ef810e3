#include "attach/complaint.h"

#include "base/ascii.h"

enum { LINE_SHOWN = 240 };

/* Parts of the names that Xilinx, Intel, Lattice and Gowin give their primitives. */
static const struct {
    const char *parts;
    const char *advice;
} primitives[] = {
    {"SERDES OSER ODDRX ALTLVDS GTP GTX GTH GTY GTR GTWIZ XCVR DCU",
     "if it is a vendor's serializer, panelsim has no model of it. Attach in front of it: make the "
     "module that feeds it the --top, or add a model"},
    {"CLK_WIZ", "if it is a Clocking Wizard, add its .xci file"},
    {"PLL MMCM DCM CLKDIV CLOCK CLK_",
     "add its file; a tool may have to generate it. If it is a vendor's clock primitive, add a "
     "model, or make the module behind it the --top and use --clock PORT=FREQ"},
    {"BUF LVDS_ ODDR DDIO SB_IO SB_GB TRELLIS_IO OLVDS",
     "if it is a vendor's buffer or I/O cell, add a small model of it, or make the module in front "
     "of it the --top"},
};

static const char *listed_under(pool *memory, const string_list *paths, const char *name)
{
    for (size_t i = 0; i < paths->count; i++) {
        string_list parts = pool_split(memory, paths->items[i], "/\\");
        if (parts.count && ascii_same(stem_of(memory, parts.items[parts.count - 1]), name)) {
            return paths->items[i];
        }
    }
    return NULL;
}

/* The encrypted file that holds the module or has its name; with no name, any such file. */
static const char *encrypted_file(const hdl_library *library, const char *name)
{
    for (size_t i = 0; i < library->file_count; i++) {
        const hdl_file *file = library->files[i];
        bool named = !name || strcasestr(name, stem_of(library->memory, file->path));
        for (size_t j = 0; !named && j < file->unit_count; j++) {
            named = strcmp(file->units[j].name, name) == 0;
        }
        for (const hdl_token *at = file->tokens; named && at->kind; at++) {
            if (at->kind == HDL_ENCRYPTED) {
                return file->path;
            }
        }
    }
    return NULL;
}

static const char *advice_on(const design_files *design, const char *name)
{
    pool *memory = design->library.memory;
    const char *path = encrypted_file(&design->library, name);
    if (path) {
        return pool_format(memory,
                           "it is encrypted IP (%s), which only the vendor's tools can read. "
                           "Add a model of it, or attach in front of it with --top",
                           path);
    }
    for (size_t i = 0; i < design->unmodelled.count; i += 3) {
        if (ascii_same(design->unmodelled.items[i], name)) {
            return pool_format(memory,
                               "it is Vivado's %s (%s), of which panelsim has no model. Add one",
                               design->unmodelled.items[i + 1], design->unmodelled.items[i + 2]);
        }
    }
    if ((path = listed_under(memory, &design->input->absent, name))) {
        return pool_format(memory, "the project lists %s, which is not there", path);
    }
    if ((path = listed_under(memory, &design->input->unread, name))) {
        return pool_format(memory,
                           "attach cannot read %s. Add the Verilog or VHDL that its tool "
                           "generates from it",
                           path);
    }
    for (size_t i = 0; i < COUNT_OF(primitives); i++) {
        string_list parts = pool_split(memory, primitives[i].parts, " ");
        for (size_t j = 0; j < parts.count; j++) {
            if (strcasestr(name, parts.items[j])) {
                return primitives[i].advice;
            }
        }
    }
    path = encrypted_file(&design->library, NULL);
    return pool_format(memory,
                       "add its file, or its folder with -I. If it is a vendor's primitive, "
                       "add a model of it%s%s",
                       path ? ". It may be in the encrypted IP " : "", path ? path : "");
}

/* "NAME (FILE:LINE)", with a place where it is used. */
static const char *with_place(const hdl_library *library, const bool *reached, const char *name)
{
    for (size_t i = 0; i < library->unit_count; i++) {
        const hdl_unit *unit = library->units[i];
        for (size_t j = 0; (!reached || reached[i]) && j < unit->instance_count; j++) {
            const hdl_token *module = unit->instances[j].module;
            if (ascii_same(module->text, name)) {
                return pool_format(library->memory, "%s (%s:%d)", name, unit->file->path,
                                   module->line);
            }
        }
    }
    return name;
}

static void add_once(pool *memory, string_list *names, const char *name)
{
    if (!list_has(names, name)) {
        pool_add(memory, names, name);
    }
}

static bool is_conditional(const hdl_unit *unit, const hdl_token *token)
{
    int depth = 0;
    for (const hdl_token *at = unit->first; at < token; at++) {
        depth += hdl_is(at, "`ifdef `ifndef") - hdl_is(at, "`endif");
    }
    return depth > 0;
}

/* Verilator stops early at some, such as one that a defparam names; our outline adds the rest. */
static string_list find_missing(const design_files *design, const bool *reached, const char *log)
{
    static const char *const signs[] = {
        "Cannot find file containing module: '", "refers to missing module/interface: '",
        "refers to missing module: '", "Can't resolve module reference: '"};
    const hdl_library *library = &design->library;
    string_list names = {0};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        for (const char *at = log; (at = strstr(at, signs[i]));) {
            at += strlen(signs[i]);
            add_once(library->memory, &names,
                     pool_format(library->memory, "%.*s", (int)strcspn(at, "'\n"), at));
        }
    }
    bool stopped = strstr(log, "refers to missing") || strstr(log, "Can't resolve module");
    for (size_t i = 0; reached && stopped && i < library->unit_count; i++) {
        const hdl_unit *unit = library->units[i];
        for (size_t j = 0; reached[i] && j < unit->instance_count; j++) {
            const char *name = unit->instances[j].module->text;
            if (!hdl_library_find(library, name, unit->file->vhdl) &&
                !is_conditional(unit, unit->instances[j].module)) {
                add_once(library->memory, &names, name);
            }
        }
    }
    if (design->top_name && strstr(log, "Specified --top-module")) {
        add_once(library->memory, &names, design->top_name);
    }
    return names;
}

/* Modules with the same advice share a line. Lines that do not fit in the error become notes. */
static bool complain_of_missing(design_files *design, const bool *reached, const string_list *names,
                                panelsim_error *error)
{
    pool *memory = design->library.memory;
    string_list advice = {0}, kinds = {0}, lines = {0};
    for (size_t i = 0; i < names->count; i++) {
        pool_add(memory, &advice, advice_on(design, names->items[i]));
        add_once(memory, &kinds, advice.items[i]);
    }
    for (size_t i = 0; i < kinds.count; i++) {
        string_list group = {0};
        for (size_t j = 0; j < names->count; j++) {
            if (strcmp(advice.items[j], kinds.items[i]) == 0) {
                pool_add(memory, &group, with_place(&design->library, reached, names->items[j]));
            }
        }
        pool_add(memory, &lines,
                 pool_format(memory, "  %s: %s.", pool_join(memory, &group, ", "), kinds.items[i]));
    }
    const char *head = names->count == 1
                           ? "the design lacks a module"
                           : pool_format(memory, "the design lacks %zu modules", names->count);
    const char *text = pool_format(memory, "%s:\n%s", head, pool_join(memory, &lines, "\n"));
    if (strlen(text) < sizeof error->message) {
        return error_set(error, "%s", text);
    }
    pool_add(memory, design->notes, "Missing modules:");
    pool_add_all(memory, design->notes, lines.items);
    return error_set(error, "%s, as listed above: %s", head, pool_join(memory, names, ", "));
}

static const char *advice_on_errors(const char *log)
{
    static const char *const hints[][2] = {
        {"Cannot find include file", "\nGive its folder with -I."},
        {"Unsupported tristate construct", "\nVerilator cannot keep a z in a register: write "
                                           "`assign pin = enable ? value : 1'bz;`."}};
    for (size_t i = 0; i < COUNT_OF(hints); i++) {
        if (strstr(log, hints[i][0])) {
            return hints[i][1];
        }
    }
    return "";
}

bool complaint_from_verilator(design_files *design, const char *log, int status,
                              panelsim_error *error)
{
    static const char more[] = "\n(and more)";
    const bool *reached = design->top ? hdl_library_reach(&design->library, design->top) : NULL;
    string_list missing = find_missing(design, reached, log);
    if (missing.count) {
        return complain_of_missing(design, reached, &missing, error);
    }
    const char *advice = advice_on_errors(log);
    char errors[sizeof error->message] = "Verilator cannot compile the design:";
    string_list lines = pool_split(design->library.memory, log, "\n");
    bool wanted = true;
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];
        if (*line == '%' || strstr(line, "... Looked in:")) {
            wanted = starts_with(line, "%Error") && !starts_with(line, "%Error: Exiting due to");
        }
        if (wanted && strlen(errors) + strnlen(line, LINE_SHOWN) + strlen(advice) + sizeof more >=
                          sizeof errors) {
            text_append(errors, sizeof errors, more);
            break;
        }
        if (wanted) {
            text_append(errors, sizeof errors, "\n%.*s", LINE_SHOWN, line);
        }
    }
    if (status > 128) {
        text_append(errors, sizeof errors, " it was ended by signal %d", status - 128);
    }
    return error_set(error, "%s%s", errors, advice);
}
