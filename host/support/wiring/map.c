/* The language of --map. */
#include <stdlib.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/units.h"
#include "pool/memory.h"
#include "wiring/plan.h"

#define NESTING_MAX 8
#define INDEX_MAX 100000000

/* An expression's bits so far, the highest first. */
typedef struct map_reader {
    plan *draft;
    int wire;
    wiring_part bits[PANELSIM_WIRE_BITS_MAX];
    int count;
    panelsim_error *error;
} map_reader;

/* The first of `stops` outside brackets and quotes, or the end. */
static char *find_outside(char *text, const char *stops)
{
    int depth = 0;
    for (bool quoted = false; *text; text++) {
        quoted ^= *text == '"';
        if (!quoted && depth == 0 && strchr(stops, *text)) {
            break;
        }
        depth += quoted ? 0 : (*text == '{' || *text == '[') - (*text == '}' || *text == ']');
    }
    return text;
}

/* Cuts the next item off a list; `*rest` becomes NULL after the last. */
static char *take_item(char **rest, const char *stops)
{
    char *item = *rest;
    char *end = find_outside(item, stops);
    *rest = *end ? end + 1 : NULL;
    *end = '\0';
    return ascii_trim(item);
}

static bool add_bit(map_reader *in, size_t signal, int offset, bool inverted)
{
    if (in->count == PANELSIM_WIRE_BITS_MAX) {
        return error_set(in->error, "it is wider than the limit of %d bits",
                         PANELSIM_WIRE_BITS_MAX);
    }
    in->bits[in->count++] = (wiring_part){signal, offset, 0, 1, inverted};
    return true;
}

/* 7'b1100011 or 7'h63. */
static bool read_sized_constant(map_reader *in, const char *text, bool inverted)
{
    char *end;
    long width = strtol(text, &end, 10);
    char letter = ascii_lower(end[1]);
    unsigned base = letter == 'b' ? 2 : letter == 'd' ? 10 : letter == 'h' ? 16 : 0;
    bool valid = base && end[2] && width >= 1 && width <= 64;
    uint64_t value = 0;
    for (const char *digit = end + 2; valid && *digit; digit++) {
        valid = *digit == '_' || ((unsigned)ascii_hex(*digit) < base &&
                                  !__builtin_mul_overflow(value, base, &value) &&
                                  !__builtin_add_overflow(value, ascii_hex(*digit), &value));
    }
    if (!valid || (width < 64 && value >> width)) {
        return error_set(in->error, "a constant is written like 7'b1100011 or 7'h63, with up to "
                                    "64 bits and a value that fits them");
    }
    while (width-- > 0) {
        if (!add_bit(in, WIRING_CONSTANT, 0, (value >> width & 1) != inverted)) {
            return false;
        }
    }
    return true;
}

static bool read_index(const char **text, int *index)
{
    char *end;
    long value = strtol(*text, &end, 10);
    bool valid = end != *text && value >= -INDEX_MAX && value <= INDEX_MAX;
    *index = (int)value;
    *text = ascii_skip_blanks(end);
    return valid;
}

/* "[3]" or "[9:0]", and nothing after it. */
static bool read_select(const char *text, int *left, int *right)
{
    text++;
    if (!read_index(&text, left)) {
        return false;
    }
    *right = *left;
    if (*text == ':') {
        text++;
        if (!read_index(&text, right)) {
            return false;
        }
    }
    return strcmp(text, "]") == 0;
}

static bool check_use(const map_reader *in, const named_net *net)
{
    const panelsim_wire_info *pin = panelsim_wire_describe((panelsim_wire)in->wire);
    const wiring_signal *signal = net->pieces[0];
    if (pin->output && signal->direction == WIRING_OUTPUT) {
        return error_set(
            in->error, "the panel drives this pin, and '%s' is an output of the design", net->leaf);
    }
    if (signal->real && !pin->analog) {
        return error_set(in->error, "'%s' is a real number, and this pin takes bits", net->leaf);
    }
    return true;
}

static bool add_bits(map_reader *in, const named_net *net, int left, int right, bool inverted)
{
    planned_pin *pin = &in->draft->pins[in->wire];
    pin->net = pin->net ? pin->net : net;
    in->draft->wires->pins[in->wire].real |= net->pieces[0]->real;
    for (int index = left;; index += left < right ? 1 : -1) {
        int offset;
        const wiring_signal *piece = net_bit(net, index, &offset);
        if (!piece) {
            return error_set(in->error, "'%s' has no bit %d; its range is [%d:%d]", net->leaf,
                             index, net->left, net->right);
        }
        if (!add_bit(in, (size_t)(piece - in->draft->names.signals), offset, inverted)) {
            return false;
        }
        if (index == right) {
            return true;
        }
    }
}

static bool find_net(map_reader *in, char *text, const named_net **net)
{
    return catalog_find(&in->draft->names, ascii_unquote(text + (*text == '\\')), net, in->error);
}

