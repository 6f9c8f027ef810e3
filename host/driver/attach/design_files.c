#include "attach/design_files.h"

#include <stdlib.h>

#include "base/ascii.h"
#include "paths/inputs.h"
#include "project/vivado_ip.h"

static bool read_ip(design_files *self, const char *path, panelsim_error *error)
{
    pool *memory = self->library.memory;
    char *text = input_read_text(path, error);
    vivado_ip ip;
    bool good = text && vivado_ip_parse(&ip, memory, path, text, error);
    free(text);
    if (good && ip.verilog) {
        hdl_file *file = hdl_outline(memory, path, ip.verilog, false);
        file->origin = HDL_GENERATED;
        file->copied = true;
        hdl_library_add(&self->library, file);
    } else if (good) {
        POOL_ADD(memory, &self->unmodelled, ip.name, ip.kind, path);
    }
    return good;
}

/* An .xci comes last, and is not read if the module of its name is among the files. */
static bool read_files(design_files *self, panelsim_error *error)
{
    const sources *input = self->input;
    hdl_library *library = &self->library;
    for (size_t i = 0; i < input->count; i++) {
        const source_word *word = &input->words[i];
        if (word->kind == SOURCE_FOLDER) {
            pool_add(library->memory, &library->folders, word->text);
        } else if (word->kind != SOURCE_OPTION && !has_ending(word->text, ".xci")) {
            hdl_file *file = hdl_library_read(
                library, word->text, word->kind == SOURCE_FILE ? HDL_NAMED : HDL_FOUND, error);
            if (!file) {
                return false;
            }
            file->needed = true;
        }
    }
    for (size_t i = 0; i < input->count; i++) {
        const char *path = input->words[i].text;
        if (input->words[i].kind == SOURCE_FILE && has_ending(path, ".xci")) {
            const hdl_unit *own = hdl_library_find(library, stem_of(library->memory, path), false);
            if ((!own || own->empty) && !read_ip(self, path, error)) {
                return false;
            }
        }
    }
    return hdl_library_complete(library, error);
}

static bool has_ports_of(const hdl_unit *unit, const hdl_unit *stub)
{
    for (size_t i = 0; i < stub->declaration_count; i++) {
        if (stub->declarations[i].direction &&
            !hdl_declared(unit, stub->declarations[i].name, false)) {
            return false;
        }
    }
    return true;
}

/* Verilator would keep whichever module of a name comes first. */
static void drop_stubs(hdl_library *library)
{
    for (size_t i = 0; i < library->unit_count; i++) {
        hdl_unit *stub = library->units[i];
        hdl_unit *whole = stub->empty ? hdl_library_find(library, stub->name, false) : NULL;
        bool replaced =
            whole && !whole->empty && whole->file != stub->file && has_ports_of(whole, stub);
        if (replaced) {
            whole->file->needed = true;
        }
        if (replaced || stub->encrypted) {
            hdl_drop(stub);
        }
    }
    for (size_t i = 0; i < library->file_count; i++) {
        for (hdl_token *at = library->files[i]->tokens; at->kind; at++) {
            at->replacement = at->kind == HDL_ENCRYPTED ? "" : at->replacement;
        }
    }
}

static void note_empty_modules(design_files *self)
{
    const hdl_library *library = &self->library;
    const bool *reached = hdl_library_reach(library, self->top);
    for (size_t i = 0; i < library->unit_count; i++) {
        const hdl_unit *unit = library->units[i];
        bool drives = false;
        for (size_t j = 0; j < unit->declaration_count; j++) {
            const char *direction = unit->declarations[j].direction;
            drives |= direction && strcmp(direction, "input") != 0;
        }
        if (reached[i] && unit->empty && drives) {
            pool_add(library->memory, self->notes,
                     pool_format(library->memory,
                                 "The module %s (%s:%d) is empty, so its outputs stay 0. If it is "
                                 "a stub, add the file with its body, or a model of it.",
                                 unit->name, unit->file->path, unit->first->line));
        }
    }
}

static bool uses_package(const hdl_file *file, const char *name)
{
    for (const hdl_token *at = file->tokens; at->kind; at++) {
        if (hdl_is(at + 1, "::") && strcmp(at->text, name) == 0) {
            return true;
        }
    }
    return false;
}

