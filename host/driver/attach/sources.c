#include "attach/sources.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "hdl/library.h"
#include "paths/inputs.h"
#include "project/project.h"

enum { NESTING_MAX = 16, WORDS_MAX = 100000, WORD_MAX = 8192, ABSENT_SHOWN = 5 };

#define DESIGN_ENDINGS ".v .sv .vlg .verilog .vqm .xci " VHDL_ENDINGS
#define MEMORY_ENDINGS ".mem .hex .mif .mi .coe"

static const char c_advice[] = "attach compiles no C or C++; build that bench yourself, with the "
                               "module panelsim_lvds, panelsim_edp or panelsim_rgb in it";

static const struct {
    const char *endings, *advice;
} foreign_files[] = {{".c .cc .cpp", c_advice},
                     {".vcd .fst", "this is a recording; use `panelsim replay`"},
                     {".f", "this is a list of files; give it with -f or -F"},
                     {".qpf", "name the .qsf file beside it"},
                     {".bd .bdf .sch .qsys .xco .edf .edn .dcp .ngc",
                      "attach cannot read a schematic, a block design or a netlist; give the "
                      "Verilog or VHDL that its tool generates from it"}};

typedef struct gathering {
    sources *result;
    pool *memory;
    panelsim_error *error;
    int depth;
    size_t words_read;
    const char *project_top;
} gathering;

static const char *skip_blanks(const char *text)
{
    for (;;) {
        if (isspace((unsigned char)*text)) {
            text++;
        } else if (*text == '#' || starts_with(text, "//")) {
            text += strcspn(text, "\n");
        } else if (starts_with(text, "/*")) {
            const char *end = strstr(text + 2, "*/");
            text = end ? end + 2 : text + strlen(text);
        } else {
            return text;
        }
    }
}

/* The value of the $NAME, ${NAME} or $(NAME) at `*text`, which moves past it. NULL if unset. */
static const char *take_variable(pool *memory, const char **text)
{
    bool bracketed = (*text)[1] == '{' || (*text)[1] == '(';
    const char *name = *text + 1 + bracketed;
    int length = 0;
    while (isalnum((unsigned char)name[length]) || name[length] == '_') {
        length++;
    }
    if (bracketed && name[length] != '}' && name[length] != ')') {
        return NULL;
    }
    const char *value = getenv(pool_format(memory, "%.*s", length, name));
    if (value) {
        *text = name + length + bracketed;
    }
    return value;
}

/* A single quote counts only at the start of a word, since elsewhere it is Verilog's: 8'hFF. */
static const char *take_word(pool *memory, const char **cursor, panelsim_error *error)
{
    char word[WORD_MAX] = "";
    size_t length = 0;
    const char *text = *cursor;
    char quote = 0;
    while (*text && (quote || !isspace((unsigned char)*text)) && length < sizeof word - 1) {
        const char *value = *text == '$' && quote != '\'' ? take_variable(memory, &text) : NULL;
        if (value) {
            length += (size_t)snprintf(word + length, sizeof word - length, "%s", value);
        } else if (*text == quote) {
            quote = 0;
            text++;
        } else if (!quote && (*text == '"' || (*text == '\'' && text == *cursor))) {
            quote = *text++;
        } else {
            /* Before anything else, a backslash is part of a Windows path. */
            text += *text == '\\' && text[1] && strchr(" \t\n\"'$#\\", text[1]) && quote != '\'';
            word[length++] = *text++;
        }
    }
    if (quote || length >= sizeof word - 1) {
        error_set(error, "%s: %.40s", length >= sizeof word - 1 ? "too long" : "unclosed quote",
                  *cursor);
        return NULL;
    }
    *cursor = text;
    return pool_format(memory, "%.*s", (int)length, word);
}

bool sources_split(string_list *words, pool *memory, const char *text, panelsim_error *error)
{
    while (*(text = skip_blanks(text))) {
        const char *word = take_word(memory, &text, error);
        if (!word) {
            return false;
        }
        pool_add(memory, words, word);
    }
    return true;
}

static void add(gathering *self, source_kind kind, const char *text)
{
    sources *all = self->result;
    for (size_t i = 0; kind == SOURCE_FOLDER && i < all->count; i++) {
        if (all->words[i].kind == kind && strcmp(all->words[i].text, text) == 0) {
            return;
        }
    }
    all->words = pool_grow(self->memory, all->words, all->count, sizeof *all->words);
    all->words[all->count++] = (source_word){kind, text};
}

