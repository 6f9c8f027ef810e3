/* One entity through GHDL. */
#include <stdlib.h>

#include "base/ascii.h"
#include "base/textbuffer.h"
#include "process/process.h"
#include "vhdl/parts.h"

enum { LINES_SHOWN = 5, LINE_SHOWN = 240 };

typedef struct ghdl_run {
    const vhdl_converter *converter;
    pool *memory;
    const hdl_unit *entity;
    const string_list *values;
    hdl_file **files; /* those that the entity needs */
    size_t file_count;
    const char *standard;
    bool own_packages; /* ours stand in for Synopsys's */
    const char *log;
} ghdl_run;

static void need_file(ghdl_run *self, hdl_file *file)
{
    for (size_t i = 0; i < self->file_count; i++) {
        if (self->files[i] == file) {
            return;
        }
    }
    self->files = pool_grow(self->memory, self->files, self->file_count, sizeof(hdl_file *));
    self->files[self->file_count++] = file;
}

/* Other files are kept from GHDL, since it would refuse the design for an error in any. */
static void find_files(ghdl_run *self)
{
    const hdl_library *library = self->converter->library;
    need_file(self, self->entity->file);
    for (size_t i = 0; i < self->file_count; i++) {
        for (const hdl_token *at = self->files[i]->tokens; at->kind; at++) {
            if (at->kind != HDL_WORD || !hdl_is(at - 1, ". component entity package of :")) {
                continue;
            }
            bool ours = (at->replacement && strstr(at->replacement, "panelsim_components")) ||
                        (at[-1].replacement && !*at[-1].replacement);
            for (size_t j = 0; j < library->unit_count; j++) {
                const hdl_unit *unit = library->units[j];
                if (unit->file->vhdl && unit->kind != HDL_COMPONENT &&
                    ascii_same(unit->name, ours ? "panelsim_components" : at->text)) {
                    need_file(self, unit->file);
                }
            }
        }
    }
}

/* GHDL's own -g cannot set a real, so the values are written in as the defaults. */
static void set_generics(const ghdl_run *self, hdl_token *copies)
{
    pool *memory = self->memory;
    const hdl_unit *entity = self->entity;
    string_list generics = {0};
    bool any = false;
    for (size_t i = 0; i < self->values->count; i++) {
        const hdl_declaration *generic = &entity->declarations[i];
        const char *value = vhdl_generic_value(memory, generic, self->values->items[i]);
        const char *name = generic->name;
        const char *suffixed = pool_format(memory, "%s" KEYWORD_SUFFIX, name);
        any |= value != NULL;
        pool_add(memory, &generics,
                 pool_format(memory, "%s : %s%s%s",
                             vhdl_without_suffix(memory, suffixed) == suffixed ? name : suffixed,
                             hdl_join(memory, generic->subtype,
                                      value && generic->value ? generic->value - 1 : generic->end),
                             value ? " := " : "", value ? value : ""));
    }
    if (any && hdl_match(entity->first, "entity _ is generic (")) {
        const hdl_token *open = entity->first + 4, *tokens = entity->file->tokens;
        hdl_replace(copies + (open + 1 - tokens), copies + (open->partner - tokens),
                    pool_join(memory, &generics, "; "));
    }
}

static const char *text_for_ghdl(const ghdl_run *self, const hdl_file *file)
{
    size_t count = 0;
    while (file->tokens[count].kind) {
        count++;
    }
    size_t size = (count + 1) * sizeof(hdl_token);
    hdl_token *copies = memcpy(memory_alloc(1, size), file->tokens, size);
    if (file == self->entity->file) {
        set_generics(self, copies);
    }
    for (hdl_token *at = copies; self->own_packages && at->kind; at++) {
        if (hdl_match(at, "ieee . _") && hdl_is(at + 2, "std_logic_unsigned std_logic_signed")) {
            hdl_replace(at, at + 3, pool_format(self->memory, "work.panelsim_%s", at[2].key));
        }
    }
    const char *text = hdl_render(self->memory, file->text, copies);
    free(copies);
    return text;
}

static const char *path_of_copy(const ghdl_run *self, size_t index)
{
    return pool_format(self->memory, "%s/copy%zu.vhd", self->converter->folder, index);
}

