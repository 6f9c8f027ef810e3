#include "field_edids.h"
#include "mode/mode.h"

/* edid-decode cannot read the files that hold their hex twice, so it gets only the spaced rows. */
static const char *decoded_by_edid_decode(const char *path)
{
    scratch_write("rows", PROGRAM("grep", "-E", "^([0-9a-f]{2} ){15}[0-9a-f]{2}$", path).out);
    return PROGRAM("edid-decode", "--skip-hex-dump", "--xmodeline", "rows").out;
}

Test(field_edids, every_detailed_timing_equals_that_of_edid_decode)
{
    glob_t files = field_edid_files();
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i];
        panelsim_edid edid = decode_edid_file(path);
        const char *at = decoded_by_edid_decode(path);
        /* One file runs on into a second monitor's EDID. */
        const char *end = strstr(at, "Unknown EDID Extension Block 0x00");
        int count = 0;
        for (; (at = strstr(at, "  DTD")) && (!end || at < end); count++) {
            at = strstr(at, "Modeline");
            loaded_mode theirs;
            panelsim_error error;
            cr_assert(
                mode_parse(scratch_format("%.*s", (int)strcspn(at, "\n"), at), &theirs, &error),
                "%s: %s", path, error.message);
            cr_expect_str_eq(mode_format(&edid.modes[count]).text, mode_format(&theirs.mode).text,
                             "%s: ours is %s, theirs %s", path,
                             mode_format(&edid.modes[count]).text, mode_format(&theirs.mode).text);
        }
        cr_expect(count > 0 && count == edid.mode_count, "%s: %d modes, not %d", path,
                  edid.mode_count, count);
    }
    globfree(&files);
}
