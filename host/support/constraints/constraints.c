#include "constraints/constraints.h"

#include "base/ascii.h"
#include "base/units.h"
#include "constraints/reader.h"
#include "constraints/tcl.h"

static const struct {
    const char *ending;
    bool tcl;
} formats[] = {{".xdc", true},  {".sdc", true},  {".pdc", true}, {".pcf", true},
               {".lpf", false}, {".cst", false}, {".ucf", false}};

/* A pull's `sense` is what a true value means, where the name alone says it. */
static const struct {
    const char *name;
    constraint_kind kind;
    const char *sense;
} attributes[] = {
    {"IOSTANDARD", CONSTRAINT_STANDARD, NULL},
    {"IO_STANDARD", CONSTRAINT_STANDARD, NULL},
    {"IO_TYPE", CONSTRAINT_STANDARD, NULL},
    {"PACKAGE_PIN", CONSTRAINT_PIN, NULL},
    {"LOC", CONSTRAINT_PIN, NULL},
    {"SITE", CONSTRAINT_PIN, NULL},
    {"PULLTYPE", CONSTRAINT_PULL, NULL},
    {"PULLMODE", CONSTRAINT_PULL, NULL},
    {"PULL_MODE", CONSTRAINT_PULL, NULL},
    {"PULLUP", CONSTRAINT_PULL, "up"},
    {"PULLDOWN", CONSTRAINT_PULL, "down"},
    {"WEAK_PULL_UP_RESISTOR", CONSTRAINT_PULL, "up"},
};

static const struct {
    const char *name;
    double scale;
    bool period;
} clock_units[] = {{"ps", 1e-12, true}, {"ns", 1e-9, true}, {"us", 1e-6, true},
                   {"ms", 1e-3, true},  {"Hz", 1, false},   {"kHz", 1e3, false},
                   {"MHz", 1e6, false}, {"GHz", 1e9, false}};

static size_t format_of(const char *path)
{
    const char *ending = strrchr(path, '.');
    size_t i = 0;
    while (i < COUNT_OF(formats) && !(ending && ascii_same(ending, formats[i].ending))) {
        i++;
    }
    return i;
}

bool constraints_is_file(const char *path)
{
    return format_of(path) < COUNT_OF(formats);
}

bool constraints_parse(constraints *all, pool *memory, const char *path, const char *text,
                       panelsim_error *error)
{
    constraints_reader reader = {.all = all, .memory = memory, .path = path, .error = error};
    size_t format = format_of(path);
    if (format < COUNT_OF(formats) && !formats[format].tcl) {
        return constraints_read_statements(&reader, text) ||
               error_prefix(error, "%s:%d: ", path, reader.line);
    }
    tcl_script script = {
        .memory = memory, .path = path, .command = constraints_take_command, .context = &reader};
    return tcl_read(&script, text, error);
}

static bool add(constraints_reader *reader, port_constraint next)
{
    constraints *all = reader->all;
    if (all->count == CONSTRAINTS_MAX) {
        return error_set(reader->error, "there are more than %d constraints", CONSTRAINTS_MAX);
    }
    next.file = reader->path;
    next.line = reader->line;
    all->items = pool_grow(reader->memory, all->items, all->count, sizeof next);
    all->items[all->count++] = next;
    return true;
}

/* Lattice and Gowin put a D after the voltage: LVCMOS33D, SSTL135D_I. */
static bool is_differential(const char *standard)
{
    static const char *const parts[] = {"LVDS", "TMDS", "DIFF", "RSDS", "PECL", "SLVS"};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (strcasestr(standard, parts[i])) {
            return true;
        }
    }
    const char *after = standard + strcspn(standard, "0123456789");
    return ascii_lower(after[strspn(after, "0123456789")]) == 'd';
}

static const char *pull_of(const char *value, const char *sense)
{
    bool on = false;
    if (sense) {
        return units_parse_switch(value, &on, NULL) && on ? sense : "none";
    }
    return strcasestr(value, "up") ? "up" : strcasestr(value, "down") ? "down" : "none";
}

bool constraints_add_attribute(constraints_reader *reader, const char *port, const char *name,
                               const char *value)
{
    for (size_t i = 0; i < COUNT_OF(attributes); i++) {
        if (ascii_same(name, attributes[i].name)) {
            constraint_kind kind = attributes[i].kind;
            const char *text =
                kind == CONSTRAINT_PULL ? pull_of(value, attributes[i].sense) : value;
            bool pair = (kind == CONSTRAINT_STANDARD && is_differential(value)) ||
                        (kind == CONSTRAINT_PIN && strchr(value, ','));
            return add(reader, (port_constraint){kind, port, .text = text}) &&
                   (!pair ||
                    add(reader, (port_constraint){CONSTRAINT_DIFFERENTIAL, port, .text = text}));
        }
    }
    return true;
}

/* People write 83.33 ns for 12 MHz, and 37.04 ns for 27 MHz. */
static double frequency_of(double period)
{
    double hz = 1 / period, meant = round(hz / 250e3) * 250e3;
    return fabs(meant - hz) < 150e-6 * hz ? meant : hz;
}

bool constraints_add_clock(constraints_reader *reader, const char *port, const char *value,
                           const char *unit)
{
    double number = 0, hz = 0;
    const char *rest = units_scan_number(ascii_skip_blanks(value), 0, &number);
    for (size_t i = 0; rest && number > 0 && i < COUNT_OF(clock_units); i++) {
        const char *given = ascii_skip_blanks(rest);
        if (ascii_same(*given ? given : unit, clock_units[i].name)) {
            double scaled = number * clock_units[i].scale;
            hz = clock_units[i].period ? frequency_of(scaled) : scaled;
        }
    }
    if (!(hz >= 1e-3 && hz <= 1e12)) {
        return error_set(reader->error,
                         "'%.40s' is not a period or a frequency for the clock %.80s", value, port);
    }
    return add(reader, (port_constraint){CONSTRAINT_CLOCK, port, .hz = hz, .text = value});
}

/* Only * and ? are special. Each string ends at its length. */
static bool matches(const char *pattern, size_t pattern_length, const char *name, size_t length)
{
    size_t at = 0, star = SIZE_MAX, resume = 0;
    for (size_t i = 0; i < length;) {
        if (at < pattern_length && pattern[at] == '*') {
            star = at++;
            resume = i;
        } else if (at < pattern_length &&
                   (pattern[at] == '?' || ascii_lower(pattern[at]) == ascii_lower(name[i]))) {
            at++;
            i++;
        } else if (star != SIZE_MAX) {
            at = star + 1;
            i = ++resume;
        } else {
            return false;
        }
    }
    return at + strspn(pattern + at, "*") >= pattern_length;
}

const port_constraint *constraints_find(const constraints *all, constraint_kind kind,
                                        const char *port)
{
    for (size_t i = all->count; i-- > 0;) {
        const char *pattern = all->items[i].port;
        const char *stops = strchr(pattern, '[') && strchr(port, '[') ? "" : "[";
        if (all->items[i].kind == kind &&
            matches(pattern, strcspn(pattern, stops), port, strcspn(port, stops))) {
            return &all->items[i];
        }
    }
    return NULL;
}
