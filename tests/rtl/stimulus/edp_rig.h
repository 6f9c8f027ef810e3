/* A source on the pins of edp_full_panel. Each clock runs only while the source uses it, and after
 * every cycle each output that is valid is read. */
#ifndef RTL_STIMULUS_EDP_RIG_H
#define RTL_STIMULUS_EDP_RIG_H

#include "rtl/stimulus/main_link.h"
#include "rtl/stimulus/side_channel.h"

typedef struct edp_rig {
    main_link link;
    aux_master aux;
    screen view;
    unsigned strobes; /* all that have been seen */
} edp_rig;

extern edp_rig rig;

/* Resets a panel that offers everything, and waits for HPD. */
void rig_power_up(main_link link);
void rig_slow_clocks(int count);
/* Trains the link as a driver would, with TPS2 or TPS3. */
void rig_train(int pattern);
/* Sends pictures `first` on, and the end of the last, which must have come through exactly. */
void rig_expect_frames(int first, int count);

#endif
