#include "optics/colour.h"

#include <math.h>
#include <string.h>

/* Linear light in a 16-bit field, with room on both sides for colours outside sRGB. */
enum { WHITE = 8192, BLACK = 2 * WHITE + 4 };

static const double srgb_of_xyz[3][3] = {
    {3.2406, -1.5372, -0.4986}, {-0.9689, 1.8758, 0.0415}, {0.0557, -0.2040, 1.0570}};

static double cross(const double *a, const double *b, const double *c)
{
    return (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
}

/* The eye adapts to the panel's white, so that becomes sRGB's. */
static void find_matrix(const double points[4][2], double matrix[3][3])
{
    for (int out = 0; out < 3; out++) {
        double white = 0;
        for (int in = 0; in < 3; in++) {
            /* White's barycentric weights say how much of each primary makes it. */
            double weight = cross(points[(in + 1) % 3], points[(in + 2) % 3], points[3]) /
                            cross(points[0], points[1], points[2]);
            double x = points[in][0], y = points[in][1];
            const double *row = srgb_of_xyz[out];
            matrix[out][in] = weight * (row[0] * x + row[1] * y + row[2] * (1 - x - y));
            white += matrix[out][in];
        }
        for (int in = 0; in < 3; in++) {
            matrix[out][in] = white > 0 ? fmin(fmax(matrix[out][in] / white, -1), 2) : in == out;
        }
    }
}

static double transmission(const panelsim_optical *optical, double code)
{
    double leak = 1 / optical->contrast;
    return leak + (1 - leak) * pow(fmin(code / CODE_MAX, 1), optical->gamma);
}

void colour_init(colour_tables *tables, const panelsim_optical *optical)
{
    find_matrix(optical->primaries, tables->to_srgb);
    for (int square = 0; square < SHADE_STILL; square++) {
        tables->transmission[square] = (float)transmission(optical, sqrt(square));
    }
    /* The eye averages light, not codes. */
    for (int sum = 0; sum <= 4 * CODE_MAX; sum++) {
        int code = sum / 4;
        double low = transmission(optical, code), high = transmission(optical, code + 1);
        tables->transmission[SHADE_STILL + sum] = (float)(low + (high - low) * (sum % 4) / 4);
    }
    memset(tables->encoded, 0, BLACK);
    memset(tables->encoded + BLACK, 255, sizeof tables->encoded - BLACK);
    for (int i = 0; i < WHITE; i++) {
        double light = (double)i / WHITE;
        double value = light <= 0.0031308 ? 12.92 * light : 1.055 * pow(light, 1 / 2.4) - 0.055;
        tables->encoded[BLACK + i] = (uint8_t)lround(255 * value);
    }
    tables->backlight = -1;
    colour_set_backlight(tables, 1);
}

void colour_set_backlight(colour_tables *tables, double backlight)
{
    backlight = fmin(fmax(backlight, 0), 1);
    if (backlight == tables->backlight) {
        return;
    }
    tables->backlight = backlight;
    for (int in = 0; in < 3; in++) {
        for (int shade = 0; shade < SHADE_COUNT; shade++) {
            double light = WHITE * backlight * tables->transmission[shade];
            /* A negative field borrows from its neighbour, and the sum of three pays it back. */
            int64_t fields = 0;
            for (int out = 0; out < 3; out++) {
                int64_t part = (int64_t)(light * tables->to_srgb[out][in] + WHITE + 0.5) - WHITE;
                fields = fields * 65536 + part + (in == 0 ? BLACK : 0);
            }
            tables->parts[in][shade] = (uint64_t)fields;
        }
    }
}
