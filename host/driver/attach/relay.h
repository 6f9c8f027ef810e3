/* Brings blocks from the recorder to the panel's thread. While the design need not wait for the
 * panel, a second thread runs it ahead; otherwise the caller's does, which saves the handing over.
 */
#ifndef ATTACH_RELAY_H
#define ATTACH_RELAY_H

#include "attach/recorder.h"

typedef struct relay relay;

relay *relay_open(recorder *source, bool threaded);
/* The recorder is the caller's again. */
void relay_close(relay *self);

/* The next block, which lasts until this is called again; NULL if none came for a moment. If
 * block_waits(), the recorder is the caller's until then. */
const pin_block *relay_take(relay *self);

#endif
