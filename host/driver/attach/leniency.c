#include "attach/leniency.h"

#include <stdlib.h>

#include "base/ascii.h"
#include "hdl/repairs.h"
#include "paths/paths.h"

/* One of Verilator's errors. */
typedef struct refusal {
    design_files *design;
    hdl_file *file;
    hdl_place place;
} refusal;

/* Synthesis tools know a macro in every file, wherever it is defined. */
static bool define_first(const refusal *error)
{
    design_files *design = error->design;
    hdl_library *library = &design->library;
    const string_list *headers = &design->input->unread;
    for (size_t i = 0; i < headers->count; i++) {
        if (has_ending(headers->items[i], ".vh .svh .h .inc")) {
            hdl_library_read(library, headers->items[i], HDL_INCLUDED, NULL);
        }
    }
    for (size_t i = 0; *error->place.name && i < library->file_count; i++) {
        const hdl_file *file = library->files[i];
        for (const hdl_token *at = file->tokens; at->kind; at++) {
            if (hdl_is(at, "`define") && strcmp(at[1].text, error->place.name + 1) == 0 &&
                file != error->file && !list_has(&design->early, file->path)) {
                string_list early = {0};
                pool_add(library->memory, &early, file->path);
                pool_add_all(library->memory, &early, design->early.items);
                design->early = early;
                return true;
            }
        }
    }
    return false;
}

static bool leave_out(const refusal *error)
{
    design_files *design = error->design;
    const hdl_library *library = &design->library;
    const hdl_file *file = error->file;
    if (!design->top || !design->input->has_project || file->origin != HDL_NAMED ||
        !file->unit_count || list_has(&design->left_out, file->path)) {
        return false;
    }
    const bool *reached = hdl_library_reach(library, design->top);
    for (size_t i = 0; i < library->unit_count; i++) {
        if (library->units[i]->file == file &&
            (reached[i] || library->units[i]->kind != HDL_MODULE)) {
            return false;
        }
    }
    pool_add(library->memory, &design->left_out, file->path);
    return true;
}

static const struct {
    const char *sign; /* in Verilator's message */
    const char *what;
    const char *option;
    bool (*edit)(pool *memory, const hdl_place *place);
    bool (*arrange)(const refusal *error);
} cures[] = {
    {"-PROCASSWIRE", "a wire that a process assigns", .option = "-Wno-PROCASSWIRE"},
    {"-CONTASSREG", "a reg with a continuous assignment", .option = "-Wno-CONTASSREG"},
    {"-ASSIGNIN", "an input that is assigned, or wired to an inout pin", .option = "-Wno-ASSIGNIN"},
    {"-PORTSHORT", "an output that is wired to a constant", .option = "-Wno-PORTSHORT"},
    {"-ENUMVALUE", "a number assigned to an enum", .option = "-Wno-ENUMVALUE"},
    {"-ZERODLY", "a delay of #0", .option = "-Wno-ZERODLY"},
    {"-BLKLOOPINIT",
     "a long loop that assigns to an array with <=", .option = "--unroll-count 16384"},
    {"-BLKANDNBLK", "a variable that is assigned with both = and <=", .option = "-Wno-BLKANDNBLK",
     .edit = hdl_repair_mixed_assignments},
    {"Inout port connection", "an inout pin that is wider than its net",
     .edit = hdl_repair_narrow_inout},
    {"Input port connection", "an input declared tri0 or tri1", .edit = hdl_repair_pulled_input},
    {"Unsupported tristate construct", "a register that is set to z, which reads as 0",
     .edit = hdl_repair_floating_register},
    {"Too many digits for", "a number that is wider than its size", .edit = hdl_repair_long_number},
    {"Duplicate declaration of signal", "a signal that is declared twice",
     .edit = hdl_repair_second_declaration},
    {"syntax error, unexpected ')'", "a comma at the end of a list", .edit = hdl_repair_last_comma},
    {"'__pinNumber", "a comma at the end of a list", .edit = hdl_repair_last_comma},
    {"Define or directive not defined", "a macro from a later file", .arrange = define_first},
    {"", "a file that Verilator refuses and the top does not use, which is left out",
     .arrange = leave_out},
};

/* "%Error-CODE: PATH:LINE:COLUMN: text that may quote a 'name'" */
static bool read_refusal(refusal *error, const char *line)
{
    const hdl_library *library = &error->design->library;
    const char *path = strstr(line, ": "), *colon = path;
    while (colon && (colon = strchr(colon + 1, ':')) && !ascii_digit(colon[1])) {
    }
    if (!starts_with(line, "%Error") || !colon || colon < path + 2) {
        return false;
    }
    path = pool_format(library->memory, "%.*s", (int)(colon - path - 2), path + 2);
    const char *quote = strchr(colon, '\'');
    const char *name =
        quote ? pool_format(library->memory, "%.*s", (int)strcspn(quote + 1, "'"), quote + 1) : "";
    error->file = NULL;
    for (size_t i = 0; !error->file && i < library->file_count; i++) {
        error->file = path_same_file(library->files[i]->path, path) ? library->files[i] : NULL;
    }
    error->place = (hdl_place){.library = library,
                               .file = error->file,
                               .message = line,
                               .line = (int)strtol(colon + 1, NULL, 10),
                               .name = strrchr(name, '.') ? strrchr(name, '.') + 1 : name};
    return true;
}

static bool cure(const refusal *error, size_t row)
{
    design_files *design = error->design;
    pool *memory = design->library.memory;
    bool changed = false, first = !list_has(&design->accepted, cures[row].what);
    if (error->file && (cures[row].edit || cures[row].arrange)) {
        changed =
            cures[row].edit ? cures[row].edit(memory, &error->place) : cures[row].arrange(error);
    }
    if (cures[row].option && first) {
        pool_add_all(memory, &design->options, pool_split(memory, cures[row].option, " ").items);
        changed = true;
    }
    if (changed && first) {
        pool_add(memory, &design->accepted, cures[row].what);
    }
    if (changed && first && error->file) {
        pool_add(memory, design->notes,
                 pool_format(memory, "Accepted, as in synthesis: %s (first at %s:%d).",
                             cures[row].what, error->file->path, error->place.line));
    }
    return changed;
}

bool leniency_apply(design_files *design, const char *log)
{
    string_list lines = pool_split(design->library.memory, log, "\n");
    bool changed = false;
    /* A file is left out only when nothing else helps. */
    for (size_t rows = COUNT_OF(cures) - 1; !changed && rows <= COUNT_OF(cures); rows++) {
        for (size_t i = 0; i < lines.count; i++) {
            refusal error = {.design = design};
            for (size_t row = 0; row < rows; row++) {
                if (strstr(lines.items[i], cures[row].sign) &&
                    read_refusal(&error, lines.items[i])) {
                    changed |= cure(&error, row);
                }
            }
        }
    }
    return changed;
}
