#include "support/trace_file.h"

#include <stdio.h>
#include <stdlib.h>

#include "support/program.h"

enum { SIGNALS_MAX = 4096 };

struct trace_file {
    size_t count;
    struct {
        char name[160], code[8];
    } signals[SIGNALS_MAX];
    const char *changes;
};

static const char *next_line(const char *line)
{
    const char *end = strchr(line, '\n');
    return end ? end + 1 : line + strlen(line);
}

/* A copy, as sscanf() measures the whole of what it is given. */
static void declare(trace_file *trace, char *scope, size_t size, const char *text)
{
    char line[256] = "", name[128], code[8], range[32];
    text_append(line, sizeof line, "%.*s", (int)(next_line(text) - text), text);
    if (sscanf(line, "$scope %*s %127s", name) == 1) {
        text_append(scope, size, "%s.", name);
    } else if (strncmp(line, "$upscope", 8) == 0) {
        scope[strlen(scope) - 1] = '\0';
        char *dot = strrchr(scope, '.');
        *(dot ? dot + 1 : scope) = '\0';
    } else if (sscanf(line, "$var %*s %*d %7s %127s %31s", code, name, range) == 3) {
        cr_assert_lt(trace->count, SIGNALS_MAX);
        text_append(trace->signals[trace->count].name, sizeof trace->signals[0].name, "%s%s%s",
                    scope, name, range[0] == '[' ? range : "");
        memcpy(trace->signals[trace->count++].code, code, sizeof code);
    }
}

const trace_file *read_trace(const char *path)
{
    if (strstr(path, ".vcd")) {
        assert_status(PROGRAM("vcd2fst", path, "converted.fst"), 0);
        path = "converted.fst";
    }
    outcome text = PROGRAM("fst2vcd", path);
    assert_status(text, 0);
    trace_file *trace = scratch_keep(calloc(1, sizeof *trace));
    char scope[256] = "";
    const char *line = text.out;
    for (; *line && *line != '#'; line = next_line(line)) {
        declare(trace, scope, sizeof scope, line);
    }
    cr_assert_eq(*line, '#', "%s holds no time", path);
    trace->changes = line;
    return trace;
}

static const char *code_of(const trace_file *trace, const char *name)
{
    size_t length = strlen(name);
    for (size_t i = 0; i < trace->count; i++) {
        const char *own = trace->signals[i].name;
        if (strncmp(own, name, length) == 0 &&
            (own[length] == '\0' || (own + length == strrchr(own, '[') && strchr(own, ':')))) {
            return trace->signals[i].code;
        }
    }
    return NULL;
}

bool trace_has(const trace_file *trace, const char *name)
{
    return code_of(trace, name) != NULL;
}

const char *trace_value(const trace_file *trace, const char *name, panelsim_time time)
{
    const char *code = code_of(trace, name), *value = "";
    cr_assert_not_null(code, "the trace has no %s", name);
    size_t length = 0, code_length = strlen(code);
    for (const char *line = trace->changes; *line; line = next_line(line)) {
        if (*line == '#' && strtoll(line + 1, NULL, 10) > time) {
            break;
        }
        bool scalar = !strchr("#$brs", *line);
        size_t width = scalar ? 1 : strcspn(line, " \n") + 1;
        if (strncmp(line + width, code, code_length) == 0 && line[width + code_length] == '\n' &&
            *line != '#' && *line != '$') {
            value = scalar ? line : line + 1;
            length = scalar ? 1 : width - 2;
        }
    }
    return scratch_format("%.*s", (int)length, value);
}

int64_t trace_number(const trace_file *trace, const char *name, panelsim_time time)
{
    const char *digits = trace_value(trace, name, time);
    return !*digits || strpbrk(digits, "xz") ? -1 : strtoll(digits, NULL, 2);
}

panelsim_time trace_start(const trace_file *trace)
{
    return strtoll(trace->changes + 1, NULL, 10);
}

panelsim_time trace_end(const trace_file *trace)
{
    const char *last = trace->changes;
    for (const char *line = last; *line; line = next_line(line)) {
        last = *line == '#' ? line : last;
    }
    return strtoll(last + 1, NULL, 10);
}

panelsim_time read_marker(const char *path)
{
    const char *line = strstr(scratch_read(path, NULL), "\n*");
    cr_assert_not_null(line, "%s has no marker", path);
    return strtoll(line + strcspn(line, " "), NULL, 10);
}
