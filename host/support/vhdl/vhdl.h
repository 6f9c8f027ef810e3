/* VHDL for Verilator, through GHDL's synthesis.
 *
 * GHDL converts an entity for one set of generics, and only Verilator can work out which sets a
 * Verilog parent uses. So each entity that is the top, or that Verilog uses, gets a Verilog wrapper
 * with its generics as parameters. For values that it has no netlist for, the wrapper asks in
 * Verilator's log; GHDL then makes that netlist, and Verilator is run again. */
#ifndef VHDL_VHDL_H
#define VHDL_VHDL_H

#include "hdl/library.h"

enum { VHDL_NETLISTS_MAX = 256 };

typedef struct vhdl_converter {
    hdl_library *library;
    const char *ghdl;   /* the program, or NULL if there is none */
    const char *folder; /* for temporary files */
    string_list *notes; /* for the user */
    struct vhdl_wrapper *wrappers;
    size_t wrapper_count, netlist_count;
} vhdl_converter;

/* `top` is NULL or the design's top. This edits the library's VHDL files. */
void vhdl_start(vhdl_converter *converter, const hdl_unit *top);

/* The wrappers and the netlists so far. */
const char *vhdl_verilog(const vhdl_converter *converter);

/* Makes the netlists that Verilator's log asks for. Returns how many, or -1 on failure. */
int vhdl_convert(vhdl_converter *converter, const char *log, panelsim_error *error);

#endif
