#include <math.h>

#include "picture/picture.h"

/* The source pixels under a tent that is centred on one result pixel. It is as wide as the step
 * between result pixels, so that shrinking averages and enlarging interpolates. */
typedef struct tent {
    int first, last;
    float centre, slope;
} tent;

static tent tent_at(int index, int from, int to)
{
    float step = (float)from / (float)to;
    float radius = fmaxf(step, 1);
    float centre = ((float)index + 0.5F) * step - 0.5F;
    return (tent){(int)fmaxf(ceilf(centre - radius), 0),
                  (int)fminf(centre + radius, (float)from - 1), centre, 1 / radius};
}

static float weight_at(const tent *under, int index)
{
    return 1 - fabsf((float)index - under->centre) * under->slope;
}

static uint32_t blend(const panelsim_picture *original, const tent *across, const tent *down)
{
    float sums[3] = {0}, total = 0;
    for (int y = down->first; y <= down->last; y++) {
        for (int x = across->first; x <= across->last; x++) {
            uint32_t pixel = original->pixels[y * original->stride + x];
            float weight = weight_at(down, y) * weight_at(across, x);
            for (int c = 0; c < 3; c++) {
                sums[c] += weight * (float)(pixel >> 8 * c & 0xFF);
            }
            total += weight;
        }
    }
    uint32_t result = 0;
    for (int c = 0; c < 3; c++) {
        result |= (uint32_t)lrintf(sums[c] / total) << 8 * c;
    }
    return result;
}

bool picture_fit(picture *result, const panelsim_picture *original, int width, int height,
                 panelsim_error *error)
{
    if (!picture_create(result, width, height, error)) {
        return false;
    }
    double scale = fmin((double)width / original->width, (double)height / original->height);
    int columns = (int)fmax(1, round(original->width * scale));
    int rows = (int)fmax(1, round(original->height * scale));
    uint32_t *corner = result->pixels + (height - rows) / 2 * width + (width - columns) / 2;
    for (int y = 0; y < rows; y++) {
        tent down = tent_at(y, original->height, rows);
        for (int x = 0; x < columns; x++) {
            tent across = tent_at(x, original->width, columns);
            corner[y * width + x] = blend(original, &across, &down);
        }
    }
    return true;
}
