/* `panelsim run` in this process, with a tap on the batches that the source sends. */
#ifndef VERDICTS_TAP_H
#define VERDICTS_TAP_H

#include "base/error.h"
#include "panelsim.h"
#include "support/program.h"

/* An eDP source that wastes no time on the EDID, or on a link that does not come up. */
#define BRISK_EDP                                                                           \
    "--rate rbr --set source.edid=off --set source.recoveries=1 --set source.fallback=off " \
    "--set source.training_attempts=1 --set source.training_patience=500us "

typedef struct tapped_run {
    int status;
    json_t *report;
    const char *json, *log;
} tapped_run;

/* Gets each batch in place of the panel. */
typedef void batch_tap(panelsim_panel *panel, const panelsim_batch *batch);

/* Takes the words that follow `panelsim run`, with single quotes around those that hold spaces.
 * `tap` may be NULL. The result lasts until the test ends. */
tapped_run run_tapped(batch_tap *tap, const char *format, ...) PRINTF_LIKE(2, 3);

/* For a tap: hands the panel the entries from `from` up to `to`. */
void send_part(panelsim_panel *panel, const panelsim_batch *batch, size_t from, size_t to);

/* From `low` to `high`, both included; the same series in every test. */
int64_t random_between(int64_t low, int64_t high);

#endif
