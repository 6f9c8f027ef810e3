/* The tables of commands, options and topics, written out for people and for the shell. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include <stdio.h>

#include "command/options.h"

#define HELP_SUMMARY "a laptop panel that you plug a display transmitter into, in simulation"
#define HELP_PANEL                                                                           \
    "PANEL is an id from 'panelsim list', in any letter case, or the path of a panel file. " \
    "For run it defaults to " DEFAULT_PANEL "."
#define HELP_STATUS "0 pass, 1 a rule failed, 2 bad usage, unreadable input or unwritable output."

void help_overview(FILE *out);
void help_command(FILE *out, command_id id);
/* A command, a topic, or "man". */
bool help_topic(FILE *out, const char *name, panelsim_error *error);

/* The man page, as roff. */
void help_manual(FILE *out);

/* For bash: `words` are those after "panelsim", up to the one being typed, and end in NULL. Prints
 * one candidate a line, and then ":files" if a file name would do too. */
void help_complete(FILE *out, const char *const *words);

#endif
