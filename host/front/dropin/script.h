/* What the Python package calls, from inside the simulator. A connector is named by the number that
 * it shows from bit DROPIN_NUMBER_SHIFT of its `answers`. These are no public interface. */
#ifndef DROPIN_SCRIPT_H
#define DROPIN_SCRIPT_H

#include "dropin/frame_queue.h"

/* Of these functions. The package refuses any but its own. */
int panelsim_script_version(void);

/* Gives the connector a fresh panel, whose time begins with the next update. `words` are options to
 * follow those of OPTIONS, with NULL after the last. The run that the module began by itself is
 * dropped; an earlier one of a script's is finished, and counts towards the exit status. */
void panelsim_script_start(int number, const char *const *words);

/* As frame_queue_take(). */
const queued_frame *panelsim_script_take_frame(int number);
bool panelsim_script_is_over(int number);

/* Ends the run at the last update, and leaves its verdict to the script. */
void panelsim_script_finish(int number);

/* These last until the next start. Each is NULL if there is none. */
const char *panelsim_script_error(int number);
const char *panelsim_script_json(int number);
const char *panelsim_script_text(int number);

#endif
