/* Turns the user's Verilog into C++ in a workshop. */
#ifndef ATTACH_VERILATE_H
#define ATTACH_VERILATE_H

#include "attach/workshop.h"

typedef struct recipe {
    sources input;
    string_list reached; /* names of signals inside the design that must stay readable */
    bool traced;         /* all of them must */
} recipe;

/* The instance that lets the panel drive inout port NAME is called this, followed by NAME. */
#define PAD_PREFIX "panelsim_pad_"

/* Leaves Vdesign*.cpp and ports.inc in the workshop. `inputs` receives the files that were read,
 * and those that would be read in their place if they came to exist. */
bool verilate(workshop *shop, const recipe *plan, string_list *inputs, panelsim_error *error);

#endif
