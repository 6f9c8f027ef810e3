#include "view/pace.h"

#include <math.h>

static const double longest_darkness = 0.3;
/* Time lost to a slow stretch is not made up, beyond this much jitter. */
static const double most_made_up = 0.02;

double pace_due(pace *clock, double wall, double simulated, bool was_lit)
{
    double step = fmax(simulated - clock->simulated, 0);
    double shown = was_lit ? step : fmin(step, fmax(longest_darkness - clock->dark_for, 0));
    clock->dark_for = was_lit ? 0 : clock->dark_for + step;
    clock->simulated += step;
    clock->wall = fmax(clock->wall + shown, wall - most_made_up);
    return clock->wall;
}
