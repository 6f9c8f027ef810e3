/* What a board's constraints files say about the ports of a design. */
#ifndef CONSTRAINTS_CONSTRAINTS_H
#define CONSTRAINTS_CONSTRAINTS_H

#include "pool/pool.h"

enum { CONSTRAINTS_MAX = 100000 };

typedef enum constraint_kind {
    CONSTRAINT_CLOCK,        /* `hz` */
    CONSTRAINT_PULL,         /* `text` is "up", "down" or "none" */
    CONSTRAINT_STANDARD,     /* `text` is the I/O standard as written */
    CONSTRAINT_DIFFERENTIAL, /* the port has a differential standard, or a pair of pins */
    CONSTRAINT_PIN           /* `text` is the package pin */
} constraint_kind;

typedef struct port_constraint {
    constraint_kind kind;
    const char *port; /* it may name one bit, hold * and ?, or be a net inside the design */
    double hz;
    const char *text;
    const char *file;
    int line;
} port_constraint;

/* Empty when all zero. */
typedef struct constraints {
    port_constraint *items;
    size_t count;
    string_list notes; /* on what could not be worked out */
} constraints;

/* By its ending. */
bool constraints_is_file(const char *path);

/* Adds what the text says. The ending of `path` gives the format; an error gives the line. */
bool constraints_parse(constraints *all, pool *memory, const char *path, const char *text,
                       panelsim_error *error);

/* The last constraint of a kind on "port" or "port[3]", in any letter case, or NULL. One on a bus
 * holds for its bits, and one on a bit is found under the name of the bus. */
const port_constraint *constraints_find(const constraints *all, constraint_kind kind,
                                        const char *port);

#endif
