/* Vivado's .xci files, in the XML form and in the JSON form that followed it. */
#ifndef PROJECT_VIVADO_IP_H
#define PROJECT_VIVADO_IP_H

#include "pool/pool.h"

typedef struct vivado_ip {
    const char *name; /* of the module that Vivado would generate */
    const char *kind; /* such as "clk_wiz" or "blk_mem_gen" */
    /* That module, made of vendor primitives. NULL for all but a Clocking Wizard and an ILA. */
    const char *verilog;
} vivado_ip;

bool vivado_ip_parse(vivado_ip *ip, pool *memory, const char *path, const char *text,
                     panelsim_error *error);

#endif
