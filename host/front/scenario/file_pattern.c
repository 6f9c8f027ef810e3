#include "scenario/file_pattern.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct pattern_walk {
    const char *folder;
    string_list parts; /* of the pattern, between its slashes */
    string_list found;
    pool memory;
} pattern_walk;

static bool has_wildcard(const char *text)
{
    return strpbrk(text, "*?[") != NULL;
}

static const char *located(pattern_walk *walk, const char *path)
{
    return *path == '/' ? path : pool_format(&walk->memory, "%s/%s", walk->folder, path);
}

static const char *joined(pattern_walk *walk, const char *path, const char *name)
{
    return pool_format(&walk->memory, "%s%s%s", path, !*path || ends_with(path, "/") ? "" : "/",
                       name);
}

/* `path` has matched the parts before `next`. */
static void follow(pattern_walk *walk, const char *path, size_t next)
{
    struct stat status;
    if (next == walk->parts.count) {
        if (stat(located(walk, path), &status) == 0 && S_ISREG(status.st_mode)) {
            pool_add(&walk->memory, &walk->found, path);
        }
        return;
    }
    const char *part = walk->parts.items[next];
    bool any_depth = strcmp(part, "**") == 0;
    if (any_depth || !has_wildcard(part)) {
        follow(walk, any_depth ? path : joined(walk, path, part), next + 1);
    }
    DIR *listing = has_wildcard(part) ? opendir(located(walk, path)) : NULL;
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        if (fnmatch(part, entry->d_name, FNM_PERIOD) != 0) {
            continue;
        }
        /* ** follows no links, which could lead in a circle. */
        const char *below = joined(walk, path, entry->d_name);
        if (!any_depth) {
            follow(walk, below, next + 1);
        } else if (lstat(located(walk, below), &status) == 0 && S_ISDIR(status.st_mode)) {
            follow(walk, below, next);
        }
    }
    if (listing) {
        closedir(listing);
    }
}

static int by_name(const void *one, const void *other)
{
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

bool file_pattern_expand(const char *folder, const char *pattern, string_list *files, pool *memory)
{
    pattern_walk walk = {.folder = folder};
    struct stat status;
    if (!has_wildcard(pattern) || stat(located(&walk, pattern), &status) == 0) {
        pool_add(&walk.memory, &walk.found, pattern);
    } else {
        walk.parts = pool_split(&walk.memory, pattern, "/");
        if (strcmp(walk.parts.items[walk.parts.count - 1], "**") == 0) {
            pool_add(&walk.memory, &walk.parts, "*");
        }
        follow(&walk, *pattern == '/' ? "/" : "", 0);
    }
    size_t count = walk.found.count;
    if (count > 1) {
        qsort((void *)walk.found.items, count, sizeof *walk.found.items, by_name);
    }
    for (size_t i = 0; i < count; i++) {
        if (!list_has(files, walk.found.items[i])) {
            pool_add(memory, files, pool_format(memory, "%s", walk.found.items[i]));
        }
    }
    pool_free(&walk.memory);
    return count > 0;
}
