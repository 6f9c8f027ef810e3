/* Turns the user's Verilog into C++ in a build directory. */
#ifndef ATTACH_VERILATE_H
#define ATTACH_VERILATE_H

#include "attach/build_directory.h"

typedef struct build_options {
    sources input;
    string_list reached; /* names of signals inside the design that must stay readable */
    string_list named;   /* likewise for the top module alone */
    bool traced;         /* all of them must */
} build_options;

/* The instance that lets the panel drive inout port NAME is called this, followed by NAME. */
#define PAD_PREFIX "panelsim_pad_"

/* Leaves Vdesign*.cpp and ports.inc in the build directory. `inputs` receives the files that were
 * read, and those that would be read in their place if they came to exist. `notes` receives
 * what the user should be told, also on failure. */
bool verilate(build_directory *directory, const build_options *options, string_list *inputs,
              string_list *notes, panelsim_error *error);

#endif
