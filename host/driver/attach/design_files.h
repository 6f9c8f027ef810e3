/* The user's files as Verilator gets them: in order, without stubs and encrypted parts, with VHDL
 * and .xci files made into Verilog. An edited file is a copy in the build directory. */
#ifndef ATTACH_DESIGN_FILES_H
#define ATTACH_DESIGN_FILES_H

#include "attach/build_directory.h"
#include "vhdl/vhdl.h"

typedef struct design_files {
    build_directory *directory;
    const sources *input;
    string_list *notes;

    hdl_library library;
    vhdl_converter vhdl;
    const hdl_unit *top;  /* NULL if our outline cannot tell */
    const char *top_name; /* NULL if it is left to Verilator */
    string_list options;  /* for Verilator */
    string_list early;    /* the paths of files that must come first, in order */
    string_list left_out;
    string_list unmodelled; /* for each IP core: its name, its kind and its path */
    string_list accepted;   /* what leniency.c has dealt with */
} design_files;

/* The first three members must be set. */
bool design_files_read(design_files *design, panelsim_error *error);

/* Writes the copies, and adds the options and files to a command for Verilator. */
bool design_files_add_words(design_files *design, string_list *command, panelsim_error *error);

/* What goes into the compiled design without being read by Verilator. */
string_list design_files_read_by_others(const design_files *design);

/* Those of `names` that the top module has, but not as ports. It compiles nothing. */
string_list design_inner_names(pool *memory, const sources *input, const string_list *names);

/* Sets `top` and `top_name`, if the files or the constraints tell. */
bool design_choose_top(design_files *design, panelsim_error *error);

#endif
