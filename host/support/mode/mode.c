#include "mode/mode.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/ascii.h"
#include "base/escape.h"
#include "base/textfile.h"
#include "base/units.h"
#include "dpcd/kernel_log.h"
#include "mode/draft.h"
#include "panelsim/edid.h"
#include "paths/inputs.h"
#include "pool/memory.h"

#define EXAMPLE "\"69.3 1366 1404 1426 1436 768 771 777 803\""

static void PRINTF_LIKE(2, 3) add_note(loaded_mode *result, const char *format, ...)
{
    if (result->note_count < MODE_NOTES_MAX) {
        va_list arguments;
        va_start(arguments, format);
        text_append_list(result->notes[result->note_count++], sizeof result->notes[0], format,
                         arguments);
        va_end(arguments);
    }
}

static void add_notes(loaded_mode *result, const mode_candidates *modes)
{
    const draft *best = &modes->best;
    if (modes->varied && !modes->wanted) {
        add_note(result, "of %d modes, took %s: '%s' on line %d (FILE:NAME picks another)",
                 modes->count, candidates_reason(modes), best->label[0] ? best->label : best->name,
                 best->line);
    }
    if (modes->several_mappings) {
        add_note(result,
                 "the file uses this mode with several bus formats, so it gives no mapping");
    }
    const panelsim_mode *m = &result->mode;
    int h_back = m->h_total - m->h_active - m->h_front_porch - m->h_sync;
    int v_back = m->v_total - m->v_active - m->v_front_porch - m->v_sync;
    if (h_back < 0 || v_back < 0) {
        add_note(result, "the %s sync ends after the total, which leaves a back porch of %d",
                 h_back < 0 ? "horizontal" : "vertical", h_back < 0 ? h_back : v_back);
    }
}

static bool find_modes(const char *text, mode_candidates *modes, panelsim_error *error)
{
    static bool (*const readers[])(const char *, mode_candidates *, panelsim_error *) = {
        read_kernel_c, read_device_tree, read_mode_lines};
    for (size_t i = 0; i < COUNT_OF(readers) && modes->count == 0; i++) {
        if (!readers[i](text, modes, error)) {
            return false;
        }
    }
    if (!modes->has_best && modes->count > 0) {
        return error_set(error, "no mode is named '%s'; the names are: %s", modes->wanted,
                         modes->names);
    }
    return modes->has_best ||
           error_set(error, "no mode found; give a modeline such as " EXAMPLE ", or a file with a "
                            "device tree, kernel C, a log, xrandr or fbset output, or an EDID");
}

/* What is missing may be in an included file. */
static void advise_cpp(const char *text, const char *path, panelsim_error *error)
{
    bool of_dtc = strstr(text, "/include/") != NULL;
    if (!error || !path || (!of_dtc && !strstr(text, "#include"))) {
        return;
    }
    textbuffer command;
    text_begin(&command);
    fputs(strstr(text, "#include") ? "cpp -P -nostdinc -undef -x assembler-with-cpp -I FOLDER "
                                   : "dtc -O dts -i FOLDER ",
          command.out);
    escape_shell(command.out, path);
    char *words = text_end(&command);
    text_append(error->message, sizeof error->message,
                ". %s is not followed; if the mode depends on it, give the output of: %s",
                strstr(text, "#include") ? "#include" : "/include/", words);
    free(words);
}

static void read_delays(const char *text, const mode_candidates *modes, driver_delays *found)
{
    const char *name = modes->has_best ? modes->best.name : modes->wanted;
    delays_read_c(text, name, modes->has_best ? modes->count == 1 : !name, found);
    if (found->count == 0 && !found->note[0] && (modes->has_best || !name)) {
        char *unquoted = memory_format("%s", text);
        kernel_log_unquote(unquoted);
        delays_read_i915(unquoted, found);
        free(unquoted);
    }
}

/* `path` is NULL for text that was given directly. */
static bool parse(const char *text, const char *path, mode_candidates *modes, loaded_mode *result,
                  panelsim_error *error)
{
    *result = (loaded_mode){0};
    bool found = find_modes(text, modes, error);
    if (modes->with_delays && modes->error_line == 0) {
        read_delays(text, modes, &result->power);
    }
    if (!modes->has_best && result->power.count > 0) {
        return true;
    }
    if (!modes->has_best && modes->count == 0 && result->power.note[0]) {
        error_set(error, "no mode found, and %s", result->power.note);
    }
    if (found && draft_finish(&modes->best, &result->mode, &modes->error_line, error)) {
        result->has_mapping = modes->best.has_mapping;
        result->mapping = modes->best.mapping;
        result->mirror = modes->best.mirror;
        add_notes(result, modes);
        return true;
    }
    advise_cpp(text, path, error);
    if (path) {
        return modes->error_line ? error_prefix(error, "%s:%d: ", path, modes->error_line)
                                 : error_prefix(error, "%s: ", path);
    }
    if (modes->error_line && strchr(text, '\n')) {
        return error_prefix(error, "mode, line %d: ", modes->error_line);
    }
    char shown[100] = "";
    text_append(shown, sizeof shown, "%.*s", (int)strcspn(text, "\n"), text);
    return error_prefix(error, "mode '%s': ", shown);
}

