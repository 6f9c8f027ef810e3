/* Finding panel files and the other installed data. */
#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/suggest.h"
#include "spec/spec.h"

enum { IDS_SUGGESTED = 256, FOLDERS_UP = 3 };

static const char extension[] = ".ini";

static bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

/* The file that holds this code: the shared library, or a program linked with the static one.
 * dladdr() would give it as it was opened, which is useless after a change of directory. */
static bool own_file(char path[PATH_MAX])
{
    FILE *maps = fopen("/proc/self/maps", "re");
    if (!maps) {
        return false;
    }
    bool found = false;
    char line[PATH_MAX + 128];
    while (!found && fgets(line, sizeof line, maps)) {
        char *rest;
        uintptr_t start = strtoull(line, &rest, 16), end = strtoull(rest + 1, NULL, 16);
        const char *file = strchr(line, '/');
        found = file && start <= (uintptr_t)extension && (uintptr_t)extension < end;
        if (found) {
            snprintf(path, PATH_MAX, "%s", file);
        }
    }
    fclose(maps);
    return found;
}

bool panelsim_data_path(const char *name, char *path, size_t size, panelsim_error *error)
{
    char folder[PATH_MAX], own[PATH_MAX] = "";
    if (!own_file(folder)) {
        return error_set(error, "cannot find '%s': /proc is not mounted", name);
    }
    text_append(own, sizeof own, "%s", folder);
    /* The build tree, then PREFIX/lib, then PREFIX/lib/x86_64-linux-gnu. */
    char *slash;
    for (int up = 0; up < FOLDERS_UP && (slash = strrchr(folder, '/')); up++) {
        *slash = '\0';
        int length = snprintf(path, size, "%s/share/panelsim/%s", folder, name);
        struct stat status;
        if (length > 0 && (size_t)length < size && stat(path, &status) == 0) {
            return true;
        }
    }
    return error_set(error, "cannot find share/panelsim/%s beside or above %s", name,
                     ascii_trim(own));
}

/* Returns true to stop the walk. */
typedef bool panel_visitor(void *context, const char *id, const char *folder, const char *file);

/* False if the file is no panel file. */
static bool id_of_file(const char *file, char id[PANELSIM_ID_SIZE])
{
    size_t length = strlen(file), tail = strlen(extension);
    if (file[0] == '.' || length <= tail || length - tail >= PANELSIM_ID_SIZE ||
        !ascii_same(file + length - tail, extension)) {
        return false;
    }
    for (size_t i = 0; i < length - tail; i++) {
        id[i] = ascii_lower(file[i]);
    }
    id[length - tail] = '\0';
    return true;
}

static bool walk_folder(const char *folder, panel_visitor *visit, void *context)
{
    DIR *listing = opendir(folder);
    if (!listing) {
        return false;
    }
    bool stopped = false;
    for (const struct dirent *entry; !stopped && (entry = readdir(listing));) {
        char id[PANELSIM_ID_SIZE];
        stopped = id_of_file(entry->d_name, id) && visit(context, id, folder, entry->d_name);
    }
    closedir(listing);
    return stopped;
}

static bool walk_panels(panel_visitor *visit, void *context)
{
    char folder[PATH_MAX];
    for (const char *at = getenv("PANELSIM_PATH"); at && *at; at += strspn(at, ":")) {
        size_t length = strcspn(at, ":");
        snprintf(folder, sizeof folder, "%.*s", (int)length, at);
        if (walk_folder(folder, visit, context)) {
            return true;
        }
        at += length;
    }
    return panelsim_data_path("panels", folder, sizeof folder, NULL) &&
           walk_folder(folder, visit, context);
}

typedef struct id_list {
    char (*ids)[PANELSIM_ID_SIZE];
    size_t count, capacity;
} id_list;

/* Keeps the list sorted, and drops its last id when it is full. */
static bool collect(void *context, const char *id, const char *folder, const char *file)
{
    (void)folder;
    (void)file;
    id_list *list = context;
    size_t place = 0;
    while (place < list->count && strcmp(list->ids[place], id) < 0) {
        place++;
    }
    if (place == list->capacity || (place < list->count && strcmp(list->ids[place], id) == 0)) {
        return false;
    }
    list->count += list->count < list->capacity;
    memmove(list->ids + place + 1, list->ids + place,
            (list->count - place - 1) * sizeof *list->ids);
    snprintf(list->ids[place], PANELSIM_ID_SIZE, "%s", id);
    return false;
}

size_t panelsim_spec_list(char (*ids)[PANELSIM_ID_SIZE], size_t capacity)
{
    id_list list = {ids, 0, capacity};
    walk_panels(collect, &list);
    return list.count;
}

typedef struct panel_search {
    const char *id;
    char *path;
    size_t size;
} panel_search;

static bool match(void *context, const char *id, const char *folder, const char *file)
{
    const panel_search *wanted = context;
    return ascii_same(id, wanted->id) &&
           (size_t)snprintf(wanted->path, wanted->size, "%s/%s", folder, file) < wanted->size;
}

static bool refuse_id(const char *id, panelsim_error *error)
{
    char ids[IDS_SUGGESTED][PANELSIM_ID_SIZE], folder[PATH_MAX];
    const char *names[IDS_SUGGESTED];
    size_t count = panelsim_spec_list(ids, IDS_SUGGESTED);
    if (count == 0 && !panelsim_data_path("panels", folder, sizeof folder, error)) {
        return error_prefix(error, "unknown panel '%.200s': ", id);
    }
    for (size_t i = 0; i < count; i++) {
        names[i] = ids[i];
    }
    return suggest_unknown(error, "panel", id, names, count);
}

bool panelsim_spec_locate(const char *id, char *path, size_t size, panelsim_error *error)
{
    if (!strchr(id, '/') && walk_panels(match, &(panel_search){id, path, size})) {
        return true;
    }
    struct stat status;
    const char *dot = strrchr(id, '.');
    bool meant_as_file = strchr(id, '/') || (dot && ascii_same(dot, extension));
    if (!meant_as_file && (stat(id, &status) != 0 || is_folder(id))) {
        return refuse_id(id, error);
    }
    return (size_t)snprintf(path, size, "%s", id) < size ||
           error_set(error, "the path '%.200s...' is too long", id);
}
