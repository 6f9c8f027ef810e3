/* Draws a picture as the viewport sees it, with no GPU. */
#ifndef VIEW_SCALE_H
#define VIEW_SCALE_H

#include "picture/picture.h"
#include "view/viewport.h"

/* From this scale on, a pixel is drawn as its red, green and blue stripes. */
enum { SUBPIXEL_SCALE = 24 };

/* Each pixel of `area` is the mean of what it covers, so whole scales are exact and small ones do
 * not shimmer. The rest of the area gets the background. */
void scale_picture(picture *area, const picture *image, const picture_viewport *viewport,
                   uint32_t background);

#endif
