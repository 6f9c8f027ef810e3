#include "attach/kept_sources.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "base/outfile.h"
#include "paths/paths.h"

static kept_source read_source(pool *memory, const char *path)
{
    kept_source file = {.path = pool_format(memory, "%s", path)};
    file.bytes = is_plain_file(path) ? pool_read(memory, path, &file.size) : NULL;
    return file;
}

kept_sources kept_sources_read(pool *memory, const string_list *paths)
{
    kept_sources kept = {pool_alloc(memory, paths->count * sizeof *kept.files), paths->count};
    for (size_t i = 0; i < paths->count; i++) {
        kept.files[i] = read_source(memory, paths->items[i]);
    }
    return kept;
}

bool kept_source_is_current(const kept_source *file)
{
    pool memory = {0};
    kept_source now = read_source(&memory, file->path);
    bool same = now.bytes && file->bytes
                    ? now.size == file->size && memcmp(now.bytes, file->bytes, now.size) == 0
                    : now.bytes == file->bytes;
    pool_free(&memory);
    return same;
}

bool kept_sources_are_current(const kept_sources *kept)
{
    for (size_t i = 0; i < kept->count; i++) {
        if (!kept_source_is_current(&kept->files[i])) {
            return false;
        }
    }
    return true;
}

typedef struct restoring {
    pool *memory;
    const char *folder;
    char here[PATH_MAX];
} restoring;

/* A ".." at the root stays there, so that no copy can land outside the folder. */
static const char *copy_path(const restoring *self, const char *path)
{
    string_list parts =
        pool_split(self->memory,
                   pool_format(self->memory, "%s/%s", *path == '/' ? "" : self->here, path), "/");
    string_list kept = {0};
    pool_add(self->memory, &kept, self->folder);
    int depth = 0;
    for (size_t i = 0; i < parts.count; i++) {
        int step = strcmp(parts.items[i], "..") == 0 ? -1 : strcmp(parts.items[i], ".") != 0;
        if (step != 0 && depth + step >= 0) {
            depth += step;
            pool_add(self->memory, &kept, parts.items[i]);
        }
    }
    return pool_join(self->memory, &kept, "/");
}

bool kept_sources_restore(const kept_sources *kept, pool *memory, const char *folder,
                          sources *input, panelsim_error *error)
{
    restoring self = {.memory = memory, .folder = folder};
    if (!getcwd(self.here, sizeof self.here)) {
        return error_set(error, "cannot find the current folder: %s", strerror(errno));
    }
    for (size_t i = 0; i < kept->count; i++) {
        const kept_source *file = &kept->files[i];
        const char *copy = copy_path(&self, file->path);
        if (file->bytes && !(path_make_folder(folder_of(memory, copy), error) &&
                             outfile_save(copy, file->bytes, file->size, error))) {
            return false;
        }
    }
    source_word *words = pool_alloc(memory, input->count * sizeof *words);
    for (size_t i = 0; i < input->count; i++) {
        words[i] = input->words[i];
        if (words[i].kind != SOURCE_OPTION) {
            words[i].text = copy_path(&self, words[i].text);
        }
        if (words[i].kind == SOURCE_FOLDER && !path_make_folder(words[i].text, error)) {
            return false;
        }
    }
    string_list folders = {0};
    for (size_t i = 0; i < input->folders.count; i++) {
        pool_add(memory, &folders, copy_path(&self, input->folders.items[i]));
    }
    input->words = words;
    input->folders = folders;
    return true;
}
