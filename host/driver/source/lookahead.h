/* A ring of chunks that a second thread keeps filled while video runs. The chunks are the same with
 * that thread or without it. */
#ifndef SOURCE_LOOKAHEAD_H
#define SOURCE_LOOKAHEAD_H

#include "source/stream.h"

typedef struct lookahead lookahead;

/* The canvas and the faults must outlast it. */
lookahead *lookahead_create(const source_canvas *canvas, const fault_set *faults, bool threaded);
void lookahead_destroy(lookahead *ring);

/* Stops the second thread and throws away the chunks that were not yet taken. Until the next
 * lookahead_resume(), the caller may change the canvas and the faults. */
void lookahead_pause(lookahead *ring);
/* While paused. Ends the life of the chunk last taken. */
void lookahead_configure(lookahead *ring, const lane_plan *plan);
void lookahead_resume(lookahead *ring, const stream_position *from);

/* The next chunk, which lasts until another is taken. The stream must not have gone quiet. */
const stream_chunk *lookahead_take(lookahead *ring);

#endif
