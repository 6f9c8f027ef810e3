/* Feeds rewired lane input to a fresh panel, so that it is the RTL which says whether it works. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "panel/panel.h"

enum { PADDING_MAX = 4 };

typedef struct probe_run {
    panelsim_panel *panel;
    int width, run;
    bool disagreed;
} probe_run;

static void take_line(void *context, const panelsim_frame *partial)
{
    (void)partial;
    probe_run *self = context;
    const frame_buffer *buffer = self->panel->frames.filling;
    const line_record *line = &buffer->lines[buffer->rows - 1];
    self->disagreed |= self->panel->context.lanes_disagree;
    if (self->run >= STEADY_LINES) {
        return;
    }
    /* On eDP a line is cut to its MSA, and padded to fill the lanes. */
    bool fits = abs(line->sent - line->width) < PADDING_MAX;
    self->run = !fits ? 0 : line->width == self->width ? self->run + 1 : 1;
    self->width = line->width;
}

static panelsim_status worst_link_status(const rule_ledger *ledger)
{
    static const char prefix[] = "link.";
    panelsim_status worst = PANELSIM_PASS;
    for (size_t i = 0; i < ledger->count; i++) {
        const rule *entry = &ledger->rules[i];
        if (entry->result.status > worst && strncmp(entry->id, prefix, sizeof prefix - 1) == 0) {
            worst = entry->result.status;
        }
    }
    return worst;
}

static panelsim_panel *open_like(const link_context *like)
{
    panelsim_spec *spec = panelsim_spec_copy(like->spec, NULL);
    if (!spec) {
        return NULL;
    }
    panelsim_spec_set(spec, "panel.lock_time", "0 s", NULL);
    panelsim_panel *panel = panelsim_open(spec, NULL);
    panelsim_spec_free(spec);
    return panel;
}

probe_result panel_probe_rewiring(const link_context *like, const stretch *input)
{
    probe_result result = {0};
    probe_run self = {.panel = open_like(like)};
    if (!self.panel) {
        return result;
    }
    panelsim_observe(self.panel, &(panelsim_observer){.context = &self, .on_line = take_line});
    double length = fmin(input->word_time * (double)input->count, (double)PANELSIM_S);
    panelsim_batch batch = {.format = input->format, .end = llround(length), .count = input->count};
    for (int lane = 0; lane < PANELSIM_LANES_MAX; lane++) {
        batch.lanes[lane] = input->lanes[lane];
    }
    panelsim_send(self.panel, &batch);
    result.width = self.run >= STEADY_LINES ? self.width : 0;
    result.link = self.disagreed || self.panel->context.lanes_disagree
                      ? PANELSIM_FAIL
                      : worst_link_status(&self.panel->ledger);
    result.has_symbols =
        like->info->link == PANELSIM_EDP && *self.panel->context.rtl->edp.healthy_o & 1;
    panelsim_close(self.panel);
    return result;
}
