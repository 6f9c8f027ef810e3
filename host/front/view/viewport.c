#include "view/viewport.h"

#include <math.h>

#include "base/error.h"

/* From 12 on, each is a multiple of three, so that subpixels are equally wide. */
static const double scales[] = {0.125, 0.25, 0.5, 1, 2, 4, 8, 12, 24, 48, 96, 192};

static double fitted_scale(const picture_viewport *viewport)
{
    double scale = fmin((double)viewport->area_width / viewport->picture_width,
                        (double)viewport->area_height / viewport->picture_height);
    return scale >= 2 ? floor(scale) : scale;
}

/* A picture that fits is centred. Any edge of a larger one can come as far as the middle. */
static int bounded(int offset, int area, double extent)
{
    int size = (int)lround(extent);
    if (size <= area) {
        return (area - size) / 2;
    }
    return offset > area / 2 ? area / 2 : offset < area / 2 - size ? area / 2 - size : offset;
}

void viewport_pan(picture_viewport *viewport, int right, int down)
{
    viewport->left = bounded(viewport->left + right, viewport->area_width,
                             viewport->picture_width * viewport->scale);
    viewport->top = bounded(viewport->top + down, viewport->area_height,
                            viewport->picture_height * viewport->scale);
}

void viewport_fit(picture_viewport *viewport)
{
    viewport->zoomed = false;
    viewport->scale = fitted_scale(viewport);
    viewport_pan(viewport, 0, 0);
}

void viewport_resize(picture_viewport *viewport, int area_width, int area_height, int picture_width,
                     int picture_height)
{
    int right = (area_width - viewport->area_width) / 2,
        down = (area_height - viewport->area_height) / 2;
    viewport->area_width = area_width;
    viewport->area_height = area_height;
    viewport->picture_width = picture_width;
    viewport->picture_height = picture_height;
    if (viewport->zoomed) {
        viewport_pan(viewport, right, down);
    } else {
        viewport_fit(viewport);
    }
}

void viewport_set_scale(picture_viewport *viewport, double scale, int x, int y)
{
    viewport->left = x - (int)lround((x + 0.5 - viewport->left) * scale / viewport->scale - 0.5);
    viewport->top = y - (int)lround((y + 0.5 - viewport->top) * scale / viewport->scale - 0.5);
    viewport->scale = scale;
    viewport->zoomed = true;
    viewport_pan(viewport, 0, 0);
}

void viewport_zoom(picture_viewport *viewport, int steps, int x, int y)
{
    double scale = viewport->scale;
    for (size_t i = 0; i < COUNT_OF(scales) && steps > 0; i++) {
        if (scales[i] > scale) {
            scale = scales[i];
            steps--;
        }
    }
    for (size_t i = COUNT_OF(scales); i-- > 0 && steps < 0;) {
        if (scales[i] < scale) {
            scale = scales[i];
            steps++;
        }
    }
    if (scale < viewport->scale && scale <= fitted_scale(viewport)) {
        viewport_fit(viewport);
    } else if (scale != viewport->scale) {
        viewport_set_scale(viewport, scale, x, y);
    }
}

void viewport_centre(picture_viewport *viewport, int column, int row)
{
    viewport->left = viewport->area_width / 2 - (int)lround((column + 0.5) * viewport->scale);
    viewport->top = viewport->area_height / 2 - (int)lround((row + 0.5) * viewport->scale);
    viewport_pan(viewport, 0, 0);
}

bool viewport_pixel_at(const picture_viewport *viewport, int x, int y, int *column, int *row)
{
    *column = (int)floor((x + 0.5 - viewport->left) / viewport->scale);
    *row = (int)floor((y + 0.5 - viewport->top) / viewport->scale);
    return x >= 0 && y >= 0 && x < viewport->area_width && y < viewport->area_height &&
           *column >= 0 && *row >= 0 && *column < viewport->picture_width &&
           *row < viewport->picture_height;
}
