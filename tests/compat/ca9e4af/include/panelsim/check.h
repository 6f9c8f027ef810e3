/* A mode against a panel's datasheet and link, with no simulation. */
#ifndef PANELSIM_CHECK_H
#define PANELSIM_CHECK_H

#include "report.h"

PANELSIM_BEGIN_DECLS

typedef struct panelsim_check panelsim_check;

/* How the mode is to be sent. 0 takes the default. */
typedef struct panelsim_check_link {
    int bpc;   /* 6 or 8; by default that of the LVDS mapping, or on eDP 8 with FRC, else 6 */
    int lanes; /* eDP; by default all that the panel has */
    panelsim_rate rate; /* eDP; by default the panel's highest */
    bool has_mapping;   /* LVDS: the source's mapping is known, and is the next two fields */
    panelsim_mapping mapping;
    bool mirror;
} panelsim_check_link;

/* Judges the `timing.*` rules, `link.bandwidth` on eDP, and `lvds.mapping` if the source's mapping
 * is known. `link` may be NULL. The spec must outlast the check. NULL if the mode is no mode at
 * all, or the panel has no such link. */
panelsim_check *panelsim_check_mode(const panelsim_spec *spec, const panelsim_mode *mode,
                                    const panelsim_check_link *link, panelsim_error *error);
void panelsim_check_free(panelsim_check *check);

/* Like panelsim_waive() and panelsim_set_strict(). */
bool panelsim_check_waive(panelsim_check *check, const char *id, panelsim_error *error);
void panelsim_check_set_strict(panelsim_check *check, bool strict);

/* These last as long as the check. The report's `measured` holds the proposed figures. */
const panelsim_report *panelsim_check_report(panelsim_check *check);
/* The nearest mode that keeps every rule on this link with no warning. NULL if the mode does so
 * itself, or if none does. */
const panelsim_mode *panelsim_check_nearest(const panelsim_check *check);

PANELSIM_END_DECLS

#endif
