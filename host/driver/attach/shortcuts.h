/* All that attach learns from the text of Verilator's generated code, to run it faster. What is not
 * recognised here takes the plain way, as everything does with attach.shortcuts=off. */
#ifndef ATTACH_SHORTCUTS_H
#define ATTACH_SHORTCUTS_H

#include "pool/pool.h"

typedef struct generated_code {
    const char *model;       /* Vdesign.cpp */
    const char *root_header; /* Vdesign___024root.h */
    string_list running;     /* the files with the logic that runs at each evaluation */
    bool reads_time;         /* any file does */
    bool timed;
} generated_code;

/* The #define lines that glue/design.cpp needs. */
const char *shortcuts_define(pool *memory, const generated_code *code);

#endif
