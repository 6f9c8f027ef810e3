#ifndef SOURCE_SETTING_TABLE_H
#define SOURCE_SETTING_TABLE_H

#include "source/settings.h"

enum { ONLY_LED = 4, ONLY_CCFL = 8, NEEDS_POWER = 16 }; /* beside ON_LVDS and ON_EDP */

typedef struct setting_row {
    help_entry help;
    int applies;
    value_type type;
    double fallback;       /* gives way to the datasheet */
    const char *limit;     /* the id of the limit on a level */
    const char *from, *to; /* the events that bound an interval */
} setting_row;

extern const setting_row setting_rows[SETTING_COUNT];

#endif
