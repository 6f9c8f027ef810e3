/* The formats that are made of Tcl commands. */
#include "base/ascii.h"
#include "constraints/reader.h"
#include "constraints/tcl.h"

/* The words that are neither flags nor their values, without the command's name. */
static string_list operands_of(pool *memory, const string_list *words)
{
    static const char *const valued[] = {"-name",   "-period", "-waveform",        "-comment",
                                         "-dict",   "-to",     "-pullup_resistor", "-entity",
                                         "-pullup", "-site",   "-section_id",      "-iobuf"};
    string_list operands = {0};
    for (size_t i = 1; i < words->count; i++) {
        if (list_has(&(string_list){(const char **)valued, COUNT_OF(valued)}, words->items[i])) {
            i++;
        } else if (words->items[i][0] != '-') {
            pool_add(memory, &operands, words->items[i]);
        }
    }
    return operands;
}

static string_list ports_in(pool *memory, const char *objects)
{
    string_list elements = tcl_elements(memory, objects), ports = {0};
    for (size_t i = 0; i < elements.count; i++) {
        const char *name = elements.items[i];
        if (*name != '-' && !tcl_is_unknown(name)) {
            pool_add(memory, &ports, name + (starts_with(name, "p:") ? 2 : 0));
        }
    }
    return ports;
}

static bool create_clock(constraints_reader *reader, const string_list *words,
                         const string_list *operands)
{
    const char *period = tcl_option(words, "-period");
    if (!period) {
        return error_set(reader->error, "create_clock has no -period");
    }
    string_list ports = ports_in(reader->memory, pool_join(reader->memory, operands, " "));
    for (size_t i = 0; i < ports.count; i++) {
        if (tcl_is_unknown(period)) {
            pool_add(reader->memory, &reader->all->notes,
                     pool_format(reader->memory,
                                 "%s:%d: the period of %s needs more Tcl than panelsim reads, and "
                                 "is not used.",
                                 reader->path, reader->line, ports.items[i]));
        } else if (!constraints_add_clock(reader, ports.items[i], period, "ns")) {
            return false;
        }
    }
    return true;
}

static bool set_property(constraints_reader *reader, const string_list *words,
                         const string_list *operands)
{
    const char *table = tcl_option(words, "-dict");
    if (operands->count < (table ? 1U : 3U)) {
        return true;
    }
    string_list pairs =
        table ? tcl_elements(reader->memory, table) : (string_list){operands->items, 2};
    string_list ports = ports_in(reader->memory, operands->items[operands->count - 1]);
    for (size_t i = 0; i < ports.count; i++) {
        for (size_t j = 0; j + 1 < pairs.count; j += 2) {
            if (!constraints_add_attribute(reader, ports.items[i], pairs.items[j],
                                           pairs.items[j + 1])) {
                return false;
            }
        }
    }
    return true;
}

static bool set_io(constraints_reader *reader, const string_list *words,
                   const string_list *operands)
{
    if (operands->count < 2) {
        return error_set(reader->error, "set_io needs a port and a pin");
    }
    const char *pull = tcl_option(words, "-pullup");
    return constraints_add_attribute(reader, operands->items[0], "LOC", operands->items[1]) &&
           (!pull || constraints_add_attribute(reader, operands->items[0], "PULLUP", pull));
}

static bool set_frequency(constraints_reader *reader, const string_list *words,
                          const string_list *operands)
{
    return operands->count < 2
               ? error_set(reader->error, "%s needs a port and a frequency", words->items[0])
               : constraints_add_clock(reader, operands->items[0], operands->items[1], "MHz");
}

/* Quartus names the other pin of a pair "port(n)". */
static bool set_assignment(constraints_reader *reader, const string_list *words,
                           const string_list *operands)
{
    const char *port = tcl_option(words, "-to"), *name = tcl_option(words, "-name");
    return !port || !operands->count || ends_with(port, "(n)") ||
           constraints_add_attribute(reader, port, name ? name : "LOC", operands->items[0]);
}

bool constraints_take_command(void *context, const string_list *words, int line,
                              panelsim_error *error)
{
    static const struct {
        const char *name;
        bool (*take)(constraints_reader *, const string_list *, const string_list *);
    } commands[] = {{"create_clock", create_clock},
                    {"set_property", set_property},
                    {"set_io", set_io},
                    {"set_frequency", set_frequency},
                    {"set_instance_assignment", set_assignment},
                    {"set_location_assignment", set_assignment}};
    constraints_reader *reader = context;
    reader->line = line;
    reader->error = error;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(words->items[0], commands[i].name) == 0) {
            string_list operands = operands_of(reader->memory, words);
            return commands[i].take(reader, words, &operands);
        }
    }
    return true;
}
