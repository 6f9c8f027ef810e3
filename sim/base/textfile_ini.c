/* inih is not used: it cuts lines at 200 bytes and section names at 49, takes an indented key for
 * part of the value above, and Debian's build is configured through process-wide variables. */
#include "base/textfile.h"

#include <stdlib.h>

#include "base/ascii.h"
#include "base/error.h"

/* The strings lie in a private copy of the text. */
typedef struct ini_parser {
    textfile_ini_entry *entry;
    void *context;
    const char *section;
    int line; /* to blame for an error */

    /* The last key, held back because the next line may continue its value. */
    const char *key;
    char *value, *value_end;
    int key_line;
    size_t key_indent;
} ini_parser;

static char *lower_case(char *text)
{
    for (char *at = text; *at; at++) {
        *at = ascii_lower(*at);
    }
    return text;
}

static void cut_comment(char *line)
{
    char before = ' ';
    for (char *at = line; *at; before = *at++) {
        bool word_start = ascii_blank(before) || before == '=';
        char *close = word_start && (*at == '"' || *at == '\'') ? strchr(at + 1, *at) : NULL;
        if (close && !ascii_word(close[1])) {
            at = close;
        } else if ((*at == '#' || *at == ';') &&
                   (ascii_blank(before) || (before == ']' && *line == '['))) {
            *at = '\0';
            return;
        }
    }
}

static bool starts_with_key(const char *line)
{
    const char *at = line;
    while (ascii_word(*at) || *at == '.' || *at == '-') {
        at++;
    }
    return at > line && *ascii_skip_blanks(at) == '=';
}

static bool deliver(ini_parser *ini, panelsim_error *error)
{
    const char *key = ini->key;
    ini->key = NULL;
    if (key && !ini->entry(ini->context, ini->section, key, ascii_unquote(ini->value),
                           ini->key_line, error)) {
        ini->line = ini->key_line;
        return false;
    }
    return true;
}

static void continue_value(ini_parser *ini, const char *line)
{
    size_t length = strlen(line);
    if (ini->value_end > ini->value) {
        *ini->value_end++ = ' ';
    }
    memmove(ini->value_end, line, length + 1);
    ini->value_end += length;
}

static bool open_section(ini_parser *ini, char *line, panelsim_error *error)
{
    size_t last = strlen(line) - 1;
    if (line[last] != ']') {
        return error_set(error, "'%.80s' is not a section heading such as [name]", line);
    }
    line[last] = '\0';
    ini->section = lower_case(ascii_trim(line + 1));
    return true;
}

static bool open_key(ini_parser *ini, char *line, size_t indent, panelsim_error *error)
{
    char *separator = strpbrk(line, "=:");
    if (!separator || separator == line) {
        return error_set(error, "expected KEY = VALUE, not '%.80s'", line);
    }
    *separator = '\0';
    ini->key = lower_case(ascii_trim(line));
    ini->value = ascii_trim(separator + 1);
    ini->value_end = ini->value + strlen(ini->value);
    ini->key_line = ini->line;
    ini->key_indent = indent;
    return true;
}

static bool parse_line(ini_parser *ini, char *line, panelsim_error *error)
{
    size_t indent = strspn(line, " \t");
    cut_comment(line + indent);
    line = ascii_trim(line);
    if (!*line) {
        return true;
    }
    bool heading = line[0] == '[' && line[strlen(line) - 1] == ']';
    if (ini->key && indent > ini->key_indent && !heading && !starts_with_key(line)) {
        continue_value(ini, line);
        return true;
    }
    return deliver(ini, error) &&
           (*line == '[' ? open_section(ini, line, error) : open_key(ini, line, indent, error));
}

bool textfile_parse_ini(const char *name, const char *text, textfile_ini_entry *entry,
                        void *context, panelsim_error *error)
{
    char *copy = strdup(text);
    if (!copy) {
        return error_set(error, "%s: out of memory", name);
    }
    ini_parser ini = {.entry = entry, .context = context, .section = ""};
    bool ok = true;
    for (char *rest = copy; ok && rest;) {
        ini.line++;
        ok = parse_line(&ini, strsep(&rest, "\n"), error);
    }
    ok = ok && deliver(&ini, error);
    free(copy);
    return ok || error_prefix(error, "%s:%d: ", name, ini.line);
}
