/* What the names cannot tell about parallel video is taken from a look at its start. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/units.h"
#include "pool/memory.h"
#include "survey/fit.h"
#include "wiring/plan.h"

/* For a design that shows no lines at all, and so no picture at any rate. */
#define ANY_PIXEL_HZ 25e6
#define PIXEL_HZ_MAX 750e6

static bool is_wired(const plan *draft, int wire)
{
    return draft->pins[wire].net != NULL;
}

void plan_promise_stand_in(plan *draft)
{
    int *bits = draft->wires->hookup.bits;
    bool has_syncs = is_wired(draft, PANELSIM_WIRE_HS) && is_wired(draft, PANELSIM_WIRE_VS);
    if (!draft->request->probe.survey) {
        return;
    }
    if (has_syncs && !bits[PANELSIM_WIRE_DE]) {
        bits[PANELSIM_WIRE_DE] = 1;
    }
    if ((has_syncs || is_wired(draft, PANELSIM_WIRE_DE)) && !bits[PANELSIM_WIRE_PCLK]) {
        bits[PANELSIM_WIRE_PCLK] = 1;
    }
}

static bool rewire(plan *draft, int wire, const char *text, panelsim_error *error)
{
    bool done = plan_connect(draft, wire, text, error);
    draft->pins[wire].guessed = true;
    plan_promise_stand_in(draft);
    return done;
}

/* The caller frees it. */
static char *inverse_of(const plan *draft, int wire)
{
    const char *text = draft->pins[wire].text;
    return *text == '~' || *text == '!' ? memory_format("%s", text + 1)
                                        : memory_format("~%s", text);
}

static bool invert(plan *draft, int wire, panelsim_error *error)
{
    char *text = inverse_of(draft, wire);
    bool done = rewire(draft, wire, text, error);
    free(text);
    return done;
}

static void take_survey(const plan *draft, video_survey *survey)
{
    const wiring_request *request = draft->request;
    memset(survey, 0, sizeof *survey);
    survey->has_de = is_wired(draft, PANELSIM_WIRE_DE);
    survey->doubts_de = draft->pins[PANELSIM_WIRE_DE].doubtful;
    survey->trusts_clock =
        is_wired(draft, PANELSIM_WIRE_PCLK) && !draft->pins[PANELSIM_WIRE_PCLK].doubtful;
    survey->width = draft->info->generic ? 0 : draft->info->width;
    survey->resolution = request->resolution;
    request->probe.survey(request->probe.context, draft->wires, survey);
}

/* A name such as `lcd_en` or `vga_blank` may be no DE, or one of the other polarity. */
static bool review_de(plan *draft, video_survey *survey, panelsim_error *error)
{
    const char *name =
        is_wired(draft, PANELSIM_WIRE_DE) ? draft->pins[PANELSIM_WIRE_DE].net->leaf : "";
    double line = survey_line(survey);
    bool done = true;
    if (!survey->doubts_de || survey_de_is_gated(survey)) {
        return true;
    }
    if (line == 0 && survey->vs_edges == 3 && is_wired(draft, PANELSIM_WIRE_HS)) {
        plan_note(draft, "%.200s marks no lines, so it is not taken as DE.", name);
        done = rewire(draft, PANELSIM_WIRE_DE, "none", error);
    } else if (line > 0 && (double)survey->high < line / 2) {
        plan_note(draft, "%.200s is taken at the polarity that makes most of each line active.",
                  name);
        done = invert(draft, PANELSIM_WIRE_DE, error);
    } else {
        return true;
    }
    take_survey(draft, survey);
    return done;
}

static bool choose_edge(plan *draft, const video_survey *survey, panelsim_error *error)
{
    if (survey->de_at_rise || !survey->de_at_fall) {
        return true;
    }
    static const char finding[] = "DE is gated by the clock, and is high only at its other edge";
    if (draft->pins[PANELSIM_WIRE_PCLK].guessed) {
        plan_note(draft, "%s, so that edge is used.", finding);
        return invert(draft, PANELSIM_WIRE_PCLK, error);
    }
    char *other = inverse_of(draft, PANELSIM_WIRE_PCLK);
    plan_note(draft, "%s; give --map 'pclk=%.200s'.", finding, other);
    free(other);
    return true;
}

