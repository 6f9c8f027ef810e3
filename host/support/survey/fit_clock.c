/* Video with DE and no pixel clock: how many pixels has a line? The wires cannot tell a pixel from
 * two equal ones, so the likeliest of the numbers that fit is taken. */
#include <math.h>

#include "base/error.h"
#include "base/units.h"
#include "survey/fit.h"
#include "survey/standard_modes.h"

#define DIVIDER_MAX 16
#define ASPECT_MIN 0.5
#define ASPECT_MAX 2.4
#define ASPECT_USUAL (4.0 / 3)

typedef struct line_shape {
    double duty; /* of DE */
    int steps;   /* 0 if unknown */
    int clocks;  /* of the surveyed clock, if every change came at one of them; else 0 */
    int height;  /* 0 if unknown */
} line_shape;

static int width_of(const line_shape *shape, int total)
{
    return (int)lround(shape->duty * total);
}

/* The total that makes DE this wide, or 0 if the changes do not fit it. */
static int total_for(const line_shape *shape, int width)
{
    int total = (int)lround(fmin(width / shape->duty, INT16_MAX));
    if (shape->steps) {
        total = (total + shape->steps / 2) / shape->steps * shape->steps;
    }
    return width_of(shape, total) == width ? total : 0;
}

/* A mode of this size; best if its total agrees too, and next if the clock gives that size. */
static int total_of_standard(const line_shape *shape, double *usual_hz)
{
    int best = 0;
    int best_score = 0;
    panelsim_mode mode;
    for (size_t index = 0; standard_mode(index, &mode); index++) {
        int total = mode.v_active == shape->height ? total_for(shape, mode.h_active) : 0;
        int score = total ? 1 + (total == shape->clocks) + 2 * (total == mode.h_total) : 0;
        if (score > best_score) {
            best = total;
            best_score = score;
            *usual_hz = mode.pixel_clock_hz;
        }
    }
    return best;
}

static double aspect_of(const line_shape *shape, int total)
{
    return shape->duty * total / shape->height;
}

static int total_by_shape(const line_shape *shape)
{
    if (!shape->height || !shape->steps) {
        return shape->clocks ? shape->clocks : shape->steps;
    }
    if (!shape->clocks) {
        double aspect = aspect_of(shape, shape->steps);
        return shape->steps * (aspect < ASPECT_MIN ? (int)lround(ASPECT_USUAL / aspect) : 1);
    }
    for (int divider = 1; divider <= DIVIDER_MAX; divider++) {
        double aspect = aspect_of(shape, shape->clocks / divider);
        if (shape->clocks % (shape->steps * divider) == 0 && aspect >= 1 && aspect <= ASPECT_MAX) {
            return shape->clocks / divider;
        }
    }
    return shape->clocks;
}

static int choose_total(const fit_request *request, const line_shape *shape, double *usual_hz)
{
    if (request->mode) {
        *usual_hz = request->mode->pixel_clock_hz;
        int total = total_for(shape, request->mode->h_active);
        return total ? total : request->mode->h_total;
    }
    /* Almost any line can be cut into the panel's pixels, so the frame must be the panel's too. */
    bool is_panels = !request->panel->generic && shape->height == request->panel->height;
    int total = is_panels ? total_for(shape, request->panel->width) : 0;
    total = total ? total : total_of_standard(shape, usual_hz);
    return total ? total : total_by_shape(shape);
}

bool fit_clock(const fit_request *request, fit_result *result, panelsim_error *error)
{
    const video_survey *survey = request->survey;
    double line = survey_line(survey);
    line_shape shape = {.duty = fmin((double)survey->high / line, 1),
                        .steps = survey_steps(survey),
                        .height = (int)survey->active_lines};
    if (survey->line_clocks > 0 && survey->line_clocks <= INT16_MAX &&
        (!shape.steps || survey->line_clocks % shape.steps == 0)) {
        shape.clocks = (int)survey->line_clocks;
    }
    *result = (fit_result){0};
    int total = choose_total(request, &shape, &result->usual_hz);
    if (total == 0) {
        return error_set(error,
                         "the video has no pixel clock, and its changes show none; connect it with "
                         "--map pclk=SIGNAL, or give the video's --mode");
    }
    result->needs_raster = total != shape.clocks;
    if (result->needs_raster) {
        result->raster = (panelsim_raster){.pixel_clock_hz = total * (double)PANELSIM_S / line,
                                           .phase = 0.5,
                                           .first_edge = survey->first_fall - survey->high};
        result->raster.first_edge = time_max(result->raster.first_edge, survey->first_rise);
        text_append(result->note, sizeof result->note,
                    "No signal is the pixel clock, so one of %s is locked to DE: %d pixels in a "
                    "line of %d.%s",
                    units_format(result->raster.pixel_clock_hz, "Hz").text, width_of(&shape, total),
                    total, request->mode ? "" : " If that is wrong, give --mode.");
    }
    return true;
}
