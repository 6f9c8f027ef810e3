/* What messages call the library's enumerations. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "panelsim/spec.h"

static inline const char *mapping_name(panelsim_mapping mapping)
{
    if (mapping == PANELSIM_JEIDA_18) {
        return "jeida-18";
    }
    return mapping == PANELSIM_JEIDA_24 ? "jeida-24" : "vesa-24";
}

static inline const char *rate_name(panelsim_rate rate)
{
    if (rate == PANELSIM_RBR) {
        return "RBR";
    }
    return rate == PANELSIM_HBR ? "HBR" : "HBR2";
}

#endif
