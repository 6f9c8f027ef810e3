#include "waves/savefile.h"

#include <glob.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/error.h"
#include "base/escape.h"
#include "base/outfile.h"
#include "base/suggest.h"
#include "base/textfile.h"
#include "base/units.h"
#include "console/console.h"
#include "paths/paths.h"
#include "waves/view_list.h"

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

/* A trace, and what is being written beside it. */
typedef struct view_files {
    pool memory;
    const char *trace_path, *stem;
    const moment *at;
    string_list lines;
} view_files;

static const char *name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Returns the time across the screen. */
static panelsim_time place_screen(const moment *at, panelsim_time *start)
{
    panelsim_time length = at->to - at->from;
    panelsim_time shown = at->shown > 0 && at->shown < length ? at->shown : length;
    /* GTKWave opens at the beginning if its window would reach past the end. */
    panelsim_time latest = at->to - shown - shown / 8;
    *start = time_max(time_min(at->marker - shown / 2, latest), at->from);
    return shown;
}

static void write_position(FILE *out, const moment *at)
{
    panelsim_time start, shown = place_screen(at, &start);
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

/* `name` is relative to waves/. */
static bool copy_filter(view_files *self, const char *name, panelsim_error *error)
{
    char waves[PATH_MAX];
    const char *folder = pool_format(&self->memory, "%s.filters", self->stem);
    char *text = panelsim_data_path("waves", waves, sizeof waves, error)
                     ? textfile_read(pool_format(&self->memory, "%s/%s", waves, name), error)
                     : NULL;
    bool copied = text && path_make_folder(folder, error) &&
                  outfile_save(pool_format(&self->memory, "%s/%s", folder, name_of(name)), text,
                               strlen(text), error);
    free(text);
    return copied;
}

/* Given both names, GTKWave takes every path as relative to the save file. */
static bool write_gtkwave(view_files *self, FILE *out, const char *path, panelsim_error *error)
{
    bool can_name = !strpbrk(name_of(path), "\"\n\r");
    if (can_name) {
        fprintf(out, "[dumpfile] \"%s\"\n[savefile] \"%s\"\n", name_of(self->trace_path),
                name_of(path));
    }
    write_position(out, self->at);
    for (size_t i = 0; i < self->lines.count; i++) {
        const char *line = self->lines.items[i];
        const char *filter = line[0] == '^' ? strchr(line, ' ') : NULL;
        if (!filter) {
            fprintf(out, "%s\n", line);
        } else if (can_name) {
            fprintf(out, "%.*s %s.filters/%s\n", (int)(filter - line), line, name_of(self->stem),
                    name_of(filter + 1));
            if (!copy_filter(self, filter + 1, error)) {
                return false;
            }
        }
    }
    return true;
}

/* Times are in the trace's own unit. */
static bool write_surfer(view_files *self, FILE *out, const char *path, panelsim_error *error)
{
    (void)path, (void)error;
    panelsim_time start, shown = place_screen(self->at, &start);
    view_list_write_surfer(out, &self->memory, &self->lines);
    fprintf(out, "cursor_set %lld\nzoom_to %lld %lld\n", (long long)self->at->marker,
            (long long)start, (long long)start + shown);
    return true;
}

typedef struct view_format {
    const char *ending, *comment;
    bool (*write)(view_files *self, FILE *out, const char *path, panelsim_error *error);
} view_format;

enum { FOR_GTKWAVE, FOR_SURFER };

static const view_format formats[] = {
    [FOR_GTKWAVE] = {".gtkw", "[*]", write_gtkwave},
    [FOR_SURFER] = {".sucl", "###", write_surfer},
};

/* The last line holds a checksum of those above it, which tells a file that nobody has changed. */
enum { SEAL_SIZE = sizeof "[*] panelsim view 1, checksum 00000000\n" - 1 };

static void format_seal(const view_format *format, const char *text, size_t size,
                        char seal[SEAL_SIZE + 1])
{
    snprintf(seal, SEAL_SIZE + 1, "%.3s panelsim view 1, checksum %08x\n", format->comment,
             (unsigned)crc32_z(0, (const Bytef *)text, size));
}

static bool is_users(const view_format *format, const char *path)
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
        format_seal(format, text, size - SEAL_SIZE, seal);
        sealed = memcmp(seal, text + size - SEAL_SIZE, SEAL_SIZE) == 0;
    }
    free(text);
    return !sealed;
}

/* Returns its path, or NULL. */
static const char *write_file(view_files *self, const view_format *format, panelsim_error *error)
{
    const char *usual = pool_format(&self->memory, "%s%s", self->stem, format->ending);
    const char *path = usual;
    for (int number = 2; is_users(format, path); number++) {
        path = pool_format(&self->memory, "%s.%d%s", self->stem, number, format->ending);
    }
    if (path != usual) {
        console_note("%s is not as panelsim wrote it, so it is kept. This run's view is %s.", usual,
                     path);
    }
    textbuffer buffer;
    text_begin(&buffer);
    if (!format->write(self, buffer.out, path, error)) {
        free(text_end(&buffer));
        return NULL;
    }
    fflush(buffer.out);
    char seal[SEAL_SIZE + 1];
    format_seal(format, buffer.text, buffer.size, seal);
    fputs(seal, buffer.out);
    return text_save_and_free(text_end(&buffer), path, error) ? path : NULL;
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

static const char *stem_of_trace(pool *memory, const char *path)
{
    const char *ending = strrchr(path, '.');
    return pool_format(memory, "%.*s", ending ? (int)(ending - path) : (int)strlen(path), path);
}

char *savefile_write(const char *trace_path, const moment *at, driver *source,
                     panelsim_error *error)
{
    view_files self = {.trace_path = trace_path, .at = at};
    self.stem = stem_of_trace(&self.memory, trace_path);
    shown_signals design = source->list_signals ? source->list_signals(source) : (shown_signals){0};
    const char *path = view_list_read(&self.lines, &self.memory, at->view, design, error) &&
                               write_file(&self, &formats[FOR_SURFER], error)
                           ? write_file(&self, &formats[FOR_GTKWAVE], error)
                           : NULL;
    char *command = path ? command_for(trace_path, path) : NULL;
    pool_free(&self.memory);
    return command;
}

static void remove_filters(pool *memory, const char *stem)
{
    char waves[PATH_MAX];
    glob_t ours = {0};
    if (panelsim_data_path("waves", waves, sizeof waves, NULL)) {
        glob(pool_format(memory, "%s/filters/*", waves), 0, NULL, &ours);
    }
    for (size_t i = 0; i < ours.gl_pathc; i++) {
        unlink(pool_format(memory, "%s.filters/%s", stem, name_of(ours.gl_pathv[i])));
    }
    globfree(&ours);
    rmdir(pool_format(memory, "%s.filters", stem));
}

void savefile_remove(const char *trace_path)
{
    pool memory = {0};
    const char *stem = stem_of_trace(&memory, trace_path);
    bool any_kept = false;
    for (const view_format *format = formats; format < formats + COUNT_OF(formats); format++) {
        const char *path = pool_format(&memory, "%s%s", stem, format->ending);
        if (is_users(format, path)) {
            any_kept = true;
        } else {
            unlink(path);
        }
    }
    if (!any_kept) {
        remove_filters(&memory, stem);
    }
    pool_free(&memory);
}
