/* Saves the waveform around a pixel, on a thread of its own, by repeating the run. */
#ifndef VIEW_SAVER_H
#define VIEW_SAVER_H

#include "view/channel.h"

typedef struct wave_saver wave_saver;

typedef struct saver_order {
    const char *path;
    moment at;
    pixel_place place;
    uint32_t received; /* the pixel on the screen, which the repeat must give again */
    picture expected;  /* of that frame, or empty; the saver takes it over */
} saver_order;

/* Repeats the channel's changes of pattern so far. NULL on failure. */
wave_saver *saver_start(const view_options *options, view_channel *channel,
                        const panelsim_spec *spec, const saver_order *order, panelsim_error *error);

/* Describes how far it has got, or how it ended. True once it has. */
bool saver_poll(wave_saver *saver, char *text, size_t size);

/* Stops it if it is still at work. */
void saver_destroy(wave_saver *saver);

#endif
