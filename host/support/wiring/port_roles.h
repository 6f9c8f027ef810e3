/* What the name of a design's input says about it. */
#ifndef WIRING_PORT_ROLES_H
#define WIRING_PORT_ROLES_H

#include "pool/pool.h"

typedef enum port_role {
    ROLE_UNKNOWN,
    ROLE_CLOCK,
    ROLE_RESET,
    ROLE_RESET_LOW,
    ROLE_ENABLE,     /* a design waits until it is 1: `enable`, `pll_locked` */
    ROLE_RESTS_HIGH, /* `uart_rx`, `key_n` */
    ROLE_BUTTON      /* or a switch: it may serve as a reset */
} port_role;

port_role name_role(const char *name);

/* 25e6 for clk25, clk_25m or clk_25mhz; else 0. */
double name_frequency(const char *name);

/* A clock's cycles to a pixel: 1 for pix_clk, 7 for bit_clk or clk_x7, 3.5 for ddr_clk; else 0. */
double name_cycles_per_pixel(const char *name);

/* The other half of a pair: clk_n for clk_p. NULL if the name is no positive half. */
const char *name_of_complement(pool *memory, const char *name);

#endif
