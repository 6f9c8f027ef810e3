/* A generic LVDS panel takes the number of links that is wired, and the mapping that they need. */
#ifndef RUN_GENERIC_FIT_H
#define RUN_GENERIC_FIT_H

#include "driver/driver.h"

/* Changes what the request has not set, with a note; `*changed` says whether it did. To tell the
 * mappings apart, it drives a panel of its own for up to a frame. */
bool generic_fit(panelsim_spec *spec, const run_request *request, driver *source,
                 const driver_host *host, bool *changed, panelsim_error *error);

/* What a picture says of its mapping. Start from zeros. */
typedef struct mapping_evidence {
    bool seen[256];          /* levels, as jeida-24 reads them */
    uint64_t small_steps[2]; /* between neighbours, read as jeida-24 and as vesa-24 */
} mapping_evidence;

/* Adds the last row of a picture that was read as jeida-24. */
void mapping_evidence_add(mapping_evidence *evidence, const panelsim_picture *picture);
/* jeida-18 if the fourth lane carried no colour. `*why` is a clause, or NULL if nothing told the
 * 24-bit mappings apart. */
panelsim_mapping mapping_evidence_judge(const mapping_evidence *evidence, const char **why);

#endif
