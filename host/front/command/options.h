/* The commands and options, each declared once. The parser, the help, the man page, completion and
 * the keys of a scenario file all follow from these two tables. */
#ifndef COMMAND_OPTIONS_H
#define COMMAND_OPTIONS_H

#include "base/value.h"
#include "run/session.h"

#define DEFAULT_PANEL "b140han03.3"

typedef enum command_id {
    COMMAND_LIST,
    COMMAND_SHOW,
    COMMAND_RUN,
    COMMAND_REPLAY,
    COMMAND_ATTACH,
    COMMAND_CHECK,
    COMMAND_TEST,
    COMMAND_BENCH,
    COMMAND_HELP,
    COMMAND_COUNT
} command_id;

/* Sets of commands. */
enum {
    FOR_SHOW = 1 << COMMAND_SHOW,
    FOR_RUN = 1 << COMMAND_RUN,
    FOR_REPLAY = 1 << COMMAND_REPLAY,
    FOR_ATTACH = 1 << COMMAND_ATTACH,
    FOR_CHECK = 1 << COMMAND_CHECK,
    FOR_TEST = 1 << COMMAND_TEST,
    FOR_BENCH = 1 << COMMAND_BENCH,
    FOR_SIMULATION = FOR_RUN | FOR_REPLAY | FOR_ATTACH,
    FOR_VERDICT = FOR_SIMULATION | FOR_CHECK,
    FOR_PANEL = FOR_VERDICT | FOR_SHOW
};

typedef struct command {
    help_entry help; /* its argument is the operands */
    size_t operands_min, operands_max;
    const char *example;
} command;

/* One command line. It borrows the words that it was made from. */
typedef struct invocation {
    command_id command;
    bool help;
    string_list operands;
    session_plan plan;

    const char *edid_out, *panel_out; /* show */
    int jobs;                         /* test */
    double timeout;
    const char *shard, *results;
    bool list;
    int repeats; /* bench */

    pool memory; /* its lists, and text that had to be made up */
} invocation;

typedef enum option_kind {
    OPTION_FLAG,      /* bool */
    OPTION_VALUE,     /* as its type says */
    OPTION_INPUT,     /* const char *: the path of a file to read */
    OPTION_OUTPUT,    /* likewise, to write */
    OPTION_LIST,      /* string_list, an item each time it is given */
    OPTION_NAMES,     /* likewise, with commas between items */
    OPTION_SETTING,   /* likewise, each KEY=VALUE */
    OPTION_VERILATOR, /* likewise, with the option itself */
} option_kind;

typedef struct option {
    help_entry help; /* the name has its dashes */
    unsigned commands;
    option_kind kind;
    size_t offset; /* of its field in an invocation */
    value_type type;
} option;

typedef struct option_group {
    const char *title;
    const option *options;
    size_t count;
} option_group;

/* Each is NULL past the last. */
const command *command_at(size_t index);
const option_group *option_group_at(size_t index);
const option *option_at(size_t index);

/* "run, replay and attach" */
void command_names(unsigned set, char *text, size_t size);

/* Whether it may be given more than once to add to a list. */
bool option_repeats(const option *entry);

#endif
