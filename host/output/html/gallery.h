/* The frames on the page: the last at each stage, and a strip of them spread over the run. */
#ifndef HTML_GALLERY_H
#define HTML_GALLERY_H

#include "output/seen_keeper.h"

enum { GALLERY_STRIP_MAX = 8 };

typedef struct gallery {
    seen_keeper seen;
    int64_t stride; /* between the frames of the strip */
    int count;
    picture strip[GALLERY_STRIP_MAX];
} gallery;

bool gallery_init(gallery *frames, const panelsim_spec *spec, panelsim_error *error);
void gallery_free(gallery *frames);

void gallery_add(gallery *frames, const panelsim_frame *frame);
bool gallery_write(gallery *frames, FILE *out, panelsim_panel *panel, panelsim_error *error);

#endif