/* A package that comes after a file which uses it is moved ahead, after those that it uses. */
static void order_packages(design_files *self, const hdl_file *user, size_t position, int depth)
{
    const hdl_library *library = &self->library;
    for (size_t i = 0; depth < 64 && i < library->file_count; i++) {
        const hdl_file *file = library->files[i];
        for (size_t j = 0; file != user && !file->vhdl && file->origin == HDL_NAMED &&
                           (i > position || depth) && j < file->unit_count;
             j++) {
            if (file->units[j].kind == HDL_PACKAGE && !list_has(&self->accepted, file->path) &&
                uses_package(user, file->units[j].name)) {
                pool_add(library->memory, &self->accepted, file->path);
                order_packages(self, file, i, depth + 1);
                pool_add(library->memory, &self->early, file->path);
            }
        }
    }
}

bool design_files_read(design_files *design, panelsim_error *error)
{
    build_directory *directory = design->directory;
    hdl_library *library = &design->library;
    library->memory = directory->memory;
    design->vhdl = (vhdl_converter){.library = library,
                                    .ghdl = directory->tools->ghdl,
                                    .folder = directory->folder,
                                    .notes = design->notes};
    if (!read_files(design, error)) {
        return false;
    }
    drop_stubs(library);
    if (!design_choose_top(design, error)) {
        return false;
    }
    note_empty_modules(design);
    for (size_t i = 0; i < library->file_count; i++) {
        const hdl_file *file = library->files[i];
        order_packages(design, file, i, 0);
        /* Quartus and Gowin put a template of an instance beside each module that they make. */
        if (!file->unit_count &&
            (ends_with(file->path, "_inst.v") || ends_with(file->path, "_tmp.v"))) {
            pool_add(library->memory, &design->left_out, file->path);
        }
    }
    /* Verilator 5.006 takes a module of this name for its own outermost scope. */
    if (design->top && strcmp(design->top->name, "TOP") == 0) {
        POOL_ADD(library->memory, &design->options, "--l2-name", "top");
    }
    vhdl_start(&design->vhdl, design->top);
    return true;
}

string_list design_inner_names(pool *memory, const sources *input, const string_list *names)
{
    string_list notes = {0}, inner = {0};
    design_files design = {.input = input, .notes = &notes, .library.memory = memory};
    if (!names->count || !read_files(&design, NULL) || !design_choose_top(&design, NULL) ||
        !design.top) {
        return inner;
    }
    for (const hdl_token *at = design.top->first; at < design.top->end; at++) {
        if (at->kind == HDL_WORD && list_has(names, at->text) && !list_has(&inner, at->text) &&
            !hdl_declared(design.top, at->text, false)) {
            pool_add(memory, &inner, at->text);
        }
    }
    return inner;
}

/* A file needs a copy if it is edited, or includes one that has a copy. */
static void find_copies(const hdl_library *library)
{
    for (size_t i = 0; i < library->file_count; i++) {
        hdl_file *file = library->files[i];
        for (const hdl_token *at = file->tokens; at->kind && !file->copied; at++) {
            file->copied = at->replacement != NULL;
        }
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < library->include_count; i++) {
            const hdl_include *include = &library->includes[i];
            changed |= include->inner->copied && !include->outer->copied;
            include->outer->copied |= include->inner->copied;
        }
    }
}

static const char *path_for_verilator(design_files *self, const hdl_file *file,
                                      panelsim_error *error)
{
    return file->copied ? directory_copy_path(self->directory, file->path)
                        : directory_plain_path(self->directory,
                                               &(source_word){SOURCE_FILE, file->path}, error);
}

static bool write_copies(design_files *self, panelsim_error *error)
{
    const hdl_library *library = &self->library;
    find_copies(library);
    for (size_t i = 0; i < library->include_count; i++) {
        const hdl_include *include = &library->includes[i];
        if (include->inner->copied) {
            include->name->replacement =
                pool_format(library->memory, "\"%s\"",
                            directory_copy_path(self->directory, include->inner->path));
        }
    }
    for (size_t i = 0; i < library->file_count; i++) {
        const hdl_file *file = library->files[i];
        if (file->copied && !file->vhdl &&
            !directory_write_copy(self->directory, file->path,
                                  hdl_render(library->memory, file->text, file->tokens), error)) {
            return false;
        }
    }
    return true;
}

