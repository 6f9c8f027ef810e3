#include "support/shared.h"

#include <criterion/criterion.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *shared_path(const char *name)
{
    static char paths[8][PATH_MAX];
    static unsigned next;
    const char *folder = getenv("PANELSIM_SHARED");
    if (!folder) {
        folder = SOURCE_DIR "/../shared";
    }
    if (access(folder, R_OK) != 0) {
        const char *ci = getenv("CI");
        cr_assert(!ci || strcmp(ci, "true") != 0, "CI needs the outside material in %s", folder);
        cr_skip_test("needs the outside material in %s", folder);
    }
    char *path = paths[next++ % 8];
    snprintf(path, PATH_MAX, "%s/%s", folder, name);
    return path;
}
