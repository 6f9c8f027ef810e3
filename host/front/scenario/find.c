#include <dirent.h>
#include <errno.h>
#include <jansson.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/ascii.h"
#include "base/textfile.h"
#include "scenario/scenario.h"

typedef struct scenario_search {
    string_list *files;
    pool *memory;
    json_t *seen; /* a set of files and folders, which also ends loops of links */
} scenario_search;

static bool is_new(scenario_search *walk, const struct stat *status)
{
    const char *identity =
        pool_format(walk->memory, "%jx:%jx", (uintmax_t)status->st_dev, (uintmax_t)status->st_ino);
    bool known = json_object_get(walk->seen, identity) != NULL;
    json_object_set_new(walk->seen, identity, json_true());
    return !known;
}

/* Panel files and other tools' settings end in .ini too. Any one of our headings marks a scenario,
 * and a file that cannot be read counts as one, so that a slip in it is reported. */
static bool may_be_scenario(const char *path)
{
    const char *extension = strrchr(path, '.');
    if (!extension || !ascii_same(extension, ".ini")) {
        return false;
    }
    char *text = textfile_read(path, NULL);
    bool ours = !text;
    for (char *rest = text; rest && !ours;) {
        const char *line = ascii_skip_blanks(strsep(&rest, "\n"));
        const char *name = *line == '[' ? ascii_skip_blanks(line + 1) : "";
        ours = strncasecmp(name, "scen", 4) == 0 || strncasecmp(name, "outcome", 7) == 0 ||
               strncasecmp(name, "matrix", 6) == 0;
    }
    free(text);
    return ours;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

/* In byte order, so that every machine cuts the same shards. */
static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool visit(scenario_search *walk, const char *path, bool named, panelsim_error *error);

static bool visit_folder(scenario_search *walk, const char *path, panelsim_error *error)
{
    struct dirent **entries;
    int count = scandir(path, &entries, is_visible, by_name);
    if (count < 0) {
        return error_set(error, "cannot read %s: %s", path, strerror(errno));
    }
    const char *slash = path[strlen(path) - 1] == '/' ? "" : "/";
    bool ok = true;
    for (int i = 0; i < count; i++) {
        const char *inner = pool_format(walk->memory, "%s%s%s", path, slash, entries[i]->d_name);
        ok = ok && visit(walk, inner, false, error);
        free(entries[i]);
    }
    free((void *)entries);
    return ok;
}

static bool visit(scenario_search *walk, const char *path, bool named, panelsim_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        int failure = errno;
        return (!named && !may_be_scenario(path)) ||
               error_set(error, "cannot read %s: %s", path, strerror(failure));
    }
    if (S_ISDIR(status.st_mode)) {
        return !is_new(walk, &status) || visit_folder(walk, path, error);
    }
    if ((named || (S_ISREG(status.st_mode) && may_be_scenario(path))) && is_new(walk, &status)) {
        pool_add(walk->memory, walk->files, path);
    }
    return true;
}

bool scenario_find(const string_list *paths, string_list *files, pool *memory,
                   panelsim_error *error)
{
    bool ok = true;
    json_t *seen = json_object();
    scenario_search walk = {files, memory, seen};
    for (size_t i = 0; ok && i < paths->count; i++) {
        ok = visit(&walk, paths->items[i], true, error);
    }
    json_decref(seen);
    return ok &&
           (files->count > 0 ||
            error_set(error, "no scenarios in %s%s; they are .ini files with a [scenario] section",
                      paths->items[0], paths->count > 1 ? " or the other folders" : ""));
}
