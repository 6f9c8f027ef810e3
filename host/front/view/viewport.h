/* Zoom and pan: where the picture lies in the area that shows it. */
#ifndef VIEW_VIEWPORT_H
#define VIEW_VIEWPORT_H

#include <stdbool.h>

typedef struct picture_viewport {
    int area_width, area_height;
    int picture_width, picture_height;
    bool zoomed;  /* else the picture is fitted */
    double scale; /* screen pixels for each of the picture's */
    int left, top;
} picture_viewport;

void viewport_resize(picture_viewport *viewport, int area_width, int area_height, int picture_width,
                     int picture_height);
void viewport_fit(picture_viewport *viewport);
/* These keep what lies at (x, y) of the area where it is. */
void viewport_set_scale(picture_viewport *viewport, double scale, int x, int y);
void viewport_zoom(picture_viewport *viewport, int steps, int x, int y);
void viewport_pan(picture_viewport *viewport, int right, int down);
/* Brings a pixel of the picture to the middle. */
void viewport_centre(picture_viewport *viewport, int column, int row);

/* The pixel at (x, y) of the area. False if that is outside the picture. */
bool viewport_pixel_at(const picture_viewport *viewport, int x, int y, int *column, int *row);

#endif
