#include "project/locate.h"

#include <dirent.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/ascii.h"

const char *folder_of(pool *memory, const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? pool_format(memory, "%.*s", slash == path ? 1 : (int)(slash - path), path) : ".";
}

const char *last_part_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *stem_of(pool *memory, const char *path)
{
    const char *name = last_part_of(path), *dot = strrchr(name, '.');
    return dot ? pool_format(memory, "%.*s", (int)(dot - name), name) : name;
}

bool has_ending(const char *path, const char *endings)
{
    const char *ending = strrchr(last_part_of(path), '.');
    for (const char *at = endings; ending && (at = strcasestr(at, ending)); at++) {
        if (at[strlen(ending)] == ' ' || !at[strlen(ending)]) {
            return true;
        }
    }
    return false;
}

bool is_plain_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static const char *joined(pool *memory, const char *folder, const char *name)
{
    return strcmp(folder, ".") == 0
               ? name
               : pool_format(memory, "%s%s%s", folder, ends_with(folder, "/") ? "" : "/", name);
}

static const char *entry_in(pool *memory, const char *folder, const char *name)
{
    const char *path = joined(memory, folder, name);
    if (access(path, F_OK) == 0) {
        return strcmp(name, ".") == 0 ? folder : path;
    }
    path = NULL;
    DIR *entries = opendir(folder);
    for (const struct dirent *entry; entries && !path && (entry = readdir(entries));) {
        if (ascii_same(entry->d_name, name)) {
            path = joined(memory, folder, pool_format(memory, "%s", entry->d_name));
        }
    }
    if (entries) {
        closedir(entries);
    }
    return path;
}

const char *locate_in(pool *memory, const char *folder, const char *written)
{
    if (strlen(written) >= PATH_MAX) {
        return NULL;
    }
    const char *path = *written == '/' ? "/" : folder;
    string_list parts = pool_split(memory, written, "/\\");
    for (size_t i = 0; path && i < parts.count; i++) {
        path = entry_in(memory, path, parts.items[i]);
    }
    return path;
}

const char *locate_moved(pool *memory, const char *folder, const char *written)
{
    const char *path = locate_in(memory, folder, written);
    bool absolute = *written == '/' || (ascii_letter(*written) && written[1] == ':');
    for (const char *at = written; !path && absolute && (at = strpbrk(at, "/\\")) && *++at;) {
        path = locate_in(memory, folder, at);
    }
    return path;
}

const char *locate_data(pool *memory, const string_list *folders, const char *written)
{
    const char *name = last_part_of(written), *backslash = strrchr(name, '\\');
    const char *const forms[] = {written, backslash ? backslash + 1 : name};
    for (size_t i = 0; i < COUNT_OF(forms) * folders->count; i++) {
        const char *path =
            locate_moved(memory, folders->items[i % folders->count], forms[i / folders->count]);
        if (path && is_plain_file(path)) {
            return path;
        }
    }
    return NULL;
}
