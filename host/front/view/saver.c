#include "view/saver.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/error.h"
#include "pool/memory.h"
#include "waves/retrace.h"
#include "waves/savefile.h"

struct wave_saver {
    const view_options *options;
    saver_order order;
    bool repeated; /* the pixel has come again */
    retrace job;
    char path[128];
    size_t change_count, changes_made;
    pattern_change changes[PATTERN_CHANGES_MAX];
    pthread_t thread;
    atomic_int percent;
    atomic_bool cancelled, done;
    char *command; /* NULL after a failure */
    panelsim_error error;
};

static bool on_progress(void *context, double fraction)
{
    wave_saver *saver = context;
    saver->percent = (int)(100 * fraction);
    return !saver->cancelled;
}

static void on_line(void *context, const panelsim_frame *partial)
{
    wave_saver *saver = context;
    const pixel_place *place = &saver->order.place;
    const panelsim_picture *rows = &partial->received;
    if (place->y < rows->height && partial->line_starts[place->y] == place->line_start) {
        /* A short line is filled with black only when a longer one widens the frame. */
        uint32_t colour =
            place->x < rows->width
                ? rows->pixels[(size_t)place->y * (size_t)rows->stride + (size_t)place->x]
                : 0;
        saver->repeated |= colour == saver->order.received;
    }
}

static void on_frame(void *context, const panelsim_frame *frame)
{
    wave_saver *saver = context;
    const pattern_change *next = &saver->changes[saver->changes_made];
    if (saver->changes_made < saver->change_count && next->frame == frame->index) {
        saver->job.source->next_pattern(saver->job.source, next->step);
        saver->changes_made++;
    }
}

static void *save(void *context)
{
    wave_saver *saver = context;
    const view_options *options = saver->options;
    driver *source =
        options->source->reentrant
            ? options->source
            : options->create_driver(options->context, &retrace_silent_host, &saver->error);
    if (source) {
        saver->job.source = source;
        saver->command = retrace_run(&saver->job, &saver->error);
    }
    if (source && source != options->source) {
        source->destroy(source);
    }
    if (saver->command && !saver->repeated) {
        error_set(&saver->error,
                  "no trace is saved, since a second run gave another colour at %s. Something that "
                  "the run depends on has changed, or is random",
                  saver->job.at.label);
        savefile_remove(saver->path);
        free(saver->command);
        saver->command = NULL;
    }
    if (saver->command) {
        /* The window's own message cannot be copied, and goes with the window. */
        fprintf(stderr, "\nwaveform of %s: %s\n", saver->job.at.label, saver->command);
    } else {
        unlink(saver->path);
        if (!saver->cancelled) {
            fprintf(stderr, "\nwaveform of %s: %s\n", saver->job.at.label, saver->error.message);
        }
    }
    saver->done = true;
    return NULL;
}

wave_saver *saver_start(const view_options *options, view_channel *channel,
                        const panelsim_spec *spec, const saver_order *order, panelsim_error *error)
{
    wave_saver *saver = memory_alloc(1, sizeof *saver);
    saver->options = options;
    text_append(saver->path, sizeof saver->path, "%s", order->path);
    saver->order = *order;
    saver->job = (retrace){.path = saver->path,
                           .at = order->at,
                           .expected = picture_view(&order->expected),
                           .expected_frame = order->place.frame,
                           .on_line = on_line,
                           .spec = spec,
                           .context = saver,
                           .progress = on_progress,
                           .on_frame = on_frame};
    pthread_mutex_lock(&channel->lock);
    saver->change_count = channel->change_count;
    memcpy(saver->changes, channel->changes, channel->change_count * sizeof *channel->changes);
    pthread_mutex_unlock(&channel->lock);
    int failure = pthread_create(&saver->thread, NULL, save, saver);
    if (failure != 0) {
        error_set(error, "cannot start a thread: %s", strerror(failure));
        picture_free(&saver->order.expected);
        free(saver);
        return NULL;
    }
    return saver;
}

bool saver_poll(wave_saver *saver, char *text, size_t size)
{
    bool done = saver->done;
    text[0] = '\0';
    if (!done) {
        text_append(text, size, "Running again to trace %s: %d %%", saver->job.at.label,
                    saver->percent);
    } else if (saver->command) {
        text_append(text, size, "Saved. Open it with: %s", saver->command);
    } else {
        text_append(text, size, "%s", saver->error.message);
    }
    return done;
}

void saver_destroy(wave_saver *saver)
{
    if (saver) {
        saver->cancelled = true;
        pthread_join(saver->thread, NULL);
        picture_free(&saver->order.expected);
        free(saver->command);
        free(saver);
    }
}
