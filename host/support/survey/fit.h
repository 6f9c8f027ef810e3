/* From a survey to the pixel clock and the DE that the video lacks. */
#ifndef SURVEY_FIT_H
#define SURVEY_FIT_H

#include "survey/survey.h"

typedef struct fit_request {
    const video_survey *survey;
    const panelsim_info *panel;
    const panelsim_mode *mode; /* the user's, or NULL */
} fit_request;

typedef struct fit_result {
    bool needs_raster; /* if not, the clock that was surveyed is the pixel clock */
    panelsim_raster raster;
    double usual_hz; /* the pixel clock that such a mode has; 0 if it is no known mode */
    char note[640];  /* what was found, for the user; "" for nothing */
} fit_result;

/* Both need steady lines, and fail if it would take --mode to go on. */
bool fit_syncs(const fit_request *request, fit_result *result, panelsim_error *error);
bool fit_clock(const fit_request *request, fit_result *result, panelsim_error *error);

/* The survey has seen a pulse of VS, which fit_syncs() needs too. */
bool fit_sees_vs(const video_survey *survey);

#endif