/* Returns GHDL's exit status, or -1. `form` is "verilog" or "vhdl". */
static int run_ghdl(ghdl_run *self, const char *form, const char **netlist, panelsim_error *error)
{
    static const char *const signs[] = {"unsigned", "signed"};
    pool *memory = self->memory;
    string_list command = {0};
    /* --std comes first, because it undoes -frelaxed. */
    POOL_ADD(memory, &command, self->converter->ghdl, "--synth", self->standard, "-frelaxed",
             "-fsynopsys", "-fexplicit", "--mb-comments", "-fno-caret-diagnostics", "--no-formal",
             pool_format(memory, "--workdir=%s", self->converter->folder),
             pool_format(memory, "--out=%s", form));
    for (size_t i = 0; i < self->file_count + (self->own_packages ? COUNT_OF(signs) : 0); i++) {
        const char *text = i < self->file_count
                               ? text_for_ghdl(self, self->files[i])
                               : vhdl_synopsys_package(memory, signs[i - self->file_count]);
        if (!text_save_and_free(memory_format("%s", text), path_of_copy(self, i), error)) {
            return -1;
        }
        pool_add(memory, &command, path_of_copy(self, i));
    }
    POOL_ADD(memory, &command, "-e", hdl_current(memory, self->entity->first + 1));
    process_setup setup = {
        .argv = command.items,
        .output_path = pool_format(memory, "%s/netlist", self->converter->folder),
        .error_path = pool_format(memory, "%s/ghdl.log", self->converter->folder)};
    int status = process_run(&setup, error);
    const char *log = pool_read(memory, setup.error_path, NULL);
    *netlist = pool_read(memory, setup.output_path, NULL);
    *netlist = *netlist ? *netlist : "";
    self->log = log ? log : "";
    return status;
}

/* The file that a line of GHDL's log is about, or NULL. `*rest` is then ":LINE:COLUMN: text". */
static const hdl_file *file_named_in(const ghdl_run *self, const char *line, const char **rest)
{
    const char *prefix = pool_format(self->memory, "%s/copy", self->converter->folder);
    char *ending = NULL;
    size_t index =
        starts_with(line, prefix) ? strtoul(line + strlen(prefix), &ending, 10) : SIZE_MAX;
    if (index >= self->file_count || !starts_with(ending, ".vhd:")) {
        return NULL;
    }
    *rest = ending + strlen(".vhd");
    return self->files[index];
}

/* Some tools take `count <= 0;` for a vector. Returns whether any such line is newly mended. */
static bool accept_integers(const ghdl_run *self)
{
    pool *memory = self->memory;
    string_list lines = pool_split(memory, self->log, "\n");
    bool changed = false;
    for (size_t i = 0; i < lines.count; i++) {
        const char *rest = NULL;
        const hdl_file *file = file_named_in(self, lines.items[i], &rest);
        if (!file || !strstr(rest, "can't match integer literal with type array") ||
            !strstr(rest, "logic_vector")) {
            continue;
        }
        long line = strtol(rest + 1, NULL, 10);
        for (hdl_token *at = file->tokens; at->kind; at++) {
            if (at->line == line && at->kind == HDL_NUMBER && !at->replacement &&
                hdl_match(at - 2, "_ <= _ ;") && at[-2].kind == HDL_WORD) {
                hdl_surround(
                    memory, at, "std_logic_vector(ieee.numeric_std.to_unsigned(",
                    pool_format(memory, ", %s'length))", hdl_join(memory, at - 2, at - 1)));
                pool_add(memory, self->converter->notes,
                         pool_format(memory,
                                     "Accepted, though it is not legal VHDL: an integer "
                                     "assigned to a vector (%s:%ld).",
                                     file->path, line));
                changed = true;
            }
        }
    }
    return changed;
}

/* The errors in GHDL's log, with the user's paths. */
static string_list errors_of(const ghdl_run *self)
{
    string_list lines = pool_split(self->memory, self->log, "\n"), errors = {0};
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i], *rest = NULL;
        const hdl_file *file = file_named_in(self, line, &rest);
        if (strstr(line, ":warning:") || strstr(line, ":note:")) {
            continue;
        }
        if (file) {
            pool_add(self->memory, &errors,
                     pool_format(self->memory, "%s%.*s", file->path, LINE_SHOWN, rest));
        } else if (!strstr(self->log, "GHDL Bug") || starts_with(line, "raised ")) {
            pool_add(self->memory, &errors, pool_format(self->memory, "%.*s", LINE_SHOWN, line));
        }
    }
    return errors;
}

