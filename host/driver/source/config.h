/* A request, checked and made ready. Nothing in it changes during a run but the canvas. */
#ifndef SOURCE_CONFIG_H
#define SOURCE_CONFIG_H

#include "base/error.h"
#include "driver/driver.h"
#include "source/canvas.h"
#include "source/faults.h"
#include "source/link_offer.h"
#include "source/settings.h"

/* `mode` is what a board's firmware would hold. It stands in if the EDID cannot be read. */
typedef struct mode_source {
    int edid_number; /* from 1; 0 for a mode that the user gave */
    panelsim_mode mode;
} mode_source;

typedef struct source_config {
    const run_request *request;
    const panelsim_info *info;
    const panelsim_edp_info *edp;
    settings set;
    fault_set faults;
    source_canvas canvas;
    lane_plan plan;       /* the first to be tried */
    mode_source modes[2]; /* before and after a mode change */
    int mode_count;
} source_config;

/* Close it after a failure too. */
bool config_open(source_config *config, const run_request *request, const panelsim_spec *spec,
                 const driver_host *host, panelsim_error *error);
void config_close(source_config *config);

/* `host` may be NULL. */
void host_note(const driver_host *host, const char *format, ...) PRINTF_LIKE(2, 3);

enum { LINK_CHOICES_MAX = 9 };

/* As the panel's file has it, for a source that has yet to read the DPCD or cannot. */
link_offer config_offer(const source_config *config);

/* The links that carry the mode, and the next if only the refresh rate changes, best first. If none
 * does, the one that comes nearest. */
size_t config_link_choices(const source_config *config, const panelsim_mode *mode, link_offer offer,
                           link_choice choices[LINK_CHOICES_MAX]);

lane_plan config_edp_plan(const source_config *config, const panelsim_mode *mode, link_offer offer,
                          link_choice choice);

#endif
