#include "support/scratch.h"

#include <criterion/criterion.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char folder[PATH_MAX];

void *scratch_keep(void *memory)
{
    static void **volatile kept;
    static size_t count, room;
    if (count == room) {
        room = 2 * room + 64;
        kept = realloc(kept, room * sizeof *kept);
    }
    /* An assertion that passes is reported to Criterion's parent process, which is slow. */
    if (!memory || !kept) {
        cr_assert_fail("out of memory");
        abort();
    }
    kept[count++] = memory;
    return memory;
}

const char *scratch_format(const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return scratch_keep(length < 0 ? NULL : text);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    remove(path);
    return 0;
}

static void remove_folder(void)
{
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_folder(void)
{
    if (!folder[0]) {
        const char *base = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/panelsim-test-XXXXXX", base ? base : "/tmp");
        cr_assert_not_null(mkdtemp(folder), "cannot make %s", folder);
        atexit(remove_folder);
    }
    return folder;
}

const char *scratch_path(const char *name)
{
    return name[0] == '/' ? name : scratch_format("%s/%s", scratch_folder(), name);
}

const char *scratch_write_bytes(const char *name, const void *bytes, size_t size)
{
    const char *path = scratch_path(name);
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        mkdir(scratch_format("%.*s", (int)(slash - path), path), 0777);
    }
    FILE *file = fopen(path, "wb");
    cr_assert_not_null(file, "cannot write %s", path);
    cr_assert_eq(fwrite(bytes, 1, size, file), size);
    cr_assert_eq(fclose(file), 0);
    return path;
}

const char *scratch_write(const char *name, const char *text)
{
    return scratch_write_bytes(name, text, strlen(text));
}

const char *scratch_read(const char *path, size_t *size)
{
    FILE *file = fopen(scratch_path(path), "rb");
    cr_assert_not_null(file, "cannot read %s", path);
    fseek(file, 0, SEEK_END);
    size_t length = (size_t)ftell(file);
    rewind(file);
    char *bytes = scratch_keep(calloc(length + 1, 1));
    cr_assert_eq(fread(bytes, 1, length, file), length);
    fclose(file);
    if (size) {
        *size = length;
    }
    return bytes;
}

bool scratch_exists(const char *path)
{
    return access(scratch_path(path), F_OK) == 0;
}