static bool add_constraints(gathering *self, const char *path)
{
    char *text = input_read_text(path, self->error);
    bool good = text && constraints_parse(&self->result->constraints, self->memory, path, text,
                                          self->error);
    free(text);
    return good;
}

/* A header is there to be included, and a memory file to be found by its name. */
static bool add_project_file(gathering *self, const char *path)
{
    if (constraints_is_file(path)) {
        return add_constraints(self, path);
    }
    if (has_ending(path, DESIGN_ENDINGS)) {
        add(self, SOURCE_FILE, path);
    } else {
        pool_add(self->memory, &self->result->unread, path);
        add(self, SOURCE_FOLDER, folder_of(self->memory, path));
    }
    return true;
}

static void note_absent(gathering *self, const char *path, const string_list *absent)
{
    string_list names = {0};
    for (size_t i = 0; i < absent->count; i++) {
        if (has_ending(absent->items[i], DESIGN_ENDINGS " .qip") ||
            constraints_is_file(absent->items[i])) {
            pool_add(self->memory, &names, absent->items[i]);
        }
    }
    bool more = names.count > ABSENT_SHOWN;
    names.count = more ? ABSENT_SHOWN : names.count;
    if (names.count) {
        pool_add(self->memory, &self->result->notes,
                 pool_format(self->memory, "%s lists files that are not there: %s%s", path,
                             pool_join(self->memory, &names, ", "), more ? " and more" : ""));
    }
}

static bool add_project(gathering *self, const char *path)
{
    sources *all = self->result;
    project found = {.constraints = &all->constraints};
    if (!project_read(&found, self->memory, path, self->error)) {
        return false;
    }
    for (size_t i = 0; i < found.folders.count; i++) {
        add(self, SOURCE_FOLDER, found.folders.items[i]);
    }
    for (size_t i = 0; i < found.files.count; i++) {
        if (!add_project_file(self, found.files.items[i])) {
            return false;
        }
    }
    note_absent(self, path, &found.absent);
    all->has_project = true;
    self->project_top = self->project_top ? self->project_top : found.top;
    pool_add_all(self->memory, &all->defines, found.defines.items);
    pool_add_all(self->memory, &all->parameters, found.parameters.items);
    pool_add_all(self->memory, &all->absent, found.absent.items);
    pool_add_all(self->memory, &all->notes, found.notes.items);
    return true;
}

bool sources_is_known_file(const char *path)
{
    bool known = project_is_file(path) || constraints_is_file(path) ||
                 has_ending(path, DESIGN_ENDINGS " .vh .svh .vlt " MEMORY_ENDINGS);
    for (size_t i = 0; i < COUNT_OF(foreign_files); i++) {
        known |= has_ending(path, foreign_files[i].endings);
    }
    return known;
}

static bool add_file(gathering *self, source_kind kind, const char *path)
{
    if (project_is_file(path)) {
        return add_project(self, path);
    }
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0) {
        return error_set(self->error, "cannot read %s: %s", path, strerror(errno));
    }
    if (!S_ISREG(status.st_mode)) {
        return error_set(self->error, "%s is not a plain file; name the design's files", path);
    }
    for (size_t i = 0; i < COUNT_OF(foreign_files); i++) {
        if (has_ending(path, foreign_files[i].endings)) {
            return error_set(self->error, "%s: %s", path, foreign_files[i].advice);
        }
    }
    if (constraints_is_file(path)) {
        return add_constraints(self, path);
    }
    if (has_ending(path, MEMORY_ENDINGS)) {
        return add_project_file(self, path);
    }
    add(self, kind, path);
    return true;
}

static const char *under(gathering *self, const char *base, const char *path)
{
    const char *plain =
        !base || *path == '/' ? path : pool_format(self->memory, "%s/%s", base, path);
    const char *found = strchr(path, '\\') && access(plain, F_OK) != 0
                            ? locate_in(self->memory, base ? base : ".", path)
                            : NULL;
    return found ? found : plain;
}

static bool add_words(gathering *self, const string_list *words, const char *base);

static bool add_list(gathering *self, const char *path, bool relative)
{
    if (self->depth == NESTING_MAX) {
        return error_set(self->error, "-f files nest more than %d deep", NESTING_MAX);
    }
    char *text = input_read_text(path, self->error);
    if (!text) {
        return false;
    }
    string_list words = {0};
    self->depth++;
    bool good = sources_split(&words, self->memory, text, self->error) &&
                add_words(self, &words, relative ? folder_of(self->memory, path) : NULL);
    self->depth--;
    free(text);
    return good || error_prefix(self->error, "%s: ", path);
}