/* A name may itself end in brackets, as the element of an array does. */
static bool read_signal(map_reader *in, char *text, bool inverted)
{
    const named_net *net;
    int left = 0;
    int right = 0;
    char *select = strrchr(text, '[');
    bool selects = select && select > text && read_select(select, &left, &right);
    if (!find_net(in, text, &net)) {
        return false;
    }
    if (net) {
        left = net->left;
        right = net->right;
    } else if (selects) {
        *select = '\0';
        if (!find_net(in, ascii_trim(text), &net)) {
            return false;
        }
    }
    if (!net) {
        return catalog_unknown(&in->draft->names, text + (*text == '"'), in->error);
    }
    return check_use(in, net) && add_bits(in, net, left, right, inverted);
}

static bool read_expression(map_reader *in, char *text, bool inverted, int depth)
{
    for (; *text == '~' || *text == '!'; text = ascii_trim(text + 1)) {
        inverted = !inverted;
    }
    size_t length = strlen(text);
    if (length == 0) {
        return error_set(in->error, "a signal's name is missing");
    }
    if (*text == '{') {
        if (text[length - 1] != '}' || depth == NESTING_MAX) {
            return error_set(in->error, "braces must close, and nest at most %d deep", NESTING_MAX);
        }
        text[length - 1] = '\0';
        for (char *rest = text + 1; rest;) {
            if (!read_expression(in, take_item(&rest, ","), inverted, depth + 1)) {
                return false;
            }
        }
        return true;
    }
    if (strcmp(text, "0") == 0 || strcmp(text, "1") == 0) {
        in->draft->pins[in->wire].fills = depth == 0;
        return add_bit(in, WIRING_CONSTANT, 0, (*text == '1') != inverted);
    }
    if (ascii_digit(*text) && text[strspn(text, "0123456789")] == '\'') {
        return read_sized_constant(in, text, inverted);
    }
    return read_signal(in, text, inverted);
}

/* Neighbouring bits of one signal become one part. */
static bool store_parts(const map_reader *in)
{
    wiring_pin *pin = &in->draft->wires->pins[in->wire];
    if (pin->real && (in->count > 1 || in->bits[0].inverted)) {
        return error_set(in->error, "volts cannot be inverted or joined");
    }
    pin->parts = memory_alloc((size_t)in->count + 1, sizeof *pin->parts);
    for (int position = 0; position < in->count; position++) {
        wiring_part bit = in->bits[in->count - 1 - position];
        wiring_part *last = &pin->parts[pin->count ? pin->count - 1 : 0];
        if (pin->count && last->signal == bit.signal && last->inverted == bit.inverted &&
            (bit.signal == WIRING_CONSTANT || last->offset + last->count == bit.offset)) {
            last->count++;
        } else {
            bit.position = position;
            pin->parts[pin->count++] = bit;
        }
    }
    in->draft->wires->hookup.bits[in->wire] = in->count;
    return true;
}

static bool read_whole(map_reader *in, char *text)
{
    const panelsim_wire_info *info = panelsim_wire_describe((panelsim_wire)in->wire);
    wiring_pin *pin = &in->draft->wires->pins[in->wire];
    size_t length = strlen(text);
    if (info->analog && ascii_digit(*text) && ascii_lower(text[length - 1]) == 'v' &&
        units_parse(text, "V", &pin->volts, NULL)) {
        pin->real = true;
        return add_bit(in, WIRING_CONSTANT, 0, false);
    }
    if (!read_expression(in, text, false, 0)) {
        return false;
    }
    return !info->output || in->bits[0].signal != WIRING_CONSTANT ||
           error_set(in->error, "the panel drives this pin, so it cannot be a constant");
}

void plan_disconnect(plan *draft, int wire)
{
    free(draft->pins[wire].text);
    free(draft->wires->pins[wire].parts);
    draft->pins[wire] = (planned_pin){0};
    draft->wires->pins[wire] = (wiring_pin){0};
    draft->wires->hookup.bits[wire] = 0;
}

bool plan_connect(plan *draft, int wire, const char *text, panelsim_error *error)
{
    plan_disconnect(draft, wire);
    draft->pins[wire].text = memory_format("%s", text);
    char *copy = memory_format("%s", text);
    map_reader in = {.draft = draft, .wire = wire, .error = error};
    bool done = ascii_same(text, "none") || (read_whole(&in, copy) && store_parts(&in));
    free(copy);
    return done || error_prefix(error, "--map %s=%.200s: ", pin_name(wire), text);
}

static bool read_entry(plan *draft, char *entry, panelsim_error *error)
{
    char *equals = strchr(entry, '=');
    if (!equals) {
        return error_set(error, "--map: '%.200s' is not of the form PIN=SIGNAL", entry);
    }
    *equals = '\0';
    panelsim_wire wire;
    if (!panelsim_wire_find(ascii_trim(entry), draft->info->link, &wire, error)) {
        return error_prefix(error, "--map: ");
    }
    if (draft->pins[wire].text) {
        return error_set(error, "--map: pin '%s' is given twice", pin_name((int)wire));
    }
    return plan_connect(draft, (int)wire, ascii_trim(equals + 1), error);
}

bool plan_read_map(plan *draft, const char *map, panelsim_error *error)
{
    char *copy = memory_format("%s", map);
    bool done = true;
    for (char *rest = copy; rest && done;) {
        char *entry = take_item(&rest, ",\n");
        done = !*entry || read_entry(draft, entry, error);
    }
    free(copy);
    return done;
}
