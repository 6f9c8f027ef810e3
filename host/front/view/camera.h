/* Zoom and pan: where the picture lies in the area that shows it. */
#ifndef VIEW_CAMERA_H
#define VIEW_CAMERA_H

#include <stdbool.h>

typedef struct camera {
    int area_width, area_height;
    int picture_width, picture_height;
    bool zoomed;  /* else the picture is fitted */
    double scale; /* screen pixels for each of the picture's */
    int left, top;
} camera;

void camera_resize(camera *eye, int area_width, int area_height, int picture_width,
                   int picture_height);
void camera_fit(camera *eye);
/* These keep what lies at (x, y) of the area where it is. */
void camera_set_scale(camera *eye, double scale, int x, int y);
void camera_zoom(camera *eye, int steps, int x, int y);
void camera_pan(camera *eye, int right, int down);
/* Brings a pixel of the picture to the middle. */
void camera_centre(camera *eye, int column, int row);

/* The pixel at (x, y) of the area. False if that is outside the picture. */
bool camera_pixel_at(const camera *eye, int x, int y, int *column, int *row);

#endif
