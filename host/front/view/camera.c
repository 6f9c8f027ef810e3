#include "view/camera.h"

#include <math.h>

#include "base/error.h"

/* From 12 on, each is a multiple of three, so that subpixels are equally wide. */
static const double scales[] = {0.125, 0.25, 0.5, 1, 2, 4, 8, 12, 24, 48, 96, 192};

static double fitted_scale(const camera *eye)
{
    double scale = fmin((double)eye->area_width / eye->picture_width,
                        (double)eye->area_height / eye->picture_height);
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

void camera_pan(camera *eye, int right, int down)
{
    eye->left = bounded(eye->left + right, eye->area_width, eye->picture_width * eye->scale);
    eye->top = bounded(eye->top + down, eye->area_height, eye->picture_height * eye->scale);
}

void camera_fit(camera *eye)
{
    eye->zoomed = false;
    eye->scale = fitted_scale(eye);
    camera_pan(eye, 0, 0);
}

void camera_resize(camera *eye, int area_width, int area_height, int picture_width,
                   int picture_height)
{
    int right = (area_width - eye->area_width) / 2, down = (area_height - eye->area_height) / 2;
    eye->area_width = area_width;
    eye->area_height = area_height;
    eye->picture_width = picture_width;
    eye->picture_height = picture_height;
    if (eye->zoomed) {
        camera_pan(eye, right, down);
    } else {
        camera_fit(eye);
    }
}

void camera_set_scale(camera *eye, double scale, int x, int y)
{
    eye->left = x - (int)lround((x + 0.5 - eye->left) * scale / eye->scale - 0.5);
    eye->top = y - (int)lround((y + 0.5 - eye->top) * scale / eye->scale - 0.5);
    eye->scale = scale;
    eye->zoomed = true;
    camera_pan(eye, 0, 0);
}

void camera_zoom(camera *eye, int steps, int x, int y)
{
    double scale = eye->scale;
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
    if (scale < eye->scale && scale <= fitted_scale(eye)) {
        camera_fit(eye);
    } else if (scale != eye->scale) {
        camera_set_scale(eye, scale, x, y);
    }
}

void camera_centre(camera *eye, int column, int row)
{
    eye->left = eye->area_width / 2 - (int)lround((column + 0.5) * eye->scale);
    eye->top = eye->area_height / 2 - (int)lround((row + 0.5) * eye->scale);
    camera_pan(eye, 0, 0);
}

bool camera_pixel_at(const camera *eye, int x, int y, int *column, int *row)
{
    *column = (int)floor((x + 0.5 - eye->left) / eye->scale);
    *row = (int)floor((y + 0.5 - eye->top) / eye->scale);
    return x >= 0 && y >= 0 && x < eye->area_width && y < eye->area_height && *column >= 0 &&
           *row >= 0 && *column < eye->picture_width && *row < eye->picture_height;
}