static bool parse_text(const char *text, mode_candidates modes, loaded_mode *result,
                       panelsim_error *error)
{
    char *plain = textfile_decode((const uint8_t *)text, strlen(text), error);
    bool ok = plain && parse(plain, NULL, &modes, result, error);
    free(plain);
    return ok;
}

bool mode_parse(const char *text, loaded_mode *result, panelsim_error *error)
{
    return parse_text(text, (mode_candidates){0}, result, error);
}

static bool load_edid(const uint8_t *contents, size_t size, loaded_mode *result)
{
    uint8_t bytes[PANELSIM_EDID_BYTES_MAX];
    panelsim_edid edid;
    size = panelsim_edid_parse(contents, size, bytes, NULL);
    if (!panelsim_edid_decode(bytes, size, &edid, NULL) || !mode_validate(&edid.modes[0], NULL)) {
        return false;
    }
    *result = (loaded_mode){.mode = edid.modes[0]};
    add_note(result, "the file holds an EDID; took its first mode");
    return true;
}

static bool load_contents(const uint8_t *contents, size_t size, const char *path,
                          mode_candidates modes, loaded_mode *result, panelsim_error *error)
{
    if (size >= 4 && memcmp(contents, "\xD0\x0D\xFE\xED", 4) == 0) {
        return error_set(error, "%s is a compiled device tree; decompile it with dtc -I dtb -O dts",
                         path);
    }
    char *text = textfile_decode(contents, size, error);
    bool ok = text ? parse(text, path, &modes, result, error) : error_prefix(error, "%s: ", path);
    free(text);
    return ok || (modes.count == 0 && !modes.wanted && load_edid(contents, size, result));
}

static bool load_file(const char *path, mode_candidates modes, loaded_mode *result,
                      panelsim_error *error)
{
    size_t size;
    uint8_t *contents = input_read_bytes(path, &size, error);
    bool ok = contents && load_contents(contents, size, path, modes, result, error);
    free(contents);
    return ok;
}

/* Only decides which message a mistake gets. */
static bool looks_like_path(const char *text)
{
    const char *dot = strrchr(text, '.');
    return !strpbrk(text, "\n=\"") && !(ascii_digit(*text) && strchr(text, ' ')) &&
           (strchr(text, '/') || (dot && ascii_letter(dot[1])));
}

static bool load(const char *text_or_path, mode_candidates modes, loaded_mode *result,
                 panelsim_error *error)
{
    if (access(text_or_path, F_OK) == 0) {
        return load_file(text_or_path, modes, result, error);
    }
    const char *colon = strrchr(text_or_path, ':');
    if (colon && colon[1] && colon - text_or_path < PATH_MAX) {
        char path[PATH_MAX] = "";
        text_append(path, sizeof path, "%.*s", (int)(colon - text_or_path), text_or_path);
        if (access(path, F_OK) == 0) {
            modes.wanted = colon + 1;
            return load_file(path, modes, result, error);
        }
    }
    return parse_text(text_or_path, modes, result, error) ||
           (looks_like_path(text_or_path) && load_file(text_or_path, modes, result, error));
}

bool mode_load(const char *text_or_path, loaded_mode *result, panelsim_error *error)
{
    return load(text_or_path, (mode_candidates){0}, result, error);
}

bool mode_load_with_delays(const char *text_or_path, loaded_mode *result, panelsim_error *error)
{
    return load(text_or_path, (mode_candidates){.with_delays = true}, result, error);
}

mode_text mode_format(const panelsim_mode *mode)
{
    mode_text line = {""};
    int h_start = mode->h_active + mode->h_front_porch;
    int v_start = mode->v_active + mode->v_front_porch;
    text_append(line.text, sizeof line.text, "%.10g %d %d %d %d %d %d %d %d %chsync %cvsync",
                round(mode->pixel_clock_hz) / 1e6, mode->h_active, h_start, h_start + mode->h_sync,
                mode->h_total, mode->v_active, v_start, v_start + mode->v_sync, mode->v_total,
                mode->h_sync_positive ? '+' : '-', mode->v_sync_positive ? '+' : '-');
    return line;
}

mode_text mode_summary(const panelsim_mode *mode)
{
    mode_text line = {""};
    text_append(line.text, sizeof line.text, "%dx%d at %.3f Hz, %s", mode->h_active, mode->v_active,
                mode_frame_rate(mode), units_format(mode->pixel_clock_hz, "Hz").text);
    return line;
}
