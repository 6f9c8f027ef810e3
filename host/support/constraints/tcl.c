#include "constraints/tcl.h"

#include <stdlib.h>

#include "base/ascii.h"
#include "base/units.h"

#define UNKNOWN "$?"

typedef struct tcl_reader {
    tcl_script *script;
    const char *at;
    int line, depth;
    size_t expanded; /* bytes that variables have added */
    panelsim_error *error;
} tcl_reader;

bool tcl_is_unknown(const char *value)
{
    return strstr(value, UNKNOWN) != NULL;
}

string_list tcl_elements(pool *memory, const char *list)
{
    return pool_split(memory, list, " \t\n{}\"\\");
}

const char *tcl_option(const string_list *words, const char *flag)
{
    for (size_t i = 1; i + 1 < words->count; i++) {
        if (ascii_same(words->items[i], flag)) {
            return words->items[i + 1];
        }
    }
    return NULL;
}

static char take(tcl_reader *self)
{
    self->line += *self->at == '\n';
    return *self->at++;
}

static size_t variable_index(const tcl_script *script, const char *name, size_t length)
{
    size_t i = 0;
    while (i < script->names.count && (strlen(script->names.items[i]) != length ||
                                       memcmp(script->names.items[i], name, length) != 0)) {
        i++;
    }
    return i;
}

/* The value of the $NAME, ${NAME} or $NAME(KEY) at `*text`, which moves past it. */
static const char *take_variable(const tcl_script *script, const char **text)
{
    bool braced = (*text)[1] == '{';
    const char *name = *text + 1 + braced;
    name += strspn(name, ":");
    const char *end = name;
    while (ascii_word(*end)) {
        end++;
    }
    if (*end == '(') {
        end += strcspn(end, ") \n");
        end += *end == ')';
    }
    *text = end + (braced && *end == '}');
    size_t index = variable_index(script, name, (size_t)(end - name));
    return index < script->names.count ? script->values.items[index] : UNKNOWN;
}

static double sum(const tcl_script *script, const char **text, int depth);

/* NAN for what it cannot work out. */
static double factor(const tcl_script *script, const char **text, int depth)
{
    *text = ascii_skip_blanks(*text);
    double value = NAN;
    if (**text == '(' && depth < TCL_NESTING_MAX) {
        ++*text;
        value = sum(script, text, depth + 1);
        *text += **text == ')';
    } else if (**text == '$') {
        const char *rest = units_scan_number(take_variable(script, text), 0, &value);
        value = rest && !*rest ? value : NAN;
    } else {
        const char *rest = units_scan_number(*text, 0, &value);
        value = rest ? value : NAN;
        *text = rest ? rest : *text;
    }
    *text = ascii_skip_blanks(*text);
    return value;
}

static double product(const tcl_script *script, const char **text, int depth)
{
    double value = factor(script, text, depth);
    while (**text == '*' || **text == '/') {
        bool multiplies = *(*text)++ == '*';
        double other = factor(script, text, depth);
        value = multiplies ? value * other : other != 0 ? value / other : NAN;
    }
    return value;
}

static double sum(const tcl_script *script, const char **text, int depth)
{
    double value = product(script, text, depth);
    while (**text == '+' || **text == '-') {
        double sign = *(*text)++ == '+' ? 1 : -1;
        value += sign * product(script, text, depth);
    }
    return value;
}

static void set_variable(tcl_script *script, const char *name, const char *value)
{
    size_t index = variable_index(script, name, strlen(name));
    if (index < script->names.count) {
        script->values.items[index] = value;
    } else if (index < TCL_VARIABLES_MAX) {
        pool_add(script->memory, &script->names, name);
        pool_add(script->memory, &script->values, value);
    }
}

static const char *value_of(const tcl_script *script, const string_list *words)
{
    pool *memory = script->memory;
    if (words->count < 2) {
        return UNKNOWN;
    }
    const char *name = words->items[0];
    string_list rest = {words->items + 1, words->count - 1};
    if (strcmp(name, "expr") == 0) {
        const char *text = pool_join(memory, &rest, " ");
        double value = sum(script, &text, 0);
        return isfinite(value) && !*text ? pool_format(memory, "%.12g", value) : UNKNOWN;
    }
    if (strcmp(name, "file") == 0 && strcmp(rest.items[0], "join") == 0) {
        return pool_join(memory, &(string_list){rest.items + 1, rest.count - 1}, "/");
    }
    bool selects = strcmp(name, "get_ports") == 0 || strcmp(name, "get_port") == 0 ||
                   strcmp(name, "get_nets") == 0;
    if (strcmp(name, "list") == 0 ||
        (selects && !list_has(words, "-filter") && !list_has(words, "-of_objects"))) {
        return pool_join(memory, &rest, " ");
    }
    return UNKNOWN;
}