static bool takes_value(const char *word)
{
    static const char *const options[] = {"-f", "-F", "-y",    "-v",           "-I",
                                          "-D", "-G", "--top", "--top-module", "-top-module"};
    return list_has(&(string_list){(const char **)options, COUNT_OF(options)}, word);
}

static bool add_pair(gathering *self, const char *option, const char *value, const char *base)
{
    switch (strstr(option, "top") ? 't' : option[1]) {
    case 'f':
    case 'F':
        return add_list(self, under(self, base, value), option[1] == 'F');
    case 'y':
    case 'I':
        add(self, SOURCE_FOLDER, under(self, base, value));
        return true;
    case 'v':
        return add_file(self, SOURCE_LIBRARY, under(self, base, value));
    case 't':
        self->result->top = self->result->top ? self->result->top : value;
        return true;
    default:
        add(self, SOURCE_OPTION, pool_format(self->memory, "%s%s", option, value));
        return true;
    }
}

static bool add_word(gathering *self, const char *word, const char *before, const char *base)
{
    if (starts_with(word, "-I")) {
        add(self, SOURCE_FOLDER, under(self, base, word + 2));
    } else if (starts_with(word, "+incdir+")) {
        string_list folders = pool_split(self->memory, word + strlen("+incdir+"), "+");
        for (size_t i = 0; i < folders.count; i++) {
            add(self, SOURCE_FOLDER, under(self, base, folders.items[i]));
        }
    } else if (*word == '-' || *word == '+' ||
               (*before == '-' && access(under(self, base, word), F_OK) != 0)) {
        add(self, SOURCE_OPTION, word); /* or the value of one */
    } else {
        return add_file(self, SOURCE_FILE, under(self, base, word));
    }
    return true;
}

static bool add_words(gathering *self, const string_list *words, const char *base)
{
    for (size_t i = 0; i < words->count; i++) {
        const char *word = words->items[i];
        if (++self->words_read > WORDS_MAX) {
            return error_set(self->error, "more than %d files and options", WORDS_MAX);
        }
        if (takes_value(word) && i + 1 == words->count) {
            return error_set(self->error, "%s needs a value", word);
        }
        if (takes_value(word) ? !add_pair(self, word, words->items[++i], base)
                              : !add_word(self, word, i ? words->items[i - 1] : "", base)) {
            return false;
        }
    }
    return true;
}

static bool add_model_folders(gathering *self)
{
    static const char *const vendors[] = {"common", "xilinx", "lattice", "gowin", "intel"};
    char models[PATH_MAX];
    if (!panelsim_data_path("rtl/vendor", models, sizeof models, self->error)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(vendors); i++) {
        add(self, SOURCE_FOLDER, pool_format(self->memory, "%s/%s", models, vendors[i]));
    }
    return true;
}

bool sources_gather(sources *result, pool *memory, const run_request *request,
                    panelsim_error *error)
{
    *result = (sources){.top = request->top};
    gathering self = {.result = result, .memory = memory, .error = error};
    if (!add_words(&self, &request->verilator_options, NULL)) {
        return false;
    }
    for (size_t i = 0; i < request->files.count; i++) {
        if (!add_file(&self, SOURCE_FILE, request->files.items[i])) {
            return false;
        }
    }
    add(&self, SOURCE_FOLDER, ".");
    bool any = false;
    for (size_t i = 0, count = result->count; i < count; i++) {
        if (result->words[i].kind == SOURCE_FILE || result->words[i].kind == SOURCE_LIBRARY) {
            add(&self, SOURCE_FOLDER, folder_of(memory, result->words[i].text));
            any = true;
        }
    }
    for (size_t i = 0; i < result->count; i++) {
        if (result->words[i].kind == SOURCE_FOLDER) {
            pool_add(memory, &result->folders, result->words[i].text);
        }
    }
    result->top = result->top ? result->top : self.project_top;
    pool_add_all(memory, &result->notes, result->constraints.notes.items);
    return any ? add_model_folders(&self)
               : error_set(error,
                           "attach needs the design's Verilog, SystemVerilog or VHDL files%s%s",
                           result->notes.count ? ". " : "",
                           result->notes.count ? result->notes.items[0] : "");
}
