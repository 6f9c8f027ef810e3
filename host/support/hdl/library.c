#include "hdl/library.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/ascii.h"
#include "base/textfile.h"
#include "paths/inputs.h"
#include "paths/paths.h"
#include "project/locate.h"

void hdl_library_add(hdl_library *library, hdl_file *file)
{
    pool *memory = library->memory;
    library->files = pool_grow(memory, library->files, library->file_count, sizeof(hdl_file *));
    library->files[library->file_count++] = file;
    for (size_t i = 0; i < file->unit_count; i++) {
        library->units = pool_grow(memory, library->units, library->unit_count, sizeof(hdl_unit *));
        library->units[library->unit_count++] = &file->units[i];
    }
}

/* Verilog is kept byte for byte where Verilator can read it so: not UTF-16, nor lines that end in
 * a lone CR. Quartus's encrypted files are binary. */
static hdl_file *outline_file(pool *memory, const char *path, panelsim_error *error)
{
    struct stat status;
    bool vhdl = has_ending(path, VHDL_ENDINGS);
    if (!vhdl && stat(path, &status) == 0 && status.st_size > TEXTFILE_BYTES_MAX) {
        return hdl_outline(memory, path, "", false);
    }
    size_t size = 0;
    const char *text = pool_read(memory, path, &size);
    if (!text) {
        error_set(error, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    bool marked = starts_with(text, "\xEF\xBB\xBF") || starts_with(text, "\xFF\xFE") ||
                  starts_with(text, "\xFE\xFF");
    bool decodes = marked || strlen(text) < size || (strchr(text, '\r') && !strchr(text, '\n'));
    if (decodes || size > TEXTFILE_BYTES_MAX) {
        char *decoded = textfile_read(path, error);
        if (!decoded && (marked || size > TEXTFILE_BYTES_MAX)) {
            return NULL;
        }
        text = pool_format(memory, "%s", decoded ? decoded : "`protected");
        free(decoded);
    }
    hdl_file *file = hdl_outline(memory, path, text, vhdl);
    file->copied = decodes;
    return file;
}

hdl_file *hdl_library_read(hdl_library *library, const char *path, hdl_origin origin,
                           panelsim_error *error)
{
    for (size_t i = 0; i < library->file_count; i++) {
        const char *known = library->files[i]->path;
        if (strcmp(last_part_of(known), last_part_of(path)) == 0 && path_same_file(known, path)) {
            return library->files[i];
        }
    }
    if (library->file_count == HDL_FILES_MAX) {
        error_set(error, "the design has more than %d files", HDL_FILES_MAX);
        return NULL;
    }
    input_record(path);
    hdl_file *file = outline_file(library->memory, path, error);
    if (file) {
        file->origin = origin;
        hdl_library_add(library, file);
    }
    return file;
}

hdl_unit *hdl_library_find(const hdl_library *library, const char *name, bool from_vhdl)
{
    hdl_unit *best = NULL;
    int best_rank = -1;
    for (size_t i = 0; i < library->unit_count; i++) {
        hdl_unit *unit = library->units[i];
        if (unit->kind <= HDL_ENTITY && !unit->dropped && ascii_same(unit->name, name)) {
            bool exact = strcmp(unit->name, name) == 0;
            int rank = 4 * !unit->empty + 2 * (unit->file->vhdl == from_vhdl) + exact;
            if (rank > best_rank && (exact || from_vhdl || unit->file->vhdl)) {
                best = unit;
                best_rank = rank;
            }
        }
    }
    return best;
}

static const char *exactly_in(pool *memory, const char *folder, const char *name)
{
    const char *path = *name == '/' || strcmp(folder, ".") == 0
                           ? name
                           : pool_format(memory, "%s/%s", folder, name);
    return is_plain_file(path) ? path : NULL;
}

/* Where Verilator looks, and then as synthesis tools do: beside the file, and as on Windows. */
static bool read_include(hdl_library *library, hdl_file *outer, hdl_token *name,
                         panelsim_error *error)
{
    pool *memory = library->memory;
    const char *path = NULL;
    for (size_t i = 0; !path && i < library->folders.count; i++) {
        path = exactly_in(memory, library->folders.items[i], name->text);
    }
    bool hidden = !path;
    path = path ? path : locate_moved(memory, folder_of(memory, outer->path), name->text);
    for (size_t i = 0; !path && i < library->folders.count; i++) {
        path = locate_in(memory, library->folders.items[i], name->text);
    }
    if (!path || !is_plain_file(path)) {
        return true;
    }
    hdl_file *inner = hdl_library_read(library, path, HDL_INCLUDED, error);
    if (inner) {
        inner->copied |= hidden;
        library->includes =
            pool_grow(memory, library->includes, library->include_count, sizeof(hdl_include));
        library->includes[library->include_count++] = (hdl_include){outer, inner, name};
    }
    return inner != NULL;
}

static bool has_body(const hdl_library *library, const char *name, bool from_vhdl)
{
    const hdl_unit *unit = hdl_library_find(library, name, from_vhdl);
    return unit && !unit->empty;
}

static bool seek_module(hdl_library *library, const char *name, bool from_vhdl,
                        panelsim_error *error)
{
    static const char *const endings[] = {".v", ".sv", ".vhd", ".vhdl"};
    pool *memory = library->memory;
    if (strchr(name, '/') || list_has(&library->sought, name)) {
        return true;
    }
    pool_add(memory, &library->sought, name);
    bool found = has_body(library, name, from_vhdl);
    for (size_t i = 0; !found && i < library->folders.count * COUNT_OF(endings); i++) {
        const char *folder = library->folders.items[i / COUNT_OF(endings)];
        const char *file_name = pool_format(memory, "%s%s", name, endings[i % COUNT_OF(endings)]);
        const char *path = (from_vhdl ? locate_in : exactly_in)(memory, folder, file_name);
        if (path && is_plain_file(path)) {
            if (!hdl_library_read(library, path, HDL_FOUND, error)) {
                return false;
            }
            found = has_body(library, name, from_vhdl);
        }
    }
    return true;
}

static bool seek_modules_of(hdl_library *library, const hdl_unit *unit, panelsim_error *error)
{
    for (size_t i = 0; i < unit->instance_count; i++) {
        if (!seek_module(library, unit->instances[i].module->text, unit->file->vhdl, error)) {
            return false;
        }
    }
    return true;
}

/* The includes come first, since they may hold modules. */
bool hdl_library_complete(hdl_library *library, panelsim_error *error)
{
    size_t files = 0, units = 0;
    while (files < library->file_count || units < library->unit_count) {
        if (files == library->file_count) {
            if (!seek_modules_of(library, library->units[units++], error)) {
                return false;
            }
            continue;
        }
        hdl_file *file = library->files[files++];
        for (hdl_token *at = file->tokens; at->kind; at++) {
            if (at->kind == HDL_STRING && hdl_is(at - 1, "`include") &&
                !read_include(library, file, at, error)) {
                return false;
            }
        }
    }
    return true;
}

static void reach_unit(const hdl_library *library, const hdl_unit *unit, bool *reached,
                       size_t *queue, size_t *count)
{
    for (size_t i = 0; unit && i < library->unit_count; i++) {
        const hdl_unit *other = library->units[i];
        bool completes = other->kind == HDL_BODY && unit->kind == HDL_ENTITY;
        if (!reached[i] && (other == unit || (completes && ascii_same(other->name, unit->name)))) {
            reached[i] = true;
            queue[(*count)++] = i;
        }
    }
}

bool *hdl_library_reach(const hdl_library *library, const hdl_unit *top)
{
    bool *reached = pool_alloc(library->memory, library->unit_count);
    size_t *queue = pool_alloc(library->memory, library->unit_count * sizeof *queue), count = 0;
    reach_unit(library, top, reached, queue, &count);
    for (size_t i = 0; i < count; i++) {
        const hdl_unit *unit = library->units[queue[i]];
        for (size_t j = 0; j < unit->instance_count; j++) {
            reach_unit(library,
                       hdl_library_find(library, unit->instances[j].module->text, unit->file->vhdl),
                       reached, queue, &count);
        }
    }
    return reached;
}

void hdl_add_data_files(pool *memory, string_list *files, const string_list *folders,
                        const char *path)
{
    pool scratch = {0};
    const hdl_file *file = outline_file(&scratch, path, NULL);
    for (const hdl_token *at = file ? file->tokens : NULL; at && at->kind; at++) {
        bool written = hdl_is(at - 2, "$dumpfile $writememh $writememb") ||
                       (hdl_is(at - 2, "$fopen") && !(hdl_is(at + 1, ",") && *at[2].text == 'r'));
        const char *found = at->kind == HDL_STRING && strchr(at->text, '.') && !written
                                ? locate_data(&scratch, folders, at->text)
                                : NULL;
        if (found) {
            pool_add(memory, files, pool_format(memory, "%s", found));
        }
    }
    pool_free(&scratch);
}

void hdl_drop(hdl_unit *module)
{
    module->dropped = true;
    for (hdl_token *at = module->first; at < module->end; at++) {
        at->replacement = at->kind == HDL_DIRECTIVE ? at->replacement : "";
    }
}
