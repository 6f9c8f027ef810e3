#include "mode/draft.h"

#include "base/ascii.h"
#include "base/units.h"

void draft_set(draft *mode, int index, double value)
{
    mode->figures[index] = value;
    mode->given[index] = true;
}

void draft_fault(draft *mode, int line, const char *format, ...)
{
    if (!mode->fault[0]) {
        va_list arguments;
        va_start(arguments, format);
        text_append_list(mode->fault, sizeof mode->fault, format, arguments);
        va_end(arguments);
        mode->fault_line = line;
    }
}

void draft_set_drm_flags(draft *mode, unsigned long long flags)
{
    mode->h_sync_positive = flags & 0x01;
    mode->v_sync_positive = flags & 0x04;
    mode->interlaced = flags & 0x30;
}

static bool check_figures(const draft *mode, panelsim_error *error)
{
    char missing[200] = "";
    for (int i = 0; i < FIGURE_COUNT; i++) {
        double value = mode->figures[i];
        if (!mode->given[i]) {
            text_append(missing, sizeof missing, "%s%s", *missing ? ", " : "",
                        mode->form->names[i]);
        } else if (i != FIGURE_CLOCK && (value != floor(value) || fabs(value) > MODE_TOTAL_MAX)) {
            return error_set(error, "%s is %s, not a whole number up to the limit of %d",
                             mode->form->names[i], units_format(value, "").text, MODE_TOTAL_MAX);
        }
    }
    return !*missing || error_set(error, "the mode lacks %s", missing);
}

static void finish_axis(const double *figures, bool edges, int *active, int *front_porch, int *sync,
                        int *total)
{
    *active = (int)figures[0];
    *front_porch = (int)(edges ? figures[1] - figures[0] : figures[1]);
    *sync = (int)(edges ? figures[2] - figures[1] : figures[2]);
    *total = (int)(edges ? figures[3] : figures[0] + figures[1] + figures[2] + figures[3]);
}

/* Each form has a unit of its own, and people carry figures from one to another. A real driver
 * would not guess either, so the slip is refused. */
static bool check_clock_unit(const draft *mode, const panelsim_mode *result, panelsim_error *error)
{
    double clock = result->pixel_clock_hz, rate = mode_frame_rate(result);
    bool slow = clock < 1e6 && rate < 1;
    if (mode->has_clock_unit || !(clock > 0 && rate > 0 && isfinite(rate)) ||
        (!slow && clock <= MODE_CLOCK_MAX_HZ)) {
        return true;
    }
    double written = mode->figures[FIGURE_CLOCK];
    double slip = pow(1000, round(log10(60 / rate) / 3));
    char advice[160] = "";
    if (clock < MODE_CLOCK_MIN_HZ || clock > MODE_CLOCK_MAX_HZ) {
        text_append(advice, sizeof advice, ", outside the limits of %s to %s",
                    units_format(MODE_CLOCK_MIN_HZ, "Hz").text,
                    units_format(MODE_CLOCK_MAX_HZ, "Hz").text);
    }
    if (mode->form->clock_hz > 0 && slip != 1) {
        text_append(advice, sizeof advice, "; for %s, write %.9g",
                    units_format(clock * slip, "Hz").text, written * slip);
    }
    return error_set(error, "%s is in %s, so %.9g means %s and %.3g frames a second%s",
                     mode->form->names[FIGURE_CLOCK], mode->form->clock_unit, written,
                     units_format(clock, "Hz").text, rate, advice);
}

bool draft_finish(const draft *mode, panelsim_mode *result, int *line, panelsim_error *error)
{
    *line = mode->fault[0] ? mode->fault_line : mode->line;
    if (mode->fault[0]) {
        return error_set(error, "%s", mode->fault);
    }
    if (mode->interlaced) {
        return error_set(error, "the mode is interlaced or double-scanned, which no panel takes");
    }
    if (!check_figures(mode, error)) {
        return false;
    }
    double clock = mode->figures[FIGURE_CLOCK];
    if (mode->form->clock_hz > 0) {
        clock *= mode->form->clock_hz;
    } else if (clock > 0) {
        clock = 1e12 / clock;
    }
    *result = (panelsim_mode){.pixel_clock_hz = round(clock),
                              .h_sync_positive = mode->h_sync_positive,
                              .v_sync_positive = mode->v_sync_positive};
    finish_axis(mode->figures + FIGURE_H, mode->form->edges, &result->h_active,
                &result->h_front_porch, &result->h_sync, &result->h_total);
    finish_axis(mode->figures + FIGURE_V, mode->form->edges, &result->v_active,
                &result->v_front_porch, &result->v_sync, &result->v_total);
    return check_clock_unit(mode, result, error) && mode_validate(result, error);
}

static unsigned claims_of(const draft *mode)
{
    return mode->claims | (mode->interlaced ? 0U : CLAIM_PROGRESSIVE) |
           (mode->disabled ? 0U : CLAIM_ENABLED) | (mode->doubtful ? 0U : CLAIM_SURE);
}

static bool same_figures(const draft *a, const draft *b)
{
    for (int i = 0; i < FIGURE_COUNT; i++) {
        if (a->figures[i] != b->figures[i]) {
            return false;
        }
    }
    return true;
}

void candidates_offer(mode_candidates *modes, const draft *mode)
{
    if (!mode->doubtful) {
        const char *name = mode->label[0] ? mode->label : mode->name;
        text_append(modes->names, sizeof modes->names, "%s%s", *modes->names && *name ? ", " : "",
                    name);
        modes->varied |=
            modes->has_best && !modes->best.doubtful && !same_figures(mode, &modes->best);
        modes->shared_claims = claims_of(mode) & (modes->count++ ? modes->shared_claims : ~0U);
    }
    bool eligible = !modes->wanted || ascii_same(modes->wanted, mode->name) ||
                    ascii_same(modes->wanted, mode->label);
    if (eligible && (!modes->has_best || claims_of(mode) > claims_of(&modes->best))) {
        modes->best = *mode;
        modes->has_best = true;
    }
}

const char *candidates_reason(const mode_candidates *modes)
{
    static const struct {
        unsigned claim;
        const char *reason;
    } reasons[] = {{CLAIM_CURRENT, "the current one"},
                   {CLAIM_PREFERRED, "the preferred one"},
                   {CLAIM_INTERNAL, "the built-in panel's first"},
                   {CLAIM_ENABLED, "the first that is enabled"},
                   {CLAIM_PROGRESSIVE, "the first that is not interlaced"}};
    for (size_t i = 0; i < COUNT_OF(reasons); i++) {
        if (claims_of(&modes->best) & ~modes->shared_claims & reasons[i].claim) {
            return reasons[i].reason;
        }
    }
    return "the first";
}
