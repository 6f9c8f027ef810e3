/* The window, drawn with SDL. */
#ifndef VIEW_VIEW_H
#define VIEW_VIEW_H

#include "run/window.h"

extern const window_interface sdl_window;

#endif
