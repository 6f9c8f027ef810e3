#include "project/project.h"

#include <stdlib.h>
#include <string.h>

#include "paths/inputs.h"
#include "project/reader.h"

static const struct {
    const char *endings;
    bool (*read)(project_reader *reader, const char *text);
} formats[] = {{".xpr", project_from_vivado},       {".xise", project_from_ise},
               {".gprj", project_from_gowin},       {".ldf", project_from_diamond},
               {".qsf .qip", project_from_quartus}, {".core", project_from_core}};

/* Where the target's name starts in "video.core:arty", or NULL. */
static const char *target_in(const char *path)
{
    const char *mark = strstr(last_part_of(path), ".core:");
    return mark ? mark + strlen(".core:") : NULL;
}

static const char *without_target(pool *memory, const char *path)
{
    const char *target = target_in(path);
    return target ? pool_format(memory, "%.*s", (int)(target - 1 - path), path) : path;
}

bool project_is_file(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (has_ending(path, formats[i].endings)) {
            return true;
        }
    }
    return target_in(path) != NULL;
}

void project_add_file(project_reader *reader, const char *written)
{
    project *result = reader->result;
    if (*written && result->files.count + result->absent.count <= PROJECT_FILES_MAX) {
        const char *path = locate_moved(reader->memory, reader->folder, written);
        bool present = path && is_plain_file(path);
        pool_add(reader->memory, present ? &result->files : &result->absent,
                 present ? path : written);
    }
}

void project_add_folder(project_reader *reader, const char *written)
{
    const char *path = locate_moved(reader->memory, reader->folder, written);
    if (path) {
        pool_add(reader->memory, &reader->result->folders, path);
    }
}

void project_set_top(project_reader *reader, const char *name)
{
    if (name && *name) {
        reader->result->top = pool_format(reader->memory, "%s", name);
    }
}

void project_add_setting(project_reader *reader, string_list *list, const char *name,
                         const char *value)
{
    if (*name) {
        pool_add(reader->memory, list,
                 pool_format(reader->memory, "%s%s%s", name, *value ? "=" : "", value));
    }
}

const char *project_read_part(project_reader *reader, const char *path)
{
    if (reader->depth > PROJECT_NESTING_MAX || ++reader->parts > PROJECT_PARTS_MAX) {
        error_set(reader->error, "the project nests more than %d deep, or has more than %d parts",
                  PROJECT_NESTING_MAX, PROJECT_PARTS_MAX);
        return NULL;
    }
    char *text = input_read_text(path, reader->error);
    const char *kept = text ? pool_format(reader->memory, "%s", text) : NULL;
    free(text);
    return kept;
}

bool project_parse(project *result, pool *memory, const char *path, const char *text,
                   panelsim_error *error)
{
    project_reader reader = {.result = result,
                             .memory = memory,
                             .path = without_target(memory, path),
                             .folder = folder_of(memory, path),
                             .target = target_in(path),
                             .error = error};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (has_ending(reader.path, formats[i].endings) && !formats[i].read(&reader, text)) {
            return false;
        }
    }
    pool_add(memory, &result->folders, reader.folder);
    return result->files.count + result->absent.count <= PROJECT_FILES_MAX ||
           error_set(error, "%s lists more than %d files", path, PROJECT_FILES_MAX);
}

bool project_read(project *result, pool *memory, const char *path, panelsim_error *error)
{
    char *text = input_read_text(without_target(memory, path), error);
    bool good = text && project_parse(result, memory, path, text, error);
    free(text);
    return good;
}
