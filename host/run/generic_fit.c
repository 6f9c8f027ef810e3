#include "run/generic_fit.h"

#include <stdlib.h>

#include "base/error.h"
#include "console/interrupt.h"
#include "setting/table.h"
#include "waves/retrace.h"

enum { LEVELS = 256, GRADIENT_LEVELS = 16, ROWS_MIN = 16, SMALL_STEPS_MIN = 32 };

/* Video that has not begun by then is left to the run itself. */
#define PATIENCE (80 * PANELSIM_MS)

typedef struct rehearsal {
    panelsim_panel *panel;
    mapping_evidence evidence;
    bool has_rows;
} rehearsal;

/* The two bits of the fourth lane are the lowest in one mapping, and the highest in the other. */
static int as_vesa(int level)
{
    return (level & 3) << 6 | level >> 2;
}

static uint64_t is_small_step(int one, int other)
{
    return one != other && abs(one - other) <= 2;
}

static bool is_lopsided(const mapping_evidence *evidence)
{
    const uint64_t *steps = evidence->small_steps;
    return steps[0] > 2 * steps[1] + SMALL_STEPS_MIN || steps[1] > 2 * steps[0] + SMALL_STEPS_MIN;
}

void mapping_evidence_add(mapping_evidence *evidence, const panelsim_picture *picture)
{
    const uint32_t *row = picture->pixels + (size_t)(picture->height - 1) * (size_t)picture->stride;
    const uint32_t *above = picture->height > 1 ? row - picture->stride : row;
    for (int x = 0; x < picture->width; x++) {
        for (int shift = 0; shift < 24; shift += 8) {
            int level = (int)(row[x] >> shift & 0xFF);
            int left = (int)(row[x - (x > 0)] >> shift & 0xFF);
            int up = (int)(above[x] >> shift & 0xFF);
            evidence->seen[level] = true;
            evidence->small_steps[0] += is_small_step(level, left) + is_small_step(level, up);
            evidence->small_steps[1] += is_small_step(as_vesa(level), as_vesa(left)) +
                                        is_small_step(as_vesa(level), as_vesa(up));
        }
    }
}

/* As a level of 4, 5 or 6 bits is, once it has been filled up with zeros or with its own bits. */
static bool is_round(int level)
{
    return (level & 3) == 0 || (level & 7) == 7 || (level & 3) == level >> 6 ||
           (level & 7) == level >> 5 || (level & 15) == level >> 4;
}

static int count_levels(const mapping_evidence *evidence)
{
    int count = 0;
    for (int level = 0; level < LEVELS; level++) {
        count += evidence->seen[level];
    }
    return count;
}

panelsim_mapping mapping_evidence_judge(const mapping_evidence *evidence, const char **why)
{
    bool fourth_lane = false;
    bool round[2] = {true, true};
    for (int level = 0; level < LEVELS; level++) {
        fourth_lane |= evidence->seen[level] && level & 3;
        round[0] &= !evidence->seen[level] || is_round(level);
        round[1] &= !evidence->seen[level] || is_round(as_vesa(level));
    }
    *why = NULL;
    if (!fourth_lane) {
        return PANELSIM_JEIDA_18;
    }
    /* Roundness comes first: a ramp of six bits is smoother when it is misread. */
    bool vesa = false;
    if (round[0] != round[1]) {
        vesa = round[1];
        *why = "the colours are round numbers in that mapping";
    } else if (count_levels(evidence) >= GRADIENT_LEVELS && is_lopsided(evidence)) {
        vesa = evidence->small_steps[1] > evidence->small_steps[0];
        *why = "the picture is smoother in that mapping";
    }
    return vesa ? PANELSIM_VESA_24 : PANELSIM_JEIDA_24;
}

static void on_line(void *context, const panelsim_frame *partial)
{
    rehearsal *trial = context;
    if (panelsim_stopped(trial->panel) || partial->received.height < 1) {
        return;
    }
    trial->has_rows = true;
    mapping_evidence_add(&trial->evidence, &partial->received);
    if (is_lopsided(&trial->evidence) && partial->received.height >= ROWS_MIN &&
        count_levels(&trial->evidence) > LEVELS / 2) {
        panelsim_stop(trial->panel);
    }
}

static void on_frame(void *context, const panelsim_frame *frame)
{
    (void)frame;
    panelsim_stop(((rehearsal *)context)->panel);
}

static void on_progress(void *context, double fraction)
{
    rehearsal *trial = context;
    (void)fraction;
    if (interrupt_signal() || (!trial->has_rows && panelsim_now(trial->panel) > PATIENCE)) {
        panelsim_stop(trial->panel);
    }
}

/* A fault of the input is not reported here, since the run will meet it too. */
static bool rehearse(const panelsim_spec *spec, driver *source, rehearsal *trial,
                     panelsim_error *error)
{
    panelsim_spec *wide = panelsim_spec_copy(spec, error);
    if (wide && panelsim_spec_set(wide, "panel.mapping", "jeida-24", error)) {
        trial->panel = panelsim_open(wide, error);
    }
    if (trial->panel) {
        panelsim_error ignored;
        const driver_host host = {trial, retrace_silent_host.note, on_progress, .quiet = true};
        panelsim_observe(
            trial->panel,
            &(panelsim_observer){.context = trial, .on_frame = on_frame, .on_line = on_line});
        source->drive(source, trial->panel, &host, &ignored);
        panelsim_close(trial->panel);
    }
    panelsim_spec_free(wide);
    return trial->panel != NULL;
}

static bool fit_mapping(panelsim_spec *spec, driver *source, const driver_host *host, bool *changed,
                        panelsim_error *error)
{
    rehearsal trial = {0};
    if (!rehearse(spec, source, &trial, error)) {
        return false;
    }
    const char *why;
    panelsim_mapping mapping = mapping_evidence_judge(&trial.evidence, &why);
    if (mapping == PANELSIM_JEIDA_18) {
        return true;
    }
    const char *name = mapping == PANELSIM_VESA_24 ? "vesa-24" : "jeida-24";
    char note[256] = "";
    text_append(note, sizeof note,
                "Four lanes carry colour, so the panel takes --set panel.mapping=%s: %s.", name,
                why ? why : "the picture does not tell it from vesa-24");
    host->note(host->context, note);
    *changed = true;
    return panelsim_spec_set(spec, "panel.mapping", name, error);
}

bool generic_fit(panelsim_spec *spec, const run_request *request, driver *source,
                 const driver_host *host, bool *changed, panelsim_error *error)
{
    const panelsim_info *info = panelsim_spec_info(spec);
    *changed = false;
    if (!source->hookup || !info->generic || info->link != PANELSIM_LVDS) {
        return true;
    }
    const int *bits = source->hookup->bits;
    bool second = false;
    for (int wire = PANELSIM_WIRE_D0_B; wire <= PANELSIM_WIRE_CLK_B; wire++) {
        second |= bits[wire] != 0;
    }
    if (second && info->links == 1) {
        host->note(host->context, "Two links are wired, so the panel takes --set panel.links=2.");
        *changed = true;
        if (!panelsim_spec_set(spec, "panel.links", "2", error)) {
            return false;
        }
    }
    return !bits[PANELSIM_WIRE_D3] || panelsim_spec_info(spec)->mapping != PANELSIM_JEIDA_18 ||
           setting_is_given(&request->settings, "panel.mapping") ||
           fit_mapping(spec, source, host, changed, error);
}
