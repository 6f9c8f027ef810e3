/* Saves the waveform around a pixel, on a thread of its own, by running a second driver. */
#ifndef VIEW_SAVER_H
#define VIEW_SAVER_H

#include "view/channel.h"
#include "view/view.h"

typedef struct wave_saver wave_saver;

/* Repeats the channel's changes of pattern so far. NULL on failure. */
wave_saver *saver_start(const view_options *options, view_channel *channel,
                        const panelsim_spec *spec, const moment *at, const char *path,
                        panelsim_error *error);

/* Describes how far it has got, or how it ended. True once it has. */
bool saver_poll(wave_saver *saver, char *text, size_t size);

/* Stops it if it is still at work. */
void saver_destroy(wave_saver *saver);

#endif
