#include "waves/view_list.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/textfile.h"

/* GTKWave's flags for the lines that follow. */
#define TITLE "@200"
#define HEX "@22"
#define DECIMAL "@24"
#define BINARY "@28"
#define REAL "@40020"

#define STATUS "panelsim.status."

enum { DECIMAL_BITS_MAX = 16 };

static void add_colours(string_list *lines, pool *memory)
{
    POOL_ADD(memory, lines, BINARY, STATUS "de", STATUS "wrong", DECIMAL, STATUS "red[7:0]",
             STATUS "expected_red[7:0]", STATUS "green[7:0]", STATUS "expected_green[7:0]",
             STATUS "blue[7:0]", STATUS "expected_blue[7:0]");
}

static const char *line_of(pool *memory, const shown_signal *signal)
{
    char *name = pool_format(memory, signal->width > 1 ? "design.%s[%d:0]" : "design.%s",
                             signal->name, signal->width - 1);
    for (char *at = name; *at; at++) {
        if ((unsigned char)*at <= ' ') {
            *at = '_';
        }
    }
    /* GTKWave shows no scope, so a signal below the top gets its instance's name in an alias. */
    const char *top = strchr(name + strlen("design."), '.'), *last = strrchr(name, '.');
    const char *instance = top && last > top ? memrchr(name, '.', (size_t)(last - name)) : NULL;
    return instance && !strchr(name, '}') ? pool_format(memory, "+{%s} %s", instance + 1, name)
                                          : name;
}

static const char *format_of(const shown_signal *signal)
{
    return signal->width == 0                      ? REAL
           : signal->width > DECIMAL_BITS_MAX      ? HEX
           : signal->width == 1 || signal->is_lane ? BINARY
                                                   : DECIMAL;
}

static void add_group(string_list *lines, pool *memory, shown_signals design, bool ports)
{
    bool titled = false;
    for (size_t i = 0; i < design.count; i++) {
        const shown_signal *signal = &design.items[i];
        if (signal->is_port != ports) {
            continue;
        }
        if (!titled) {
            POOL_ADD(memory, lines, TITLE, ports ? "-Ports of the design" : "-What feeds them");
            titled = true;
        }
        POOL_ADD(memory, lines, format_of(signal), line_of(memory, signal));
    }
}

/* In a view of the picture, the colour's channels and the design take the place of `rgb`. Any other
 * view gets the ports at its end. */
bool view_list_read(string_list *lines, pool *memory, const char *view, shown_signals design,
                    panelsim_error *error)
{
    char folder[PATH_MAX];
    char *text = panelsim_data_path("waves", folder, sizeof folder, error)
                     ? textfile_read(pool_format(memory, "%s/%s.gtkw", folder, view), error)
                     : NULL;
    if (!text) {
        return false;
    }
    string_list given = pool_split(memory, text, "\n");
    free(text);
    bool shows_picture = false;
    for (size_t i = 0; i < given.count; i++) {
        if (starts_with(given.items[i], STATUS "rgb[")) {
            shows_picture = true;
            add_colours(lines, memory);
            add_group(lines, memory, design, true);
            add_group(lines, memory, design, false);
        } else {
            pool_add(memory, lines, given.items[i]);
        }
    }
    if (!shows_picture) {
        add_group(lines, memory, design, true);
    }
    return true;
}

/* Surfer names a vector without its range, and takes one word as a divider's title. */
void view_list_write_surfer(FILE *out, pool *memory, const string_list *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        const char *line = lines->items[i];
        const char *alias_end = starts_with(line, "+{") ? strstr(line, "} ") : NULL;
        line = alias_end ? alias_end + 2 : line;
        if (*line == '-') {
            string_list words = pool_split(memory, line + 1, " ,;#");
            fprintf(out, "divider_add %s\n", pool_join(memory, &words, "_"));
        } else if ((starts_with(line, "panelsim.") || starts_with(line, "design.")) &&
                   !strpbrk(line, ";#")) {
            size_t length =
                ends_with(line, ":0]") ? (size_t)(strrchr(line, '[') - line) : strlen(line);
            fprintf(out, "variable_add %.*s\n", (int)length, line);
        }
    }
}
