/* The part of Tcl that constraints files and Quartus projects use. Nothing is run: the text is
 * split into commands, which are handed to the caller.
 *
 * `set`, `expr` (the four operations), `list`, `file join`, `get_ports` and `get_nets` have their
 * values. Any other command in brackets, and a variable that was not set, has a value for which
 * tcl_is_unknown() holds. The bodies of `if`, `for` and `proc` are not read. */
#ifndef CONSTRAINTS_TCL_H
#define CONSTRAINTS_TCL_H

#include "pool/pool.h"

enum { TCL_NESTING_MAX = 32, TCL_VARIABLES_MAX = 1000, TCL_EXPANSION_MAX = 16 << 20 };

typedef struct tcl_script {
    pool *memory;
    const char *path;
    string_list names, values; /* its variables */
    bool (*command)(void *context, const string_list *words, int line, panelsim_error *error);
    void *context;
} tcl_script;

/* Stops at the first error, and puts "PATH:LINE: " in front of it. */
bool tcl_read(tcl_script *script, const char *text, panelsim_error *error);

bool tcl_is_unknown(const char *value);
/* The elements of a list. */
string_list tcl_elements(pool *memory, const char *list);
/* The word after `flag`, or NULL. */
const char *tcl_option(const string_list *words, const char *flag);

#endif
