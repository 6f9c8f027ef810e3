/* Short runs of the design with no panel, which show what its names do not. */
#ifndef ATTACH_PROBE_H
#define ATTACH_PROBE_H

#include "attach/setup.h"

/* For wiring_create(). The setup must outlast it. */
wiring_probe probe_for_wiring(const attach_setup *setup);

/* The frequency of a connected wire; 0 if it does not tick. */
double probe_frequency(const attach_setup *setup, panelsim_wire wire);

/* Within so many steps, the outputs do more than to repeat a short pattern, as a clock or a
 * serializer in reset does. */
bool probe_shows_life(const attach_setup *setup, int64_t steps);

#endif