/* Counters that rest on the first pixel keep DE high until they start. Nothing is lost by cutting
 * that pulse to the length of the others. */
static void find_first_pixel(plan *draft, const video_survey *survey)
{
    panelsim_time proper = survey->first_fall - survey->high;
    double line = survey_line(survey);
    if ((double)(survey->first_rise - survey->start) < line &&
        (double)(proper - survey->first_rise) > line / INT16_MAX) {
        draft->wires->de_from = proper;
    }
}

static bool take_fit(plan *draft, const fit_result *fit, panelsim_error *error)
{
    wiring *wires = draft->wires;
    wires->has_raster = fit->needs_raster;
    wires->raster = fit->raster;
    wires->usual_hz = fit->usual_hz > 0 ? fit->usual_hz : wires->usual_hz;
    if (!fit->needs_raster) {
        return true;
    }
    const named_net *line =
        draft->pins[is_wired(draft, PANELSIM_WIRE_DE) ? PANELSIM_WIRE_DE : PANELSIM_WIRE_HS].net;
    if (line->pieces[0]->direction == WIRING_RECORDED &&
        fit->raster.pixel_clock_hz > PIXEL_HZ_MAX) {
        return error_set(error, "the pixels would come at %s, so the times cannot be right",
                         units_format(fit->raster.pixel_clock_hz, "Hz").text);
    }
    plan_note(draft, "%s", fit->note);
    /* A true pixel clock has told the length of a line, and is not read again. */
    wires->pins[PANELSIM_WIRE_PCLK].count = 0;
    return !draft->pins[PANELSIM_WIRE_PCLK].doubtful ||
           rewire(draft, PANELSIM_WIRE_PCLK, "none", error);
}

/* The run goes ahead, so that the panel can say that no picture came. */
static bool take_nothing(plan *draft, const char *lack, panelsim_error *error)
{
    bool has_de = is_wired(draft, PANELSIM_WIRE_DE);
    if (has_de && is_wired(draft, PANELSIM_WIRE_PCLK)) {
        return true;
    }
    fit_result fit = {
        .needs_raster = true,
        .raster = {.pixel_clock_hz = draft->mode ? draft->mode->pixel_clock_hz : ANY_PIXEL_HZ,
                   .phase = 0.5}};
    text_append(fit.note, sizeof fit.note, "%s, so %s cannot be made for this video.", lack,
                has_de ? "a pixel clock" : "DE");
    draft->wires->is_dead = true;
    return take_fit(draft, &fit, error);
}

static bool judge(plan *draft, video_survey *survey, panelsim_error *error)
{
    take_survey(draft, survey);
    if (!review_de(draft, survey, error)) {
        return false;
    }
    if (survey_de_is_gated(survey)) {
        return choose_edge(draft, survey, error);
    }
    if (survey_line(survey) == 0) {
        return take_nothing(
            draft, survey->has_de ? "DE marks no steady lines" : "HS marks no steady lines", error);
    }
    fit_request asked = {survey, draft->info, draft->mode};
    fit_result fit;
    if (!survey->has_de) {
        return fit_sees_vs(survey) ? fit_syncs(&asked, &fit, error) && take_fit(draft, &fit, error)
                                   : take_nothing(draft, "VS gives no whole pulse", error);
    }
    find_first_pixel(draft, survey);
    return survey->trusts_clock || (fit_clock(&asked, &fit, error) && take_fit(draft, &fit, error));
}

bool plan_observe(plan *draft, panelsim_error *error)
{
    bool made_de =
        plan_width(draft, PANELSIM_WIRE_DE) && !draft->wires->pins[PANELSIM_WIRE_DE].count;
    if (!draft->request->probe.survey || !(is_wired(draft, PANELSIM_WIRE_DE) || made_de)) {
        return true;
    }
    video_survey *survey = memory_alloc(1, sizeof *survey);
    bool done = judge(draft, survey, error);
    free(survey);
    return done;
}
