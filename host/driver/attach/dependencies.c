#include "attach/dependencies.h"

#include <ctype.h>
#include <string.h>

enum { NESTING_MAX = 256 };

typedef struct code_reader {
    pool *memory;
    string_list *lines;
    const char *scope; /* of the function's vlSelf: "" or "top.instance." */
    size_t function;   /* tells the local temporaries of one function from another's */
    /* The statement so far. */
    string_list names;
    bool assigns, is_else;
    int brackets;
    /* The names in the conditions around it, and in those of the block that has just closed. */
    const char *conditions[NESTING_MAX], *closed;
    int depth;
} code_reader;

static size_t word_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_') {
        length++;
    }
    return length;
}

/* Undoes Verilator's encoding. In the name of a scope, two underscores part instances. */
static const char *decode(pool *memory, const char *word, size_t length, bool is_scope)
{
    static const char *const codes[][2] = {{"__DOT__", "."}, {"__BRA__", "["}, {"__KET__", "]"},
                                           {"__PVT__", ""},  {"__Vdly__", ""}, {"__", "."}};
    char *name = pool_alloc(memory, length + 2), *end = name;
    for (const char *at = word; at < word + length;) {
        size_t code = 0, known = COUNT_OF(codes) - !is_scope;
        while (code < known && (*at != '_' || !starts_with(at, codes[code][0]))) {
            code++;
        }
        if (code < known) {
            end = stpcpy(end, codes[code][1]);
            at += strlen(codes[code][0]);
        } else {
            *end++ = *at++;
        }
    }
    *end = is_scope && end > name ? '.' : '\0';
    return name;
}

/* `word` is "TOP", or "TOP__" and the path of an instance. */
static const char *scope_of(pool *memory, const char *word, size_t length)
{
    size_t skipped = strlen("TOP__");
    return length > skipped ? decode(memory, word + skipped, length - skipped, true) : "";
}

/* A function's name ends in its scope and a number: ..._sequent__TOP__top__DOT__video__0. */
static void enter_function(code_reader *self, const char *word, size_t length)
{
    const char *scope = memmem(word, length, "__TOP__", strlen("__TOP__"));
    const char *end = word + length;
    while (scope && end > scope + strlen("__TOP") &&
           (isdigit((unsigned char)end[-1]) || end[-1] == '_')) {
        if (starts_with(--end, "__") && !starts_with(end - 1, "___")) {
            break;
        }
    }
    self->scope = scope ? scope_of(self->memory, scope + 2, (size_t)(end - scope - 2)) : "";
    self->function = self->lines->count;
}

static void add_name(code_reader *self, const char *name)
{
    if (!list_has(&self->names, name)) {
        pool_add(self->memory, &self->names, name);
    }
}

static const char *add_member(code_reader *self, const char *scope, const char *member)
{
    size_t length = word_length(member);
    add_name(self,
             pool_format(self->memory, "%s%s", scope, decode(self->memory, member, length, false)));
    return member + length;
}

/* Returns where it ends. */
static const char *read_word(code_reader *self, const char *word)
{
    size_t length = word_length(word);
    const char *end = word + length;
    if (self->depth == 0) {
        if (*end == '(' && starts_with(word, "Vdesign")) {
            enter_function(self, word, length);
        }
    } else if (starts_with(word, "vlSelf->") || starts_with(word, "vlSelfRef.")) {
        return add_member(self, self->scope, end + (*end == '.' ? 1 : 2));
    } else if (starts_with(word, "TOP") && *end == '.') {
        return add_member(self, scope_of(self->memory, word, length), end + 1);
    } else if (starts_with(word, "__Vdly__")) {
        return add_member(self, self->scope, word);
    } else if (starts_with(word, "__V")) {
        add_name(self, pool_format(self->memory, "%.*s#%zu", (int)length, word, self->function));
    } else if (self->brackets == 0) {
        self->is_else |= length == strlen("else") && starts_with(word, "else");
        self->assigns |= starts_with(word, "VL_"); /* the result of a wide operation comes first */
    }
    return end;
}

static const char *enclosing(const code_reader *self)
{
    return self->depth > 0 && self->depth <= NESTING_MAX ? self->conditions[self->depth - 1] : "";
}

/* `mark` is a semicolon or a brace. */
static void end_statement(code_reader *self, char mark)
{
    const char *names = self->names.count ? pool_join(self->memory, &self->names, " ") : "";
    if (mark == ';' && self->assigns && *names) {
        pool_add(self->memory, self->lines,
                 pool_format(self->memory, "%s %s", names, enclosing(self)));
    } else if (mark == '{') {
        const char *outer = self->is_else ? self->closed : enclosing(self);
        if (self->depth++ < NESTING_MAX) {
            self->conditions[self->depth - 1] = pool_format(self->memory, "%s %s", names, outer);
        }
    } else if (mark == '}' && self->depth > 0) {
        self->closed = enclosing(self);
        self->depth--;
    }
    self->names = (string_list){0};
    self->assigns = self->is_else = false;
}

static const char *skip_string(const char *at)
{
    for (at++; *at && *at != '"'; at++) {
        at += *at == '\\' && at[1];
    }
    return at + (*at != '\0');
}

void dependencies_read(string_list *lines, pool *memory, const char *code)
{
    code_reader self = {.memory = memory, .lines = lines, .scope = "", .closed = ""};
    for (const char *at = code; *at;) {
        if (*at == '#' || starts_with(at, "//")) {
            at += strcspn(at, "\n");
        } else if (*at == '"') {
            at = skip_string(at);
        } else if (word_length(at)) {
            at = read_word(&self, at);
        } else {
            self.brackets += (*at == '(') - (*at == ')');
            self.assigns |= *at == '=' && self.brackets == 0;
            if (self.brackets == 0 && strchr(";{}", *at)) {
                end_statement(&self, *at);
            }
            at++;
        }
    }
}
