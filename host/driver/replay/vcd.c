#include "replay/vcd.h"

#include <stdlib.h>

#include "base/ascii.h"

typedef struct vcd_reader {
    token_stream *in;
    const header *head;
    router *route;
    bool cut, undeclared;
} vcd_reader;

/* Bit n is set for the letter n of the alphabet that may stand for a level. */
#define LETTER(letter) (1U << ((letter) - 'a'))
#define LEVEL_LETTERS \
    (LETTER('x') | LETTER('z') | LETTER('u') | LETTER('w') | LETTER('l') | LETTER('h'))

static inline bool is_level(char letter)
{
    return letter == '0' || letter == '1' || letter == '-' ||
           (ascii_letter(letter) && LEVEL_LETTERS & LETTER(ascii_lower(letter)));
}

static bool refuse(vcd_reader *reader, vcd_token word, const char *what)
{
    char shown[48];
    return error_set(&reader->route->error, "'%s' is not %s", token_shown(word, shown), what);
}

static bool read_time(vcd_reader *reader, vcd_token word)
{
    uint64_t ticks = 0;
    size_t at = 1;
    for (; ascii_digit(word.text[at]); at++) {
        ticks = ticks < UINT64_MAX / 10 ? ticks * 10 + (uint64_t)(word.text[at] - '0') : UINT64_MAX;
    }
    double part = 0;
    if (word.text[at] == '.') {
        for (double place = 0.1; ascii_digit(word.text[++at]); place /= 10) {
            part += place * (word.text[at] - '0');
        }
    }
    if (at == 1 || at != word.length) {
        return refuse(reader, word, "a time");
    }
    return router_move(reader->route, ticks, part);
}

static inline const tap *uses_of(vcd_reader *reader, vcd_token code)
{
    size_t net = header_net(reader->head, code);
    bool last = reader->in->unfinished && reader->in->next + 1 >= reader->in->whole;
    if (!net && code.length && !last && !reader->undeclared) {
        char shown[48];
        router_warn(reader->route, "line %zu changes '%s', which no $var declares; it is ignored",
                    reader->in->line, token_shown(code, shown));
        reader->undeclared = true;
    }
    if (net == reader->head->window_net && net && reader->route->first >= 0 &&
        reader->route->time > reader->route->first) {
        router_warn_window(reader->route, reader->in->line);
    }
    return reader->route->map->of_net[net];
}

/* Reads the code that follows a value. */
static inline const tap *uses_after(vcd_reader *reader, vcd_token *value)
{
    reader->in->kept = value->text;
    vcd_token code = tokens_next(reader->in);
    value->text = reader->in->kept;
    reader->in->kept = NULL;
    reader->cut |= code.length == 0;
    return uses_of(reader, code);
}

static bool read_vector(vcd_reader *reader, vcd_token word)
{
    const tap *uses = uses_after(reader, &word);
    if (!uses) {
        return true;
    }
    /* PyMTL 3 has written Python's own prefix too: b0b0101. */
    if (word.length > 3 && word.text[2] == 'b' && word.text[1] == '0') {
        word = (vcd_token){word.text + 2, word.length - 2};
    }
    unsigned odd = word.length == 1 ? 2 : 0;
    for (size_t at = 1; at < word.length; at++) {
        odd |= (unsigned char)word.text[at] ^ '0';
    }
    for (size_t at = 1; odd > 1 && (at == 1 || at < word.length); at++) {
        if (!is_level(word.text[at])) {
            return refuse(reader, word, "a vector of bits");
        }
    }
    router_bits(reader->route, uses, word.text + 1, word.length - 1);
    return true;
}

static bool read_real(vcd_reader *reader, vcd_token word)
{
    const tap *uses = uses_after(reader, &word);
    if (uses) {
        char *end;
        double value = strtod(word.text + 1, &end);
        if (word.length == 1 || end != word.text + word.length) {
            return refuse(reader, word, "a real number");
        }
        router_number(reader->route, uses, value);
    }
    return true;
}

static bool read_scalar(vcd_reader *reader, vcd_token word)
{
    const tap *uses = word.length == 1
                          ? uses_after(reader, &word)
                          : uses_of(reader, (vcd_token){word.text + 1, word.length - 1});
    if (uses) {
        router_bits(reader->route, uses, word.text, 1);
    }
    return true;
}

static bool read_command(vcd_reader *reader, vcd_token word)
{
    if (token_is(word, "$dumpoff")) {
        router_pause(reader->route);
    } else if (token_is(word, "$dumpon")) {
        router_resume(reader->route);
    } else if (token_is(word, "$var") || token_is(word, "$enddefinitions")) {
        return error_set(&reader->route->error,
                         "declarations follow the values, as if two files had been joined");
    } else if (!token_is(word, "$end") && !token_is(word, "$dumpvars") &&
               !token_is(word, "$dumpall")) {
        reader->cut |= !tokens_skip_section(reader->in);
    }
    return true;
}

static inline bool read_item(vcd_reader *reader, vcd_token word)
{
    switch (ascii_lower(*word.text)) {
    case '#':
        return read_time(reader, word);
    case 'b':
        return read_vector(reader, word);
    case 'r':
        return read_real(reader, word);
    case 's':
        uses_after(reader, &word);
        return true;
    case '$':
        return read_command(reader, word);
    default:
        return is_level(*word.text) ? read_scalar(reader, word)
                                    : refuse(reader, word, "a time or a value change");
    }
}

/* What a cut has spoilt is no error. */
static void conclude(vcd_reader *reader)
{
    token_stream *in = reader->in;
    panelsim_error *error = &reader->route->error;
    size_t line = in->line;
    if (error->message[0] && in->unfinished && !tokens_next(in).length) {
        error->message[0] = '\0';
    }
    if (in->failure) {
        error_set(error, "%s", in->failure);
    }
    if (error->message[0]) {
        error_prefix(error, "line %zu: ", line);
    } else if (reader->cut || in->unfinished) {
        router_warn_cut(reader->route, line);
    }
}

void vcd_read_changes(token_stream *in, const header *head, router *route, double size)
{
    vcd_reader reader = {.in = in, .head = head, .route = route};
    size_t refills = 0;
    for (vcd_token word = tokens_next(in); word.length && route->block; word = tokens_next(in)) {
        if (!read_item(&reader, word)) {
            break;
        }
        if (in->refills != refills) {
            refills = in->refills;
            route->fraction = tokens_fraction(in, size);
            router_pass(route);
        }
    }
    conclude(&reader);
}