static bool take_command(tcl_reader *self, string_list *words);

/* The vendors' tools take data[3], data[*] and data[7..0] as names, not as commands. */
static size_t index_length(const char *text)
{
    size_t length = 1 + strspn(text + 1, "0123456789*?.:");
    return length > 1 && text[length] == ']' ? length + 1 : 0;
}

static bool take_substitution(tcl_reader *self, FILE *out)
{
    const char *value = NULL;
    if (*self->at == '$') {
        value = take_variable(self->script, &self->at);
    } else {
        if (++self->depth > TCL_NESTING_MAX) {
            return error_set(self->error, "brackets nest more than %d deep", TCL_NESTING_MAX);
        }
        self->at++;
        string_list words = {0};
        if (!take_command(self, &words)) {
            return false;
        }
        if (*self->at != ']') {
            return error_set(self->error, "a [ is not closed");
        }
        self->at++;
        self->depth--;
        value = value_of(self->script, &words);
    }
    self->expanded += strlen(value);
    fputs(value, out);
    return self->expanded <= TCL_EXPANSION_MAX ||
           error_set(self->error, "its variables expand to more than %d MB",
                     TCL_EXPANSION_MAX >> 20);
}

static bool take_braced(tcl_reader *self, FILE *out)
{
    self->at++;
    for (size_t open = 1; *self->at;) {
        char next = take(self);
        open += next == '{';
        if (next == '}' && --open == 0) {
            return true;
        }
        fputc(next, out);
        if (next == '\\' && *self->at) {
            fputc(take(self), out);
        }
    }
    return error_set(self->error, "a { is not closed");
}

static bool ends_word(const tcl_reader *self)
{
    return !*self->at || ascii_blank(*self->at) || *self->at == ';' ||
           (*self->at == ']' && self->depth) || starts_with(self->at, "\\\n");
}

/* A backslash before a letter stays, since there it is part of a Windows path. */
static bool take_text(tcl_reader *self, FILE *out)
{
    bool quoted = *self->at == '"';
    self->at += quoted;
    while (quoted ? *self->at && *self->at != '"' : !ends_word(self)) {
        size_t index = *self->at == '[' ? index_length(self->at) : 0;
        if (index) {
            self->at += fwrite(self->at, 1, index, out);
        } else if (*self->at == '[' || *self->at == '$') {
            if (!take_substitution(self, out)) {
                return false;
            }
        } else {
            self->at += *self->at == '\\' && self->at[1] && strchr("[]{}$\"\\ ", self->at[1]);
            fputc(take(self), out);
        }
    }
    if (quoted && !*self->at) {
        return error_set(self->error, "a quote is not closed");
    }
    self->at += quoted;
    return true;
}

/* Gowin's files have // comments, and people put comments of both kinds after a command. */
static void skip_space(tcl_reader *self)
{
    for (;;) {
        if (starts_with(self->at, "\\\n")) {
            self->at++;
        } else if (*self->at == '#' || starts_with(self->at, "//")) {
            self->at += strcspn(self->at, "\n");
            continue;
        } else if (!ascii_blank(*self->at) || (*self->at == '\n' && !self->depth)) {
            return;
        }
        take(self);
    }
}

static bool take_command(tcl_reader *self, string_list *words)
{
    for (skip_space(self); !ends_word(self); skip_space(self)) {
        textbuffer word;
        text_begin(&word);
        bool good = *self->at == '{' ? take_braced(self, word.out) : take_text(self, word.out);
        char *text = text_end(&word);
        pool_add(self->script->memory, words, pool_format(self->script->memory, "%s", text));
        free(text);
        if (!good) {
            return false;
        }
    }
    return true;
}

bool tcl_read(tcl_script *script, const char *text, panelsim_error *error)
{
    tcl_reader self = {.script = script, .at = text, .line = 1, .error = error};
    while (*self.at) {
        int line = self.line;
        string_list words = {0};
        bool good = take_command(&self, &words);
        if (good && words.count == 3 && strcmp(words.items[0], "set") == 0) {
            set_variable(script, words.items[1], words.items[2]);
        } else if (!good ||
                   (words.count && !script->command(script->context, &words, line, error))) {
            return error_prefix(error, "%s:%d: ", script->path, line);
        }
        if (*self.at) {
            take(&self);
        }
    }
    return true;
}