static bool add_file(design_files *self, string_list *command, const hdl_file *file,
                     panelsim_error *error)
{
    if (file->vhdl || list_has(&self->left_out, file->path)) {
        return true;
    }
    const char *path = path_for_verilator(self, file, error);
    if (file->origin == HDL_FOUND || file->origin == HDL_GENERATED) {
        pool_add(self->library.memory, command, "-v");
    }
    pool_add(self->library.memory, command, path);
    return path != NULL;
}

/* Verilator finds the rest by itself, and only if the design's macros leave them in use. */
static bool add_files(design_files *self, string_list *command, panelsim_error *error)
{
    const hdl_library *library = &self->library;
    for (size_t i = 0; i <= self->early.count; i++) {
        for (size_t j = 0; j < library->file_count; j++) {
            const hdl_file *file = library->files[j];
            bool wanted = i < self->early.count
                              ? strcmp(file->path, self->early.items[i]) == 0
                              : file->origin != HDL_INCLUDED && (file->needed || file->copied) &&
                                    !list_has(&self->early, file->path);
            if (wanted && !add_file(self, command, file, error)) {
                return false;
            }
        }
    }
    return true;
}

/* -G for NAME=VALUE, spelled as the top spells it, and with quotes around a value that is text. */
static const char *parameter_option(const design_files *self, const char *setting)
{
    pool *memory = self->library.memory;
    const char *value = strchr(setting, '=');
    const hdl_declaration *parameter =
        self->top && value
            ? hdl_declared(self->top, pool_format(memory, "%.*s", (int)(value - setting), setting),
                           true)
            : NULL;
    if (!parameter) {
        return NULL;
    }
    value++;
    if (strcmp(value, "'0'") == 0 || strcmp(value, "'1'") == 0) {
        return pool_format(memory, "-G%s=%c", parameter->name, value[1]);
    }
    const char *quote = ascii_letter(*value) || *value == '/' ? "\"" : "";
    return pool_format(memory, "-G%s=%s%s%s", parameter->name, quote, value, quote);
}

bool design_files_add_words(design_files *design, string_list *command, panelsim_error *error)
{
    pool *memory = design->library.memory;
    const sources *input = design->input;
    pool_add_all(memory, command, design->options.items);
    for (size_t i = 0; i < input->defines.count; i++) {
        pool_add(memory, command, pool_format(memory, "-D%s", input->defines.items[i]));
    }
    for (size_t i = 0; i < input->parameters.count; i++) {
        POOL_ADD(memory, command, parameter_option(design, input->parameters.items[i]));
    }
    bool vhdl_top = design->top && design->top->kind == HDL_ENTITY;
    for (size_t i = 0; i < input->count; i++) {
        const source_word *word = &input->words[i];
        if (word->kind == SOURCE_OPTION) {
            const char *generic = vhdl_top && starts_with(word->text, "-G")
                                      ? parameter_option(design, word->text + 2)
                                      : NULL;
            pool_add(memory, command, generic ? generic : word->text);
        } else if (word->kind == SOURCE_FOLDER) {
            const char *path = directory_plain_path(design->directory, word, error);
            if (!path) {
                return false;
            }
            pool_add(memory, command, pool_format(memory, "-I%s", path));
        }
    }
    if (design->top_name) {
        POOL_ADD(memory, command, "--top-module", design->top_name);
    }
    if (!write_copies(design, error) || !add_files(design, command, error)) {
        return false;
    }
    if (!design->vhdl.wrapper_count) {
        return true;
    }
    pool_add(memory, command, directory_path(design->directory, "from_vhdl.sv"));
    return directory_write(design->directory, "from_vhdl.sv", vhdl_verilog(&design->vhdl), error);
}

string_list design_files_read_by_others(const design_files *design)
{
    const hdl_library *library = &design->library;
    string_list paths = {0};
    for (size_t i = 0; i < library->file_count; i++) {
        const hdl_file *file = library->files[i];
        if (file->vhdl && file->origin != HDL_GENERATED) {
            pool_add(library->memory, &paths, file->path);
            hdl_add_data_files(library->memory, &paths, &design->input->folders, file->path);
        }
    }
    pool_add_all(library->memory, &paths, design->left_out.items);
    return paths;
}
