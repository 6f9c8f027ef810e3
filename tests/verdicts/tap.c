#include "tap.h"

#include <math.h>
#include <stdlib.h>

#include "command/parse.h"

enum { WORDS_MAX = 96 };

static batch_tap *current_tap;
static const panelsim_panel *first_panel;

/* The linker's names for a wrapped function. */
void send_to_panel(panelsim_panel *panel,
                   const panelsim_batch *batch) __asm__("__real_panelsim_send");
void send_to_tap(panelsim_panel *panel,
                 const panelsim_batch *batch) __asm__("__wrap_panelsim_send");

void send_to_tap(panelsim_panel *panel, const panelsim_batch *batch)
{
    /* The diagnosis drives panels of its own, which the tap must not touch. */
    first_panel = first_panel ? first_panel : panel;
    batch_tap *tap = current_tap;
    (tap && panel == first_panel ? tap : send_to_panel)(panel, batch);
}

static panelsim_time time_at(const panelsim_batch *batch, size_t index)
{
    return batch->start +
           llround((double)(batch->end - batch->start) * (double)index / (double)batch->count);
}

void send_part(panelsim_panel *panel, const panelsim_batch *batch, size_t from, size_t to)
{
    panelsim_batch part = {batch->format, time_at(batch, from), time_at(batch, to), to - from};
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        part.lanes[lane] = batch->lanes[lane] ? batch->lanes[lane] + from : NULL;
    }
    send_to_panel(panel, &part);
}

int64_t random_between(int64_t low, int64_t high)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return low + (int64_t)((state >> 16) % (uint64_t)(high - low + 1));
}

tapped_run run_tapped(batch_tap *tap, const char *format, ...)
{
    char text[2048] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(text, sizeof text, format, arguments);
    va_end(arguments);
    const char *json = scratch_path("report.json"), *log = scratch_path("log.txt");
    const char *words[WORDS_MAX] = {"run",    "--headless", "--threads", "1",
                                    "--json", json,         "--log",     log};
    size_t count = 8;
    for (char *rest = scratch_keep(strdup(text)); rest && *rest && count + 1 < WORDS_MAX;) {
        bool quoted = *rest == '\'';
        rest += quoted;
        words[count] = strsep(&rest, quoted ? "'" : " ");
        count += *words[count] != '\0';
    }
    words[count] = NULL;
    invocation parsed;
    panelsim_error error;
    cr_assert(invocation_parse(&parsed, words, &error), "%s: %s", text, error.message);
    parsed.plan.create = source_create;
    const char *errors = scratch_path("errors.txt");
    cr_assert(freopen("/dev/null", "w", stdout) && freopen(errors, "w", stderr));
    current_tap = tap;
    first_panel = NULL;
    int status = session_run(&parsed.plan, NULL);
    current_tap = NULL;
    invocation_free(&parsed);
    fflush(stderr);
    cr_assert_neq(status, STATUS_ERROR, "%s: %s", text, scratch_read(errors, NULL));
    return (tapped_run){status, read_json(json), scratch_read(json, NULL), scratch_read(log, NULL)};
}
