#include "source/source.h"

#include <stdlib.h>

#include "pool/memory.h"
#include "source/sequence.h"

typedef struct source {
    driver base;
    source_config config;
    source_run *run; /* while driving */
    picture meant;
} source;

static bool drive(driver *base, panelsim_panel *panel, const driver_host *host,
                  panelsim_error *error)
{
    source *self = (source *)base;
    source_run run;
    if (source_run_open(&run, &self->config, panel, host)) {
        self->run = &run;
        sequence_run(&run);
        self->run = NULL;
    }
    source_run_close(&run);
    run.failure = run.sender.out_of_memory ? "out of memory" : run.failure;
    return !run.failure || error_set(error, "%s", run.failure);
}

static void next_pattern(driver *base, int step)
{
    source *self = (source *)base;
    if (self->run) {
        lane_sender *sender = &self->run->sender;
        sender_pause(sender);
        canvas_turn(&self->config.canvas, sender_next_frame(sender), step);
        sender_resume(sender);
    }
}

static void destroy(driver *base)
{
    source *self = (source *)base;
    config_close(&self->config);
    picture_free(&self->meant);
    free(self);
}

driver *source_create(const run_request *request, const panelsim_spec *spec,
                      const driver_host *host, panelsim_error *error)
{
    source *self = memory_alloc(1, sizeof *self);
    self->base = (driver){.drive = drive, .next_pattern = next_pattern, .destroy = destroy};
    if (!config_open(&self->config, request, spec, host, error)) {
        destroy(&self->base);
        return NULL;
    }
    return &self->base;
}

bool source_meant_picture(driver *self, const panelsim_frame *frame, panelsim_picture *result)
{
    source *own = (source *)self;
    const sent_frame *sent = own->run ? sender_frame_at(&own->run->sender, frame->start) : NULL;
    if (!sent) {
        return false;
    }
    const panelsim_mode *mode = &sent->mode;
    picture *meant = &own->meant;
    if (meant->width != mode->h_active || meant->height != mode->v_active) {
        picture_free(meant);
        if (!picture_create(meant, mode->h_active, mode->v_active, NULL)) {
            return false;
        }
    }
    for (int y = 0; y < meant->height; y++) {
        uint32_t *row = meant->pixels + (size_t)y * (size_t)meant->width;
        canvas_draw(&own->config.canvas, mode, sent->index, y, row);
        if (frame->bpc == 6) { /* the panel may take less than was sent */
            canvas_truncate(row, meant->width);
        }
    }
    *result = picture_view(meant);
    return true;
}