/* GHDL says only that it has no declaration for an entity or a vendor's primitive that is missing.
 */
static const char *missing_units(const ghdl_run *self)
{
    const hdl_library *library = self->converter->library;
    string_list names = {0};
    for (size_t i = 0; i < library->unit_count; i++) {
        for (size_t j = 0; j < library->units[i]->instance_count; j++) {
            const hdl_token *name = library->units[i]->instances[j].module;
            if (strstr(self->log, pool_format(self->memory, "\"%s\"", name->key)) &&
                !list_has(&names, name->text) && !hdl_library_find(library, name->text, true)) {
                pool_add(self->memory, &names, name->text);
            }
        }
    }
    return names.count ? pool_format(self->memory,
                                     ". It lacks %s: add the file of each, or a model "
                                     "if it is a vendor's primitive",
                                     pool_join(self->memory, &names, ", "))
                       : "";
}

static bool complain(const ghdl_run *self, string_list errors, bool unable, panelsim_error *error)
{
    bool more = errors.count > LINES_SHOWN;
    errors.count = more ? LINES_SHOWN : errors.count;
    return error_set(error, "GHDL cannot convert the entity %s (%s:%d)%s:\n%s%s",
                     self->entity->name, self->entity->file->path, self->entity->first->line,
                     unable ? ". This is a limit of GHDL's synthesis: write the construct another "
                              "way, or simulate with GHDL and use `panelsim replay`"
                            : missing_units(self),
                     pool_join(self->memory, &errors, "\n"), more ? "\n(and more)" : "");
}

/* VHDL-2008 first; then with our packages if GHDL lacks a function of Synopsys's; then VHDL-93.
 * If none works, the errors shown are those of the attempt that had the fewest. */
static bool find_way(ghdl_run *self, const char **verilog, panelsim_error *error)
{
    static const char *const standards[] = {"--std=08", "--std=93c"};
    string_list fewest = {0};
    bool unable = false;
    for (size_t i = 0; i < COUNT_OF(standards); i++) {
        self->standard = standards[i];
        self->own_packages = false;
        int status = run_ghdl(self, "verilog", verilog, error);
        while (status > 0 && accept_integers(self)) {
            status = run_ghdl(self, "verilog", verilog, error);
        }
        if (status > 0 && (strcasestr(self->log, "ieee_std_logic_unsigned") ||
                           strcasestr(self->log, "ieee_std_logic_signed"))) {
            self->own_packages = true;
            status = run_ghdl(self, "verilog", verilog, error);
        }
        if (status <= 0) {
            return status == 0;
        }
        string_list errors = errors_of(self);
        if (i == 0 || (errors.count < fewest.count && !unable)) {
            fewest = errors;
            unable = strstr(self->log, "unhandled") || strstr(self->log, "GHDL Bug") ||
                     strstr(self->log, "not supported") || strstr(self->log, "latch infer");
        }
    }
    return complain(self, fewest, unable, error);
}

bool vhdl_synthesize(const vhdl_converter *converter, const hdl_unit *entity, vhdl_netlist *netlist,
                     panelsim_error *error)
{
    if (!converter->ghdl) {
        return error_set(
            error,
            "%s is VHDL, for which attach needs GHDL, and ghdl is not in PATH (Debian: "
            "apt install ghdl)",
            entity->file->path);
    }
    ghdl_run self = {.converter = converter,
                     .memory = converter->library->memory,
                     .entity = entity,
                     .values = &netlist->values};
    find_files(&self);
    const char *verilog = "", *vhdl = "";
    if (!find_way(&self, &verilog, error)) {
        return false;
    }
    int status = strstr(verilog, "endcase") ? run_ghdl(&self, "vhdl", &vhdl, error) : 0;
    if (status != 0) {
        return status > 0 && complain(&self, errors_of(&self), true, error);
    }
    return vhdl_correct_netlist(converter->library, netlist, verilog, vhdl, error) ||
           error_prefix(error, "GHDL cannot convert the entity %s (%s:%d): ", entity->name,
                        entity->file->path, entity->first->line);
}
