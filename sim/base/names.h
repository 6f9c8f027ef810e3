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

static inline bool rate_is_standard(unsigned code)
{
    return code == PANELSIM_RBR || code == PANELSIM_HBR || code == PANELSIM_HBR2 ||
           code == PANELSIM_HBR3;
}

/* Of any rate that a panel can offer. */
static inline const char *rate_name(panelsim_rate rate)
{
    static const char *const names[] = {
        "RBR",       "1.89 Gb/s", "2.16 Gb/s", "2.43 Gb/s", "HBR",       "2.97 Gb/s", "3.24 Gb/s",
        "3.51 Gb/s", "3.78 Gb/s", "4.05 Gb/s", "4.32 Gb/s", "4.59 Gb/s", "4.86 Gb/s", "5.13 Gb/s",
        "HBR2",      "5.67 Gb/s", "5.94 Gb/s", "6.21 Gb/s", "6.48 Gb/s", "6.75 Gb/s", "7.02 Gb/s",
        "7.29 Gb/s", "7.56 Gb/s", "7.83 Gb/s", "HBR3"};
    return rate >= PANELSIM_RBR && rate <= PANELSIM_HBR3 ? names[rate - PANELSIM_RBR] : "that rate";
}

#endif
