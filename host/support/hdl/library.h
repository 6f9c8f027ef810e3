/* All the Verilog and VHDL files of a design, with those that they include or that hold a module
 * which they use. */
#ifndef HDL_LIBRARY_H
#define HDL_LIBRARY_H

#include "hdl/outline.h"

#define VHDL_ENDINGS ".vhd .vhdl .vho"

enum { HDL_FILES_MAX = 20000 };

typedef struct hdl_include {
    hdl_file *outer, *inner;
    hdl_token *name;
} hdl_include;

typedef struct hdl_library {
    pool *memory;
    string_list folders; /* in the order in which they are searched */
    hdl_file **files;
    size_t file_count;
    hdl_unit **units;
    size_t unit_count;
    hdl_include *includes;
    size_t include_count;
    string_list sought; /* the modules that have been looked for */
} hdl_library;

/* A file that is there already is returned as it is. A Verilog file of more than 16 MB is left to
 * the compiler, and counts as empty here. NULL on failure. */
hdl_file *hdl_library_read(hdl_library *library, const char *path, hdl_origin origin,
                           panelsim_error *error);
void hdl_library_add(hdl_library *library, hdl_file *file);

/* Reads the includes, and looks in the folders for the modules that are missing or empty. */
bool hdl_library_complete(hdl_library *library, panelsim_error *error);

/* The module or entity, or NULL. One that has a body is preferred, then one that is spelled the
 * same. The letter case counts only between Verilog and Verilog. */
hdl_unit *hdl_library_find(const hdl_library *library, const char *name, bool from_vhdl);

/* For each of the library's units, whether `top` is it, or uses it at any depth. */
bool *hdl_library_reach(const hdl_library *library, const hdl_unit *top);

/* Adds the files that the strings in a source file name, but for those that it writes. */
void hdl_add_data_files(pool *memory, string_list *files, const string_list *folders,
                        const char *path);

/* Takes a module out of its file. */
void hdl_drop(hdl_unit *module);

#endif
