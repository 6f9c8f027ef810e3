/* Lattice's .lpf, Gowin's .cst and ISE's .ucf: statements that end in a semicolon. */
#include "base/ascii.h"
#include "constraints/reader.h"

enum { GROUPS_MAX = 1000 };

typedef struct statement_reader {
    constraints_reader *reader;
    string_list words;
    string_list nets, groups;              /* from each TNM_NET */
    port_constraint timespecs[GROUPS_MAX]; /* a group's period; the group may be named later */
    size_t timespec_count;
} statement_reader;

static const char *word_at(const statement_reader *self, size_t index)
{
    return index < self->words.count ? self->words.items[index] : "";
}

static bool is_word(const statement_reader *self, size_t index, const char *word)
{
    return ascii_same(word_at(self, index), word);
}

/* A number, with its unit if that is the next word. */
static const char *quantity_at(const statement_reader *self, size_t index)
{
    const char *unit = word_at(self, index + 1);
    bool has_unit = strcasestr(unit, "Hz") || (strlen(unit) == 2 && ascii_lower(unit[1]) == 's');
    return pool_format(self->reader->memory, "%s%s", word_at(self, index), has_unit ? unit : "");
}

/* ISE writes data<3> or data(3). */
static const char *port_at(const statement_reader *self, size_t index)
{
    char *port = pool_format(self->reader->memory, "%s", word_at(self, index));
    for (char *at = port; (at = strpbrk(at, "<>()")); at++) {
        *at = *at == '<' || *at == '(' ? '[' : ']';
    }
    return port;
}

static bool take_attributes(statement_reader *self, size_t port_index)
{
    constraints_reader *reader = self->reader;
    const char *port = port_at(self, port_index);
    bool good = true;
    for (size_t i = port_index + 1; good && i < self->words.count; i++) {
        if (is_word(self, i, "PERIOD")) {
            good = constraints_add_clock(reader, port, quantity_at(self, i + 1), "ns");
        } else if (is_word(self, i, "TNM_NET") || is_word(self, i, "TNM")) {
            pool_add(reader->memory, &self->nets, port);
            pool_add(reader->memory, &self->groups, word_at(self, i + 1));
        } else {
            bool bare = is_word(self, i, "PULLUP") || is_word(self, i, "PULLDOWN");
            good = constraints_add_attribute(reader, port, word_at(self, i),
                                             bare ? "yes" : word_at(self, i + 1));
        }
    }
    return good;
}

static bool take_statement(statement_reader *self)
{
    constraints_reader *reader = self->reader;
    bool names_port = is_word(self, 1, "PORT") || is_word(self, 1, "NET");
    if (is_word(self, 0, "NET") || is_word(self, 0, "IO_PORT")) {
        return take_attributes(self, 1);
    }
    if (is_word(self, 0, "LOCATE") || (is_word(self, 0, "IOBUF") && names_port)) {
        return take_attributes(self, 2);
    }
    if (is_word(self, 0, "IO_LOC") && self->words.count > 2) {
        string_list pins = {self->words.items + 2, self->words.count - 2};
        return constraints_add_attribute(reader, port_at(self, 1), "LOC",
                                         pool_join(reader->memory, &pins, ""));
    }
    if ((is_word(self, 0, "FREQUENCY") || is_word(self, 0, "PERIOD")) && names_port) {
        return constraints_add_clock(reader, port_at(self, 2), quantity_at(self, 3),
                                     is_word(self, 0, "PERIOD") ? "ns" : "MHz");
    }
    /* A period that is stated in terms of another TIMESPEC is that of an inner clock. */
    if (is_word(self, 0, "TIMESPEC") && is_word(self, 2, "PERIOD") &&
        ascii_lower(*word_at(self, 4)) != 't') {
        if (self->timespec_count == GROUPS_MAX) {
            return error_set(reader->error, "there are more than %d periods", GROUPS_MAX);
        }
        self->timespecs[self->timespec_count++] = (port_constraint){
            .port = word_at(self, 3), .text = quantity_at(self, 4), .line = reader->line};
    }
    return true;
}

static bool take_timespecs(statement_reader *self)
{
    for (size_t i = 0; i < self->timespec_count; i++) {
        const port_constraint *timespec = &self->timespecs[i];
        self->reader->line = timespec->line;
        for (size_t j = 0; j < self->groups.count; j++) {
            if (ascii_same(self->groups.items[j], timespec->port) &&
                !constraints_add_clock(self->reader, self->nets.items[j], timespec->text, "ns")) {
                return false;
            }
        }
    }
    return true;
}

/* The length of the comment or separator at `text`, or 0. */
static size_t gap_length(const char *text)
{
    if (*text == '#' || starts_with(text, "//")) {
        return strcspn(text, "\n");
    }
    if (starts_with(text, "/*")) {
        const char *end = strstr(text + 2, "*/");
        return end ? (size_t)(end + 2 - text) : strlen(text);
    }
    return ascii_blank(*text) || *text == '=' || *text == '|';
}

/* The open tools let a line go without its semicolon. */
static bool starts_statement(const char *word)
{
    static const char *const keywords[] = {"LOCATE", "IOBUF", "FREQUENCY", "IO_LOC", "IO_PORT"};
    return list_has(&(string_list){(const char **)keywords, COUNT_OF(keywords)}, word);
}

static bool end_statement(statement_reader *self)
{
    bool good = take_statement(self);
    self->words = (string_list){0};
    return good;
}

bool constraints_read_statements(constraints_reader *reader, const char *text)
{
    statement_reader *self = pool_alloc(reader->memory, sizeof *self);
    self->reader = reader;
    for (int line = 1; *text;) {
        size_t gap = gap_length(text);
        if (gap || *text == ';') {
            if (!gap && !end_statement(self)) {
                return false;
            }
            for (const char *end = text + (gap ? gap : 1); text < end; text++) {
                line += *text == '\n';
            }
            continue;
        }
        bool quoted = *text == '"';
        size_t length = strcspn(text + quoted, quoted ? "\"\n" : " \t\n\v\f\r=|;\"#");
        if (quoted && text[1 + length] != '"') {
            reader->line = line;
            return error_set(reader->error, "a quote is not closed");
        }
        const char *word = pool_format(reader->memory, "%.*s", (int)length, text + quoted);
        text += length + (quoted ? 2 : 0);
        if (!quoted && starts_statement(word) && !end_statement(self)) {
            return false;
        }
        reader->line = self->words.count ? reader->line : line;
        pool_add(reader->memory, &self->words, word);
    }
    return end_statement(self) && take_timespecs(self);
}
