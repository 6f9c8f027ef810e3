/* What the files of the conversion share. */
#ifndef VHDL_PARTS_H
#define VHDL_PARTS_H

#include "vhdl/vhdl.h"

/* GHDL writes names as they are, so one that is a keyword of Verilog gets this in the VHDL. */
#define KEYWORD_SUFFIX "_vhdl"
/* The defaults of the components that we declare, which stand for "not given". */
#define UNSET_INTEGER "-2147483647"
#define UNSET_REAL "-1.0e300"
#define INTEGER_TYPES "integer natural positive"

typedef struct vhdl_netlist {
    string_list values; /* of the entity's generics, as Verilog literals */
    const char *module; /* the name of its top */
    const char *text;
    const hdl_unit *top;
} vhdl_netlist;

typedef struct vhdl_wrapper {
    const char *name; /* as Verilog spells it */
    const hdl_unit *entity;
    const hdl_instance **uses;
    size_t use_count;
    vhdl_netlist *netlists;
    size_t netlist_count;
} vhdl_wrapper;

/* Makes the VHDL files fit for one run of GHDL with one library. */
void vhdl_prepare(hdl_library *library);
const char *vhdl_without_suffix(pool *memory, const char *name);
/* A package that declares the Verilog modules which the VHDL uses. */
const char *vhdl_components(const hdl_library *library);
/* Stands in for std_logic_unsigned or std_logic_signed; `sign` is "unsigned" or "signed". */
const char *vhdl_synopsys_package(pool *memory, const char *sign);

/* The VHDL for a value that a wrapper has asked for; NULL if the generic keeps its default. */
const char *vhdl_generic_value(pool *memory, const hdl_declaration *generic, const char *value);

/* Runs GHDL, and fills in the rest of `netlist` from its `values` and `module`. */
bool vhdl_synthesize(const vhdl_converter *converter, const hdl_unit *entity, vhdl_netlist *netlist,
                     panelsim_error *error);
/* `verilog` and `vhdl` are the same netlist in GHDL's two forms. */
bool vhdl_correct_netlist(const hdl_library *library, vhdl_netlist *netlist, const char *verilog,
                          const char *vhdl, panelsim_error *error);
/* Makes an instance in a netlist fit the Verilog module. False if it is of a VHDL entity. */
bool vhdl_bind_instance(const hdl_library *library, const hdl_unit *parent,
                        const hdl_instance *instance);

#endif
