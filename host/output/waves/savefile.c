#include "waves/savefile.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

#include "base/error.h"
#include "base/escape.h"
#include "base/suggest.h"
#include "base/textfile.h"
#include "console/console.h"
#include "pool/memory.h"

static const char *const views[] = {"lvds", "ddc", "aux", "link", "stream", "frc", "power"};

enum {
    WINDOW_WIDTH = 1500,
    WINDOW_HEIGHT = 900,
    WAVE_WIDTH = 860,     /* what the tree and the names leave of the window */
    PIXELS_A_FRAME = 200, /* GTKWave's zoom is -log2 of the time across this many pixels */
    NAMED_MARKERS = 26
};

bool savefile_check_view(const char *view, panelsim_error *error)
{
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        if (strcmp(view, views[i]) == 0) {
            return true;
        }
    }
    return suggest_unknown(error, "wave view", view, views, COUNT_OF(views));
}

static void write_position(FILE *out, const char *trace_path, const moment *at)
{
    char *whole_path = realpath(trace_path, NULL);
    if (whole_path && !strpbrk(whole_path, "\"\n\r")) {
        fprintf(out, "[dumpfile] \"%s\"\n", whole_path);
    }
    free(whole_path);
    panelsim_time length = at->to - at->from;
    panelsim_time shown = at->shown > 0 && at->shown < length ? at->shown : length;
    panelsim_time start = at->marker - shown / 2;
    /* GTKWave opens at the beginning if its window would reach past the end. */
    panelsim_time latest = at->to - shown - shown / 8;
    start = start > latest ? latest : start;
    start = start < at->from ? at->from : start;
    double zoom = -log2(fmax((double)shown * PIXELS_A_FRAME / WAVE_WIDTH, 1));
    fprintf(out, "[timestart] %lld\n[size] %d %d\n[pos] -1 -1\n*%.6f %lld", (long long)start,
            WINDOW_WIDTH, WINDOW_HEIGHT, zoom, (long long)at->marker);
    for (int i = 0; i < NAMED_MARKERS; i++) {
        fputs(" -1", out);
    }
    fputs("\n[treeopen] panelsim.\n[treeopen] design.\n[sst_width] 200\n[signals_width] 330\n"
          "[sst_expanded] 1\n[sst_vpaned_height] 300\n",
          out);
}

/* A view names its filters, as "^1 FILE", relative to its own folder. */
static void write_signals(FILE *out, const char *folder, char *view)
{
    char *rest = NULL;
    for (char *line = strtok_r(view, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *file = line[0] == '^' ? strchr(line, ' ') : NULL;
        if (file) {
            fprintf(out, "%.*s %s/%s\n", (int)(file - line), line, folder, file + 1);
        } else {
            fprintf(out, "%s\n", line);
        }
    }
}

/* The last line holds a checksum of those above it, which tells a file that nobody has changed. */
enum { SEAL_SIZE = sizeof "[*] panelsim view 1, checksum 00000000\n" - 1 };

static void format_seal(const char *text, size_t size, char seal[SEAL_SIZE + 1])
{
    snprintf(seal, SEAL_SIZE + 1, "[*] panelsim view 1, checksum %08x\n",
             (unsigned)crc32_z(0, (const Bytef *)text, size));
}

bool savefile_is_users(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return false;
    }
    size_t size;
    char *text = (char *)textfile_read_bytes(path, &size, NULL);
    bool sealed = text && size >= SEAL_SIZE;
    if (sealed) {
        char seal[SEAL_SIZE + 1];
        format_seal(text, size - SEAL_SIZE, seal);
        sealed = memcmp(seal, text + size - SEAL_SIZE, SEAL_SIZE) == 0;
    }
    free(text);
    return !sealed;
}

static bool write_file(const char *path, const char *trace_path, const moment *at,
                       panelsim_error *error)
{
    char folder[PATH_MAX], view_path[PATH_MAX + 32];
    if (!panelsim_data_path("waves", folder, sizeof folder, error)) {
        return false;
    }
    snprintf(view_path, sizeof view_path, "%s/%s.gtkw", folder, at->view);
    char *view = textfile_read(view_path, error);
    if (!view) {
        return false;
    }
    textbuffer buffer;
    text_begin(&buffer);
    write_position(buffer.out, trace_path, at);
    write_signals(buffer.out, folder, view);
    free(view);
    fflush(buffer.out);
    char seal[SEAL_SIZE + 1];
    format_seal(buffer.text, buffer.size, seal);
    fputs(seal, buffer.out);
    return text_save_and_free(text_end(&buffer), path, error);
}

static char *command_for(const char *trace_path, const char *save_path)
{
    char *command = NULL;
    size_t size = 0;
    FILE *out = memory_require(open_memstream(&command, &size));
    const char *before = trace_path[0] == '-' ? " ./" : " ";
    fprintf(out, "gtkwave%s", before);
    escape_shell(out, trace_path);
    fputs(before, out);
    escape_shell(out, save_path);
    fclose(out);
    return memory_require(command);
}

char *savefile_write(const char *trace_path, const moment *at, panelsim_error *error)
{
    const char *ending = strrchr(trace_path, '.');
    int stem = ending ? (int)(ending - trace_path) : (int)strlen(trace_path);
    char path[PATH_MAX + 32];
    snprintf(path, sizeof path, "%.*s.gtkw", stem, trace_path);
    int number = 1;
    while (savefile_is_users(path)) {
        snprintf(path, sizeof path, "%.*s.%d.gtkw", stem, trace_path, ++number);
    }
    if (number > 1) {
        console_note("%.*s.gtkw is not as panelsim wrote it, so it is kept. This run's view is %s.",
                     stem, trace_path, path);
    }
    if (!write_file(path, trace_path, at, error)) {
        return NULL;
    }
    return command_for(trace_path, path);
}
