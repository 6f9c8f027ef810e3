#ifndef SHARED_FIELD_EDIDS_H
#define SHARED_FIELD_EDIDS_H

#include <glob.h>

#include "panelsim/edid.h"
#include "support/program.h"
#include "support/shared.h"

/* The caller frees them with globfree(). */
static inline glob_t field_edid_files(void)
{
    glob_t files;
    cr_assert_eq(glob(shared_path("field/edid/*.txt"), 0, NULL, &files), 0);
    cr_assert_geq(files.gl_pathc, 150);
    return files;
}

static inline panelsim_edid decode_edid_file(const char *path)
{
    uint8_t bytes[PANELSIM_EDID_BYTES_MAX];
    panelsim_error error;
    panelsim_edid edid;
    size_t size = panelsim_edid_read(path, bytes, &error);
    cr_assert(size > 0 && panelsim_edid_decode(bytes, size, &edid, &error), "%s", error.message);
    return edid;
}

#endif
