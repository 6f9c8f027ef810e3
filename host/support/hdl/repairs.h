/* Edits that turn Verilog which only synthesis tools accept into what it means to them. Each
 * returns whether it has changed anything, which it does only once for a place. */
#ifndef HDL_REPAIRS_H
#define HDL_REPAIRS_H

#include "hdl/library.h"

/* Where the compiler has complained, and of which name ("" if none). */
typedef struct hdl_place {
    const hdl_library *library;
    hdl_file *file;
    int line;
    const char *name;
    const char *message;
} hdl_place;

/* In a clocked block, Verilator 5.006 would lose the value that = gives to a variable which also
 * takes <=. The block gets a working copy of the variable instead. */
bool hdl_repair_mixed_assignments(pool *memory, const hdl_place *place);
/* An input declared tri0 or tri1 is made a wire, unless an instance needs it to read 1. */
bool hdl_repair_pulled_input(pool *memory, const hdl_place *place);
/* An inout pin that is wider than its net gets a spare wire for its high bits. */
bool hdl_repair_narrow_inout(pool *memory, const hdl_place *place);
/* A z becomes 0, unless the register may have to release an inout port. */
bool hdl_repair_floating_register(pool *memory, const hdl_place *place);
/* 4'h1F loses its high bits. */
bool hdl_repair_long_number(pool *memory, const hdl_place *place);
/* `output q` in the header and `reg q = 0;` in the body, or the same wire twice. */
bool hdl_repair_second_declaration(pool *memory, const hdl_place *place);
bool hdl_repair_last_comma(pool *memory, const hdl_place *place);

#endif
