/* A ring of chunks that a second thread keeps filled while video runs. The chunks are the same with
 * that thread or without it. */
#ifndef SENDER_LOOKAHEAD_H
#define SENDER_LOOKAHEAD_H

#include "sender/stream.h"

typedef struct lookahead lookahead;

/* The faults must outlast it. NULL when out of memory. */
lookahead *lookahead_create(row_source rows, const fault_set *faults, bool threaded);
void lookahead_destroy(lookahead *ring);

/* Stops the second thread and throws away the chunks that were not yet taken. Until the next
 * lookahead_resume(), the caller may change the picture and the faults. */
void lookahead_pause(lookahead *ring);
/* While paused. Ends the life of the chunk last taken. False when out of memory. */
bool lookahead_configure(lookahead *ring, const lane_plan *plan);
void lookahead_resume(lookahead *ring, const stream_position *from);

/* The next chunk, which lasts until another is taken. The stream must not have gone quiet. */
const stream_chunk *lookahead_take(lookahead *ring);

#endif
