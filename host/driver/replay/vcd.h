/* The value changes of a VCD file. */
#ifndef REPLAY_VCD_H
#define REPLAY_VCD_H

#include "replay/router.h"

/* Reads on from the declarations, until the end, an error in `route->error`, or until no more is
 * wanted. `size` is that of the file, for the progress; 0 if unknown. */
void vcd_read_changes(token_stream *in, const header *head, router *route, double size);

#endif
