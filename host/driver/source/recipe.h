/* A request, checked and made ready. Nothing in it changes during a run but the canvas. */
#ifndef SOURCE_RECIPE_H
#define SOURCE_RECIPE_H

#include "driver/driver.h"
#include "source/canvas.h"
#include "source/faults.h"
#include "source/settings.h"
#include "base/error.h"

/* `mode` is what a board's firmware would hold. It stands in if the EDID cannot be read. */
typedef struct mode_source {
    int edid_number; /* from 1; 0 for a mode that the user gave */
    panelsim_mode mode;
} mode_source;

typedef struct recipe {
    const request *wish;
    const panelsim_info *info;
    settings set;
    fault_set faults;
    canvas art;
    lane_plan plan;       /* the first to be tried */
    mode_source modes[2]; /* before and after a mode change */
    int mode_count;
} recipe;

/* Close it after a failure too. */
bool recipe_open(recipe *book, const request *wish, const panelsim_spec *spec,
                 const driver_host *host, panelsim_error *error);
void recipe_close(recipe *book);

/* `host` may be NULL. */
void host_note(const driver_host *host, const char *format, ...) PRINTF_LIKE(2, 3);

/* What an eDP panel offers. */
typedef struct link_offer {
    int lanes, rate;
    bool enhanced_framing, tps3;
} link_offer;

/* `rate` is the value for LINK_BW_SET. */
typedef struct link_choice {
    int lanes, rate;
} link_choice;

enum { LINK_CHOICES_MAX = 9 };

link_offer recipe_offer(const recipe *book);

/* The links that carry the mode, best first. If none does, the one that comes nearest. */
size_t recipe_link_choices(const recipe *book, const panelsim_mode *mode, link_offer offer,
                           link_choice choices[LINK_CHOICES_MAX]);

lane_plan recipe_edp_plan(const recipe *book, const panelsim_mode *mode, link_offer offer,
                          link_choice choice);

#endif
