#include "base/mode_limits.h"

#include "base/error.h"
#include "base/units.h"

static bool validate_axis(const char *axis, int active, int front_porch, int sync, int total,
                          panelsim_error *error)
{
    if (active < 1 || active > PANELSIM_SIZE_MAX) {
        return error_set(error, "the %s active size, %d, is outside the limits of 1 to %d", axis,
                         active, PANELSIM_SIZE_MAX);
    }
    if (front_porch < 0 || sync < 0) {
        return error_set(error, "the %s sync %s; the order is active, sync start, sync end, total",
                         axis,
                         front_porch < 0 ? "starts inside the picture" : "ends before it starts");
    }
    if (total <= active) {
        return error_set(error, "the %s total, %d, leaves no blanking after %d active", axis, total,
                         active);
    }
    if (total > MODE_TOTAL_MAX || front_porch > MODE_TOTAL_MAX || sync > MODE_TOTAL_MAX) {
        return error_set(error, "the %s timing is beyond the limit of %d", axis, MODE_TOTAL_MAX);
    }
    return true;
}

bool mode_validate(const panelsim_mode *mode, panelsim_error *error)
{
    if (!(mode->pixel_clock_hz >= MODE_CLOCK_MIN_HZ && mode->pixel_clock_hz <= MODE_CLOCK_MAX_HZ)) {
        return error_set(error, "the pixel clock, %s, is outside the limits of %s to %s",
                         units_format(mode->pixel_clock_hz, "Hz").text,
                         units_format(MODE_CLOCK_MIN_HZ, "Hz").text,
                         units_format(MODE_CLOCK_MAX_HZ, "Hz").text);
    }
    return validate_axis("horizontal", mode->h_active, mode->h_front_porch, mode->h_sync,
                         mode->h_total, error) &&
           validate_axis("vertical", mode->v_active, mode->v_front_porch, mode->v_sync,
                         mode->v_total, error);
}
