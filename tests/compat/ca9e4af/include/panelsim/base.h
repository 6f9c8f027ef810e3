/* Time, errors and pictures: what every other header needs. */
#ifndef PANELSIM_BASE_H
#define PANELSIM_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define PANELSIM_BEGIN_DECLS extern "C" {
#define PANELSIM_END_DECLS }
#else
#define PANELSIM_BEGIN_DECLS
#define PANELSIM_END_DECLS
#endif

PANELSIM_BEGIN_DECLS

/* Femtoseconds. */
typedef int64_t panelsim_time;

#define PANELSIM_PS INT64_C(1000)
#define PANELSIM_NS INT64_C(1000000)
#define PANELSIM_US INT64_C(1000000000)
#define PANELSIM_MS INT64_C(1000000000000)
#define PANELSIM_S INT64_C(1000000000000000)
#define PANELSIM_TIME_MAX (9000 * PANELSIM_S) /* the latest time that a panel accepts */
#define PANELSIM_NEVER INT64_MAX

/* The largest picture, in pixels each way. */
#define PANELSIM_SIZE_MAX 8192

/* Filled in by a function that fails. Every function accepts NULL in its place. */
typedef struct panelsim_error {
    char message[1024];
} panelsim_error;

/* A view of pixels, each 0x00RRGGBB. Six-bit codes are widened as (v << 2) | (v >> 4). */
typedef struct panelsim_picture {
    const uint32_t *pixels;
    int width;
    int height;
    int stride; /* pixels from one row to the next */
} panelsim_picture;

/* A video mode. Each total is active + front porch + sync + back porch; real EDIDs can leave a
 * negative back porch. */
typedef struct panelsim_mode {
    double pixel_clock_hz;
    int h_active, h_front_porch, h_sync, h_total;
    int v_active, v_front_porch, v_sync, v_total;
    bool h_sync_positive, v_sync_positive;
} panelsim_mode;

/* "MAJOR.MINOR.PATCH", in static storage. */
const char *panelsim_version(void);

PANELSIM_END_DECLS

#endif
