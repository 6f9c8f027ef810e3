/* The modules, entities and packages of a file: their ports, parameters and instances. Both sides
 * of an `ifdef count, and what a macro would add is not seen. */
#ifndef HDL_OUTLINE_H
#define HDL_OUTLINE_H

#include "hdl/tokens.h"

/* A port, a parameter or a generic. */
typedef struct hdl_declaration {
    const char *name;
    const char *direction; /* "input", "output" or "inout"; NULL for a parameter */
    const char *type;      /* in lower case, such as "real"; "" if none is given */
    hdl_token *range;      /* the opening bracket, or NULL */
    hdl_token *subtype;    /* VHDL: what follows the colon and the mode */
    hdl_token *value;      /* the default, or NULL */
    hdl_token *end;        /* what follows all that */
} hdl_declaration;

typedef struct hdl_connection {
    hdl_token *name; /* NULL if it goes by position */
    hdl_token *first, *value, *end;
    bool parameter;
} hdl_connection;

typedef struct hdl_instance {
    hdl_token *module;
    hdl_token *entity; /* VHDL: that keyword, if the instance has it */
    hdl_connection *connections;
    size_t connection_count;
} hdl_instance;

typedef enum hdl_unit_kind {
    HDL_MODULE,
    HDL_ENTITY,
    HDL_COMPONENT,
    HDL_PACKAGE,
    HDL_BODY /* an architecture or a package body, under the name of what it completes */
} hdl_unit_kind;

typedef struct hdl_unit {
    hdl_unit_kind kind;
    const char *name;
    struct hdl_file *file;
    hdl_token *first, *end; /* `end` is known only for a module */
    hdl_declaration *declarations;
    size_t declaration_count;
    hdl_instance *instances;
    size_t instance_count;
    bool empty;     /* a module with nothing but declarations to be seen */
    bool encrypted; /* its body is */
    bool dropped;   /* it has been taken out of its file */
} hdl_unit;

typedef enum hdl_origin {
    HDL_NAMED, /* by the user or a project */
    HDL_INCLUDED,
    HDL_FOUND, /* in a folder, under the name of a module */
    HDL_GENERATED
} hdl_origin;

typedef struct hdl_file {
    const char *path, *text;
    bool vhdl;
    hdl_token *tokens;
    hdl_unit *units;
    size_t unit_count;
    hdl_origin origin;
    bool needed; /* though found, it must be named to the compiler */
    bool copied; /* the compiler must be given a copy, even if no token is replaced */
} hdl_file;

hdl_file *hdl_outline(pool *memory, const char *path, const char *text, bool vhdl);

/* In any letter case. NULL if there is none. */
const hdl_declaration *hdl_declared(const hdl_unit *unit, const char *name, bool parameter);
const hdl_connection *hdl_connected(const hdl_instance *instance, const char *name, bool parameter);

/* For the two languages' readers. */
void verilog_outline(pool *memory, hdl_file *file);
void vhdl_outline(pool *memory, hdl_file *file);
hdl_unit *hdl_add_unit(pool *memory, hdl_file *file, hdl_unit_kind kind, hdl_token *first,
                       const hdl_token *name);
void hdl_add_declaration(pool *memory, hdl_unit *unit, hdl_declaration declaration);
hdl_instance *hdl_add_instance(pool *memory, hdl_unit *unit, hdl_token *module);
/* `open` is the bracket of a list in either language. */
void hdl_add_connections(pool *memory, hdl_instance *instance, hdl_token *open, bool parameter);

#endif
