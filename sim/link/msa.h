/* The main stream attributes, as the RTL collected them. */
#ifndef LINK_MSA_H
#define LINK_MSA_H

#include "bridge/ports.h"
#include "panelsim/base.h"

typedef struct msa {
    uint32_t mvid, nvid;
    bool mvids_agree; /* the four groups each carry one */
    uint8_t misc0, misc1;
    int h_total, v_total, h_start, v_start, h_sync, v_sync, width, height;
    int bpc;    /* 0 for a reserved code */
    int format; /* 0 is RGB */
    int lanes;
} msa;

msa msa_read(const edp_ports *ports);

/* The pixel clock that Mvid and Nvid state; 0 if Nvid is 0. */
double msa_pixel_clock(const msa *attributes, double symbol_rate);

#endif
